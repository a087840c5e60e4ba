"""Precision and type promotion for the counterparts built from NumPy."""

from __future__ import annotations

import numpy as np

_CATEGORIES = {"b": 0, "u": 1, "i": 1, "f": 2, "c": 3}


def _inexact(x: np.ndarray) -> np.ndarray:
    """Integers and bools become float32, as they do in PyTorch."""
    return x if x.dtype.kind in "fc" else x.astype(np.float32)


def _double(x: np.ndarray) -> np.ndarray:
    """The argument of a floating-point function, in double precision."""
    return _inexact(x).astype(np.complex128 if x.dtype.kind == "c" else np.float64)


def _extended(x: np.ndarray) -> np.ndarray:
    """Floats in long double, whose range holds any product of a few doubles. Integers stay, so that they wrap."""
    if x.dtype.kind not in "fc":
        return x
    return x.astype(np.clongdouble if x.dtype.kind == "c" else np.longdouble)


def _quotient(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """True division. A finite number over a complex infinity is 0, as in C; NumPy alone may give NaN."""
    result = _extended(a) / _extended(b)
    return np.where(np.isfinite(a) & np.isinf(b), 0, result) if b.dtype.kind == "c" else result


def _common_dtype(a: np.ndarray, b: np.ndarray) -> np.dtype:
    """PyTorch's promotion: an integer never widens a float, and a 0-d tensor counts only by its category."""
    low, high = sorted((a, b), key=lambda each: _CATEGORIES[each.dtype.kind])
    if (a.ndim == 0) != (b.ndim == 0):
        scalar, tensor = (a, b) if a.ndim == 0 else (b, a)
        if _CATEGORIES[scalar.dtype.kind] <= _CATEGORIES[tensor.dtype.kind]:
            return tensor.dtype
        if tensor.dtype.kind == "f":
            return np.promote_types(tensor.dtype, np.complex64)
    if high.dtype.kind in "fc" and low.dtype.kind not in "fc":
        return high.dtype
    return np.promote_types(a.dtype, b.dtype)


def _promoted(a: np.ndarray, b: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    dtype = _common_dtype(a, b)
    return a.astype(dtype), b.astype(dtype)


def _true_operands(a: np.ndarray, b: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The operands of a function with a floating-point result: two integers go straight to float32."""
    return _promoted(a, b) if _common_dtype(a, b).kind in "fc" else (_inexact(a), _inexact(b))


def _accumulated(x: np.ndarray) -> np.ndarray:
    """The terms of a PyTorch sum or product, which takes integers and bools as int64."""
    return _extended(x) if x.dtype.kind in "fc" else x.astype(np.int64)


def _axes(axis: int | list[int] | None) -> tuple[int, ...] | None:
    """TensorFlow's `axis`, where an empty list means no axis."""
    if axis is None:
        return None
    return (axis,) if isinstance(axis, int) else tuple(axis)


def _dims(x: np.ndarray, dim: int | list[int] | None) -> tuple[int, ...] | None:
    """PyTorch's `dim`, where an empty list means every axis and a 0-d tensor has the axes 0 and -1."""
    return None if x.ndim == 0 else _axes(dim) or None


def _logsumexp(x: np.ndarray, axes: tuple[int, ...] | None, keepdims: bool) -> np.ndarray:
    peak = np.max(x, axes, keepdims=True, initial=-np.inf)
    peak = np.where(np.isfinite(peak), peak, 0)
    result = np.log(np.sum(np.exp(x - peak), axes, keepdims=True)) + peak
    return result if keepdims else np.squeeze(result, axes)
