"""Trigonometric and hyperbolic functions: TensorFlow APIs built from PyTorch."""

from __future__ import annotations

import torch


# api: tf.math.sin, tf.sin, tf.raw_ops.Sin
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def sin(x: torch.Tensor) -> torch.Tensor:
    return torch.sin(x)


# api: tf.math.cos, tf.cos, tf.raw_ops.Cos
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def cos(x: torch.Tensor) -> torch.Tensor:
    return torch.cos(x)


# api: tf.math.tan, tf.tan, tf.raw_ops.Tan
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def tan(x: torch.Tensor) -> torch.Tensor:
    return torch.tan(x)


# api: tf.math.sinh, tf.sinh, tf.raw_ops.Sinh
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def sinh(x: torch.Tensor) -> torch.Tensor:
    return torch.sinh(x)


# api: tf.math.cosh, tf.cosh, tf.raw_ops.Cosh
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def cosh(x: torch.Tensor) -> torch.Tensor:
    return torch.cosh(x)


# api: tf.math.tanh, tf.keras.activations.tanh, tf.tanh, tf.raw_ops.Tanh, tf.nn.tanh
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def tanh(x: torch.Tensor) -> torch.Tensor:
    return torch.tanh(x)


# api: tf.math.asin, tf.asin, tf.raw_ops.Asin
# example: x=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def asin(x: torch.Tensor) -> torch.Tensor:
    return torch.asin(x)


# api: tf.math.acos, tf.acos, tf.raw_ops.Acos
# example: x=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def acos(x: torch.Tensor) -> torch.Tensor:
    return torch.acos(x)


# api: tf.math.atan, tf.atan, tf.raw_ops.Atan
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def atan(x: torch.Tensor) -> torch.Tensor:
    return torch.atan(x)


# api: tf.math.asinh, tf.asinh, tf.raw_ops.Asinh
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def asinh(x: torch.Tensor) -> torch.Tensor:
    return torch.asinh(x)


# api: tf.math.acosh, tf.acosh, tf.raw_ops.Acosh
# example: x=float32([[1.5, 2, 3.25], [1.125, 7.5, 20]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def acosh(x: torch.Tensor) -> torch.Tensor:
    return torch.acosh(x)


# api: tf.math.atanh, tf.atanh, tf.raw_ops.Atanh
# example: x=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def atanh(x: torch.Tensor) -> torch.Tensor:
    return torch.atanh(x)
