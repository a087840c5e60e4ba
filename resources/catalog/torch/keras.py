"""Keras's losses, metrics and merging layers, built from PyTorch."""

from __future__ import annotations

import math

import torch


# mirror: tf
def mean_absolute_error(y_true: torch.Tensor, y_pred: torch.Tensor) -> torch.Tensor:
    y_true = y_true.to(y_pred.dtype)
    return (y_true - y_pred).abs().mean(-1)


# mirror: tf
def mean_squared_error(y_true: torch.Tensor, y_pred: torch.Tensor) -> torch.Tensor:
    y_true = y_true.to(y_pred.dtype)
    return (y_true - y_pred).square().mean(-1)


# mirror: tf
def mean_absolute_percentage_error(y_true: torch.Tensor, y_pred: torch.Tensor) -> torch.Tensor:
    y_true = y_true.to(y_pred.dtype)
    return 100 * ((y_true - y_pred).abs() / y_true.abs().clamp(min=1e-7)).mean(-1)


# mirror: tf
def mean_squared_logarithmic_error(y_true: torch.Tensor, y_pred: torch.Tensor) -> torch.Tensor:
    y_true = y_true.to(y_pred.dtype)
    return (y_true.clamp(min=1e-7).log1p() - y_pred.clamp(min=1e-7).log1p()).square().mean(-1)


# mirror: tf
def log_cosh(y_true: torch.Tensor, y_pred: torch.Tensor) -> torch.Tensor:
    y_true = y_true.to(y_pred.dtype)
    return (torch.logaddexp(y_pred - y_true, y_true - y_pred) - math.log(2)).mean(-1)


# mirror: tf
def huber(y_true: torch.Tensor, y_pred: torch.Tensor, delta: float = 1.0) -> torch.Tensor:
    y_true = y_true.to(y_pred.dtype)
    return torch.nn.functional.huber_loss(y_pred, y_true, "none", delta).mean(-1)


# mirror: tf
def categorical_hinge(y_true: torch.Tensor, y_pred: torch.Tensor) -> torch.Tensor:
    y_true = y_true.to(y_pred.dtype)
    return (((1 - y_true) * y_pred).amax(-1) - (y_true * y_pred).sum(-1) + 1).clamp(min=0)


# mirror: tf
def poisson(y_true: torch.Tensor, y_pred: torch.Tensor) -> torch.Tensor:
    y_true = y_true.to(y_pred.dtype)
    return torch.nn.functional.poisson_nll_loss(y_pred, y_true, False, eps=1e-7, reduction="none").mean(-1)


# mirror: tf
def cosine_similarity_loss(y_true: torch.Tensor, y_pred: torch.Tensor, axis: int = -1) -> torch.Tensor:
    y_true = y_true.to(y_pred.dtype)
    return -torch.nn.functional.cosine_similarity(y_true, y_pred, axis)


# mirror: tf
def categorical_accuracy(y_true: torch.Tensor, y_pred: torch.Tensor) -> torch.Tensor:
    return y_true.argmax(-1) == y_pred.argmax(-1)


# mirror: tf
def sparse_categorical_accuracy(y_true: torch.Tensor, y_pred: torch.Tensor) -> torch.Tensor:
    return y_true == y_pred.argmax(-1)
