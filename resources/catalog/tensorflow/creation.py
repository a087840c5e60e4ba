"""Tensors that are filled or counted out, built from TensorFlow."""

from __future__ import annotations

import math

import tensorflow as tf


# mirror: torch
def zeros(shape: list[int], dtype: tf.DType | None = None) -> tf.Tensor:
    return tf.zeros(shape, dtype or tf.float32)


# mirror: torch
def ones(shape: list[int], dtype: tf.DType | None = None) -> tf.Tensor:
    return tf.ones(shape, dtype or tf.float32)


# mirror: torch
def zeros_like(input: tf.Tensor, dtype: tf.DType | None = None) -> tf.Tensor:
    return tf.zeros_like(input, dtype)


# mirror: torch
def ones_like(input: tf.Tensor, dtype: tf.DType | None = None) -> tf.Tensor:
    return tf.ones_like(input, dtype)


# mirror: torch
def new_zeros(self: tf.Tensor, size: list[int], dtype: tf.DType | None = None) -> tf.Tensor:
    return tf.zeros(size)


# mirror: torch
def new_ones(self: tf.Tensor, size: list[int], dtype: tf.DType | None = None) -> tf.Tensor:
    return tf.ones(size)


# mirror: torch
def torch_eye(n: int, m: int | None = None, dtype: tf.DType | None = None) -> tf.Tensor:
    return tf.eye(n, m)


# mirror: torch
def eye_like(tensor: tf.Tensor) -> tf.Tensor:
    return tf.eye(*tensor.shape)


# mirror: torch
def arange(end: float, start: float = 0, step: float = 1, dtype: tf.DType | None = None) -> tf.Tensor:
    wide = tf.int64 if isinstance(start + end + step, int) else tf.float64
    values = tf.range(*(tf.constant(each, wide) for each in (start, end, step)))
    return tf.cast(values, dtype) if dtype is not None and dtype.is_integer else values


# mirror: torch
def closed_range(start: float, end: float, step: float = 1, dtype: tf.DType | None = None) -> tf.Tensor:
    values = start + step * tf.range(math.floor((end - start) / step) + 1, dtype=tf.float64)
    return tf.cast(values, dtype) if dtype is not None and dtype.is_integer else values


# mirror: torch
# why: tf.linspace requires a positive number
# domain: steps > 0
def linspace(start: float, end: float, steps: int, dtype: tf.DType | None = None) -> tf.Tensor:
    return tf.linspace(tf.constant(start, tf.float64), tf.constant(end, tf.float64), steps)


# mirror: torch
def tril_indices(row: int, col: int, offset: int = 0, dtype: tf.DType | None = None) -> tf.Tensor:
    diagonals = tf.range(col, dtype=tf.int64)[None] - tf.range(row, dtype=tf.int64)[:, None]
    return tf.transpose(tf.where(diagonals <= offset))


# mirror: torch
def triu_indices(row: int, col: int, offset: int = 0, dtype: tf.DType | None = None) -> tf.Tensor:
    diagonals = tf.range(col, dtype=tf.int64)[None] - tf.range(row, dtype=tf.int64)[:, None]
    return tf.transpose(tf.where(diagonals >= offset))


# mirror: torch
def torch_one_hot(tensor: tf.Tensor, num_classes: int = -1) -> tf.Tensor:
    return tf.one_hot(tensor, int(tf.reduce_max(tensor)) + 1 if num_classes == -1 else num_classes)
