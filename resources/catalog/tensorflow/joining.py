"""Joining and splitting, built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf


# mirror: torch
def stack(tensors: list[tf.Tensor], dim: int = 0) -> tf.Tensor:
    return tf.stack(tensors, dim)


# mirror: torch
def meshgrid(tensors: list[tf.Tensor], indexing: str | None = None) -> tf.Tensor:
    return tf.meshgrid(*tensors, indexing=indexing or "ij")


# mirror: torch
def unstack(input: tf.Tensor, dim: int = 0, num: int | None = None) -> tf.Tensor:
    return tf.unstack(input, axis=dim)
