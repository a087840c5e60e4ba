"""Copies, casts, and what a tensor says about itself, built from TensorFlow."""

from __future__ import annotations

from typing import Any

import tensorflow as tf

from ._shared import _truth


# mirror: torch
def identity(input: tf.Tensor) -> tf.Tensor:
    return tf.identity(input)


# mirror: torch
def dequantize(input: tf.Tensor) -> tf.Tensor:
    return tf.cast(input, tf.float32)


# mirror: torch
def to_dtype(self: tf.Tensor, dtype: tf.DType) -> Any:
    return _truth(self) if dtype == tf.bool else tf.cast(self, dtype)


# mirror: torch
def to_bool(self: tf.Tensor) -> tf.Tensor:
    return _truth(self)


# mirror: torch
def to_int8(self: tf.Tensor) -> tf.Tensor:
    return tf.cast(self, tf.int8)


# mirror: torch
def to_int16(self: tf.Tensor) -> tf.Tensor:
    return tf.cast(self, tf.int16)


# mirror: torch
def to_int32(self: tf.Tensor) -> tf.Tensor:
    return tf.cast(self, tf.int32)


# mirror: torch
def to_int64(self: tf.Tensor) -> tf.Tensor:
    return tf.cast(self, tf.int64)


# mirror: torch
def to_float(self: tf.Tensor) -> tf.Tensor:
    return tf.cast(self, tf.float64)


# mirror: torch
def element_count(input: tf.Tensor, out_type: tf.DType | None = None) -> tf.Tensor:
    return tf.size(input)


# mirror: torch
def rank(input: tf.Tensor) -> tf.Tensor:
    return tf.rank(input)


# mirror: torch
def size_of(self: tf.Tensor, dim: int | None = None) -> Any:
    return tuple(self.shape) if dim is None else self.shape[dim]


# mirror: torch
def element_size(self: tf.Tensor) -> Any:
    return self.dtype.size


# mirror: torch
def is_complex(input: tf.Tensor) -> Any:
    return input.dtype.is_complex


# mirror: torch
def is_floating_point(input: tf.Tensor) -> Any:
    return input.dtype.is_floating


# mirror: torch
def is_signed(self: tf.Tensor) -> Any:
    return not (self.dtype.is_unsigned or self.dtype.is_bool)


# mirror: torch
def is_nonzero(input: tf.Tensor) -> Any:
    return bool(_truth(tf.reshape(input, [])))
