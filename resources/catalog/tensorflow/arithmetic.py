"""Element-wise arithmetic on several tensors: PyTorch APIs built from TensorFlow."""

from __future__ import annotations

import numpy as np
import tensorflow as tf

from ._shared import _inexact, _numeric


def _scaled(x: tf.Tensor, factor: float) -> tf.Tensor:
    """Leaves `x` alone for a factor of 1, since a complex product would turn its infinities into NaN."""
    return x if factor == 1 else x * tf.cast(np.asarray(factor), x.dtype)


# api: torch.add, torch.Tensor.add(self), torch.Tensor.add_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4]), alpha=2
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
# why: TensorFlow does not add bools
# domain: input.dtype != 'bool'
def add(input: tf.Tensor, other: tf.Tensor, alpha: float = 1) -> tf.Tensor:
    return tf.math.add(input, _scaled(other, alpha))


# api: torch.sub, torch.Tensor.sub(self), torch.subtract, torch.Tensor.subtract(self), torch.Tensor.subtract_(self),
#   torch.Tensor.sub_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4]), alpha=2
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
def subtract(input: tf.Tensor, other: tf.Tensor, alpha: float = 1) -> tf.Tensor:
    return tf.math.subtract(input, _scaled(other, alpha))


# api: torch.mul, torch.Tensor.mul(self), torch.Tensor.mul_(self), torch.multiply, torch.Tensor.multiply(self),
#   torch.Tensor.multiply_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
def multiply(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.multiply(_numeric(input), _numeric(other))


# api: torch.true_divide, torch.Tensor.true_divide(self), torch.Tensor.true_divide_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
def true_divide(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.truediv(_inexact(input), _inexact(other))


# api: torch.pow, torch.Tensor.pow(self), torch.Tensor.pow_(self)
# example: input=float32([[1.5, 2, 3], [4, 0.5, 6]]), exponent=float32([2, -0.75, 3])
# example: input=int32([2, -3, 5]), exponent=int32([3, 2, 0])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == exponent.dtype
# why: an integer result cannot hold a negative power
# domain: not is_integer(exponent) or all(exponent >= 0)
def power(input: tf.Tensor, exponent: tf.Tensor) -> tf.Tensor:
    return tf.math.pow(input, exponent)


# api: torch.maximum, torch.Tensor.maximum(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
def maximum(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.maximum(_numeric(input), _numeric(other))


# api: torch.minimum, torch.Tensor.minimum(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
def minimum(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.minimum(_numeric(input), _numeric(other))


# api: torch.atan2, torch.Tensor.atan2(self), torch.Tensor.atan2_(self), torch.arctan2, torch.Tensor.arctan2(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
def atan2(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.atan2(_inexact(input), _inexact(other))


# api: torch.hypot, torch.Tensor.hypot(self), torch.Tensor.hypot_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
# why: tf.complex takes only these
# domain: input.dtype in ['float32', 'float64']
def hypot(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.abs(tf.complex(input, other))


# api: torch.xlogy, torch.Tensor.xlogy(self), torch.Tensor.xlogy_(self), torch.special.xlogy
# example: input=float32([[1.5, -2, 0], [4, 0.5, -6]]), other=float32([2, 0.75, 3])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
def xlogy(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    a, b = _inexact(input), _inexact(other)
    return tf.where(tf.math.is_nan(b), b, tf.math.xlogy(a, b))


# api: torch.logaddexp, torch.Tensor.logaddexp(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
# why: the docs do not say which branch of the complex logarithm is taken
# domain: not is_complex(input)
def logaddexp(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    shape = tf.broadcast_static_shape(input.shape, other.shape)
    return tf.reduce_logsumexp(tf.stack([tf.broadcast_to(input, shape), tf.broadcast_to(other, shape)]), 0)


# api: torch.addcdiv, torch.Tensor.addcdiv(self), torch.Tensor.addcdiv_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), tensor1=float32([1, -3, 2]), tensor2=float32([2, 0.5, -4])
# example: input=float64([1, -2]), tensor1=float64([3, 5]), tensor2=float64([-2, 4]), value=0.5
# why: TensorFlow does not promote dtypes
# domain: input.dtype == tensor1.dtype and input.dtype == tensor2.dtype
def addcdiv(input: tf.Tensor, tensor1: tf.Tensor, tensor2: tf.Tensor, value: float = 1) -> tf.Tensor:
    return input + tf.cast(tf.constant(value, tf.float64), input.dtype) * tensor1 / tensor2
