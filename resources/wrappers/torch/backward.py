"""The gradient of a weighted sum of the results, in each float or complex tensor."""

from __future__ import annotations

from typing import Any, Callable

import torch

from ..common import call_with, failed_pass, fixed_numbers, if_finite, inexact_tensors, padded


def gradient_of(function: Callable[..., Any]) -> Callable[..., Any]:
    def gradient(*args: Any, **kwargs: Any) -> list[Any]:
        leaves = inexact_tensors((args, kwargs))
        nested = any(each.requires_grad for each in leaves)

        def run(keys: list[int]) -> list[torch.Tensor]:
            def watched(key: int, leaf: torch.Tensor) -> torch.Tensor:
                # A leaf may not be changed in place, so the function gets a copy in the same layout.
                leaf.requires_grad_(key in keys)
                if leaf.is_contiguous() or 0 in leaf.stride():
                    return leaf if leaf.is_conj() or leaf.is_neg() or 0 in leaf.stride() else leaf.clone()
                return torch.empty_strided(leaf.shape, leaf.stride(), dtype=leaf.dtype).copy_(leaf)

            return [padded(each) for each in inexact_tensors(call_with(function, (args, kwargs), watched))]

        def is_taken(key: int) -> bool:
            try:
                return any(each.requires_grad for each in run([key]))
            except RuntimeError:
                return False

        keys = list(range(len(leaves)))
        try:
            results = run(keys)
        except RuntimeError as error:
            # Such as running statistics, or the weights of a loss.
            if nested or "not differentiable" not in str(error):
                raise
            keys = [key for key in keys if is_taken(key)]
            if not keys:
                raise
            results = run(keys)
        if_finite(results)
        weights = [torch.tensor(fixed_numbers(each, key).conj()).to(each.dtype) for key, each in enumerate(results)]
        # Passing the weights as grad_outputs would import SymPy, which takes a second.
        total = sum(torch.real(weight * each).sum() for weight, each in zip(weights, results))
        try:
            found = torch.autograd.grad(total, [leaves[key] for key in keys], create_graph=nested)
        except Exception as error:
            raise failed_pass(error) from None
        return [found[keys.index(key)] if key in keys else "not differentiable" for key in range(len(leaves))]

    return gradient
