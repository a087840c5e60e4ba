"""The gradient of a weighted sum of the result, in each float64 tensor."""

from __future__ import annotations

from typing import Any, Callable

import torch


def gradient_of(function: Callable[..., Any]) -> Callable[..., Any]:
    def gradient(*args: Any, **kwargs: Any) -> list[torch.Tensor]:
        leaves = []

        def watched(value: Any) -> Any:
            if isinstance(value, (list, tuple)):
                return type(value)(watched(each) for each in value)
            if not torch.is_tensor(value) or value.dtype != torch.float64:
                return value
            leaves.append(value.detach().requires_grad_())
            return leaves[-1].clone()  # A leaf may not be changed in place.

        result = function(*[watched(each) for each in args], **{name: watched(kwargs[name]) for name in sorted(kwargs)})
        if not result.is_floating_point():
            raise TypeError("the result is not real")
        weights = (1 + torch.arange(result.numel()) % 3 / 2).to(result.dtype).reshape(result.shape)
        # Passing the weights as grad_outputs would import SymPy, which takes a second.
        return list(torch.autograd.grad((result * weights).sum(), leaves))

    return gradient
