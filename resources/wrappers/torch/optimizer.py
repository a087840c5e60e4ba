"""Makes an optimizer for one parameter, and gives that parameter after some steps."""

# preload: yes
from __future__ import annotations

from typing import Any, Callable

import torch

from ..common import gradient_at


def call_optimizer(cls: Callable[..., Any], param: Any, grad: Any, steps: int = 3, **arguments: Any) -> Any:
    if not 0 <= steps <= 20:
        raise ValueError("it takes from 0 to 20 steps")
    parameter, grad = param.detach().clone(), grad.detach()
    optimizer = cls([parameter], **arguments)
    for step in range(steps):
        parameter.grad = torch.empty_like(parameter).copy_(grad) if grad.layout == torch.strided else grad.clone()
        parameter.grad.mul_(gradient_at(step))
        optimizer.step()
    return parameter
