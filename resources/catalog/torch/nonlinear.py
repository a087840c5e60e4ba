"""Further activations, and the gradients of activations, built from PyTorch."""

from __future__ import annotations

from typing import Any

import torch


# mirror: tf
def tf_gelu(features: torch.Tensor, approximate: bool = False) -> torch.Tensor:
    return torch.nn.functional.gelu(features, approximate="tanh" if approximate else "none")


# mirror: tf
def hardsigmoid(input: torch.Tensor, inplace: bool = False) -> torch.Tensor:
    return torch.nn.functional.hardsigmoid(input)


# mirror: tf
def keras_elu(x: torch.Tensor, alpha: float = 1.0) -> torch.Tensor:
    return torch.nn.functional.elu(x, alpha)


# mirror: tf
def keras_softmax(x: torch.Tensor, axis: int = -1) -> torch.Tensor:
    return torch.softmax(x, axis)


# mirror: tf
def swish(features: torch.Tensor, beta: float = 1.0) -> Any:
    return torch.nn.functional.silu(features) if beta == 1 else features * torch.sigmoid(beta * features)


# mirror: tf
def crelu(features: torch.Tensor, axis: int = -1) -> torch.Tensor:
    return torch.relu(torch.cat([features, -features], axis))


# mirror: tf
# why: threshold_backward selects 0, where a product with 0 is NaN
# domain: finite(gradients)
def relu_grad(gradients: torch.Tensor, features: torch.Tensor) -> torch.Tensor:
    return torch.ops.aten.threshold_backward(gradients, features, 0)


# mirror: tf
def relu6_grad(gradients: torch.Tensor, features: torch.Tensor) -> torch.Tensor:
    return gradients * ((features > 0) & (features < 6))


# mirror: tf
def leaky_relu_grad(gradients: torch.Tensor, features: torch.Tensor, alpha: float = 0.2) -> torch.Tensor:
    return torch.ops.aten.leaky_relu_backward(gradients, features, alpha, False)


# mirror: tf
def elu_grad(gradients: torch.Tensor, outputs: torch.Tensor) -> torch.Tensor:
    return torch.ops.aten.elu_backward(gradients, 1, 1, 1, True, outputs)


# mirror: tf
def softplus_grad(gradients: torch.Tensor, features: torch.Tensor) -> torch.Tensor:
    return gradients * torch.sigmoid(features)


# mirror: tf
def softsign_grad(gradients: torch.Tensor, features: torch.Tensor) -> torch.Tensor:
    return gradients / (1 + features.abs()) ** 2


# mirror: tf
def sigmoid_grad(y: torch.Tensor, dy: torch.Tensor) -> torch.Tensor:
    return torch.ops.aten.sigmoid_backward(dy, y.conj())


# mirror: tf
def tanh_grad(y: torch.Tensor, dy: torch.Tensor) -> torch.Tensor:
    return torch.ops.aten.tanh_backward(dy, y.conj())


# mirror: tf
def sqrt_grad(y: torch.Tensor, dy: torch.Tensor) -> torch.Tensor:
    return torch.where(dy == 0, 0, dy / (2 * y.conj()))


# mirror: tf
def rsqrt_grad(y: torch.Tensor, dy: torch.Tensor) -> torch.Tensor:
    return torch.where(dy == 0, 0, -dy * y.conj() ** 3 / 2)


# mirror: tf
def reciprocal_grad(y: torch.Tensor, dy: torch.Tensor) -> torch.Tensor:
    return torch.where(dy == 0, 0, -dy * y.conj() ** 2)
