"""Normalizing by batch, layer, group or neighbourhood, built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf


# mirror: torch
# why: TensorFlow does not promote dtypes
# domain: (weight is None or weight.dtype == input.dtype) and (bias is None or bias.dtype == input.dtype)
def layer_norm(
    input: tf.Tensor,
    normalized_shape: list[int],
    weight: tf.Tensor | None = None,
    bias: tf.Tensor | None = None,
    eps: float = 1e-05,
) -> tf.Tensor:
    mean, variance = tf.nn.moments(input, list(range(-len(normalized_shape), 0)), keepdims=True)
    return tf.nn.batch_normalization(input, mean, variance, bias, weight, eps)
