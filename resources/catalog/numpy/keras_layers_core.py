"""Keras's activation, dense, embedding and merging layers, built from NumPy."""

from __future__ import annotations

import functools
from typing import Any, Callable

import numpy as np

from ._shared import _double, _extended, _listed, _log_softmax, _number, _p_norm, _sigmoid, _weight


def _activated(x: np.ndarray, name: str | None) -> np.ndarray:
    functions: dict[str, Callable[[], np.ndarray]] = {
        "linear": lambda: x,
        "relu": lambda: np.maximum(x, 0),
        "relu6": lambda: np.clip(x, 0, 6),
        "elu": lambda: np.where(x > 0, x, np.expm1(x)),
        "sigmoid": lambda: _sigmoid(x),
        "silu": lambda: x * _sigmoid(x),
        "tanh": lambda: np.tanh(x),
        "softplus": lambda: np.logaddexp(0, x),
        "exponential": lambda: np.exp(x),
        "softmax": lambda: np.exp(_log_softmax(x, -1)),
    }
    return functions[name or "linear"]()


# api: tf.keras.layers.Activation
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), activation='tanh'
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), activation='elu'
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), activation='softmax'
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: this covers the common activations
# domain: activation in ['linear', 'relu', 'relu6', 'elu', 'sigmoid', 'silu', 'tanh', 'softplus', 'exponential',
#   'softmax']
def activation_layer(inputs: np.ndarray, activation: str) -> np.ndarray:
    return _activated(_double(inputs), activation)


# api: tf.keras.layers.ReLU
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), max_value=3.5, negative_slope=0.25, threshold=0.75
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
# why: the pieces of the function overlap unless it saturates above the threshold
# domain: max_value is None or (max_value.ndims == 0 and max_value > threshold)
def relu_layer(
    inputs: np.ndarray, max_value: float | None = None, negative_slope: float = 0.0, threshold: float = 0.0
) -> np.ndarray:
    x = _double(inputs)
    below = negative_slope * (x - threshold) if negative_slope else np.where(np.isnan(x), x, 0)
    return np.where(inputs > _number(threshold, inputs), x if max_value is None else np.minimum(x, max_value), below)


# api: tf.keras.layers.LeakyReLU
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), negative_slope=0.25
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
def leaky_relu_layer(inputs: np.ndarray, negative_slope: float = 0.3) -> np.ndarray:
    return np.where(inputs >= 0, inputs, negative_slope * _double(inputs))


# api: tf.keras.layers.ELU
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), alpha=0.5
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs)
def elu_layer(inputs: np.ndarray, alpha: float = 1.0) -> np.ndarray:
    return np.where(inputs >= 0, inputs, alpha * np.expm1(_double(inputs)))


# api: tf.keras.layers.PReLU
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1])
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 2, 3]), state=float32([0.5,
#   -0.25, 0.75, 1, -0.5, 0.125, -1]), shared_axes=[1]
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: the docs count the shared axes from 1, after that of the batch
# domain: shared_axes is None or all(shared_axes >= 1)
def prelu_layer(inputs: np.ndarray, state: np.ndarray, shared_axes: Any = None) -> np.ndarray:
    shared = [] if shared_axes is None else _listed(shared_axes)
    shape = [1 if axis in shared else inputs.shape[axis] for axis in range(1, inputs.ndim)]
    return np.where(inputs >= 0, inputs, _weight(state, 0, *shape) * inputs)


# api: tf.keras.layers.Softmax
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 2, 3]), axis=[1, 2]
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), mask=bool([[True, False, True], [False, True, True]])
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs) and inputs.ndims >= 1
# domain: mask is None or mask.dtype == 'bool'
def softmax_layer(inputs: np.ndarray, mask: np.ndarray | None = None, axis: Any = -1) -> np.ndarray:
    kept = True if mask is None else mask
    return np.where(kept, np.exp(_log_softmax(np.where(kept, _double(inputs), -np.inf), axis)), 0)


# api: tf.keras.layers.Dense
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), units=2, state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1])
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 2, 3]), units=4,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]), activation='relu', use_bias=False
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'relu6', 'elu', 'sigmoid', 'silu', 'tanh', 'softplus',
#   'exponential', 'softmax']
def dense(
    inputs: np.ndarray,
    units: int,
    state: np.ndarray,
    activation: str | None = None,
    use_bias: bool = True,
    training: bool = False,
) -> np.ndarray:
    product = _double(inputs) @ _weight(state, 0, inputs.shape[-1], units)
    return _activated(product + _weight(state, 1, units) if use_bias else product, activation)


# api: tf.keras.layers.Embedding
# example: inputs=int32([[0, 2, 1], [3, 3, 0]]), input_dim=6, output_dim=2, state=float32([0.5, -0.25, 0.75, 1, -0.5,
#   0.125, -1])
# domain: is_integer(inputs) and is_floating(state)
# why: an index must name a row
# domain: all(0 <= inputs < input_dim)
def embedding_layer(
    inputs: np.ndarray, input_dim: int, output_dim: int, state: np.ndarray, mask_zero: bool = False
) -> np.ndarray:
    return _weight(state, 0, input_dim, output_dim)[inputs]


# api: tf.keras.layers.Identity
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]])
def identity_layer(inputs: np.ndarray) -> np.ndarray:
    return inputs


# api: tf.keras.layers.Dropout, tf.keras.layers.AlphaDropout, tf.keras.layers.GaussianDropout
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), rate=0.25
# why: in training the result is random
# domain: not training or rate == 0
def idle_dropout(inputs: np.ndarray, rate: float, training: bool = False) -> np.ndarray:
    return inputs


# api: tf.keras.layers.Masking
# example: inputs=float32([[[2, 2], [2, -1]], [[0, 0], [0.5, 3]]]), mask_value=2.0
# why: a layer computes in a floating-point dtype
# domain: is_floating(inputs) and inputs.ndims >= 1
def masking(inputs: np.ndarray, mask_value: float = 0.0) -> np.ndarray:
    return np.where(np.all(inputs == _number(mask_value, inputs), -1, keepdims=True), 0, inputs)


def _stacked(inputs: list[np.ndarray]) -> np.ndarray:
    return _extended(np.stack(np.broadcast_arrays(*inputs)))


# api: tf.keras.layers.Add
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, -1], [0.75, 2, 0.375]])]
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25], [2]]), float32([1.5, -2, 3, 0.25, 4, -0.5],
#   shape=[2, 3])]
# why: a layer converts its inputs to one dtype
# domain: len(inputs) <= 3 and inputs[0].dtype == inputs[1].dtype == inputs[-1].dtype and inputs[0].dtype != 'bool'
# why: the docs do not say how tensors of different ranks are lined up
# domain: inputs[0].ndims == inputs[1].ndims == inputs[-1].ndims
def add_layer(inputs: list[np.ndarray]) -> np.ndarray:
    return functools.reduce(np.add, _stacked(inputs))


# api: tf.keras.layers.Subtract
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, -1], [0.75, 2, 0.375]])]
# why: a layer converts its inputs to one dtype
# domain: len(inputs) <= 3 and inputs[0].dtype == inputs[1].dtype == inputs[-1].dtype and inputs[0].dtype != 'bool'
# why: the docs do not say how tensors of different ranks are lined up
# domain: inputs[0].ndims == inputs[1].ndims == inputs[-1].ndims
def subtract_layer(inputs: list[np.ndarray]) -> np.ndarray:
    return np.subtract(*_stacked(inputs))


# api: tf.keras.layers.Multiply
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, -1], [0.75, 2, 0.375]])]
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25], [2]]), float32([1.5, -2, 3, 0.25, 4, -0.5],
#   shape=[2, 3])]
# why: a layer converts its inputs to one dtype
# domain: len(inputs) <= 3 and inputs[0].dtype == inputs[1].dtype == inputs[-1].dtype and inputs[0].dtype != 'bool'
# why: the docs do not say how tensors of different ranks are lined up
# domain: inputs[0].ndims == inputs[1].ndims == inputs[-1].ndims
def multiply_layer(inputs: list[np.ndarray]) -> np.ndarray:
    return functools.reduce(np.multiply, _stacked(inputs))


# api: tf.keras.layers.Average
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, -1], [0.75, 2, 0.375]])]
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25], [2]]), float32([1.5, -2, 3, 0.25, 4, -0.5],
#   shape=[2, 3])]
# why: a layer converts its inputs to one dtype
# domain: len(inputs) <= 3 and inputs[0].dtype == inputs[1].dtype == inputs[-1].dtype and is_floating(inputs[0])
# why: the docs do not say how tensors of different ranks are lined up
# domain: inputs[0].ndims == inputs[1].ndims == inputs[-1].ndims
def average_layer(inputs: list[np.ndarray]) -> np.ndarray:
    return _stacked(inputs).mean(0)


# api: tf.keras.layers.Maximum
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, -1], [0.75, 2, 0.375]])]
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25], [2]]), float32([1.5, -2, 3, 0.25, 4, -0.5],
#   shape=[2, 3])]
# why: a layer converts its inputs to one dtype
# domain: len(inputs) <= 3 and inputs[0].dtype == inputs[1].dtype == inputs[-1].dtype and inputs[0].dtype != 'bool'
# why: the docs do not say how tensors of different ranks are lined up
# domain: inputs[0].ndims == inputs[1].ndims == inputs[-1].ndims
def maximum_layer(inputs: list[np.ndarray]) -> np.ndarray:
    return _stacked(inputs).max(0)


# api: tf.keras.layers.Minimum
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, -1], [0.75, 2, 0.375]])]
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25], [2]]), float32([1.5, -2, 3, 0.25, 4, -0.5],
#   shape=[2, 3])]
# why: a layer converts its inputs to one dtype
# domain: len(inputs) <= 3 and inputs[0].dtype == inputs[1].dtype == inputs[-1].dtype and inputs[0].dtype != 'bool'
# why: the docs do not say how tensors of different ranks are lined up
# domain: inputs[0].ndims == inputs[1].ndims == inputs[-1].ndims
def minimum_layer(inputs: list[np.ndarray]) -> np.ndarray:
    return _stacked(inputs).min(0)


# api: tf.keras.layers.Concatenate
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25], [2]])]
# example: inputs=[float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 1, 3]), float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3,
#   0.75, 2.5, -1.25, 2], shape=[2, 2, 3])], axis=1
# why: a layer converts its inputs to one dtype
# domain: len(inputs) <= 3 and inputs[0].dtype == inputs[1].dtype == inputs[-1].dtype
def concatenate_layer(inputs: list[np.ndarray], axis: int = -1) -> np.ndarray:
    return np.concatenate(inputs, axis)


# api: tf.keras.layers.Dot
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3])], axes=1,
#   normalize=True
# example: inputs=[float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 2, 3]), float32([1.5, -2,
#   3, 0.25, 4, -0.5], shape=[2, 3, 1])], axes=[2, 1]
# why: a layer converts its inputs to one floating-point dtype
# domain: is_floating(inputs[0]) and inputs[0].dtype == inputs[1].dtype
def dot_layer(inputs: list[np.ndarray], axes: Any, normalize: bool = False) -> np.ndarray:
    a, b = (np.moveaxis(_extended(each), axis, -1) for each, axis in zip(inputs, _listed(axes, 2)))
    if normalize:
        a, b = (each / np.maximum(_p_norm(each, 2, (-1,), True), 1e-7) for each in (a, b))
    result = np.zeros((len(a), *a.shape[1:-1], *b.shape[1:-1]), a.dtype)
    for sample in range(len(a)):
        result[sample] = np.inner(a[sample], b[sample])
    return result[:, None] if result.ndim == 1 else result
