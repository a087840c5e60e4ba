"""Order statistics, counts and differences with NumPy's names, built from NumPy."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._shared import _accumulated, _adjoint, _axes, _extended


# api: tf.keras.ops.sort, tf.keras.ops.numpy.sort, tf.experimental.numpy.sort(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=0
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=None
# why: the docs give NaN no place in the order
# domain: all(x == x)
def sort(x: np.ndarray, axis: int | None = -1) -> np.ndarray:
    return np.sort(x, axis)


# api: tf.keras.ops.argsort, tf.keras.ops.numpy.argsort, tf.experimental.numpy.argsort(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=0
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=None
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), kind='stable'
# why: the docs give NaN no place in the order
# domain: all(x == x)
def argsort(x: np.ndarray, axis: int | None = -1, kind: str = "quicksort") -> np.ndarray:
    return np.argsort(x, axis, "stable")


# api: tf.keras.ops.searchsorted, tf.keras.ops.numpy.searchsorted
# example: sorted_sequence=float32([-1, 0.5, 3, 3, 5]), values=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: sorted_sequence=int32([-4, 0, 3, 7]), values=int32([2, 3, -4]), side='right'
# domain: sorted_sequence.dtype == values.dtype
# why: the docs require a sorted sequence, and give NaN no place in the order
# domain: sorted(sorted_sequence) and all(sorted_sequence == sorted_sequence) and all(values == values)
def searchsorted(sorted_sequence: np.ndarray, values: np.ndarray, side: Any = "left") -> np.ndarray:
    return np.searchsorted(sorted_sequence, values, side)


# api: tf.keras.ops.digitize
# api: tf.keras.ops.numpy.digitize
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), bins=float32([-1, 0.5, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), bins=int32([-4, 0, 5])
# domain: x.dtype == bins.dtype
# why: the docs require increasing bins, and give NaN no place in the order
# domain: bins.ndims == 1 and sorted(bins) and all(bins == bins) and all(x == x)
def digitize(x: np.ndarray, bins: np.ndarray) -> np.ndarray:
    return np.searchsorted(bins, x, "right")


# api: tf.keras.ops.unique, tf.keras.ops.numpy.unique
# example: x=float32([[3, -1, 3], [0.5, -1, 2]])
# example: x=int32([3, 1, 3, 2, 1]), return_index=True, return_inverse=True, return_counts=True
# example: x=int32([[2, 1], [0, 5], [2, 1]]), axis=0, return_counts=True
# why: the docs give no order for elements that are not sorted
# domain: sorted is None or sorted == True
# why: the docs give NaN no place in the order
# domain: all(x == x)
def unique(
    x: np.ndarray,
    sorted: bool = True,
    return_index: bool = False,
    return_inverse: bool = False,
    return_counts: bool = False,
    axis: int | None = None,
) -> Any:
    values, first, inverse, counts = np.unique(x, True, True, True, axis)
    extras = [(return_index, first), (return_inverse, inverse), (return_counts, counts)]
    chosen = [each for wanted, each in extras if wanted]
    return (values, *chosen) if chosen else values


def _quantile_of(row: np.ndarray, q: float, method: str) -> Any:
    """Of a sorted vector. NaN, which sorts last, spoils it."""
    if row.size == 0 or np.isnan(row[-1]):
        return np.nan
    place = q * (row.size - 1)
    low, high = row[math.floor(place)], row[math.ceil(place)]
    if low == high:
        return low
    linear = low * (1 - place % 1) + high * (place % 1)
    chosen = {"lower": low, "higher": high, "nearest": row[round(place)], "midpoint": (low + high) / 2}
    return linear if method == "linear" else chosen[method]


def _quantiles(
    x: np.ndarray, q: Any, axis: int | list[int] | None, method: str, keepdims: bool, skip_nan: bool
) -> np.ndarray:
    """The axes of `q` come first."""
    listed = _axes(axis)
    reduced = list(range(x.ndim)) if listed is None else [range(x.ndim)[each] for each in listed]
    others = [each for each in range(x.ndim) if each not in reduced]
    moved, levels = np.transpose(x.astype(np.longdouble), others + reduced), np.asarray(q, np.float64)
    result = np.empty(levels.shape + moved.shape[: len(others)], np.longdouble)
    for at in np.ndindex(moved.shape[: len(others)]):
        row = np.sort(moved[at], None)
        for level in np.ndindex(levels.shape):
            result[level + at] = _quantile_of(row[~np.isnan(row)] if skip_nan else row, float(levels[level]), method)
    return np.expand_dims(result, tuple(levels.ndim + each for each in reduced)) if keepdims else result


# api: tf.keras.ops.median, tf.keras.ops.numpy.median
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=[0, -1]
# why: nothing has no quantiles
# domain: x.num_element > 0 and not is_complex(x)
def median(x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return _quantiles(x, 0.5, axis, "linear", keepdims, False)


# api: tf.keras.ops.quantile, tf.keras.ops.numpy.quantile
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), q=0.25
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), q=float32([0.125, 0.75]), axis=1, keepdims=True
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), q=0.375, axis=-1, method='lower'
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), q=0.375, axis=-1, method='higher'
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), q=0.375, axis=-1, method='nearest'
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), q=0.375, axis=-1, method='midpoint'
# why: the docs give this range
# domain: all(0 <= q <= 1) and q.ndims <= 1
# why: nothing has no quantiles
# domain: x.num_element > 0 and not is_complex(x)
def quantile(
    x: np.ndarray, q: Any, axis: int | list[int] | None = None, method: str = "linear", keepdims: bool = False
) -> np.ndarray:
    return _quantiles(x, q, axis, method, keepdims, False)


# api: tf.keras.ops.percentile, tf.keras.ops.numpy.percentile
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), q=25.0
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), q=float32([12.5, 75]), axis=1, keepdims=True
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), q=37.5, axis=-1, method='lower'
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), q=37.5, axis=-1, method='higher'
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), q=37.5, axis=-1, method='nearest'
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), q=37.5, axis=-1, method='midpoint'
# why: the docs give this range
# domain: all(0 <= q <= 100) and q.ndims <= 1
# why: nothing has no quantiles
# domain: x.num_element > 0 and not is_complex(x)
def percentile(
    x: np.ndarray, q: Any, axis: int | list[int] | None = None, method: str = "linear", keepdims: bool = False
) -> np.ndarray:
    return _quantiles(x, np.asarray(q, np.float64) / 100, axis, method, keepdims, False)


# api: tf.keras.ops.nanmedian, tf.keras.ops.numpy.nanmedian
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), axis=[0, -1]
# why: nothing has no quantiles
# domain: x.num_element > 0 and not is_complex(x)
def nanmedian(x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return _quantiles(x, 0.5, axis, "linear", keepdims, True)


# api: tf.keras.ops.nanquantile, tf.keras.ops.numpy.nanquantile
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), q=0.25
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), q=float32([0.125, 0.75]), axis=1, keepdims=True
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), q=0.375, axis=-1, method='lower'
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), q=0.375, axis=-1, method='higher'
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), q=0.375, axis=-1, method='nearest'
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), q=0.375, axis=-1, method='midpoint'
# why: the docs give this range
# domain: all(0 <= q <= 1) and q.ndims <= 1
# why: nothing has no quantiles
# domain: x.num_element > 0 and not is_complex(x)
def nanquantile(
    x: np.ndarray, q: Any, axis: int | list[int] | None = None, method: str = "linear", keepdims: bool = False
) -> np.ndarray:
    return _quantiles(x, q, axis, method, keepdims, True)


# api: tf.keras.ops.nanpercentile, tf.keras.ops.numpy.nanpercentile
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), q=25.0
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), q=float32([12.5, 75]), axis=1, keepdims=True
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), q=37.5, axis=-1, method='lower'
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), q=37.5, axis=-1, method='higher'
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), q=37.5, axis=-1, method='nearest'
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), q=37.5, axis=-1, method='midpoint'
# why: the docs give this range
# domain: all(0 <= q <= 100) and q.ndims <= 1
# why: nothing has no quantiles
# domain: x.num_element > 0 and not is_complex(x)
def nanpercentile(
    x: np.ndarray, q: Any, axis: int | list[int] | None = None, method: str = "linear", keepdims: bool = False
) -> np.ndarray:
    return _quantiles(x, np.asarray(q, np.float64) / 100, axis, method, keepdims, True)


# api: tf.keras.ops.bincount, tf.keras.ops.numpy.bincount
# example: x=int32([1, 3, 1, 0])
# example: x=int32([1, 3, 1]), weights=float32([2, -0.75, 3]), minlength=6
# why: the docs require a vector of integers that are not negative, and a weight for each
# domain: x.ndims == 1 and is_integer(x) and all(x >= 0) and (weights is None or weights.shape == x.shape)
# why: bounds the size of the result
# domain: all(x < 65536) and 0 <= minlength < 65536
def bincount(x: np.ndarray, weights: np.ndarray | None = None, minlength: int = 0, sparse: bool = False) -> np.ndarray:
    terms = _accumulated(np.ones(x.shape, int) if weights is None else weights)
    result = np.zeros(max(minlength, int(x.max()) + 1 if x.size else 0), terms.dtype)
    np.add.at(result, x, terms)
    return result


# api: tf.keras.ops.histogram, tf.keras.ops.numpy.histogram
# example: x=float32([0.3, -1.75, 2.9, 4.5, 0.7]), bins=3
# example: x=float32([0.3, -1.75, 2.9, 4.5, 0.7]), bins=4, range=(-1.125, 3.25)
# why: there are no even bins without finite ends that differ
# domain: bins >= 1 and finite(x) and x.num_element > 0 and (range is None or (len(range) == 2 and finite(range) and
#   range[0] < range[1]))
def histogram(x: np.ndarray, bins: int = 10, range: Any = None) -> Any:
    return np.histogram(x.astype(np.float64), bins, range)


def _covariance(x: np.ndarray) -> np.ndarray:
    rows = np.atleast_2d(x).astype(np.clongdouble if x.dtype.kind == "c" else np.longdouble)
    centred = rows - rows.mean(1, keepdims=True)
    return centred @ _adjoint(centred) / (rows.shape[1] - 1)


# api: tf.keras.ops.cov, tf.keras.ops.numpy.cov
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([2, 3, -4])
# why: the docs require rows of observations, and one has no spread
# domain: x.ndims in [1, 2] and x.shape[-1] >= 2
def cov(x: np.ndarray) -> np.ndarray:
    return np.squeeze(_covariance(x))


# api: tf.keras.ops.corrcoef, tf.keras.ops.numpy.corrcoef
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]])
# why: the docs require a matrix of observations, and one has no spread
# domain: x.ndims == 2 and min(x.shape) >= 2
def corrcoef(x: np.ndarray) -> np.ndarray:
    covariance = _covariance(x)
    spread = np.sqrt(np.diagonal(covariance).real)
    return covariance / spread / spread[:, None]


# api: tf.keras.ops.diff, tf.keras.ops.numpy.diff, tf.experimental.numpy.diff
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: a=int32([[7, -8], [3, -4], [0, 6]]), n=2, axis=0
def diff(a: np.ndarray, n: int = 1, axis: int = -1) -> np.ndarray:
    return np.diff(_extended(a), n, axis)


# api: tf.keras.ops.trapezoid, tf.keras.ops.numpy.trapezoid
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y=int32([[7, -8, 3], [-4, 0, 6]]), dx=0.5, axis=0
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]]), x=float32([2, -0.75, 3])
# domain: x is None or (x.dtype == y.dtype and (x.shape == y.shape or x.shape == [y.shape[axis]]))
def trapezoid(y: np.ndarray, x: np.ndarray | None = None, dx: float = 1.0, axis: int = -1) -> Any:
    wide = np.clongdouble if y.dtype.kind == "c" else np.longdouble
    heights = np.moveaxis(y.astype(wide), axis, -1)
    widths = dx if x is None else np.diff(np.moveaxis(x.astype(wide), axis if x.ndim > 1 else 0, -1))
    return np.sum((heights[..., 1:] + heights[..., :-1]) / 2 * widths, -1)
