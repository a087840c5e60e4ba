"""Sums, extremes and moments with NumPy's names, built from NumPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _as, _axes, _extended, _moments, _number


def _summands(x: np.ndarray, dtype: np.dtype | None, nan: int | None = None) -> np.ndarray:
    """In `dtype`, with floats then widened. `nan` takes the place of NaN."""
    if nan is not None and x.dtype.kind in "fc":
        x = np.where(np.isnan(x), nan, x)
    return _extended(_as(x, dtype))


def _kept(dtype: np.dtype | None) -> np.dtype | None:
    """The dtype to accumulate in: integers wrap in the one that is asked for, and floats stay wide."""
    return dtype if dtype is not None and dtype.kind in "biu" else None


def _samples(x: np.ndarray, dtype: np.dtype | None = None) -> np.ndarray:
    """As floats in long double, whatever their dtype."""
    x = _as(x, dtype)
    return x.astype(np.clongdouble if x.dtype.kind == "c" else np.longdouble)


# api: tf.keras.ops.all, tf.keras.ops.numpy.all
# api: tf.experimental.numpy.all(a)
# example: x=bool([[True, False, True], [False, False, True]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=[0, -1]
def all_true(x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return np.all(x != 0, _axes(axis), keepdims=bool(keepdims))


# api: tf.keras.ops.any, tf.keras.ops.numpy.any, tf.experimental.numpy.any(a)
# example: x=bool([[True, False, True], [False, False, True]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=[0, -1]
def any_true(x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return np.any(x != 0, _axes(axis), keepdims=bool(keepdims))


# api: tf.keras.ops.count_nonzero, tf.keras.ops.numpy.count_nonzero, tf.experimental.numpy.count_nonzero(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=[0, -1]
def count_nonzero(x: np.ndarray, axis: int | list[int] | None = None) -> np.ndarray:
    return np.sum(x != 0, _axes(axis))


# api: tf.keras.ops.sum, tf.keras.ops.numpy.sum, tf.experimental.numpy.sum(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=[0, -1]
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=0, dtype=float64
def array_sum(
    x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False, dtype: np.dtype | None = None
) -> np.ndarray:
    return np.sum(_summands(x, dtype), _axes(axis), _kept(dtype), keepdims=bool(keepdims))


# api: tf.keras.ops.nansum, tf.keras.ops.numpy.nansum, tf.experimental.numpy.nansum(a)
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), axis=[0, -1]
def nansum(
    x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False, dtype: np.dtype | None = None
) -> np.ndarray:
    return np.sum(_summands(x, dtype, 0), _axes(axis), _kept(dtype), keepdims=bool(keepdims))


# api: tf.keras.ops.cumsum, tf.keras.ops.numpy.cumsum, tf.experimental.numpy.cumsum(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=0, dtype=float64
# domain: axis is None or -max(x.ndims, 1) <= axis < max(x.ndims, 1)
# why: the docs do not say whether bools are counted or joined by "or"
# domain: dtype is None or dtype != 'bool'
def cumsum(x: np.ndarray, axis: int | None = None, dtype: np.dtype | None = None) -> np.ndarray:
    return np.cumsum(_summands(x, dtype), axis, _kept(dtype))


# api: tf.keras.ops.nancumsum, tf.keras.ops.numpy.nancumsum
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), axis=0, dtype=float64
# domain: axis is None or -max(x.ndims, 1) <= axis < max(x.ndims, 1)
# why: the docs do not say whether bools are counted or joined by "or"
# domain: dtype is None or dtype != 'bool'
def nancumsum(x: np.ndarray, axis: int | None = None, dtype: np.dtype | None = None) -> np.ndarray:
    return np.cumsum(_summands(x, dtype, 0), axis, _kept(dtype))


# api: tf.experimental.numpy.prod(a)
# api: tf.keras.ops.prod, tf.keras.ops.numpy.prod
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=[0, -1]
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=0, dtype=float64
def array_prod(
    x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False, dtype: np.dtype | None = None
) -> np.ndarray:
    return np.prod(_summands(x, dtype), _axes(axis), _kept(dtype), keepdims=bool(keepdims))


# api: tf.keras.ops.nanprod, tf.keras.ops.numpy.nanprod, tf.experimental.numpy.nanprod(a)
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), axis=[0, -1]
def nanprod(
    x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False, dtype: np.dtype | None = None
) -> np.ndarray:
    return np.prod(_summands(x, dtype, 1), _axes(axis), _kept(dtype), keepdims=bool(keepdims))


# api: tf.keras.ops.cumprod, tf.keras.ops.numpy.cumprod, tf.experimental.numpy.cumprod(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=0, dtype=float64
# domain: axis is None or -max(x.ndims, 1) <= axis < max(x.ndims, 1)
def cumprod(x: np.ndarray, axis: int | None = None, dtype: np.dtype | None = None) -> np.ndarray:
    return np.cumprod(_summands(x, dtype), axis, _kept(dtype))


# api: tf.keras.ops.nancumprod, tf.keras.ops.numpy.nancumprod
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), axis=0, dtype=float64
# domain: axis is None or -max(x.ndims, 1) <= axis < max(x.ndims, 1)
def nancumprod(x: np.ndarray, axis: int | None = None, dtype: np.dtype | None = None) -> np.ndarray:
    return np.cumprod(_summands(x, dtype, 1), axis, _kept(dtype))


# api: tf.keras.ops.max, tf.keras.ops.numpy.max, tf.experimental.numpy.max(a), tf.keras.ops.amax,
#   tf.keras.ops.numpy.amax, tf.experimental.numpy.amax(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=[0, -1]
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, initial=2
# domain: not is_complex(x)
def amax(
    x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False, initial: float | None = None
) -> np.ndarray:
    if initial is None:
        return np.max(x, _axes(axis), keepdims=bool(keepdims))
    return np.max(x, _axes(axis), keepdims=bool(keepdims), initial=_number(initial, x))


# api: tf.keras.ops.nanmax, tf.keras.ops.numpy.nanmax
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), axis=[0, -1]
# why: nothing has no extreme
# domain: x.num_element > 0
def nanmax(x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return np.fmax.reduce(x, _axes(axis), keepdims=keepdims)


# api: tf.keras.ops.argmax, tf.keras.ops.numpy.argmax, tf.experimental.numpy.argmax(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=0, keepdims=True
# why: the docs give NaN no place in the order
# domain: all(x == x)
def argmax(x: np.ndarray, axis: int | None = None, keepdims: bool = False) -> np.ndarray:
    return np.argmax(x, axis, keepdims=keepdims)


# api: tf.keras.ops.nanargmax, tf.keras.ops.numpy.nanargmax
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), axis=0, keepdims=True
def nanargmax(x: np.ndarray, axis: int | None = None, keepdims: bool = False) -> np.ndarray:
    """-1 where all is NaN."""
    found = x == np.fmax.reduce(x, axis, keepdims=True)
    return np.where(np.any(found, axis, keepdims=keepdims), np.argmax(found, axis, keepdims=keepdims), -1)


# api: tf.keras.ops.min, tf.keras.ops.numpy.min, tf.experimental.numpy.min(a), tf.keras.ops.amin,
#   tf.keras.ops.numpy.amin, tf.experimental.numpy.amin(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=[0, -1]
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, initial=2
# domain: not is_complex(x)
def amin(
    x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False, initial: float | None = None
) -> np.ndarray:
    if initial is None:
        return np.min(x, _axes(axis), keepdims=bool(keepdims))
    return np.min(x, _axes(axis), keepdims=bool(keepdims), initial=_number(initial, x))


# api: tf.keras.ops.nanmin, tf.keras.ops.numpy.nanmin
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), axis=[0, -1]
# why: nothing has no extreme
# domain: x.num_element > 0
def nanmin(x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return np.fmin.reduce(x, _axes(axis), keepdims=keepdims)


# api: tf.keras.ops.argmin, tf.keras.ops.numpy.argmin, tf.experimental.numpy.argmin(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=0, keepdims=True
# why: the docs give NaN no place in the order
# domain: all(x == x)
def argmin(x: np.ndarray, axis: int | None = None, keepdims: bool = False) -> np.ndarray:
    return np.argmin(x, axis, keepdims=keepdims)


# api: tf.keras.ops.nanargmin, tf.keras.ops.numpy.nanargmin
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), axis=0, keepdims=True
def nanargmin(x: np.ndarray, axis: int | None = None, keepdims: bool = False) -> np.ndarray:
    """-1 where all is NaN."""
    found = x == np.fmin.reduce(x, axis, keepdims=True)
    return np.where(np.any(found, axis, keepdims=keepdims), np.argmax(found, axis, keepdims=keepdims), -1)


# api: tf.keras.ops.ptp, tf.keras.ops.numpy.ptp, tf.experimental.numpy.ptp(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=[0, -1]
# why: nothing has no range
# domain: x.num_element > 0
def ptp(x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return np.ptp(_extended(x), _axes(axis), keepdims=bool(keepdims))


# api: tf.keras.ops.mean, tf.keras.ops.numpy.mean, tf.experimental.numpy.mean(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=[0, -1]
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=0, dtype=float64
# why: the docs do not say how the steps are rounded in an integer dtype
# domain: dtype is None or is_floating(dtype) or is_complex(dtype)
def mean(
    x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False, dtype: np.dtype | None = None
) -> np.ndarray:
    return np.mean(_samples(x, dtype), _axes(axis), keepdims=bool(keepdims))


# api: tf.keras.ops.nanmean, tf.keras.ops.numpy.nanmean, tf.experimental.numpy.nanmean(a)
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), axis=[0, -1]
# why: the docs do not say how the steps are rounded in an integer dtype
# domain: dtype is None or is_floating(dtype) or is_complex(dtype)
def nanmean(
    x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False, dtype: np.dtype | None = None
) -> np.ndarray:
    return np.nanmean(_samples(x, dtype), _axes(axis), keepdims=bool(keepdims))


# api: tf.keras.ops.var, tf.keras.ops.numpy.var, tf.experimental.numpy.var(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=[0, -1]
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, ddof=1
# why: the docs do not say how the steps are rounded in an integer dtype
# domain: dtype is None or is_floating(dtype) or is_complex(dtype)
# why: the divisor is the count less ddof, which must leave something
# domain: ddof is None or ddof == 0 or (axis is None and ddof < x.num_element) or ddof < x.shape[axis]
def var(
    x: np.ndarray,
    axis: int | list[int] | None = None,
    keepdims: bool = False,
    dtype: np.dtype | None = None,
    ddof: int = 0,
) -> np.ndarray:
    return _moments(_samples(x), _axes(axis), ddof, bool(keepdims))[0]


# api: tf.keras.ops.std, tf.keras.ops.numpy.std, tf.experimental.numpy.std(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=[0, -1]
def std(x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return np.sqrt(_moments(_samples(x), _axes(axis), 0, bool(keepdims))[0])


def _variance_of_numbers(x: np.ndarray, axis: int | list[int] | None, keepdims: bool) -> np.ndarray:
    known = ~np.isnan(x)
    squares = np.abs(_samples(x) - np.nanmean(_samples(x), _axes(axis), keepdims=True)) ** 2
    return np.sum(squares, _axes(axis), keepdims=keepdims, where=known) / np.sum(known, _axes(axis), keepdims=keepdims)


# api: tf.keras.ops.nanvar, tf.keras.ops.numpy.nanvar
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), axis=[0, -1]
def nanvar(x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return _variance_of_numbers(x, axis, keepdims)


# api: tf.keras.ops.nanstd, tf.keras.ops.numpy.nanstd
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, keepdims=True
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]]), axis=[0, -1]
def nanstd(x: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return np.sqrt(_variance_of_numbers(x, axis, keepdims))


# api: tf.keras.ops.average, tf.keras.ops.numpy.average, tf.experimental.numpy.average(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1, weights=float32([2, 0.75, 3])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=0, weights=float32([[1, 2, 3], [0.5, 4, 2]]), returned=True
# why: weights that may sum to zero cannot be normalized
# domain: weights is None or all(weights > 0)
def average(
    x: np.ndarray, axis: int | list[int] | None = None, weights: np.ndarray | None = None, returned: bool = False
) -> Any:
    if weights is not None:
        return np.average(_samples(x), _axes(axis), _samples(weights), returned)
    result = np.mean(_samples(x), _axes(axis))
    return (result, np.sum(np.ones(x.shape), _axes(axis))) if returned else result


# api: tf.keras.ops.trace, tf.keras.ops.numpy.trace, tf.experimental.numpy.trace(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[[1, -2], [3, 4]], [[5, 0], [-7, 2]]]), offset=1, axis1=1, axis2=2
def trace(x: np.ndarray, offset: int = 0, axis1: int = 0, axis2: int = 1, dtype: np.dtype | None = None) -> np.ndarray:
    return np.trace(_summands(x, dtype), offset, axis1, axis2, _kept(dtype))
