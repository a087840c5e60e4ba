"""Cumulative and segment reductions: PyTorch APIs built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf

from ._shared import _accumulated, _with_axis


# api: torch.cumsum, torch.Tensor.cumsum(self), torch.Tensor.cumsum_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0
# example: input=int32([[1, -2, 5], [3, 4, -7]]), dim=-1
def cumsum(input: tf.Tensor, dim: int) -> tf.Tensor:
    return tf.reshape(tf.math.cumsum(_with_axis(_accumulated(input)), dim), input.shape)


# api: torch.cumprod, torch.Tensor.cumprod(self), torch.Tensor.cumprod_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0
# example: input=int32([[1, -2, 5], [3, 4, -7]]), dim=-1
def cumprod(input: tf.Tensor, dim: int) -> tf.Tensor:
    return tf.reshape(tf.math.cumprod(_with_axis(_accumulated(input)), dim), input.shape)


# api: torch.logcumsumexp, torch.Tensor.logcumsumexp(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1
# why: the docs do not say which branch of the complex logarithm is taken
# domain: not is_complex(input)
def logcumsumexp(input: tf.Tensor, dim: int) -> tf.Tensor:
    return tf.reshape(tf.math.cumulative_logsumexp(_with_axis(input), dim), input.shape)
