"""Keras's convolution layers, built from NumPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _channels_first, _double, _formatted, _listed, _padded, _sigmoid, _tf_pads, _weight, _windows


def _finished(
    x: np.ndarray, state: np.ndarray, key: int, use_bias: bool, activation: str | None, data_format: str | None
) -> np.ndarray:
    """Adds the bias, which is weight number `key`, to a result with channels first, and applies the activation."""
    if use_bias:
        x = x + _weight(state, key, x.shape[1], *[1] * (x.ndim - 2))
    if activation == "relu":
        x = np.maximum(x, 0)
    return _formatted(
        _sigmoid(x) if activation == "sigmoid" else np.tanh(x) if activation == "tanh" else x, data_format
    )


def _convolved(x: np.ndarray, kernel: np.ndarray, strides: Any, padding: str, dilation_rate: Any) -> np.ndarray:
    """Channels come first. The kernel's last axes are the channels of one group, and the filters of all."""
    rank = x.ndim - 2
    *sizes, depth, _ = kernel.shape
    steps, rates = _listed(strides, rank), _listed(dilation_rate, rank)
    causal = [((sizes[0] - 1) * rates[0], 0)]
    pads = causal if padding == "causal" else _tf_pads(padding, x.shape[2:], sizes, steps, rates)
    windows = _windows(_padded(_double(x), pads), sizes, steps, rates)
    groups = x.shape[1] // depth if depth else 1
    summed = ([1, *range(-rank, 0)], [rank, *range(rank)])
    parts = [np.tensordot(a, b, summed) for a, b in zip(np.split(windows, groups, 1), np.split(kernel, groups, -1))]
    return np.moveaxis(np.concatenate(parts, -1), -1, 1)


def _kernel(state: np.ndarray, x: np.ndarray, kernel_size: Any, *channels: int) -> np.ndarray:
    return _weight(state, 0, *_listed(kernel_size, x.ndim - 2), *channels)


def _spread(
    x: np.ndarray, kernel: np.ndarray, strides: Any, padding: str, output_padding: Any, dilation_rate: Any
) -> np.ndarray:
    """The transpose of a convolution: each element adds a copy of the kernel to the result."""
    rank = x.ndim - 2
    sizes, lengths = kernel.shape[:rank], np.array(x.shape[2:])
    steps, rates = np.array(_listed(strides, rank)), np.array(_listed(dilation_rate, rank))
    spans = (np.array(sizes) - 1) * rates + 1
    extra = np.maximum(steps - spans, 0) if output_padding is None else _listed(output_padding, rank)
    result = np.zeros((len(x), kernel.shape[-2], *((lengths - 1) * steps + spans + extra)))
    for tap in np.ndindex(*sizes):
        places = (slice(start, start + n * step, step) for start, n, step in zip(tap * rates, lengths, steps))
        result[(..., *places)] += np.einsum("nc...,fc->nf...", _double(x), kernel[tap])
    if padding == "valid":
        return result
    starts = np.maximum(spans - steps, 0) // 2
    return result[(..., *(slice(start, start + n) for start, n in zip(starts, lengths * steps)))]


# api: tf.keras.layers.Conv1D, tf.keras.layers.Convolution1D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), filters=2,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]), kernel_size=2
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), filters=2,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]), kernel_size=2, strides=2, padding='same', activation='relu'
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), filters=2,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]), kernel_size=2, padding='causal', dilation_rate=2
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: the docs do not say whether padding is multiplied by the weights
# domain: finite(state)
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
def conv1d_layer(
    inputs: np.ndarray,
    filters: int,
    kernel_size: Any,
    state: np.ndarray,
    strides: Any = 1,
    padding: str = "valid",
    data_format: str | None = None,
    dilation_rate: Any = 1,
    groups: int = 1,
    activation: str | None = None,
    use_bias: bool = True,
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    kernel = _kernel(state, x, kernel_size, x.shape[1] // groups, filters)
    return _finished(
        _convolved(x, kernel, strides, padding, dilation_rate), state, 1, use_bias, activation, data_format
    )


# api: tf.keras.layers.Conv2D, tf.keras.layers.Convolution2D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), filters=2, state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]),
#   kernel_size=[2, 3]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), filters=2, state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]),
#   kernel_size=2, strides=2, padding='same', activation='relu'
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), filters=2, state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]),
#   kernel_size=2, groups=2, data_format='channels_last'
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: the docs do not say whether padding is multiplied by the weights
# domain: finite(state)
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
def conv2d_layer(
    inputs: np.ndarray,
    filters: int,
    kernel_size: Any,
    state: np.ndarray,
    strides: Any = 1,
    padding: str = "valid",
    data_format: str | None = None,
    dilation_rate: Any = 1,
    groups: int = 1,
    activation: str | None = None,
    use_bias: bool = True,
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    kernel = _kernel(state, x, kernel_size, x.shape[1] // groups, filters)
    return _finished(
        _convolved(x, kernel, strides, padding, dilation_rate), state, 1, use_bias, activation, data_format
    )


# api: tf.keras.layers.Conv3D, tf.keras.layers.Convolution3D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), filters=2, state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]),
#   kernel_size=[2, 1, 2]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), filters=2, state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]),
#   kernel_size=2, strides=2, padding='same', activation='relu'
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: the docs do not say whether padding is multiplied by the weights
# domain: finite(state)
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
def conv3d_layer(
    inputs: np.ndarray,
    filters: int,
    kernel_size: Any,
    state: np.ndarray,
    strides: Any = 1,
    padding: str = "valid",
    data_format: str | None = None,
    dilation_rate: Any = 1,
    groups: int = 1,
    activation: str | None = None,
    use_bias: bool = True,
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    kernel = _kernel(state, x, kernel_size, x.shape[1] // groups, filters)
    return _finished(
        _convolved(x, kernel, strides, padding, dilation_rate), state, 1, use_bias, activation, data_format
    )


# api: tf.keras.layers.Conv1DTranspose, tf.keras.layers.Convolution1DTranspose
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), filters=3,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]), kernel_size=2
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), filters=3,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]), kernel_size=3, strides=2, padding='same'
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), filters=3,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]), kernel_size=2, strides=2, output_padding=1
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: the docs do not say whether padding is multiplied by the weights
# domain: finite(state)
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
# why: the docs do not say where 'same' puts the output padding, and they require less of it than the stride
# domain: output_padding is None or (padding == 'valid' and max(output_padding) < min(strides))
def conv1d_transpose_layer(
    inputs: np.ndarray,
    filters: int,
    kernel_size: Any,
    state: np.ndarray,
    strides: Any = 1,
    padding: str = "valid",
    output_padding: Any = None,
    data_format: str | None = None,
    dilation_rate: Any = 1,
    activation: str | None = None,
    use_bias: bool = True,
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    kernel = _kernel(state, x, kernel_size, filters, x.shape[1])
    result = _spread(x, kernel, strides, padding, output_padding, dilation_rate)
    return _finished(result, state, 1, use_bias, activation, data_format)


# api: tf.keras.layers.Conv2DTranspose, tf.keras.layers.Convolution2DTranspose
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), filters=3, state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]),
#   kernel_size=[2, 3]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), filters=3, state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]),
#   kernel_size=3, strides=2, padding='same'
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), filters=3, state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]),
#   kernel_size=2, strides=2, output_padding=1
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: the docs do not say whether padding is multiplied by the weights
# domain: finite(state)
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
# why: the docs do not say where 'same' puts the output padding, and they require less of it than the stride
# domain: output_padding is None or (padding == 'valid' and max(output_padding) < min(strides))
def conv2d_transpose_layer(
    inputs: np.ndarray,
    filters: int,
    kernel_size: Any,
    state: np.ndarray,
    strides: Any = 1,
    padding: str = "valid",
    output_padding: Any = None,
    data_format: str | None = None,
    dilation_rate: Any = 1,
    activation: str | None = None,
    use_bias: bool = True,
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    kernel = _kernel(state, x, kernel_size, filters, x.shape[1])
    result = _spread(x, kernel, strides, padding, output_padding, dilation_rate)
    return _finished(result, state, 1, use_bias, activation, data_format)


# api: tf.keras.layers.Conv3DTranspose, tf.keras.layers.Convolution3DTranspose
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), filters=3, state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]),
#   kernel_size=[2, 1, 2]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), filters=3, state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]),
#   kernel_size=3, strides=2, padding='same'
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: the docs do not say whether padding is multiplied by the weights
# domain: finite(state)
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
# why: the docs do not say where 'same' puts the output padding, and they require less of it than the stride
# domain: output_padding is None or (padding == 'valid' and max(output_padding) < min(strides))
def conv3d_transpose_layer(
    inputs: np.ndarray,
    filters: int,
    kernel_size: Any,
    state: np.ndarray,
    strides: Any = 1,
    padding: str = "valid",
    output_padding: Any = None,
    data_format: str | None = None,
    dilation_rate: Any = 1,
    activation: str | None = None,
    use_bias: bool = True,
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    kernel = _kernel(state, x, kernel_size, filters, x.shape[1])
    result = _spread(x, kernel, strides, padding, output_padding, dilation_rate)
    return _finished(result, state, 1, use_bias, activation, data_format)


# api: tf.keras.layers.DepthwiseConv1D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), state=float32([0.5, -0.25,
#   0.75, 1, -0.5, 0.125, -1]), kernel_size=2
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), state=float32([0.5, -0.25,
#   0.75, 1, -0.5, 0.125, -1]), kernel_size=2, strides=2, padding='same', depth_multiplier=2
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: the docs do not say whether padding is multiplied by the weights
# domain: finite(state)
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
# why: the docs allow no stride together with a dilation
# domain: max(strides) == 1 or max(dilation_rate) == 1
def depthwise_conv1d_layer(
    inputs: np.ndarray,
    kernel_size: Any,
    state: np.ndarray,
    strides: Any = 1,
    padding: str = "valid",
    depth_multiplier: int = 1,
    data_format: str | None = None,
    dilation_rate: Any = 1,
    activation: str | None = None,
    use_bias: bool = True,
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    kernel = _kernel(state, x, kernel_size, 1, x.shape[1] * depth_multiplier)
    return _finished(
        _convolved(x, kernel, strides, padding, dilation_rate), state, 1, use_bias, activation, data_format
    )


# api: tf.keras.layers.DepthwiseConv2D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]),
#   kernel_size=[2, 3]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]),
#   kernel_size=2, strides=2, padding='same', depth_multiplier=2
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: the docs do not say whether padding is multiplied by the weights
# domain: finite(state)
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
# why: the docs allow no stride together with a dilation
# domain: max(strides) == 1 or max(dilation_rate) == 1
def depthwise_conv2d_layer(
    inputs: np.ndarray,
    kernel_size: Any,
    state: np.ndarray,
    strides: Any = 1,
    padding: str = "valid",
    depth_multiplier: int = 1,
    data_format: str | None = None,
    dilation_rate: Any = 1,
    activation: str | None = None,
    use_bias: bool = True,
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    kernel = _kernel(state, x, kernel_size, 1, x.shape[1] * depth_multiplier)
    return _finished(
        _convolved(x, kernel, strides, padding, dilation_rate), state, 1, use_bias, activation, data_format
    )


# api: tf.keras.layers.SeparableConv1D, tf.keras.layers.SeparableConvolution1D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), filters=3,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]), kernel_size=2
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), filters=3,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]), kernel_size=2, strides=2, padding='same', depth_multiplier=2
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: the docs do not say whether padding is multiplied by the weights
# domain: finite(state)
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
# why: the docs allow no stride together with a dilation
# domain: max(strides) == 1 or max(dilation_rate) == 1
def separable_conv1d_layer(
    inputs: np.ndarray,
    filters: int,
    kernel_size: Any,
    state: np.ndarray,
    strides: Any = 1,
    padding: str = "valid",
    data_format: str | None = None,
    dilation_rate: Any = 1,
    depth_multiplier: int = 1,
    activation: str | None = None,
    use_bias: bool = True,
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    depth = x.shape[1] * depth_multiplier
    x = _convolved(x, _kernel(state, x, kernel_size, 1, depth), strides, padding, dilation_rate)
    mixed = np.einsum("nc...,cf->nf...", x, _weight(state, 1, depth, filters))
    return _finished(mixed, state, 2, use_bias, activation, data_format)


# api: tf.keras.layers.SeparableConv2D, tf.keras.layers.SeparableConvolution2D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), filters=3, state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]),
#   kernel_size=[2, 3]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), filters=3, state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]),
#   kernel_size=2, strides=2, padding='same', depth_multiplier=2
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: the docs do not say whether padding is multiplied by the weights
# domain: finite(state)
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
# why: the docs allow no stride together with a dilation
# domain: max(strides) == 1 or max(dilation_rate) == 1
def separable_conv2d_layer(
    inputs: np.ndarray,
    filters: int,
    kernel_size: Any,
    state: np.ndarray,
    strides: Any = 1,
    padding: str = "valid",
    data_format: str | None = None,
    dilation_rate: Any = 1,
    depth_multiplier: int = 1,
    activation: str | None = None,
    use_bias: bool = True,
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    depth = x.shape[1] * depth_multiplier
    x = _convolved(x, _kernel(state, x, kernel_size, 1, depth), strides, padding, dilation_rate)
    mixed = np.einsum("nc...,cf->nf...", x, _weight(state, 1, depth, filters))
    return _finished(mixed, state, 2, use_bias, activation, data_format)
