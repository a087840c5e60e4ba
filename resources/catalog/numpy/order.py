"""Sorting, selecting, searching and distinct values, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _extended, _promoted


def _order(x: np.ndarray, axis: int, descending: bool) -> np.ndarray:
    """A stable order, in which NaN is the largest."""
    if not descending:
        return np.argsort(x, axis, kind="stable")
    return np.flip(x.shape[axis] - 1 - np.argsort(np.flip(x, axis), axis, kind="stable"), axis)


def _chosen(x: np.ndarray, places: np.ndarray, dim: int, keepdim: bool) -> tuple[np.ndarray, np.ndarray]:
    """The values at `places`, which have one element along `dim`, and those places."""
    values = np.take_along_axis(np.atleast_1d(x), places, dim)
    return (values, places) if keepdim and x.ndim else (values.squeeze(dim), places.squeeze(dim))


# api: torch.sort, torch.Tensor.sort(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), dim=0, descending=True, stable=True
def torch_sort(input: np.ndarray, dim: int = -1, descending: bool = False, stable: bool = False) -> Any:
    places = _order(np.atleast_1d(input), dim, descending)
    return np.take_along_axis(np.atleast_1d(input), places, dim).reshape(input.shape), places.reshape(input.shape)


# api: torch.argsort, torch.Tensor.argsort(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), dim=0, descending=True, stable=True
def torch_argsort(input: np.ndarray, dim: int = -1, descending: bool = False, stable: bool = False) -> np.ndarray:
    return _order(np.atleast_1d(input), dim, descending).reshape(input.shape)


# api: tf.argsort
# example: values=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: values=int32([[1, -2, 5], [3, 4, -7]]), axis=0, direction='DESCENDING', stable=True
# domain: -values.ndims <= axis < values.ndims
# why: the docs give NaN no place in the order
# domain: all(values == values)
def tf_argsort(values: np.ndarray, axis: int = -1, direction: str = "ASCENDING", stable: bool = False) -> np.ndarray:
    return _order(values, axis, direction == "DESCENDING")


# api: torch.topk, torch.Tensor.topk(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), k=2
# example: input=int32([[1, -2, 5], [3, 4, -7]]), k=1, dim=0, largest=False
# why: the docs promise no order otherwise
# domain: sorted
# why: a 0-d result cannot be empty
# domain: input.ndims >= 1 or k == 1
def topk(input: np.ndarray, k: int, dim: int | None = None, largest: bool = True, sorted: bool = True) -> Any:
    if input.ndim == 0:
        return input, np.zeros((), np.int64)
    axis = -1 if dim is None else dim
    places = np.take(_order(input, axis, largest), np.arange(k), axis)
    return np.take_along_axis(input, places, axis), places


# api: tf.math.top_k, tf.nn.top_k, tf.raw_ops.TopKV2
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), k=2
# why: the docs promise no order otherwise
# domain: sorted
# why: the docs give NaN no place in the order
# domain: all(input == input)
def top_k(input: np.ndarray, k: int = 1, sorted: bool = True, index_type: np.dtype | None = None) -> Any:
    places = _order(input, -1, True)[..., :k]
    return np.take_along_axis(input, places, -1), places


# api: tf.raw_ops.NthElement
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=1
# example: input=int32([[1, -2, 5], [3, 4, -7]]), n=0, reverse=True
# why: the docs give NaN no place in the order
# domain: all(input == input)
def nth_element(input: np.ndarray, n: int, reverse: bool = False) -> np.ndarray:
    return np.sort(input, -1)[..., -1 - n if reverse else n]


# api: torch.kthvalue, torch.Tensor.kthvalue(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), k=2
# example: input=int32([[1, -2, 5], [3, 4, -7]]), k=1, dim=0, keepdim=True
def kthvalue(input: np.ndarray, k: int, dim: int | None = None, keepdim: bool = False) -> Any:
    axis = -1 if dim is None else dim
    return _chosen(input, np.take(_order(np.atleast_1d(input), axis, False), [k - 1], axis), axis, keepdim)


# api: torch.mode, torch.Tensor.mode(self)
# example: input=int32([[1, 3, 3], [4, 4, -7]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0, keepdim=True
# why: the docs do not say whether two NaNs are the same value
# domain: all(input == input)
# why: this compares every pair, which bounds the memory
# domain: input.num_element < 2000
def commonest(input: np.ndarray, dim: int = -1, keepdim: bool = False) -> Any:
    x = np.atleast_1d(input)
    order = _order(x, dim, False)
    rows = np.moveaxis(np.take_along_axis(x, order, dim), dim, -1)
    best = np.argmax((rows[..., None] == rows[..., None, :]).sum(-1), -1, keepdims=True)
    return _chosen(input, np.take_along_axis(order, np.moveaxis(best, -1, dim), dim), dim, keepdim)


# api: torch.nanmedian, torch.Tensor.nanmedian(self)
# example: input=float32([1.5, nan, -2, 3, 4])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
# why: the median of nothing is NaN, which an integer cannot be
# domain: input.num_element > 0 or is_floating(input)
def nanmedian(input: np.ndarray, dim: int | None = None, keepdim: bool = False) -> Any:
    if input.size == 0 and dim is None:
        return np.array(np.nan)
    x, axis = (input.ravel(), 0) if dim is None else (np.atleast_1d(input), dim)
    middle = np.maximum(np.sum(x == x, axis, keepdims=True) - 1, 0) // 2
    places = np.take_along_axis(_order(x, axis, False), middle, axis)
    return x[places[0]] if dim is None else _chosen(input, places, dim, keepdim)


# api: torch.median, torch.Tensor.median(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
# why: the median of nothing is NaN, which an integer cannot be
# domain: input.num_element > 0 or is_floating(input)
def median(input: np.ndarray, dim: int | None = None, keepdim: bool = False) -> Any:
    if input.size == 0 and dim is None:
        return np.array(np.nan)
    x, axis = (input.ravel(), 0) if dim is None else (np.atleast_1d(input), dim)
    # NaN sorts last, and propagates. Of two middle values the lower one is the median.
    middle = np.where(np.any(x != x, axis, keepdims=True), -1, (x.shape[axis] - 1) // 2)
    places = np.take_along_axis(_order(x, axis, False), middle, axis)
    return x[places[0]] if dim is None else _chosen(input, places, dim, keepdim)


# api: torch.max, torch.Tensor.max(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), dim=1, keepdim=True
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
def largest(input: np.ndarray, dim: int | None = None, keepdim: bool = False, other: np.ndarray | None = None) -> Any:
    if dim is None:
        return np.max(input) if other is None else np.maximum(*_promoted(input, other))
    return _chosen(input, np.argmax(np.atleast_1d(input), dim, keepdims=True), dim, keepdim)


# api: torch.min, torch.Tensor.min(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), dim=1, keepdim=True
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
def smallest(input: np.ndarray, dim: int | None = None, keepdim: bool = False, other: np.ndarray | None = None) -> Any:
    if dim is None:
        return np.min(input) if other is None else np.minimum(*_promoted(input, other))
    return _chosen(input, np.argmin(np.atleast_1d(input), dim, keepdims=True), dim, keepdim)


def _running(operation: np.ufunc, x: np.ndarray, dim: int) -> tuple[np.ndarray, np.ndarray]:
    rows = np.moveaxis(np.atleast_1d(x), dim, -1)
    best = operation.accumulate(rows, -1)
    places = np.maximum.accumulate(np.where((rows == best) | (rows != rows), np.arange(rows.shape[-1]), 0), -1)
    return np.moveaxis(best, -1, dim).reshape(x.shape), np.moveaxis(places, -1, dim).reshape(x.shape)


# api: torch.cummax, torch.Tensor.cummax(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1
def cummax(input: np.ndarray, dim: int) -> Any:
    return _running(np.maximum, input, dim)


# api: torch.cummin, torch.Tensor.cummin(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1
def cummin(input: np.ndarray, dim: int) -> Any:
    return _running(np.minimum, input, dim)


def _quantiles(x: np.ndarray, q: Any, dim: int | None, keepdim: bool, interpolation: str, skip_nan: bool) -> np.ndarray:
    """As in PyTorch's docs, this interpolates only between two different values, so that an infinity stays one."""
    whole = dim is None or x.ndim == 0
    rows = np.sort(_extended(x).ravel() if whole else np.moveaxis(_extended(x), dim, -1), -1)
    count = np.sum(rows == rows, -1, keepdims=True)
    places = np.ravel(q).astype(x.dtype) * np.maximum(count - 1, 0).astype(x.dtype)
    rounding = {"lower": np.floor, "higher": np.ceil, "nearest": np.rint}.get(interpolation)
    places = places if rounding is None else rounding(places)
    a, b = (np.take_along_axis(rows, side(places).astype(int), -1) for side in (np.floor, np.ceil))
    share = 0.5 if interpolation == "midpoint" else _extended(places % 1)
    result = np.where(a == b, a, (1 - share) * a + share * b)
    result = np.moveaxis(np.where(skip_nan | (count == rows.shape[-1]), result, np.nan), -1, 0)
    if keepdim:
        result = result.reshape(len(result), *[1] * x.ndim) if whole else np.expand_dims(result, dim % x.ndim + 1)
    return result if np.ndim(q) else result[0]


# api: torch.quantile, torch.Tensor.quantile(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), q=0.25
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), q=float32([0.5, 0.875]), dim=1, keepdim=True,
#   interpolation='lower'
# why: the docs give no quantile of nothing
# domain: input.num_element > 0
# why: the docs require it
# domain: all(0 <= q <= 1)
def quantile(
    input: np.ndarray,
    q: np.ndarray | float,
    dim: int | None = None,
    keepdim: bool = False,
    interpolation: str = "linear",
) -> np.ndarray:
    return _quantiles(input, q, dim, keepdim, interpolation, False)


# api: torch.nanquantile, torch.Tensor.nanquantile(self)
# example: input=float32([1.5, nan, -2, 3]), q=0.25
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), q=float32([0.5, 0.875]), dim=1, keepdim=True,
#   interpolation='higher'
# why: the docs give no quantile of nothing
# domain: input.num_element > 0
# why: the docs require it
# domain: all(0 <= q <= 1)
def nanquantile(
    input: np.ndarray,
    q: np.ndarray | float,
    dim: int | None = None,
    keepdim: bool = False,
    interpolation: str = "linear",
) -> np.ndarray:
    return _quantiles(input, q, dim, keepdim, interpolation, True)


# api: torch.searchsorted
# example: sorted_sequence=float32([-2, 0.5, 0.5, 3]), values=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: sorted_sequence=int32([[-2, 1, 5], [0, 3, 3]]), values=int32([[1, 6], [3, -1]]), right=True
# example: sorted_sequence=float32([-2, 0.5, 0.5, 3]), values=float32([2, -0.75, 3]), side='right'
# example: sorted_sequence=float32([3, -2, 0.5]), values=float32([2, -0.75, 3]), sorter=int64([1, 2, 0])
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: sorted_sequence.dtype == values.dtype or (sorted_sequence.dtype != 'bfloat16' and values.dtype != 'bfloat16')
# why: the docs give NaN no place in the order
# domain: all(values == values) and all(sorted_sequence == sorted_sequence)
# why: the docs require a sorted sequence; a constraint can say that of a sorter only element by element
# domain: (sorter is None and sorted(sorted_sequence)) or (sorter.shape == [3] and unique(sorter) and
#   sorted_sequence[sorter[0]] <= sorted_sequence[sorter[1]] <= sorted_sequence[sorter[2]])
def torch_searchsorted(
    sorted_sequence: np.ndarray,
    values: np.ndarray,
    out_int32: bool = False,
    right: bool = False,
    side: str | None = None,
    sorter: np.ndarray | None = None,
) -> np.ndarray:
    # A count of the elements before each value is the same in any order, so it needs no `sorter`.
    sorted_sequence, values = _promoted(sorted_sequence, values)
    before = np.less_equal if right or side == "right" else np.less
    rows = sorted_sequence if sorted_sequence.ndim == 1 else sorted_sequence[..., None, :]
    return np.sum(before(rows, values[..., None]), -1)


# api: tf.raw_ops.LowerBound
# example: sorted_inputs=int32([[-2, 1, 5], [0, 3, 3]]), values=int32([[1, 6], [3, -1]])
# domain: values.ndims == 2 and sorted_inputs.ndims == 2
# why: the docs require ordered rows, and give NaN no place in the order
# domain: sorted(sorted_inputs) and all(values == values) and all(sorted_inputs == sorted_inputs)
def lower_bound(sorted_inputs: np.ndarray, values: np.ndarray, out_type: np.dtype | None = None) -> np.ndarray:
    return np.sum(sorted_inputs[:, None] < values[..., None], -1)


# api: tf.raw_ops.UpperBound
# example: sorted_inputs=int32([[-2, 1, 5], [0, 3, 3]]), values=int32([[1, 6], [3, -1]])
# domain: values.ndims == 2 and sorted_inputs.ndims == 2
# why: the docs require ordered rows, and give NaN no place in the order
# domain: sorted(sorted_inputs) and all(values == values) and all(sorted_inputs == sorted_inputs)
def upper_bound(sorted_inputs: np.ndarray, values: np.ndarray, out_type: np.dtype | None = None) -> np.ndarray:
    return np.sum(sorted_inputs[:, None] <= values[..., None], -1)


# api: tf.math.in_top_k, tf.nn.in_top_k, tf.raw_ops.InTopK, tf.raw_ops.InTopKV2
# example: targets=int32([2, 1]), predictions=float32([[1.5, -2, 3], [4, 0.5, -6]]), k=1
# why: the docs give NaN no place in the order
# domain: all(predictions == predictions)
# why: a target must name a class
# domain: all(0 <= targets < predictions.shape[1])
def in_top_k(targets: np.ndarray, predictions: np.ndarray, k: int) -> np.ndarray:
    own = np.take_along_axis(predictions, targets[:, None], 1)
    return np.isfinite(own[:, 0]) & (np.sum(predictions > own, 1) < k)


def _first_seen(x: np.ndarray, axis: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The distinct slices in the order of their first appearance, where each went, and how often each occurs."""
    _, first, inverse, counts = np.unique(x, True, True, True, axis)
    order = np.argsort(first)
    return np.take(x, first[order], axis), np.argsort(order)[inverse.ravel()], counts[order]


# api: tf.unique, tf.raw_ops.Unique, tf.raw_ops.UniqueV2
# example: x=int32([4, 1, 4, -2, 1])
# example: x=int32([[4, 1], [0, 2], [4, 1]]), axis=[0]
# domain: axis is None or len(axis) == 1
# why: the docs do not say whether two NaNs are the same value
# domain: all(x == x)
def tf_unique(x: np.ndarray, axis: Any = (0,), out_idx: np.dtype | None = None) -> Any:
    return _first_seen(x, axis[0])[:2]


# api: tf.unique_with_counts, tf.raw_ops.UniqueWithCounts, tf.raw_ops.UniqueWithCountsV2
# example: x=int32([4, 1, 4, -2, 1])
# example: x=int32([[4, 1], [0, 2], [4, 1]]), axis=[0]
# domain: axis is None or len(axis) == 1
# why: the docs do not say whether two NaNs are the same value
# domain: all(x == x)
def unique_with_counts(x: np.ndarray, axis: Any = (0,), out_idx: np.dtype | None = None) -> Any:
    return _first_seen(x, axis[0])


def _asked_for(
    values: np.ndarray, inverse: np.ndarray, counts: np.ndarray, return_inverse: bool, return_counts: bool
) -> Any:
    extras = [inverse] * bool(return_inverse) + [counts] * bool(return_counts)
    return (values, *extras) if extras else values


# api: torch.unique, torch.Tensor.unique(self)
# example: input=int32([4, 1, 4, -2, 1])
# example: input=int32([[4, 1], [0, 2], [4, 1]]), return_inverse=True, return_counts=True, dim=0
# why: the docs do not say whether two NaNs are the same value
# domain: all(input == input)
def torch_unique(
    input: np.ndarray,
    sorted: bool = True,
    return_inverse: bool = False,
    return_counts: bool = False,
    dim: int | None = None,
) -> Any:
    values, inverse, counts = np.unique(input, False, True, True, dim)
    inverse = inverse.reshape(input.shape if dim is None else -1)
    return _asked_for(values, inverse, counts, return_inverse, return_counts)


# api: torch.Tensor.unique_consecutive
# example: self=int32([4, 4, 1, 4, 1, 1])
# example: self=int32([[4, 1], [4, 1], [0, 2]]), return_inverse=True, return_counts=True, dim=0
def unique_consecutive(
    self: np.ndarray, return_inverse: bool = False, return_counts: bool = False, dim: int | None = None
) -> Any:
    x, axis = (self.ravel(), 0) if dim is None else (np.atleast_1d(self), dim)
    rows = np.moveaxis(x, axis, 0)
    starts = np.ones(len(rows), bool)
    starts[1:] = np.any(rows[1:] != rows[:-1], tuple(range(1, rows.ndim)))
    runs = np.cumsum(starts) - 1
    inverse = runs.reshape(self.shape if dim is None else -1)
    return _asked_for(np.compress(starts, x, axis), inverse, np.bincount(runs), return_inverse, return_counts)


# api: tf.raw_ops.ListDiff
# example: x=int32([4, 1, 4, -2]), y=int32([1, 7])
def list_diff(x: np.ndarray, y: np.ndarray, out_idx: np.dtype | None = None) -> Any:
    kept = np.flatnonzero(~np.isin(x, y))
    return x[kept], kept
