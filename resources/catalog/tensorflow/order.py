"""Sorting, selecting, searching and distinct values, built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf

from ._shared import _numeric


# mirror: torch
# why: tf.argsort needs an axis, and gives NaN no place in the order
# domain: input.ndims >= 1 and all(input == input)
def torch_argsort(input: tf.Tensor, dim: int = -1, descending: bool = False, stable: bool = False) -> tf.Tensor:
    return tf.argsort(_numeric(input), dim, "DESCENDING" if descending else "ASCENDING", stable=True)
