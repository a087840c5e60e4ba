"""Sparse tensors, given by their indices, values and shape; and sets, built from PyTorch."""

from __future__ import annotations

import torch


# mirror: tf
def to_sparse(input: torch.Tensor) -> torch.Tensor:
    return input.clone()


# mirror: tf
def sparse_dense_add(
    a_indices: torch.Tensor, a_values: torch.Tensor, a_shape: torch.Tensor, b: torch.Tensor
) -> torch.Tensor:
    return b.index_put(tuple(a_indices.long().T), a_values, accumulate=True)
