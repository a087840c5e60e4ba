"""Activations and losses: TensorFlow APIs built from PyTorch."""

from __future__ import annotations

import numpy as np
import torch


# api: tf.math.sigmoid, tf.sigmoid, tf.nn.sigmoid, tf.keras.activations.sigmoid, tf.raw_ops.Sigmoid
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=complex64([0.5+2j, -1.5-0.25j])
def sigmoid(x: torch.Tensor) -> torch.Tensor:
    return torch.sigmoid(x)


# api: tf.math.log_sigmoid
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def log_sigmoid(x: torch.Tensor) -> torch.Tensor:
    return torch.nn.functional.logsigmoid(x)


# api: tf.nn.relu(features), tf.raw_ops.Relu(features)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=int32([3, -2, 0, 7])
def relu(x: torch.Tensor) -> torch.Tensor:
    return torch.relu(x)


# api: tf.nn.relu6(features), tf.raw_ops.Relu6(features)
# example: x=float32([[1.5, -2, 7], [3, -0.5, 6.25]])
def relu6(x: torch.Tensor) -> torch.Tensor:
    return torch.nn.functional.relu6(x)


# api: tf.keras.activations.selu, tf.nn.selu(features), tf.raw_ops.Selu(features)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def selu(x: torch.Tensor) -> torch.Tensor:
    return torch.selu(x)


# api: tf.nn.softsign(features), tf.keras.activations.softsign(x), tf.math.softsign(features),
#   tf.raw_ops.Softsign(features)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def softsign(x: torch.Tensor) -> torch.Tensor:
    return torch.nn.functional.softsign(x)


# api: tf.math.softplus, tf.keras.activations.softplus(x), tf.nn.softplus, tf.raw_ops.Softplus
# example: features=float32([[1.5, -2, 3], [4, 0.5, -6]])
def softplus(features: torch.Tensor) -> torch.Tensor:
    return torch.nn.functional.softplus(features, threshold=40)


# api: tf.nn.elu, tf.raw_ops.Elu
# example: features=float32([[1.5, -2, 3], [4, 0.5, -6]])
def elu(features: torch.Tensor) -> torch.Tensor:
    return torch.nn.functional.elu(features)


# api: tf.nn.leaky_relu, tf.raw_ops.LeakyRelu
# example: features=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: features=float64([-1.5, 2, -3]), alpha=0.5
def leaky_relu(features: torch.Tensor, alpha: float = 0.2) -> torch.Tensor:
    return torch.nn.functional.leaky_relu(
        features if features.is_floating_point() else features.float(), float(np.float32(alpha))
    )


# api: tf.nn.softmax, tf.math.softmax, tf.raw_ops.Softmax
# example: logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: logits=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=1
def softmax(logits: torch.Tensor, axis: int | None = None) -> torch.Tensor:
    return torch.softmax(logits, -1 if axis is None else axis)


# api: tf.nn.log_softmax, tf.math.log_softmax, tf.raw_ops.LogSoftmax
# example: logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: logits=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=1
def log_softmax(logits: torch.Tensor, axis: int | None = None) -> torch.Tensor:
    return torch.log_softmax(logits, -1 if axis is None else axis)


# api: tf.nn.l2_loss, tf.raw_ops.L2Loss
# example: t=float32([[1.5, -2, 3], [4, 0.5, -6]])
def l2_loss(t: torch.Tensor) -> torch.Tensor:
    return torch.sum(t * (t / 2))


# api: tf.nn.sigmoid_cross_entropy_with_logits
# example: labels=float32([[1, 0, 0.5], [0, 1, 0.25]]), logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: labels.dtype == logits.dtype and labels.shape == logits.shape and is_floating(logits)
# why: the docs require labels from 0 to 1
# domain: not any(labels < 0) and not any(labels > 1)
def sigmoid_cross_entropy(labels: torch.Tensor, logits: torch.Tensor) -> torch.Tensor:
    return torch.nn.functional.binary_cross_entropy_with_logits(logits, labels, reduction="none")


# mirror: tf
def silu(x: torch.Tensor) -> torch.Tensor:
    return torch.nn.functional.silu(x)
