"""The activation and dropout modules of torch.nn, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.special

from ._shared import _double, _extended, _inexact, _log_softmax, _number, _sigmoid


def _leaky(x: np.ndarray, slope: Any) -> np.ndarray:
    return np.where(x > 0, x, _extended(x) * slope)


def _exponential(x: np.ndarray, height: float, width: float = 1) -> np.ndarray:
    return np.where(x > 0, x, height * np.expm1(_double(x) / width))


# api: torch.nn.ReLU
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def relu(input: np.ndarray, inplace: bool = False) -> np.ndarray:
    return np.maximum(input, np.zeros_like(input))


# api: torch.nn.ReLU6
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def relu6(input: np.ndarray, inplace: bool = False) -> np.ndarray:
    return np.clip(input, 0, 6)


# api: torch.nn.LeakyReLU
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), negative_slope=0.5
def leaky_relu(input: np.ndarray, negative_slope: float = 0.01, inplace: bool = False) -> np.ndarray:
    return _leaky(input, negative_slope)


# api: torch.nn.RReLU
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), lower=0.25, upper=0.25, training=True
# why: in training, the slopes are random
# domain: not training or lower == upper
def rrelu(
    input: np.ndarray, lower: float = 1 / 8, upper: float = 1 / 3, training: bool = False, inplace: bool = False
) -> np.ndarray:
    return _leaky(input, (lower + upper) / 2)


# api: torch.nn.PReLU
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]),
#   num_parameters=3
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), init=0.5
# why: without a state, the slope is made in single precision
# domain: state is not None or input.bits <= 32 or init * 1024 % 1 == 0
def prelu(
    input: np.ndarray, state: np.ndarray | None = None, num_parameters: int = 1, init: float = 0.25
) -> np.ndarray:
    slopes = np.resize(init if state is None else state, num_parameters)
    return _leaky(input, slopes[0] if num_parameters == 1 else slopes.reshape(-1, *[1] * (input.ndim - 2)))


# api: torch.nn.ELU
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), alpha=0.5
def elu(input: np.ndarray, alpha: float = 1.0, inplace: bool = False) -> np.ndarray:
    return _exponential(input, alpha)


# api: torch.nn.CELU
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), alpha=0.5
def celu(input: np.ndarray, alpha: float = 1.0, inplace: bool = False) -> np.ndarray:
    return _exponential(input, alpha, alpha)


# api: torch.nn.SELU
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def selu(input: np.ndarray, inplace: bool = False) -> np.ndarray:
    return 1.0507009873554805 * _exponential(input, 1.6732632423543772)


# api: torch.nn.GELU
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), approximate='tanh'
def gelu(input: np.ndarray, approximate: str = "none") -> np.ndarray:
    x = _double(input)
    if approximate == "tanh":
        return x * _sigmoid(np.sqrt(8 / np.pi) * (x + 0.044715 * x**3))
    return x * scipy.special.ndtr(x)


# api: torch.nn.GLU
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[3, 2])
def glu(input: np.ndarray, dim: int = -1) -> np.ndarray:
    value, gate = np.split(_extended(input), 2, dim)
    return value * _sigmoid(gate)


# api: torch.nn.Sigmoid
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def sigmoid(input: np.ndarray) -> np.ndarray:
    return _sigmoid(_extended(_inexact(input)))


# api: torch.nn.LogSigmoid
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def log_sigmoid(input: np.ndarray) -> np.ndarray:
    return -np.logaddexp(0, -_double(input))


# api: torch.nn.SiLU
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def silu(input: np.ndarray, inplace: bool = False) -> np.ndarray:
    return _extended(input) * _sigmoid(_extended(input))


# api: torch.nn.Mish
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def mish(input: np.ndarray, inplace: bool = False) -> np.ndarray:
    return input * np.tanh(np.logaddexp(0, _double(input)))


# api: torch.nn.Tanh
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def tanh(input: np.ndarray) -> np.ndarray:
    return np.tanh(_double(input))


# api: torch.nn.Tanhshrink
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def tanhshrink(input: np.ndarray) -> np.ndarray:
    return _double(input) - np.tanh(_double(input))


# api: torch.nn.Hardsigmoid
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def hardsigmoid(input: np.ndarray, inplace: bool = False) -> np.ndarray:
    return np.clip(_double(input) / 6 + 0.5, 0, 1)


# api: torch.nn.Hardswish
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def hardswish(input: np.ndarray, inplace: bool = False) -> np.ndarray:
    x = _double(input)
    return np.where(x <= -3, 0, x * np.minimum(x / 6 + 0.5, 1))


# api: torch.nn.Hardtanh
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), min_val=-2.5, max_val=0.75
# why: the bounds must be in order
# domain: min_val <= max_val
# why: the docs do not say how an integer tensor meets a fraction
# domain: is_floating(input) or (min_val % 1 == 0 and max_val % 1 == 0)
def hardtanh(input: np.ndarray, min_val: float = -1.0, max_val: float = 1.0, inplace: bool = False) -> np.ndarray:
    return np.clip(input.astype(np.longdouble), min_val, max_val).astype(input.dtype)


# api: torch.nn.Hardshrink
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), lambd=2.0
def hardshrink(input: np.ndarray, lambd: float = 0.5) -> np.ndarray:
    return np.where(np.abs(input) <= _number(lambd, input), 0, input)


# api: torch.nn.Softshrink
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), lambd=2.0
def softshrink(input: np.ndarray, lambd: float = 0.5) -> np.ndarray:
    return np.where(np.abs(input) <= lambd, 0, _double(input) - np.copysign(lambd, _double(input)))


# api: torch.nn.Softplus
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), beta=2.0, threshold=4.0
def softplus(input: np.ndarray, beta: float = 1.0, threshold: float = 20.0) -> np.ndarray:
    x = _double(input)
    return np.where(x * beta > threshold, x, np.logaddexp(0, x * beta) / beta)


# api: torch.nn.Softsign
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def softsign(input: np.ndarray) -> np.ndarray:
    return _double(input) / (1 + np.abs(_double(input)))


# api: torch.nn.Threshold
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), threshold=0.5, value=-1.25
# why: the docs do not say how an integer tensor meets a fraction
# domain: is_floating(input) or (threshold % 1 == 0 and value % 1 == 0)
def thresholded(input: np.ndarray, threshold: float, value: float, inplace: bool = False) -> np.ndarray:
    limit = _number(threshold, input) if input.dtype.kind == "f" else threshold
    return np.where(input <= limit, _number(value, input), input)


# api: torch.nn.Softmax
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1
# why: the docs do not say which axis a missing dim stands for
# domain: dim is not None
def softmax(input: np.ndarray, dim: int) -> np.ndarray:
    return np.exp(_log_softmax(input, dim))


# api: torch.nn.Softmin
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1
# why: the docs do not say which axis a missing dim stands for
# domain: dim is not None
def softmin(input: np.ndarray, dim: int) -> np.ndarray:
    return np.exp(_log_softmax(-input, dim))


# api: torch.nn.LogSoftmax
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1
# why: the docs do not say which axis a missing dim stands for
# domain: dim is not None
def log_softmax(input: np.ndarray, dim: int) -> np.ndarray:
    return _log_softmax(input, dim)


# api: torch.nn.Softmax2d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 2, 2])
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 1, 2])
def softmax2d(input: np.ndarray) -> np.ndarray:
    return np.exp(_log_softmax(input, -3))


# api: torch.nn.Dropout, torch.nn.Dropout1d, torch.nn.Dropout2d, torch.nn.Dropout3d, torch.nn.AlphaDropout,
#   torch.nn.FeatureAlphaDropout
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), p=0.25
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), p=0.0, training=True
# why: in training, the result is random
# domain: not training or p == 0
def dropout(input: np.ndarray, p: float = 0.5, training: bool = False, inplace: bool = False) -> np.ndarray:
    return input
