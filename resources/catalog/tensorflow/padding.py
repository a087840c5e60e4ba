"""Padding, and moves between space, depth and batch, built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf


# mirror: torch
def channel_shuffle(input: tf.Tensor, groups: int) -> tf.Tensor:
    return tf.gather(input, tf.reshape(tf.transpose(tf.reshape(tf.range(input.shape[1]), [groups, -1])), [-1]), axis=1)
