"""Keras's normalization layers, built from NumPy."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._shared import _axes, _double, _extended, _listed, _moments, _number, _p_norm, _weight


def _along(x: np.ndarray, axis: Any) -> list[int]:
    """The shape of a weight that varies along these axes of `x`."""
    axes = [each % x.ndim for each in _listed(axis)]
    return [n if each in axes else 1 for each, n in enumerate(x.shape)]


def _affine(x: np.ndarray, state: np.ndarray, axis: Any, center: bool, scale: bool) -> np.ndarray:
    """Times gamma, plus beta. The weights that the layer has are numbered in that order."""
    if scale:
        x = x * _weight(state, 0, *_along(x, axis))
    return x + _weight(state, 1 if scale else 0, *_along(x, axis)) if center else x


def _standardized(x: np.ndarray, axes: tuple[int, ...] | None, epsilon: float) -> np.ndarray:
    variance, mean = _moments(x, axes, 0, True)
    return (x - mean) / np.sqrt(variance + epsilon)


def _over_rms(x: np.ndarray, axis: Any, epsilon: float) -> np.ndarray:
    return x / np.sqrt(np.mean(_extended(x) ** 2, _axes(axis), keepdims=True) + epsilon)


# api: tf.keras.layers.LayerNormalization
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1])
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 2, 3]), state=float32([0.5,
#   -0.25, 0.75, 1, -0.5, 0.125, -1]), axis=[1, 2], epsilon=0.25
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: epsilon is there to keep the divisor above 0
# domain: epsilon > 0
# why: there must be an axis to normalize
# domain: axis.num_element > 0
def layer_normalization(
    inputs: np.ndarray,
    state: np.ndarray,
    axis: Any = -1,
    epsilon: float = 0.001,
    center: bool = True,
    scale: bool = True,
    rms_scaling: bool = False,
) -> np.ndarray:
    if rms_scaling:
        return _affine(_over_rms(inputs, axis, epsilon), state, axis, False, True)
    return _affine(_standardized(inputs, _axes(axis), epsilon), state, axis, center, scale)


# api: tf.keras.layers.RMSNormalization
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1])
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 2, 3]), state=float32([0.5,
#   -0.25, 0.75, 1, -0.5, 0.125, -1]), axis=[1, 2], epsilon=0.25
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and x.dtype == state.dtype
# why: epsilon is there to keep the divisor above 0
# domain: epsilon > 0
# why: there must be an axis to normalize
# domain: axis.num_element > 0
def rms_normalization(x: np.ndarray, state: np.ndarray, axis: Any = -1, epsilon: float = 1e-6) -> np.ndarray:
    return _affine(_over_rms(x, axis, epsilon), state, axis, False, True)


# api: tf.keras.layers.BatchNormalization
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1])
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 2, 3]), state=float32([0.5,
#   -0.25, 0.75, 1, -0.5, 0.125, -1]), axis=1, training=True
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: epsilon is there to keep the divisor above 0
# domain: epsilon > 0
def batch_normalization(
    inputs: np.ndarray,
    state: np.ndarray,
    training: bool = False,
    axis: int = -1,
    momentum: float = 0.99,
    epsilon: float = 0.001,
    center: bool = True,
    scale: bool = True,
) -> np.ndarray:
    if training:
        others = tuple(each for each in range(inputs.ndim) if each != axis % inputs.ndim)
        return _affine(_standardized(inputs, others, epsilon), state, axis, center, scale)
    # The moving statistics that a layer with a state is given.
    channel = np.arange(inputs.shape[axis]).reshape(_along(inputs, axis))
    mean, variance = 0.25 * (channel % 3) - 0.25, 0.5 + 0.25 * (channel % 4)
    return _affine((_double(inputs) - mean) / np.sqrt(variance + epsilon), state, axis, center, scale)


# api: tf.keras.layers.GroupNormalization
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2, -0.75, 3.5, -4, 0.5], shape=[2, 2,
#   4]), state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]), groups=2
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 2, 3]), state=float32([0.5,
#   -0.25, 0.75, 1, -0.5, 0.125, -1]), groups=-1, axis=1
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: epsilon is there to keep the divisor above 0
# domain: epsilon > 0
# why: the first axis is that of the batch
# domain: axis % inputs.ndims != 0
def group_normalization(
    inputs: np.ndarray,
    state: np.ndarray,
    groups: int = 32,
    axis: int = -1,
    epsilon: float = 0.001,
    center: bool = True,
    scale: bool = True,
) -> np.ndarray:
    x = np.moveaxis(inputs, axis, 1)
    count = x.shape[1] if groups == -1 else groups
    grouped = x.reshape(len(x), count, math.prod(x.shape[1:]) // count)
    result = np.moveaxis(_standardized(grouped, (2,), epsilon).reshape(x.shape), 1, axis)
    return _affine(result, state, axis, center, scale)


# api: tf.keras.layers.UnitNormalization
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 2, 3]), axis=[1, 2]
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs) and inputs.ndims >= 1
# why: there must be an axis to normalize
# domain: axis.num_element > 0
def unit_normalization(inputs: np.ndarray, axis: Any = -1) -> np.ndarray:
    return inputs / np.maximum(_p_norm(inputs, 2, _axes(axis), True), 1e-12)


# api: tf.keras.layers.Normalization
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), mean=[0.5, -1.0, 2.0], variance=[4.0, 0.25, 1.0]
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), mean=0.5, variance=4.0, invert=True
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: this covers statistics along one axis
# domain: axis.ndims == 0 and mean.ndims <= 1 and variance.ndims <= 1
# why: a variance is not negative
# domain: all(variance >= 0)
def normalization_layer(
    inputs: np.ndarray, mean: Any, variance: Any, axis: int = -1, invert: bool = False
) -> np.ndarray:
    x = np.moveaxis(_double(inputs), axis, -1)
    center, deviation = _number(mean, inputs), np.maximum(np.sqrt(_double(_number(variance, inputs))), 1e-7)
    return np.moveaxis(x * deviation + center if invert else (x - center) / deviation, -1, axis)


# api: tf.keras.layers.Rescaling
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), scale=0.25, offset=-1.0
# example: inputs=uint8([[0, 128], [255, 7]]), scale=0.5
# domain: not is_complex(inputs)
def rescaling(inputs: np.ndarray, scale: float, offset: float = 0.0) -> np.ndarray:
    return _double(inputs) * scale + offset
