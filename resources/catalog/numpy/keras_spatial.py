"""The convolutions, pooling and rearranged blocks of `keras.ops`, built from NumPy and SciPy."""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy as np

from ._shared import _channels_first, _double, _least, _listed, _padded, _tf_pads, _wide, _windows


def _in_format(x: np.ndarray, data_format: str | None) -> np.ndarray:
    """Undoes `_channels_first`."""
    return x if data_format == "channels_first" else np.moveaxis(x, 1, -1)


def _patches(x: np.ndarray, size: Any, strides: Any, rates: Any, padding: str, fill: Any = 0) -> np.ndarray:
    """The axes are the batch, the channel, where each window is, and what it holds."""
    sizes, steps, gaps = (_listed(each, x.ndim - 2) for each in (size, strides, rates))
    return _windows(_padded(x, _tf_pads(padding, x.shape[2:], sizes, steps, gaps), fill), sizes, steps, gaps)


def _convolved(x: np.ndarray, kernel: np.ndarray, strides: Any, rates: Any, padding: str) -> np.ndarray:
    """With channels first. A kernel with fewer input channels than `x` makes groups."""
    rank, groups = x.ndim - 2, x.shape[1] // kernel.shape[-2]
    windows = np.split(_patches(_wide(x), kernel.shape[:-2], strides, rates, padding), groups, 1)
    summed = ([*range(-rank, 0), 1], list(range(rank + 1)))
    parts = [np.tensordot(part, weights, summed) for part, weights in zip(windows, np.split(_wide(kernel), groups, -1))]
    return np.moveaxis(np.concatenate(parts, -1), -1, 1)


# api: tf.keras.ops.nn.conv, tf.keras.ops.conv
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]),
#   kernel=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1], shape=[2, 2, 2, 1])
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 4, 2]),
#   kernel=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1, 0, 0.5, 0.25, 0.25], shape=[3, 2, 2]), strides=2,
#   padding='same'
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 2, 4]),
#   kernel=float32([0.25, 0.5, 0.875, 0.125], shape=[2, 1, 2]), data_format='channels_first', dilation_rate=2
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3, 1]),
#   kernel=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1], shape=[2, 1, 2, 1, 2]), strides=[1, 1, 2],
#   padding='same'
# domain: inputs.dtype == kernel.dtype and inputs.ndims == kernel.ndims and kernel.num_element > 0
# why: it is unspecified whether padding is multiplied by a NaN or infinite weight
# domain: finite(kernel)
# why: the docs require one stride and one rate, or one for each spatial axis
# domain: strides.num_element in [1, inputs.ndims - 2] and dilation_rate.num_element in [1, inputs.ndims - 2]
# domain: all(strides > 0) and all(0 < dilation_rate < 100)
def conv(
    inputs: np.ndarray,
    kernel: np.ndarray,
    strides: Any = 1,
    padding: str = "valid",
    data_format: str | None = None,
    dilation_rate: Any = 1,
) -> np.ndarray:
    result = _convolved(_channels_first(inputs, data_format), kernel, strides, dilation_rate, padding)
    return _in_format(result, data_format)


def _depthwise(x: np.ndarray, kernel: np.ndarray, strides: Any, rates: Any, padding: str) -> np.ndarray:
    return _convolved(x, kernel.reshape(*kernel.shape[:-2], 1, -1), strides, rates, padding)


# api: tf.keras.ops.nn.depthwise_conv, tf.keras.ops.depthwise_conv
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]),
#   kernel=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1], shape=[2, 2, 2, 1])
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 4, 2]),
#   kernel=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1, 0, 0.5, 0.25, 0.25], shape=[3, 2, 2]), strides=2,
#   padding='same'
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 2, 4]),
#   kernel=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1], shape=[2, 2, 2]), data_format='channels_first',
#   dilation_rate=2
# domain: inputs.dtype == kernel.dtype and inputs.ndims == kernel.ndims and kernel.num_element > 0
# why: it is unspecified whether padding is multiplied by a NaN or infinite weight
# domain: finite(kernel)
# why: the docs require one stride and one rate, or one for each spatial axis
# domain: strides.num_element in [1, inputs.ndims - 2] and dilation_rate.num_element in [1, inputs.ndims - 2]
# domain: all(strides > 0) and all(0 < dilation_rate < 100)
def depthwise_conv(
    inputs: np.ndarray,
    kernel: np.ndarray,
    strides: Any = 1,
    padding: str = "valid",
    data_format: str | None = None,
    dilation_rate: Any = 1,
) -> np.ndarray:
    result = _depthwise(_channels_first(inputs, data_format), kernel, strides, dilation_rate, padding)
    return _in_format(result, data_format)


# api: tf.keras.ops.nn.separable_conv, tf.keras.ops.separable_conv
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]),
#   depthwise_kernel=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1], shape=[2, 2, 2, 1]),
#   pointwise_kernel=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 1, 2, 3])
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 4, 2]),
#   depthwise_kernel=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1, 0, 0.5, 0.25, 0.25], shape=[3, 2, 2]),
#   pointwise_kernel=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 4, 2]), strides=2, padding='same'
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 2, 4]),
#   depthwise_kernel=float32([0.25, 0.5, 0.875, 0.125], shape=[2, 2, 1]),
#   pointwise_kernel=float32([1.5, -2, 3, 0.25], shape=[1, 2, 2]), data_format='channels_first', dilation_rate=2
# domain: inputs.dtype == depthwise_kernel.dtype and inputs.dtype == pointwise_kernel.dtype
# domain: inputs.ndims == depthwise_kernel.ndims and inputs.ndims == pointwise_kernel.ndims
# domain: depthwise_kernel.num_element > 0 and pointwise_kernel.num_element > 0
#   and prod(pointwise_kernel.shape[:-2]) == 1
# why: it is unspecified whether padding is multiplied by a NaN or infinite weight
# domain: finite(depthwise_kernel)
# why: the docs require one stride and one rate, or one for each spatial axis
# domain: strides.num_element in [1, inputs.ndims - 2] and dilation_rate.num_element in [1, inputs.ndims - 2]
# domain: all(strides > 0) and all(0 < dilation_rate < 100)
def separable_conv(
    inputs: np.ndarray,
    depthwise_kernel: np.ndarray,
    pointwise_kernel: np.ndarray,
    strides: Any = 1,
    padding: str = "valid",
    data_format: str | None = None,
    dilation_rate: Any = 1,
) -> np.ndarray:
    spread = _depthwise(_channels_first(inputs, data_format), depthwise_kernel, strides, dilation_rate, padding)
    return _in_format(_convolved(spread, pointwise_kernel, 1, 1, "valid"), data_format)


def _overlapped(patches: np.ndarray, lengths: Any, strides: Any, rates: Any, pads: Any) -> np.ndarray:
    """Adds windows, laid out as by `_patches`, into an image of the given lengths."""
    rank = len(lengths)
    counts = patches.shape[2:-rank]
    canvas = np.zeros((*patches.shape[:2], *(n + sum(pad) for n, pad in zip(lengths, pads))), patches.dtype)
    for tap in np.ndindex(patches.shape[-rank:]):
        places = [slice(i * rate, i * rate + n * step, step) for i, rate, n, step in zip(tap, rates, counts, strides)]
        canvas[(..., *places)] += patches[(..., *tap)]
    return canvas[(..., *(slice(pad[0], pad[0] + n) for n, pad in zip(lengths, pads)))]


def _transposed_length(length: int, span: int, step: int, padding: str, extra: int | None) -> int:
    if padding.lower() == "same":
        return length * step if extra is None else (length - 1) * step + span % 2 + extra
    return (length - 1) * step + (max(span, step) if extra is None else span + extra)


# api: tf.keras.ops.nn.conv_transpose, tf.keras.ops.conv_transpose
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]),
#   kernel=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1], shape=[2, 2, 1, 2])
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 3, 2]),
#   kernel=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1, 0, 0.5, 0.25, 0.25], shape=[3, 2, 2]), strides=2,
#   padding='same'
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 3, 2]),
#   kernel=float32([0.25, 0.5, 0.875, 0.125], shape=[2, 1, 2]), strides=2, output_padding=1
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]),
#   kernel=float32([0.25, 0.5, 0.875, 0.125], shape=[2, 1, 2]), data_format='channels_first'
# domain: inputs.dtype == kernel.dtype and inputs.ndims == kernel.ndims and kernel.num_element > 0
# why: it is unspecified whether padding is multiplied by a NaN or infinite weight
# domain: finite(kernel)
# why: the docs require one stride and one rate, or one for each spatial axis
# domain: strides.num_element in [1, inputs.ndims - 2] and dilation_rate.num_element in [1, inputs.ndims - 2]
# domain: all(strides > 0) and all(0 < dilation_rate < 100)
# why: the docs require it to be below the stride, which is bounded for memory
# domain: (output_padding is None or all(0 <= output_padding < strides)) and all(strides < 100)
# domain: inputs.num_element > 0
def conv_transpose(
    inputs: np.ndarray,
    kernel: np.ndarray,
    strides: Any = 1,
    padding: str = "valid",
    output_padding: Any = None,
    data_format: str | None = None,
    dilation_rate: Any = 1,
) -> np.ndarray:
    x, sizes = _channels_first(_wide(inputs), data_format), kernel.shape[:-2]
    steps, rates, extras = (_listed(each, len(sizes)) for each in (strides, dilation_rate, output_padding))
    lengths = [
        _transposed_length(n, (size - 1) * rate + 1, step, padding, extra)
        for n, size, step, rate, extra in zip(x.shape[2:], sizes, steps, rates, extras)
    ]
    patches = np.moveaxis(np.tensordot(x, _wide(kernel), (1, -1)), -1, 1)
    return _in_format(
        _overlapped(patches, lengths, steps, rates, _tf_pads(padding, lengths, sizes, steps, rates)), data_format
    )


def _pooled(reduce: Callable[..., Any], x: np.ndarray, size: Any, strides: Any, padding: str, fill: Any) -> np.ndarray:
    return reduce(
        _patches(x, size, size if strides is None else strides, 1, padding, fill), tuple(range(2 - x.ndim, 0))
    )


# api: tf.keras.ops.nn.max_pool, tf.keras.ops.max_pool
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 3, 4, 1]), pool_size=2
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]), pool_size=[2, 2],
#   strides=[1, 2], padding='same'
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]), pool_size=3, strides=1,
#   data_format='channels_first'
# why: the docs require one size and one stride, or one for each spatial axis
# domain: pool_size.num_element in [1, inputs.ndims - 2] and (strides is None or strides.num_element in [1,
#   inputs.ndims - 2])
# why: bounds time and memory
# domain: all(0 < pool_size < 100)
# why: the docs give NaN no place in the order
# domain: all(inputs == inputs)
def max_pool(
    inputs: np.ndarray, pool_size: Any, strides: Any = None, padding: str = "valid", data_format: str | None = None
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    return _in_format(_pooled(np.max, x, pool_size, strides, padding, _least(x)), data_format)


# api: tf.keras.ops.nn.average_pool, tf.keras.ops.average_pool
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 3, 4, 1]), pool_size=2
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]), pool_size=[2, 2],
#   strides=[1, 2], padding='same'
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]), pool_size=3, strides=1,
#   data_format='channels_first'
# why: the docs require one size and one stride, or one for each spatial axis
# domain: pool_size.num_element in [1, inputs.ndims - 2] and (strides is None or strides.num_element in [1,
#   inputs.ndims - 2])
# why: bounds time and memory
# domain: all(0 < pool_size < 100)
def average_pool(
    inputs: np.ndarray, pool_size: Any, strides: Any = None, padding: str = "valid", data_format: str | None = None
) -> np.ndarray:
    x = _channels_first(_double(inputs), data_format)
    total, count = (_pooled(np.sum, each, pool_size, strides, padding, 0) for each in (x, np.ones_like(x)))
    return _in_format(total / count, data_format)


def _adapted(reduce: Callable[..., Any], x: np.ndarray, output_size: Any) -> np.ndarray:
    """Window `i` of `count` covers every element that the part from `i / count` to `(i + 1) / count` touches."""
    for axis, count in enumerate(_listed(output_size, x.ndim - 2), 2):
        length = x.shape[axis]
        spans = [range(i * length // count, -(-(i + 1) * length // count)) for i in range(count)]
        x = np.stack([reduce(np.take(x, span, axis), axis) for span in spans], axis)
    return x


# api: tf.keras.ops.nn.adaptive_max_pool, tf.keras.ops.adaptive_max_pool
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 4, 3, 1]), output_size=2
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 1, 3, 4]),
#   output_size=[2, 3], data_format='channels_first'
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 5, 2]), output_size=3
# domain: inputs.num_element > 0 and output_size.num_element in [1, inputs.ndims - 2]
# why: bounds time and memory
# domain: all(0 < output_size < 100)
# why: the docs give NaN no place in the order
# domain: all(inputs == inputs)
def adaptive_max_pool(inputs: np.ndarray, output_size: Any, data_format: str | None = None) -> np.ndarray:
    return _in_format(_adapted(np.max, _channels_first(inputs, data_format), output_size), data_format)


# api: tf.keras.ops.nn.adaptive_average_pool, tf.keras.ops.adaptive_average_pool
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 4, 3, 1]), output_size=2
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 1, 3, 4]),
#   output_size=[2, 3], data_format='channels_first'
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 5, 2]), output_size=3
# domain: inputs.num_element > 0 and output_size.num_element in [1, inputs.ndims - 2]
# why: bounds time and memory
# domain: all(0 < output_size < 100)
def adaptive_average_pool(inputs: np.ndarray, output_size: Any, data_format: str | None = None) -> np.ndarray:
    return _in_format(_adapted(np.mean, _channels_first(_double(inputs), data_format), output_size), data_format)


# api: tf.keras.ops.nn.unfold, tf.keras.ops.unfold
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), kernel_size=2
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 1, 3, 4]), kernel_size=[2, 2],
#   dilation=[1, 2], padding=1, stride=[2, 1]
# domain: kernel_size.num_element <= 2 and dilation.num_element <= 2 and padding.num_element <= 2
#   and stride.num_element <= 2
# why: sizes and steps are positive, and padding is bounded for memory
# domain: all(kernel_size > 0) and all(dilation > 0) and all(stride > 0) and all(0 <= padding < 100)
def unfold(x: np.ndarray, kernel_size: Any, dilation: Any = 1, padding: Any = 0, stride: Any = 1) -> np.ndarray:
    padded = _padded(x, [(each, each) for each in _listed(padding, 2)])
    blocks = _windows(padded, *(_listed(each, 2) for each in (kernel_size, stride, dilation))).transpose(
        0, 1, 4, 5, 2, 3
    )
    return blocks.reshape(len(x), math.prod(blocks.shape[1:4]), math.prod(blocks.shape[4:]))


# api: tf.keras.ops.nn.fold, tf.keras.ops.fold
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 4, 2]), output_size=[2, 3], kernel_size=2
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, 2, -3, 1, -4], shape=[1, 4, 4]),
#   output_size=3, kernel_size=[2, 2], dilation=2, padding=1, stride=2
# domain: kernel_size.num_element <= 2 and dilation.num_element <= 2 and padding.num_element <= 2
#   and stride.num_element <= 2
# why: sizes and steps are positive, and padding is bounded for memory
# domain: all(kernel_size > 0) and all(dilation > 0) and all(stride > 0) and all(0 <= padding < 100)
# why: bounds time and memory
# domain: output_size.num_element <= 2 and all(0 < output_size < 100) and x.num_element > 0
def fold(
    x: np.ndarray, output_size: Any, kernel_size: Any, dilation: Any = 1, padding: Any = 0, stride: Any = 1
) -> np.ndarray:
    lengths, sizes, rates, pads, steps = (
        _listed(each, 2) for each in (output_size, kernel_size, dilation, padding, stride)
    )
    counts = [
        (n + 2 * pad - rate * (size - 1) - 1) // step + 1
        for n, size, rate, pad, step in zip(lengths, sizes, rates, pads, steps)
    ]
    blocks = _wide(x).reshape(len(x), x.shape[1] // math.prod(sizes), *sizes, *counts).transpose(0, 1, 4, 5, 2, 3)
    return _overlapped(blocks, lengths, steps, rates, [(pad, pad) for pad in pads])


# api: tf.keras.ops.nn.depth_to_space, tf.keras.ops.depth_to_space
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, 2, -3, 1, -4], shape=[1, 1, 2, 8]),
#   block_size=2
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 4, 1, 2]), block_size=2,
#   data_format='channels_first'
# domain: x.ndims == 4
def depth_to_space(x: np.ndarray, block_size: int, data_format: str | None = "channels_last") -> np.ndarray:
    image = _channels_first(x, data_format)
    batch, depth, height, width = image.shape
    channels = depth // block_size**2
    blocks = image.reshape(batch, block_size, block_size, channels, height, width).transpose(0, 3, 4, 1, 5, 2)
    return _in_format(blocks.reshape(batch, channels, height * block_size, width * block_size), data_format)


# api: tf.keras.ops.nn.space_to_depth, tf.keras.ops.space_to_depth
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, 2, -3, 1, -4], shape=[1, 2, 4, 2]),
#   block_size=2
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 2, 2, 2]), block_size=2,
#   data_format='channels_first'
# domain: x.ndims == 4
def space_to_depth(x: np.ndarray, block_size: int, data_format: str | None = "channels_last") -> np.ndarray:
    return _in_format(_stacked(_channels_first(x, data_format), block_size, None, 1, "valid"), data_format)


def _stacked(x: np.ndarray, size: Any, strides: Any, rates: Any, padding: str) -> np.ndarray:
    """With channels first. Each window becomes the channels of one pixel, whose old channel varies fastest."""
    rank = x.ndim - 2
    patches = np.moveaxis(
        _patches(x, size, size if strides is None else strides, rates, padding), range(-rank, 0), range(1, rank + 1)
    )
    return patches.reshape(len(x), math.prod(patches.shape[1:-rank]), *patches.shape[-rank:])


def _extracted(
    x: np.ndarray, rank: int, size: Any, strides: Any, rates: Any, padding: str, layout: str | None
) -> np.ndarray:
    batch = x if x.ndim == rank + 2 else x[None]
    result = _in_format(_stacked(_channels_first(batch, layout), size, strides, rates, padding), layout)
    return result if x.ndim == rank + 2 else result[0]


# api: tf.keras.ops.image.extract_patches
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]), size=2, strides=1
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 4, 1]), size=[2, 3],
#   padding='same'
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 3, 4]), size=[2, 2],
#   strides=[1, 1], dilation_rate=2, data_format='channels_first'
# domain: images.num_element > 0 and (images.ndims in [4, 5] or size.num_element != 3) and (images.ndims in [3, 4]
#   or size.num_element == 3)
# domain: (strides is None or (strides.num_element in [1, max(size.num_element, 2)] and all(strides > 0)))
#   and dilation_rate.num_element in [1, max(size.num_element, 2)]
# why: bounds time and memory
# domain: all(0 < size < 10) and all(0 < dilation_rate < 100)
# why: the docs do not support a dilation together with a stride
# domain: all(dilation_rate == 1) or (strides is None and all(size == 1)) or all(strides == 1)
def extract_patches(
    images: np.ndarray,
    size: Any,
    strides: Any = None,
    dilation_rate: Any = 1,
    padding: str = "valid",
    data_format: str | None = None,
) -> np.ndarray:
    return _extracted(images, max(np.size(size), 2), size, strides, dilation_rate, padding, data_format)


# api: tf.keras.ops.image.extract_patches_3d
# example: volumes=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3, 1]), size=2,
#   strides=1
# example: volumes=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]), size=[1, 2, 2],
#   padding='same', data_format='channels_first'
# domain: volumes.num_element > 0 and volumes.ndims in [4, 5] and dilation_rate.num_element in [1, 3]
# why: bounds time and memory
# domain: all(0 < size < 10) and all(0 < dilation_rate < 100)
# why: the docs do not support a dilation together with a stride
# domain: all(dilation_rate == 1) or (strides is None and all(size == 1)) or all(strides == 1)
def extract_patches_3d(
    volumes: np.ndarray,
    size: Any,
    strides: Any = None,
    dilation_rate: Any = 1,
    padding: str = "valid",
    data_format: str | None = None,
) -> np.ndarray:
    return _extracted(volumes, 3, size, strides, dilation_rate, padding, data_format)


# api: tf.keras.ops.image.reconstruct_patches
# example: patches=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 1, 2, 4]), size=2
# example: patches=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, 2, -3, 1, -4], shape=[2, 2, 4]),
#   size=[2, 2], strides=1, reduction='sum'
# example: patches=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, 2, -3, 1, -4], shape=[4, 2, 2]),
#   size=[2, 2], output_size=[3, 4], padding='same', data_format='channels_first'
# why: the docs do not say how an integer mean is rounded
# domain: patches.num_element > 0 and (is_floating(patches) or (is_integer(patches) and strides is None))
# why: bounds time and memory
# domain: all(size > 0) and (strides is None or all(strides < 100))
def reconstruct_patches(
    patches: np.ndarray,
    size: Any,
    output_size: Any = None,
    strides: Any = None,
    padding: str = "valid",
    data_format: str | None = None,
    reduction: str = "mean",
) -> np.ndarray:
    rank = max(np.size(size), 2)
    sizes, steps, rates = (_listed(each, rank) for each in (size, size if strides is None else strides, 1))
    x = _channels_first(_wide(patches if patches.ndim == rank + 2 else patches[None]), data_format)
    blocks = np.moveaxis(x.reshape(len(x), *sizes, -1, *x.shape[2:]), range(1, rank + 1), range(-rank, 0))
    lengths = output_size or [(n - 1) * step + each for n, step, each in zip(x.shape[2:], steps, sizes)]
    pads = _tf_pads(padding, lengths, sizes, steps, rates)
    total, count = (_overlapped(each, lengths, steps, rates, pads) for each in (blocks, np.ones_like(blocks)))
    result = _in_format(total / np.maximum(count, 1) if reduction == "mean" and count.max() > 1 else total, data_format)
    return result if patches.ndim == rank + 2 else result[0]
