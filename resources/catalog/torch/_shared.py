"""TensorFlow's conventions, for the counterparts built from PyTorch."""

from __future__ import annotations

from typing import Any

import torch


def _ordered(x: torch.Tensor) -> torch.Tensor:
    """A tensor in the same order as `x` that PyTorch can compare: it has few kernels for wide unsigned integers."""
    if x.dtype == torch.uint64:
        return x.view(torch.int64) ^ torch.iinfo(torch.int64).min
    return x.to(torch.int64) if x.dtype in (torch.uint16, torch.uint32) else x


def _is_inexact(x: torch.Tensor) -> bool:
    return x.is_floating_point() or x.is_complex()


def _axes(x: torch.Tensor, axis: int | list[int] | None) -> list[int]:
    """TensorFlow's `axis` as non-negative axes: None means every axis, and an empty list none."""
    every = range(x.ndim)
    if axis is None:
        return list(every)
    return [every[each] for each in ([axis] if isinstance(axis, int) else axis)]


def _listed(value: Any, count: int = 1) -> list[Any]:
    """An argument that is one number for all of `count` axes, or one for each."""
    values = torch.as_tensor(value).reshape(-1).tolist()
    return values * count if len(values) == 1 else values


def _kept(indices: torch.Tensor, updates: torch.Tensor, shape: Any, policy: str) -> tuple[torch.Tensor, torch.Tensor]:
    """The indices and updates of a scatter, without those that its `bad_indices_policy` ignores."""
    if policy != "IGNORE":
        return indices, updates
    inside = ((indices.long() >= 0) & (indices.long() < torch.as_tensor(shape[: indices.shape[-1]]))).all(-1)
    return indices[inside], updates[inside]
