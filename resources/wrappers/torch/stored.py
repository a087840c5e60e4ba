"""The gradient of a weighted sum of the results, in the elements that sparse and nested tensors store."""

# preload: yes
from __future__ import annotations

from typing import Any, Callable

import torch

from ..common import fixed_numbers, inexact_tensors, padded


def stored_gradient_of(function: Callable[..., Any]) -> Callable[..., Any]:
    def gradient(*args: Any, **kwargs: Any) -> list[torch.Tensor]:
        leaves = [each.requires_grad_() for each in inexact_tensors((args, kwargs))]
        results = [padded(each).to_dense() for each in inexact_tensors(function(*args, **kwargs))]
        # A sparse result passes no gradient back from the places that it leaves out.
        weights = [
            torch.tensor(fixed_numbers(each, key).conj()).to(each.dtype) * (each != 0)
            for key, each in enumerate(results)
        ]
        found = torch.autograd.grad(sum(torch.real(w * each).sum() for w, each in zip(weights, results)), leaves)
        stored = [padded(each.detach()).to_dense() != 0 for each in leaves]
        return [padded(each).to_dense().where(mask, 0) for each, mask in zip(found, stored)]

    return gradient
