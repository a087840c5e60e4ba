"""Further activations, and the gradients of activations, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np
import scipy.special

from ._shared import _as, _double, _extended, _log_softmax, _number, _sigmoid


# api: torch.nn.functional.celu
# api: tf.keras.ops.nn.celu(x), tf.keras.ops.celu(x)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), alpha=0.5
def celu(input: np.ndarray, alpha: float = 1.0, inplace: bool = False) -> np.ndarray:
    return np.where(input > 0, input, alpha * np.expm1(_double(input) / alpha))


def _gelu(x: np.ndarray, approximate: bool) -> np.ndarray:
    wide = _double(x)
    gate = _sigmoid(np.sqrt(8 / np.pi) * (wide + 0.044715 * wide**3)) if approximate else scipy.special.ndtr(wide)
    return wide * gate


# api: torch.nn.functional.gelu
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), approximate='tanh'
def torch_gelu(input: np.ndarray, approximate: str = "none") -> np.ndarray:
    return _gelu(input, approximate == "tanh")


# api: tf.nn.gelu, tf.keras.activations.gelu(x)
# example: features=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: features=float32([[1.5, -2, 3], [4, 0.5, -6]]), approximate=True
# domain: is_floating(features)
def tf_gelu(features: np.ndarray, approximate: bool = False) -> np.ndarray:
    return _gelu(features, approximate)


# api: torch.nn.functional.glu
# api: tf.keras.ops.nn.glu(x, axis), tf.keras.ops.glu(x, axis)
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0
def glu(input: np.ndarray, dim: int = -1) -> np.ndarray:
    value, gate = np.split(_extended(input), 2, dim)
    return value * _sigmoid(gate)


# api: torch.nn.functional.hardshrink, torch.Tensor.hardshrink(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), lambd=2.0
def hardshrink(input: np.ndarray, lambd: float = 0.5) -> np.ndarray:
    return np.where(np.abs(input) <= _number(lambd, input), 0, input)


# api: torch.nn.functional.softshrink
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), lambd=2.0
def softshrink(input: np.ndarray, lambd: float = 0.5) -> np.ndarray:
    return np.where(np.abs(input) <= lambd, 0, _double(input) - np.copysign(lambd, _double(input)))


# api: torch.nn.functional.tanhshrink
# api: tf.keras.ops.nn.tanh_shrink(x), tf.keras.ops.tanh_shrink(x)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def tanhshrink(input: np.ndarray) -> np.ndarray:
    return _double(input) - np.tanh(_double(input))


# api: torch.nn.functional.hardsigmoid, tf.keras.activations.hard_sigmoid(x)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def hardsigmoid(input: np.ndarray, inplace: bool = False) -> np.ndarray:
    return np.clip(_double(input) / 6 + 0.5, 0, 1)


# api: torch.nn.functional.hardswish
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def hardswish(input: np.ndarray, inplace: bool = False) -> np.ndarray:
    x = _double(input)
    return np.where(x <= -3, 0, np.where(x >= 3, x, x * (x + 3) / 6))


# api: torch.nn.functional.hardtanh, torch.nn.functional.hardtanh_
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), min_val=-2.5, max_val=0.75
# why: the bounds must be in order
# domain: min_val <= max_val
# why: the docs do not say how an integer tensor meets a fraction
# domain: is_floating(input) or (min_val % 1 == 0 and max_val % 1 == 0)
def hardtanh(input: np.ndarray, min_val: float = -1.0, max_val: float = 1.0, inplace: bool = False) -> np.ndarray:
    return np.clip(input.astype(np.longdouble), min_val, max_val).astype(input.dtype)


# api: torch.nn.functional.mish
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def mish(input: np.ndarray, inplace: bool = False) -> np.ndarray:
    return _double(input) * np.tanh(np.logaddexp(0, _double(input)))


# api: torch.nn.functional.prelu
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), weight=float32([2, -0.75, 3])
# example: input=float32([2, -0.75, 3]), weight=float32([0.25])
def prelu(input: np.ndarray, weight: np.ndarray) -> np.ndarray:
    slope = weight.reshape(()) if weight.size == 1 else weight.reshape(-1, *[1] * (input.ndim - 2))
    return np.where(input > 0, input, _double(input) * slope)


# api: torch.nn.functional.softmin
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1
# why: the docs do not say which axis a missing dim stands for
# domain: dim is not None
def softmin(input: np.ndarray, dim: int, dtype: np.dtype | None = None) -> np.ndarray:
    return np.exp(_log_softmax(-_as(input, dtype), dim))


# api: torch.nn.functional.softplus
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), beta=2.0, threshold=4.0
def torch_softplus(input: np.ndarray, beta: float = 1, threshold: float = 20) -> np.ndarray:
    x = _double(input)
    return np.where(x * beta > threshold, x, np.logaddexp(0, x * beta) / beta)


# api: torch.nn.functional.threshold, torch.nn.functional.threshold_
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), threshold=0.5, value=-1.25
# why: the docs do not say how an integer tensor meets a fraction
# domain: is_floating(input) or (threshold % 1 == 0 and value % 1 == 0)
def thresholded(input: np.ndarray, threshold: float, value: float, inplace: bool = False) -> np.ndarray:
    limit = _number(threshold, input) if input.dtype.kind == "f" else threshold
    return np.where(input <= limit, _number(value, input), input)


# api: tf.keras.activations.elu
# api: tf.keras.ops.nn.elu, tf.keras.ops.elu
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), alpha=0.5
# why: the docs keep the dtype, in which an integer cannot hold the result
# domain: is_floating(x)
def keras_elu(x: np.ndarray, alpha: float = 1.0) -> np.ndarray:
    return np.where(x > 0, x, alpha * np.expm1(_double(x)))


# api: tf.keras.activations.relu
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), negative_slope=0.25, max_value=3.5, threshold=0.75
# why: the docs do not say how an integer tensor meets a fraction
# domain: is_floating(x) or (negative_slope == 0 and threshold == 0 and max_value is None)
# why: the docs of the ReLU layer require it
# domain: negative_slope >= 0 and threshold >= 0
# why: the pieces of the function overlap unless it saturates above the threshold
# domain: max_value is None or (max_value.ndims == 0 and max_value > threshold)
def keras_relu(
    x: np.ndarray, negative_slope: float = 0.0, max_value: float | None = None, threshold: float = 0.0
) -> np.ndarray:
    below = negative_slope * (_double(x) - threshold) if negative_slope else np.where(np.isnan(x), x, 0)
    return np.where(x > threshold, x if max_value is None else np.minimum(x, max_value), below)


# api: tf.keras.activations.softmax
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=0
# why: the docs keep the dtype, in which an integer cannot hold the result
# domain: is_floating(x) and x.ndims >= 1
def keras_softmax(x: np.ndarray, axis: int = -1) -> np.ndarray:
    return np.exp(_log_softmax(x, axis))


# api: tf.nn.swish, tf.nn.silu
# example: features=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: features=float32([[1.5, -2, 3], [4, 0.5, -6]]), beta=0.5
# why: the docs keep the dtype, in which an integer cannot hold the result
# domain: is_floating(features)
def swish(features: np.ndarray, beta: float = 1.0) -> np.ndarray:
    return _extended(features) * _sigmoid(beta * _extended(features))


# api: tf.nn.crelu
# example: features=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: features=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=0
# domain: features.ndims >= 1
def crelu(features: np.ndarray, axis: int = -1) -> np.ndarray:
    return np.maximum(np.concatenate([features, -features], axis), 0)


# api: tf.raw_ops.ReluGrad
# example: gradients=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), features=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: gradients.shape == features.shape
# why: there is no derivative at NaN
# domain: all(features == features)
def relu_grad(gradients: np.ndarray, features: np.ndarray) -> np.ndarray:
    return gradients * (features > 0)


# api: tf.raw_ops.Relu6Grad
# example: gradients=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), features=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: gradients.shape == features.shape
# why: there is no derivative at NaN
# domain: all(features == features)
def relu6_grad(gradients: np.ndarray, features: np.ndarray) -> np.ndarray:
    return gradients * ((features > 0) & (features < 6))


# api: tf.raw_ops.LeakyReluGrad
# example: gradients=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   features=float32([[1.5, -2, 3], [4, 0.5, -6]]), alpha=0.25
# domain: gradients.shape == features.shape
# why: there is no derivative at NaN
# domain: all(features == features)
def leaky_relu_grad(gradients: np.ndarray, features: np.ndarray, alpha: float = 0.2) -> np.ndarray:
    return np.where(features > 0, gradients, _double(gradients) * alpha)


# api: tf.raw_ops.EluGrad
# example: gradients=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), outputs=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: gradients.shape == outputs.shape
# why: there is no derivative at NaN
# domain: all(outputs == outputs)
def elu_grad(gradients: np.ndarray, outputs: np.ndarray) -> np.ndarray:
    return np.where(outputs < 0, _double(gradients) * (_double(outputs) + 1), gradients)


# api: tf.raw_ops.SeluGrad
# example: gradients=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), outputs=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: gradients.shape == outputs.shape
# why: there is no derivative at NaN, nor at the corner at 0
# domain: all(outputs == outputs) and all(outputs != 0)
def selu_grad(gradients: np.ndarray, outputs: np.ndarray) -> np.ndarray:
    return _double(gradients) * np.where(outputs < 0, _double(outputs) + 1.7580993408473766, 1.0507009873554805)


# api: tf.raw_ops.SoftplusGrad
# example: gradients=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), features=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: gradients.shape == features.shape
def softplus_grad(gradients: np.ndarray, features: np.ndarray) -> np.ndarray:
    return _extended(gradients) * _sigmoid(_extended(features))


# api: tf.raw_ops.SoftsignGrad
# example: gradients=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), features=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: gradients.shape == features.shape
def softsign_grad(gradients: np.ndarray, features: np.ndarray) -> np.ndarray:
    return _extended(gradients) / (1 + np.abs(_extended(features))) ** 2


# api: tf.raw_ops.SigmoidGrad
# example: y=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), dy=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: y.shape == dy.shape
def sigmoid_grad(y: np.ndarray, dy: np.ndarray) -> np.ndarray:
    return _extended(dy) * _extended(y) * (1 - _extended(y))


# api: tf.raw_ops.TanhGrad
# example: y=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), dy=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: y.shape == dy.shape
def tanh_grad(y: np.ndarray, dy: np.ndarray) -> np.ndarray:
    return _extended(dy) * (1 - _extended(y) ** 2)


# api: tf.raw_ops.SqrtGrad
# example: y=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), dy=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: y.shape == dy.shape
def sqrt_grad(y: np.ndarray, dy: np.ndarray) -> np.ndarray:
    return np.where(dy == 0, 0, _extended(dy) / (2 * np.conj(_extended(y))))


# api: tf.raw_ops.RsqrtGrad
# example: y=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), dy=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: y.shape == dy.shape
def rsqrt_grad(y: np.ndarray, dy: np.ndarray) -> np.ndarray:
    return np.where(dy == 0, 0, -_extended(dy) * np.conj(_extended(y)) ** 3 / 2)


# api: tf.raw_ops.ReciprocalGrad, tf.raw_ops.InvGrad
# example: y=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), dy=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: y.shape == dy.shape
def reciprocal_grad(y: np.ndarray, dy: np.ndarray) -> np.ndarray:
    return np.where(dy == 0, 0, -_extended(dy) * np.conj(_extended(y)) ** 2)
