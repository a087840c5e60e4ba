"""Trigonometric and hyperbolic functions: PyTorch APIs built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf

from ._shared import _inexact


# api: torch.sin, torch.Tensor.sin(self), torch.Tensor.sin_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def sin(input: tf.Tensor) -> tf.Tensor:
    return tf.math.sin(_inexact(input))


# api: torch.cos, torch.Tensor.cos(self), torch.Tensor.cos_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def cos(input: tf.Tensor) -> tf.Tensor:
    return tf.math.cos(_inexact(input))


# api: torch.tan, torch.Tensor.tan(self), torch.Tensor.tan_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def tan(input: tf.Tensor) -> tf.Tensor:
    return tf.math.tan(_inexact(input))


# api: torch.sinh, torch.Tensor.sinh(self), torch.Tensor.sinh_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def sinh(input: tf.Tensor) -> tf.Tensor:
    return tf.math.sinh(_inexact(input))


# api: torch.cosh, torch.Tensor.cosh(self), torch.Tensor.cosh_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def cosh(input: tf.Tensor) -> tf.Tensor:
    return tf.math.cosh(_inexact(input))


# api: torch.tanh, torch.nn.functional.tanh, torch.Tensor.tanh(self), torch.Tensor.tanh_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def tanh(input: tf.Tensor) -> tf.Tensor:
    return tf.math.tanh(_inexact(input))


# api: torch.asin, torch.Tensor.asin(self), torch.Tensor.asin_(self), torch.arcsin, torch.Tensor.arcsin(self),
#   torch.Tensor.arcsin_(self)
# example: input=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def asin(input: tf.Tensor) -> tf.Tensor:
    return tf.math.asin(_inexact(input))


# api: torch.acos, torch.Tensor.acos(self), torch.Tensor.acos_(self), torch.arccos, torch.Tensor.arccos(self),
#   torch.Tensor.arccos_(self)
# example: input=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def acos(input: tf.Tensor) -> tf.Tensor:
    return tf.math.acos(_inexact(input))


# api: torch.atan, torch.Tensor.atan(self), torch.Tensor.atan_(self), torch.arctan, torch.Tensor.arctan(self),
#   torch.Tensor.arctan_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def atan(input: tf.Tensor) -> tf.Tensor:
    return tf.math.atan(_inexact(input))


# api: torch.asinh, torch.Tensor.asinh(self), torch.Tensor.asinh_(self), torch.arcsinh, torch.Tensor.arcsinh(self),
#   torch.Tensor.arcsinh_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def asinh(input: tf.Tensor) -> tf.Tensor:
    return tf.math.asinh(_inexact(input))


# api: torch.acosh, torch.Tensor.acosh(self), torch.Tensor.acosh_(self), torch.arccosh, torch.Tensor.arccosh(self),
#   torch.Tensor.arccosh_(self)
# example: input=float32([[1.5, 2, 3.25], [1.125, 7.5, 20]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def acosh(input: tf.Tensor) -> tf.Tensor:
    return tf.math.acosh(_inexact(input))


# api: torch.atanh, torch.Tensor.atanh(self), torch.Tensor.atanh_(self), torch.arctanh, torch.Tensor.arctanh(self),
#   torch.Tensor.arctanh_(self)
# example: input=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def atanh(input: tf.Tensor) -> tf.Tensor:
    return tf.math.atanh(_inexact(input))
