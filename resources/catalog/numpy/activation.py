"""Activations and losses, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np

from ._shared import _as, _double, _extended, _inexact, _log_softmax, _sigmoid


# api: tf.math.sigmoid, tf.sigmoid, tf.nn.sigmoid, tf.keras.activations.sigmoid, tf.raw_ops.Sigmoid
# api: torch.sigmoid(input), torch.nn.functional.sigmoid(input), torch.Tensor.sigmoid(self),
#   torch.Tensor.sigmoid_(self), torch.special.expit(input)
# api: tf.keras.ops.nn.sigmoid, tf.keras.ops.sigmoid
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def sigmoid(x: np.ndarray) -> np.ndarray:
    return _sigmoid(_extended(_inexact(x)))


# api: tf.math.log_sigmoid
# api: torch.nn.functional.logsigmoid(input)
# api: tf.keras.ops.nn.log_sigmoid, tf.keras.ops.log_sigmoid
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def log_sigmoid(x: np.ndarray) -> np.ndarray:
    return -np.logaddexp(0, -_double(x))


# api: tf.nn.relu(features), tf.raw_ops.Relu(features)
# api: torch.relu(input), torch.Tensor.relu(self), torch.Tensor.relu_(self), torch.nn.functional.relu(input),
#   torch.nn.functional.relu_(input)
# api: tf.keras.ops.nn.relu, tf.keras.ops.relu
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=int32([3, -2, 0, 7])
def relu(x: np.ndarray, inplace: bool = False) -> np.ndarray:
    return np.maximum(x, np.zeros_like(x))


# api: tf.nn.relu6(features), tf.raw_ops.Relu6(features)
# api: torch.nn.functional.relu6(input)
# api: tf.keras.ops.nn.relu6, tf.keras.ops.relu6
# example: x=float32([[1.5, -2, 7], [3, -0.5, 6.25]])
def relu6(x: np.ndarray, inplace: bool = False) -> np.ndarray:
    return np.clip(x, 0, 6)


# api: tf.keras.activations.selu, tf.nn.selu(features), tf.raw_ops.Selu(features)
# api: torch.nn.functional.selu(input), torch.selu(input)
# api: tf.keras.ops.nn.selu, tf.keras.ops.selu
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def selu(x: np.ndarray, inplace: bool = False) -> np.ndarray:
    return 1.0507009873554805 * np.where(x > 0, _double(x), 1.6732632423543772 * np.expm1(_double(x)))


# api: tf.nn.softsign(features), tf.keras.activations.softsign(x), tf.math.softsign(features),
#   tf.raw_ops.Softsign(features)
# api: torch.nn.functional.softsign(input)
# api: tf.keras.ops.nn.softsign, tf.keras.ops.softsign
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def softsign(x: np.ndarray) -> np.ndarray:
    return _double(x) / (1 + np.abs(_double(x)))


# api: tf.keras.activations.swish, tf.keras.activations.silu
# api: torch.nn.functional.silu(input)
# api: tf.keras.ops.nn.silu, tf.keras.ops.silu, tf.keras.ops.nn.swish, tf.keras.ops.swish
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def silu(x: np.ndarray, inplace: bool = False) -> np.ndarray:
    return _extended(x) * _sigmoid(_extended(x))


# api: tf.math.softplus, tf.keras.activations.softplus(x), tf.nn.softplus, tf.raw_ops.Softplus
# api: tf.keras.ops.nn.softplus(x), tf.keras.ops.softplus(x)
# example: features=float32([[1.5, -2, 3], [4, 0.5, -6]])
def softplus(features: np.ndarray) -> np.ndarray:
    return np.logaddexp(0, _double(features))


# api: tf.nn.elu, tf.raw_ops.Elu
# example: features=float32([[1.5, -2, 3], [4, 0.5, -6]])
def tf_elu(features: np.ndarray) -> np.ndarray:
    return np.where(features > 0, features, np.expm1(_double(features)))


# api: tf.nn.leaky_relu, tf.raw_ops.LeakyRelu
# example: features=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: features=float64([-1.5, 2, -3]), alpha=0.5
def tf_leaky_relu(features: np.ndarray, alpha: float = 0.2) -> np.ndarray:
    return np.where(features > 0, _double(features), _double(features) * np.float32(alpha))


# api: tf.nn.softmax, tf.math.softmax, tf.raw_ops.Softmax
# example: logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: logits=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=1
def tf_softmax(logits: np.ndarray, axis: int | None = None) -> np.ndarray:
    return np.exp(_log_softmax(logits, -1 if axis is None else axis))


# api: tf.nn.log_softmax, tf.math.log_softmax, tf.raw_ops.LogSoftmax
# example: logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: logits=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=1
def tf_log_softmax(logits: np.ndarray, axis: int | None = None) -> np.ndarray:
    return _log_softmax(logits, -1 if axis is None else axis)


# api: tf.nn.l2_loss, tf.raw_ops.L2Loss
# example: t=float32([[1.5, -2, 3], [4, 0.5, -6]])
def l2_loss(t: np.ndarray) -> np.ndarray:
    return np.sum(np.square(_extended(t))) / 2


# api: tf.nn.sigmoid_cross_entropy_with_logits
# example: labels=float32([[1, 0, 0.5], [0, 1, 0.25]]), logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: labels.dtype == logits.dtype and labels.shape == logits.shape and is_floating(logits)
# why: the docs require labels from 0 to 1
# domain: not any(labels < 0) and not any(labels > 1)
def sigmoid_cross_entropy(labels: np.ndarray, logits: np.ndarray) -> np.ndarray:
    z, x = _double(labels), _double(logits)
    return z * np.logaddexp(0, -x) + (1 - z) * np.logaddexp(0, x)


# api: torch.nn.functional.elu, torch.nn.functional.elu_
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([-1.5, 2, -3]), alpha=0.5
def torch_elu(input: np.ndarray, alpha: float = 1.0, inplace: bool = False) -> np.ndarray:
    return np.where(input > 0, input, alpha * np.expm1(_double(input)))


# api: torch.nn.functional.leaky_relu, torch.nn.functional.leaky_relu_
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([-1.5, 2, -3]), negative_slope=0.5
def torch_leaky_relu(input: np.ndarray, negative_slope: float = 0.01, inplace: bool = False) -> np.ndarray:
    return np.where(input > 0, input, _double(input) * negative_slope)


# api: torch.softmax, torch.Tensor.softmax(self), torch.nn.functional.softmax, torch.special.softmax
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=-1
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=1
# why: the docs do not say which axis a missing dim stands for
# domain: dim is not None
def torch_softmax(input: np.ndarray, dim: int, dtype: np.dtype | None = None) -> np.ndarray:
    return np.exp(_log_softmax(_as(input, dtype), dim))


# api: torch.log_softmax, torch.Tensor.log_softmax(self), torch.nn.functional.log_softmax, torch.special.log_softmax
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=-1
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=1
# why: the docs do not say which axis a missing dim stands for
# domain: dim is not None
def torch_log_softmax(input: np.ndarray, dim: int, dtype: np.dtype | None = None) -> np.ndarray:
    return _log_softmax(_as(input, dtype), dim)
