"""The optimizers of torch.optim, built from NumPy."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ._shared import _extended


def _parts(x: np.ndarray) -> Any:
    """In long double. The real and the imaginary part of a complex number are two parameters, on a new last axis."""
    return _extended(np.stack([x.real, x.imag], -1) if x.dtype.kind == "c" else x)


def _whole(parts: np.ndarray, like: np.ndarray) -> np.ndarray:
    return parts[..., 0] + 1j * parts[..., 1] if like.dtype.kind == "c" else parts


def _gradients(grad: np.ndarray, steps: int, maximize: bool) -> Iterator[tuple[int, np.ndarray]]:
    """Each step's number, from 1, and its gradient: `grad` times 1, 0.5 and -0.25 in turn."""
    for step in range(steps):
        yield step + 1, _parts(grad) * (1, 0.5, -0.25)[step % 3] * (-1 if maximize else 1)


def _decayed(x: np.ndarray, g: np.ndarray, lr: float, decay: float, decoupled: bool) -> tuple[np.ndarray, np.ndarray]:
    """The parameter and the gradient, one of which takes the weight decay."""
    return (x * (1 - lr * decay), g) if decoupled else (x, g + decay * x)


def _blended(average: Any, value: np.ndarray, memory: float) -> Any:
    return memory * average + (1 - memory) * value


# api: torch.optim.SGD
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5,
#   momentum=0.75, dampening=0.25, weight_decay=0.125, foreach=True
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5,
#   momentum=0.5, nesterov=True, maximize=True
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5, steps=4,
#   fused=True
# domain: param.dtype == grad.dtype and param.shape == grad.shape and (is_floating(param) or is_complex(param))
# why: the order of the operations decides whether an infinity gives NaN
# domain: finite(param) and finite(grad)
def sgd(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    lr: float = 0.001,
    momentum: float = 0,
    dampening: float = 0,
    weight_decay: float = 0,
    nesterov: bool = False,
    maximize: bool = False,
    foreach: bool | None = None,
    differentiable: bool = False,
    fused: bool | None = None,
) -> np.ndarray:
    x = _parts(param)
    velocity = np.zeros_like(x)
    for t, g in _gradients(grad, steps, maximize):
        g = g + weight_decay * x
        velocity = momentum * velocity + (1 - dampening) * g if momentum and t > 1 else g
        x = x - lr * (g + momentum * velocity if nesterov else velocity)
    return _whole(x, param)


# api: torch.optim.ASGD
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5, lambd=0.25,
#   alpha=0.5, t0=1.0, weight_decay=0.125, foreach=True
# domain: param.dtype == grad.dtype and param.shape == grad.shape and (is_floating(param) or is_complex(param))
# why: the order of the operations decides whether an infinity gives NaN
# domain: finite(param) and finite(grad)
# why: a decay is not negative
# domain: lambd >= 0
def asgd(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    lr: float = 0.01,
    lambd: float = 0.0001,
    alpha: float = 0.75,
    t0: float = 1e6,
    weight_decay: float = 0,
    maximize: bool = False,
    foreach: bool | None = None,
    differentiable: bool = False,
) -> np.ndarray:
    x = _parts(param)
    for t, g in _gradients(grad, steps, maximize):
        rate = lr / np.float64(1 + lambd * lr * (t - 1)) ** alpha
        x = x * (1 - lambd * rate) - rate * (g + weight_decay * x)
    return _whole(x, param)


# api: torch.optim.Adadelta
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5, rho=0.5,
#   eps=0.25, weight_decay=0.125, foreach=True
# domain: param.dtype == grad.dtype and param.shape == grad.shape and (is_floating(param) or is_complex(param))
# why: the order of the operations decides whether an infinity gives NaN
# domain: finite(param) and finite(grad)
def adadelta(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    lr: float = 1.0,
    rho: float = 0.9,
    eps: float = 1e-06,
    weight_decay: float = 0,
    maximize: bool = False,
    foreach: bool | None = None,
    differentiable: bool = False,
) -> np.ndarray:
    x = _parts(param)
    square = moved = np.zeros_like(x)
    for _, g in _gradients(grad, steps, maximize):
        g = g + weight_decay * x
        square = _blended(square, g**2, rho)
        change = np.sqrt(moved + eps) / np.sqrt(square + eps) * g
        moved = _blended(moved, change**2, rho)
        x = x - lr * change
    return _whole(x, param)


# api: torch.optim.Adagrad
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5,
#   lr_decay=0.25, weight_decay=0.125, initial_accumulator_value=0.5, eps=0.25, foreach=True
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5, steps=4,
#   fused=True
# domain: param.dtype == grad.dtype and param.shape == grad.shape and (is_floating(param) or is_complex(param))
# why: the order of the operations decides whether an infinity gives NaN
# domain: finite(param) and finite(grad)
def adagrad(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    lr: float = 0.01,
    lr_decay: float = 0,
    weight_decay: float = 0,
    initial_accumulator_value: float = 0,
    eps: float = 1e-10,
    maximize: bool = False,
    foreach: bool | None = None,
    differentiable: bool = False,
    fused: bool | None = None,
) -> np.ndarray:
    x = _parts(param)
    total = np.full_like(x, initial_accumulator_value)
    for t, g in _gradients(grad, steps, maximize):
        g = g + weight_decay * x
        total = total + g**2
        x = x - lr / (1 + (t - 1) * lr_decay) * g / (np.sqrt(total) + eps)
    return _whole(x, param)


# api: torch.optim.RMSprop
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5, alpha=0.75,
#   eps=0.25, weight_decay=0.125, momentum=0.5, centered=True, foreach=True
# domain: param.dtype == grad.dtype and param.shape == grad.shape and (is_floating(param) or is_complex(param))
# why: the order of the operations decides whether an infinity gives NaN
# domain: finite(param) and finite(grad)
# why: a smoothing constant is a share
# domain: 0 <= alpha <= 1
def rmsprop(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    lr: float = 0.01,
    alpha: float = 0.99,
    eps: float = 1e-08,
    weight_decay: float = 0,
    momentum: float = 0,
    centered: bool = False,
    maximize: bool = False,
    foreach: bool | None = None,
    differentiable: bool = False,
) -> np.ndarray:
    x = _parts(param)
    mean = square = velocity = np.zeros_like(x)
    for _, g in _gradients(grad, steps, maximize):
        g = g + weight_decay * x
        mean, square = _blended(mean, g, alpha), _blended(square, g**2, alpha)
        change = g / (np.sqrt(square - mean**2 if centered else square) + eps)
        velocity = momentum * velocity + change if momentum else change
        x = x - lr * velocity
    return _whole(x, param)


# api: torch.optim.Rprop
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5, steps=6,
#   etas=[0.25, 1.5], step_sizes=[0.25, 0.625], foreach=True
# domain: param.dtype == grad.dtype and param.shape == grad.shape and (is_floating(param) or is_complex(param))
# why: the order of the operations decides whether an infinity gives NaN
# domain: finite(param) and finite(grad)
# why: the first step size must be one of those allowed
# domain: step_sizes[0] <= lr <= step_sizes[1]
def rprop(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    lr: float = 0.01,
    etas: tuple[float, float] = (0.5, 1.2),
    step_sizes: tuple[float, float] = (1e-06, 50),
    maximize: bool = False,
    foreach: bool | None = None,
    differentiable: bool = False,
) -> np.ndarray:
    x = _parts(param)
    before = np.zeros_like(x)
    size = np.full_like(x, lr)
    for _, g in _gradients(grad, steps, maximize):
        turn = before * g
        size = np.where(turn > 0, np.minimum(size * etas[1], step_sizes[1]), size)
        size = np.where(turn < 0, np.maximum(size * etas[0], step_sizes[0]), size)
        before = np.where(turn < 0, 0, g)
        x = x - size * np.sign(before)
    return _whole(x, param)


# api: torch.optim.Adam
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5,
#   betas=[0.5, 0.75], eps=0.25, weight_decay=0.125, amsgrad=True, foreach=True
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5, steps=4,
#   fused=True
# domain: param.dtype == grad.dtype and param.shape == grad.shape and (is_floating(param) or is_complex(param))
# why: the order of the operations decides whether an infinity gives NaN
# domain: finite(param) and finite(grad)
def adam(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    lr: float = 0.001,
    betas: tuple[float, float] = (0.9, 0.999),
    eps: float = 1e-08,
    weight_decay: float = 0,
    amsgrad: bool = False,
    decoupled_weight_decay: bool = False,
    maximize: bool = False,
    foreach: bool | None = None,
    differentiable: bool = False,
    fused: bool | None = None,
) -> np.ndarray:
    x = _parts(param)
    mean = square = peak = np.zeros_like(x)
    for t, g in _gradients(grad, steps, maximize):
        x, g = _decayed(x, g, lr, weight_decay, decoupled_weight_decay)
        mean, square = _blended(mean, g, betas[0]), _blended(square, g**2, betas[1])
        peak = np.maximum(peak, square) if amsgrad else square
        x = x - lr * mean / (1 - betas[0] ** t) / (np.sqrt(peak / (1 - betas[1] ** t)) + eps)
    return _whole(x, param)


# api: torch.optim.AdamW
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5,
#   betas=[0.5, 0.75], eps=0.25, weight_decay=0.125, amsgrad=True, foreach=True
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5, steps=4,
#   fused=True
# domain: param.dtype == grad.dtype and param.shape == grad.shape and (is_floating(param) or is_complex(param))
# why: the order of the operations decides whether an infinity gives NaN
# domain: finite(param) and finite(grad)
def adamw(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    lr: float = 0.001,
    betas: tuple[float, float] = (0.9, 0.999),
    eps: float = 1e-08,
    weight_decay: float = 0.01,
    amsgrad: bool = False,
    maximize: bool = False,
    foreach: bool | None = None,
    differentiable: bool = False,
    fused: bool | None = None,
) -> np.ndarray:
    return adam(param, grad, steps, lr, betas, eps, weight_decay, amsgrad, True, maximize)


# api: torch.optim.Adamax
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5,
#   betas=[0.5, 0.75], eps=0.25, weight_decay=0.125, foreach=True
# domain: param.dtype == grad.dtype and param.shape == grad.shape and (is_floating(param) or is_complex(param))
# why: the order of the operations decides whether an infinity gives NaN
# domain: finite(param) and finite(grad)
def adamax(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    lr: float = 0.002,
    betas: tuple[float, float] = (0.9, 0.999),
    eps: float = 1e-08,
    weight_decay: float = 0,
    maximize: bool = False,
    foreach: bool | None = None,
    differentiable: bool = False,
) -> np.ndarray:
    x = _parts(param)
    mean = peak = np.zeros_like(x)
    for t, g in _gradients(grad, steps, maximize):
        g = g + weight_decay * x
        mean, peak = _blended(mean, g, betas[0]), np.maximum(betas[1] * peak, np.abs(g) + eps)
        x = x - lr * mean / ((1 - betas[0] ** t) * peak)
    return _whole(x, param)


# api: torch.optim.NAdam
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5,
#   betas=[0.5, 0.75], eps=0.25, weight_decay=0.125, momentum_decay=2.0, decoupled_weight_decay=True, foreach=True
# domain: param.dtype == grad.dtype and param.shape == grad.shape and (is_floating(param) or is_complex(param))
# why: the order of the operations decides whether an infinity gives NaN
# domain: finite(param) and finite(grad)
def nadam(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    lr: float = 0.002,
    betas: tuple[float, float] = (0.9, 0.999),
    eps: float = 1e-08,
    weight_decay: float = 0,
    momentum_decay: float = 0.004,
    decoupled_weight_decay: bool = False,
    maximize: bool = False,
    foreach: bool | None = None,
    differentiable: bool = False,
) -> np.ndarray:
    x = _parts(param)
    mean = square = np.zeros_like(x)
    product = 1.0
    for t, g in _gradients(grad, steps, maximize):
        x, g = _decayed(x, g, lr, weight_decay, decoupled_weight_decay)
        mean, square = _blended(mean, g, betas[0]), _blended(square, g**2, betas[1])
        now, then = (betas[0] * (1 - 0.96 ** (each * momentum_decay) / 2) for each in (t, t + 1))
        product *= now
        ahead = then * mean / (1 - product * then) + (1 - now) * g / (1 - product)
        x = x - lr * ahead / (np.sqrt(square / (1 - betas[1] ** t)) + eps)
    return _whole(x, param)


# api: torch.optim.RAdam
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5, steps=9,
#   betas=[0.5, 0.875], eps=0.25, weight_decay=0.125, decoupled_weight_decay=True, foreach=True
# domain: param.dtype == grad.dtype and param.shape == grad.shape and (is_floating(param) or is_complex(param))
# why: the order of the operations decides whether an infinity gives NaN
# domain: finite(param) and finite(grad)
def radam(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    lr: float = 0.001,
    betas: tuple[float, float] = (0.9, 0.999),
    eps: float = 1e-08,
    weight_decay: float = 0,
    decoupled_weight_decay: bool = False,
    maximize: bool = False,
    foreach: bool | None = None,
    differentiable: bool = False,
) -> np.ndarray:
    x = _parts(param)
    mean = square = np.zeros_like(x)
    limit = 2 / (1 - betas[1]) - 1
    for t, g in _gradients(grad, steps, maximize):
        x, g = _decayed(x, g, lr, weight_decay, decoupled_weight_decay)
        mean, square = _blended(mean, g, betas[0]), _blended(square, g**2, betas[1])
        change, length = mean / (1 - betas[0] ** t), limit - 2 * t * betas[1] ** t / (1 - betas[1] ** t)
        if length > 5:
            rectifier = np.sqrt((length - 4) * (length - 2) * limit / ((limit - 4) * (limit - 2) * length))
            change = change * rectifier * np.sqrt(1 - betas[1] ** t) / (np.sqrt(square) + eps)
        x = x - lr * change
    return _whole(x, param)


# api: torch.optim.SparseAdam
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]], kind='sparse_coo'),
#   lr=0.5
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]], kind='sparse_coo'),
#   lr=0.5, betas=[0.5, 0.75], eps=0.25
# domain: param.dtype == grad.dtype and param.shape == grad.shape and (is_floating(param) or is_complex(param))
# why: the order of the operations decides whether an infinity gives NaN
# domain: finite(param) and finite(grad)
def sparse_adam(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    lr: float = 0.001,
    betas: tuple[float, float] = (0.9, 0.999),
    eps: float = 1e-08,
    maximize: bool = False,
) -> np.ndarray:
    x = _parts(param)
    mean = square = np.zeros_like(x)
    for t, g in _gradients(grad, steps, maximize):
        mean, square = _blended(mean, g, betas[0]), _blended(square, g**2, betas[1])
        rate = lr * np.sqrt(1 - betas[1] ** t) / (1 - betas[0] ** t)
        x = np.where(g == 0, x, x - rate * mean / (np.sqrt(square) + eps))
    return _whole(x, param)


# api: torch.optim.Adafactor
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5
# example: param=float32([[1.5, -2, 3], [4, 0.5, -6]]), grad=float32([[0.5, -1, 2], [0, 3, -0.75]]), lr=0.5,
#   beta2_decay=-0.5, eps=[0.125, 0.25], d=1.5, weight_decay=0.125, foreach=True
# domain: param.dtype == grad.dtype and param.shape == grad.shape and (is_floating(param) or is_complex(param))
# why: the order of the operations decides whether an infinity gives NaN
# domain: finite(param) and finite(grad)
# why: the default `eps` depends on the dtype, and NumPy gets bfloat16 as float32
# domain: is_floating(param) and param.dtype != 'bfloat16'
def adafactor(
    param: np.ndarray,
    grad: np.ndarray,
    steps: int = 3,
    lr: float = 0.01,
    beta2_decay: float = -0.8,
    eps: tuple[float | None, float] = (None, 0.001),
    d: float = 1.0,
    weight_decay: float = 0.0,
    maximize: bool = False,
    foreach: bool | None = None,
) -> np.ndarray:
    x = _parts(param)
    square = np.zeros_like(x)
    least = np.finfo(param.dtype).eps if eps[0] is None else eps[0]
    for t, g in _gradients(grad, steps, maximize):
        rate = max(eps[1], np.sqrt(np.mean(x**2))) * min(lr, t**-0.5)
        estimate = square = _blended(square, g**2, 1 - t**beta2_decay)
        if g.ndim > 1:
            rows, columns = square.mean(-1, keepdims=True), square.mean(-2, keepdims=True)
            estimate = rows * columns / np.maximum(rows.mean(-2, keepdims=True), least)
        change = g / np.maximum(np.sqrt(estimate), least)
        x = x * (1 - lr * weight_decay) - rate * change / max(1, np.sqrt(np.mean(change**2)) / d)
    return _whole(x, param)
