"""Padding, and moves between space, depth and batch, built from NumPy and SciPy."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._shared import _extended, _listed, _number


# api: tf.pad, tf.raw_ops.Pad(input), tf.raw_ops.PadV2(input), tf.raw_ops.MirrorPad(input)
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), paddings=int32([[1, 0], [2, 1]])
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), paddings=int32([[1, 0], [2, 1]]), constant_values=float32(0.5)
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), paddings=int32([[1, 0], [2, 1]]), mode='REFLECT'
# example: tensor=int32([[1, -2, 5], [3, 4, -7]]), paddings=int32([[1, 2], [0, 3]]), mode='SYMMETRIC'
def tf_pad(
    tensor: np.ndarray, paddings: np.ndarray, mode: str = "CONSTANT", constant_values: np.ndarray | int = 0
) -> np.ndarray:
    if tensor.ndim == 0:
        return tensor
    if mode.upper() == "CONSTANT":
        return np.pad(tensor, paddings.tolist(), constant_values=constant_values)
    return np.pad(tensor, paddings.tolist(), mode.lower())


# api: tf.raw_ops.MirrorPadGrad
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 4]),
#   paddings=int32([[1, 0], [0, 1]]), mode='REFLECT'
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 4]),
#   paddings=int32([[1, 0], [1, 1]]), mode='SYMMETRIC'
def mirror_pad_grad(input: np.ndarray, paddings: np.ndarray, mode: str) -> np.ndarray:
    if input.ndim == 0:
        return input
    result = np.zeros(np.array(input.shape) - paddings.sum(1), _extended(input).dtype)
    sources = np.pad(np.arange(result.size).reshape(result.shape), paddings.tolist(), mode.lower())
    np.add.at(result.reshape(-1), sources, input)
    return result


# api: torch.nn.functional.pad
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), pad=[1, 2]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), pad=[-1, 1, 1, 0], value=0.5
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), pad=[2, 1], mode='reflect'
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 1, 2, 3]), pad=[2, 1, 0, 1], mode='replicate'
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), pad=[1, 2], mode='circular'
# domain: value is None or value.ndims == 0
# why: the docs do not say whether the other modes crop before or after they pad
# domain: mode == 'constant' or all(pad >= 0)
def torch_pad(input: np.ndarray, pad: list[int], mode: str = "constant", value: float | None = None) -> np.ndarray:
    if input.ndim == 0:
        return input
    pairs = [(0, 0)] * (input.ndim - len(pad) // 2) + list(zip(pad[-2::-2], pad[::-2]))
    if mode != "constant":
        return np.pad(input, pairs, {"reflect": "reflect", "replicate": "edge", "circular": "wrap"}[mode])
    grown = np.pad(input, np.maximum(pairs, 0), constant_values=_number(value or 0, input))
    return grown[tuple(slice(max(-before, 0), n + min(after, 0)) for (before, after), n in zip(pairs, grown.shape))]


# api: torch.nn.functional.pixel_unshuffle, torch.pixel_unshuffle
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 2, 4]), downscale_factor=2
# domain: input.ndims >= 3 and downscale_factor > 0
def pixel_unshuffle(input: np.ndarray, downscale_factor: int) -> np.ndarray:
    *batch, channels, height, width = input.shape
    r = downscale_factor
    blocks = input.reshape(math.prod(batch), channels, height // r, r, width // r, r)
    return blocks.transpose(0, 1, 3, 5, 2, 4).reshape(*batch, channels * r * r, height // r, width // r)


# api: torch.nn.functional.channel_shuffle
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 4, 2]), groups=2
def channel_shuffle(input: np.ndarray, groups: int) -> np.ndarray:
    return input[:, np.arange(input.shape[1]).reshape(groups, input.shape[1] // groups).T.ravel()]


# api: tf.nn.space_to_depth, tf.raw_ops.SpaceToDepth
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 2, 4, 1]), block_size=2
# example: input=float32(0.5, shape=[2, 2, 2, 3]), block_size=2
# why: the other formats have no kernel on the CPU
# domain: data_format == 'NHWC'
def space_to_depth(input: np.ndarray, block_size: int, data_format: str = "NHWC") -> np.ndarray:
    (batch, height, width, depth), r = input.shape, block_size
    blocks = input.reshape(batch, height // r, r, width // r, r, depth)
    return blocks.swapaxes(2, 3).reshape(batch, height // r, width // r, r * r * depth)


# api: tf.nn.depth_to_space, tf.raw_ops.DepthToSpace
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 1, 2, 4]), block_size=2
# example: input=float32(0.5, shape=[2, 2, 1, 8]), block_size=2
# why: the other formats have no kernel on the CPU
# domain: data_format == 'NHWC'
def depth_to_space(input: np.ndarray, block_size: int, data_format: str = "NHWC") -> np.ndarray:
    (batch, height, width, depth), r = input.shape, block_size
    blocks = input.reshape(batch, height, width, r, r, depth // r**2)
    return blocks.swapaxes(2, 3).reshape(batch, height * r, width * r, depth // r**2)


def _every(starts: tuple[int, ...], blocks: list[int]) -> tuple[slice, ...]:
    return (slice(None), *(slice(start, None, size) for start, size in zip(starts, blocks)))


# api: tf.space_to_batch, tf.space_to_batch_nd, tf.nn.space_to_batch, tf.raw_ops.SpaceToBatchND,
#   tf.raw_ops.SpaceToBatch(block_shape=block_size)
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 3, 2, 1]), block_shape=[2, 2],
#   paddings=int32([[1, 0], [0, 2]])
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 4]), block_shape=[2], paddings=int32([[0, 0]])
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 3, 2, 1]), block_shape=2,
#   paddings=int32([[1, 0], [0, 2]])
# why: this visits each place in a block, which bounds the time
# domain: all(0 < block_shape <= 64) and prod(block_shape) <= 4096
def space_to_batch(input: np.ndarray, block_shape: int | list[int], paddings: np.ndarray) -> np.ndarray:
    blocks = _listed(block_shape, len(paddings))
    x = np.pad(input, [(0, 0), *paddings.tolist()] + [(0, 0)] * (input.ndim - 1 - len(blocks)))
    return np.concatenate([x[_every(starts, blocks)] for starts in np.ndindex(*blocks)])


# api: tf.batch_to_space, tf.raw_ops.BatchToSpaceND, tf.raw_ops.BatchToSpace(block_shape=block_size)
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[4, 1, 2, 1]), block_shape=[2, 2],
#   crops=int32([[1, 0], [0, 2]])
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 4]), block_shape=[2], crops=int32([[0, 0]])
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[4, 1, 2, 1]), block_shape=2,
#   crops=int32([[1, 0], [0, 2]])
# why: this visits each place in a block, which bounds the time
# domain: all(0 < block_shape <= 64) and prod(block_shape) <= 4096
def batch_to_space(input: np.ndarray, block_shape: int | list[int], crops: np.ndarray) -> np.ndarray:
    blocks = _listed(block_shape, len(crops))
    lengths = [n * size for n, size in zip(input.shape[1:], blocks)]
    result = np.zeros((len(input) // math.prod(blocks), *lengths, *input.shape[1 + len(blocks) :]), input.dtype)
    for starts, part in zip(np.ndindex(*blocks), np.split(input, math.prod(blocks))):
        result[_every(starts, blocks)] = part
    return result[(slice(None), *(slice(before, n - after) for (before, after), n in zip(crops.tolist(), lengths)))]


# api: tf.required_space_to_batch_paddings
# example: input_shape=int32([5, 4]), block_shape=int32([2, 3])
# example: input_shape=int32([5]), block_shape=int32([4]), base_paddings=int32([[1, 1]])
# why: blocks are positive, and neither sizes nor paddings are negative
# domain: all(block_shape > 0) and all(input_shape >= 0) and (base_paddings is None or all(base_paddings >= 0))
def required_paddings(input_shape: np.ndarray, block_shape: np.ndarray, base_paddings: np.ndarray | None = None) -> Any:
    base = np.zeros((len(block_shape), 2), int) if base_paddings is None else base_paddings
    crops = np.stack([np.zeros(len(base), int), -(input_shape + base.sum(1)) % block_shape], 1)
    return base + crops, crops
