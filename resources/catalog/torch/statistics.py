"""Further reductions, differences and integrals, built from PyTorch."""

from __future__ import annotations

from typing import Any

import torch


# mirror: tf
# why: PyTorch takes an empty list for every axis
# domain: len(axes) > 0
def moments(x: torch.Tensor, axes: list[int], shift: Any = None, keepdims: bool = False) -> torch.Tensor:
    return torch.var_mean(x, axes, correction=0, keepdim=keepdims)[::-1]


# mirror: tf
def zero_fraction(value: torch.Tensor) -> torch.Tensor:
    return (value == 0).double().mean()
