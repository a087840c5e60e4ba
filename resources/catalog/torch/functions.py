"""Further special functions, and orthogonal polynomials, built from PyTorch."""

from __future__ import annotations

import math

import torch


# mirror: tf
def bessel_k0e(x: torch.Tensor) -> torch.Tensor:
    return torch.special.scaled_modified_bessel_k0(x)


# mirror: tf
def bessel_k1e(x: torch.Tensor) -> torch.Tensor:
    return torch.special.scaled_modified_bessel_k1(x)


# mirror: tf
def erfcinv(x: torch.Tensor) -> torch.Tensor:
    return -torch.special.ndtri(x / 2) * math.sqrt(0.5)


# mirror: tf
def lbeta(x: torch.Tensor) -> torch.Tensor:
    return torch.lgamma(x).sum(-1) - torch.lgamma(x.sum(-1))
