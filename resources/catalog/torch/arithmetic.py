"""Element-wise arithmetic on several tensors: TensorFlow APIs built from PyTorch."""

from __future__ import annotations

import torch

from ._shared import _is_inexact


# api: tf.math.add, tf.add, tf.raw_ops.Add, tf.raw_ops.AddV2
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def add(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.add(x, y)


# api: tf.math.subtract, tf.subtract, tf.raw_ops.Sub
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def subtract(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.sub(x, y)


# api: tf.math.multiply, tf.multiply, tf.raw_ops.Mul
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# example: x=complex64([1+2j, -0.5j]), y=complex64([2-1j, 3+0.5j])
# domain: x.dtype == y.dtype
def multiply(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.mul(x, y)


# api: tf.math.divide, tf.divide, tf.math.truediv, tf.truediv
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# example: x=complex64([1+2j, -0.5j]), y=complex64([2-1j, 3+0.5j])
# domain: x.dtype == y.dtype
def divide(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return x / y if _is_inexact(x) else x.double() / y.double()


# api: tf.math.divide_no_nan, tf.raw_ops.DivNoNan
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, 0, -3])
# domain: x.dtype == y.dtype
def divide_no_nan(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.where(y == 0, 0, x / y if _is_inexact(x) else x.double() / y.double())


# api: tf.math.multiply_no_nan, tf.raw_ops.MulNoNan
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, 0, -3])
# domain: x.dtype == y.dtype
def multiply_no_nan(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.where(y == 0, 0, x * y)


# api: tf.math.squared_difference, tf.raw_ops.SquaredDifference
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def squared_difference(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    difference = x - y
    return difference.conj() * difference


# api: tf.math.pow, tf.pow, tf.raw_ops.Pow
# example: x=float32([[1.5, 2, 3], [4, 0.5, 6]]), y=float32([2, -0.75, 3])
# example: x=int32([2, -3, 5]), y=int32([3, 2, 0])
# domain: x.dtype == y.dtype
# why: an integer result cannot hold a negative power
# domain: not is_integer(y) or all(y >= 0)
def power(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.pow(x, y)


# api: tf.math.maximum, tf.maximum, tf.raw_ops.Maximum
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def maximum(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.maximum(x, y)


# api: tf.math.minimum, tf.minimum, tf.raw_ops.Minimum
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def minimum(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.minimum(x, y)


# api: tf.math.atan2, tf.atan2, tf.raw_ops.Atan2
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]]), x=float32([2, -0.75, 3])
# domain: x.dtype == y.dtype
def atan2(y: torch.Tensor, x: torch.Tensor) -> torch.Tensor:
    return torch.atan2(y, x)


# api: tf.math.xlogy, tf.raw_ops.Xlogy
# example: x=float32([[1.5, -2, 0], [4, 0.5, -6]]), y=float32([2, 0.75, 3])
# domain: x.dtype == y.dtype
def xlogy(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.where(x == 0, 0, torch.xlogy(x, y))


# api: tf.math.xlog1py, tf.raw_ops.Xlog1py
# example: x=float32([[1.5, -2, 0], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# domain: x.dtype == y.dtype
def xlog1py(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.where(x == 0, 0, torch.special.xlog1py(x, y))


# api: tf.math.add_n, tf.add_n, tf.raw_ops.AddN
# example: inputs=[float32([1.5, -2]), float32([3, 0.25]), float32([-4, 1])]
# example: inputs=[int32([[1, -2]]), int32([[3, 4]])]
def add_n(inputs: list[torch.Tensor]) -> torch.Tensor:
    return torch.stack(inputs).sum(0, dtype=inputs[0].dtype)


# api: tf.clip_by_value
# example: t=float32([[1.5, -2, 3], [4, 0.5, -6]]), clip_value_min=float32(-1), clip_value_max=float32(2)
# example: t=int32([[1, -2, 5], [3, 4, -7]]), clip_value_min=int32([-1, 0, 1]), clip_value_max=int32([2, 3, 4])
# domain: t.dtype == clip_value_min.dtype and t.dtype == clip_value_max.dtype
# why: the docs require the lower bound not to exceed the upper
# domain: all(clip_value_min <= clip_value_max)
def clip_by_value(t: torch.Tensor, clip_value_min: torch.Tensor, clip_value_max: torch.Tensor) -> torch.Tensor:
    return torch.clamp(t, clip_value_min, clip_value_max)
