"""Writing, picking and grouping by index or by mask, built from TensorFlow."""

from __future__ import annotations

from typing import Any

import numpy as np
import tensorflow as tf

from ._shared import _truth


# mirror: torch
def take(input: tf.Tensor, index: tf.Tensor) -> tf.Tensor:
    return tf.gather(tf.reshape(input, [-1]), index % max(input.shape.num_elements(), 1))


# mirror: torch
def masked_fill(input: tf.Tensor, mask: tf.Tensor, value: int) -> tf.Tensor:
    return tf.where(mask, tf.cast(np.asarray(value), input.dtype), input)


# mirror: torch
# why: TensorFlow does not promote dtypes
# domain: self.dtype == other.dtype and condition.dtype == 'bool'
def where_self(self: tf.Tensor, condition: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.where(condition, self, other)


# mirror: torch
# why: TensorFlow's op needs an axis
# domain: input.ndims >= 1
def nonzero(input: tf.Tensor, as_tuple: bool = False) -> Any:
    return tf.unstack(tf.where(_truth(input)), axis=1) if as_tuple else tf.where(_truth(input))
