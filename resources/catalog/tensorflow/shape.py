"""Functions that only move elements: PyTorch APIs built from TensorFlow."""

from __future__ import annotations

import math

import tensorflow as tf


def _diagonals(x: tf.Tensor) -> tf.Tensor:
    """For each place in a matrix, the number of its diagonal: positive above the main one."""
    return tf.range(x.shape[-1], dtype=tf.int64) - tf.range(x.shape[-2], dtype=tf.int64)[:, None]


# api: torch.flip, torch.Tensor.flip(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dims=[1]
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dims=[0, -1]
def flip(input: tf.Tensor, dims: list[int]) -> tf.Tensor:
    return tf.reverse(input, dims) if input.shape.rank else input


# api: torch.swapaxes, torch.Tensor.swapaxes(self), torch.transpose(input, dim0, dim1),
#   torch.swapdims(input, dim0, dim1), torch.Tensor.transpose(self, dim0, dim1),
#   torch.Tensor.transpose_(self, dim0, dim1), torch.Tensor.swapdims(self, dim0, dim1)
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis0=0, axis1=-1
def swapaxes(input: tf.Tensor, axis0: int, axis1: int) -> tf.Tensor:
    if input.shape.rank == 0:
        return input
    order = list(range(input.shape.rank))
    order[axis0], order[axis1] = order[axis1], order[axis0]
    return tf.transpose(input, order)


# api: torch.tile, torch.Tensor.tile(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dims=[2, 1]
# example: input=int32([1, -2]), dims=[2, 3]
def tile(input: tf.Tensor, dims: list[int]) -> tf.Tensor:
    rank = max(input.shape.rank, len(dims))
    padded = tf.reshape(input, [1] * (rank - input.shape.rank) + list(input.shape))
    return tf.tile(padded, tf.constant([1] * (rank - len(dims)) + list(dims), tf.int64))


# api: torch.tril, torch.Tensor.tril(self), torch.Tensor.tril_(self)
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), diagonal=-1
def tril(input: tf.Tensor, diagonal: int = 0) -> tf.Tensor:
    return tf.where(_diagonals(input) <= diagonal, input, tf.zeros_like(input))


# api: torch.triu, torch.Tensor.triu(self), torch.Tensor.triu_(self)
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), diagonal=1
def triu(input: tf.Tensor, diagonal: int = 0) -> tf.Tensor:
    return tf.where(_diagonals(input) >= diagonal, input, tf.zeros_like(input))


# api: torch.nn.functional.pixel_shuffle, torch.pixel_shuffle
# example: input=float32([[[1.5, -2]], [[3, 4]], [[0.5, -6]], [[7, 8]]]), upscale_factor=2
# example: input=int32([[[[1, -2], [3, 4]]]]), upscale_factor=1
# domain: input.ndims >= 3 and upscale_factor > 0
def pixel_shuffle(input: tf.Tensor, upscale_factor: float) -> tf.Tensor:
    *batch, channels, height, width = input.shape
    r = upscale_factor
    blocks = tf.reshape(input, [math.prod(batch) * channels // r**2, r, r, height, width])
    return tf.reshape(tf.transpose(blocks, [0, 3, 1, 4, 2]), [*batch, channels // r**2, height * r, width * r])
