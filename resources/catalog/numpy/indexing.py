"""Gathering, scattering, sorting and searching, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np

from ._shared import _promoted, _scattered


# api: tf.tensor_scatter_nd_update, tf.raw_ops.TensorScatterUpdate
# example: tensor=float32([1.5, -2, 3, 4]), indices=int32([[3], [1]]), updates=float32([9, -7])
# example: tensor=int32([[1, -2, 5], [3, 4, -7]]), indices=int64([[0, 2], [1, 0]]), updates=int32([8, -6])
# example: tensor=float64([[1, -2], [3, 4], [0.5, 6]]), indices=int32([[2]]), updates=float64([[-5, 7]])
# example: tensor=float32([1.5, -2, 3, 4]), indices=int32([[3], [5]]), updates=float32([9, -7]),
#   bad_indices_policy='IGNORE'
# domain: tensor.dtype == updates.dtype and indices.ndims >= 2
# why: a negative index is out of bounds, which only this policy allows
# domain: all(indices >= 0) or bad_indices_policy == 'IGNORE'
def scatter_nd_update(
    tensor: np.ndarray, indices: np.ndarray, updates: np.ndarray, bad_indices_policy: str = ""
) -> np.ndarray:
    return _scattered(lambda _, new: new, tensor, indices, updates, bad_indices_policy)


# api: tf.tensor_scatter_nd_add, tf.raw_ops.TensorScatterAdd
# example: tensor=float32([1.5, -2, 3, 4]), indices=int32([[3], [1]]), updates=float32([9, -7])
# example: tensor=int32([[1, -2, 5], [3, 4, -7]]), indices=int64([[0, 2], [1, 0]]), updates=int32([8, -6])
# example: tensor=float64([[1, -2], [3, 4], [0.5, 6]]), indices=int32([[2]]), updates=float64([[-5, 7]])
# example: tensor=float32([1.5, -2, 3, 4]), indices=int32([[3], [5]]), updates=float32([9, -7]),
#   bad_indices_policy='IGNORE'
# domain: tensor.dtype == updates.dtype and indices.ndims >= 2
# why: a negative index is out of bounds, which only this policy allows
# domain: all(indices >= 0) or bad_indices_policy == 'IGNORE'
def scatter_nd_add(
    tensor: np.ndarray, indices: np.ndarray, updates: np.ndarray, bad_indices_policy: str = ""
) -> np.ndarray:
    return _scattered(np.add, tensor, indices, updates, bad_indices_policy)


# api: tf.tensor_scatter_nd_min, tf.raw_ops.TensorScatterMin
# example: tensor=float32([1.5, -2, 3, 4]), indices=int32([[3], [1]]), updates=float32([9, -7])
# example: tensor=int32([[1, -2, 5], [3, 4, -7]]), indices=int64([[0, 2], [1, 0]]), updates=int32([8, -6])
# example: tensor=float64([[1, -2], [3, 4], [0.5, 6]]), indices=int32([[2]]), updates=float64([[-5, 7]])
# example: tensor=float32([1.5, -2, 3, 4]), indices=int32([[3], [5]]), updates=float32([9, -7]),
#   bad_indices_policy='IGNORE'
# domain: tensor.dtype == updates.dtype and indices.ndims >= 2
# why: a negative index is out of bounds, which only this policy allows
# domain: all(indices >= 0) or bad_indices_policy == 'IGNORE'
def scatter_nd_min(
    tensor: np.ndarray, indices: np.ndarray, updates: np.ndarray, bad_indices_policy: str = ""
) -> np.ndarray:
    return _scattered(np.minimum, tensor, indices, updates, bad_indices_policy)


# api: tf.gather, tf.raw_ops.GatherV2
# example: params=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int32([1, 0, 1])
# example: params=int32([[1, -2, 5], [3, 4, -7]]), indices=int64([[2, 0], [1, 1]]), axis=1
# example: params=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int32([[1, 0], [2, 2]]), axis=1, batch_dims=1
# domain: is_integer(indices) and 0 <= batch_dims <= indices.ndims
# why: an index out of bounds has no result
# domain: all(indices >= 0) and ((axis is None and all(indices < params.shape[batch_dims])) or all(indices <
#   params.shape[axis]))
# domain: axis is None or batch_dims == 0 or axis % params.ndims >= batch_dims
# domain: batch_dims == 0 or params.shape[:batch_dims] == indices.shape[:batch_dims]
def tf_gather(params: np.ndarray, indices: np.ndarray, axis: int | None = None, batch_dims: int = 0) -> np.ndarray:
    along = (batch_dims if axis is None else axis) % params.ndim - batch_dims
    batch = params.shape[:batch_dims]
    parts = [np.take(params[each], indices[each].astype(np.int64), along) for each in np.ndindex(batch)]
    rest = params.shape[batch_dims:]
    return np.reshape(parts, batch + rest[:along] + indices.shape[batch_dims:] + rest[along + 1 :])


# api: tf.where, tf.raw_ops.SelectV2(condition, t, e)
# example: condition=bool([True, False, True]), x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([[0], [-1]])
# domain: x.dtype == y.dtype
# domain: condition.dtype == 'bool'
def tf_where(condition: np.ndarray, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.where(condition, x, y)


# api: tf.sort
# example: values=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: values=int32([[1, -2, 5], [3, 4, -7]]), axis=0, direction='DESCENDING'
# example: values=float64([3, -1, 2.5]), direction='ASCENDING'
# why: the docs give NaN no place in the order
# domain: all(values == values)
def sort(values: np.ndarray, axis: int = -1, direction: str = "ASCENDING") -> np.ndarray:
    ordered = np.sort(values, axis)
    return {"ASCENDING": ordered, "DESCENDING": np.flip(ordered, axis)}[direction]


# api: tf.searchsorted
# example: sorted_sequence=float32([-2, 0.5, 0.5, 3]), values=float32([0.5, -3, 4]), side='left'
# example: sorted_sequence=int32([[-2, 1, 5], [0, 3, 3]]), values=int32([[1, 6], [3, -1]]), side='right'
# domain: sorted_sequence.dtype == values.dtype and values.ndims >= 1 and sorted_sequence.shape[:-1] ==
#   values.shape[:-1]
# why: the docs require a sorted sequence, and give NaN no place in it
# domain: sorted(sorted_sequence) and all(values == values)
def searchsorted(
    sorted_sequence: np.ndarray, values: np.ndarray, side: str = "left", out_type: np.dtype | None = None
) -> np.ndarray:
    return np.sum({"left": np.less, "right": np.less_equal}[side](sorted_sequence[..., None, :], values[..., None]), -1)


# api: torch.where
# example: condition=bool([True, False, True]), input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([[0], [-1]])
def torch_where(condition: np.ndarray, input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.where(condition, *_promoted(input, other))


# api: torch.index_select, torch.Tensor.index_select(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([2, 0, 2])
# why: an index out of bounds has no result
# domain: index.dtype in ['int32', 'int64'] and index.ndims <= 1 and all(index >= 0) and all(index < input.shape[dim])
def index_select(input: np.ndarray, dim: int, index: np.ndarray) -> np.ndarray:
    return np.take(input, index.reshape(-1), dim)


# api: torch.gather, torch.Tensor.gather(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([[2, 0], [1, 1]])
# domain: index.dtype in ['int32', 'int64'] and index.ndims == input.ndims
# why: an index out of bounds has no result
# domain: all(index >= 0) and all(index < input.shape[dim])
def torch_gather(input: np.ndarray, dim: int, index: np.ndarray, sparse_grad: bool = False) -> np.ndarray:
    coordinates = list(np.indices(index.shape, sparse=True))
    coordinates[dim] = index
    return input[tuple(coordinates)]


# api: torch.msort, torch.Tensor.msort(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([3, -1, 7, 2])
def msort(input: np.ndarray) -> np.ndarray:
    return np.sort(input, 0) if input.ndim else input


# api: torch.bucketize
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), boundaries=float32([-2, 0.5, 3.5])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), boundaries=int32([-2, 1, 4]), right=True
# why: the docs require sorted boundaries, and give NaN no place among them
# domain: boundaries.ndims == 1 and sorted(boundaries) and all(input == input)
# why: NumPy has no bfloat16 to round the other operand to
# domain: input.dtype == boundaries.dtype or (input.dtype != 'bfloat16' and boundaries.dtype != 'bfloat16')
def bucketize(input: np.ndarray, boundaries: np.ndarray, right: bool = False, out_int32: bool = False) -> np.ndarray:
    return np.searchsorted(*_promoted(boundaries, input), "right" if right else "left")


# api: torch.isin
# example: elements=int32([[1, -2, 5], [3, 4, -7]]), test_elements=int32([3, -2, 9])
# example: elements=float32([[1.5, -2, 3], [4, 0.5, -6]]), test_elements=float32([0.5, -6]), invert=True
# why: NumPy has no bfloat16 to round the other operand to
# domain: elements.dtype == test_elements.dtype or (elements.dtype != 'bfloat16' and test_elements.dtype != 'bfloat16')
# why: the docs do not say how a single number of another dtype is promoted
# domain: elements.dtype == test_elements.dtype or (elements.ndims > 0 and test_elements.ndims > 0)
# why: the caller promises it
# domain: not assume_unique or (unique(elements) and unique(test_elements))
def isin(
    elements: np.ndarray, test_elements: np.ndarray, invert: bool = False, assume_unique: bool = False
) -> np.ndarray:
    values, wanted = _promoted(elements, test_elements)
    return np.any(values[..., None] == wanted.reshape(-1), -1) != invert
