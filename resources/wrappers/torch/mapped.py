"""On a batch of two: the arguments, and others like them. `loop` makes a call for each.

All tensors are batched, or with `first` or `last` only that one.
"""

# preload: yes
from __future__ import annotations

from typing import Any, Callable

import torch

from ..common import all_tensors, each_tensor, is_inexact


def mapped(function: Callable[..., Any], options: list[str]) -> Callable[..., Any]:
    def other_than(tensor: torch.Tensor) -> torch.Tensor:
        return tensor / 2 if is_inexact(tensor) else tensor.roll(1)

    def run(*args: Any, **kwargs: Any) -> list[torch.Tensor]:
        tensors = all_tensors((args, kwargs))
        keys = range(len(tensors))
        batched = keys[:1] if "first" in options else keys[-1:] if "last" in options else keys

        def call(items: Any) -> list[torch.Tensor]:
            chosen = iter(items[batched.index(key)] if key in batched else tensors[key] for key in keys)
            positional, named = each_tensor((args, kwargs), lambda _: next(chosen).clone())
            return all_tensors(function(*positional, **named))

        pairs = [(tensors[key], other_than(tensors[key])) for key in batched]
        if "loop" in options:
            return [torch.stack(results) for results in zip(*map(call, zip(*pairs)))]
        axis = -1 if "last" in options else 0
        try:
            return list(torch.vmap(call, in_dims=axis)([torch.stack(pair, axis) for pair in pairs]))
        except RuntimeError as error:
            # Much cannot be batched, and says so. This is PyTorch's word for when it may be at fault itself.
            if "file a bug report" in str(error):
                raise SystemError(str(error)) from None
            raise

    return run
