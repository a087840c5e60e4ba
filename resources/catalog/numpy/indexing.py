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
# domain: tensor.dtype == updates.dtype and indices.ndims >= 2 and all(indices >= 0)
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
# domain: tensor.dtype == updates.dtype and indices.ndims >= 2 and all(indices >= 0)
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
# domain: tensor.dtype == updates.dtype and indices.ndims >= 2 and all(indices >= 0)
def scatter_nd_min(
    tensor: np.ndarray, indices: np.ndarray, updates: np.ndarray, bad_indices_policy: str = ""
) -> np.ndarray:
    return _scattered(np.minimum, tensor, indices, updates, bad_indices_policy)


# api: tf.gather, tf.raw_ops.GatherV2
# example: params=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int32([1, 0, 1])
# example: params=int32([[1, -2, 5], [3, 4, -7]]), indices=int64([[2, 0], [1, 1]]), axis=1
# example: params=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int32([[1, 0], [2, 2]]), axis=1, batch_dims=1
# domain: is_integer(indices) and all(indices >= 0) and 0 <= batch_dims <= indices.ndims
# domain: (axis is None and all(indices < params.shape[batch_dims])) or all(indices < params.shape[axis])
# domain: axis is None or batch_dims == 0 or axis % params.ndims >= batch_dims
# domain: batch_dims == 0 or (params.num_element > 0 and params.shape[:batch_dims] == indices.shape[:batch_dims])
def tf_gather(params: np.ndarray, indices: np.ndarray, axis: int | None = None, batch_dims: int = 0) -> np.ndarray:
    along = (batch_dims if axis is None else axis) % params.ndim - batch_dims
    batch = params.shape[:batch_dims]
    parts = [np.take(params[each], indices[each].astype(np.int64), along) for each in np.ndindex(batch)]
    return np.reshape(parts, batch + np.shape(parts[0]))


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
# domain: all(values == values)
def sort(values: np.ndarray, axis: int = -1, direction: str = "ASCENDING") -> np.ndarray:
    ordered = np.sort(values, axis)
    return {"ASCENDING": ordered, "DESCENDING": np.flip(ordered, axis)}[direction]


# api: tf.searchsorted
# example: sorted_sequence=float32([-2, 0.5, 0.5, 3]), values=float32([0.5, -3, 4]), side='left'
# example: sorted_sequence=int32([[-2, 1, 5], [0, 3, 3]]), values=int32([[1, 6], [3, -1]]), side='right'
# domain: sorted_sequence.dtype == values.dtype and values.ndims >= 1 and sorted_sequence.shape[:-1] ==
#   values.shape[:-1]
# domain: sorted(sorted_sequence) and all(values == values)
def searchsorted(
    sorted_sequence: np.ndarray, values: np.ndarray, side: str = "left", out_type: np.dtype | None = None
) -> np.ndarray:
    return np.sum({"left": np.less, "right": np.less_equal}[side](sorted_sequence[..., None, :], values[..., None]), -1)


# api: torch.where
# example: condition=bool([True, False, True]), input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([[0], [-1]])
# domain: condition.dtype == 'bool'
# domain: input.dtype == other.dtype or (input.dtype not in ['float16', 'bfloat16'] and other.dtype not in ['float16',
#   'bfloat16'])
def torch_where(condition: np.ndarray, input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.where(condition, *_promoted(input, other))


# api: torch.index_select, torch.Tensor.index_select(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([2, 0, 2])
# domain: index.dtype in ['int32', 'int64'] and index.ndims <= 1 and all(index >= 0) and all(index < input.shape[dim])
def index_select(input: np.ndarray, dim: int, index: np.ndarray) -> np.ndarray:
    return np.take(input, index.reshape(-1), dim)


# api: torch.gather, torch.Tensor.gather(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([[2, 0], [1, 1]])
# domain: index.dtype in ['int32', 'int64'] and index.ndims == input.ndims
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
# domain: input.dtype == boundaries.dtype and boundaries.ndims == 1 and sorted(boundaries) and all(input == input)
def bucketize(input: np.ndarray, boundaries: np.ndarray, right: bool = False, out_int32: bool = False) -> np.ndarray:
    return np.searchsorted(boundaries, input, "right" if right else "left")


# api: torch.isin
# example: elements=int32([[1, -2, 5], [3, 4, -7]]), test_elements=int32([3, -2, 9])
# example: elements=float32([[1.5, -2, 3], [4, 0.5, -6]]), test_elements=float32([0.5, -6]), invert=True
# domain: elements.dtype == test_elements.dtype
# domain: not assume_unique or (unique(elements) and unique(test_elements))
def isin(
    elements: np.ndarray, test_elements: np.ndarray, invert: bool = False, assume_unique: bool = False
) -> np.ndarray:
    return np.any(elements[..., None] == test_elements.reshape(-1), -1) != invert
