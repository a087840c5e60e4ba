"""Sparse tensors, given by their indices, values and shape; and sets, built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf


# mirror: torch
def to_sparse(input: tf.Tensor) -> tf.Tensor:
    return tf.identity(input)
