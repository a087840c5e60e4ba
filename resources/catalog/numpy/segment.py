"""Further segment reductions, counts and histograms, built from NumPy and SciPy."""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy as np

from ._shared import _by_segment, _double, _extended


def _root_mean(rows: np.ndarray, axis: int) -> np.ndarray:
    return rows.sum(axis) / math.sqrt(len(rows))


def _limits(x: np.ndarray) -> Any:
    return np.iinfo(x.dtype) if x.dtype.kind in "iu" else np.finfo(x.dtype)


# api: tf.math.segment_mean, tf.raw_ops.SegmentMean
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), segment_ids=int32([0, 0, 2])
# domain: segment_ids.ndims == 1
# why: the docs require sorted ids; the largest sets the size of the result
# domain: sorted(segment_ids) and all(0 <= segment_ids < 256)
# why: the docs do not say how an integer result is rounded
# domain: not is_integer(data)
def segment_mean(data: np.ndarray, segment_ids: np.ndarray) -> np.ndarray:
    return _by_segment(np.mean, 0, data, segment_ids, int(segment_ids.max(initial=-1)) + 1)


# api: tf.math.unsorted_segment_max, tf.raw_ops.UnsortedSegmentMax
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), segment_ids=int32([2, 0, 2]), num_segments=3
# example: data=int32([2, 3, -4]), segment_ids=int64([1, -1, 0]), num_segments=2
# domain: segment_ids.dtype in ['int16', 'int32', 'int64']
# why: the docs require ids below the count, which is bounded for memory
# domain: all(segment_ids < num_segments) and 0 <= num_segments <= 4096
def unsorted_segment_max(data: np.ndarray, segment_ids: np.ndarray, num_segments: int) -> np.ndarray:
    return _by_segment(np.max, _limits(data).min, data, segment_ids, num_segments)


# api: tf.math.unsorted_segment_min, tf.raw_ops.UnsortedSegmentMin
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), segment_ids=int32([2, 0, 2]), num_segments=3
# example: data=int32([2, 3, -4]), segment_ids=int64([1, -1, 0]), num_segments=2
# domain: segment_ids.dtype in ['int16', 'int32', 'int64']
# why: the docs require ids below the count, which is bounded for memory
# domain: all(segment_ids < num_segments) and 0 <= num_segments <= 4096
def unsorted_segment_min(data: np.ndarray, segment_ids: np.ndarray, num_segments: int) -> np.ndarray:
    return _by_segment(np.min, _limits(data).max, data, segment_ids, num_segments)


# api: tf.math.unsorted_segment_prod, tf.raw_ops.UnsortedSegmentProd
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), segment_ids=int32([2, 0, 2]), num_segments=3
# example: data=int32([2, 3, -4]), segment_ids=int64([1, -1, 0]), num_segments=2
# domain: segment_ids.dtype in ['int16', 'int32', 'int64']
# why: the docs require ids below the count, which is bounded for memory
# domain: all(segment_ids < num_segments) and 0 <= num_segments <= 4096
def unsorted_segment_prod(data: np.ndarray, segment_ids: np.ndarray, num_segments: int) -> np.ndarray:
    return _by_segment(np.prod, 1, data, segment_ids, num_segments)


# api: tf.math.unsorted_segment_mean
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), segment_ids=int32([2, 0, 2]), num_segments=3
# domain: segment_ids.dtype in ['int16', 'int32', 'int64']
# why: the docs require ids below the count, which is bounded for memory
# domain: all(segment_ids < num_segments) and 0 <= num_segments <= 4096
# why: the docs do not say how an integer result is rounded
# domain: not is_integer(data)
def unsorted_segment_mean(data: np.ndarray, segment_ids: np.ndarray, num_segments: int) -> np.ndarray:
    return _by_segment(np.mean, 0, data, segment_ids, num_segments)


# api: tf.math.unsorted_segment_sqrt_n
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), segment_ids=int32([2, 0, 2]), num_segments=3
# domain: segment_ids.dtype in ['int16', 'int32', 'int64']
# why: the docs require ids below the count, which is bounded for memory
# domain: all(segment_ids < num_segments) and 0 <= num_segments <= 4096
# why: the docs do not say how an integer result is rounded
# domain: not is_integer(data)
def unsorted_segment_sqrt_n(data: np.ndarray, segment_ids: np.ndarray, num_segments: int) -> np.ndarray:
    return _by_segment(_root_mean, 0, data, segment_ids, num_segments)


def _picked(
    reduce: Callable[..., np.ndarray], data: np.ndarray, indices: np.ndarray, ids: np.ndarray, count: int | None
) -> np.ndarray:
    return _by_segment(reduce, 0, data[indices], ids, int(ids.max(initial=-1)) + 1 if count is None else count)


# api: tf.sparse.segment_sum, tf.raw_ops.SparseSegmentSum, tf.raw_ops.SparseSegmentSumWithNumSegments
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), indices=int32([2, 0, 1]), segment_ids=int32([0, 0, 2])
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), indices=int32([2, 2]), segment_ids=int32([1, 1]), num_segments=3
# why: the docs require sorted ids; the largest sets the size of the result
# domain: sorted(segment_ids) and all(0 <= segment_ids < 256)
# why: an index out of bounds has no result
# domain: all(0 <= indices < data.shape[0])
# why: the docs require ids below the count, which is bounded for memory
# domain: num_segments is None or (num_segments.ndims == 0 and all(segment_ids < num_segments) and num_segments <= 4096)
def sparse_segment_sum(
    data: np.ndarray,
    indices: np.ndarray,
    segment_ids: np.ndarray,
    num_segments: int | None = None,
    sparse_gradient: bool = False,
) -> np.ndarray:
    return _picked(np.sum, data, indices, segment_ids, num_segments)


# api: tf.sparse.segment_mean, tf.raw_ops.SparseSegmentMean, tf.raw_ops.SparseSegmentMeanWithNumSegments
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), indices=int32([2, 0, 1]), segment_ids=int32([0, 0, 2])
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), indices=int32([2, 2]), segment_ids=int32([1, 1]), num_segments=3
# why: the docs require sorted ids; the largest sets the size of the result
# domain: sorted(segment_ids) and all(0 <= segment_ids < 256)
# why: an index out of bounds has no result
# domain: all(0 <= indices < data.shape[0])
# why: the docs require ids below the count, which is bounded for memory
# domain: num_segments is None or (num_segments.ndims == 0 and all(segment_ids < num_segments) and num_segments <= 4096)
def sparse_segment_mean(
    data: np.ndarray,
    indices: np.ndarray,
    segment_ids: np.ndarray,
    num_segments: int | None = None,
    sparse_gradient: bool = False,
) -> np.ndarray:
    return _picked(np.mean, data, indices, segment_ids, num_segments)


# api: tf.sparse.segment_sqrt_n, tf.raw_ops.SparseSegmentSqrtN, tf.raw_ops.SparseSegmentSqrtNWithNumSegments
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), indices=int32([2, 0, 1]), segment_ids=int32([0, 0, 2])
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), indices=int32([2, 2]), segment_ids=int32([1, 1]), num_segments=3
# why: the docs require sorted ids; the largest sets the size of the result
# domain: sorted(segment_ids) and all(0 <= segment_ids < 256)
# why: an index out of bounds has no result
# domain: all(0 <= indices < data.shape[0])
# why: the docs require ids below the count, which is bounded for memory
# domain: num_segments is None or (num_segments.ndims == 0 and all(segment_ids < num_segments) and num_segments <= 4096)
def sparse_segment_sqrt_n(
    data: np.ndarray,
    indices: np.ndarray,
    segment_ids: np.ndarray,
    num_segments: int | None = None,
    sparse_gradient: bool = False,
) -> np.ndarray:
    return _picked(_root_mean, data, indices, segment_ids, num_segments)


def _tally(values: np.ndarray, weights: np.ndarray | None, size: int) -> np.ndarray:
    """Values outside [0, size) are left out."""
    counted = weights is None or weights.size == 0
    amounts = np.ones(values.shape, np.int64) if counted else _extended(weights).reshape(values.shape)
    result = np.zeros(size, amounts.dtype)
    inside = (values >= 0) & (values < size)
    np.add.at(result, values[inside], amounts[inside])
    return result


# api: torch.bincount, torch.Tensor.bincount(self)
# example: input=int64([1, 1, 3])
# example: input=int32([1, 1, 3]), weights=float32([2, -0.75, 3]), minlength=5
# why: the docs require values that are not negative; the largest sets the size of the result
# domain: all(0 <= input < 100000)
# why: the result is real
# domain: weights is None or not is_complex(weights)
def torch_bincount(input: np.ndarray, weights: np.ndarray | None = None, minlength: int = 0) -> np.ndarray:
    size = max(int(input.max()) + 1 if input.size else 0, minlength)
    return _tally(input.astype(int), None if weights is None else _double(weights), size)


# api: tf.raw_ops.Bincount
# example: arr=int32([1, 1, 3]), size=int32(5), weights=float32([2, -0.75, 3])
# example: arr=int32([[1, 4], [0, 1]]), size=int32(2), weights=int32([])
# why: bounds time and memory
# domain: all(size < 10000)
def raw_bincount(arr: np.ndarray, size: np.ndarray, weights: np.ndarray) -> np.ndarray:
    return _tally(arr, weights, int(size))


# api: tf.raw_ops.DenseBincount
# example: input=int32([1, 1, 3]), size=5, weights=float32([2, -0.75, 3])
# example: input=int32([[1, 4], [0, 0]]), size=2, weights=int32([]), binary_output=True
# why: bounds time and memory
# domain: size < 10000
# domain: input.ndims >= 1
# why: the docs exclude weights for a binary output
# domain: not binary_output or weights.num_element == 0
def dense_bincount(input: np.ndarray, size: int, weights: np.ndarray, binary_output: bool = False) -> Any:
    rows = np.atleast_2d(input)
    amounts = weights.reshape(rows.shape) if weights.size else [None] * len(rows)
    counts = np.array([_tally(row, each, size) for row, each in zip(rows, amounts)]).reshape(*input.shape[:-1], size)
    return counts > 0 if binary_output else counts


# api: tf.math.bincount
# example: arr=int32([1, 1, 3])
# example: arr=int32([1, 1, 3]), weights=float32([2, -0.75, 3]), minlength=5, maxlength=6
# example: arr=int32([[1, 4], [0, 0]]), axis=-1, binary_output=True
# why: the docs require values that are not negative; the largest sets the size of the result
# domain: is_integer(arr) and all(0 <= arr < 100000)
# domain: weights is None or weights.shape == arr.shape
# domain: (minlength is None or minlength.ndims == 0) and (maxlength is None or maxlength.ndims == 0)
def tf_bincount(
    arr: np.ndarray,
    weights: np.ndarray | None = None,
    minlength: int | None = None,
    maxlength: int | None = None,
    dtype: np.dtype | None = None,
    axis: int | None = None,
    binary_output: bool = False,
) -> Any:
    size = max(int(arr.max()) + 1 if arr.size else 0, 0 if minlength is None else int(minlength))
    size = size if maxlength is None else min(size, int(maxlength))
    if axis == -1 and arr.ndim == 2:
        counts = np.array([_tally(row, None if weights is None else weights[i], size) for i, row in enumerate(arr)])
        counts = counts.reshape(len(arr), size)
    else:
        counts = _tally(arr, weights, size)
    return counts > 0 if binary_output else counts


# api: tf.math.confusion_matrix
# example: labels=int32([1, 2, 0]), predictions=int32([2, 2, 0])
# example: labels=int32([1, 2, 1]), predictions=int32([0, 2, 0]), num_classes=4, weights=float32([2, -0.75, 3]),
#   dtype=float32
# domain: labels.ndims == 1 and labels.shape == predictions.shape and is_integer(labels) and is_integer(predictions)
# why: the docs require values that are not negative; the largest sets the size of the result
# domain: all(0 <= labels < 300) and all(0 <= predictions < 300)
# why: without labels only the count of classes gives the size
# domain: labels.num_element > 0 or num_classes is not None
# why: a bool holds no count
# domain: dtype.dtype != 'bool'
# domain: weights is None or (weights.dtype == dtype.dtype and weights.shape == labels.shape)
def confusion_matrix(
    labels: np.ndarray,
    predictions: np.ndarray,
    num_classes: int | None = None,
    weights: np.ndarray | None = None,
    dtype: np.dtype | None = None,
) -> np.ndarray:
    size = int(max(labels.max(), predictions.max())) + 1 if num_classes is None else int(num_classes)
    return _tally(labels.astype(int) * size + predictions.astype(int), weights, size * size).reshape(size, size)


def _bins(values: np.ndarray, low: Any, high: Any, count: int) -> np.ndarray:
    scaled = (values.astype(np.longdouble) - low) * count / (np.longdouble(high) - low)
    return np.clip(np.floor(scaled), 0, count - 1).astype(np.int64)


# api: tf.histogram_fixed_width, tf.raw_ops.HistogramFixedWidth
# example: values=float32([[1.5, -2, 3], [4, 0.5, -6]]), value_range=float32([-4, 4]), nbins=4
# why: the docs give NaN no bin
# domain: all(values == values)
# why: an infinite range has no bins of equal width
# domain: finite(value_range)
# why: bounds time and memory
# domain: 0 < nbins < 10000
# why: the docs require an increasing range
# domain: value_range.shape == [2] and value_range[0] < value_range[1]
def histogram_fixed_width(
    values: np.ndarray, value_range: np.ndarray, nbins: int = 100, dtype: np.dtype | None = None
) -> np.ndarray:
    return np.bincount(_bins(values, value_range[0], value_range[1], nbins).ravel(), minlength=nbins)


# api: tf.histogram_fixed_width_bins
# example: values=float32([[1.5, -2, 3], [4, 0.5, -6]]), value_range=float32([-4, 4]), nbins=4
# why: the docs give NaN no bin
# domain: all(values == values)
# why: an infinite range has no bins of equal width
# domain: finite(value_range)
# why: bounds time and memory
# domain: 0 < nbins < 10000
# why: the docs require an increasing range
# domain: value_range.shape == [2] and value_range[0] < value_range[1]
def histogram_fixed_width_bins(
    values: np.ndarray, value_range: np.ndarray, nbins: int = 100, dtype: np.dtype | None = None
) -> np.ndarray:
    return _bins(values, value_range[0], value_range[1], nbins)


# api: torch.histc, torch.Tensor.histc(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), bins=4, min=-4, max=4
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), bins=3
# why: bounds time and memory
# domain: bins < 10000
# why: the range must not be empty, and is finite when the data gives it
# domain: min < max or (min == 0 and max == 0 and finite(input))
def histc(input: np.ndarray, bins: int = 100, min: int = 0, max: int = 0) -> np.ndarray:
    low, high = (min, max) if min != max or not input.size else (input.min(), input.max())
    low, high = (low, high) if low != high else (np.longdouble(low) - 1, np.longdouble(high) + 1)
    return np.bincount(_bins(input[(low <= input) & (input <= high)], low, high, bins), minlength=bins)


# api: torch.histogram, torch.Tensor.histogram(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), bins=4, range=[-4.0, 4.0]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), bins=float32([-5, 0, 1, 5]),
#   weight=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), density=True
# why: a range that the data gives must be finite
# domain: finite(input) or range is not None or bins.ndims == 1
# why: NumPy takes differences of a running sum of the weights
# domain: weight is None or finite(weight)
# why: the docs require increasing edges; a count is bounded for memory
# domain: (bins.ndims == 0 and bins < 10000) or (sorted(bins) and unique(bins) and bins.num_element >= 2)
def histogram(
    input: np.ndarray,
    bins: np.ndarray | int,
    range: list[float] | None = None,
    weight: np.ndarray | None = None,
    density: bool = False,
) -> Any:
    weights = None if weight is None else _double(weight).reshape(input.shape)
    return np.histogram(_double(input), bins, range, density, weights)


# api: tf.raw_ops.Bucketize
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), boundaries=[-2.0, 0.5, 3.5]
# why: the docs give NaN no place in the order
# domain: all(input == input) and all(boundaries == boundaries)
def tf_bucketize(input: np.ndarray, boundaries: list[float]) -> np.ndarray:
    return np.searchsorted(np.float32(boundaries), input, "right")
