"""Further linear systems, inverses and determinants, built from PyTorch."""

from __future__ import annotations

import torch


# mirror: tf
def slogdet(input: torch.Tensor) -> torch.Tensor:
    return torch.linalg.slogdet(input)


# mirror: tf
def cholesky_solve(b: torch.Tensor, factor: torch.Tensor, upper: bool = False) -> torch.Tensor:
    return torch.cholesky_solve(b, factor)


# mirror: tf
def tf_triangular_solve(
    matrix: torch.Tensor, rhs: torch.Tensor, lower: bool = True, adjoint: bool = False
) -> torch.Tensor:
    return torch.linalg.solve_triangular(matrix.mH if adjoint else matrix, rhs, upper=lower == adjoint)


# mirror: tf
def pinv(input: torch.Tensor, rcond: float | None = None, validate_args: bool = False) -> torch.Tensor:
    return torch.linalg.pinv(input, rtol=rcond)


# mirror: tf
def matrix_rank(A: torch.Tensor, atol: float | None = None, validate_args: bool = False) -> torch.Tensor:
    return torch.linalg.matrix_rank(A, atol=atol)
