"""Functions that only move elements: TensorFlow APIs built from PyTorch."""

from __future__ import annotations

import torch


# api: tf.concat, tf.raw_ops.ConcatV2
# example: values=[float32([[1.5, -2]]), float32([[3, 4], [0.5, -6]])], axis=0
# example: values=[int32([[1], [-2]]), int32([[3, 4], [5, -6]])], axis=-1
# domain: -values[0].ndims <= axis < values[0].ndims
def concat(values: list[torch.Tensor], axis: int) -> torch.Tensor:
    return torch.cat(values, axis)


# api: tf.transpose, tf.raw_ops.Transpose(x)
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: a=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), perm=[2, 0, 1]
# example: a=complex64([[1+2j, -1j], [3, 0.5]]), perm=[1, 0], conjugate=True
def transpose(a: torch.Tensor, perm: list[int] | None = None, conjugate: bool = False) -> torch.Tensor:
    return (a.conj() if conjugate else a).permute(list(reversed(range(a.ndim))) if perm is None else perm)


# api: tf.reverse, tf.raw_ops.ReverseV2
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=[1]
# example: tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# domain: tensor.ndims >= 1 or len(axis) == 0
def reverse(tensor: torch.Tensor, axis: list[int]) -> torch.Tensor:
    return torch.flip(tensor, axis)


# api: tf.roll, tf.raw_ops.Roll
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), shift=1, axis=1
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), shift=[1, -3], axis=[0, -1]
# domain: all(-input.ndims <= axis) and all(axis < input.ndims)
def roll(input: torch.Tensor, shift: int | list[int], axis: int | list[int]) -> torch.Tensor:
    return torch.roll(input, shift, axis)


# api: tf.tile, tf.raw_ops.Tile
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), multiples=[2, 1]
# domain: len(multiples) == input.ndims
def tile(input: torch.Tensor, multiples: list[int]) -> torch.Tensor:
    return torch.tile(input, multiples)


# api: tf.repeat
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), repeats=2
# example: input=int32([[1, -2, 5], [3, 4, -7]]), repeats=[2, 0, 1], axis=1
def repeat(input: torch.Tensor, repeats: int | list[int], axis: int | None = None) -> torch.Tensor:
    return torch.repeat_interleave(torch.atleast_1d(input), torch.tensor(repeats, dtype=torch.int64), axis)


# api: tf.linalg.band_part, tf.raw_ops.MatrixBandPart
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), num_lower=1, num_upper=0
# example: input=int32([[1, -2, 5], [3, 4, -7]]), num_lower=-1, num_upper=1
# domain: input.ndims >= 2 and num_lower <= input.shape[-2] and num_upper <= input.shape[-1]
def band_part(input: torch.Tensor, num_lower: int, num_upper: int) -> torch.Tensor:
    banded = input if num_lower < 0 else torch.triu(input, -num_lower)
    return banded if num_upper < 0 else torch.tril(banded, num_upper)
