"""Keras's pooling layers, built from NumPy."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np

from ._shared import _channels_first, _extended, _formatted, _listed, _padded, _tf_pads, _windows


def _pooled(
    reduce: Callable[..., np.ndarray], fill: float, x: np.ndarray, pool_size: Any, strides: Any, padding: str
) -> np.ndarray:
    """Reduces each window of a tensor with channels first, which is padded with `fill`."""
    rank = x.ndim - 2
    sizes, rates = _listed(pool_size, rank), [1] * rank
    steps = sizes if strides is None else _listed(strides, rank)
    padded = _padded(_extended(x), _tf_pads(padding, x.shape[2:], sizes, steps, rates), fill)
    return reduce(_windows(padded, sizes, steps, rates), tuple(range(-rank, 0)))


def _averaged(x: np.ndarray, pool_size: Any, strides: Any, padding: str) -> np.ndarray:
    """Padding does not count."""
    total, count = (_pooled(np.sum, 0, each, pool_size, strides, padding) for each in (x, np.ones_like(x)))
    return total / count


def _adapted(reduce: Callable[..., np.ndarray], x: np.ndarray, output_size: Any) -> np.ndarray:
    """Along each axis, window i of m covers the elements from floor(i n / m) up to ceil((i + 1) n / m)."""
    x = _extended(x)
    for axis, count in enumerate(_listed(output_size, x.ndim - 2), 2):
        n = x.shape[axis]
        windows = [np.arange(i * n // count, -(-(i + 1) * n // count)) for i in range(count)]
        x = np.stack([reduce(x.take(each, axis), axis) for each in windows], axis)
    return x


def _spatial_axes(x: np.ndarray, data_format: str | None) -> tuple[int, ...]:
    return tuple(range(2, x.ndim) if data_format == "channels_first" else range(1, x.ndim - 1))


# api: tf.keras.layers.MaxPooling1D, tf.keras.layers.MaxPool1D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), pool_size=2
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), pool_size=3, strides=2,
#   padding='same', data_format='channels_last'
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
def max_pooling1d(
    inputs: np.ndarray, pool_size: Any = 2, strides: Any = None, padding: str = "valid", data_format: str | None = None
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    return _formatted(_pooled(np.max, -np.inf, x, pool_size, strides, padding), data_format)


# api: tf.keras.layers.MaxPooling2D, tf.keras.layers.MaxPool2D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), pool_size=[2, 3]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), pool_size=3, strides=2, padding='same', data_format='channels_last'
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
def max_pooling2d(
    inputs: np.ndarray, pool_size: Any = 2, strides: Any = None, padding: str = "valid", data_format: str | None = None
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    return _formatted(_pooled(np.max, -np.inf, x, pool_size, strides, padding), data_format)


# api: tf.keras.layers.MaxPooling3D, tf.keras.layers.MaxPool3D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), pool_size=[2, 1, 2]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), pool_size=3, strides=2, padding='same',
#   data_format='channels_last'
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
def max_pooling3d(
    inputs: np.ndarray, pool_size: Any = 2, strides: Any = None, padding: str = "valid", data_format: str | None = None
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    return _formatted(_pooled(np.max, -np.inf, x, pool_size, strides, padding), data_format)


# api: tf.keras.layers.AveragePooling1D, tf.keras.layers.AvgPool1D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), pool_size=2
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), pool_size=3, strides=2,
#   padding='same', data_format='channels_last'
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
def average_pooling1d(
    inputs: np.ndarray, pool_size: Any, strides: Any = None, padding: str = "valid", data_format: str | None = None
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    return _formatted(_averaged(x, pool_size, strides, padding), data_format)


# api: tf.keras.layers.AveragePooling2D, tf.keras.layers.AvgPool2D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), pool_size=[2, 3]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), pool_size=3, strides=2, padding='same', data_format='channels_last'
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
def average_pooling2d(
    inputs: np.ndarray, pool_size: Any, strides: Any = None, padding: str = "valid", data_format: str | None = None
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    return _formatted(_averaged(x, pool_size, strides, padding), data_format)


# api: tf.keras.layers.AveragePooling3D, tf.keras.layers.AvgPool3D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), pool_size=[2, 1, 2]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), pool_size=3, strides=2, padding='same',
#   data_format='channels_last'
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
def average_pooling3d(
    inputs: np.ndarray, pool_size: Any, strides: Any = None, padding: str = "valid", data_format: str | None = None
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    return _formatted(_averaged(x, pool_size, strides, padding), data_format)


# api: tf.keras.layers.GlobalMaxPooling1D, tf.keras.layers.GlobalMaxPool1D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2])
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: there must be something to pool
# domain: inputs.num_element > 0
def global_max_pooling1d(inputs: np.ndarray, data_format: str | None = None, keepdims: bool = False) -> np.ndarray:
    return _extended(inputs).max(_spatial_axes(inputs, data_format), keepdims=keepdims)


# api: tf.keras.layers.GlobalMaxPooling2D, tf.keras.layers.GlobalMaxPool2D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2])
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: there must be something to pool
# domain: inputs.num_element > 0
def global_max_pooling2d(inputs: np.ndarray, data_format: str | None = None, keepdims: bool = False) -> np.ndarray:
    return _extended(inputs).max(_spatial_axes(inputs, data_format), keepdims=keepdims)


# api: tf.keras.layers.GlobalMaxPooling3D, tf.keras.layers.GlobalMaxPool3D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2])
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: there must be something to pool
# domain: inputs.num_element > 0
def global_max_pooling3d(inputs: np.ndarray, data_format: str | None = None, keepdims: bool = False) -> np.ndarray:
    return _extended(inputs).max(_spatial_axes(inputs, data_format), keepdims=keepdims)


# api: tf.keras.layers.GlobalAveragePooling1D, tf.keras.layers.GlobalAvgPool1D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2])
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), mask=bool([[True, False,
#   True, True, False]])
# domain: mask is None or (mask.dtype == 'bool' and mask.shape[0] == inputs.shape[0])
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: there must be something to pool
# domain: inputs.num_element > 0
def global_average_pooling1d(
    inputs: np.ndarray, mask: np.ndarray | None = None, data_format: str | None = None, keepdims: bool = False
) -> np.ndarray:
    kept = True if mask is None else np.expand_dims(mask, 1 if data_format == "channels_first" else 2)
    return _extended(inputs).mean(_spatial_axes(inputs, data_format), keepdims=keepdims, where=kept)


# api: tf.keras.layers.GlobalAveragePooling2D, tf.keras.layers.GlobalAvgPool2D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2])
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: there must be something to pool
# domain: inputs.num_element > 0
def global_average_pooling2d(inputs: np.ndarray, data_format: str | None = None, keepdims: bool = False) -> np.ndarray:
    return _extended(inputs).mean(_spatial_axes(inputs, data_format), keepdims=keepdims)


# api: tf.keras.layers.GlobalAveragePooling3D, tf.keras.layers.GlobalAvgPool3D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2])
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: there must be something to pool
# domain: inputs.num_element > 0
def global_average_pooling3d(inputs: np.ndarray, data_format: str | None = None, keepdims: bool = False) -> np.ndarray:
    return _extended(inputs).mean(_spatial_axes(inputs, data_format), keepdims=keepdims)


# api: tf.keras.layers.AdaptiveMaxPooling1D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), output_size=3
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: there must be something to pool
# domain: inputs.num_element > 0 and min(output_size) > 0
# domain: inputs.ndims == 3
def adaptive_max_pooling1d(inputs: np.ndarray, output_size: Any, data_format: str | None = None) -> np.ndarray:
    return _formatted(_adapted(np.max, _channels_first(inputs, data_format), output_size), data_format)


# api: tf.keras.layers.AdaptiveMaxPooling2D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), output_size=[2, 3]
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: there must be something to pool
# domain: inputs.num_element > 0 and min(output_size) > 0
# domain: inputs.ndims == 4
def adaptive_max_pooling2d(inputs: np.ndarray, output_size: Any, data_format: str | None = None) -> np.ndarray:
    return _formatted(_adapted(np.max, _channels_first(inputs, data_format), output_size), data_format)


# api: tf.keras.layers.AdaptiveMaxPooling3D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), output_size=[2, 1, 2]
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: there must be something to pool
# domain: inputs.num_element > 0 and min(output_size) > 0
# domain: inputs.ndims == 5
def adaptive_max_pooling3d(inputs: np.ndarray, output_size: Any, data_format: str | None = None) -> np.ndarray:
    return _formatted(_adapted(np.max, _channels_first(inputs, data_format), output_size), data_format)


# api: tf.keras.layers.AdaptiveAveragePooling1D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), output_size=3
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: there must be something to pool
# domain: inputs.num_element > 0 and min(output_size) > 0
# domain: inputs.ndims == 3
def adaptive_average_pooling1d(inputs: np.ndarray, output_size: Any, data_format: str | None = None) -> np.ndarray:
    return _formatted(_adapted(np.mean, _channels_first(inputs, data_format), output_size), data_format)


# api: tf.keras.layers.AdaptiveAveragePooling2D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), output_size=[2, 3]
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: there must be something to pool
# domain: inputs.num_element > 0 and min(output_size) > 0
# domain: inputs.ndims == 4
def adaptive_average_pooling2d(inputs: np.ndarray, output_size: Any, data_format: str | None = None) -> np.ndarray:
    return _formatted(_adapted(np.mean, _channels_first(inputs, data_format), output_size), data_format)


# api: tf.keras.layers.AdaptiveAveragePooling3D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), output_size=[2, 1, 2]
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: there must be something to pool
# domain: inputs.num_element > 0 and min(output_size) > 0
# domain: inputs.ndims == 5
def adaptive_average_pooling3d(inputs: np.ndarray, output_size: Any, data_format: str | None = None) -> np.ndarray:
    return _formatted(_adapted(np.mean, _channels_first(inputs, data_format), output_size), data_format)
