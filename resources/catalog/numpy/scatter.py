"""Writing, picking and grouping by index or by mask, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _extended, _in_bounds, _listed, _number, _promoted, _scattered


def _places(index: np.ndarray, dim: int) -> tuple[np.ndarray, ...]:
    """Each element's own coordinates, but for the one along `dim`, which `index` gives."""
    coordinates = list(np.indices(np.atleast_1d(index).shape, sparse=True))
    coordinates[dim] = np.atleast_1d(index)
    return tuple(coordinates)


def _corner(source: Any, index: np.ndarray, like: np.ndarray) -> np.ndarray:
    """The part of `source` that a scatter reads."""
    if not isinstance(source, np.ndarray):
        return _number(source, like)
    return np.atleast_1d(source)[tuple(map(slice, np.atleast_1d(index).shape))]


# api: torch.scatter, torch.Tensor.scatter(self), torch.Tensor.scatter_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([[2, 0]]),
#   src=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), dim=0, index=int64([[1], [0]]), value=7
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([[2, 2], [0, 1]]),
#   src=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), reduce='add'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([[2, 2], [0, 1]]), value=3, reduce='multiply'
# why: the docs leave the result open for repeated indices
# domain: reduce is not None or src is None or unique(index)
def scatter(
    input: np.ndarray,
    dim: int,
    index: np.ndarray,
    src: np.ndarray | None = None,
    value: int | None = None,
    reduce: str | None = None,
) -> np.ndarray:
    if index.size == 0:
        return input
    result = np.atleast_1d(_extended(input)).copy()
    values = _corner(value if src is None else src, index, input)
    if reduce is None:
        result[_places(index, dim)] = values
    else:
        {"add": np.add, "multiply": np.multiply}[reduce].at(result, _places(index, dim), values)
    return result.reshape(input.shape)


# api: torch.scatter_add, torch.Tensor.scatter_add(self), torch.Tensor.scatter_add_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([[2, 2], [0, 1]]),
#   src=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
def scatter_add(input: np.ndarray, dim: int, index: np.ndarray, src: np.ndarray) -> np.ndarray:
    if index.size == 0:
        return input
    result = np.atleast_1d(_extended(input)).copy()
    np.add.at(result, _places(index, dim), _corner(src, index, input))
    return result.reshape(input.shape)


# api: torch.scatter_reduce, torch.Tensor.scatter_reduce(self), torch.Tensor.scatter_reduce_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([[2, 2], [0, 1]]),
#   src=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), reduce='sum'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([[2, 2], [0, 1]]),
#   src=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), reduce='mean', include_self=False
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0, index=int64([[1, 1], [0, 1]]),
#   src=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), reduce='amax'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0, index=int64([[1, 1], [0, 1]]),
#   src=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), reduce='amin'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0, index=int64([[1, 1], [0, 1]]),
#   src=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), reduce='prod'
def scatter_reduce(
    input: np.ndarray, dim: int, index: np.ndarray, src: np.ndarray, reduce: str, include_self: bool = True
) -> Any:
    if index.size == 0:
        return input
    operation = {"sum": np.add, "mean": np.add, "prod": np.multiply, "amax": np.maximum, "amin": np.minimum}[reduce]
    places, values = _places(index, dim), _corner(src, index, input)
    result = np.atleast_1d(_extended(input)).copy()
    counts = np.full(result.shape, int(include_self))
    if not include_self:
        result[places] = values if reduce in ("amax", "amin") else operation.identity
    operation.at(result, places, values)
    np.add.at(counts, places, 1)
    divide = np.true_divide if input.dtype.kind in "fc" else np.floor_divide
    return (divide(result, np.maximum(counts, 1)) if reduce == "mean" else result).reshape(input.shape)


def _slices(x: np.ndarray, dim: int, index: np.ndarray) -> tuple[Any, ...]:
    return (slice(None),) * (dim % max(x.ndim, 1)) + (index.reshape(-1),)


# api: torch.index_add, torch.Tensor.index_add(self), torch.Tensor.index_add_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([2, 2]),
#   source=float32([1.5, -2, 3, 0.25], shape=[2, 2])
# example: input=int32([2, 3, -4]), dim=0, index=int32([1, 0, 1]), source=int32([2, 3, -4]), alpha=2
def index_add(input: np.ndarray, dim: int, index: np.ndarray, source: np.ndarray, alpha: int = 1) -> np.ndarray:
    result = np.atleast_1d(_extended(input)).copy()
    np.add.at(result, _slices(input, dim, index), source if alpha == 1 else _number(alpha, result) * source)
    return result.reshape(input.shape)


# api: torch.index_copy, torch.Tensor.index_copy(self), torch.Tensor.index_copy_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([2, 0]),
#   source=float32([1.5, -2, 3, 0.25], shape=[2, 2])
# why: the docs leave the result open for repeated indices
# domain: unique(index)
def index_copy(input: np.ndarray, dim: int, index: np.ndarray, source: np.ndarray) -> np.ndarray:
    result = np.atleast_1d(input).copy()
    result[_slices(input, dim, index)] = source
    return result.reshape(input.shape)


# api: torch.index_fill, torch.Tensor.index_fill(self), torch.Tensor.index_fill_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([2, 0]), value=7
def index_fill(input: np.ndarray, dim: int, index: np.ndarray, value: int) -> np.ndarray:
    result = np.atleast_1d(input).copy()
    result[_slices(input, dim, index)] = _number(value, input)
    return result.reshape(input.shape)


# api: torch.Tensor.index_put, torch.Tensor.index_put_
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=[int64([1, 0]), int64([2, 0])], values=float32([1.5, -2])
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=[int64([1, 1])], values=float32([2, -0.75, 3]),
#   accumulate=True
# why: PyTorch takes bools and bytes for masks
# domain: indices[0].dtype in ['int32', 'int64'] and indices[-1].dtype in ['int32', 'int64']
# why: the docs leave the result open for repeated indices, and a negative one may repeat another
# domain: accumulate or (indices[0].ndims == 1 and unique(indices[0]) and all(indices[0] >= 0) and indices[0].shape ==
#   indices[-1].shape)
def index_put(self: np.ndarray, indices: list[np.ndarray], values: np.ndarray, accumulate: bool = False) -> np.ndarray:
    result = _extended(self).copy()
    if accumulate:
        np.add.at(result, tuple(indices), values)
    else:
        result[tuple(indices)] = values
    return result


# api: torch.Tensor.put_
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), index=int64([4, 0]), source=float32([1.5, -2])
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), index=int64([1, 1]), source=float32([1.5, -2]), accumulate=True
# why: the docs leave the result open for repeated indices, and a negative one may repeat another
# domain: accumulate or (unique(index) and all(index >= 0))
def put(self: np.ndarray, index: np.ndarray, source: np.ndarray, accumulate: bool = False) -> np.ndarray:
    result = _extended(self).flatten()
    if accumulate:
        np.add.at(result, index.ravel(), source.ravel())
    else:
        result[index.ravel()] = source.ravel()
    return result.reshape(self.shape)


# api: torch.take, torch.Tensor.take(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), index=int64([4, 0, -1])
def take(input: np.ndarray, index: np.ndarray) -> np.ndarray:
    return input.reshape(-1)[index]


# api: torch.take_along_dim, torch.Tensor.take_along_dim(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int64([[2, 0], [1, 1]]), dim=1
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int64([4, 0])
# why: an index out of bounds has no result
# domain: dim is None or all(-input.shape[dim] <= indices < input.shape[dim])
def take_along_dim(input: np.ndarray, indices: np.ndarray, dim: int | None = None) -> np.ndarray:
    return np.take_along_axis(input, indices.ravel() if dim is None else indices, dim)


# api: torch.masked_fill, torch.Tensor.masked_fill(self), torch.Tensor.masked_fill_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), mask=bool([True, False, True]), value=7
def masked_fill(input: np.ndarray, mask: np.ndarray, value: int) -> np.ndarray:
    return np.where(mask, _number(value, input), input)


# api: torch.masked_scatter, torch.Tensor.masked_scatter(self), torch.Tensor.masked_scatter_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), mask=bool([True, False, True]),
#   source=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
def masked_scatter(input: np.ndarray, mask: np.ndarray, source: np.ndarray) -> np.ndarray:
    result, chosen = (each.copy() for each in np.broadcast_arrays(input, mask))
    result[chosen] = source.ravel()[: chosen.sum()]
    return result


# api: torch.masked_select, torch.Tensor.masked_select(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), mask=bool([True, False, True])
def masked_select(input: np.ndarray, mask: np.ndarray) -> np.ndarray:
    values, chosen = np.broadcast_arrays(input, mask)
    return values[chosen]


# api: tf.boolean_mask
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), mask=bool([False, True])
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), mask=bool([True, False, True]), axis=1
# why: the docs require bools, and count the axis from the front
# domain: mask.dtype == 'bool' and (axis is None or axis >= 0)
def boolean_mask(tensor: np.ndarray, mask: np.ndarray, axis: int | None = None) -> np.ndarray:
    return tensor[(slice(None),) * (axis or 0) + (mask,)]


# api: torch.Tensor.where
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), condition=bool([True, False, True]), other=float32([2, -0.75, 3])
def where_self(self: np.ndarray, condition: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.where(condition, *_promoted(self, other))


# api: tf.raw_ops.Select
# example: condition=bool([[True, False, True], [False, False, True]]), x=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   y=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: condition=bool([True, False]), x=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   y=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
def select_rows(condition: np.ndarray, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.where(condition.reshape(condition.shape + (1,) * (x.ndim - condition.ndim)), x, y)


# api: torch.nonzero, torch.Tensor.nonzero(self), torch.argwhere, torch.Tensor.argwhere(self),
#   tf.raw_ops.Where(condition)
# example: input=float32([[1.5, 0, 3], [0, 0, -6]])
# example: input=bool([True, False, True])
def nonzero(input: np.ndarray, as_tuple: bool = False) -> Any:
    return np.nonzero(np.atleast_1d(input)) if as_tuple else np.argwhere(input)


# api: tf.raw_ops.Gather
# example: params=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int32([1, 0, 1])
# why: an index out of bounds has no result
# domain: all(0 <= indices < params.shape[0])
def gather_rows(params: np.ndarray, indices: np.ndarray, validate_indices: bool = True) -> np.ndarray:
    return params[indices]


# api: tf.gather_nd, tf.raw_ops.GatherNd
# example: params=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int32([[1, 0], [0, 2]])
# example: params=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), indices=int64([[1], [0]])
# example: params=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), indices=int32([[1], [0]]), batch_dims=1
# example: params=float32([1.5, -2, 3, 4]), indices=int32([[3], [5]]), bad_indices_policy='IGNORE'
# why: a negative index is out of bounds, which only this policy allows
# domain: all(indices >= 0) or bad_indices_policy == 'IGNORE'
# domain: indices.shape[-1] >= 1 and (batch_dims is None or batch_dims >= 0)
def gather_nd(params: np.ndarray, indices: np.ndarray, batch_dims: int = 0, bad_indices_policy: str = "") -> np.ndarray:
    batch = np.indices(indices.shape[:-1], sparse=True)[:batch_dims]
    if bad_indices_policy != "IGNORE":
        return params[(*batch, *np.moveaxis(indices, -1, 0))]
    inside = _in_bounds(indices, params.shape[len(batch) :])
    result = np.array(params[(*batch, *np.moveaxis(indices * inside[..., None], -1, 0))])
    result[~inside] = 0
    return result


# api: tf.scatter_nd, tf.raw_ops.ScatterNd
# example: indices=int32([[3], [1], [3]]), updates=float32([2, -0.75, 3]), shape=int32([5])
# example: indices=int32([[1], [0]]), updates=int32([[1, -2, 5], [3, 4, -7]]), shape=int32([3, 3])
# example: indices=int32([[1, 0], [0, 2]]), updates=float32([1.5, -2]), shape=int32([2, 3])
# example: shape=int32([4]), indices=int32([[3], [5]]), updates=float32([9, -7]), bad_indices_policy='IGNORE'
# why: a negative index is out of bounds, which only this policy allows
# domain: all(indices >= 0) or bad_indices_policy == 'IGNORE'
# domain: indices.ndims >= 2 and updates.ndims == indices.ndims - 1 + len(shape) - indices.shape[-1]
def scatter_nd(indices: np.ndarray, updates: np.ndarray, shape: np.ndarray, bad_indices_policy: str = "") -> np.ndarray:
    return _scattered(np.add, np.zeros(shape, updates.dtype), indices, updates, bad_indices_policy)


# api: tf.tensor_scatter_nd_sub, tf.raw_ops.TensorScatterSub
# example: tensor=float32([1.5, -2, 3, 0.25]), indices=int32([[3], [1]]), updates=float32([1.5, -2])
# example: tensor=int32([[1, -2, 5], [3, 4, -7]]), indices=int64([[0, 2], [1, 0]]), updates=int32([8, -6])
# example: tensor=float32([1.5, -2, 3, 4]), indices=int32([[3], [5]]), updates=float32([9, -7]),
#   bad_indices_policy='IGNORE'
# why: a negative index is out of bounds, which only this policy allows
# domain: all(indices >= 0) or bad_indices_policy == 'IGNORE'
# domain: tensor.dtype == updates.dtype and indices.ndims >= 2
# domain: updates.ndims == indices.ndims - 1 + tensor.ndims - indices.shape[-1]
# why: bools have no difference
# domain: tensor.dtype != 'bool'
def scatter_nd_sub(
    tensor: np.ndarray, indices: np.ndarray, updates: np.ndarray, bad_indices_policy: str = ""
) -> np.ndarray:
    return _scattered(np.subtract, tensor, indices, updates, bad_indices_policy)


# api: tf.tensor_scatter_nd_max, tf.raw_ops.TensorScatterMax
# example: tensor=float32([1.5, -2, 3, 0.25]), indices=int32([[3], [1]]), updates=float32([1.5, -2])
# example: tensor=int32([[1, -2, 5], [3, 4, -7]]), indices=int64([[0, 2], [1, 0]]), updates=int32([8, -6])
# example: tensor=float32([1.5, -2, 3, 4]), indices=int32([[3], [5]]), updates=float32([9, -7]),
#   bad_indices_policy='IGNORE'
# why: a negative index is out of bounds, which only this policy allows
# domain: all(indices >= 0) or bad_indices_policy == 'IGNORE'
# domain: tensor.dtype == updates.dtype and indices.ndims >= 2
# domain: updates.ndims == indices.ndims - 1 + tensor.ndims - indices.shape[-1]
def scatter_nd_max(
    tensor: np.ndarray, indices: np.ndarray, updates: np.ndarray, bad_indices_policy: str = ""
) -> np.ndarray:
    return _scattered(np.maximum, tensor, indices, updates, bad_indices_policy)


# api: tf.raw_ops.ScatterNdNonAliasingAdd
# example: input=float32([1.5, -2, 3, 0.25]), indices=int32([[3], [1]]), updates=float32([1.5, -2])
# example: input=float32([1.5, -2, 3, 4]), indices=int32([[3], [5]]), updates=float32([9, -7]),
#   bad_indices_policy='IGNORE'
# why: a negative index is out of bounds, which only this policy allows
# domain: all(indices >= 0) or bad_indices_policy == 'IGNORE'
# domain: input.dtype == updates.dtype and indices.ndims >= 2
# domain: updates.ndims == indices.ndims - 1 + input.ndims - indices.shape[-1]
def scatter_nd_non_aliasing_add(
    input: np.ndarray, indices: np.ndarray, updates: np.ndarray, bad_indices_policy: str = ""
) -> np.ndarray:
    return _scattered(np.add, input, indices, updates, bad_indices_policy)


# api: tf.raw_ops.InplaceAdd
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), i=int32([1]), v=float32([1.5, -2, 3], shape=[1, 3])
# why: an index out of bounds has no result
# domain: x.ndims >= 1 and all(0 <= i < x.shape[0])
def inplace_add(x: np.ndarray, i: np.ndarray, v: np.ndarray) -> np.ndarray:
    return _scattered(np.add, x, i[:, None], v)


# api: tf.raw_ops.InplaceSub
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), i=int32([1]), v=float32([1.5, -2, 3], shape=[1, 3])
# why: an index out of bounds has no result
# domain: x.ndims >= 1 and all(0 <= i < x.shape[0])
# why: bools have no difference
# domain: x.dtype != 'bool'
def inplace_sub(x: np.ndarray, i: np.ndarray, v: np.ndarray) -> np.ndarray:
    return _scattered(np.subtract, x, i[:, None], v)


# api: tf.raw_ops.InplaceUpdate
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), i=int32([1]), v=float32([1.5, -2, 3], shape=[1, 3])
# why: an index out of bounds has no result
# domain: x.ndims >= 1 and all(0 <= i < x.shape[0])
# why: the docs leave the result open for repeated indices
# domain: unique(i)
def inplace_update(x: np.ndarray, i: np.ndarray, v: np.ndarray) -> np.ndarray:
    result = x.copy()
    result[i] = v
    return result


# api: tf.dynamic_partition, tf.raw_ops.DynamicPartition
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), partitions=int32([1, 0, 1]), num_partitions=2
# why: the docs require partitions below the count, which is bounded for memory
# domain: num_partitions < 1000 and all(0 <= partitions < num_partitions)
def dynamic_partition(data: np.ndarray, partitions: np.ndarray, num_partitions: int) -> Any:
    return [data[partitions == each] for each in range(num_partitions)]


# api: tf.dynamic_stitch, tf.raw_ops.DynamicStitch
# example: indices=[int32([2, 0]), int32([1])], data=[float32([1.5, -2]), float32([7])]
# why: the largest index sets the size of the result; a constraint must name each tensor of a list
# domain: len(indices) <= 3 and all(0 <= indices[0] < 1000) and all(0 <= indices[-1] < 1000) and (len(indices) < 3 or
#   all(0 <= indices[1] < 1000))
def dynamic_stitch(indices: list[np.ndarray], data: list[np.ndarray]) -> np.ndarray:
    count = max(int(each.max(initial=-1)) for each in indices) + 1
    result = np.zeros((count, *data[0].shape[indices[0].ndim :]), data[0].dtype)
    for places, values in zip(indices, data):
        result[places] = values
    return result


# api: tf.math.invert_permutation, tf.raw_ops.InvertPermutation
# example: x=int32([2, 0, 3, 1])
# example: x=int64([1, 0])
def invert_permutation(x: np.ndarray) -> np.ndarray:
    return np.argsort(x)


def _unravelled(indices: np.ndarray, shape: Any) -> list[np.ndarray]:
    """By division, since the count of elements need not fit in an integer."""
    rest, coordinates = indices.astype(np.int64), []
    for length in _listed(shape)[::-1]:
        rest, coordinate = np.divmod(rest, length)
        coordinates.append(coordinate)
    return coordinates[::-1]


# api: tf.unravel_index, tf.raw_ops.UnravelIndex
# example: indices=int32([2, 5, 0]), dims=int32([3, 3])
# why: an index out of bounds has no result
# domain: dims.num_element > 0 and all(dims > 0) and all(0 <= indices < prod(dims))
def unravel_index(indices: np.ndarray, dims: np.ndarray) -> np.ndarray:
    return np.array(_unravelled(indices, dims))


# api: torch.index_reduce, torch.Tensor.index_reduce(self), torch.Tensor.index_reduce_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([2, 2]), source=float32([[1.5, -2], [3,
#   0.25]]), reduce='prod'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([2, 2]), source=float32([[1.5, -2], [3,
#   0.25]]), reduce='mean', include_self=False
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([2, 2]), source=float32([[1.5, -2], [3,
#   0.25]]), reduce='amax'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([2, 2]), source=float32([[1.5, -2], [3,
#   0.25]]), reduce='amin', include_self=False
# domain: input.ndims >= 1 and source.ndims == input.ndims and index.ndims == 1
# why: an index out of bounds has no result
# domain: all(index >= 0)
def index_reduce(
    input: np.ndarray, dim: int, index: np.ndarray, source: np.ndarray, reduce: str, include_self: bool = True
) -> np.ndarray:
    reductions: dict[str, Any] = {"prod": np.prod, "mean": np.sum, "amax": np.max, "amin": np.min}
    result, rows = np.moveaxis(_extended(input), dim, 0).copy(), np.moveaxis(_extended(source), dim, 0)
    divide = np.true_divide if input.dtype.kind in "fc" else np.floor_divide
    for place in np.unique(index):
        group = np.concatenate([result[place : place + int(include_self)], rows[index == place]])
        value = reductions[reduce](group, 0).astype(result.dtype)
        result[place] = divide(value, len(group)) if reduce == "mean" else value
    return np.moveaxis(result, 0, dim)


# api: torch.select_scatter, torch.Tensor.select_scatter(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), src=float32([9, -7]), dim=1, index=2
# why: the docs do not say what becomes of a value that the dtype of the input cannot hold
# domain: input.dtype == src.dtype or is_complex(input) or (is_floating(input) and not is_complex(src))
def select_scatter(input: np.ndarray, src: np.ndarray, dim: int, index: int) -> np.ndarray:
    result = input.copy()
    np.moveaxis(result, dim, 0)[index] = src
    return result


# api: torch.slice_scatter, torch.Tensor.slice_scatter(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), src=float32([[9, -7], [8, 0.25]]), dim=1, start=0, end=3, step=2
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), src=float32([[9, -7, 8]]), start=1
# why: the docs do not say what becomes of a value that the dtype of the input cannot hold
# domain: input.dtype == src.dtype or is_complex(input) or (is_floating(input) and not is_complex(src))
def slice_scatter(
    input: np.ndarray, src: np.ndarray, dim: int = 0, start: int | None = None, end: int | None = None, step: int = 1
) -> np.ndarray:
    result = input.copy()
    np.moveaxis(result, dim, 0)[start:end:step] = np.moveaxis(src, dim, 0)
    return result


# api: torch.unravel_index
# example: indices=int64([2, 5, 0]), shape=[3, 3]
# example: indices=int32([[1, 4], [3, 0]]), shape=[2, 1, 3]
# why: an index out of bounds has no result
# domain: shape.num_element > 0 and all(shape > 0) and all(0 <= indices < prod(shape))
def torch_unravel_index(indices: np.ndarray, shape: list[int]) -> Any:
    return tuple(_unravelled(indices, shape))


# api: torch.nonzero_static, torch.Tensor.nonzero_static(self)
# example: input=float32([[1.5, 0, 3], [0, 0, -6]]), size=4
# example: input=int32([0, 2, -1]), size=1, fill_value=7
# why: bounds time and memory
# domain: size < 1000
def nonzero_static(input: np.ndarray, size: int, fill_value: int = -1) -> np.ndarray:
    found = np.argwhere(input)[:size]
    return np.concatenate([found, np.full((size - len(found), input.ndim), fill_value)])
