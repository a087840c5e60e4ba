"""Norms, distances and clipping by norm, built from PyTorch."""

from __future__ import annotations

import math
from typing import Any

import torch


# mirror: tf
# why: two axes ask for a matrix norm
# domain: axis is None or axis.ndims == 0
def tf_norm(
    tensor: torch.Tensor, ord: float | str = "euclidean", axis: Any = None, keepdims: bool | None = None
) -> torch.Tensor:
    return torch.linalg.vector_norm(tensor, 2 if isinstance(ord, str) else ord, axis, bool(keepdims))


# mirror: tf
# why: PyTorch takes an empty list for every axis
# domain: axis is None or axis.num_element > 0
def euclidean_norm(input_tensor: torch.Tensor, axis: list[int] | None = None, keepdims: bool = False) -> torch.Tensor:
    return torch.linalg.vector_norm(input_tensor, 2, axis, keepdims)


# mirror: tf
# why: PyTorch takes an empty list for every axis
# domain: axis is None or axis.num_element > 0
# why: the same for the older name of the argument
# domain: dim is None or dim.num_element > 0
def l2_normalize(
    x: torch.Tensor, axis: int | None = None, epsilon: float = 1e-12, dim: int | None = None
) -> torch.Tensor:
    return x / torch.linalg.vector_norm(x, 2, axis if dim is None else dim, True).clamp(min=math.sqrt(epsilon))


# mirror: tf
def global_norm(t_list: list[torch.Tensor]) -> torch.Tensor:
    return torch.linalg.vector_norm(torch.cat([each.flatten() for each in t_list]))
