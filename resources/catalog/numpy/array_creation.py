"""New arrays and windows with NumPy's names, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.special

from ._shared import _as


# api: tf.keras.ops.copy, tf.keras.ops.numpy.copy, tf.experimental.numpy.copy(a), tf.experimental.numpy.positive
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([2, 3, -4])
def copy(x: np.ndarray) -> np.ndarray:
    return x


# api: tf.keras.ops.array, tf.keras.ops.numpy.array, tf.experimental.numpy.array(val), tf.experimental.numpy.asarray(a),
#   tf.experimental.numpy.asanyarray(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), dtype=float64
# example: x=float32([2, -0.75, 3]), ndmin=3
def array(x: np.ndarray, dtype: np.dtype | None = None, copy: bool = True, ndmin: int = 0) -> np.ndarray:
    return _as(x, dtype).reshape((1,) * (ndmin - x.ndim) + x.shape)


# api: tf.experimental.numpy.ascontiguousarray
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: a=int32(3), dtype=float64
def ascontiguousarray(a: np.ndarray, dtype: np.dtype | None = None) -> np.ndarray:
    return np.atleast_1d(_as(a, dtype))


# api: tf.keras.ops.view, tf.keras.ops.numpy.view
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), dtype=int32
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), dtype=int16
# example: x=int16([[1, -2], [3, 4]]), dtype=int32
# why: NumPy gets bfloat16 as float32, whose bytes differ, and most bytes are no bool
# domain: dtype is None or (x.dtype != 'bfloat16' and dtype != 'bfloat16' and dtype != 'bool')
def view(x: np.ndarray, dtype: np.dtype | None = None) -> np.ndarray:
    return x if dtype is None else x.copy().view(dtype)


# api: tf.keras.ops.full, tf.keras.ops.numpy.full
# example: shape=[2, 3], fill_value=1.5
# example: shape=[2], fill_value=3, dtype=int16
# example: shape=[2, 3], fill_value=float32([2, -0.75, 3])
def full_of_floats(shape: list[int], fill_value: Any, dtype: np.dtype | None = None) -> np.ndarray:
    return _as(np.full(shape, fill_value), np.dtype(np.float32) if dtype is None else dtype)


# api: tf.experimental.numpy.full
# example: shape=[2, 3], fill_value=1.5
# example: shape=[2], fill_value=3, dtype=int16
# example: shape=[2, 3], fill_value=float32([2, -0.75, 3])
def full(shape: list[int], fill_value: Any, dtype: np.dtype | None = None) -> np.ndarray:
    return _as(np.full(shape, fill_value), dtype)


# api: tf.keras.ops.full_like, tf.keras.ops.numpy.full_like, tf.experimental.numpy.full_like(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), fill_value=1.5
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), fill_value=3, dtype=float64
def full_like(x: np.ndarray, fill_value: Any, dtype: np.dtype | None = None) -> np.ndarray:
    return _as(np.full(x.shape, fill_value), x.dtype if dtype is None else dtype)


# api: tf.keras.ops.eye, tf.keras.ops.numpy.eye, tf.experimental.numpy.eye
# example: N=3
# example: N=2, M=4, k=1, dtype=int32
# why: a size is not negative
# domain: N >= 0 and (M is None or M >= 0)
def eye(N: int, M: int | None = None, k: int = 0, dtype: np.dtype | None = None) -> np.ndarray:
    return np.eye(N, M, k)


# api: tf.keras.ops.tri, tf.keras.ops.numpy.tri, tf.experimental.numpy.tri
# example: N=3
# example: N=2, M=4, k=1, dtype=int32
# why: a size is not negative
# domain: N >= 0 and (M is None or M >= 0)
def tri(N: int, M: int | None = None, k: int = 0, dtype: np.dtype | None = None) -> np.ndarray:
    return np.tri(N, M, k)


# api: tf.keras.ops.identity, tf.keras.ops.numpy.identity, tf.experimental.numpy.identity
# example: n=3
# example: n=2, dtype=int32
# why: a size is not negative
# domain: n >= 0
def identity(n: int, dtype: np.dtype | None = None) -> np.ndarray:
    return np.identity(n)


# api: tf.experimental.numpy.diag_indices
# example: n=3
# example: n=2, ndim=3
def diag_indices(n: int, ndim: int = 2) -> Any:
    return np.diag_indices(n, ndim)


# api: tf.keras.ops.arange, tf.keras.ops.numpy.arange, tf.experimental.numpy.arange
# example: start=5
# example: start=-1, stop=7, step=2
# example: start=-1, stop=4, dtype=float64
def arange(start: int, stop: int | None = None, step: int | None = None, dtype: np.dtype | None = None) -> np.ndarray:
    first, end = (0, start) if stop is None else (start, stop)
    return _as(np.arange(first, end, 1 if step is None else step), dtype)


def _end(value: Any) -> np.ndarray:
    return np.asarray(value, np.clongdouble if np.iscomplexobj(value) else np.longdouble)


# api: tf.keras.ops.linspace, tf.keras.ops.numpy.linspace, tf.experimental.numpy.linspace
# example: start=-1.5, stop=3.0, num=5
# example: start=float32([1.5, -2]), stop=float32([4, 0.5]), num=3, endpoint=False, axis=-1
# example: start=0.5, stop=3.0, num=4, retstep=True, dtype=float64
# why: the docs do not say how the steps are rounded in an integer dtype
# domain: dtype is None or is_floating(dtype) or is_complex(dtype)
# why: there is no even spacing between ends that are not finite
# domain: finite(start) and finite(stop)
def linspace(
    start: Any,
    stop: Any,
    num: int = 50,
    endpoint: bool = True,
    retstep: bool = False,
    dtype: np.dtype | None = None,
    axis: int = 0,
) -> Any:
    points, step = np.linspace(_end(start), _end(stop), num, endpoint, True, axis=axis)
    return (points, step) if retstep else points


# api: tf.keras.ops.logspace, tf.keras.ops.numpy.logspace, tf.experimental.numpy.logspace
# example: start=-1.5, stop=2.0, num=5
# example: start=float32([1.5, -2]), stop=float32([4, 0.5]), num=3, endpoint=False, base=2.0, axis=-1
# why: the docs do not say how the steps are rounded in an integer dtype
# domain: dtype is None or is_floating(dtype) or is_complex(dtype)
# why: there is no even spacing between ends that are not finite
# domain: finite(start) and finite(stop)
# why: a power of a negative base is real or not by the last digit of its exponent
# domain: base > 0
def logspace(
    start: Any,
    stop: Any,
    num: int = 50,
    endpoint: bool = True,
    base: float = 10.0,
    dtype: np.dtype | None = None,
    axis: int = 0,
) -> np.ndarray:
    return _end(base) ** np.linspace(_end(start), _end(stop), num, endpoint, axis=axis)


# api: tf.keras.ops.geomspace, tf.keras.ops.numpy.geomspace, tf.experimental.numpy.geomspace
# example: start=0.5, stop=8.0, num=5
# example: start=float32([1.5, 2]), stop=float32([4, 0.5]), num=3, endpoint=False, axis=-1
# example: start=-1.0, stop=-27.0, num=4
# why: the docs do not say how the steps are rounded in an integer dtype
# domain: dtype is None or is_floating(dtype) or is_complex(dtype)
# why: a real geometric sequence has finite ends of one sign
# domain: finite(start) and finite(stop) and ((all(start > 0) and all(stop > 0)) or (all(start < 0) and all(stop < 0)))
def geomspace(
    start: Any, stop: Any, num: int = 50, endpoint: bool = True, dtype: np.dtype | None = None, axis: int = 0
) -> np.ndarray:
    return np.geomspace(_end(start), _end(stop), num, endpoint, axis=axis)


# api: tf.keras.ops.bartlett, tf.keras.ops.numpy.bartlett
# example: x=5
# example: x=int32(4)
# why: a length is a whole number that is not negative
# domain: x.ndims == 0 and is_integer(x) and 0 <= x < 65536
def bartlett(x: Any) -> np.ndarray:
    return np.bartlett(int(x))


# api: tf.keras.ops.blackman, tf.keras.ops.numpy.blackman
# example: x=5
# example: x=int32(4)
# why: a length is a whole number that is not negative
# domain: x.ndims == 0 and is_integer(x) and 0 <= x < 65536
def blackman(x: Any) -> np.ndarray:
    return np.blackman(int(x))


# api: tf.keras.ops.hamming, tf.keras.ops.numpy.hamming
# example: x=5
# example: x=int32(4)
# why: a length is a whole number that is not negative
# domain: x.ndims == 0 and is_integer(x) and 0 <= x < 65536
def hamming(x: Any) -> np.ndarray:
    return np.hamming(int(x))


# api: tf.keras.ops.hanning, tf.keras.ops.numpy.hanning
# example: x=5
# example: x=int32(4)
# why: a length is a whole number that is not negative
# domain: x.ndims == 0 and is_integer(x) and 0 <= x < 65536
def hanning(x: Any) -> np.ndarray:
    return np.hanning(int(x))


# api: tf.keras.ops.kaiser, tf.keras.ops.numpy.kaiser
# example: x=5, beta=4.0
# example: x=int32(4), beta=0.5
# why: a length is a whole number that is not negative
# domain: x.ndims == 0 and is_integer(x) and 0 <= x < 65536 and finite(beta)
def kaiser(x: Any, beta: float) -> np.ndarray:
    if x <= 1:
        return np.ones(int(x))
    heights = abs(beta) * np.sqrt(1 - np.linspace(-1, 1, int(x)) ** 2)
    return scipy.special.i0e(heights) / scipy.special.i0e(beta) * np.exp(heights - abs(beta))
