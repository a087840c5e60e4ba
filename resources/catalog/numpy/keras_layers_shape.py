"""Keras's reshaping, cropping, padding and upsampling layers, built from NumPy."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._shared import _channels_first, _double, _formatted, _listed, _padded


# api: tf.keras.layers.Reshape
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 6]), target_shape=[3, 2]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 2, 3]), target_shape=[-1,
#   2]
def reshape_layer(inputs: np.ndarray, target_shape: list[int]) -> np.ndarray:
    return inputs.reshape(len(inputs), *np.empty(inputs.shape[1:], bool).reshape(target_shape).shape)


# api: tf.keras.layers.Flatten
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 2, 3])
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 2, 3]),
#   data_format='channels_first'
def flatten_layer(inputs: np.ndarray, data_format: str | None = None) -> np.ndarray:
    x = np.moveaxis(inputs, 1, -1) if data_format == "channels_first" and inputs.ndim > 1 else inputs
    return x.reshape(len(x), math.prod(x.shape[1:]))


# api: tf.keras.layers.Permute
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 2, 3]), dims=[2, 1]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), dims=[3, 1, 2]
def permute_layer(inputs: np.ndarray, dims: list[int]) -> np.ndarray:
    return inputs.transpose(0, *dims)


# api: tf.keras.layers.RepeatVector
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=2
def repeat_vector(inputs: np.ndarray, n: int) -> np.ndarray:
    return np.repeat(inputs[:, None], n, 1)


def _margins(amount: Any, rank: int) -> list[Any]:
    """A count before and a count after for each axis, from one number, one for each axis, or a pair for each."""
    if rank == 1 or isinstance(amount, int):
        return [_listed(amount, 2)] * rank
    return [_listed(each, 2) for each in amount]


def _cropped(x: np.ndarray, cropping: Any) -> np.ndarray:
    margins = _margins(cropping, x.ndim - 2)
    return x[(..., *(slice(before, max(n - after, 0)) for n, (before, after) in zip(x.shape[2:], margins)))]


def _repeated(x: np.ndarray, size: Any) -> np.ndarray:
    for axis, count in enumerate(_listed(size, x.ndim - 2), 2):
        x = np.repeat(x, count, axis)
    return x


def _interpolated(x: np.ndarray, size: Any) -> np.ndarray:
    """Linearly, between the centres of the elements."""
    for axis, count in enumerate(_listed(size, x.ndim - 2), 2):
        n = x.shape[axis]
        places = np.clip((np.arange(n * count) + 0.5) / count - 0.5, 0, n - 1)
        low, high = (x.take(each(places).astype(int), axis) for each in (np.floor, np.ceil))
        share = (places % 1).reshape(-1, *[1] * (x.ndim - 1 - axis))
        x = (1 - share) * low + share * high
    return x


# api: tf.keras.layers.Cropping1D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), cropping=1
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), cropping=[2, 1]
def cropping1d(inputs: np.ndarray, cropping: Any = 1) -> np.ndarray:
    return _formatted(_cropped(_channels_first(inputs, None), cropping), None)


# api: tf.keras.layers.Cropping2D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), cropping=1
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), cropping=[[1, 0], [1, 2]]
def cropping2d(inputs: np.ndarray, cropping: Any = 0, data_format: str | None = None) -> np.ndarray:
    return _formatted(_cropped(_channels_first(inputs, data_format), cropping), data_format)


# api: tf.keras.layers.Cropping3D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), cropping=[0, 0, 1]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), cropping=[[1, 0], [0, 1], [1, 1]]
def cropping3d(inputs: np.ndarray, cropping: Any = 1, data_format: str | None = None) -> np.ndarray:
    return _formatted(_cropped(_channels_first(inputs, data_format), cropping), data_format)


# api: tf.keras.layers.ZeroPadding1D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), padding=1
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), padding=[2, 1]
# domain: not is_string(inputs)
def zero_padding1d(inputs: np.ndarray, padding: Any = 1, data_format: str | None = None) -> np.ndarray:
    return _formatted(_padded(_channels_first(inputs, data_format), _margins(padding, 1)), data_format)


# api: tf.keras.layers.ZeroPadding2D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), padding=[1, 2]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), padding=[[1, 0], [1, 2]]
# domain: not is_string(inputs)
def zero_padding2d(inputs: np.ndarray, padding: Any = 1, data_format: str | None = None) -> np.ndarray:
    return _formatted(_padded(_channels_first(inputs, data_format), _margins(padding, 2)), data_format)


# api: tf.keras.layers.ZeroPadding3D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), padding=1
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), padding=[[1, 0], [0, 1], [2, 1]]
# domain: not is_string(inputs)
def zero_padding3d(inputs: np.ndarray, padding: Any = 1, data_format: str | None = None) -> np.ndarray:
    return _formatted(_padded(_channels_first(inputs, data_format), _margins(padding, 3)), data_format)


# api: tf.keras.layers.UpSampling1D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5], shape=[1, 5, 2]), size=3
def up_sampling1d(inputs: np.ndarray, size: int = 2) -> np.ndarray:
    return np.repeat(inputs, int(size), 1)


# api: tf.keras.layers.UpSampling2D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), size=[2, 3]
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 3, 4, 2]), size=2, interpolation='bilinear'
# why: this covers two interpolations, and the docs do not say what lies between an infinity and a number
# domain: interpolation == 'nearest' or (interpolation == 'bilinear' and is_floating(inputs) and finite(inputs))
def up_sampling2d(
    inputs: np.ndarray, size: Any = 2, data_format: str | None = None, interpolation: str = "nearest"
) -> np.ndarray:
    x = _channels_first(inputs, data_format)
    return _formatted(
        _repeated(x, size) if interpolation == "nearest" else _interpolated(_double(x), size), data_format
    )


# api: tf.keras.layers.UpSampling3D
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5, -1.5, 1.25, -2.5,
#   5, -0.25, 1.75, -1, 2.25], shape=[1, 2, 2, 3, 2]), size=[2, 1, 3]
def up_sampling3d(inputs: np.ndarray, size: Any = 2, data_format: str | None = None) -> np.ndarray:
    return _formatted(_repeated(_channels_first(inputs, data_format), size), data_format)
