"""Functions of sparse tensors, built from NumPy on their dense equals, whose zeros are the missing elements."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _adjoint, _axes, _dims, _extended, _least, _log_softmax, _scaled, _terms


# api: tf.sparse.reorder
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo')
def reorder(sp_input: np.ndarray) -> np.ndarray:
    return sp_input


# api: tf.sparse.to_dense
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo')
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), default_value=float32(7)
# domain: not is_string(sp_input)
def to_dense(
    sp_input: np.ndarray, default_value: np.ndarray | None = None, validate_indices: bool = True
) -> np.ndarray:
    return sp_input if default_value is None else np.where(sp_input != 0, sp_input, default_value)


# api: tf.sparse.add
# example: a=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'),
#   b=float32([[0, 4, -1], [0, 2.5, 0]], kind='sparse_coo')
# example: a=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), b=float32([[1.5, -2, 3], [4, 0.5, -6]])
def sparse_add(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return _extended(a) + b


# api: tf.sparse.maximum
# example: sp_a=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'),
#   sp_b=float32([[0, 4, -1], [0, 2.5, 0]], kind='sparse_coo')
def sparse_maximum(sp_a: np.ndarray, sp_b: np.ndarray) -> np.ndarray:
    return np.maximum(sp_a, sp_b)


# api: tf.sparse.minimum
# example: sp_a=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'),
#   sp_b=float32([[0, 4, -1], [0, 2.5, 0]], kind='sparse_coo')
def sparse_minimum(sp_a: np.ndarray, sp_b: np.ndarray) -> np.ndarray:
    return np.minimum(sp_a, sp_b)


# api: tf.sparse.concat
# example: axis=1, sp_inputs=[float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'),
#   float32([[0, 4, -1], [0, 2.5, 0]], kind='sparse_coo')]
# domain: -sp_inputs[0].ndims <= axis < sp_inputs[0].ndims
def sparse_concat(axis: int, sp_inputs: list[np.ndarray], expand_nonconcat_dims: bool = False) -> np.ndarray:
    if expand_nonconcat_dims:
        widest = np.max([each.shape for each in sp_inputs], 0)
        others = np.arange(len(widest)) != axis % len(widest)
        sp_inputs = [np.pad(each, [(0, gap) for gap in (widest - each.shape) * others]) for each in sp_inputs]
    return np.concatenate(sp_inputs, axis)


# api: tf.sparse.split
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), num_split=2, axis=1
def sparse_split(sp_input: np.ndarray, num_split: int, axis: int) -> Any:
    return np.array_split(sp_input, num_split, axis)


# api: tf.sparse.expand_dims
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), axis=1
def sparse_expand_dims(sp_input: np.ndarray, axis: int | None = None) -> np.ndarray:
    return np.expand_dims(sp_input, -1 if axis is None else axis)


# api: tf.sparse.reshape
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), shape=[3, -1]
def reshape_sparse(sp_input: np.ndarray, shape: list[int]) -> np.ndarray:
    return sp_input.reshape(shape)


# api: tf.sparse.transpose
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo')
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), perm=[1, 0]
# why: the docs require a permutation of the axes
# domain: perm is None or (len(perm) == sp_input.ndims and unique(perm) and all(0 <= perm < sp_input.ndims))
def sparse_transpose(sp_input: np.ndarray, perm: list[int] | None = None) -> np.ndarray:
    return np.transpose(sp_input, perm)


# api: tf.sparse.slice
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), start=[0, 1], size=[2, 2]
# why: the docs give a negative start or size no meaning
# domain: all(start >= 0) and all(size >= 0)
def slice_sparse(sp_input: np.ndarray, start: list[int], size: list[int]) -> np.ndarray:
    return sp_input[tuple(slice(first, first + count) for first, count in zip(start, size))]


# api: tf.sparse.reset_shape
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), new_shape=[3, 5]
# example: sp_input=float32([[1.5, 0, 0], [0, -2, 0]], kind='sparse_coo')
# why: bounds the memory of the dense form
# domain: new_shape is None or all(new_shape < 30)
def reset_shape(sp_input: np.ndarray, new_shape: list[int] | None = None) -> np.ndarray:
    stored = np.nonzero(sp_input)
    shape = [np.max(each, initial=-1) + 1 for each in stored] if new_shape is None else new_shape
    result = np.zeros(shape, sp_input.dtype)
    result[stored] = sp_input[stored]
    return result


# api: tf.sparse.retain
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), to_retain=bool([True, False, True, True])
# domain: to_retain.dtype == 'bool'
def retain(sp_input: np.ndarray, to_retain: np.ndarray) -> np.ndarray:
    result = sp_input.flatten()
    result[np.flatnonzero(result)[~to_retain]] = 0
    return result.reshape(sp_input.shape)


# api: tf.sparse.fill_empty_rows
# example: sp_input=float32([[1.5, 0, 3], [0, 0, 0]], kind='sparse_coo'), default_value=float32(7)
# why: the docs take a matrix, and the value goes in its first column
# domain: sp_input.ndims == 2 and sp_input.shape[1] > 0
def fill_empty_rows(sp_input: np.ndarray, default_value: np.ndarray) -> Any:
    result, empty = sp_input.copy(), np.all(sp_input == 0, 1)
    result[empty, 0] = default_value
    return result, empty


# api: tf.sparse.to_indicator
# example: sp_input=int64([[1, 0, 3], [0, 2, 2]], kind='sparse_coo'), vocab_size=5
# why: the docs require ids within the vocabulary, whose size bounds memory
# domain: is_integer(sp_input) and all(0 <= sp_input < vocab_size) and 0 < vocab_size < 1000
def to_indicator(sp_input: np.ndarray, vocab_size: int) -> np.ndarray:
    ids = sp_input[..., None]
    return np.any((ids == np.arange(vocab_size)) & (ids != 0), -2)


def _reduced(x: np.ndarray, axis: int | list[int] | None) -> tuple[int, ...] | None:
    """An axis may be named twice, and an empty list means all."""
    return tuple({each % x.ndim for each in _axes(axis) or ()}) or None


# api: tf.sparse.reduce_sum
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), axis=1
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), axis=[0, 1], keepdims=True
def reduce_sum_sparse(
    sp_input: np.ndarray,
    axis: int | list[int] | None = None,
    keepdims: bool | None = None,
    output_is_sparse: bool = False,
) -> np.ndarray:
    x = _extended(sp_input)
    return x.sum(_reduced(x, axis), x.dtype, keepdims=bool(keepdims))


# api: tf.sparse.reduce_max
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), axis=1
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), axis=[0, 1], keepdims=True
def reduce_max_sparse(
    sp_input: np.ndarray,
    axis: int | list[int] | None = None,
    keepdims: bool | None = None,
    output_is_sparse: bool = False,
) -> np.ndarray:
    # Missing elements take no part, and a slice of nothing else gives 0.
    axes, stored = _reduced(sp_input, axis), sp_input != 0
    peak = np.max(sp_input, axes, keepdims=bool(keepdims), initial=_least(sp_input), where=stored)
    return np.where(np.any(stored, axes, keepdims=bool(keepdims)), peak, 0)


def _stored_log_softmax(x: np.ndarray, axis: int) -> np.ndarray:
    return _log_softmax(np.where(x != 0, x, -np.inf), axis)


# api: tf.sparse.softmax
# example: sp_input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo')
def tf_sparse_softmax(sp_input: np.ndarray) -> np.ndarray:
    return np.where(sp_input != 0, np.exp(_stored_log_softmax(sp_input, -1)), 0)


# api: torch.sparse.softmax
# example: input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), dim=1
def torch_sparse_softmax(input: np.ndarray, dim: int) -> np.ndarray:
    return np.where(input != 0, np.exp(_stored_log_softmax(input, dim)), 0)


# api: torch.sparse.log_softmax
# example: input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), dim=1
def sparse_log_softmax(input: np.ndarray, dim: int) -> np.ndarray:
    return np.where(input != 0, _stored_log_softmax(input, dim), 0)


# api: torch.sparse.sum
# example: input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo')
# example: input=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), dim=[1]
# why: the docs keep the dtype of the input, where a sum of all elements widens it as `torch.sum` does
# domain: is_floating(input) or is_complex(input) or input.dtype == 'int64'
def torch_sparse_sum(
    input: np.ndarray, dim: int | list[int] | None = None, dtype: np.dtype | None = None
) -> np.ndarray:
    return np.sum(_terms(input, dtype), _dims(input, dim))


# api: tf.sparse.sparse_dense_matmul
# example: sp_a=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), b=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: sp_a=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), b=float32([[1, -2], [0.5, 3], [-4, 2]]),
#   adjoint_a=True, adjoint_b=True
# why: a missing element makes no NaN of an infinity, as a zero does
# domain: (finite(b) or not is_sparse(sp_a)) and (finite(sp_a) or not is_sparse(b))
def tf_sparse_matmul(sp_a: np.ndarray, b: np.ndarray, adjoint_a: bool = False, adjoint_b: bool = False) -> np.ndarray:
    return _extended(_adjoint(sp_a) if adjoint_a else sp_a) @ _extended(_adjoint(b) if adjoint_b else b)


# api: torch.sparse.mm
# example: sparse=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'), dense=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: sparse=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_csr'), dense=float32([[1, -2], [0.5, 3], [-4, 2]])
# why: a missing element makes no NaN of an infinity, as a zero does
# domain: finite(dense) and (finite(sparse) or not is_sparse(dense))
def torch_sparse_mm(sparse: np.ndarray, dense: np.ndarray) -> np.ndarray:
    return _extended(sparse) @ _extended(dense)


# api: torch.sparse.addmm
# example: input=float32([[1, 2], [-3, 4]]), mat1=float32([[1.5, 0, 3], [0, -2, 0.5]], kind='sparse_coo'),
#   mat2=float32([[1, -2], [0.5, 3], [-4, 2]]), beta=0.5, alpha=2.0
# why: a missing element makes no NaN of an infinity, as a zero does
# domain: finite(mat2) and finite(alpha) and (finite(mat1) or not is_sparse(mat2))
def sparse_addmm(
    input: np.ndarray, mat1: np.ndarray, mat2: np.ndarray, beta: float = 1, alpha: float = 1
) -> np.ndarray:
    product = _scaled(_extended(mat1) @ _extended(mat2), alpha)
    return product + _scaled(_extended(input), beta) if beta else product


# api: torch.sparse.sampled_addmm
# example: input=float32([[1, 0], [-3, 4]], kind='sparse_csr'), mat1=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   mat2=float32([[1, -2], [0.5, 3], [-4, 2]]), beta=0.5, alpha=2.0
def sampled_addmm(
    input: np.ndarray, mat1: np.ndarray, mat2: np.ndarray, beta: float = 1, alpha: float = 1
) -> np.ndarray:
    product = _scaled(_extended(mat1) @ _extended(mat2), alpha)
    return np.where(input != 0, product + _scaled(_extended(input), beta) if beta else product, 0)


# api: tf.sets.size
# example: a=int64([[1, 0, 3], [0, 2, 2]], kind='sparse_coo')
# domain: is_integer(a)
def set_size(a: np.ndarray, validate_indices: bool = True) -> np.ndarray:
    sizes = [np.count_nonzero(np.unique(a[row])) for row in np.ndindex(a.shape[:-1])]
    return np.array(sizes, np.int32).reshape(a.shape[:-1])


def _edits(a: np.ndarray, b: np.ndarray) -> int:
    """The Levenshtein distance."""
    costs = list(range(len(b) + 1))
    for count, item in enumerate(a, 1):
        before, costs = costs, [count]
        for at, other in enumerate(b):
            costs.append(min(before[at] + int(item != other), before[at + 1] + 1, costs[-1] + 1))
    return costs[-1]


# api: tf.edit_distance
# example: hypothesis=int64([[1, 2, 3], [4, 2, 0]], kind='sparse_coo'),
#   truth=int64([[1, 3, 0], [2, 0, 0]], kind='sparse_coo'), normalize=False
# domain: hypothesis.shape[:-1] == truth.shape[:-1] and not is_string(truth)
# why: bounds time
# domain: hypothesis.shape[-1] < 100 and truth.shape[-1] < 100
def edit_distance(hypothesis: np.ndarray, truth: np.ndarray, normalize: bool = True) -> np.ndarray:
    result = np.zeros(truth.shape[:-1])
    for row in np.ndindex(result.shape):
        result[row] = _edits(hypothesis[row][hypothesis[row] != 0], truth[row][truth[row] != 0])
    return np.where(result == 0, 0, result / np.sum(truth != 0, -1)) if normalize else result
