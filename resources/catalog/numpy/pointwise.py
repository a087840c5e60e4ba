"""Further element-wise functions: signs, exponents, clamping and complex parts, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _common_dtype, _double, _extended, _inexact, _number, _promoted, _quotient


# api: torch.frac, torch.Tensor.frac(self), torch.Tensor.frac_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def frac(input: np.ndarray) -> np.ndarray:
    return _double(input) - np.trunc(_double(input))


# api: torch.log10, torch.Tensor.log10(self), torch.Tensor.log10_(self)
# api: tf.keras.ops.log10(x), tf.keras.ops.numpy.log10(x), tf.experimental.numpy.log10(x)
# example: input=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]])
def log10(input: np.ndarray) -> np.ndarray:
    return np.log(_extended(_inexact(input))) / np.log(np.longdouble(10))


# api: torch.log2, torch.Tensor.log2(self), torch.Tensor.log2_(self)
# api: tf.keras.ops.log2(x), tf.keras.ops.numpy.log2(x), tf.experimental.numpy.log2(x)
# example: input=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]])
def log2(input: np.ndarray) -> np.ndarray:
    return np.log(_extended(_inexact(input))) / np.log(np.longdouble(2))


# api: torch.exp2, torch.special.exp2
# api: tf.keras.ops.exp2(x), tf.keras.ops.numpy.exp2(x), tf.experimental.numpy.exp2(x)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def exp2(input: np.ndarray) -> np.ndarray:
    return np.exp2(_double(input))


# api: torch.deg2rad, torch.Tensor.deg2rad(self)
# api: tf.keras.ops.deg2rad(x), tf.keras.ops.numpy.deg2rad(x), tf.experimental.numpy.deg2rad(x)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def deg2rad(input: np.ndarray) -> np.ndarray:
    return np.deg2rad(_double(input))


# api: torch.rad2deg, torch.Tensor.rad2deg(self)
# api: tf.keras.ops.rad2deg(x), tf.keras.ops.numpy.rad2deg(x)
# api: tf.experimental.numpy.rad2deg(x)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def rad2deg(input: np.ndarray) -> np.ndarray:
    return np.rad2deg(_double(input))


# api: torch.signbit, torch.Tensor.signbit(self)
# api: tf.keras.ops.signbit(x), tf.keras.ops.numpy.signbit(x), tf.experimental.numpy.signbit(x)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def signbit(input: np.ndarray) -> np.ndarray:
    return np.signbit(_double(input))


# api: torch.isposinf, torch.Tensor.isposinf(self)
# api: tf.keras.ops.isposinf(x), tf.keras.ops.numpy.isposinf(x), tf.experimental.numpy.isposinf(x)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def isposinf(input: np.ndarray) -> np.ndarray:
    return input == np.inf


# api: torch.isreal, torch.Tensor.isreal(self)
# api: tf.keras.ops.isreal(x), tf.keras.ops.numpy.isreal(x), tf.experimental.numpy.isreal(x)
# example: input=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]])
def isreal(input: np.ndarray) -> np.ndarray:
    return input.imag == 0


# api: torch.nan_to_num, torch.Tensor.nan_to_num(self), torch.Tensor.nan_to_num_(self)
# example: input=float32([1.5, nan, inf, -inf])
# example: input=float64([nan, inf, -inf, 2]), nan=0.5, posinf=4.0, neginf=-3.0
def nan_to_num(
    input: np.ndarray, nan: float = 0.0, posinf: float | None = None, neginf: float | None = None
) -> np.ndarray:
    return np.nan_to_num(input, nan=nan, posinf=posinf, neginf=neginf)


# api: torch.frexp, torch.Tensor.frexp(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: no mantissa and exponent give an infinity or NaN
# domain: finite(input)
def frexp(input: np.ndarray) -> Any:
    return np.frexp(_double(input))


# api: torch.ldexp, torch.Tensor.ldexp(self), torch.Tensor.ldexp_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=int32([2, 3, -4])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
def ldexp(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    # Beyond 4096 every double overflows or underflows, while the power of 2 is still finite and not zero.
    exponent = _extended(_inexact(other))
    if other.dtype.kind != "c":
        exponent = np.where(np.isinf(exponent), exponent, np.clip(exponent, -4096, 4096))
    return _extended(_inexact(input)) * np.longdouble(2) ** exponent


# api: torch.copysign, torch.Tensor.copysign(self), torch.Tensor.copysign_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
def copysign(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.copysign(_double(input), _double(other))


# api: torch.nextafter, torch.Tensor.nextafter(self), torch.Tensor.nextafter_(self), tf.math.nextafter(x1, x2),
#   tf.raw_ops.NextAfter(x1, x2)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# why: NumPy gets bfloat16 as float32, which has other neighbours
# domain: input.dtype != 'bfloat16' and other.dtype != 'bfloat16'
def nextafter(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.nextafter(*_promoted(input, other))


# api: torch.heaviside, torch.Tensor.heaviside(self)
# example: input=float32([[1.5, 0, -3], [0, 0.5, -6]]), values=float32([2, -0.75, 3])
def heaviside(input: np.ndarray, values: np.ndarray) -> np.ndarray:
    return np.where(input == 0, values, input > 0)


# api: torch.fmax, torch.Tensor.fmax(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=float32([nan, 1, nan]), other=float32([2, nan, nan])
def fmax(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.fmax(*_promoted(input, other))


# api: torch.fmin, torch.Tensor.fmin(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=float32([nan, 1, nan]), other=float32([2, nan, nan])
def fmin(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.fmin(*_promoted(input, other))


def _bound(x: np.ndarray, bound: Any) -> tuple[np.ndarray, np.ndarray]:
    """Both in one dtype. A plain integer keeps its value, even if the dtype of `x` cannot hold it."""
    if isinstance(bound, int) and x.dtype.kind in "iu":
        return x, np.asarray(min(max(bound, np.iinfo(x.dtype).min), np.iinfo(x.dtype).max), x.dtype)
    return _promoted(x, np.asarray(bound))


# api: torch.clamp, torch.Tensor.clamp(self), torch.Tensor.clamp_(self), torch.clip, torch.Tensor.clip(self),
#   torch.Tensor.clip_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), min=-1, max=2
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), min=0.25
# example: input=int32([[1, -2, 5], [3, 4, -7]]), max=3
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), min=float32([-1, 0, 1]), max=float32([2, 3, 4])
# why: an unsigned result cannot be below a negative bound
# domain: not is_unsigned(input) or max is None or not any(max < 0)
def clamp(input: np.ndarray, min: np.ndarray | float | None = None, max: np.ndarray | int | None = None) -> Any:
    raised = input if min is None else np.maximum(*_bound(input, min))
    return raised if max is None else np.minimum(*_bound(raised, max))


# api: tf.raw_ops.ClipByValue
# example: t=float32([[1.5, -2, 3], [4, 0.5, -6]]), clip_value_min=float32(-1), clip_value_max=float32(2)
# example: t=int32([2, 3, -4]), clip_value_min=int32([-1, 0, 1]), clip_value_max=int32([2, 3, 4])
# why: the bounds must be in order, and complex numbers have none
# domain: all(clip_value_min <= clip_value_max) and not is_complex(t)
def raw_clip_by_value(t: np.ndarray, clip_value_min: np.ndarray, clip_value_max: np.ndarray) -> np.ndarray:
    return np.minimum(np.maximum(t, clip_value_min), clip_value_max)


# api: torch.float_power, torch.Tensor.float_power(self), torch.Tensor.float_power_(self)
# example: input=float64([[1.5, 2, 3], [4, 0.5, 6]]), exponent=float32([2, -0.75, 3])
# example: input=float64([1.5, -2, 3]), exponent=2
def float_power(input: np.ndarray, exponent: np.ndarray | int) -> np.ndarray:
    return np.float_power(input, exponent)


# api: torch.logaddexp2, torch.Tensor.logaddexp2(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# why: the docs do not say which branch of the complex logarithm is taken
# domain: not is_complex(input) and not is_complex(other)
def logaddexp2(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    a, b = _promoted(input, other)
    return np.logaddexp2(_double(a), _double(b))


# api: torch.lerp, torch.Tensor.lerp(self), torch.Tensor.lerp_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), end=float32([2, -0.75, 3]), weight=0.25
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), end=float32([2, -0.75, 3]), weight=float32([0.5, 1, -0.25])
# domain: input.dtype == end.dtype
def lerp(input: np.ndarray, end: np.ndarray, weight: np.ndarray | float) -> np.ndarray:
    return _extended(input) + weight * (_extended(end) - _extended(input))


# api: torch.addcmul, torch.Tensor.addcmul(self), torch.Tensor.addcmul_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), tensor1=float32([2, -0.75, 3]), tensor2=float32([1, -3, 2])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), tensor1=int32([2, 3, -4]), tensor2=int32([2, 3, -4]), value=2
def addcmul(input: np.ndarray, tensor1: np.ndarray, tensor2: np.ndarray, value: int = 1) -> np.ndarray:
    pair = np.empty(np.broadcast_shapes(tensor1.shape, tensor2.shape), _common_dtype(tensor1, tensor2))
    base, a, b = (_extended(each.astype(_common_dtype(input, pair))) for each in (input, tensor1, tensor2))
    return base + (a * b if value == 1 else _number(value, a) * (a * b))


# api: torch.polar
# example: abs=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), angle=float32([2, -0.75, 3])
# why: the docs leave an infinite angle undefined
# domain: finite(angle)
def polar(abs: np.ndarray, angle: np.ndarray) -> np.ndarray:
    return _double(abs) * np.exp(1j * _double(angle))


# api: torch.complex, tf.complex, tf.raw_ops.Complex
# example: real=float32([[1.5, -2, 3], [4, 0.5, -6]]), imag=float32([2, -0.75, 3])
# example: real=float64([1.5, -2]), imag=float64([2, -0.75]), Tout=complex128
def complex_of(real: np.ndarray, imag: np.ndarray, Tout: np.dtype | None = None) -> np.ndarray:
    return np.stack(np.broadcast_arrays(_double(real), _double(imag)), -1).copy().view(np.complex128)[..., 0]


# api: torch.real, torch.Tensor.real(self), tf.math.real, tf.raw_ops.Real
# api: tf.keras.ops.real(x), tf.keras.ops.numpy.real(x), tf.experimental.numpy.real(val)
# example: input=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]])
# example: input=complex128([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), Tout=float64
def real_part(input: np.ndarray, Tout: np.dtype | None = None) -> Any:
    return input.real


# api: torch.imag, torch.Tensor.imag(self), tf.math.imag, tf.raw_ops.Imag
# api: tf.keras.ops.imag(x), tf.keras.ops.numpy.imag(x), tf.experimental.numpy.imag(val)
# example: input=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]])
# example: input=complex128([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), Tout=float64
def imaginary_part(input: np.ndarray, Tout: np.dtype | None = None) -> Any:
    return input.imag


# api: tf.raw_ops.ComplexAbs
# example: x=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]])
# example: x=complex128([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), Tout=float64
def complex_abs(x: np.ndarray, Tout: np.dtype | None = None) -> np.ndarray:
    return np.abs(_extended(x))


# api: torch.view_as_real
# example: input=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]])
def view_as_real(input: np.ndarray) -> np.ndarray:
    return np.stack([input.real, input.imag], -1)


# api: torch.view_as_complex
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]])
def view_as_complex(input: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(_double(input)).view(np.complex128)[..., 0]


def _close(a: np.ndarray, b: np.ndarray, rtol: float, atol: float, equal_nan: bool) -> np.ndarray:
    a, b = (_extended(x if x.dtype.kind in "fc" else x.astype(np.longdouble)) for x in (a, b))
    near = np.isfinite(a) & np.isfinite(b) & (np.abs(a - b) <= atol + rtol * np.abs(b))
    return near | (a == b) | (equal_nan & np.isnan(a) & np.isnan(b))


# api: torch.isclose, torch.Tensor.isclose(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([1.5, 0.5, 3])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), other=int32([2, 3, -4]), rtol=0.25, atol=1.0, equal_nan=True
def isclose(
    input: np.ndarray, other: np.ndarray, rtol: float = 1e-05, atol: float = 1e-08, equal_nan: bool = False
) -> np.ndarray:
    return _close(input, other, rtol, atol, equal_nan)


# api: torch.allclose, torch.Tensor.allclose(self)
# example: input=float32([2, -0.75, 3]), other=float32([2, -0.75, 3])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3]), rtol=0.25, atol=4.0,
#   equal_nan=True
def allclose(
    input: np.ndarray, other: np.ndarray, rtol: float = 1e-05, atol: float = 1e-08, equal_nan: bool = False
) -> Any:
    return bool(np.all(_close(input, other, rtol, atol, equal_nan)))


# api: torch.equal, torch.Tensor.equal(self)
# example: input=float32([2, -0.75, 3]), other=float32([2, -0.75, 3])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), other=int32([2, 3, -4])
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: input.dtype == other.dtype or (input.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def all_equal(input: np.ndarray, other: np.ndarray) -> Any:
    return bool(np.array_equal(*_promoted(input, other)))


# api: tf.raw_ops.ApproximateEqual
# example: x=float32([2, -0.75, 3]), y=float32([2, 0.5, 3.25]), tolerance=0.5
# domain: is_floating(x)
def approximate_equal(x: np.ndarray, y: np.ndarray, tolerance: float = 1e-05) -> np.ndarray:
    return np.abs(_extended(x) - _extended(y)) < _number(tolerance, x)


# api: tf.realdiv, tf.raw_ops.RealDiv, tf.raw_ops.Div
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# why: the docs do not say how the quotient of integers is rounded
# domain: x.dtype == y.dtype and (is_floating(x) or is_complex(x))
def real_divide(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return _quotient(x, y)


# api: tf.raw_ops.Mod
# example: x=int32([[1, -2, 5], [3, 4, -7]]), y=int32([2, 3, -4])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# why: integer division by zero is undefined
# domain: not is_integer(y) or all(y != 0)
def c_mod(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.fmod(_extended(x), _extended(y))


# api: tf.math.xdivy, tf.raw_ops.Xdivy
# example: x=float32([[1.5, 0, 3], [0, 0.5, -6]]), y=float32([2, -0.75, 3])
# domain: x.dtype == y.dtype
def xdivy(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.where(x == 0, 0, _quotient(x, y))


# api: tf.math.reciprocal_no_nan
# example: x=float32([2, 0, -0.25])
# why: the docs list only these dtypes
# domain: is_floating(x) or is_complex(x)
def reciprocal_no_nan(x: np.ndarray) -> np.ndarray:
    return np.where(x == 0, 0, _quotient(np.ones_like(x), x))


# api: tf.scalar_mul, tf.math.scalar_mul
# example: scalar=float32(1.5), x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: scalar.dtype == x.dtype
def scalar_mul(scalar: np.ndarray, x: np.ndarray) -> np.ndarray:
    return _extended(scalar) * _extended(x)


# api: tf.math.accumulate_n
# example: inputs=[float32([2, -0.75, 3]), float32([1, -3, 2])]
# example: inputs=[int32([2, 3, -4]), int32([2, 3, -4]), int32([2, 3, -4])], shape=[3]
def accumulate_n(
    inputs: list[np.ndarray], shape: list[int] | None = None, tensor_dtype: np.dtype | None = None
) -> np.ndarray:
    terms = _extended(np.stack(inputs))
    return np.sum(terms, 0, terms.dtype)


# api: tf.math.polyval
# example: coeffs=[float32(2), float32(-1), float32(0.5)], x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: len(coeffs) == 0 or coeffs[0].dtype == x.dtype
def polyval(coeffs: list[np.ndarray], x: np.ndarray) -> np.ndarray:
    if not coeffs:
        return np.zeros_like(x)
    result = _extended(coeffs[0]) + np.zeros(x.shape, bool)
    for each in coeffs[1:]:
        result = result * _extended(x) + _extended(each)
    return result


# api: tf.raw_ops.PopulationCount
# example: x=int32([[1, -2, 5], [3, 4, -7]])
def population_count(x: np.ndarray) -> np.ndarray:
    return np.bitwise_count(x.astype(f"u{x.itemsize}"))
