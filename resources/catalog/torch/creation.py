"""Tensors that are filled or counted out, built from PyTorch."""

from __future__ import annotations

import torch


# mirror: tf
def zeros(shape: list[int], dtype: torch.dtype | None = None) -> torch.Tensor:
    return torch.zeros(shape, dtype=dtype)


# mirror: tf
def ones(shape: list[int], dtype: torch.dtype | None = None) -> torch.Tensor:
    return torch.ones(shape, dtype=dtype)


# mirror: tf
def zeros_like(input: torch.Tensor, dtype: torch.dtype | None = None) -> torch.Tensor:
    return torch.zeros_like(input, dtype=dtype)


# mirror: tf
def ones_like(input: torch.Tensor, dtype: torch.dtype | None = None) -> torch.Tensor:
    return torch.ones_like(input, dtype=dtype)


# mirror: tf
def fill(dims: list[int], value: torch.Tensor) -> torch.Tensor:
    return value.expand(dims).clone()


# mirror: tf
def to_categorical(x: torch.Tensor, num_classes: int) -> torch.Tensor:
    return torch.nn.functional.one_hot(x.long(), num_classes)
