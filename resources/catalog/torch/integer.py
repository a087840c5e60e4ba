"""Integer division, remainders and bitwise operations: TensorFlow APIs built from PyTorch."""

from __future__ import annotations

import torch


# api: tf.bitwise.invert, tf.raw_ops.Invert
# example: x=int32([3, -2, 0, 7])
def invert(x: torch.Tensor) -> torch.Tensor:
    return torch.bitwise_not(x)


# api: tf.bitwise.bitwise_and, tf.raw_ops.BitwiseAnd
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def bitwise_and(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.bitwise_and(x, y)


# api: tf.bitwise.bitwise_or, tf.raw_ops.BitwiseOr
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def bitwise_or(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.bitwise_or(x, y)


# api: tf.bitwise.bitwise_xor, tf.raw_ops.BitwiseXor
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def bitwise_xor(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.bitwise_xor(x, y)


# api: tf.bitwise.left_shift, tf.raw_ops.LeftShift
# example: x=int32([[7, -8, 300], [-41, 0, 6]]), y=int32([2, 0, 5])
# domain: x.dtype == y.dtype
# why: the docs leave a shift that is negative or beyond the width to the implementation
# domain: all(y >= 0) and all(y < x.bits)
def left_shift(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.bitwise_left_shift(x, y)


# api: tf.bitwise.right_shift, tf.raw_ops.RightShift
# example: x=int32([[7, -8, 300], [-41, 0, 6]]), y=int32([2, 0, 5])
# domain: x.dtype == y.dtype
# why: the docs leave a shift that is negative or beyond the width to the implementation
# domain: all(y >= 0) and all(y < x.bits)
def right_shift(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.bitwise_right_shift(x, y)


# api: tf.math.floordiv, tf.raw_ops.FloorDiv
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# domain: x.dtype == y.dtype
# why: integer division by zero is undefined
# domain: not is_integer(y) or all(y != 0)
def floordiv(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.floor(x / y) if x.is_floating_point() else torch.floor_divide(x, y)


# api: tf.math.floormod, tf.math.mod, tf.raw_ops.FloorMod
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# domain: x.dtype == y.dtype
# why: integer division by zero is undefined
# domain: not is_integer(y) or all(y != 0)
def floormod(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.remainder(x, y)


# api: tf.truncatediv, tf.raw_ops.TruncateDiv
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# domain: x.dtype == y.dtype
# why: integer division by zero is undefined
# domain: not is_integer(y) or all(y != 0)
# why: a complex number has no rounding towards zero
# domain: not is_complex(x)
def truncatediv(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.div(x, y, rounding_mode="trunc")


# api: tf.truncatemod, tf.raw_ops.TruncateMod
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# domain: x.dtype == y.dtype
# why: integer division by zero is undefined
# domain: not is_integer(y) or all(y != 0)
def truncatemod(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.fmod(x, y)
