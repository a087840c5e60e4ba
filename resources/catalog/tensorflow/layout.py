"""Reshaping, moving axes, broadcasting and slicing, built from TensorFlow."""

from __future__ import annotations

import math

import tensorflow as tf


# mirror: torch
def reshape(input: tf.Tensor, shape: list[int]) -> tf.Tensor:
    return tf.reshape(input, shape)


# mirror: torch
def reshape_as(self: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.reshape(self, other.shape)


# mirror: torch
def unflatten(input: tf.Tensor, dim: int, sizes: list[int]) -> tf.Tensor:
    sizes = [input.shape[dim] // -math.prod(sizes) if size == -1 else size for size in sizes]
    return tf.reshape(input, [*input.shape[:dim], *sizes, *input.shape[dim:][1:]])


# mirror: torch
def ravel(input: tf.Tensor) -> tf.Tensor:
    return tf.reshape(input, [-1])


# mirror: torch
def unsqueeze(input: tf.Tensor, dim: int) -> tf.Tensor:
    return tf.expand_dims(input, dim)


# mirror: torch
def permute(input: tf.Tensor, dims: list[int]) -> tf.Tensor:
    return tf.transpose(input, [each % len(dims) for each in dims])


# mirror: torch
def matrix_t(input: tf.Tensor) -> tf.Tensor:
    return tf.transpose(input)


# mirror: torch
def fliplr(input: tf.Tensor) -> tf.Tensor:
    return tf.reverse(input, [1])


# mirror: torch
def flipud(input: tf.Tensor) -> tf.Tensor:
    return tf.reverse(input, [0])


# mirror: torch
# why: tf.broadcast_to has no -1 for a size that stays
# domain: all(shape >= 0)
def broadcast_to(input: tf.Tensor, shape: list[int]) -> tf.Tensor:
    return tf.broadcast_to(input, shape)


# mirror: torch
def expand_as(self: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.broadcast_to(self, other.shape)


# mirror: torch
def torch_repeat(self: tf.Tensor, repeats: list[int]) -> tf.Tensor:
    padded = tf.reshape(self, [1] * (len(repeats) - self.shape.rank) + self.shape.as_list())
    return tf.tile(padded, tf.constant(repeats, tf.int64))


# mirror: torch
def narrow(input: tf.Tensor, dim: int, start: int, length: int) -> tf.Tensor:
    return tf.gather(input, tf.range(length) + (start + input.shape[dim] if start < 0 else start), axis=dim)


# mirror: torch
def select(input: tf.Tensor, dim: int, index: int) -> tf.Tensor:
    return tf.gather(input, index % input.shape[dim], axis=dim)
