"""Further matrix and tensor products, built from PyTorch."""

from __future__ import annotations

import torch


# mirror: tf
def raw_matmul(
    x: torch.Tensor,
    y: torch.Tensor,
    flip_x: bool = False,
    flip_y: bool = False,
    grad_a: bool = False,
    grad_b: bool = False,
) -> torch.Tensor:
    return (x.T if flip_x else x) @ (y.T if flip_y else y)


# mirror: tf
def batch_matmul(
    x: torch.Tensor,
    y: torch.Tensor,
    Tout: torch.dtype | None = None,
    adj_x: bool = False,
    adj_y: bool = False,
    grad_x: bool = False,
    grad_y: bool = False,
) -> torch.Tensor:
    if Tout is not None:
        x, y = x.to(Tout), y.to(Tout)
    return (x.mH if adj_x else x) @ (y.mH if adj_y else y)


# mirror: tf
def matvec(
    a: torch.Tensor,
    b: torch.Tensor,
    transpose_a: bool = False,
    adjoint_a: bool = False,
    a_is_sparse: bool = False,
    b_is_sparse: bool = False,
) -> torch.Tensor:
    return ((a.mH if adjoint_a else a.mT if transpose_a else a) @ b[..., None])[..., 0]


# mirror: tf
def einsum(equation: str, operands: list[torch.Tensor]) -> torch.Tensor:
    return torch.einsum(equation, *operands)
