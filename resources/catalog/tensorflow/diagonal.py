"""Taking and setting diagonals, built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf


# mirror: torch
def diagflat(input: tf.Tensor, offset: int = 0) -> tf.Tensor:
    return tf.linalg.diag(tf.reshape(input, [-1]), k=offset)
