"""Activations and losses: PyTorch APIs built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf

from ._shared import _inexact, _with_axis


# api: torch.sigmoid, torch.nn.functional.sigmoid, torch.Tensor.sigmoid(self), torch.Tensor.sigmoid_(self),
#   torch.special.expit
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=complex64([0.5+2j, -1.5-0.25j])
def sigmoid(input: tf.Tensor) -> tf.Tensor:
    return tf.math.sigmoid(_inexact(input))


# api: torch.nn.functional.logsigmoid
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def log_sigmoid(input: tf.Tensor) -> tf.Tensor:
    return tf.math.log_sigmoid(input)


# api: torch.relu, torch.Tensor.relu(self), torch.Tensor.relu_(self), torch.nn.functional.relu,
#   torch.nn.functional.relu_
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=int32([3, -2, 0, 7])
def relu(input: tf.Tensor) -> tf.Tensor:
    return tf.nn.relu(input)


# api: torch.nn.functional.relu6
# example: input=float32([[1.5, -2, 7], [3, -0.5, 6.25]])
def relu6(input: tf.Tensor) -> tf.Tensor:
    return tf.nn.relu6(input)


# api: torch.nn.functional.selu, torch.selu
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def selu(input: tf.Tensor) -> tf.Tensor:
    return tf.nn.selu(input)


# api: torch.nn.functional.softsign
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def softsign(input: tf.Tensor) -> tf.Tensor:
    return tf.nn.softsign(_inexact(input))


# api: torch.nn.functional.silu
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def silu(input: tf.Tensor) -> tf.Tensor:
    return tf.nn.silu(input)


# api: torch.nn.functional.elu, torch.nn.functional.elu_
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([-1.5, 2, -3]), alpha=0.5
def elu(input: tf.Tensor, alpha: float = 1.0) -> tf.Tensor:
    return tf.where(input > 0, input, tf.nn.elu(input) * tf.cast(tf.constant(alpha, tf.float64), input.dtype))


# api: torch.nn.functional.leaky_relu, torch.nn.functional.leaky_relu_
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([-1.5, 2, -3]), negative_slope=0.5
def leaky_relu(input: tf.Tensor, negative_slope: float = 0.01) -> tf.Tensor:
    return tf.where(input > 0, input, input * tf.cast(tf.constant(negative_slope, tf.float64), input.dtype))


# api: torch.softmax, torch.Tensor.softmax(self), torch.nn.functional.softmax, torch.special.softmax
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=-1
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=1
# why: the docs do not say which axis a missing dim stands for
# domain: dim is not None
def softmax(input: tf.Tensor, dim: int) -> tf.Tensor:
    return tf.reshape(tf.nn.softmax(_with_axis(input), dim), input.shape)


# api: torch.log_softmax, torch.Tensor.log_softmax(self), torch.nn.functional.log_softmax, torch.special.log_softmax
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=-1
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=1
# why: the docs do not say which axis a missing dim stands for
# domain: dim is not None
def log_softmax(input: tf.Tensor, dim: int) -> tf.Tensor:
    return tf.reshape(tf.nn.log_softmax(_with_axis(input), dim), input.shape)
