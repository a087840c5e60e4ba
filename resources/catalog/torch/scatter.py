"""Writing, picking and grouping by index or by mask, built from PyTorch."""

from __future__ import annotations

from typing import Any

import torch

from ._shared import _kept


# mirror: tf
def boolean_mask(tensor: torch.Tensor, mask: torch.Tensor, axis: int | None = None) -> torch.Tensor:
    return tensor[(slice(None),) * (axis or 0) + (mask,)]


# mirror: tf
def select_rows(condition: torch.Tensor, x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.where(condition.reshape(condition.shape + (1,) * (x.ndim - condition.ndim)), x, y)


# mirror: tf
def nonzero(input: torch.Tensor, as_tuple: bool = False) -> torch.Tensor:
    return torch.nonzero(input)


# mirror: tf
def gather_rows(params: torch.Tensor, indices: torch.Tensor, validate_indices: bool = True) -> torch.Tensor:
    return params[indices.long()]


# mirror: tf
# domain: batch_dims is None or batch_dims == 0
def gather_nd(params: torch.Tensor, indices: torch.Tensor, batch_dims: int = 0) -> torch.Tensor:
    return params[tuple(indices.long().unbind(-1))]


# mirror: tf
def scatter_nd(
    indices: torch.Tensor, updates: torch.Tensor, shape: torch.Tensor, bad_indices_policy: str = ""
) -> torch.Tensor:
    indices, updates = _kept(indices, updates, shape, bad_indices_policy)
    return updates.new_zeros(shape.tolist()).index_put(tuple(indices.long().unbind(-1)), updates, accumulate=True)


# mirror: tf
def scatter_nd_sub(
    tensor: torch.Tensor, indices: torch.Tensor, updates: torch.Tensor, bad_indices_policy: str = ""
) -> torch.Tensor:
    indices, updates = _kept(indices, updates, tensor.shape, bad_indices_policy)
    return tensor.index_put(tuple(indices.long().unbind(-1)), -updates, accumulate=True)


# mirror: tf
def scatter_nd_non_aliasing_add(
    input: torch.Tensor, indices: torch.Tensor, updates: torch.Tensor, bad_indices_policy: str = ""
) -> torch.Tensor:
    indices, updates = _kept(indices, updates, input.shape, bad_indices_policy)
    return input.index_put(tuple(indices.long().unbind(-1)), updates, accumulate=True)


# mirror: tf
def inplace_add(x: torch.Tensor, i: torch.Tensor, v: torch.Tensor) -> torch.Tensor:
    return x.index_add(0, i, v)


# mirror: tf
def inplace_sub(x: torch.Tensor, i: torch.Tensor, v: torch.Tensor) -> torch.Tensor:
    return x.index_add(0, i, -v)


# mirror: tf
def inplace_update(x: torch.Tensor, i: torch.Tensor, v: torch.Tensor) -> torch.Tensor:
    return x.index_copy(0, i.long(), v)


# mirror: tf
def dynamic_partition(data: torch.Tensor, partitions: torch.Tensor, num_partitions: int) -> Any:
    return [data[partitions == each] for each in range(num_partitions)]


# mirror: tf
def invert_permutation(x: torch.Tensor) -> torch.Tensor:
    return torch.argsort(x)


# mirror: tf
# why: PyTorch needs the count of elements to fit in an int64
# domain: prod(dims) < 9000000000000000000
def unravel_index(indices: torch.Tensor, dims: torch.Tensor) -> torch.Tensor:
    return torch.stack(torch.unravel_index(indices.long(), dims.tolist()))
