"""Integer division, remainders and bitwise operations: PyTorch APIs built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf

from ._shared import _inexact, _numeric


def _gcd(a: tf.Tensor, b: tf.Tensor) -> tf.Tensor:
    """Euclid's algorithm, in int64. The sign is dropped last, since the smallest integer has no negative."""
    a, b = tf.cast(a, tf.int64), tf.cast(b, tf.int64)
    a, b = a + tf.zeros_like(b), b + tf.zeros_like(a)
    while tf.reduce_any(b != 0):
        # A divisor of -1 leaves no remainder, and would trap on the smallest integer.
        divisor = tf.where((b == 0) | (b == -1), tf.ones_like(b), b)
        a, b = tf.where(b == 0, a, b), tf.truncatemod(a, divisor)
    return tf.abs(a)


# api: torch.bitwise_not, torch.Tensor.bitwise_not(self), torch.Tensor.bitwise_not_(self)
# example: input=int32([3, -2, 0, 7])
def invert(input: tf.Tensor) -> tf.Tensor:
    return tf.logical_not(input) if input.dtype == tf.bool else tf.bitwise.invert(input)


# api: torch.bitwise_and, torch.Tensor.bitwise_and(self), torch.Tensor.bitwise_and_(self)
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
def bitwise_and(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.bitwise.bitwise_and(_numeric(input), _numeric(other))


# api: torch.bitwise_or, torch.Tensor.bitwise_or(self), torch.Tensor.bitwise_or_(self)
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
def bitwise_or(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.bitwise.bitwise_or(_numeric(input), _numeric(other))


# api: torch.bitwise_xor, torch.Tensor.bitwise_xor(self), torch.Tensor.bitwise_xor_(self)
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
def bitwise_xor(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.bitwise.bitwise_xor(_numeric(input), _numeric(other))


# api: torch.bitwise_left_shift, torch.Tensor.bitwise_left_shift(self), torch.Tensor.bitwise_left_shift_(self)
# example: input=int32([[7, -8, 300], [-41, 0, 6]]), other=int32([2, 0, 5])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
# why: TensorFlow leaves a shift that is negative or beyond the width to the implementation
# domain: all(other >= 0) and all(other < input.bits)
def left_shift(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.bitwise.left_shift(input, other)


# api: torch.bitwise_right_shift, torch.Tensor.bitwise_right_shift(self), torch.Tensor.bitwise_right_shift_(self)
# example: input=int32([[7, -8, 300], [-41, 0, 6]]), other=int32([2, 0, 5])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
# why: TensorFlow leaves a shift that is negative or beyond the width to the implementation
# domain: all(other >= 0) and all(other < input.bits)
def right_shift(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.bitwise.right_shift(input, other)


# api: torch.remainder, torch.Tensor.remainder(self), torch.Tensor.remainder_(self)
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# why: integer division by zero is undefined
# domain: is_floating(input) or is_floating(other) or all(other != 0)
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
def remainder(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.floormod(input, other)


# api: torch.fmod, torch.Tensor.fmod(self), torch.Tensor.fmod_(self)
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# why: integer division by zero is undefined
# domain: is_floating(input) or is_floating(other) or all(other != 0)
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
def fmod(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.truncatemod(input, other)


# api: torch.floor_divide, torch.Tensor.floor_divide(self), torch.Tensor.floor_divide_(self)
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# why: integer division by zero is undefined
# domain: is_floating(input) or is_floating(other) or all(other != 0)
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
# why: TensorFlow floors the rounded quotient of floats, and PyTorch the exact one
# domain: is_integer(input)
def floor_divide(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.floordiv(input, other)


# api: torch.div, torch.Tensor.div(self), torch.Tensor.div_(self), torch.divide, torch.Tensor.divide(self),
#   torch.Tensor.divide_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4]), rounding_mode='floor'
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4]), rounding_mode='trunc'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3]), rounding_mode='floor'
# why: integer division by zero is undefined
# domain: rounding_mode is None or is_floating(input) or is_floating(other) or all(other != 0)
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
# why: TensorFlow floors the rounded quotient of floats, and PyTorch the exact one
# domain: rounding_mode is None or is_integer(input)
def div(input: tf.Tensor, other: tf.Tensor, rounding_mode: str | None = None) -> tf.Tensor:
    if rounding_mode is None:
        return tf.math.truediv(_inexact(input), _inexact(other))
    return {"floor": tf.math.floordiv, "trunc": tf.truncatediv}[rounding_mode](input, other)


# api: torch.gcd, torch.Tensor.gcd(self), torch.Tensor.gcd_(self)
# example: input=int32([[12, -18, 7], [0, 45, -6]]), other=int32([8, 27, -21])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype and is_integer(input)
def gcd(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.cast(_gcd(input, other), input.dtype)


# api: torch.lcm, torch.Tensor.lcm(self), torch.Tensor.lcm_(self)
# example: input=int32([[12, -18, 7], [0, 45, -6]]), other=int32([8, 27, -21])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype and is_integer(input)
def lcm(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    divisor = _gcd(input, other)
    divisor = tf.where(divisor == 0, tf.ones_like(divisor), divisor)
    multiple = tf.cast(input, tf.int64) // divisor * tf.cast(other, tf.int64)
    # Overflow is not documented. This wraps as C does, which takes the magnitude in at least 32 bits.
    return tf.cast(tf.abs(multiple if input.dtype.size == 8 else tf.cast(multiple, tf.int32)), input.dtype)
