"""Convolutions, their transposes and gradients, and patches, built from NumPy and SciPy."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._shared import _extended, _least, _listed, _padded, _tf_padding, _tf_pads, _wide, _windows


def _correlated(x: np.ndarray, w: np.ndarray, pads: list[Any], strides: list[int], rates: list[int]) -> np.ndarray:
    """`x` is [batch, in, ...] and `w` is [out, in / groups, ...]."""
    n = w.ndim - 2
    groups = x.shape[1] // w.shape[1] if x.shape[1] else 1
    windows = _windows(_padded(_wide(x), pads), list(w.shape[2:]), strides, rates)
    axes = [1, *range(-n, 0)]
    parts = [np.tensordot(a, b, (axes, axes)) for a, b in zip(np.split(windows, groups, 1), np.split(_wide(w), groups))]
    return np.moveaxis(np.concatenate(parts, -1), -1, 1)


def _spread(
    y: np.ndarray, w: np.ndarray, groups: int, lengths: Any, pads: list[Any], strides: list[int], rates: list[int]
) -> np.ndarray:
    """The transpose of `_correlated`, onto an input of these `lengths`."""
    parts = [np.tensordot(a, b, (1, 0)) for a, b in zip(np.split(_wide(y), groups, 1), np.split(_wide(w), groups))]
    shares = np.moveaxis(np.concatenate(parts, y.ndim - 1), y.ndim - 1, 1)
    spans = [max((count - 1) * step + 1, 0) for count, step in zip(y.shape[2:], strides)]
    sizes = [
        max(span + (k - 1) * rate, pad[0] + n)
        for span, k, rate, pad, n in zip(spans, w.shape[2:], rates, pads, lengths)
    ]
    result = np.zeros((*shares.shape[:2], *sizes), shares.dtype)
    for tap in np.ndindex(w.shape[2:]):
        place = (slice(k * rate, k * rate + span, step) for k, rate, span, step in zip(tap, rates, spans, strides))
        result[(..., *place)] += shares[(..., *tap)]
    return result[(..., *(slice(pad[0], pad[0] + n) for pad, n in zip(pads, lengths)))]


def _with_bias(x: np.ndarray, bias: np.ndarray | None) -> np.ndarray:
    return x if bias is None else x + bias.reshape(-1, *[1] * (x.ndim - 2))


# api: torch.nn.functional.conv1d, torch.nn.functional.conv2d, torch.nn.functional.conv3d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]),
#   weight=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 2, 2]),
#   bias=float32([2, -0.75, 3]), stride=2, padding=1
# example: input=float32(0.5, shape=[1, 2, 4, 3]), weight=float32(0.5, shape=[3, 2, 2, 2]), bias=float32([2, -0.75, 3]),
#   stride=[2, 1], padding=1
# example: input=float32(0.5, shape=[1, 2, 4, 3, 3]), weight=float32(0.5, shape=[3, 2, 2, 2, 1]),
#   bias=float32([2, -0.75, 3]), stride=2, padding=1
# example: input=float32(0.5, shape=[2, 4, 5]), weight=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 2, 2]),
#   padding='same', dilation=2, groups=2
# example: input=float32(0.5, shape=[2, 4, 5, 3]), weight=float32(0.5, shape=[2, 2, 2, 2]), padding='same', dilation=2,
#   groups=2
# example: input=float32(0.5, shape=[2, 4, 5, 3, 3]), weight=float32(0.5, shape=[2, 2, 2, 2, 1]), padding='same',
#   dilation=2, groups=2
# why: it is unspecified whether the zeros of padding multiply a NaN or infinite weight
# domain: finite(weight) or padding == 'valid' or all(padding == 0)
# why: a filter without taps has no documented result
# domain: prod(weight.shape[2:]) > 0
def torch_conv(
    input: np.ndarray,
    weight: np.ndarray,
    bias: np.ndarray | None = None,
    stride: int | list[int] = 1,
    padding: int | str = 0,
    dilation: int = 1,
    groups: int = 1,
) -> Any:
    n = weight.ndim - 2
    x = input if input.ndim == weight.ndim else input[None]
    strides, rates = _listed(stride, n), _listed(dilation, n)
    if isinstance(padding, str):
        pads = _tf_pads(padding, x.shape[2:], weight.shape[2:], strides, rates)
    else:
        pads = [(each, each) for each in _listed(padding, n)]
    result = _with_bias(_correlated(x, weight, pads, strides, rates), bias)
    return result if input.ndim == weight.ndim else result[0]


# api: torch.nn.functional.conv_transpose1d, torch.nn.functional.conv_transpose2d, torch.nn.functional.conv_transpose3d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]),
#   weight=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   bias=float32([2, -0.75, 3]), stride=2, padding=1, output_padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]),
#   weight=float32(0.5, shape=[2, 3, 2, 3]), bias=float32([2, -0.75, 3]), stride=2, padding=1, output_padding=1
# example: input=float32(0.5, shape=[1, 2, 3, 2, 2]), weight=float32(0.5, shape=[2, 3, 2, 3, 2]),
#   bias=float32([2, -0.75, 3]), stride=2, padding=1, output_padding=1
# example: input=float32(0.5, shape=[2, 4, 3]), weight=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[4, 1, 2]),
#   groups=2, dilation=2
# example: input=float32(0.5, shape=[2, 4, 3, 2]), weight=float32(0.5, shape=[4, 1, 2, 2]), groups=2, dilation=2
# example: input=float32(0.5, shape=[2, 4, 3, 2, 2]), weight=float32(0.5, shape=[4, 1, 2, 2, 1]), groups=2, dilation=2
# why: it is unspecified whether the zeros of padding and strides multiply a NaN or infinite weight
# domain: finite(weight)
# why: a filter without taps has no documented result
# domain: prod(weight.shape[2:]) > 0
def torch_conv_transpose(
    input: np.ndarray,
    weight: np.ndarray,
    bias: np.ndarray | None = None,
    stride: int = 1,
    padding: int = 0,
    output_padding: int = 0,
    groups: int = 1,
    dilation: int = 1,
) -> Any:
    x = input if input.ndim == weight.ndim else input[None]
    strides, pads, extras, rates = (
        _listed(each, weight.ndim - 2) for each in (stride, padding, output_padding, dilation)
    )
    lengths = [
        (n - 1) * step - 2 * pad + rate * (k - 1) + extra + 1
        for n, k, step, pad, extra, rate in zip(x.shape[2:], weight.shape[2:], strides, pads, extras, rates)
    ]
    result = _with_bias(_spread(x, weight, groups, lengths, [(pad, pad) for pad in pads], strides, rates), bias)
    return result if input.ndim == weight.ndim else result[0]


def _spatial(value: Any, n: int) -> list[int]:
    """TensorFlow's strides or dilations: one number, one for each spatial axis, or one for every axis."""
    values = _listed(1 if value is None else value, n)
    return values[1:-1] if len(values) == n + 2 else values


def _geometry(
    lengths: Any, sizes: Any, strides: Any, padding: str, dilations: Any
) -> tuple[list[Any], list[int], list[int]]:
    steps, rates = _spatial(strides, len(sizes)), _spatial(dilations, len(sizes))
    return _tf_pads(padding, lengths, sizes, steps, rates), steps, rates


def _kernel(filters: np.ndarray) -> np.ndarray:
    return np.moveaxis(filters, (-1, -2), (0, 1))


def _per_channel(filters: np.ndarray) -> np.ndarray:
    """A depthwise filter as that of a convolution with a group for each channel."""
    return filters.reshape(*filters.shape[:-2], 1, math.prod(filters.shape[-2:]))


def _tf_conv(x: np.ndarray, filters: np.ndarray, strides: Any, padding: str, dilations: Any) -> np.ndarray:
    flat = np.moveaxis(x.reshape(math.prod(x.shape[: 1 - filters.ndim]), *x.shape[1 - filters.ndim :]), -1, 1)
    geometry = _geometry(flat.shape[2:], filters.shape[:-2], strides, padding, dilations)
    result = np.moveaxis(_correlated(flat, _kernel(filters), *geometry), 1, -1)
    return result.reshape(*x.shape[: 1 - filters.ndim], *result.shape[1:])


def _input_gradient(
    shape: Any, filters: np.ndarray, y: np.ndarray, strides: Any, padding: str, dilations: Any
) -> np.ndarray:
    geometry = _geometry(shape[1:-1], filters.shape[:-2], strides, padding, dilations)
    groups = shape[-1] // filters.shape[-2]
    return np.moveaxis(_spread(np.moveaxis(y, -1, 1), _kernel(filters), groups, shape[1:-1], *geometry), 1, -1)


def _patches(x: np.ndarray, sizes: Any, strides: Any, padding: str, dilations: Any, fill: Any = 0) -> np.ndarray:
    """[batch, channel, ...where the patch is, ...its elements], of an input whose channels are last."""
    pads, steps, rates = _geometry(x.shape[1:-1], sizes, strides, padding, dilations)
    return _windows(_padded(np.moveaxis(x, -1, 1), pads, fill), sizes, steps, rates)


def _filter_gradient(
    x: np.ndarray, sizes: Any, y: np.ndarray, strides: Any, padding: str, dilations: Any
) -> np.ndarray:
    """Of a convolution with one group."""
    patches = _patches(_wide(x), sizes[:-2], strides, padding, dilations)
    return np.moveaxis(np.tensordot(patches, _wide(y), ([0, *range(2, y.ndim)], range(y.ndim - 1))), 0, -2)


# api: tf.nn.conv1d(strides=stride), tf.nn.conv2d, tf.nn.conv3d, tf.nn.convolution, tf.raw_ops.Conv2D(input, filter),
#   tf.raw_ops.Conv3D(input, filter)
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 5, 2]),
#   filters=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 2, 3]), strides=2, padding='SAME'
# example: input=float32(0.5, shape=[1, 4, 3, 2]), filters=float32(0.5, shape=[2, 2, 2, 3]), strides=[1, 2, 1, 1],
#   padding='SAME'
# example: input=float32(0.5, shape=[1, 4, 3, 3, 2]), filters=float32(0.5, shape=[2, 2, 1, 2, 3]),
#   strides=[1, 2, 1, 1, 1], padding='SAME'
# example: input=float32(0.5, shape=[2, 5, 2]),
#   filters=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 2, 3]), strides=1,
#   padding='VALID', dilations=2
# example: input=float32(0.5, shape=[2, 5, 3, 2]), filters=float32(0.5, shape=[2, 2, 2, 3]), strides=[1, 1, 1, 1],
#   padding='VALID', dilations=[1, 2, 1, 1]
# example: input=float32(0.5, shape=[2, 4, 3, 3, 2]), filters=float32(0.5, shape=[2, 2, 1, 2, 3]),
#   strides=[1, 1, 1, 1, 1], padding='VALID'
# example: input=float32(0.5, shape=[1, 4, 3, 2]), filters=float32(0.5, shape=[2, 2, 2, 3]), strides=[1, 1, 1, 1],
#   padding='EXPLICIT', explicit_paddings=[0, 0, 1, 0, 0, 1, 0, 0]
# why: the counterpart has channels last only
# domain: data_format is None or data_format in ['NWC', 'NHWC', 'NDHWC']
# why: it is unspecified whether the zeros of padding multiply a NaN or infinite filter
# domain: finite(filters) or padding == 'VALID'
# why: a filter without elements has no documented result
# domain: filters.num_element > 0
# domain: input.ndims >= filters.ndims and input.shape[-1] % filters.shape[-2] == 0 and filters.shape[-1] %
#   (input.shape[-1] // filters.shape[-2]) == 0
# domain: padding != 'EXPLICIT' or len(explicit_paddings) == 2 * input.ndims
# domain: padding == 'EXPLICIT' or explicit_paddings is None or len(explicit_paddings) == 0
# why: a window that is longer than the input has no documented result
# domain: padding != 'VALID' or dilations is None or ((filters.shape[-3] - 1) * max(dilations) <= input.shape[-2] and
#   (filters.ndims < 4 or (filters.shape[-4] - 1) * max(dilations) <= input.shape[-3]) and (filters.ndims < 5 or
#   (filters.shape[-5] - 1) * max(dilations) <= input.shape[-4]))
def tf_conv(
    input: np.ndarray,
    filters: np.ndarray,
    strides: int | list[int],
    padding: str,
    data_format: str | None = None,
    dilations: int | list[int] | None = None,
    explicit_paddings: list[int] | None = None,
    use_cudnn_on_gpu: bool = True,
) -> np.ndarray:
    return _tf_conv(input, filters, strides, _tf_padding(padding, explicit_paddings), dilations)


# api: tf.nn.atrous_conv2d
# example: value=float32(0.5, shape=[1, 5, 4, 2]), filters=float32(0.5, shape=[2, 2, 2, 3]), rate=2, padding='SAME'
# example: value=float32(0.5, shape=[1, 5, 4, 2]), filters=float32(0.5, shape=[2, 2, 2, 3]), rate=2, padding='VALID'
# domain: value.ndims == 4 and filters.ndims == 4
# why: it is unspecified whether the zeros of padding multiply a NaN or infinite filter
# domain: finite(filters) or padding == 'VALID'
# why: a filter without taps has no documented result
# domain: prod(filters.shape[:2]) > 0
# why: a window that is longer than the input has no documented result
# domain: padding != 'VALID' or ((filters.shape[0] - 1) * rate <= value.shape[-3] and (filters.shape[1] - 1) * rate <=
#   value.shape[-2])
def atrous_conv(value: np.ndarray, filters: np.ndarray, rate: int, padding: str) -> np.ndarray:
    return _tf_conv(value, filters, 1, padding, rate)


# api: tf.nn.depthwise_conv2d, tf.raw_ops.DepthwiseConv2dNative
# example: input=float32(0.5, shape=[1, 4, 3, 2]), filter=float32(0.5, shape=[2, 2, 2, 3]), strides=[1, 2, 2, 1],
#   padding='SAME'
# example: input=float32(0.5, shape=[2, 4, 3, 2]),
#   filter=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 2, 2, 1]), strides=[1, 1, 1, 1], padding='VALID'
# example: input=float32(0.5, shape=[1, 4, 3, 2]), filter=float32(0.5, shape=[2, 2, 2, 3]), strides=[1, 1, 1, 1],
#   padding='EXPLICIT', explicit_paddings=[0, 0, 1, 0, 0, 1, 0, 0]
# why: the counterpart has channels last only
# domain: data_format is None or data_format in ['NWC', 'NHWC', 'NDHWC']
# why: it is unspecified whether the zeros of padding multiply a NaN or infinite filter
# domain: finite(filter) or padding == 'VALID'
# why: a filter without taps has no documented result
# domain: prod(filter.shape[:2]) > 0
# domain: padding != 'EXPLICIT' or len(explicit_paddings) == 2 * input.ndims
# domain: padding == 'EXPLICIT' or explicit_paddings is None or len(explicit_paddings) == 0
def depthwise_conv(
    input: np.ndarray,
    filter: np.ndarray,
    strides: list[int],
    padding: str,
    data_format: str | None = None,
    dilations: Any = None,
    explicit_paddings: list[int] | None = None,
) -> np.ndarray:
    return _tf_conv(input, _per_channel(filter), strides, _tf_padding(padding, explicit_paddings), dilations)


# api: tf.nn.separable_conv2d
# example: input=float32(0.5, shape=[1, 4, 3, 2]), depthwise_filter=float32(0.5, shape=[2, 2, 2, 2]),
#   pointwise_filter=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 1, 4, 3]),
#   strides=[1, 2, 2, 1], padding='SAME'
# why: the counterpart has channels last only
# domain: data_format is None or data_format in ['NWC', 'NHWC', 'NDHWC']
# why: it is unspecified whether the zeros of padding multiply a NaN or infinite filter
# domain: finite(depthwise_filter) or padding == 'VALID'
# why: a filter without taps has no documented result
# domain: prod(depthwise_filter.shape[:2]) > 0
def separable_conv(
    input: np.ndarray,
    depthwise_filter: np.ndarray,
    pointwise_filter: np.ndarray,
    strides: list[int],
    padding: str,
    data_format: str | None = None,
    dilations: Any = None,
) -> np.ndarray:
    deep = _tf_conv(input, _per_channel(depthwise_filter), strides, padding, dilations)
    return _tf_conv(deep, pointwise_filter, 1, "VALID", 1)


# api: tf.nn.conv1d_transpose, tf.nn.conv2d_transpose, tf.nn.conv3d_transpose, tf.nn.conv_transpose,
#   tf.raw_ops.Conv2DBackpropInput(out_backprop, filter, input_sizes),
#   tf.raw_ops.Conv3DBackpropInputV2(out_backprop, filter, input_sizes)
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75], shape=[1, 3, 3]),
#   filters=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 2, 3]), output_shape=[1, 5, 2],
#   strides=2, padding='SAME'
# example: input=float32(0.5, shape=[1, 2, 3, 3]), filters=float32(0.5, shape=[2, 2, 2, 3]), output_shape=[1, 4, 3, 2],
#   strides=[1, 2, 1, 1], padding='SAME'
# example: input=float32(0.5, shape=[1, 2, 3, 2, 3]), filters=float32(0.5, shape=[2, 2, 1, 2, 3]),
#   output_shape=[1, 4, 3, 2, 2], strides=[1, 2, 1, 1, 1], padding='SAME'
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75], shape=[1, 3, 3]),
#   filters=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 2, 3]), output_shape=[1, 4, 2],
#   strides=1, padding='VALID'
# example: input=float32(0.5, shape=[1, 3, 2, 3]), filters=float32(0.5, shape=[2, 2, 2, 3]), output_shape=[1, 4, 3, 2],
#   strides=[1, 1, 1, 1], padding='VALID'
# example: input=float32(0.5, shape=[1, 3, 2, 2, 3]), filters=float32(0.5, shape=[2, 2, 1, 2, 3]),
#   output_shape=[1, 4, 3, 2, 2], strides=[1, 1, 1, 1, 1], padding='VALID'
# example: input=float32(0.5, shape=[1, 4, 3, 3]), filters=float32(0.5, shape=[2, 2, 2, 3]), output_shape=[1, 4, 3, 2],
#   strides=[1, 1, 1, 1], padding='EXPLICIT', explicit_paddings=[0, 0, 1, 0, 0, 1, 0, 0]
# why: the counterpart has channels last only
# domain: data_format is None or data_format in ['NWC', 'NHWC', 'NDHWC']
# why: it is unspecified whether the zeros of padding and strides multiply a NaN or infinite filter
# domain: finite(filters)
# why: a filter without taps has no documented result
# domain: prod(filters.shape[:-2]) > 0
# why: the requested shape must be one that the convolution takes to this input
# domain: len(output_shape) == input.ndims and output_shape[0] == input.shape[0] and all(output_shape[1:] > 0)
def tf_conv_transpose(
    input: np.ndarray,
    filters: np.ndarray,
    output_shape: list[int],
    strides: int | list[int],
    padding: str,
    data_format: str | None = None,
    dilations: Any = None,
    explicit_paddings: list[int] | None = None,
    use_cudnn_on_gpu: bool = True,
) -> np.ndarray:
    return _input_gradient(output_shape, filters, input, strides, _tf_padding(padding, explicit_paddings), dilations)


# api: tf.nn.atrous_conv2d_transpose
# example: value=float32(0.5, shape=[1, 4, 4, 3]), filters=float32(0.5, shape=[2, 2, 2, 3]), output_shape=[1, 4, 4, 2],
#   rate=2, padding='SAME'
# why: it is unspecified whether the zeros of padding and strides multiply a NaN or infinite filter
# domain: finite(filters)
# why: a filter without taps has no documented result
# domain: prod(filters.shape[:2]) > 0
# why: the requested shape must be one that the convolution takes to this input
# domain: len(output_shape) == 4 and all(output_shape[1:] > 0) and output_shape[0] == value.shape[0]
# domain: output_shape[3] == filters.shape[2]
def atrous_conv_transpose(
    value: np.ndarray, filters: np.ndarray, output_shape: list[int], rate: int, padding: str
) -> np.ndarray:
    return _input_gradient(output_shape, filters, value, 1, padding, rate)


# api: tf.nn.depthwise_conv2d_backprop_input, tf.raw_ops.DepthwiseConv2dNativeBackpropInput
# example: input_sizes=[1, 4, 3, 2], filter=float32(0.5, shape=[2, 2, 2, 2]),
#   out_backprop=float32(0.5, shape=[1, 2, 2, 4]), strides=[1, 2, 2, 1], padding='SAME'
# example: input_sizes=[1, 4, 3, 2], filter=float32(0.5, shape=[2, 2, 2, 3]), out_backprop=float32(0.5, shape=[1, 4, 3,
#   6]), strides=[1, 1, 1, 1], padding='EXPLICIT', explicit_paddings=[0, 0, 1, 0, 0, 1, 0, 0]
# why: the counterpart has channels last only
# domain: data_format is None or data_format in ['NWC', 'NHWC', 'NDHWC']
# why: it is unspecified whether the zeros of padding and strides multiply a NaN or infinite filter
# domain: finite(filter)
# why: a filter without taps has no documented result
# domain: prod(filter.shape[:2]) > 0
# why: the requested shape must be one that the convolution takes to this gradient
# domain: len(input_sizes) == 4 and input_sizes[0] == out_backprop.shape[0] and all(input_sizes[1:] > 0)
# domain: dilations is None or len(dilations) == 4
def depthwise_input_gradient(
    input_sizes: list[int],
    filter: np.ndarray,
    out_backprop: np.ndarray,
    strides: list[int],
    padding: str,
    data_format: str | None = None,
    dilations: Any = None,
    explicit_paddings: list[int] | None = None,
) -> np.ndarray:
    return _input_gradient(
        input_sizes, _per_channel(filter), out_backprop, strides, _tf_padding(padding, explicit_paddings), dilations
    )


# api: tf.raw_ops.Conv2DBackpropFilter, tf.raw_ops.Conv3DBackpropFilterV2
# example: input=float32(0.5, shape=[1, 4, 3, 2]), filter_sizes=[2, 2, 2, 3],
#   out_backprop=float32(0.5, shape=[1, 2, 3, 3]), strides=[1, 2, 1, 1], padding='SAME'
# example: input=float32(0.5, shape=[1, 4, 3, 2, 2]), filter_sizes=[2, 2, 1, 2, 3],
#   out_backprop=float32(0.5, shape=[1, 3, 2, 2, 3]), strides=[1, 1, 1, 1, 1], padding='VALID'
# example: input=float32(0.5, shape=[1, 4, 3, 2]), filter_sizes=[2, 2, 2, 3], out_backprop=float32(0.5, shape=[1, 4, 3,
#   3]), strides=[1, 1, 1, 1], padding='EXPLICIT', explicit_paddings=[0, 0, 1, 0, 0, 1, 0, 0]
# why: the counterpart has channels last only
# domain: data_format is None or data_format in ['NWC', 'NHWC', 'NDHWC']
# why: it is unspecified whether the zeros of padding and strides multiply a NaN or infinite factor
# domain: finite(out_backprop) or padding == 'VALID'
# why: a filter without elements has no documented result
# domain: all(filter_sizes > 0)
# why: the counterpart has one group only
# domain: filter_sizes[-2] == input.shape[-1]
def conv_filter_gradient(
    input: np.ndarray,
    filter_sizes: list[int],
    out_backprop: np.ndarray,
    strides: list[int],
    padding: str,
    data_format: str | None = None,
    dilations: Any = None,
    explicit_paddings: list[int] | None = None,
    use_cudnn_on_gpu: bool = True,
) -> np.ndarray:
    return _filter_gradient(
        input, filter_sizes, out_backprop, strides, _tf_padding(padding, explicit_paddings), dilations
    )


# api: tf.nn.depthwise_conv2d_backprop_filter, tf.raw_ops.DepthwiseConv2dNativeBackpropFilter
# example: input=float32(0.5, shape=[1, 4, 3, 2]), filter_sizes=[2, 2, 2, 2],
#   out_backprop=float32(0.5, shape=[1, 2, 2, 4]), strides=[1, 2, 2, 1], padding='SAME'
# example: input=float32(0.5, shape=[1, 4, 3, 2]), filter_sizes=[2, 2, 2, 3], out_backprop=float32(0.5, shape=[1, 4, 3,
#   6]), strides=[1, 1, 1, 1], padding='EXPLICIT', explicit_paddings=[0, 0, 1, 0, 0, 1, 0, 0]
# why: the counterpart has channels last only
# domain: data_format is None or data_format in ['NWC', 'NHWC', 'NDHWC']
# why: it is unspecified whether the zeros of padding and strides multiply a NaN or infinite factor
# domain: finite(out_backprop) or padding == 'VALID'
# why: a filter without elements has no documented result
# domain: all(filter_sizes > 0)
# domain: dilations is None or len(dilations) == 4
# domain: input.ndims == 4 and out_backprop.ndims == 4 and len(filter_sizes) == 4
def depthwise_filter_gradient(
    input: np.ndarray,
    filter_sizes: list[int],
    out_backprop: np.ndarray,
    strides: list[int],
    padding: str,
    data_format: str | None = None,
    dilations: Any = None,
    explicit_paddings: list[int] | None = None,
) -> np.ndarray:
    full = _filter_gradient(
        input, filter_sizes, out_backprop, strides, _tf_padding(padding, explicit_paddings), dilations
    )
    return np.einsum("hwccm->hwcm", full.reshape(*full.shape[:3], input.shape[-1], -1))


# api: tf.image.extract_patches, tf.raw_ops.ExtractImagePatches(images, ksizes),
#   tf.extract_volume_patches(input, ksizes), tf.raw_ops.ExtractVolumePatches(input, ksizes)
# example: images=float32(0.5, shape=[1, 4, 3, 2]), sizes=[1, 2, 2, 1], strides=[1, 2, 1, 1], rates=[1, 1, 2, 1],
#   padding='SAME'
# example: images=float32(0.5, shape=[1, 4, 3, 2]), sizes=[1, 2, 2, 1], strides=[1, 1, 1, 1], rates=[1, 1, 1, 1],
#   padding='VALID'
# example: images=float32(0.5, shape=[1, 3, 3, 2, 2]), sizes=[1, 2, 2, 1, 1], strides=[1, 2, 1, 1, 1], padding='SAME'
# domain: len(sizes) == images.ndims and len(strides) == images.ndims
# domain: rates is None or len(rates) == images.ndims
def extract_patches(
    images: np.ndarray, sizes: list[int], strides: list[int], padding: str, rates: list[int] | None = None
) -> np.ndarray:
    patches = np.moveaxis(_patches(images, sizes[1:-1], strides, padding, rates), 1, -1)
    return patches.reshape(*patches.shape[: images.ndim - 1], math.prod(sizes[1:-1]) * images.shape[-1])


def _raised(x: np.ndarray, heights: np.ndarray, *window: Any) -> np.ndarray:
    """The largest sum of a pixel and its height in each window, leaving out the padding."""
    sums = _patches(_wide(x), heights.shape[:2], *window) + np.moveaxis(heights, -1, 0)[:, None, None]
    inside = _patches(np.ones(x.shape, bool), heights.shape[:2], *window)
    return np.moveaxis(sums.max((-2, -1), where=inside, initial=_least(sums)), 1, -1)


# api: tf.nn.dilation2d(filter=filters, rates=dilations), tf.raw_ops.Dilation2D
# example: input=float32(0.5, shape=[1, 4, 3, 2]),
#   filter=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 2, 2]), strides=[1, 2, 1, 1], rates=[1, 1, 1, 1],
#   padding='SAME'
# example: input=float32(0.5, shape=[1, 4, 3, 2]),
#   filter=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 2, 2]), strides=[1, 2, 1, 1], rates=[1, 1, 2, 1],
#   padding='VALID', data_format='NHWC'
# why: a window that holds only padding has no documented result
# domain: filter.shape[0] * filter.shape[1] > 0 and (padding == 'VALID' or max(rates) <= min(input.shape[1:3]))
def dilation(
    input: np.ndarray,
    filter: np.ndarray,
    strides: list[int],
    rates: list[int],
    padding: str,
    data_format: str | None = None,
) -> np.ndarray:
    return _raised(input, filter, strides, padding, rates)


# api: tf.nn.erosion2d
# example: value=float32(0.5, shape=[1, 4, 3, 2]),
#   filters=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 2, 2]), strides=[1, 2, 1, 1], padding='SAME',
#   data_format='NHWC', dilations=[1, 1, 1, 1]
# why: a window that holds only padding has no documented result
# domain: filters.shape[0] * filters.shape[1] > 0 and (padding == 'VALID' or max(dilations) <= min(value.shape[1:3]))
def erosion(
    value: np.ndarray, filters: np.ndarray, strides: list[int], padding: str, data_format: str, dilations: list[int]
) -> np.ndarray:
    # For integers ~x is -x - 1, which turns the order round without overflowing.
    turned = np.invert if value.dtype.kind in "iu" else np.negative
    return turned(_raised(turned(value), filters[::-1, ::-1], strides, padding, dilations))


# api: torch.nn.functional.unfold, torch.nn.Unfold
# example: input=float32(0.5, shape=[1, 2, 4, 3]), kernel_size=2, padding=1, stride=2
# example: input=float32(0.5, shape=[2, 4, 3]), kernel_size=[2, 1], dilation=2
def unfold(
    input: np.ndarray, kernel_size: int | list[int], dilation: int = 1, padding: int = 0, stride: int = 1
) -> np.ndarray:
    sizes, rates, pads, strides = (_listed(each, 2) for each in (kernel_size, dilation, padding, stride))
    windows = _windows(_padded(input, [(pad, pad) for pad in pads]), sizes, strides, rates)
    shape = (*input.shape[:-3], input.shape[-3] * math.prod(sizes), math.prod(windows.shape[-4:-2]))
    return np.moveaxis(windows, (-4, -3), (-2, -1)).reshape(shape)


# api: torch.nn.functional.fold, torch.nn.Fold
# example: input=float32(0.5, shape=[1, 4, 4]), output_size=3, kernel_size=2
# example: input=float32(0.5, shape=[1, 8, 4]), output_size=[3, 2], kernel_size=2, padding=1, stride=2
def fold(
    input: np.ndarray,
    output_size: int | list[int],
    kernel_size: int,
    dilation: int = 1,
    padding: int = 0,
    stride: int = 1,
) -> np.ndarray:
    lengths, sizes, rates, pads, strides = (
        _listed(each, 2) for each in (output_size, kernel_size, dilation, padding, stride)
    )
    # The padding gets a place of its own after the last, which is dropped.
    places = _padded(np.arange(math.prod(lengths)).reshape(lengths), [(pad, pad) for pad in pads], -1)
    places = _windows(places, sizes, strides, rates).transpose(2, 3, 0, 1).ravel()
    values = _extended(input).reshape(*input.shape[:-2], input.shape[-2] // math.prod(sizes), len(places))
    result = np.zeros((*values.shape[:-1], math.prod(lengths) + 1), values.dtype)
    np.add.at(result, (..., places), values)
    return result[..., :-1].reshape(*values.shape[:-1], *lengths)
