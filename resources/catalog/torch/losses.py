"""The losses of PyTorch and of tf.nn, built from PyTorch."""

from __future__ import annotations

from typing import Any

import torch


# mirror: tf
def softmax_cross_entropy(labels: torch.Tensor, logits: torch.Tensor, axis: int = -1) -> torch.Tensor:
    return -(labels * torch.log_softmax(logits, axis)).sum(axis)


# mirror: tf
def softmax_cross_entropy_with_gradient(features: torch.Tensor, labels: torch.Tensor) -> Any:
    return torch.nn.functional.cross_entropy(features, labels, reduction="none"), features.softmax(1) - labels


# mirror: tf
def sparse_softmax_cross_entropy(labels: torch.Tensor, logits: torch.Tensor) -> torch.Tensor:
    return -torch.log_softmax(logits, -1).gather(-1, labels[..., None].long())[..., 0]


# mirror: tf
def weighted_cross_entropy(labels: torch.Tensor, logits: torch.Tensor, pos_weight: float) -> torch.Tensor:
    weight = torch.tensor(pos_weight, dtype=logits.dtype)
    return torch.nn.functional.binary_cross_entropy_with_logits(logits, labels, reduction="none", pos_weight=weight)


# mirror: tf
# why: PyTorch adds nothing for a negative target, where the full loss is NaN
# domain: not compute_full_loss or not any(targets < 0)
def log_poisson_loss(targets: torch.Tensor, log_input: torch.Tensor, compute_full_loss: bool = False) -> torch.Tensor:
    return torch.nn.functional.poisson_nll_loss(log_input, targets, full=compute_full_loss, reduction="none")
