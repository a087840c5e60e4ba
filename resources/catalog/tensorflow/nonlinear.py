"""Further activations, and the gradients of activations, built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf

from ._shared import _as, _inexact, _with_axis


# mirror: torch
def celu(input: tf.Tensor, alpha: float = 1.0, inplace: bool = False) -> tf.Tensor:
    return tf.where(input > 0, input, alpha * tf.math.expm1(input / alpha))


# mirror: torch
def torch_gelu(input: tf.Tensor, approximate: str = "none") -> tf.Tensor:
    # tf.nn.gelu has its constants in float32.
    if input.dtype == tf.float64 and approximate != "tanh":
        return input / 2 * tf.math.erfc(-input / 2**0.5)
    return tf.nn.gelu(input, approximate == "tanh")


# mirror: torch
def glu(input: tf.Tensor, dim: int = -1) -> tf.Tensor:
    value, gate = tf.split(input, 2, dim)
    return value * tf.sigmoid(gate)


# mirror: torch
def hardshrink(input: tf.Tensor, lambd: float = 0.5) -> tf.Tensor:
    return tf.where(tf.abs(input) <= lambd, tf.zeros_like(input), input)


# mirror: torch
def softshrink(input: tf.Tensor, lambd: float = 0.5) -> tf.Tensor:
    return tf.where(tf.abs(input) <= lambd, tf.zeros_like(input), input - lambd * tf.sign(input))


# mirror: torch
def tanhshrink(input: tf.Tensor) -> tf.Tensor:
    return _inexact(input) - tf.tanh(_inexact(input))


# mirror: torch
def hardsigmoid(input: tf.Tensor, inplace: bool = False) -> tf.Tensor:
    return tf.nn.relu6(input + 3) / 6


# mirror: torch
def hardswish(input: tf.Tensor, inplace: bool = False) -> tf.Tensor:
    return tf.where(input <= -3, tf.zeros_like(input), input * (tf.nn.relu6(input + 3) / 6))


# mirror: torch
# why: TensorFlow does not convert a float bound to an integer dtype
# domain: is_floating(input)
def hardtanh(input: tf.Tensor, min_val: float = -1.0, max_val: float = 1.0, inplace: bool = False) -> tf.Tensor:
    return tf.clip_by_value(input, min_val, max_val)


# mirror: torch
def mish(input: tf.Tensor, inplace: bool = False) -> tf.Tensor:
    return input * tf.tanh(tf.math.softplus(input))


# mirror: torch
def prelu(input: tf.Tensor, weight: tf.Tensor) -> tf.Tensor:
    slope = tf.reshape(weight, [] if weight.shape.num_elements() == 1 else [-1] + [1] * (input.shape.rank - 2))
    return tf.where(input > 0, input, input * slope)


# mirror: torch
def softmin(input: tf.Tensor, dim: int, dtype: tf.DType | None = None) -> tf.Tensor:
    return tf.reshape(tf.nn.softmax(-_with_axis(_as(input, dtype)), dim), input.shape)


# mirror: torch
def torch_softplus(input: tf.Tensor, beta: float = 1, threshold: float = 20) -> tf.Tensor:
    return tf.where(input * beta > threshold, input, tf.math.softplus(input * beta) / beta)


# mirror: torch
# why: TensorFlow does not convert a float bound to an integer dtype
# domain: is_floating(input)
def thresholded(input: tf.Tensor, threshold: float, value: float, inplace: bool = False) -> tf.Tensor:
    return tf.where(input <= threshold, tf.cast(value, input.dtype), input)
