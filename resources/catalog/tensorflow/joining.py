"""Joining and splitting, built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf


# mirror: torch
# why: TensorFlow does not promote dtypes
# domain: tensors[0].dtype == tensors[-1].dtype and (len(tensors) < 3 or (len(tensors) == 3 and tensors[0].dtype ==
#   tensors[1].dtype))
def stack(tensors: list[tf.Tensor], dim: int = 0) -> tf.Tensor:
    return tf.stack(tensors, dim)


# mirror: torch
def meshgrid(tensors: list[tf.Tensor], indexing: str | None = None) -> tf.Tensor:
    return tf.meshgrid(*tensors, indexing=indexing or "ij")


# mirror: torch
def unstack(input: tf.Tensor, dim: int = 0, num: int | None = None) -> tf.Tensor:
    return tf.unstack(input, axis=dim)
