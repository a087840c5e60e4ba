"""Sorting, selecting, searching and distinct values, built from PyTorch."""

from __future__ import annotations

from typing import Any

import torch

from ._shared import _ordered


# mirror: tf
def tf_argsort(
    values: torch.Tensor, axis: int = -1, direction: str = "ASCENDING", stable: bool = False
) -> torch.Tensor:
    return torch.argsort(_ordered(values), dim=axis, descending=direction == "DESCENDING", stable=True)


# mirror: tf
def top_k(input: torch.Tensor, k: int = 1, sorted: bool = True, index_type: torch.dtype | None = None) -> Any:
    places = torch.argsort(_ordered(input), dim=-1, descending=True, stable=True)[..., :k]
    return input.gather(-1, places), places


# mirror: tf
def nth_element(input: torch.Tensor, n: int, reverse: bool = False) -> Any:
    return torch.kthvalue(input, input.shape[-1] - n if reverse else n + 1).values


# mirror: tf
def lower_bound(sorted_inputs: torch.Tensor, values: torch.Tensor, out_type: torch.dtype | None = None) -> torch.Tensor:
    return torch.searchsorted(sorted_inputs, values)


# mirror: tf
def upper_bound(sorted_inputs: torch.Tensor, values: torch.Tensor, out_type: torch.dtype | None = None) -> torch.Tensor:
    return torch.searchsorted(sorted_inputs, values, right=True)


# mirror: tf
def in_top_k(targets: torch.Tensor, predictions: torch.Tensor, k: int) -> torch.Tensor:
    own = predictions.gather(1, targets.long()[:, None])
    return own[:, 0].isfinite() & ((predictions > own).sum(1) < k)


# mirror: tf
def list_diff(x: torch.Tensor, y: torch.Tensor, out_idx: torch.dtype | None = None) -> Any:
    kept = torch.nonzero(~torch.isin(x, y))[:, 0]
    return x[kept], kept
