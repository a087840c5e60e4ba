"""Keras's optimizers, built from NumPy. Each gives the parameter after some steps."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ._shared import _extended


def _start(param: np.ndarray, learning_rate: float) -> tuple[np.ndarray, float]:
    """The parameter, and the learning rate, which Keras keeps in a float32 variable."""
    return _extended(param), float(np.float32(learning_rate))


def _gradients(
    grad: np.ndarray, steps: int, clipnorm: float | None, clipvalue: float | None
) -> Iterator[tuple[int, np.ndarray]]:
    """The number of each step, from 1, and its gradient: `grad` times 1, 1/2 and -1/4 in turn, then clipped."""
    for step in range(steps):
        g = _extended(grad) * (1, 0.5, -0.25)[step % 3]
        if clipnorm:
            g = g * clipnorm / np.maximum(np.sqrt(np.sum(g**2)), clipnorm)
        yield step + 1, np.clip(g, -clipvalue, clipvalue) if clipvalue else g


def _decayed(w: np.ndarray, rate: float, weight_decay: float | None) -> np.ndarray:
    """Weight decay is decoupled from the gradient, and comes before each step."""
    return w * (1 - rate * weight_decay) if weight_decay else w


def _blend(average: np.ndarray, value: np.ndarray, kept: float) -> np.ndarray:
    return kept * average + (1 - kept) * value


# api: tf.keras.optimizers.SGD, tf.optimizers.SGD
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.25, -1, 2], [-0.5, 3, 0.75]]),
#   learning_rate=0.125
# example: param=float32([1.5, -2, 3]), grad=float32([0.25, -1, 2]), learning_rate=0.25, momentum=0.5, nesterov=True,
#   weight_decay=0.5, clipnorm=1.5
# domain: is_floating(param) and grad.dtype == param.dtype and grad.shape == param.shape
# why: a gradient is clipped to a positive size
# domain: (clipnorm is None or clipnorm > 0) and (clipvalue is None or clipvalue > 0)
def sgd_optimizer(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    learning_rate: float = 0.01,
    momentum: float = 0.0,
    nesterov: bool = False,
    weight_decay: float | None = None,
    clipnorm: float | None = None,
    clipvalue: float | None = None,
) -> np.ndarray:
    w, rate = _start(param, learning_rate)
    velocity = np.zeros_like(w)
    for _, g in _gradients(grad, steps, clipnorm, clipvalue):
        w = _decayed(w, rate, weight_decay)
        velocity = momentum * velocity - rate * g if momentum else -rate * g
        w = w + (momentum * velocity - rate * g if nesterov and momentum else velocity)
    return w


# api: tf.keras.optimizers.Adam, tf.optimizers.Adam
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.25, -1, 2], [-0.5, 3, 0.75]]),
#   learning_rate=0.125
# example: param=float32([1.5, -2, 3]), grad=float32([0.25, -1, 2]), learning_rate=0.25, beta_1=0.5, beta_2=0.75,
#   amsgrad=True, weight_decay=0.5, clipvalue=1.5
# domain: is_floating(param) and grad.dtype == param.dtype and grad.shape == param.shape
# why: a gradient is clipped to a positive size
# domain: (clipnorm is None or clipnorm > 0) and (clipvalue is None or clipvalue > 0)
# why: an average decays at a rate below 1, and epsilon keeps a divisor above 0
# domain: 0 <= beta_1 < 1 and 0 <= beta_2 < 1 and epsilon > 0
def adam_optimizer(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    learning_rate: float = 0.001,
    beta_1: float = 0.9,
    beta_2: float = 0.999,
    epsilon: float = 1e-7,
    amsgrad: bool = False,
    weight_decay: float | None = None,
    clipnorm: float | None = None,
    clipvalue: float | None = None,
) -> np.ndarray:
    """Epsilon is added before the bias is corrected: it is the "epsilon hat" of the paper."""
    w, rate = _start(param, learning_rate)
    m = v = peak = np.zeros_like(w)
    for t, g in _gradients(grad, steps, clipnorm, clipvalue):
        w = _decayed(w, rate, weight_decay)
        m, v = _blend(m, g, beta_1), _blend(v, g**2, beta_2)
        peak = np.maximum(peak, v) if amsgrad else v
        w = w - rate * np.sqrt(1 - beta_2**t) / (1 - beta_1**t) * m / (np.sqrt(peak) + epsilon)
    return w


# api: tf.keras.optimizers.AdamW, tf.optimizers.AdamW
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.25, -1, 2], [-0.5, 3, 0.75]]),
#   learning_rate=0.125
# example: param=float32([1.5, -2, 3]), grad=float32([0.25, -1, 2]), learning_rate=0.25, beta_1=0.5, beta_2=0.75,
#   amsgrad=True, weight_decay=0.5, clipnorm=1.5
# domain: is_floating(param) and grad.dtype == param.dtype and grad.shape == param.shape
# why: a gradient is clipped to a positive size
# domain: (clipnorm is None or clipnorm > 0) and (clipvalue is None or clipvalue > 0)
# why: an average decays at a rate below 1, and epsilon keeps a divisor above 0
# domain: 0 <= beta_1 < 1 and 0 <= beta_2 < 1 and epsilon > 0
def adamw_optimizer(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    learning_rate: float = 0.001,
    beta_1: float = 0.9,
    beta_2: float = 0.999,
    epsilon: float = 1e-7,
    amsgrad: bool = False,
    weight_decay: float | None = 0.004,
    clipnorm: float | None = None,
    clipvalue: float | None = None,
) -> np.ndarray:
    options = (beta_1, beta_2, epsilon, amsgrad, weight_decay, clipnorm, clipvalue)
    return adam_optimizer(param, grad, steps, learning_rate, *options)


# api: tf.keras.optimizers.Adamax, tf.optimizers.Adamax
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.25, -1, 2], [-0.5, 3, 0.75]]),
#   learning_rate=0.125
# example: param=float32([1.5, -2, 3]), grad=float32([0.25, -1, 2]), learning_rate=0.25, beta_1=0.5, beta_2=0.75,
#   weight_decay=0.5, clipvalue=1.5
# domain: is_floating(param) and grad.dtype == param.dtype and grad.shape == param.shape
# why: a gradient is clipped to a positive size
# domain: (clipnorm is None or clipnorm > 0) and (clipvalue is None or clipvalue > 0)
# why: an average decays at a rate below 1, and epsilon keeps a divisor above 0
# domain: 0 <= beta_1 < 1 and 0 <= beta_2 < 1 and epsilon > 0
def adamax_optimizer(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    learning_rate: float = 0.001,
    beta_1: float = 0.9,
    beta_2: float = 0.999,
    epsilon: float = 1e-7,
    weight_decay: float | None = None,
    clipnorm: float | None = None,
    clipvalue: float | None = None,
) -> np.ndarray:
    w, rate = _start(param, learning_rate)
    m = u = np.zeros_like(w)
    for t, g in _gradients(grad, steps, clipnorm, clipvalue):
        w = _decayed(w, rate, weight_decay)
        m, u = _blend(m, g, beta_1), np.maximum(beta_2 * u, np.abs(g))
        w = w - rate / (1 - beta_1**t) * m / (u + epsilon)
    return w


# api: tf.keras.optimizers.Nadam, tf.optimizers.Nadam
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.25, -1, 2], [-0.5, 3, 0.75]]),
#   learning_rate=0.125
# example: param=float32([1.5, -2, 3]), grad=float32([0.25, -1, 2]), learning_rate=0.25, beta_1=0.5, beta_2=0.75,
#   weight_decay=0.5, clipnorm=1.5
# domain: is_floating(param) and grad.dtype == param.dtype and grad.shape == param.shape
# why: a gradient is clipped to a positive size
# domain: (clipnorm is None or clipnorm > 0) and (clipvalue is None or clipvalue > 0)
# why: an average decays at a rate below 1, and epsilon keeps a divisor above 0
# domain: 0 <= beta_1 < 1 and 0 <= beta_2 < 1 and epsilon > 0
def nadam_optimizer(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    learning_rate: float = 0.001,
    beta_1: float = 0.9,
    beta_2: float = 0.999,
    epsilon: float = 1e-7,
    weight_decay: float | None = None,
    clipnorm: float | None = None,
    clipvalue: float | None = None,
) -> np.ndarray:
    """The docs give no schedule for the momentum; this is Keras's, which warms up by 0.96 a step."""
    w, rate = _start(param, learning_rate)
    m = v = np.zeros_like(w)
    for t, g in _gradients(grad, steps, clipnorm, clipvalue):
        w = _decayed(w, rate, weight_decay)
        m, v = _blend(m, g, beta_1), _blend(v, g**2, beta_2)
        *past, ahead = (beta_1 * (1 - 0.96**step / 2) for step in range(1, t + 2))
        direction = ahead * m / (1 - np.prod(past) * ahead) + (1 - past[-1]) * g / (1 - np.prod(past))
        w = w - rate * direction / (np.sqrt(v / (1 - beta_2**t)) + epsilon)
    return w


# api: tf.keras.optimizers.Adagrad, tf.optimizers.Adagrad
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.25, -1, 2], [-0.5, 3, 0.75]]),
#   learning_rate=0.125
# example: param=float32([1.5, -2, 3]), grad=float32([0.25, -1, 2]), learning_rate=0.25, initial_accumulator_value=0.5,
#   weight_decay=0.5, clipvalue=1.5
# domain: is_floating(param) and grad.dtype == param.dtype and grad.shape == param.shape
# why: a gradient is clipped to a positive size
# domain: (clipnorm is None or clipnorm > 0) and (clipvalue is None or clipvalue > 0)
# why: a sum of squares is not negative, and epsilon keeps a divisor above 0
# domain: initial_accumulator_value >= 0 and epsilon > 0
def adagrad_optimizer(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    learning_rate: float = 0.001,
    initial_accumulator_value: float = 0.1,
    epsilon: float = 1e-7,
    weight_decay: float | None = None,
    clipnorm: float | None = None,
    clipvalue: float | None = None,
) -> np.ndarray:
    w, rate = _start(param, learning_rate)
    total = np.zeros_like(w)
    for _, g in _gradients(grad, steps, clipnorm, clipvalue):
        w = _decayed(w, rate, weight_decay)
        total = total + g**2
        w = w - rate * g / np.sqrt(initial_accumulator_value + total + epsilon)
    return w


# api: tf.keras.optimizers.Adadelta, tf.optimizers.Adadelta
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.25, -1, 2], [-0.5, 3, 0.75]]),
#   learning_rate=0.125
# example: param=float32([1.5, -2, 3]), grad=float32([0.25, -1, 2]), learning_rate=0.25, rho=0.5, epsilon=0.25,
#   weight_decay=0.5, clipnorm=1.5
# domain: is_floating(param) and grad.dtype == param.dtype and grad.shape == param.shape
# why: a gradient is clipped to a positive size
# domain: (clipnorm is None or clipnorm > 0) and (clipvalue is None or clipvalue > 0)
# why: an average decays at a rate below 1, and epsilon keeps a divisor above 0
# domain: 0 <= rho < 1 and epsilon > 0
def adadelta_optimizer(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    learning_rate: float = 0.001,
    rho: float = 0.95,
    epsilon: float = 1e-7,
    weight_decay: float | None = None,
    clipnorm: float | None = None,
    clipvalue: float | None = None,
) -> np.ndarray:
    w, rate = _start(param, learning_rate)
    squares = moves = np.zeros_like(w)
    for _, g in _gradients(grad, steps, clipnorm, clipvalue):
        w = _decayed(w, rate, weight_decay)
        squares = _blend(squares, g**2, rho)
        move = g * np.sqrt((moves + epsilon) / (squares + epsilon))
        w, moves = w - rate * move, _blend(moves, move**2, rho)
    return w


# api: tf.keras.optimizers.RMSprop, tf.optimizers.RMSprop
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.25, -1, 2], [-0.5, 3, 0.75]]),
#   learning_rate=0.125
# example: param=float32([1.5, -2, 3]), grad=float32([0.25, -1, 2]), learning_rate=0.25, rho=0.5, momentum=0.25,
#   centered=True, weight_decay=0.5, clipvalue=1.5
# domain: is_floating(param) and grad.dtype == param.dtype and grad.shape == param.shape
# why: a gradient is clipped to a positive size
# domain: (clipnorm is None or clipnorm > 0) and (clipvalue is None or clipvalue > 0)
# why: an average decays at a rate below 1, and epsilon keeps a divisor above 0
# domain: 0 <= rho < 1 and 0 <= momentum < 1 and epsilon > 0
def rmsprop_optimizer(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    learning_rate: float = 0.001,
    rho: float = 0.9,
    momentum: float = 0.0,
    epsilon: float = 1e-7,
    centered: bool = False,
    weight_decay: float | None = None,
    clipnorm: float | None = None,
    clipvalue: float | None = None,
) -> np.ndarray:
    w, rate = _start(param, learning_rate)
    mean = squares = move = np.zeros_like(w)
    for _, g in _gradients(grad, steps, clipnorm, clipvalue):
        w = _decayed(w, rate, weight_decay)
        mean, squares = _blend(mean, g, rho), _blend(squares, g**2, rho)
        move = momentum * move + rate * g / np.sqrt((squares - mean**2 if centered else squares) + epsilon)
        w = w - move
    return w


# api: tf.keras.optimizers.Lion, tf.optimizers.Lion
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.25, -1, 2], [-0.5, 3, 0.75]]),
#   learning_rate=0.125
# example: param=float32([1.5, -2, 3]), grad=float32([0.25, -1, 2]), learning_rate=0.25, beta_1=0.5, beta_2=0.75,
#   weight_decay=0.5, clipnorm=1.5
# domain: is_floating(param) and grad.dtype == param.dtype and grad.shape == param.shape
# why: a gradient is clipped to a positive size
# domain: (clipnorm is None or clipnorm > 0) and (clipvalue is None or clipvalue > 0)
# why: an average decays at a rate below 1
# domain: 0 <= beta_1 < 1 and 0 <= beta_2 < 1
def lion_optimizer(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    learning_rate: float = 0.001,
    beta_1: float = 0.9,
    beta_2: float = 0.99,
    weight_decay: float | None = None,
    clipnorm: float | None = None,
    clipvalue: float | None = None,
) -> np.ndarray:
    w, rate = _start(param, learning_rate)
    m = np.zeros_like(w)
    for _, g in _gradients(grad, steps, clipnorm, clipvalue):
        w = _decayed(w, rate, weight_decay)
        w, m = w - rate * np.sign(_blend(m, g, beta_1)), _blend(m, g, beta_2)
    return w


# api: tf.keras.optimizers.Lamb, tf.optimizers.Lamb
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.25, -1, 2], [-0.5, 3, 0.75]]),
#   learning_rate=0.125
# example: param=float32([1.5, -2, 3]), grad=float32([0.25, -1, 2]), learning_rate=0.25, beta_1=0.5, beta_2=0.75,
#   weight_decay=0.5, clipvalue=1.5
# domain: is_floating(param) and grad.dtype == param.dtype and grad.shape == param.shape
# why: a gradient is clipped to a positive size
# domain: (clipnorm is None or clipnorm > 0) and (clipvalue is None or clipvalue > 0)
# why: an average decays at a rate below 1, and epsilon keeps a divisor above 0
# domain: 0 <= beta_1 < 1 and 0 <= beta_2 < 1 and epsilon > 0
def lamb_optimizer(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    learning_rate: float = 0.001,
    beta_1: float = 0.9,
    beta_2: float = 0.999,
    epsilon: float = 1e-7,
    weight_decay: float | None = None,
    clipnorm: float | None = None,
    clipvalue: float | None = None,
) -> np.ndarray:
    w, rate = _start(param, learning_rate)
    m = v = np.zeros_like(w)
    for t, g in _gradients(grad, steps, clipnorm, clipvalue):
        w = _decayed(w, rate, weight_decay)
        m, v = _blend(m, g, beta_1), _blend(v, g**2, beta_2)
        move = m / (1 - beta_1**t) / (np.sqrt(v / (1 - beta_2**t)) + epsilon)
        size, length = np.sqrt(np.sum(w**2)), np.sqrt(np.sum(move**2))
        w = w - rate * move * (size / length if size > 0 and length > 0 else 1)
    return w


# api: tf.keras.optimizers.Ftrl, tf.optimizers.Ftrl
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.25, -1, 2], [-0.5, 3, 0.75]]),
#   learning_rate=0.125
# example: param=float32([1.5, -2, 3]), grad=float32([0.25, -1, 2]), learning_rate=0.25, l1_regularization_strength=0.5,
#   beta=0.25, weight_decay=0.5, clipnorm=1.5
# domain: is_floating(param) and grad.dtype == param.dtype and grad.shape == param.shape
# why: a gradient is clipped to a positive size
# domain: (clipnorm is None or clipnorm > 0) and (clipvalue is None or clipvalue > 0)
# why: the update divides by the learning rate
# domain: learning_rate > 0 and beta >= 0
def ftrl_optimizer(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    learning_rate: float = 0.001,
    learning_rate_power: float = -0.5,
    initial_accumulator_value: float = 0.1,
    l1_regularization_strength: float = 0.0,
    l2_regularization_strength: float = 0.0,
    beta: float = 0.0,
    weight_decay: float | None = None,
    clipnorm: float | None = None,
    clipvalue: float | None = None,
) -> np.ndarray:
    w, rate = _start(param, learning_rate)
    z = total = np.zeros_like(w)
    for _, g in _gradients(grad, steps, clipnorm, clipvalue):
        w = _decayed(w, rate, weight_decay)
        before = (initial_accumulator_value + total) ** -learning_rate_power
        total = total + g**2
        after = (initial_accumulator_value + total) ** -learning_rate_power
        z = z + g - (after - before) / rate * w
        shrunk = (np.sign(z) * l1_regularization_strength - z) / ((beta + after) / rate + l2_regularization_strength)
        w = np.where(np.abs(z) < l1_regularization_strength, 0, shrunk)
    return w
