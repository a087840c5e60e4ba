"""Element-wise functions of one tensor: PyTorch APIs built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf

from ._shared import _inexact, _numeric


# api: torch.abs, torch.Tensor.abs(self), torch.Tensor.abs_(self), torch.absolute, torch.Tensor.absolute(self),
#   torch.Tensor.absolute_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=int32([3, -2, 0, 7])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def absolute(input: tf.Tensor) -> tf.Tensor:
    return input if input.dtype.is_unsigned else tf.math.abs(input)


# api: torch.neg, torch.Tensor.neg(self), torch.Tensor.neg_(self), torch.negative, torch.Tensor.negative(self),
#   torch.Tensor.negative_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=int32([3, -2, 0, 7])
def negative(input: tf.Tensor) -> tf.Tensor:
    return tf.math.negative(input)


# api: torch.sgn, torch.Tensor.sgn(self), torch.Tensor.sgn_(self), torch.sign, torch.Tensor.sign(self),
#   torch.Tensor.sign_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=int32([3, -2, 0, 7])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def sign(input: tf.Tensor) -> tf.Tensor:
    return tf.math.sign(_numeric(input))


# api: torch.square, torch.Tensor.square(self), torch.Tensor.square_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=int32([3, -2, 0, 7])
def square(input: tf.Tensor) -> tf.Tensor:
    return tf.math.square(_numeric(input))


# api: torch.sqrt, torch.Tensor.sqrt(self), torch.Tensor.sqrt_(self)
# example: input=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def sqrt(input: tf.Tensor) -> tf.Tensor:
    return tf.math.sqrt(_inexact(input))


# api: torch.rsqrt, torch.Tensor.rsqrt(self), torch.Tensor.rsqrt_(self)
# example: input=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
def rsqrt(input: tf.Tensor) -> tf.Tensor:
    return tf.math.rsqrt(_inexact(input))


# api: torch.reciprocal, torch.Tensor.reciprocal(self), torch.Tensor.reciprocal_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def reciprocal(input: tf.Tensor) -> tf.Tensor:
    return tf.math.reciprocal(_inexact(input))


# api: torch.exp, torch.Tensor.exp(self), torch.Tensor.exp_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def exp(input: tf.Tensor) -> tf.Tensor:
    return tf.math.exp(_inexact(input))


# api: torch.expm1, torch.Tensor.expm1(self), torch.Tensor.expm1_(self), torch.special.expm1
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def expm1(input: tf.Tensor) -> tf.Tensor:
    return tf.math.expm1(_inexact(input))


# api: torch.log, torch.Tensor.log(self), torch.Tensor.log_(self)
# example: input=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def log(input: tf.Tensor) -> tf.Tensor:
    return tf.math.log(_inexact(input))


# api: torch.log1p, torch.Tensor.log1p(self), torch.Tensor.log1p_(self), torch.special.log1p
# example: input=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def log1p(input: tf.Tensor) -> tf.Tensor:
    return tf.math.log1p(_inexact(input))


# api: torch.floor, torch.Tensor.floor(self), torch.Tensor.floor_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def floor(input: tf.Tensor) -> tf.Tensor:
    return tf.math.floor(input) if input.dtype.is_floating else input


# api: torch.ceil, torch.Tensor.ceil(self), torch.Tensor.ceil_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def ceil(input: tf.Tensor) -> tf.Tensor:
    return tf.math.ceil(input) if input.dtype.is_floating else input


# api: torch.round, torch.Tensor.round(self), torch.Tensor.round_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def round_to_even(input: tf.Tensor) -> tf.Tensor:
    return tf.math.round(input) if input.dtype.is_floating else input


# api: torch.trunc, torch.Tensor.trunc(self), torch.Tensor.trunc_(self), torch.fix, torch.Tensor.fix(self),
#   torch.Tensor.fix_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def trunc(input: tf.Tensor) -> tf.Tensor:
    return tf.where(input < 0, tf.math.ceil(input), tf.math.floor(input)) if input.dtype.is_floating else input


# api: torch.conj, torch.Tensor.conj(self), torch.conj_physical, torch.Tensor.conj_physical(self),
#   torch.Tensor.conj_physical_(self)
# example: input=complex64([0.5+2j, -1.5-0.25j])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def conjugate(input: tf.Tensor) -> tf.Tensor:
    return tf.math.conj(input) if input.dtype.is_complex else input
