"""Element-wise functions of one tensor: TensorFlow APIs built from PyTorch."""

from __future__ import annotations

import torch


# api: tf.math.abs, tf.abs, tf.raw_ops.Abs
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=int32([3, -2, 0, 7])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def absolute(x: torch.Tensor) -> torch.Tensor:
    return torch.abs(x)


# api: tf.math.negative, tf.negative, tf.raw_ops.Neg
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=int32([3, -2, 0, 7])
def negative(x: torch.Tensor) -> torch.Tensor:
    return torch.neg(x)


# api: tf.math.sign, tf.sign, tf.raw_ops.Sign
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=int32([3, -2, 0, 7])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def sign(x: torch.Tensor) -> torch.Tensor:
    return torch.sgn(x)


# api: tf.math.square, tf.square, tf.raw_ops.Square
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=int32([3, -2, 0, 7])
def square(x: torch.Tensor) -> torch.Tensor:
    return torch.square(x)


# api: tf.math.sqrt, tf.sqrt, tf.raw_ops.Sqrt
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def sqrt(x: torch.Tensor) -> torch.Tensor:
    return torch.sqrt(x)


# api: tf.math.rsqrt, tf.raw_ops.Rsqrt
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
def rsqrt(x: torch.Tensor) -> torch.Tensor:
    return torch.rsqrt(x)


# api: tf.math.reciprocal, tf.raw_ops.Reciprocal, tf.raw_ops.Inv
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def reciprocal(x: torch.Tensor) -> torch.Tensor:
    return torch.reciprocal(x)


# api: tf.math.exp, tf.keras.activations.exponential, tf.exp, tf.raw_ops.Exp
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def exp(x: torch.Tensor) -> torch.Tensor:
    return torch.exp(x)


# api: tf.math.expm1, tf.raw_ops.Expm1
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def expm1(x: torch.Tensor) -> torch.Tensor:
    return torch.expm1(x)


# api: tf.math.log, tf.raw_ops.Log
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def log(x: torch.Tensor) -> torch.Tensor:
    return torch.log(x)


# api: tf.math.log1p, tf.raw_ops.Log1p
# example: x=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def log1p(x: torch.Tensor) -> torch.Tensor:
    return torch.log1p(x)


# api: tf.math.floor, tf.floor, tf.raw_ops.Floor
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def floor(x: torch.Tensor) -> torch.Tensor:
    return torch.floor(x)


# api: tf.math.ceil, tf.raw_ops.Ceil
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def ceil(x: torch.Tensor) -> torch.Tensor:
    return torch.ceil(x)


# api: tf.math.round, tf.round, tf.math.rint, tf.raw_ops.Round, tf.raw_ops.Rint
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def round_to_even(x: torch.Tensor) -> torch.Tensor:
    return torch.round(x)


# api: tf.math.conj, tf.raw_ops.Conj(input)
# example: x=complex64([0.5+2j, -1.5-0.25j])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def conjugate(x: torch.Tensor) -> torch.Tensor:
    return torch.conj(x)


# api: tf.math.angle(input), tf.raw_ops.Angle(input)
# example: x=complex64([0.5+2j, -1.5-0.25j])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex128([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), Tout=float64
def angle(x: torch.Tensor, Tout: torch.dtype | None = None) -> torch.Tensor:
    return torch.angle(x)
