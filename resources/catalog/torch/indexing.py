"""Gathering, scattering, sorting and searching: TensorFlow APIs built from PyTorch."""

from __future__ import annotations

from typing import Callable

import numpy as np
import torch

from ._shared import _axes, _kept, _ordered


def _scattered(
    combine: Callable[..., torch.Tensor], target: torch.Tensor, indices: torch.Tensor, updates: torch.Tensor
) -> torch.Tensor:
    """Combines each slice of `target` that the last axis of `indices` names with its update, one after another."""
    if updates.shape != indices.shape[:-1] + target.shape[indices.shape[-1] :]:
        raise ValueError("updates must hold one slice for each index")
    result = target.clone()
    for position in np.ndindex(*indices.shape[:-1]):
        index = tuple(indices[position].tolist())
        result[index] = combine(result[index], updates[position])
    return result


# api: tf.tensor_scatter_nd_update, tf.raw_ops.TensorScatterUpdate
# example: tensor=float32([1.5, -2, 3, 4]), indices=int32([[3], [1]]), updates=float32([9, -7])
# example: tensor=int32([[1, -2, 5], [3, 4, -7]]), indices=int64([[0, 2], [1, 0]]), updates=int32([8, -6])
# example: tensor=float64([[1, -2], [3, 4], [0.5, 6]]), indices=int32([[2]]), updates=float64([[-5, 7]])
# domain: tensor.dtype == updates.dtype and indices.ndims >= 2
# why: a negative index is out of bounds, which only this policy allows
# domain: all(indices >= 0) or bad_indices_policy == 'IGNORE'
def scatter_nd_update(
    tensor: torch.Tensor, indices: torch.Tensor, updates: torch.Tensor, bad_indices_policy: str = ""
) -> torch.Tensor:
    return _scattered(lambda _, new: new, tensor, *_kept(indices, updates, tensor.shape, bad_indices_policy))


# api: tf.tensor_scatter_nd_add, tf.raw_ops.TensorScatterAdd
# example: tensor=float32([1.5, -2, 3, 4]), indices=int32([[3], [1]]), updates=float32([9, -7])
# example: tensor=int32([[1, -2, 5], [3, 4, -7]]), indices=int64([[0, 2], [1, 0]]), updates=int32([8, -6])
# example: tensor=float64([[1, -2], [3, 4], [0.5, 6]]), indices=int32([[2]]), updates=float64([[-5, 7]])
# domain: tensor.dtype == updates.dtype and indices.ndims >= 2
# why: a negative index is out of bounds, which only this policy allows
# domain: all(indices >= 0) or bad_indices_policy == 'IGNORE'
def scatter_nd_add(
    tensor: torch.Tensor, indices: torch.Tensor, updates: torch.Tensor, bad_indices_policy: str = ""
) -> torch.Tensor:
    return _scattered(torch.add, tensor, *_kept(indices, updates, tensor.shape, bad_indices_policy))


# api: tf.tensor_scatter_nd_min, tf.raw_ops.TensorScatterMin
# example: tensor=float32([1.5, -2, 3, 4]), indices=int32([[3], [1]]), updates=float32([9, -7])
# example: tensor=int32([[1, -2, 5], [3, 4, -7]]), indices=int64([[0, 2], [1, 0]]), updates=int32([8, -6])
# example: tensor=float64([[1, -2], [3, 4], [0.5, 6]]), indices=int32([[2]]), updates=float64([[-5, 7]])
# domain: tensor.dtype == updates.dtype and indices.ndims >= 2
# why: a negative index is out of bounds, which only this policy allows
# domain: all(indices >= 0) or bad_indices_policy == 'IGNORE'
def scatter_nd_min(
    tensor: torch.Tensor, indices: torch.Tensor, updates: torch.Tensor, bad_indices_policy: str = ""
) -> torch.Tensor:
    return _scattered(torch.minimum, tensor, *_kept(indices, updates, tensor.shape, bad_indices_policy))


# api: tf.gather, tf.raw_ops.GatherV2
# example: params=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int32([1, 0, 1])
# example: params=int32([[1, -2, 5], [3, 4, -7]]), indices=int64([[2, 0], [1, 1]]), axis=1
# why: an index out of bounds has no result
# domain: is_integer(indices) and all(indices >= 0) and ((axis is None and all(indices < params.shape[0])) or
#   all(indices < params.shape[axis]))
def gather(params: torch.Tensor, indices: torch.Tensor, axis: int | None = None) -> torch.Tensor:
    (dim,) = _axes(params, axis or 0)
    picked = params.index_select(dim, indices.reshape(-1).long())
    return picked.reshape(params.shape[:dim] + indices.shape + params.shape[dim + 1 :])


# api: tf.where, tf.raw_ops.SelectV2(condition, t, e)
# example: condition=bool([True, False, True]), x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([[0], [-1]])
# domain: x.dtype == y.dtype
# domain: condition.dtype == 'bool'
def where(condition: torch.Tensor, x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.where(condition, x, y)


# api: tf.sort
# example: values=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: values=int32([[1, -2, 5], [3, 4, -7]]), axis=0, direction='DESCENDING'
# example: values=float64([3, -1, 2.5]), direction='ASCENDING'
# why: the docs give NaN no place in the order
# domain: all(values == values)
def sort(values: torch.Tensor, axis: int = -1, direction: str = "ASCENDING") -> torch.Tensor:
    return torch.sort(values, dim=axis, descending={"ASCENDING": False, "DESCENDING": True}[direction]).values


# api: tf.searchsorted
# example: sorted_sequence=float32([-2, 0.5, 0.5, 3]), values=float32([0.5, -3, 4]), side='left'
# example: sorted_sequence=int32([[-2, 1, 5], [0, 3, 3]]), values=int32([[1, 6], [3, -1]]), side='right'
# domain: sorted_sequence.dtype == values.dtype and values.ndims >= 1 and sorted_sequence.shape[:-1] ==
#   values.shape[:-1]
# why: the docs require a sorted sequence, and give NaN no place in it
# domain: sorted(sorted_sequence) and all(values == values)
def searchsorted(sorted_sequence: torch.Tensor, values: torch.Tensor, side: str = "left") -> torch.Tensor:
    return torch.searchsorted(_ordered(sorted_sequence), _ordered(values), side=side)
