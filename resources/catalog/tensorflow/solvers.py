"""Further linear systems, inverses and determinants, built from TensorFlow."""

from __future__ import annotations

from typing import Any

import tensorflow as tf


# mirror: torch
def torch_logdet(input: tf.Tensor) -> tf.Tensor:
    sign, size = tf.linalg.slogdet(input)
    return size + tf.math.log(sign)


# mirror: torch
def slogdet(input: tf.Tensor) -> Any:
    return tuple(tf.linalg.slogdet(input))


# mirror: torch
def inv_ex(A: tf.Tensor, check_errors: bool = False) -> Any:
    return tf.linalg.inv(A), tf.zeros(A.shape[:-2], tf.int32)
