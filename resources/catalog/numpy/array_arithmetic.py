"""Element-wise arithmetic with NumPy's names, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.special

from ._shared import _extended, _quotient, _wide


def _floats(x: np.ndarray) -> np.ndarray:
    """In double precision. Integers go there directly, and keep the digits that float32 would drop."""
    return x.astype(np.complex128 if x.dtype.kind == "c" else np.float64)


# api: tf.keras.ops.sin, tf.keras.ops.numpy.sin, tf.experimental.numpy.sin
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([2, 3, -4])
# example: x=complex64([1+2j, -0.5j])
# why: the docs do not say which float an integer becomes, and float32 would round a larger one
# domain: not is_integer(x) or all(abs(x) <= 16777216)
def sin(x: np.ndarray) -> np.ndarray:
    return np.sin(_floats(x))


# api: tf.keras.ops.cos, tf.keras.ops.numpy.cos, tf.experimental.numpy.cos
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([2, 3, -4])
# example: x=complex64([1+2j, -0.5j])
# why: the docs do not say which float an integer becomes, and float32 would round a larger one
# domain: not is_integer(x) or all(abs(x) <= 16777216)
def cos(x: np.ndarray) -> np.ndarray:
    return np.cos(_floats(x))


# api: tf.keras.ops.tan, tf.keras.ops.numpy.tan, tf.experimental.numpy.tan
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([2, 3, -4])
# example: x=complex64([1+2j, -0.5j])
# why: the docs do not say which float an integer becomes, and float32 would round a larger one
# domain: not is_integer(x) or all(abs(x) <= 16777216)
def tan(x: np.ndarray) -> np.ndarray:
    return np.tan(_floats(x))


# api: tf.keras.ops.sinc, tf.keras.ops.numpy.sinc, tf.experimental.numpy.sinc
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([2, 3, -4])
def sinc(x: np.ndarray) -> np.ndarray:
    return np.sinc(_floats(x))


# api: tf.keras.ops.cbrt, tf.keras.ops.numpy.cbrt, tf.experimental.numpy.cbrt
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([2, 3, -4])
# domain: not is_complex(x)
def cbrt(x: np.ndarray) -> np.ndarray:
    return np.cbrt(_floats(x))


# api: tf.keras.ops.fabs, tf.keras.ops.numpy.fabs, tf.experimental.numpy.fabs
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([2, 3, -4])
# domain: not is_complex(x)
def fabs(x: np.ndarray) -> np.ndarray:
    return np.abs(_floats(x))


# api: tf.keras.ops.i0, tf.keras.ops.numpy.i0
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([2, 3, -4])
# domain: not is_complex(x)
def i0(x: np.ndarray) -> np.ndarray:
    return np.where(np.isinf(x), np.inf, scipy.special.i0e(_floats(x)) * np.exp(np.abs(_extended(_floats(x)))))


# api: tf.experimental.numpy.reciprocal
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=complex64([1+2j, -0.5j])
# why: NumPy's docs say that it is not designed for integers
# domain: is_floating(x) or is_complex(x)
def reciprocal(x: np.ndarray) -> np.ndarray:
    return _quotient(np.ones(()), x)


# api: tf.keras.ops.angle, tf.keras.ops.numpy.angle, tf.experimental.numpy.angle(z)
# example: x=complex64([1+2j, -0.5j])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=complex64([2-1j, 3+0.5j]), deg=True
def angle(x: np.ndarray, deg: bool = False) -> np.ndarray:
    return np.angle(_floats(x), deg)


# api: tf.keras.ops.nan_to_num, tf.keras.ops.numpy.nan_to_num
# example: x=float32([[1.5, nan, 3], [4, 0.5, -6]])
# example: x=float32([inf, -inf, nan, 2]), nan=1.5, posinf=4.0, neginf=-3.0
# why: NumPy gets bfloat16 as float32, whose largest number is another
# domain: x.dtype != 'bfloat16' or (posinf is not None and neginf is not None) or not any(abs(x) > 3.4e38)
def nan_to_num(x: np.ndarray, nan: float = 0.0, posinf: float | None = None, neginf: float | None = None) -> np.ndarray:
    return np.nan_to_num(x, nan=nan, posinf=posinf, neginf=neginf)


# api: tf.keras.ops.add, tf.keras.ops.numpy.add, tf.experimental.numpy.add
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# example: x1=complex64([1+2j, -0.5j]), x2=complex64([2-1j, 3+0.5j])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def add(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.add(_extended(x1), _extended(x2))


# api: tf.keras.ops.subtract, tf.keras.ops.numpy.subtract, tf.experimental.numpy.subtract
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# example: x1=complex64([1+2j, -0.5j]), x2=complex64([2-1j, 3+0.5j])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def subtract(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.subtract(_extended(x1), _extended(x2))


# api: tf.keras.ops.multiply, tf.keras.ops.numpy.multiply, tf.experimental.numpy.multiply
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# example: x1=complex64([1+2j, -0.5j]), x2=complex64([2-1j, 3+0.5j])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def multiply(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.multiply(_extended(x1), _extended(x2))


# api: tf.keras.ops.divide, tf.keras.ops.numpy.divide, tf.experimental.numpy.divide, tf.keras.ops.true_divide,
#   tf.keras.ops.numpy.true_divide, tf.experimental.numpy.true_divide
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# example: x1=complex64([1+2j, -0.5j]), x2=complex64([2-1j, 3+0.5j])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def divide(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return _quotient(_floats(x1), _floats(x2))


# api: tf.keras.ops.divide_no_nan, tf.keras.ops.numpy.divide_no_nan
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, 0, -3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def divide_no_nan(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.where(x2 == 0, 0, _quotient(_floats(x1), _floats(x2)))


# api: tf.keras.ops.floor_divide, tf.keras.ops.numpy.floor_divide, tf.experimental.numpy.floor_divide
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: integer division by zero is undefined
# domain: is_floating(x2) or all(x2 != 0)
def floor_divide(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.floor_divide(_wide(x1), _wide(x2))


# api: tf.keras.ops.mod, tf.keras.ops.numpy.mod, tf.experimental.numpy.mod, tf.experimental.numpy.remainder
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: integer division by zero is undefined
# domain: is_floating(x2) or all(x2 != 0)
def mod(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.mod(_extended(x1), _extended(x2))


# api: tf.keras.ops.fmod, tf.keras.ops.numpy.fmod
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: integer division by zero is undefined
# domain: is_floating(x2) or all(x2 != 0)
def fmod(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.fmod(_extended(x1), _extended(x2))


# api: tf.experimental.numpy.divmod
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: integer division by zero is undefined
# domain: is_floating(x2) or all(x2 != 0)
def quotient_and_remainder(x1: np.ndarray, x2: np.ndarray) -> Any:
    return np.divmod(_wide(x1), _wide(x2))


# api: tf.keras.ops.power, tf.keras.ops.numpy.power, tf.experimental.numpy.power
# example: x1=float32([[1.5, 2, 3], [4, 0.5, 6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([2, -3, 5]), x2=int32([3, 2, 0])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: an integer result cannot hold a negative power
# domain: not is_integer(x2) or all(x2 >= 0)
def power(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.power(_extended(x1), _extended(x2))


# api: tf.keras.ops.float_power, tf.keras.ops.numpy.float_power, tf.experimental.numpy.float_power
# example: x1=float32([[1.5, 2, 3], [4, 0.5, 6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([2, -3, 5]), x2=int32([3, 2, 0])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def float_power(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.power(_floats(x1), _floats(x2))


# api: tf.keras.ops.arctan2, tf.keras.ops.numpy.arctan2, tf.experimental.numpy.arctan2
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# domain: not is_complex(x1)
def arctan2(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.arctan2(_floats(x1), _floats(x2))


# api: tf.keras.ops.hypot, tf.keras.ops.numpy.hypot, tf.experimental.numpy.hypot
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# domain: not is_complex(x1)
def hypot(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.hypot(_floats(x1), _floats(x2))


# api: tf.keras.ops.logaddexp, tf.keras.ops.numpy.logaddexp, tf.experimental.numpy.logaddexp
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# domain: not is_complex(x1)
def logaddexp(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.logaddexp(_floats(x1), _floats(x2))


# api: tf.keras.ops.logaddexp2, tf.keras.ops.numpy.logaddexp2, tf.experimental.numpy.logaddexp2
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# domain: not is_complex(x1)
def logaddexp2(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.logaddexp2(_floats(x1), _floats(x2))


# api: tf.keras.ops.copysign, tf.keras.ops.numpy.copysign
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# domain: not is_complex(x1)
def copysign(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.copysign(_floats(x1), _floats(x2))


# api: tf.keras.ops.heaviside, tf.keras.ops.numpy.heaviside, tf.experimental.numpy.heaviside
# example: x1=float32([-1.5, 0, 2]), x2=float32(0.5)
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def heaviside(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.heaviside(_floats(x1), _floats(x2))


# api: tf.keras.ops.nextafter, tf.keras.ops.numpy.nextafter, tf.experimental.numpy.nextafter
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# domain: x1.dtype == x2.dtype
# why: the step depends on the dtype, and NumPy has none for bfloat16 or an integer
# domain: x1.dtype in ['float16', 'float32', 'float64']
def nextafter(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.nextafter(x1, x2)


# api: tf.keras.ops.ldexp, tf.keras.ops.numpy.ldexp
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=int32([2, 3, -4])
# domain: is_integer(x2) and not is_complex(x1)
def ldexp(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.ldexp(_floats(x1), np.clip(_floats(x2), -5000, 5000).astype(np.int32))


# api: tf.keras.ops.maximum, tf.keras.ops.numpy.maximum, tf.experimental.numpy.maximum
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def maximum(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.maximum(x1, x2)


# api: tf.keras.ops.minimum, tf.keras.ops.numpy.minimum, tf.experimental.numpy.minimum
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def minimum(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.minimum(x1, x2)


# api: tf.keras.ops.fmax, tf.keras.ops.numpy.fmax
# example: x1=float32([[1.5, nan, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def fmax(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.fmax(x1, x2)


# api: tf.keras.ops.fmin, tf.keras.ops.numpy.fmin
# example: x1=float32([[1.5, nan, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def fmin(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.fmin(x1, x2)


# api: tf.keras.ops.clip, tf.keras.ops.numpy.clip, tf.experimental.numpy.clip(a, a_min, a_max)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), x_min=float32(-1), x_max=float32(2)
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), x_min=int32([-1, 0, 1]), x_max=int32([2, 3, 4])
# domain: x.dtype == x_min.dtype and x.dtype == x_max.dtype and not is_complex(x)
# why: bounds that cross enclose no interval
# domain: all(x_min <= x_max)
def clip(x: np.ndarray, x_min: np.ndarray, x_max: np.ndarray) -> np.ndarray:
    return np.minimum(np.maximum(x, x_min), x_max)
