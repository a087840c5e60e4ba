"""Element-wise functions of one tensor, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np
import scipy.special

from ._shared import _double, _extended, _inexact, _quotient


# api: tf.math.abs, tf.abs, tf.raw_ops.Abs
# api: torch.abs(input), torch.Tensor.abs(self), torch.Tensor.abs_(self), torch.absolute(input),
#   torch.Tensor.absolute(self), torch.Tensor.absolute_(self)
# api: tf.keras.ops.abs, tf.keras.ops.numpy.abs, tf.experimental.numpy.abs, tf.keras.ops.absolute,
#   tf.keras.ops.numpy.absolute, tf.experimental.numpy.absolute
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=int32([3, -2, 0, 7])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def absolute(x: np.ndarray) -> np.ndarray:
    return np.abs(_extended(x))


# api: tf.math.negative, tf.negative, tf.raw_ops.Neg
# api: torch.neg(input), torch.Tensor.neg(self), torch.Tensor.neg_(self), torch.negative(input),
#   torch.Tensor.negative(self), torch.Tensor.negative_(self)
# api: tf.keras.ops.negative, tf.keras.ops.numpy.negative, tf.experimental.numpy.negative
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=int32([3, -2, 0, 7])
def negative(x: np.ndarray) -> np.ndarray:
    return np.negative(x)


# api: tf.math.sign, tf.sign, tf.raw_ops.Sign
# api: torch.sgn(input), torch.Tensor.sgn(self), torch.Tensor.sgn_(self), torch.sign(input), torch.Tensor.sign(self),
#   torch.Tensor.sign_(self)
# api: tf.keras.ops.sign, tf.keras.ops.numpy.sign, tf.experimental.numpy.sign
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=int32([3, -2, 0, 7])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def sign(x: np.ndarray) -> np.ndarray:
    if x.dtype.kind == "c":
        return np.where(x == 0, 0, _extended(x) / np.abs(_extended(x)))
    return x if x.dtype.kind == "b" else np.sign(x)


# api: tf.math.square, tf.square, tf.raw_ops.Square
# api: torch.square(input), torch.Tensor.square(self), torch.Tensor.square_(self)
# api: tf.keras.ops.square, tf.keras.ops.numpy.square, tf.experimental.numpy.square
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=int32([3, -2, 0, 7])
def square(x: np.ndarray) -> np.ndarray:
    return _extended(x) * _extended(x)


# api: tf.math.sqrt, tf.sqrt, tf.raw_ops.Sqrt
# api: torch.sqrt(input), torch.Tensor.sqrt(self), torch.Tensor.sqrt_(self)
# api: tf.keras.ops.sqrt, tf.keras.ops.numpy.sqrt, tf.experimental.numpy.sqrt
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def sqrt(x: np.ndarray) -> np.ndarray:
    return np.sqrt(_double(x))


# api: tf.math.rsqrt, tf.raw_ops.Rsqrt
# api: torch.rsqrt(input), torch.Tensor.rsqrt(self), torch.Tensor.rsqrt_(self)
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
def rsqrt(x: np.ndarray) -> np.ndarray:
    return 1 / np.sqrt(_double(x))


# api: tf.math.reciprocal, tf.raw_ops.Reciprocal, tf.raw_ops.Inv
# api: torch.reciprocal(input), torch.Tensor.reciprocal(self), torch.Tensor.reciprocal_(self)
# api: tf.keras.ops.reciprocal, tf.keras.ops.numpy.reciprocal
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def reciprocal(x: np.ndarray) -> np.ndarray:
    return _quotient(np.ones(()), _inexact(x))


# api: tf.math.exp, tf.keras.activations.exponential, tf.exp, tf.raw_ops.Exp
# api: torch.exp(input), torch.Tensor.exp(self), torch.Tensor.exp_(self)
# api: tf.keras.ops.exp, tf.keras.ops.numpy.exp, tf.experimental.numpy.exp
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def exp(x: np.ndarray) -> np.ndarray:
    return np.exp(_double(x))


# api: tf.math.expm1, tf.raw_ops.Expm1
# api: torch.expm1(input), torch.Tensor.expm1(self), torch.Tensor.expm1_(self), torch.special.expm1(input)
# api: tf.keras.ops.expm1, tf.keras.ops.numpy.expm1, tf.experimental.numpy.expm1
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def expm1(x: np.ndarray) -> np.ndarray:
    return scipy.special.expm1(_double(x))


# api: tf.math.log, tf.raw_ops.Log
# api: torch.log(input), torch.Tensor.log(self), torch.Tensor.log_(self)
# api: tf.keras.ops.log, tf.keras.ops.numpy.log, tf.experimental.numpy.log
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def log(x: np.ndarray) -> np.ndarray:
    return np.log(_double(x))


# api: tf.math.log1p, tf.raw_ops.Log1p
# api: torch.log1p(input), torch.Tensor.log1p(self), torch.Tensor.log1p_(self), torch.special.log1p(input)
# api: tf.keras.ops.log1p, tf.keras.ops.numpy.log1p, tf.experimental.numpy.log1p
# example: x=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def log1p(x: np.ndarray) -> np.ndarray:
    return scipy.special.log1p(_double(x))


# api: tf.math.floor, tf.floor, tf.raw_ops.Floor
# api: torch.floor(input), torch.Tensor.floor(self), torch.Tensor.floor_(self)
# api: tf.keras.ops.floor, tf.keras.ops.numpy.floor, tf.experimental.numpy.floor
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def floor(x: np.ndarray) -> np.ndarray:
    return np.floor(x) if x.dtype.kind == "f" else x


# api: tf.math.ceil, tf.raw_ops.Ceil
# api: torch.ceil(input), torch.Tensor.ceil(self), torch.Tensor.ceil_(self)
# api: tf.keras.ops.ceil, tf.keras.ops.numpy.ceil, tf.experimental.numpy.ceil
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def ceil(x: np.ndarray) -> np.ndarray:
    return np.ceil(x) if x.dtype.kind == "f" else x


# api: tf.math.round, tf.round, tf.math.rint, tf.raw_ops.Round, tf.raw_ops.Rint
# api: torch.round(input), torch.Tensor.round(self), torch.Tensor.round_(self), torch.special.round(input)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# why: the docs warn that scaling by a power of ten is inexact and overflows
# domain: decimals is None or abs(decimals) <= 15
def round_to_even(x: np.ndarray, decimals: int = 0) -> np.ndarray:
    return (np.round(_extended(x), decimals) if decimals else np.rint(x)) if x.dtype.kind == "f" else x


# api: torch.trunc, torch.Tensor.trunc(self), torch.Tensor.trunc_(self), torch.fix, torch.Tensor.fix(self),
#   torch.Tensor.fix_(self)
# api: tf.keras.ops.trunc(x), tf.keras.ops.numpy.trunc(x), tf.experimental.numpy.fix(x)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def trunc(input: np.ndarray) -> np.ndarray:
    return np.trunc(input) if input.dtype.kind == "f" else input


# api: tf.math.conj, tf.raw_ops.Conj(input)
# api: torch.conj(input), torch.Tensor.conj(self), torch.conj_physical(input), torch.Tensor.conj_physical(self),
#   torch.Tensor.conj_physical_(self)
# api: tf.keras.ops.conj, tf.keras.ops.numpy.conj, tf.experimental.numpy.conj, tf.keras.ops.conjugate,
#   tf.keras.ops.numpy.conjugate, tf.experimental.numpy.conjugate
# example: x=complex64([0.5+2j, -1.5-0.25j])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def conjugate(x: np.ndarray) -> np.ndarray:
    return np.conj(x) if x.dtype.kind == "c" else x


# api: tf.math.angle(input), tf.raw_ops.Angle(input)
# api: torch.angle(input), torch.Tensor.angle(self)
# example: x=complex64([0.5+2j, -1.5-0.25j])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex128([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), Tout=float64
def angle(x: np.ndarray, Tout: np.dtype | None = None) -> np.ndarray:
    return np.angle(_double(x)) if x.dtype.kind == "c" else np.where(np.isnan(x), np.nan, np.pi * (x < 0))
