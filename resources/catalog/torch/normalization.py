"""Normalizing by batch, layer, group or neighbourhood, built from PyTorch."""

from __future__ import annotations

import torch


# mirror: tf
def lrn(
    input: torch.Tensor, depth_radius: int = 5, bias: float = 1, alpha: float = 1, beta: float = 0.5
) -> torch.Tensor:
    size = 2 * depth_radius + 1
    return torch.nn.functional.local_response_norm(input.movedim(-1, 1), size, alpha * size, beta, bias).movedim(1, -1)


# mirror: tf
def batch_normalization(
    x: torch.Tensor,
    mean: torch.Tensor,
    variance: torch.Tensor,
    offset: torch.Tensor,
    scale: torch.Tensor,
    variance_epsilon: float,
) -> torch.Tensor:
    return (x - mean) * torch.rsqrt(variance + variance_epsilon) * scale + offset


# mirror: tf
def bias_add(value: torch.Tensor, bias: torch.Tensor, data_format: str | None = None) -> torch.Tensor:
    return value + bias.reshape(-1, *[1] * (value.ndim - 2) * (data_format or "").startswith("NC"))
