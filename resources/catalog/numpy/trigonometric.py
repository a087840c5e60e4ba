"""Trigonometric and hyperbolic functions, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np

from ._shared import _double


# api: tf.math.sin, tf.sin, tf.raw_ops.Sin
# api: torch.sin(input), torch.Tensor.sin(self), torch.Tensor.sin_(self)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def sin(x: np.ndarray) -> np.ndarray:
    return np.sin(_double(x))


# api: tf.math.cos, tf.cos, tf.raw_ops.Cos
# api: torch.cos(input), torch.Tensor.cos(self), torch.Tensor.cos_(self)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def cos(x: np.ndarray) -> np.ndarray:
    return np.cos(_double(x))


# api: tf.math.tan, tf.tan, tf.raw_ops.Tan
# api: torch.tan(input), torch.Tensor.tan(self), torch.Tensor.tan_(self)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def tan(x: np.ndarray) -> np.ndarray:
    return np.tan(_double(x))


# api: tf.math.sinh, tf.sinh, tf.raw_ops.Sinh
# api: torch.sinh(input), torch.Tensor.sinh(self), torch.Tensor.sinh_(self)
# api: tf.keras.ops.sinh, tf.keras.ops.numpy.sinh, tf.experimental.numpy.sinh
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def sinh(x: np.ndarray) -> np.ndarray:
    return np.sinh(_double(x))


# api: tf.math.cosh, tf.cosh, tf.raw_ops.Cosh
# api: torch.cosh(input), torch.Tensor.cosh(self), torch.Tensor.cosh_(self)
# api: tf.keras.ops.cosh, tf.keras.ops.numpy.cosh, tf.experimental.numpy.cosh
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def cosh(x: np.ndarray) -> np.ndarray:
    return np.cosh(_double(x))


# api: tf.math.tanh, tf.keras.activations.tanh, tf.tanh, tf.raw_ops.Tanh, tf.nn.tanh
# api: torch.tanh(input), torch.nn.functional.tanh(input), torch.Tensor.tanh(self), torch.Tensor.tanh_(self)
# api: tf.keras.ops.tanh, tf.keras.ops.numpy.tanh, tf.experimental.numpy.tanh
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def tanh(x: np.ndarray) -> np.ndarray:
    return np.tanh(_double(x))


# api: tf.math.asin, tf.asin, tf.raw_ops.Asin
# api: torch.asin(input), torch.Tensor.asin(self), torch.Tensor.asin_(self), torch.arcsin(input),
#   torch.Tensor.arcsin(self), torch.Tensor.arcsin_(self)
# api: tf.keras.ops.arcsin, tf.keras.ops.numpy.arcsin, tf.experimental.numpy.arcsin
# example: x=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def asin(x: np.ndarray) -> np.ndarray:
    return np.arcsin(_double(x))


# api: tf.math.acos, tf.acos, tf.raw_ops.Acos
# api: torch.acos(input), torch.Tensor.acos(self), torch.Tensor.acos_(self), torch.arccos(input),
#   torch.Tensor.arccos(self), torch.Tensor.arccos_(self)
# api: tf.keras.ops.arccos, tf.keras.ops.numpy.arccos, tf.experimental.numpy.arccos
# example: x=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def acos(x: np.ndarray) -> np.ndarray:
    return np.arccos(_double(x))


# api: tf.math.atan, tf.atan, tf.raw_ops.Atan
# api: torch.atan(input), torch.Tensor.atan(self), torch.Tensor.atan_(self), torch.arctan(input),
#   torch.Tensor.arctan(self), torch.Tensor.arctan_(self)
# api: tf.keras.ops.arctan, tf.keras.ops.numpy.arctan, tf.experimental.numpy.arctan
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def atan(x: np.ndarray) -> np.ndarray:
    return np.arctan(_double(x))


# api: tf.math.asinh, tf.asinh, tf.raw_ops.Asinh
# api: torch.asinh(input), torch.Tensor.asinh(self), torch.Tensor.asinh_(self), torch.arcsinh(input),
#   torch.Tensor.arcsinh(self), torch.Tensor.arcsinh_(self)
# api: tf.keras.ops.arcsinh, tf.keras.ops.numpy.arcsinh, tf.experimental.numpy.arcsinh
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def asinh(x: np.ndarray) -> np.ndarray:
    return np.arcsinh(_double(x))


# api: tf.math.acosh, tf.acosh, tf.raw_ops.Acosh
# api: torch.acosh(input), torch.Tensor.acosh(self), torch.Tensor.acosh_(self), torch.arccosh(input),
#   torch.Tensor.arccosh(self), torch.Tensor.arccosh_(self)
# api: tf.keras.ops.arccosh, tf.keras.ops.numpy.arccosh, tf.experimental.numpy.arccosh
# example: x=float32([[1.5, 2, 3.25], [1.125, 7.5, 20]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def acosh(x: np.ndarray) -> np.ndarray:
    return np.arccosh(_double(x))


# api: tf.math.atanh, tf.atanh, tf.raw_ops.Atanh
# api: torch.atanh(input), torch.Tensor.atanh(self), torch.Tensor.atanh_(self), torch.arctanh(input),
#   torch.Tensor.arctanh(self), torch.Tensor.arctanh_(self)
# api: tf.keras.ops.arctanh, tf.keras.ops.numpy.arctanh, tf.experimental.numpy.arctanh
# example: x=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def atanh(x: np.ndarray) -> np.ndarray:
    return np.arctanh(_double(x))
