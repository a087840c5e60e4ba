"""Reshaping, moving axes, broadcasting and slicing, built from PyTorch."""

from __future__ import annotations

from typing import Any

import torch

from ._shared import _axes


# mirror: tf
def reshape(input: torch.Tensor, shape: list[int]) -> torch.Tensor:
    return input.reshape(shape)


# mirror: tf
def tf_squeeze(input: torch.Tensor, axis: list[int] | None = None) -> Any:
    return input.squeeze(list(set(_axes(input, axis)))) if axis not in (None, []) else input.squeeze()


# mirror: tf
def unsqueeze(input: torch.Tensor, dim: int) -> torch.Tensor:
    return input.unsqueeze(dim)


# mirror: tf
def conjugate_transpose(x: torch.Tensor, perm: list[int]) -> torch.Tensor:
    return x.conj().permute(perm)


# mirror: tf
def matrix_transpose(a: torch.Tensor, conjugate: bool = False) -> Any:
    return a.mH if conjugate else a.mT


# mirror: tf
def reverse_flagged(tensor: torch.Tensor, dims: torch.Tensor) -> torch.Tensor:
    return tensor.flip(dims.nonzero()[:, 0].tolist())


# mirror: tf
def broadcast_to(input: torch.Tensor, shape: list[int]) -> torch.Tensor:
    return input.expand(shape)


# mirror: tf
def slice_of(input_: torch.Tensor, begin: list[int], size: list[int]) -> torch.Tensor:
    return input_[tuple(slice(start, None if count == -1 else start + count) for start, count in zip(begin, size))]
