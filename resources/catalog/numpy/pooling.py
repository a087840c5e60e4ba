"""Pooling, and undoing it, built from NumPy and SciPy."""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy as np

from ._shared import _double, _extended, _least, _listed, _p_norm, _padded, _tf_padding, _tf_pads, _windows


def _pooled(
    x: np.ndarray,
    n: int,
    fill: Any,
    kernel: Any,
    stride: Any,
    padding: Any,
    dilation: Any,
    ceil_mode: bool,
    beyond: Any = None,
) -> np.ndarray:
    """PyTorch's windows over the last `n` axes, each flattened. What only `ceil_mode` adds is `beyond`, or `fill`."""
    sizes, strides, pads, rates = (_listed(each, n) for each in (kernel, stride or kernel, padding, dilation))
    extras = []
    for length, size, step, pad, rate in zip(x.shape[-n:], sizes, strides, pads, rates):
        room = length + 2 * pad - (size - 1) * rate - 1
        last = -(-room // step) if ceil_mode else room // step
        # A window must start inside the input or its left padding.
        last -= ceil_mode and last * step >= length + pad
        extras.append((0, max(last * step - room, 0)))
    grown = _padded(_padded(x, [(pad, pad) for pad in pads], fill), extras, fill if beyond is None else beyond)
    windows = _windows(grown, sizes, strides, rates)
    return windows.reshape(*windows.shape[:-n], math.prod(sizes))


def _average(
    n: int, x: np.ndarray, kernel: Any, stride: Any, padding: Any, ceil_mode: bool, count_pad: bool, divisor: Any = None
) -> np.ndarray:
    sums = _pooled(_extended(x), n, 0, kernel, stride, padding, 1, ceil_mode).sum(-1)
    counts = _pooled(np.ones(x.shape[-n:]), n, int(count_pad), kernel, stride, padding, 1, ceil_mode, 0).sum(-1)
    return sums / (counts if divisor is None else divisor)


def _peaks(values: np.ndarray, places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The largest of each window and its place, where padding has the place -1."""
    best = values.max(-1)
    first = np.argmax(((values == best[..., None]) | (values != values)) & (places >= 0), -1, keepdims=True)
    return best, np.take_along_axis(np.broadcast_to(places, values.shape), first, -1)[..., 0]


def _largest(n: int, x: np.ndarray, return_indices: bool, *window: Any) -> Any:
    places = np.arange(math.prod(x.shape[-n:])).reshape(x.shape[-n:])
    best = _peaks(_pooled(x, n, _least(x), *window), _pooled(places, n, -1, *window))
    return best if return_indices else best[0]


def _power_sum(n: int, x: np.ndarray, p: float, *window: Any) -> np.ndarray:
    """The root of each window's sum of powers. As in the docs, only an infinite order takes absolute values."""
    windows = _pooled(_extended(x), n, 0 if p > 0 else np.inf, *window)
    sizes = _p_norm(windows, p, (-1,), False)
    if math.isinf(p):
        return sizes
    return np.where(np.any(windows < 0, -1) & (p % 2 != 0), np.sum(windows**p, -1) ** (1 / np.longdouble(p)), sizes)


def _adaptive(n: int, x: np.ndarray, output_size: Any, reduce: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    """Each output takes from floor(i * length / size) to ceil((i + 1) * length / size)."""
    sizes = _listed(output_size, n)
    cells = []
    for cell in np.ndindex(*sizes):
        spans = (
            slice(i * length // size, -(-(i + 1) * length // size))
            for i, length, size in zip(cell, x.shape[-n:], sizes)
        )
        window = x[(..., *spans)]
        cells.append(reduce(window.reshape(*x.shape[:-n], math.prod(window.shape[-n:]))))
    return np.stack(cells, -1).reshape(*x.shape[:-n], *sizes)


def _adaptive_largest(n: int, x: np.ndarray, output_size: Any, return_indices: bool) -> Any:
    if not return_indices:
        return _adaptive(n, x, output_size, lambda cell: cell.max(-1))
    places = np.broadcast_to(np.arange(math.prod(x.shape[-n:])).reshape(x.shape[-n:]), x.shape)
    both = np.stack([x.astype(np.longdouble), places])
    best, found = _adaptive(n, both, output_size, lambda cell: np.stack(_peaks(*cell)))
    return best, found.astype(np.int64)


def _unpooled(
    n: int, x: np.ndarray, indices: np.ndarray, kernel: Any, stride: Any, padding: Any, output_size: Any
) -> np.ndarray:
    window = (_listed(each, n) for each in (kernel, kernel if stride is None else stride, padding))
    lengths = [(count - 1) * step - 2 * pad + size for count, size, step, pad in zip(x.shape[-n:], *window)]
    lengths = lengths if output_size is None else list(output_size)[-n:]
    result = np.zeros((*x.shape[:-n], math.prod(lengths)), x.dtype)
    if result.size:
        np.put_along_axis(result, indices.reshape(*x.shape[:-n], -1), x.reshape(*x.shape[:-n], -1), -1)
    return result.reshape(*x.shape[:-n], *lengths)


# api: torch.nn.functional.avg_pool1d, torch.nn.AvgPool1d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]), kernel_size=2
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]), kernel_size=3, stride=2,
#   padding=1, ceil_mode=True, count_include_pad=False
# why: the docs do not say how an integer mean is rounded
# domain: is_floating(input)
def avg_pool1d(
    input: np.ndarray,
    kernel_size: int,
    stride: int | None = None,
    padding: int = 0,
    ceil_mode: bool = False,
    count_include_pad: bool = True,
    divisor_override: int | None = None,
) -> np.ndarray:
    return _average(1, input, kernel_size, stride, padding, ceil_mode, count_include_pad, divisor_override)


# api: torch.nn.functional.max_pool1d, torch.nn.MaxPool1d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]), kernel_size=2
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]), kernel_size=2, stride=2,
#   padding=1, dilation=2, ceil_mode=True, return_indices=True
# why: the docs do not say which NaN of a window gives the index
# domain: not return_indices or all(input == input)
# why: otherwise a window may hold only padding, which has no index
# domain: not return_indices or all(padding == 0) or max(dilation) <= min(input.shape[-1:])
def max_pool1d(
    input: np.ndarray,
    kernel_size: int,
    stride: int | None = None,
    padding: int = 0,
    dilation: int = 1,
    ceil_mode: bool = False,
    return_indices: bool = False,
) -> Any:
    return _largest(1, input, return_indices, kernel_size, stride, padding, dilation, ceil_mode)


# api: torch.nn.functional.lp_pool1d, torch.nn.LPPool1d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]), norm_type=2.0, kernel_size=2,
#   stride=1
# why: the docs require an order that is not 0
# domain: norm_type < 0 or norm_type > 0
# why: the docs do not say how an integer mean is rounded
# domain: is_floating(input)
def lp_pool1d(
    input: np.ndarray, norm_type: float, kernel_size: int, stride: int | None = None, ceil_mode: bool = False
) -> np.ndarray:
    return _power_sum(1, input, norm_type, kernel_size, stride, 0, 1, ceil_mode)


# api: torch.nn.functional.adaptive_avg_pool1d, torch.nn.AdaptiveAvgPool1d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]), output_size=2
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]), output_size=3
# why: the counterpart loops over the outputs, and needs one
# domain: all(0 < output_size < 20)
def adaptive_avg_pool1d(input: np.ndarray, output_size: int) -> np.ndarray:
    return _adaptive(1, _extended(input), output_size, lambda cell: cell.mean(-1))


# api: torch.nn.functional.adaptive_max_pool1d, torch.nn.AdaptiveMaxPool1d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]), output_size=2
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]), output_size=3
# why: the counterpart loops over the outputs, and needs one
# domain: all(0 < output_size < 20)
# why: the docs do not say which NaN of a window gives the index
# domain: not return_indices or all(input == input)
def adaptive_max_pool1d(input: np.ndarray, output_size: int, return_indices: bool = False) -> Any:
    return _adaptive_largest(1, input, output_size, return_indices)


# api: torch.nn.functional.avg_pool2d, torch.nn.AvgPool2d
# example: input=float32(0.5, shape=[1, 2, 4, 3]), kernel_size=2
# example: input=float32(0.5, shape=[1, 2, 4, 3]), kernel_size=3, stride=2, padding=1, ceil_mode=True,
#   count_include_pad=False
# why: the docs do not say how an integer mean is rounded
# domain: is_floating(input)
def avg_pool2d(
    input: np.ndarray,
    kernel_size: int,
    stride: int | None = None,
    padding: int = 0,
    ceil_mode: bool = False,
    count_include_pad: bool = True,
    divisor_override: int | None = None,
) -> np.ndarray:
    return _average(2, input, kernel_size, stride, padding, ceil_mode, count_include_pad, divisor_override)


# api: torch.nn.functional.max_pool2d, torch.nn.MaxPool2d
# example: input=float32(0.5, shape=[1, 2, 4, 3]), kernel_size=2
# example: input=float32(0.5, shape=[1, 2, 4, 3]), kernel_size=2, stride=2, padding=1, dilation=2, ceil_mode=True,
#   return_indices=True
# why: the docs do not say which NaN of a window gives the index
# domain: not return_indices or all(input == input)
# why: otherwise a window may hold only padding, which has no index
# domain: not return_indices or all(padding == 0) or max(dilation) <= min(input.shape[-2:])
def max_pool2d(
    input: np.ndarray,
    kernel_size: int,
    stride: int | None = None,
    padding: int = 0,
    dilation: int = 1,
    ceil_mode: bool = False,
    return_indices: bool = False,
) -> Any:
    return _largest(2, input, return_indices, kernel_size, stride, padding, dilation, ceil_mode)


# api: torch.nn.functional.lp_pool2d, torch.nn.LPPool2d
# example: input=float32(0.5, shape=[1, 2, 4, 3]), norm_type=2.0, kernel_size=2, stride=1
# why: the docs require an order that is not 0
# domain: norm_type < 0 or norm_type > 0
# why: the docs do not say how an integer mean is rounded
# domain: is_floating(input)
def lp_pool2d(
    input: np.ndarray, norm_type: float, kernel_size: int, stride: int | None = None, ceil_mode: bool = False
) -> np.ndarray:
    return _power_sum(2, input, norm_type, kernel_size, stride, 0, 1, ceil_mode)


# api: torch.nn.functional.adaptive_avg_pool2d, torch.nn.AdaptiveAvgPool2d
# example: input=float32(0.5, shape=[1, 2, 4, 3]), output_size=2
# example: input=float32(0.5, shape=[1, 2, 4, 3]), output_size=3
# why: the counterpart loops over the outputs, and needs one
# domain: all(0 < output_size < 20)
def adaptive_avg_pool2d(input: np.ndarray, output_size: int) -> np.ndarray:
    return _adaptive(2, _extended(input), output_size, lambda cell: cell.mean(-1))


# api: torch.nn.functional.adaptive_max_pool2d, torch.nn.AdaptiveMaxPool2d
# example: input=float32(0.5, shape=[1, 2, 4, 3]), output_size=2
# example: input=float32(0.5, shape=[1, 2, 4, 3]), output_size=3
# why: the counterpart loops over the outputs, and needs one
# domain: all(0 < output_size < 20)
# why: the docs do not say which NaN of a window gives the index
# domain: not return_indices or all(input == input)
def adaptive_max_pool2d(input: np.ndarray, output_size: int, return_indices: bool = False) -> Any:
    return _adaptive_largest(2, input, output_size, return_indices)


# api: torch.nn.functional.avg_pool3d, torch.nn.AvgPool3d
# example: input=float32(0.5, shape=[1, 2, 4, 3, 3]), kernel_size=2
# example: input=float32(0.5, shape=[1, 2, 4, 3, 3]), kernel_size=3, stride=2, padding=1, ceil_mode=True,
#   count_include_pad=False
# why: the docs do not say how an integer mean is rounded
# domain: is_floating(input)
def avg_pool3d(
    input: np.ndarray,
    kernel_size: int,
    stride: int | None = None,
    padding: int = 0,
    ceil_mode: bool = False,
    count_include_pad: bool = True,
    divisor_override: int | None = None,
) -> np.ndarray:
    return _average(3, input, kernel_size, stride, padding, ceil_mode, count_include_pad, divisor_override)


# api: torch.nn.functional.max_pool3d, torch.nn.MaxPool3d
# example: input=float32(0.5, shape=[1, 2, 4, 3, 3]), kernel_size=2
# example: input=float32(0.5, shape=[1, 2, 4, 3, 3]), kernel_size=2, stride=2, padding=1, dilation=2, ceil_mode=True,
#   return_indices=True
# why: the docs do not say which NaN of a window gives the index
# domain: not return_indices or all(input == input)
# why: otherwise a window may hold only padding, which has no index
# domain: not return_indices or all(padding == 0) or max(dilation) <= min(input.shape[-3:])
def max_pool3d(
    input: np.ndarray,
    kernel_size: int,
    stride: int | None = None,
    padding: int = 0,
    dilation: int = 1,
    ceil_mode: bool = False,
    return_indices: bool = False,
) -> Any:
    return _largest(3, input, return_indices, kernel_size, stride, padding, dilation, ceil_mode)


# api: torch.nn.functional.lp_pool3d, torch.nn.LPPool3d
# example: input=float32(0.5, shape=[1, 2, 4, 3, 3]), norm_type=2.0, kernel_size=2, stride=1
# why: the docs require an order that is not 0
# domain: norm_type < 0 or norm_type > 0
# why: the docs do not say how an integer mean is rounded
# domain: is_floating(input)
def lp_pool3d(
    input: np.ndarray, norm_type: float, kernel_size: int, stride: int | None = None, ceil_mode: bool = False
) -> np.ndarray:
    return _power_sum(3, input, norm_type, kernel_size, stride, 0, 1, ceil_mode)


# api: torch.nn.functional.adaptive_avg_pool3d, torch.nn.AdaptiveAvgPool3d
# example: input=float32(0.5, shape=[1, 2, 4, 3, 3]), output_size=2
# example: input=float32(0.5, shape=[1, 2, 4, 3, 3]), output_size=3
# why: the counterpart loops over the outputs, and needs one
# domain: all(0 < output_size < 20)
def adaptive_avg_pool3d(input: np.ndarray, output_size: int) -> np.ndarray:
    return _adaptive(3, _extended(input), output_size, lambda cell: cell.mean(-1))


# api: torch.nn.functional.adaptive_max_pool3d, torch.nn.AdaptiveMaxPool3d
# example: input=float32(0.5, shape=[1, 2, 4, 3, 3]), output_size=2
# example: input=float32(0.5, shape=[1, 2, 4, 3, 3]), output_size=3
# why: the counterpart loops over the outputs, and needs one
# domain: all(0 < output_size < 20)
# why: the docs do not say which NaN of a window gives the index
# domain: not return_indices or all(input == input)
def adaptive_max_pool3d(input: np.ndarray, output_size: int, return_indices: bool = False) -> Any:
    return _adaptive_largest(3, input, output_size, return_indices)


# api: torch.nn.functional.max_unpool1d, torch.nn.MaxUnpool1d
# example: input=float32([1.5, -2], shape=[1, 1, 2]), indices=int64([1, 2], shape=[1, 1, 2]), kernel_size=2
# example: input=float32([1.5, -2], shape=[1, 1, 2]), indices=int64([0, 2], shape=[1, 1, 2]), kernel_size=3, stride=2,
#   padding=1
# why: the docs leave the result open for repeated indices
# domain: unique(indices)
# why: an index out of bounds has no result
# domain: all(indices >= 0)
def max_unpool1d(
    input: np.ndarray,
    indices: np.ndarray,
    kernel_size: int,
    stride: int | None = None,
    padding: int = 0,
    output_size: Any = None,
) -> np.ndarray:
    return _unpooled(1, input, indices, kernel_size, stride, padding, output_size)


# api: torch.nn.functional.max_unpool2d, torch.nn.MaxUnpool2d
# example: input=float32([1.5, -2], shape=[1, 1, 2, 1]), indices=int64([1, 2], shape=[1, 1, 2, 1]), kernel_size=2
# example: input=float32([1.5, -2], shape=[1, 1, 2, 1]), indices=int64([0, 2], shape=[1, 1, 2, 1]), kernel_size=3,
#   stride=2, padding=1
# why: the docs leave the result open for repeated indices
# domain: unique(indices)
# why: an index out of bounds has no result
# domain: all(indices >= 0)
def max_unpool2d(
    input: np.ndarray,
    indices: np.ndarray,
    kernel_size: int,
    stride: int | None = None,
    padding: int = 0,
    output_size: Any = None,
) -> np.ndarray:
    return _unpooled(2, input, indices, kernel_size, stride, padding, output_size)


# api: torch.nn.functional.max_unpool3d, torch.nn.MaxUnpool3d
# example: input=float32([1.5, -2], shape=[1, 1, 2, 1, 1]), indices=int64([1, 2], shape=[1, 1, 2, 1, 1]), kernel_size=2
# example: input=float32([1.5, -2], shape=[1, 1, 2, 1, 1]), indices=int64([0, 2], shape=[1, 1, 2, 1, 1]), kernel_size=3,
#   stride=2, padding=1
# why: the docs leave the result open for repeated indices
# domain: unique(indices)
# why: an index out of bounds has no result
# domain: all(indices >= 0)
def max_unpool3d(
    input: np.ndarray,
    indices: np.ndarray,
    kernel_size: int,
    stride: int | None = None,
    padding: int = 0,
    output_size: Any = None,
) -> np.ndarray:
    return _unpooled(3, input, indices, kernel_size, stride, padding, output_size)


def _tf_pooled(x: np.ndarray, fill: Any, ksize: Any, strides: Any, padding: str, rates: Any = 1) -> np.ndarray:
    """TensorFlow's windows over all the axes, each flattened."""
    sizes, steps, gaps = (_listed(1 if each is None else each, x.ndim - 2) for each in (ksize, strides, rates))
    sizes, steps, gaps = (each if len(each) == x.ndim else [1, *each, 1] for each in (sizes, steps, gaps))
    windows = _windows(_padded(x, _tf_pads(padding, x.shape, sizes, steps, gaps), fill), sizes, steps, gaps)
    return windows.reshape(*windows.shape[: x.ndim], math.prod(sizes))


def _tf_average(x: np.ndarray, *window: Any) -> np.ndarray:
    return _tf_pooled(_extended(x), 0, *window).sum(-1) / _tf_pooled(np.ones(x.shape), 0, *window).sum(-1)


def _tf_places(shape: Any, *window: Any) -> np.ndarray:
    return _tf_pooled(np.arange(math.prod(shape)).reshape(shape), -1, *window)


# api: tf.nn.avg_pool, tf.nn.avg_pool1d, tf.nn.avg_pool2d, tf.nn.avg_pool3d, tf.raw_ops.AvgPool(value),
#   tf.raw_ops.AvgPool3D
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 5, 2]), ksize=2, strides=2,
#   padding='SAME'
# example: input=float32(0.5, shape=[1, 4, 3, 2]), ksize=[1, 2, 2, 1], strides=[1, 2, 1, 1], padding='SAME'
# example: input=float32(0.5, shape=[1, 4, 3, 3, 2]), ksize=[1, 2, 2, 1, 1], strides=[1, 2, 1, 1, 1], padding='SAME'
# domain: padding in ['SAME', 'VALID']
# why: the counterpart has channels last only
# domain: data_format is None or data_format in ['NWC', 'NHWC', 'NDHWC']
# why: sizes are positive, and bounded for memory
# domain: all(0 < ksize < 100) and all(strides > 0)
# domain: strides.ndims == 0 or len(strides) in [1, input.ndims - 2, input.ndims]
def tf_avg_pool(
    input: np.ndarray, ksize: int | list[int], strides: int | list[int], padding: str, data_format: str | None = None
) -> np.ndarray:
    return _tf_average(input, ksize, strides, padding)


# api: tf.nn.max_pool, tf.nn.max_pool1d, tf.nn.max_pool2d, tf.nn.max_pool3d, tf.raw_ops.MaxPool, tf.raw_ops.MaxPoolV2,
#   tf.raw_ops.MaxPool3D
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 5, 2]), ksize=2, strides=2,
#   padding='SAME'
# example: input=float32(0.5, shape=[1, 4, 3, 2]), ksize=[1, 2, 2, 1], strides=[1, 2, 1, 1], padding='SAME'
# example: input=float32(0.5, shape=[1, 4, 3, 3, 2]), ksize=[1, 2, 2, 1, 1], strides=[1, 2, 1, 1, 1], padding='SAME'
# example: input=float32(0.5, shape=[1, 4, 3, 2]), ksize=[1, 2, 2, 1], strides=[1, 1, 1, 1], padding='EXPLICIT',
#   explicit_paddings=[0, 0, 1, 0, 0, 1, 0, 0]
# domain: padding in ['SAME', 'VALID', 'EXPLICIT']
# why: the counterpart has channels last only
# domain: data_format is None or data_format in ['NWC', 'NHWC', 'NDHWC']
# why: sizes are positive, and bounded for memory
# domain: all(0 < ksize < 100) and all(strides > 0)
# domain: strides.ndims == 0 or len(strides) in [1, input.ndims - 2, input.ndims]
def tf_max_pool(
    input: np.ndarray,
    ksize: int | list[int],
    strides: int | list[int],
    padding: str,
    data_format: str | None = None,
    explicit_paddings: list[int] | None = None,
) -> np.ndarray:
    return _tf_pooled(input, _least(input), ksize, strides, _tf_padding(padding, explicit_paddings)).max(-1)


# api: tf.nn.pool
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 5, 2]), window_shape=[2],
#   pooling_type='AVG', strides=[2], padding='SAME'
# example: input=float32(0.5, shape=[1, 4, 3, 2]), window_shape=[2, 2], pooling_type='MAX', padding='VALID',
#   dilations=[2, 1]
# why: the counterpart has channels last only
# domain: data_format is None or data_format in ['NWC', 'NHWC', 'NDHWC']
# domain: len(window_shape) == input.ndims - 2
def tf_pool(
    input: np.ndarray,
    window_shape: list[int],
    pooling_type: str,
    strides: list[int] | None = None,
    padding: str = "VALID",
    data_format: str | None = None,
    dilations: list[int] | None = None,
) -> Any:
    window = window_shape, strides, padding, dilations
    return _tf_average(input, *window) if pooling_type == "AVG" else _tf_pooled(input, _least(input), *window).max(-1)


# api: tf.nn.max_pool_with_argmax, tf.raw_ops.MaxPoolWithArgmax(output_dtype=Targmax)
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2, 1]),
#   ksize=[1, 2, 2, 1], strides=[1, 2, 1, 1], padding='SAME'
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2, 1]),
#   ksize=[1, 2, 2, 1], strides=[1, 1, 1, 1], padding='VALID', include_batch_in_index=True
# why: the docs do not say which NaN of a window gives the index
# domain: all(input == input)
# domain: padding in ['SAME', 'VALID'] and len(strides) == 4 and len(ksize) == 4 and all(strides > 0)
def max_pool_with_argmax(
    input: np.ndarray,
    ksize: list[int],
    strides: list[int],
    padding: str,
    include_batch_in_index: bool = False,
    data_format: str = "NHWC",
    output_dtype: np.dtype | None = None,
) -> Any:
    window = ksize, strides, padding
    best, places = _peaks(_tf_pooled(input, _least(input), *window), _tf_places(input.shape, *window))
    return best, places if include_batch_in_index else places % math.prod(input.shape[1:])


# api: tf.raw_ops.AvgPoolGrad, tf.raw_ops.AvgPool3DGrad
# example: orig_input_shape=[1, 4, 3, 2],
#   grad=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]), ksize=[1, 2, 2, 1],
#   strides=[1, 2, 1, 1], padding='SAME'
# example: orig_input_shape=[1, 3, 2, 2, 2], grad=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 2, 1, 2, 2]),
#   ksize=[1, 2, 2, 1, 1], strides=[1, 1, 1, 1, 1], padding='VALID'
# why: the counterpart has channels last only
# domain: data_format is None or data_format in ['NWC', 'NHWC', 'NDHWC']
# domain: all(orig_input_shape >= 0)
# domain: grad.ndims == len(orig_input_shape) and grad.shape[0] == orig_input_shape[0] and grad.shape[-1] ==
#   orig_input_shape[-1]
# domain: all(ksize > 0) and all(strides > 0) and ksize[-1] == 1 and strides[-1] == 1 and len(strides) == grad.ndims
# why: the gradient must have the shape of the pooled input
# domain: ((padding == 'SAME' and grad.shape[1] == (orig_input_shape[1] - 1) // strides[1] + 1) or (padding == 'VALID'
#   and grad.shape[1] == (orig_input_shape[1] - ksize[1]) // strides[1] + 1)) and ((padding == 'SAME' and grad.shape[2]
#   == (orig_input_shape[2] - 1) // strides[2] + 1) or (padding == 'VALID' and grad.shape[2] == (orig_input_shape[2] -
#   ksize[2]) // strides[2] + 1)) and (grad.ndims == 4 or ((padding == 'SAME' and grad.shape[3] == (orig_input_shape[3]
#   - 1) // strides[3] + 1) or (padding == 'VALID' and grad.shape[3] == (orig_input_shape[3] - ksize[3]) // strides[3] +
#   1)))
def avg_pool_grad(
    orig_input_shape: list[int],
    grad: np.ndarray,
    ksize: list[int],
    strides: list[int],
    padding: str,
    data_format: str | None = None,
) -> np.ndarray:
    places = _tf_places(orig_input_shape, ksize, strides, padding)
    result = np.zeros(math.prod(orig_input_shape) + 1)
    np.add.at(result, places, (_double(grad) / (places >= 0).sum(-1))[..., None])
    return result[:-1].reshape(orig_input_shape)
