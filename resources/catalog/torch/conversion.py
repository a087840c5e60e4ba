"""Copies, casts, and what a tensor says about itself, built from PyTorch."""

from __future__ import annotations

from typing import Any

import torch


# mirror: tf
def identity(input: torch.Tensor) -> torch.Tensor:
    return input.clone()


# mirror: tf
def check_numerics(tensor: torch.Tensor, message: str) -> torch.Tensor:
    return tensor.clone()


# mirror: tf
def ensure_shape(input: torch.Tensor, shape: list[int]) -> torch.Tensor:
    return input.clone()


# mirror: tf
def identities(input: list[torch.Tensor]) -> Any:
    return [each.clone() for each in input]


# mirror: tf
def cast(x: torch.Tensor, dtype: torch.dtype) -> torch.Tensor:
    return x.to(dtype)


# mirror: tf
# why: this clamps in int64
# domain: is_integer(value) and is_integer(dtype) and value.dtype != 'uint64' and dtype != 'uint64'
def saturate_cast(value: torch.Tensor, dtype: torch.dtype) -> torch.Tensor:
    return value.long().clamp(torch.iinfo(dtype).min, torch.iinfo(dtype).max).to(dtype)


# mirror: tf
def element_count(input: torch.Tensor, out_type: torch.dtype | None = None) -> torch.Tensor:
    return input.numel()


# mirror: tf
def rank(input: torch.Tensor) -> torch.Tensor:
    return input.dim()


# mirror: tf
def shape_of(input: torch.Tensor, out_type: torch.dtype | None = None) -> torch.Tensor:
    return torch.tensor(input.shape, dtype=torch.int64)


# mirror: tf
def shapes_of(input: list[torch.Tensor], out_type: torch.dtype | None = None) -> Any:
    return [torch.tensor(each.shape, dtype=torch.int64) for each in input]


# mirror: tf
def broadcast_shape(shape_x: torch.Tensor, shape_y: torch.Tensor) -> torch.Tensor:
    return torch.tensor(torch.broadcast_shapes(shape_x.tolist(), shape_y.tolist()), dtype=torch.int64)
