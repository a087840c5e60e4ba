"""Decompositions, whose factors are compared by their invariants, built from PyTorch."""

from __future__ import annotations

from typing import Any

import torch


# mirror: tf
def tf_qr(input: torch.Tensor, full_matrices: bool = False) -> torch.Tensor:
    return torch.linalg.qr(input, "complete" if full_matrices else "reduced")


# mirror: tf
def tf_svd(tensor: torch.Tensor, full_matrices: bool = False, compute_uv: bool = True) -> Any:
    u, s, vh = torch.linalg.svd(tensor, full_matrices)
    return s, u, vh.mH


# mirror: tf
def eigh(A: torch.Tensor, UPLO: str = "L") -> torch.Tensor:
    return torch.linalg.eigh(A)


# mirror: tf
def eig(A: torch.Tensor) -> torch.Tensor:
    return torch.linalg.eig(A)


# mirror: tf
def eigvals(A: torch.Tensor) -> torch.Tensor:
    return torch.linalg.eigvals(A)
