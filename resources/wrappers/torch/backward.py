"""The gradient of a weighted sum of the results, in each float or complex tensor."""

from __future__ import annotations

from typing import Any, Callable

import torch

from ..common import call_with, failed_pass, fixed_numbers, inexact_tensors


def gradient_of(function: Callable[..., Any]) -> Callable[..., Any]:
    def gradient(*args: Any, **kwargs: Any) -> list[torch.Tensor]:
        leaves = inexact_tensors((args, kwargs))
        nested = any(each.requires_grad for each in leaves)

        def watched(_: int, leaf: torch.Tensor) -> torch.Tensor:
            # A leaf may not be changed in place, so the function gets a copy in the same layout.
            leaf.requires_grad_()
            if leaf.is_contiguous() or 0 in leaf.stride():
                return leaf if leaf.is_conj() or leaf.is_neg() or 0 in leaf.stride() else leaf.clone()
            return torch.empty_strided(leaf.shape, leaf.stride(), dtype=leaf.dtype).copy_(leaf)

        results = inexact_tensors(call_with(function, (args, kwargs), watched))
        weights = [torch.tensor(fixed_numbers(each, key).conj()).to(each.dtype) for key, each in enumerate(results)]
        # Passing the weights as grad_outputs would import SymPy, which takes a second.
        total = sum(torch.real(weight * each).sum() for weight, each in zip(weights, results))
        try:
            return list(torch.autograd.grad(total, leaves, create_graph=nested))
        except Exception as error:
            raise failed_pass(error) from None

    return gradient
