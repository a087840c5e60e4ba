"""Sparse tensors, given by their indices, values and shape; and sets, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np

from ._shared import _adjoint, _extended, _listed


def _dense(indices: np.ndarray, values: np.ndarray, shape: Any, blank: Any = 0) -> np.ndarray:
    result = np.full(np.ravel(shape).tolist(), blank, _extended(values).dtype)
    result[tuple(indices.T)] = values
    return result


# api: tf.sparse.from_dense(tensor), torch.Tensor.to_sparse(self)
# example: input=float32([[1.5, 0, 3], [0, 0, -6]])
def to_sparse(input: np.ndarray) -> np.ndarray:
    # A sparse result is compared as the dense tensor that it stands for.
    return input


# api: tf.sparse.eye
# example: num_rows=3
# example: num_rows=2, num_columns=4, dtype=int32
# why: bounds time and memory
# domain: 0 <= num_rows < 1000 and (num_columns is None or 0 <= num_columns < 1000)
def sparse_eye(num_rows: int, num_columns: int | None = None, dtype: np.dtype | None = None) -> np.ndarray:
    return np.eye(num_rows, num_columns)


# api: tf.raw_ops.SparseToDense
# example: sparse_indices=int64([[0, 0], [0, 1], [1, 1]]), output_shape=int64([2, 3]),
#   sparse_values=float32([2, -0.75, 3]), default_value=float32(0.5)
# why: the docs require sorted indices without repeats, which only this checks
# domain: validate_indices
def sparse_to_dense(
    sparse_indices: np.ndarray,
    output_shape: np.ndarray,
    sparse_values: np.ndarray,
    default_value: np.ndarray,
    validate_indices: bool = True,
) -> np.ndarray:
    indices = sparse_indices if sparse_indices.ndim == 2 else sparse_indices.reshape(-1, 1)
    return _dense(indices, sparse_values, output_shape, default_value)


# api: tf.raw_ops.SparseTensorDenseAdd
# example: a_indices=int64([[0, 0], [0, 1], [1, 1]]), a_values=float32([2, -0.75, 3]), a_shape=int64([2, 3]),
#   b=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: an index out of bounds has no result
# domain: all(a_indices >= 0)
def sparse_dense_add(a_indices: np.ndarray, a_values: np.ndarray, a_shape: np.ndarray, b: np.ndarray) -> np.ndarray:
    result = _extended(b).copy()
    np.add.at(result, tuple(a_indices.T), a_values)
    return result


# api: tf.raw_ops.SparseTensorDenseMatMul
# example: a_indices=int64([[0, 0], [0, 1], [1, 1]]), a_values=float32([2, -0.75, 3]), a_shape=int64([2, 3]),
#   b=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: a_indices=int64([[0, 0], [0, 1], [1, 1]]), a_values=float32([2, -0.75, 3]), a_shape=int64([2, 3]),
#   b=float32([[1, -2], [0.5, 3], [-4, 2]]), adjoint_a=True, adjoint_b=True
# domain: a_indices.ndims == 2 and a_shape.shape == a_indices.shape[1:]
# why: bounds the memory of the dense form
# domain: 1 <= a_shape.num_element <= 4 and all(0 <= a_shape < 30)
# why: an index out of bounds has no result
# domain: a_indices.num_element == 0 or all(0 <= a_indices < min(a_shape))
def sparse_dense_matmul(
    a_indices: np.ndarray,
    a_values: np.ndarray,
    a_shape: np.ndarray,
    b: np.ndarray,
    adjoint_a: bool = False,
    adjoint_b: bool = False,
) -> np.ndarray:
    # Only the stored elements multiply, so a missing one makes no NaN of an infinity.
    rows, columns = a_indices.T[::-1] if adjoint_a else a_indices.T
    right = _extended(_adjoint(b) if adjoint_b else b)
    result = np.zeros((a_shape[int(adjoint_a)], right.shape[1]), right.dtype)
    np.add.at(result, rows, (np.conj(a_values) if adjoint_a else a_values)[:, None] * right[columns])
    return result


# api: tf.raw_ops.SparseReduceSum
# example: input_indices=int64([[0, 0], [0, 1], [1, 1]]), input_values=float32([2, -0.75, 3]),
#   input_shape=int64([2, 3]), reduction_axes=[1]
# domain: input_indices.ndims == 2 and input_shape.shape == input_indices.shape[1:]
# why: bounds the memory of the dense form
# domain: 1 <= input_shape.num_element <= 4 and all(0 <= input_shape < 30)
# why: an index out of bounds has no result
# domain: input_indices.num_element == 0 or all(0 <= input_indices < min(input_shape))
def sparse_reduce_sum(
    input_indices: np.ndarray,
    input_values: np.ndarray,
    input_shape: np.ndarray,
    reduction_axes: list[int],
    keep_dims: bool = False,
) -> np.ndarray:
    dense = np.zeros(input_shape.tolist(), _extended(input_values).dtype)
    np.add.at(dense, tuple(input_indices.T), input_values)
    axes = tuple({axis % dense.ndim for axis in _listed(reduction_axes)}) or None
    return dense.sum(axes, dense.dtype, keepdims=keep_dims)


# api: tf.raw_ops.SparseReshape
# example: input_indices=int64([[0, 0], [0, 1], [1, 1]]), input_shape=int64([2, 3]), new_shape=[3, -1]
# domain: input_indices.ndims == 2 and input_shape.shape == input_indices.shape[1:]
# why: bounds the memory of the dense form
# domain: 1 <= input_shape.num_element <= 4 and all(0 <= input_shape < 30)
# why: an index out of bounds has no result
# domain: input_indices.num_element == 0 or all(0 <= input_indices < min(input_shape))
# domain: len(new_shape) >= 1
def sparse_reshape(input_indices: np.ndarray, input_shape: np.ndarray, new_shape: list[int]) -> Any:
    shape = np.empty(input_shape.tolist(), bool).reshape(new_shape).shape
    places = np.ravel_multi_index(tuple(input_indices.T), input_shape.tolist())
    return np.stack(np.unravel_index(places, shape), 1), np.array(shape)


# api: tf.raw_ops.SparseSlice
# example: indices=int64([[0, 0], [0, 1], [1, 1]]), values=float32([2, -0.75, 3]), shape=int64([2, 3]), start=[0, 1],
#   size=[2, 2]
# domain: indices.ndims == 2 and shape.shape == indices.shape[1:]
# why: bounds the memory of the dense form
# domain: 1 <= shape.num_element <= 4 and all(0 <= shape < 30)
# why: an index out of bounds has no result
# domain: indices.num_element == 0 or all(0 <= indices < min(shape))
# why: the docs give a negative start or size no meaning
# domain: all(start >= 0) and all(size >= 0)
def sparse_slice(indices: np.ndarray, values: np.ndarray, shape: np.ndarray, start: list[int], size: list[int]) -> Any:
    kept = np.all((indices >= start) & (indices - start < size), 1)
    return indices[kept] - start, values[kept], np.clip(shape - start, 0, size)


# api: tf.raw_ops.SparseDenseCwiseMul
# example: sp_indices=int64([[0, 0], [0, 1], [1, 1]]), sp_values=float32([2, -0.75, 3]), sp_shape=int64([2, 3]),
#   dense=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: sp_indices.ndims == 2 and sp_shape.shape == sp_indices.shape[1:]
# why: bounds the memory of the dense form
# domain: 1 <= sp_shape.num_element <= 4 and all(0 <= sp_shape < 30)
# why: an index out of bounds has no result
# domain: sp_indices.num_element == 0 or all(0 <= sp_indices < min(sp_shape))
def sparse_dense_multiply(
    sp_indices: np.ndarray, sp_values: np.ndarray, sp_shape: np.ndarray, dense: np.ndarray
) -> np.ndarray:
    return _extended(sp_values) * np.broadcast_to(dense, sp_shape.tolist())[tuple(sp_indices.T)]


# api: tf.raw_ops.SparseDenseCwiseAdd
# example: sp_indices=int64([[0, 0], [0, 1], [1, 1]]), sp_values=float32([2, -0.75, 3]), sp_shape=int64([2, 3]),
#   dense=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: sp_indices.ndims == 2 and sp_shape.shape == sp_indices.shape[1:]
# why: bounds the memory of the dense form
# domain: 1 <= sp_shape.num_element <= 4 and all(0 <= sp_shape < 30)
# why: an index out of bounds has no result
# domain: sp_indices.num_element == 0 or all(0 <= sp_indices < min(sp_shape))
def sparse_values_add(
    sp_indices: np.ndarray, sp_values: np.ndarray, sp_shape: np.ndarray, dense: np.ndarray
) -> np.ndarray:
    return _extended(sp_values) + np.broadcast_to(dense, sp_shape.tolist())[tuple(sp_indices.T)]


def _by_row(operation: Callable[..., np.ndarray], a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Each row's set in order, padded with zeros as a sparse tensor is."""
    rows = [operation(a[row], b[row]) for row in np.ndindex(a.shape[:-1])]
    longest = max(map(len, rows), default=0)
    return np.array([np.concatenate([row, np.zeros(longest - len(row), a.dtype)]) for row in rows]).reshape(
        *a.shape[:-1], longest
    )


# api: tf.sets.intersection
# example: a=int32([[1, -2, 5], [3, 4, -7]]), b=int32([[5, 1], [0, 3]])
def set_intersection(a: np.ndarray, b: np.ndarray, validate_indices: bool = True) -> np.ndarray:
    return _by_row(np.intersect1d, a, b)


# api: tf.sets.union
# example: a=int32([[1, -2, 5], [3, 4, -7]]), b=int32([[5, 1], [0, 3]])
def set_union(a: np.ndarray, b: np.ndarray, validate_indices: bool = True) -> np.ndarray:
    return _by_row(np.union1d, a, b)


# api: tf.sets.difference
# example: a=int32([[1, -2, 5], [3, 4, -7]]), b=int32([[5, 1], [0, 3]])
def set_difference(a: np.ndarray, b: np.ndarray, aminusb: bool = True, validate_indices: bool = True) -> np.ndarray:
    return _by_row(np.setdiff1d, *((a, b) if aminusb else (b, a)))
