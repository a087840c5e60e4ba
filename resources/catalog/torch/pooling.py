"""Pooling, and undoing it, built from PyTorch."""

from __future__ import annotations

import math
from typing import Any, Callable

import torch

from ._shared import _listed


def _pooled(
    x: torch.Tensor, ksize: Any, strides: Any, padding: str, fill: float, reduce: Callable[..., torch.Tensor]
) -> torch.Tensor:
    """Pools one axis after another, with TensorFlow's padding."""
    sizes, steps = (_listed(each, x.ndim - 2) for each in (ksize, strides))
    sizes, steps = (each if len(each) == x.ndim else [1, *each, 1] for each in (sizes, steps))
    for axis, (length, size, step) in enumerate(zip(x.shape, sizes, steps)):
        total = max((length - 1) // step * step + size - length, 0) if padding == "SAME" else 0
        rows = torch.nn.functional.pad(x.movedim(axis, -1), (total // 2, total - total // 2), value=fill)
        pooled = reduce(rows.unfold(-1, size, step), -1) if size <= rows.shape[-1] else rows[..., :0]
        x = pooled.movedim(-1, axis)
    return x


# mirror: tf
def tf_avg_pool(
    input: torch.Tensor, ksize: int | list[int], strides: int | list[int], padding: str, data_format: str | None = None
) -> torch.Tensor:
    sums = (_pooled(each, ksize, strides, padding, 0, torch.sum) for each in (input.double(), torch.ones(input.shape)))
    return torch.div(*sums)


# mirror: tf
# why: it pools in float64, which does not hold every integer
# domain: is_floating(input)
def tf_max_pool(
    input: torch.Tensor,
    ksize: int | list[int],
    strides: int | list[int],
    padding: str,
    data_format: str | None = None,
    explicit_paddings: list[int] | None = None,
) -> torch.Tensor:
    x = input.double()
    if padding == "EXPLICIT":
        x = torch.nn.functional.pad(
            x, torch.tensor(explicit_paddings).view(-1, 2).flip(0).ravel().tolist(), value=-math.inf
        )
    return _pooled(x, ksize, strides, padding, -math.inf, torch.amax)
