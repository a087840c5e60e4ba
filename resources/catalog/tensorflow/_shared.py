"""PyTorch's conventions, for the counterparts built from TensorFlow."""

from __future__ import annotations

import numpy as np
import tensorflow as tf


def _is_inexact(x: tf.Tensor) -> bool:
    return x.dtype.is_floating or x.dtype.is_complex


def _inexact(x: tf.Tensor) -> tf.Tensor:
    """Integers and bools become float32."""
    return x if _is_inexact(x) else tf.cast(x, tf.float32)


def _numeric(x: tf.Tensor) -> tf.Tensor:
    """Bools become 0 and 1, since TensorFlow neither orders nor adds them."""
    return tf.cast(x, tf.uint8) if x.dtype == tf.bool else x


def _accumulated(x: tf.Tensor) -> tf.Tensor:
    """The terms of a sum or product, which takes integers and bools as int64."""
    return x if _is_inexact(x) else tf.cast(x, tf.int64)


def _truth(x: tf.Tensor) -> tf.Tensor:
    return tf.not_equal(x, tf.zeros_like(x))


def _dims(x: tf.Tensor, dim: int | list[int] | None) -> list[int] | None:
    """PyTorch's `dim`, where an empty list means every axis and a 0-d tensor has the axes 0 and -1."""
    if dim is None or x.shape.rank == 0:
        return None
    return [dim] if isinstance(dim, int) else list(dim) or None


def _with_axis(x: tf.Tensor) -> tf.Tensor:
    """A 0-d tensor as a vector, which is how functions that work along a `dim` treat it."""
    return tf.reshape(x, [1]) if x.shape.rank == 0 else x


def _as(x: tf.Tensor, dtype: tf.DType | None) -> tf.Tensor:
    """The effect of an optional `dtype` argument."""
    return x if dtype is None else tf.cast(x, dtype)


def _affine(beta: float, bias: tf.Tensor, alpha: float, product: tf.Tensor) -> tf.Tensor:
    """`beta * bias + alpha * product`. A `beta` of 0 ignores the bias, even its NaN."""
    scaled = tf.cast(np.asarray(alpha), product.dtype) * product
    return scaled if beta == 0 else scaled + tf.cast(np.asarray(beta), product.dtype) * bias
