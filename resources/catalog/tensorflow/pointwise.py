"""Further element-wise functions: signs, exponents, clamping and complex parts, built from TensorFlow."""

from __future__ import annotations

import math
from typing import Any

import tensorflow as tf

from ._shared import _inexact, _numeric


# mirror: torch
def frac(input: tf.Tensor) -> tf.Tensor:
    return input - tf.sign(input) * tf.floor(tf.abs(input))


# mirror: torch
def log10(input: tf.Tensor) -> tf.Tensor:
    return tf.math.log(_inexact(input)) / math.log(10)


# mirror: torch
def log2(input: tf.Tensor) -> tf.Tensor:
    return tf.math.log(_inexact(input)) / math.log(2)


# mirror: torch
# why: tf.pow goes through a complex logarithm, which spoils infinite parts
# domain: not is_complex(input)
def exp2(input: tf.Tensor) -> tf.Tensor:
    return tf.pow(tf.constant(2, _inexact(input).dtype), _inexact(input))


# mirror: torch
def deg2rad(input: tf.Tensor) -> tf.Tensor:
    return _inexact(input) * (math.pi / 180)


# mirror: torch
def rad2deg(input: tf.Tensor) -> tf.Tensor:
    return _inexact(input) * (180 / math.pi)


# mirror: torch
def isposinf(input: tf.Tensor) -> tf.Tensor:
    return tf.math.is_inf(_inexact(input)) & (_inexact(input) > 0)


# mirror: torch
def isreal(input: tf.Tensor) -> tf.Tensor:
    return tf.math.imag(_inexact(input)) == 0


# mirror: torch
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
def nextafter(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.nextafter(input, other)


# mirror: torch
def heaviside(input: tf.Tensor, values: tf.Tensor) -> tf.Tensor:
    return tf.where(input == tf.zeros_like(input), values, tf.cast(_numeric(input) > 0, input.dtype))


# mirror: torch
# why: TensorFlow neither promotes dtypes nor orders bools
# domain: input.dtype == other.dtype and input.dtype != 'bool'
def fmax(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.where((input != input) | (other > input), other, input)


# mirror: torch
# why: TensorFlow neither promotes dtypes nor orders bools
# domain: input.dtype == other.dtype and input.dtype != 'bool'
def fmin(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.where((input != input) | (other < input), other, input)


# mirror: torch
def lerp(input: tf.Tensor, end: tf.Tensor, weight: tf.Tensor | float) -> tf.Tensor:
    return input + tf.cast(weight, input.dtype) * (end - input)


# mirror: torch
# why: TensorFlow does not promote dtypes, and multiplies few integer ones
# domain: is_floating(input) and input.dtype == tensor1.dtype and input.dtype == tensor2.dtype
def addcmul(input: tf.Tensor, tensor1: tf.Tensor, tensor2: tf.Tensor, value: int = 1) -> tf.Tensor:
    return input + tf.cast(value, input.dtype) * tensor1 * tensor2


# mirror: torch
def polar(abs: tf.Tensor, angle: tf.Tensor) -> tf.Tensor:
    return tf.complex(abs * tf.cos(angle), abs * tf.sin(angle))


# mirror: torch
# why: tf.complex takes only float32 and float64
# domain: real.bits >= 32
def complex_of(real: tf.Tensor, imag: tf.Tensor) -> tf.Tensor:
    return tf.complex(real, imag)


# mirror: torch
def real_part(input: tf.Tensor) -> Any:
    return tf.math.real(input) if input.dtype.is_complex else input


# mirror: torch
def imaginary_part(input: tf.Tensor) -> tf.Tensor:
    return tf.math.imag(input)


# mirror: torch
def view_as_real(input: tf.Tensor) -> tf.Tensor:
    return tf.stack([tf.math.real(input), tf.math.imag(input)], -1)
