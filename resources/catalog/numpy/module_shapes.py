"""The modules of torch.nn that pad, rearrange and resample, built from NumPy."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._shared import _extended, _listed, _number


def _bordered(n: int, x: np.ndarray, padding: Any, mode: Any, value: float = 0) -> np.ndarray:
    """`padding` is one count, or one before and one after each of the last `n` axes, from the last. Negatives crop."""
    pairs = np.reshape(_listed(padding, 2 * n), (-1, 2))[::-1].tolist()
    pairs = [[0, 0]] * (x.ndim - len(pairs)) + pairs
    if mode != "constant":
        return np.pad(x, pairs, mode)
    grown = np.pad(x, np.maximum(pairs, 0), constant_values=_number(value, x))
    return grown[
        tuple(slice(max(-before, 0), size + min(after, 0)) for (before, after), size in zip(pairs, grown.shape))
    ]


# api: torch.nn.ConstantPad1d, torch.nn.ZeroPad1d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]), padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]), padding=[-1, 1]
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]), padding=1, value=0.5
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]), padding=[2, 1], value=0.5
# domain: padding.ndims == 0 or len(padding) == 2
def constant_pad1d(input: np.ndarray, padding: int | list[int], value: float = 0) -> np.ndarray:
    return _bordered(1, input, padding, "constant", value)


# api: torch.nn.ReflectionPad1d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]), padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), padding=[2, 1]
# domain: padding.ndims == 0 or len(padding) == 2
# why: the docs do not say whether it crops before or after it pads
# domain: all(padding >= 0)
def reflection_pad1d(input: np.ndarray, padding: int | list[int]) -> np.ndarray:
    return _bordered(1, input, padding, "reflect")


# api: torch.nn.ReplicationPad1d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]), padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), padding=[2, 1]
# domain: padding.ndims == 0 or len(padding) == 2
# why: the docs do not say whether it crops before or after it pads
# domain: all(padding >= 0)
def replication_pad1d(input: np.ndarray, padding: int | list[int]) -> np.ndarray:
    return _bordered(1, input, padding, "edge")


# api: torch.nn.CircularPad1d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]), padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), padding=[2, 1]
# domain: padding.ndims == 0 or len(padding) == 2
# why: the docs do not say whether it crops before or after it pads
# domain: all(padding >= 0)
def circular_pad1d(input: np.ndarray, padding: int | list[int]) -> np.ndarray:
    return _bordered(1, input, padding, "wrap")


# api: torch.nn.ConstantPad2d, torch.nn.ZeroPad2d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), padding=[-1, 1, 0, 1]
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), padding=1, value=0.5
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), padding=[2, 1, 0, 1], value=0.5
# domain: padding.ndims == 0 or len(padding) == 4
def constant_pad2d(input: np.ndarray, padding: int | list[int], value: float = 0) -> np.ndarray:
    return _bordered(2, input, padding, "constant", value)


# api: torch.nn.ReflectionPad2d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 1, 2, 3]), padding=[2, 1, 0, 1]
# domain: padding.ndims == 0 or len(padding) == 4
# why: the docs do not say whether it crops before or after it pads
# domain: all(padding >= 0)
def reflection_pad2d(input: np.ndarray, padding: int | list[int]) -> np.ndarray:
    return _bordered(2, input, padding, "reflect")


# api: torch.nn.ReplicationPad2d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 1, 2, 3]), padding=[2, 1, 0, 1]
# domain: padding.ndims == 0 or len(padding) == 4
# why: the docs do not say whether it crops before or after it pads
# domain: all(padding >= 0)
def replication_pad2d(input: np.ndarray, padding: int | list[int]) -> np.ndarray:
    return _bordered(2, input, padding, "edge")


# api: torch.nn.CircularPad2d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 1, 2, 3]), padding=[2, 1, 0, 1]
# domain: padding.ndims == 0 or len(padding) == 4
# why: the docs do not say whether it crops before or after it pads
# domain: all(padding >= 0)
def circular_pad2d(input: np.ndarray, padding: int | list[int]) -> np.ndarray:
    return _bordered(2, input, padding, "wrap")


# api: torch.nn.ConstantPad3d, torch.nn.ZeroPad3d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]),
#   padding=[-1, 1, 0, 1, 1, 0]
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), padding=1,
#   value=0.5
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]),
#   padding=[2, 1, 0, 1, 1, 0], value=0.5
# domain: padding.ndims == 0 or len(padding) == 6
def constant_pad3d(input: np.ndarray, padding: int | list[int], value: float = 0) -> np.ndarray:
    return _bordered(3, input, padding, "constant", value)


# api: torch.nn.ReflectionPad3d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 1, 2, 2, 3]),
#   padding=[2, 1, 0, 1, 1, 0]
# domain: padding.ndims == 0 or len(padding) == 6
# why: the docs do not say whether it crops before or after it pads
# domain: all(padding >= 0)
def reflection_pad3d(input: np.ndarray, padding: int | list[int]) -> np.ndarray:
    return _bordered(3, input, padding, "reflect")


# api: torch.nn.ReplicationPad3d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 1, 2, 2, 3]),
#   padding=[2, 1, 0, 1, 1, 0]
# domain: padding.ndims == 0 or len(padding) == 6
# why: the docs do not say whether it crops before or after it pads
# domain: all(padding >= 0)
def replication_pad3d(input: np.ndarray, padding: int | list[int]) -> np.ndarray:
    return _bordered(3, input, padding, "edge")


# api: torch.nn.CircularPad3d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 1, 2, 2, 3]),
#   padding=[2, 1, 0, 1, 1, 0]
# domain: padding.ndims == 0 or len(padding) == 6
# why: the docs do not say whether it crops before or after it pads
# domain: all(padding >= 0)
def circular_pad3d(input: np.ndarray, padding: int | list[int]) -> np.ndarray:
    return _bordered(3, input, padding, "wrap")


# api: torch.nn.Identity, torch.nn.Sequential
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def identity(input: np.ndarray) -> np.ndarray:
    return input


# api: torch.nn.Flatten
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2])
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]), start_dim=0,
#   end_dim=1
def flatten(input: np.ndarray, start_dim: int = 1, end_dim: int = -1) -> np.ndarray:
    shape = input.shape or (1,)
    first, last = start_dim % len(shape), end_dim % len(shape) + 1
    return input.reshape(*shape[:first], math.prod(shape[first:last]), *shape[last:])


# api: torch.nn.Unflatten
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 4]), dim=1, unflattened_size=[2, -1]
def unflatten(input: np.ndarray, dim: int, unflattened_size: list[int]) -> np.ndarray:
    sizes = [input.shape[dim] // -math.prod(unflattened_size) if size == -1 else size for size in unflattened_size]
    return input.reshape(*input.shape[:dim], *sizes, *input.shape[dim:][1:])


# api: torch.nn.PixelShuffle
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[4, 1, 2]), upscale_factor=2
# domain: input.ndims >= 3 and upscale_factor > 0
def pixel_shuffle(input: np.ndarray, upscale_factor: int) -> np.ndarray:
    *batch, channels, height, width = input.shape
    r = upscale_factor
    blocks = input.reshape(math.prod(batch), channels // r**2, r, r, height, width)
    return np.einsum("ncijhw->nchiwj", blocks).reshape(*batch, channels // r**2, height * r, width * r)


# api: torch.nn.PixelUnshuffle
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 2, 4]), downscale_factor=2
# domain: input.ndims >= 3 and downscale_factor > 0
def pixel_unshuffle(input: np.ndarray, downscale_factor: int) -> np.ndarray:
    *batch, channels, height, width = input.shape
    r = downscale_factor
    blocks = input.reshape(math.prod(batch), channels, height // r, r, width // r, r)
    return np.einsum("nchiwj->ncijhw", blocks).reshape(*batch, channels * r**2, height // r, width // r)


# api: torch.nn.ChannelShuffle
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 4, 2]), groups=2
def channel_shuffle(input: np.ndarray, groups: int) -> np.ndarray:
    return input[:, np.arange(input.shape[1]).reshape(groups, input.shape[1] // groups).T.ravel()]


def _resampled(
    x: np.ndarray, size: Any, scale: Any, linear: bool, corners: bool, recompute: bool = False
) -> np.ndarray:
    given = _listed(scale if size is None else size, x.ndim - 2)
    for axis, (length, each) in enumerate(zip(x.shape[2:], given), 2):
        count = int(length * each) if size is None else each
        # Unless it is recomputed, a scale factor places the samples, whatever size it was rounded to.
        zoom = each if size is None and not recompute else count / length
        if not linear:
            x = np.take(x, (np.arange(count) / zoom + 1e-9).astype(int), axis, mode="clip")
            continue
        places = np.linspace(0, length - 1, count) if corners else (np.arange(count) + 0.5) / zoom - 0.5
        shares = np.maximum(1 - np.abs(np.clip(places, 0, length - 1) - np.arange(length)[:, None]), 0)
        x = np.moveaxis(np.moveaxis(_extended(x), axis, -1) @ shares, -1, axis)
    return x


# api: torch.nn.Upsample, torch.nn.UpsamplingNearest2d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), scale_factor=2.0
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), size=[3, 5]
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), size=[3, 5],
#   mode='bilinear', align_corners=True
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), scale_factor=1.5, mode='linear',
#   recompute_scale_factor=True
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 1, 2, 2, 3]), size=3,
#   mode='trilinear'
# why: the counterpart has these modes only
# domain: mode is None or mode in ['nearest', 'linear', 'bilinear', 'trilinear']
# why: the docs do not say how an integer is rounded, nor whether a NaN or infinite pixel is read where its weight is 0
# domain: mode is None or mode == 'nearest' or (is_floating(input) and finite(input))
# why: bounds time and memory
# domain: (size is None or all(size < 100)) and (scale_factor is None or all(scale_factor < 100))
def upsample(
    input: np.ndarray,
    size: int | list[int] | None = None,
    scale_factor: float | None = None,
    mode: str = "nearest",
    align_corners: bool | None = None,
    recompute_scale_factor: bool | None = None,
) -> np.ndarray:
    return _resampled(input, size, scale_factor, mode != "nearest", bool(align_corners), bool(recompute_scale_factor))


# api: torch.nn.UpsamplingBilinear2d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), scale_factor=2.0
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), size=[3, 5]
# why: the docs do not say how an integer is rounded, nor whether a NaN or infinite pixel is read where its weight is 0
# domain: is_floating(input) and finite(input)
# why: bounds time and memory
# domain: (size is None or all(size < 100)) and (scale_factor is None or all(scale_factor < 100))
def upsample_bilinear(
    input: np.ndarray, size: int | list[int] | None = None, scale_factor: float | None = None
) -> np.ndarray:
    return _resampled(input, size, scale_factor, True, True)
