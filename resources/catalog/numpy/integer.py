"""Integer division, remainders and bitwise operations, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np

from ._shared import _extended, _promoted, _quotient, _true_operands


def _truncated_quotient(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """A float quotient is rounded to its dtype first: the definition is trunc(a / b)."""
    return np.trunc(a / b) if a.dtype.kind == "f" else (a - np.fmod(a, b)) // b


def _floored_quotient(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Python's `//`, which floors the exact quotient."""
    return np.floor_divide(_extended(a), _extended(b))


def _magnitudes(x: np.ndarray) -> np.ndarray:
    """As uint64, which also holds the magnitude of the smallest int64."""
    return np.abs(x.astype(np.int64)).astype(np.uint64)


# api: tf.bitwise.invert, tf.raw_ops.Invert
# api: torch.bitwise_not(input), torch.Tensor.bitwise_not(self), torch.Tensor.bitwise_not_(self)
# api: tf.keras.ops.bitwise_not, tf.keras.ops.numpy.bitwise_not, tf.experimental.numpy.bitwise_not,
#   tf.keras.ops.bitwise_invert, tf.keras.ops.numpy.bitwise_invert
# example: x=int32([3, -2, 0, 7])
def invert(x: np.ndarray) -> np.ndarray:
    return np.invert(x)


# api: tf.bitwise.bitwise_and, tf.raw_ops.BitwiseAnd
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def tf_bitwise_and(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.bitwise_and(x, y)


# api: torch.bitwise_and, torch.Tensor.bitwise_and(self), torch.Tensor.bitwise_and_(self)
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def torch_bitwise_and(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.bitwise_and(*_promoted(input, other))


# api: tf.bitwise.bitwise_or, tf.raw_ops.BitwiseOr
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def tf_bitwise_or(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.bitwise_or(x, y)


# api: torch.bitwise_or, torch.Tensor.bitwise_or(self), torch.Tensor.bitwise_or_(self)
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def torch_bitwise_or(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.bitwise_or(*_promoted(input, other))


# api: tf.bitwise.bitwise_xor, tf.raw_ops.BitwiseXor
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def tf_bitwise_xor(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.bitwise_xor(x, y)


# api: torch.bitwise_xor, torch.Tensor.bitwise_xor(self), torch.Tensor.bitwise_xor_(self)
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def torch_bitwise_xor(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.bitwise_xor(*_promoted(input, other))


# api: tf.bitwise.left_shift, tf.raw_ops.LeftShift
# example: x=int32([[7, -8, 300], [-41, 0, 6]]), y=int32([2, 0, 5])
# domain: x.dtype == y.dtype
# why: the docs leave a shift that is negative or beyond the width to the implementation
# domain: all(y >= 0) and all(y < x.bits)
def left_shift(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.left_shift(x, y)


# api: torch.bitwise_left_shift, torch.Tensor.bitwise_left_shift(self), torch.Tensor.bitwise_left_shift_(self)
# example: input=int32([[7, -8, 300], [-41, 0, 6]]), other=int32([2, 0, 5])
# why: the docs give a negative shift no meaning
# domain: all(other >= 0)
def torch_left_shift(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.left_shift(*_promoted(input, other))


# api: tf.bitwise.right_shift, tf.raw_ops.RightShift
# example: x=int32([[7, -8, 300], [-41, 0, 6]]), y=int32([2, 0, 5])
# domain: x.dtype == y.dtype
# why: the docs leave a shift that is negative or beyond the width to the implementation
# domain: all(y >= 0) and all(y < x.bits)
def right_shift(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.right_shift(x, y)


# api: torch.bitwise_right_shift, torch.Tensor.bitwise_right_shift(self), torch.Tensor.bitwise_right_shift_(self)
# example: input=int32([[7, -8, 300], [-41, 0, 6]]), other=int32([2, 0, 5])
# why: the docs give a negative shift no meaning
# domain: all(other >= 0)
def torch_right_shift(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.right_shift(*_promoted(input, other))


# api: tf.math.floordiv, tf.raw_ops.FloorDiv
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# domain: x.dtype == y.dtype
# why: integer division by zero is undefined
# domain: not is_integer(y) or all(y != 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the quotient to it
# domain: x.dtype != 'bfloat16'
def floordiv(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.floor(x / y) if x.dtype.kind == "f" else x // y


# api: tf.math.floormod, tf.math.mod, tf.raw_ops.FloorMod
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# domain: x.dtype == y.dtype
# why: integer division by zero is undefined
# domain: not is_integer(y) or all(y != 0)
def floormod(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.mod(_extended(x), _extended(y))


# api: tf.truncatediv, tf.raw_ops.TruncateDiv
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# domain: x.dtype == y.dtype
# why: integer division by zero is undefined
# domain: not is_integer(y) or all(y != 0)
# why: a complex number has no rounding towards zero
# domain: not is_complex(x)
# why: NumPy gets bfloat16 as float32, so it cannot round the quotient to it
# domain: x.dtype != 'bfloat16'
def truncatediv(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return _truncated_quotient(x, y)


# api: tf.truncatemod, tf.raw_ops.TruncateMod
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# domain: x.dtype == y.dtype
# why: integer division by zero is undefined
# domain: not is_integer(y) or all(y != 0)
def truncatemod(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.fmod(_extended(x), _extended(y))


# api: torch.remainder, torch.Tensor.remainder(self), torch.Tensor.remainder_(self)
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# why: integer division by zero is undefined
# domain: is_floating(input) or is_floating(other) or all(other != 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: input.dtype == other.dtype or (input.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def remainder(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    a, b = _promoted(input, other)
    return np.mod(_extended(a), _extended(b))


# api: torch.fmod, torch.Tensor.fmod(self), torch.Tensor.fmod_(self)
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# why: integer division by zero is undefined
# domain: is_floating(input) or is_floating(other) or all(other != 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: input.dtype == other.dtype or (input.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def fmod(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    a, b = _promoted(input, other)
    return np.fmod(_extended(a), _extended(b))


# api: torch.floor_divide, torch.Tensor.floor_divide(self), torch.Tensor.floor_divide_(self)
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# why: integer division by zero is undefined
# domain: is_floating(input) or is_floating(other) or all(other != 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: input.dtype == other.dtype or (input.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def floor_divide(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return _floored_quotient(*_promoted(input, other))


# api: torch.div, torch.Tensor.div(self), torch.Tensor.div_(self), torch.divide, torch.Tensor.divide(self),
#   torch.Tensor.divide_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4]), rounding_mode='floor'
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4]), rounding_mode='trunc'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3]), rounding_mode='floor'
# why: integer division by zero is undefined
# domain: rounding_mode is None or is_floating(input) or is_floating(other) or all(other != 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: rounding_mode is None or input.dtype == other.dtype or (input.dtype != 'bfloat16' and other.dtype !=
#   'bfloat16')
# why: NumPy gets bfloat16 as float32, so it cannot round the quotient to it
# domain: rounding_mode is None or rounding_mode == 'floor' or input.dtype != 'bfloat16'
def div(input: np.ndarray, other: np.ndarray, rounding_mode: str | None = None) -> np.ndarray:
    if rounding_mode is None:
        return _quotient(*_true_operands(input, other))
    quotient = {"floor": _floored_quotient, "trunc": _truncated_quotient}[rounding_mode]
    return quotient(*_promoted(input, other))


# api: torch.gcd, torch.Tensor.gcd(self), torch.Tensor.gcd_(self)
# example: input=int32([[12, -18, 7], [0, 45, -6]]), other=int32([8, 27, -21])
def gcd(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    a, b = _promoted(input, other)
    return np.gcd(_magnitudes(a), _magnitudes(b)).astype(a.dtype)


# api: torch.lcm, torch.Tensor.lcm(self), torch.Tensor.lcm_(self)
# example: input=int32([[12, -18, 7], [0, 45, -6]]), other=int32([8, 27, -21])
def lcm(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    a, b = _promoted(input, other)
    # Overflow is not documented. This wraps as C does, which takes the magnitude in at least 32 bits.
    multiple = np.lcm(_magnitudes(a), _magnitudes(b)).astype(np.promote_types(a.dtype, np.int32))
    return np.abs(multiple).astype(a.dtype)
