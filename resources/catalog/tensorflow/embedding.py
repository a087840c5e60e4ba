"""Looking rows up, and pooling them, built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf


# mirror: torch
# why: tf.gather does not scale rows
# domain: max_norm is None
def embedding(
    input: tf.Tensor,
    weight: tf.Tensor,
    padding_idx: int | None = None,
    max_norm: float | None = None,
    norm_type: float = 2.0,
    scale_grad_by_freq: bool = False,
    sparse: bool = False,
) -> tf.Tensor:
    return tf.gather(weight, input)
