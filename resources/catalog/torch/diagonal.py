"""Taking and setting diagonals, built from PyTorch."""

from __future__ import annotations

import torch

from ._shared import _listed


# mirror: tf
def tensor_diag(diagonal: torch.Tensor) -> torch.Tensor:
    return torch.diagflat(diagonal).reshape(diagonal.shape * 2)


# mirror: tf
def tensor_diag_part(input: torch.Tensor) -> torch.Tensor:
    half = input.shape[: input.ndim // 2]
    return input.reshape(half.numel(), half.numel()).diagonal().reshape(half)


# mirror: tf
# why: diagonal_scatter sets one diagonal
# domain: k is None or k[0] == k[-1]
def matrix_set_diag(
    input: torch.Tensor, diagonal: torch.Tensor, k: int | list[int] = 0, align: str = "RIGHT_LEFT"
) -> torch.Tensor:
    return torch.diagonal_scatter(input, diagonal, _listed(k)[0], -2, -1)
