"""Cumulative and segment reductions, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np

from ._shared import _by_segment, _double, _extended, _terms


def _scan(operation: np.ufunc, identity: float, x: np.ndarray, axis: int, exclusive: bool, reverse: bool) -> np.ndarray:
    step = -1 if reverse else 1
    result = operation.accumulate(np.moveaxis(x, axis, 0)[::step], dtype=x.dtype)
    if exclusive:
        result = np.concatenate([np.full_like(result[:1], identity), result[:-1]])
    return np.moveaxis(result[::step], 0, axis)


def _sorted_segments(operation: np.ufunc, empty: int, data: np.ndarray, ids: np.ndarray) -> np.ndarray:
    return _by_segment(operation.reduce, empty, data, ids, int(ids[-1]) + 1 if ids.size else 0)


# api: tf.math.cumsum, tf.cumsum, tf.raw_ops.Cumsum
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=float64([[1, -2, 5], [3, 4, -7]]), axis=1, exclusive=True, reverse=True
# example: x=int32([[1, -2, 5], [3, 4, -7]]), axis=-1
def tf_cumsum(x: np.ndarray, axis: int = 0, exclusive: bool = False, reverse: bool = False) -> np.ndarray:
    return _scan(np.add, 0, _extended(x), axis, exclusive, reverse)


# api: tf.math.cumprod, tf.raw_ops.Cumprod
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=float64([[1, -2, 5], [3, 4, -7]]), axis=1, exclusive=True, reverse=True
# example: x=int32([[1, -2, 5], [3, 4, -7]]), axis=-1
def tf_cumprod(x: np.ndarray, axis: int = 0, exclusive: bool = False, reverse: bool = False) -> np.ndarray:
    return _scan(np.multiply, 1, _extended(x), axis, exclusive, reverse)


# api: tf.math.cumulative_logsumexp, tf.raw_ops.CumulativeLogsumexp
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=float64([[1, -2, 5], [3, 4, -7]]), axis=1, exclusive=True, reverse=True
def cumulative_logsumexp(x: np.ndarray, axis: int = 0, exclusive: bool = False, reverse: bool = False) -> np.ndarray:
    return _scan(np.logaddexp, -np.inf, _double(x), axis, exclusive, reverse)


# api: tf.math.segment_sum, tf.raw_ops.SegmentSum
# example: data=float32([[1.5, -2], [3, 4], [0.5, -6]]), segment_ids=int32([0, 0, 1])
# example: data=int32([5, -1, 7, 2]), segment_ids=int64([0, 2, 2, 2])
# example: data=float64([2.5, -1, 4]), segment_ids=int32([0, 0, 0])
# domain: segment_ids.ndims == 1 and segment_ids.shape[0] == data.shape[0]
# why: the docs require sorted ids from 0, and the largest bounds the size of the result
# domain: sorted(segment_ids) and all(0 <= segment_ids < 4096)
def segment_sum(data: np.ndarray, segment_ids: np.ndarray) -> np.ndarray:
    return _sorted_segments(np.add, 0, data, segment_ids)


# api: tf.math.segment_prod, tf.raw_ops.SegmentProd
# example: data=float32([[1.5, -2], [3, 4], [0.5, -6]]), segment_ids=int32([0, 0, 1])
# example: data=int32([5, -1, 7, 2]), segment_ids=int64([0, 2, 2, 2])
# example: data=float64([2.5, -1, 4]), segment_ids=int32([0, 0, 0])
# domain: segment_ids.ndims == 1 and segment_ids.shape[0] == data.shape[0]
# why: the docs require sorted ids from 0, and the largest bounds the size of the result
# domain: sorted(segment_ids) and all(0 <= segment_ids < 4096)
def segment_prod(data: np.ndarray, segment_ids: np.ndarray) -> np.ndarray:
    return _sorted_segments(np.multiply, 1, data, segment_ids)


# api: tf.math.segment_min, tf.raw_ops.SegmentMin
# example: data=float32([[1.5, -2], [3, 4], [0.5, -6]]), segment_ids=int32([0, 0, 1])
# example: data=int32([5, -1, 7, 2]), segment_ids=int64([0, 2, 2, 2])
# example: data=float64([2.5, -1, 4]), segment_ids=int32([0, 0, 0])
# domain: segment_ids.ndims == 1 and segment_ids.shape[0] == data.shape[0]
# why: the docs require sorted ids from 0, and the largest bounds the size of the result
# domain: sorted(segment_ids) and all(0 <= segment_ids < 4096)
def segment_min(data: np.ndarray, segment_ids: np.ndarray) -> np.ndarray:
    return _sorted_segments(np.minimum, 0, data, segment_ids)


# api: tf.math.segment_max, tf.raw_ops.SegmentMax
# example: data=float32([[1.5, -2], [3, 4], [0.5, -6]]), segment_ids=int32([0, 0, 1])
# example: data=int32([5, -1, 7, 2]), segment_ids=int64([0, 2, 2, 2])
# example: data=float64([2.5, -1, 4]), segment_ids=int32([0, 0, 0])
# domain: segment_ids.ndims == 1 and segment_ids.shape[0] == data.shape[0]
# why: the docs require sorted ids from 0, and the largest bounds the size of the result
# domain: sorted(segment_ids) and all(0 <= segment_ids < 4096)
def segment_max(data: np.ndarray, segment_ids: np.ndarray) -> np.ndarray:
    return _sorted_segments(np.maximum, 0, data, segment_ids)


# api: tf.math.unsorted_segment_sum, tf.raw_ops.UnsortedSegmentSum
# example: data=float32([[1.5, -2], [3, 4], [0.5, -6]]), segment_ids=int32([2, 0, 2]), num_segments=3
# example: data=int32([5, -1, 7, 2]), segment_ids=int64([1, -1, 0, 1]), num_segments=2
# domain: segment_ids.dtype in ['int16', 'int32', 'int64']
# why: the docs require ids below num_segments, which bounds the size of the result
# domain: all(segment_ids < num_segments) and 0 <= num_segments <= 4096
def unsorted_segment_sum(data: np.ndarray, segment_ids: np.ndarray, num_segments: int) -> np.ndarray:
    return _by_segment(np.sum, 0, data, segment_ids, num_segments)


# api: torch.cumsum, torch.Tensor.cumsum(self), torch.Tensor.cumsum_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0
# example: input=int32([[1, -2, 5], [3, 4, -7]]), dim=-1
def torch_cumsum(input: np.ndarray, dim: int, dtype: np.dtype | None = None) -> np.ndarray:
    return np.cumsum(np.atleast_1d(_terms(input, dtype)), dim).reshape(input.shape)


# api: torch.cumprod, torch.Tensor.cumprod(self), torch.Tensor.cumprod_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0
# example: input=int32([[1, -2, 5], [3, 4, -7]]), dim=-1
def torch_cumprod(input: np.ndarray, dim: int, dtype: np.dtype | None = None) -> np.ndarray:
    return np.cumprod(np.atleast_1d(_terms(input, dtype)), dim).reshape(input.shape)


# api: torch.logcumsumexp, torch.Tensor.logcumsumexp(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1
# why: the docs do not say which branch of the complex logarithm is taken
# domain: not is_complex(input)
def logcumsumexp(input: np.ndarray, dim: int) -> np.ndarray:
    return np.logaddexp.accumulate(np.atleast_1d(_double(input)), dim).reshape(input.shape)
