"""Functions that only move elements, built from NumPy and SciPy."""

from __future__ import annotations

import math

import numpy as np


def _diagonals(x: np.ndarray) -> np.ndarray:
    """For each place in a matrix, the number of its diagonal: positive above the main one."""
    return np.arange(x.shape[-1]) - np.arange(x.shape[-2])[:, None]


# api: tf.concat, tf.raw_ops.ConcatV2
# example: values=[float32([[1.5, -2]]), float32([[3, 4], [0.5, -6]])], axis=0
# example: values=[int32([[1], [-2]]), int32([[3, 4], [5, -6]])], axis=-1
# domain: -values[0].ndims <= axis < values[0].ndims
def concat(values: list[np.ndarray], axis: int) -> np.ndarray:
    return np.concatenate(values, axis)


# api: tf.transpose, tf.raw_ops.Transpose(x)
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: a=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), perm=[2, 0, 1]
# example: a=complex64([[1+2j, -1j], [3, 0.5]]), perm=[1, 0], conjugate=True
def transpose(a: np.ndarray, perm: list[int] | None = None, conjugate: bool = False) -> np.ndarray:
    return np.transpose(np.conj(a) if conjugate else a, perm)


# api: tf.reverse, tf.raw_ops.ReverseV2
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=[1]
# example: tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# domain: tensor.ndims >= 1 or len(axis) == 0
def reverse(tensor: np.ndarray, axis: list[int]) -> np.ndarray:
    return np.flip(tensor, tuple(axis))


# api: tf.roll, tf.raw_ops.Roll
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), shift=1, axis=1
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), shift=[1, -3], axis=[0, -1]
# domain: all(-input.ndims <= axis) and all(axis < input.ndims)
def roll(input: np.ndarray, shift: int | list[int], axis: int | list[int]) -> np.ndarray:
    return np.roll(input, shift, axis)


# api: tf.tile, tf.raw_ops.Tile
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), multiples=[2, 1]
# domain: len(multiples) == input.ndims
def tf_tile(input: np.ndarray, multiples: list[int]) -> np.ndarray:
    return np.tile(input, multiples)


# api: tf.repeat
# api: tf.keras.ops.repeat(x), tf.keras.ops.numpy.repeat(x), tf.experimental.numpy.repeat(a)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), repeats=2
# example: input=int32([[1, -2, 5], [3, 4, -7]]), repeats=[2, 0, 1], axis=1
# why: a count is not negative
# domain: all(repeats >= 0)
def repeat(input: np.ndarray, repeats: int | list[int], axis: int | None = None) -> np.ndarray:
    return np.repeat(input, repeats, axis)


# api: tf.linalg.band_part, tf.raw_ops.MatrixBandPart
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), num_lower=1, num_upper=0
# example: input=int32([[1, -2, 5], [3, 4, -7]]), num_lower=-1, num_upper=1
# domain: input.ndims >= 2 and num_lower <= input.shape[-2] and num_upper <= input.shape[-1]
def band_part(input: np.ndarray, num_lower: int, num_upper: int) -> np.ndarray:
    banded = input if num_lower < 0 else np.triu(input, -num_lower)
    return banded if num_upper < 0 else np.tril(banded, num_upper)


# api: torch.flip, torch.Tensor.flip(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dims=[1]
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dims=[0, -1]
def flip(input: np.ndarray, dims: list[int]) -> np.ndarray:
    return np.flip(input, tuple(dims)) if input.ndim else input


# api: torch.swapaxes, torch.Tensor.swapaxes(self), torch.transpose(input, dim0, dim1),
#   torch.swapdims(input, dim0, dim1), torch.Tensor.transpose(self, dim0, dim1),
#   torch.Tensor.transpose_(self, dim0, dim1), torch.Tensor.swapdims(self, dim0, dim1)
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis0=0, axis1=-1
def swapaxes(input: np.ndarray, axis0: int, axis1: int) -> np.ndarray:
    return np.swapaxes(np.atleast_1d(input), axis0, axis1) if input.ndim else input


# api: torch.tile, torch.Tensor.tile(self)
# api: tf.keras.ops.tile(x, repeats), tf.keras.ops.numpy.tile(x, repeats), tf.experimental.numpy.tile(a, reps)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dims=[2, 1]
# example: input=int32([1, -2]), dims=[2, 3]
def torch_tile(input: np.ndarray, dims: list[int]) -> np.ndarray:
    return np.tile(input, dims)


# api: torch.tril, torch.Tensor.tril(self), torch.Tensor.tril_(self)
# api: tf.keras.ops.tril(x, k), tf.keras.ops.numpy.tril(x, k), tf.experimental.numpy.tril(m, k)
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), diagonal=-1
def tril(input: np.ndarray, diagonal: int = 0) -> np.ndarray:
    return np.where(_diagonals(input) <= diagonal, input, np.zeros_like(input))


# api: torch.triu, torch.Tensor.triu(self), torch.Tensor.triu_(self)
# api: tf.keras.ops.triu(x, k), tf.keras.ops.numpy.triu(x, k), tf.experimental.numpy.triu(m, k)
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), diagonal=1
def triu(input: np.ndarray, diagonal: int = 0) -> np.ndarray:
    return np.where(_diagonals(input) >= diagonal, input, np.zeros_like(input))


# api: torch.nn.functional.pixel_shuffle, torch.pixel_shuffle
# example: input=float32([[[1.5, -2]], [[3, 4]], [[0.5, -6]], [[7, 8]]]), upscale_factor=2
# example: input=int32([[[[1, -2], [3, 4]]]]), upscale_factor=1
# domain: input.ndims >= 3 and upscale_factor > 0
def pixel_shuffle(input: np.ndarray, upscale_factor: float) -> np.ndarray:
    *batch, channels, height, width = input.shape
    r = upscale_factor
    blocks = input.reshape(math.prod(batch), channels // r**2, r, r, height, width)
    return blocks.transpose(0, 1, 4, 2, 5, 3).reshape(*batch, channels // r**2, height * r, width * r)
