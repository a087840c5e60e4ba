"""Comparisons and integer functions with NumPy's names, built from NumPy."""

from __future__ import annotations

import numpy as np


# api: tf.keras.ops.equal, tf.keras.ops.numpy.equal, tf.experimental.numpy.equal
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def equal(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.equal(x1, x2)


# api: tf.keras.ops.not_equal, tf.keras.ops.numpy.not_equal, tf.experimental.numpy.not_equal
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def not_equal(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.not_equal(x1, x2)


# api: tf.keras.ops.less, tf.keras.ops.numpy.less, tf.experimental.numpy.less
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def less(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.less(x1, x2)


# api: tf.keras.ops.less_equal, tf.keras.ops.numpy.less_equal, tf.experimental.numpy.less_equal
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def less_equal(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.less_equal(x1, x2)


# api: tf.keras.ops.greater, tf.keras.ops.numpy.greater, tf.experimental.numpy.greater
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def greater(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.greater(x1, x2)


# api: tf.keras.ops.greater_equal, tf.keras.ops.numpy.greater_equal, tf.experimental.numpy.greater_equal
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def greater_equal(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.greater_equal(x1, x2)


def _long(x: np.ndarray) -> np.ndarray:
    """In long double, which holds any integer and any difference of two doubles."""
    return x.astype(np.clongdouble if x.dtype.kind == "c" else np.longdouble)


# api: tf.experimental.numpy.isclose(a, b)
# api: tf.keras.ops.isclose, tf.keras.ops.numpy.isclose
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=float32([[1.5, nan, 3], [4, 0.5, -6]]), x2=float32([[1.5, nan, 3], [4, 0.5, -6]]), rtol=0.25, atol=0.5,
#   equal_nan=True
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: a tolerance is a finite number that is not negative
# domain: rtol >= 0 and atol >= 0 and finite(rtol) and finite(atol)
def isclose(
    x1: np.ndarray, x2: np.ndarray, rtol: float = 1e-05, atol: float = 1e-08, equal_nan: bool = False
) -> np.ndarray:
    return np.isclose(_long(x1), _long(x2), rtol, atol, equal_nan)


# api: tf.keras.ops.allclose, tf.keras.ops.numpy.allclose, tf.experimental.numpy.allclose(a, b)
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=float32([[1.5, nan, 3], [4, 0.5, -6]]), x2=float32([[1.5, nan, 3], [4, 0.5, -6]]), rtol=0.25, atol=0.5,
#   equal_nan=True
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: a tolerance is a finite number that is not negative
# domain: rtol >= 0 and atol >= 0 and finite(rtol) and finite(atol)
def allclose(
    x1: np.ndarray, x2: np.ndarray, rtol: float = 1e-05, atol: float = 1e-08, equal_nan: bool = False
) -> np.ndarray:
    return np.all(np.isclose(_long(x1), _long(x2), rtol, atol, equal_nan))


# api: tf.experimental.numpy.array_equal(a1, a2)
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def array_equal(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.array(np.array_equal(x1, x2))


# api: tf.keras.ops.isin, tf.keras.ops.numpy.isin
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# example: x1=float32([2, -0.75, 3]), x2=float32([[1.5, -2, 3], [4, 0.5, -6]]), invert=True, assume_unique=True
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: the caller promises it
# domain: not assume_unique or (unique(x1) and unique(x2))
def isin(x1: np.ndarray, x2: np.ndarray, assume_unique: bool = False, invert: bool = False) -> np.ndarray:
    return np.isin(x1, x2, invert=invert)


# api: tf.experimental.numpy.iscomplex
# example: x=complex64([1+2j, 3])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
def iscomplex(x: np.ndarray) -> np.ndarray:
    return np.iscomplex(x)


# api: tf.experimental.numpy.iscomplexobj
# example: x=complex64([1+2j, -0.5j])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
def iscomplexobj(x: np.ndarray) -> bool:
    return np.iscomplexobj(x)


# api: tf.experimental.numpy.isrealobj
# example: x=complex64([1+2j, -0.5j])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
def isrealobj(x: np.ndarray) -> bool:
    return np.isrealobj(x)


# api: tf.keras.ops.bitwise_and(x, y), tf.keras.ops.numpy.bitwise_and(x, y), tf.experimental.numpy.bitwise_and
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# domain: x1.dtype == x2.dtype
def bitwise_and(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.bitwise_and(x1, x2)


# api: tf.keras.ops.bitwise_or(x, y), tf.keras.ops.numpy.bitwise_or(x, y), tf.experimental.numpy.bitwise_or
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# domain: x1.dtype == x2.dtype
def bitwise_or(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.bitwise_or(x1, x2)


# api: tf.keras.ops.bitwise_xor(x, y), tf.keras.ops.numpy.bitwise_xor(x, y), tf.experimental.numpy.bitwise_xor
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# domain: x1.dtype == x2.dtype
def bitwise_xor(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.bitwise_xor(x1, x2)


# api: tf.keras.ops.left_shift, tf.keras.ops.numpy.left_shift, tf.keras.ops.bitwise_left_shift,
#   tf.keras.ops.numpy.bitwise_left_shift
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 0, 3])
# domain: x.dtype == y.dtype
# why: the docs give no meaning to a shift that is negative or beyond the width
# domain: all(y >= 0) and all(y < x.bits)
def left_shift(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.left_shift(x, y)


# api: tf.keras.ops.right_shift, tf.keras.ops.numpy.right_shift, tf.keras.ops.bitwise_right_shift,
#   tf.keras.ops.numpy.bitwise_right_shift
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 0, 3])
# domain: x.dtype == y.dtype
# why: the docs give no meaning to a shift that is negative or beyond the width
# domain: all(y >= 0) and all(y < x.bits)
def right_shift(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.right_shift(x, y)


# api: tf.keras.ops.gcd, tf.keras.ops.numpy.gcd, tf.experimental.numpy.gcd
# example: x1=int32([[12, -8, 9], [-4, 0, 6]]), x2=int32([18, 6, -3])
# domain: x1.dtype == x2.dtype
def gcd(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.gcd(x1, x2)


# api: tf.keras.ops.lcm, tf.keras.ops.numpy.lcm, tf.experimental.numpy.lcm
# example: x1=int32([[12, -8, 9], [-4, 0, 6]]), x2=int32([18, 6, -3])
# domain: x1.dtype == x2.dtype
def lcm(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.lcm(x1, x2)
