"""Norms, distances and clipping by norm, built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf


# mirror: torch
# why: TensorFlow's norm has positive orders only, and takes two axes for a matrix
# domain: ord > 0 and x.ndims >= 1 and (dim is None or dim.ndims == 0) and dtype is None
def vector_norm(
    x: tf.Tensor,
    ord: float = 2,
    dim: int | list[int] | None = None,
    keepdim: bool = False,
    dtype: tf.DType | None = None,
) -> tf.Tensor:
    return tf.math.real(tf.norm(x, ord, dim, keepdim))


# mirror: torch
# why: TensorFlow's norm has positive orders only
# domain: p > 0
def cdist(x1: tf.Tensor, x2: tf.Tensor, p: float = 2.0, compute_mode: str = "") -> tf.Tensor:
    return tf.norm(x1[..., None, :] - x2[..., None, :, :], p, -1)
