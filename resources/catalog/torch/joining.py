"""Joining and splitting, built from PyTorch."""

from __future__ import annotations

import torch


# mirror: tf
def concat_on(values: list[torch.Tensor], concat_dim: int = -1) -> torch.Tensor:
    return torch.cat(values, concat_dim)


# mirror: tf
def stack(tensors: list[torch.Tensor], dim: int = 0) -> torch.Tensor:
    return torch.stack(tensors, dim)


# mirror: tf
def unstack(input: torch.Tensor, dim: int = 0, num: int | None = None) -> torch.Tensor:
    return input.unbind(dim)


# mirror: tf
def split_evenly(axis: int, value: torch.Tensor, num_split: int) -> torch.Tensor:
    return torch.tensor_split(value, num_split, axis)
