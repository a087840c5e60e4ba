"""What lies between and around the elements of a call's views, after the call; or with `before`, without it."""

from __future__ import annotations

from typing import Any, Callable

import torch

from ..common import all_tensors


def outside_of(function: Callable[..., Any], options: list[str]) -> Callable[..., Any]:
    def run(*args: Any, **kwargs: Any) -> list[torch.Tensor]:
        parts = []
        for view in all_tensors((args, kwargs)):
            storage = torch.empty(0, dtype=view.dtype).set_(view.untyped_storage())
            outside = torch.ones(storage.shape, dtype=torch.bool)
            outside[torch.arange(len(storage)).as_strided(view.shape, view.stride(), view.storage_offset())] = False
            # No function leaves all of these as they are.
            filling = torch.tensor([-1.5, 7.25, 0.5] if view.is_floating_point() else [3, 7, 0]).to(view.dtype)
            storage.copy_(torch.where(outside, filling[torch.arange(len(storage)) % 3], storage))
            parts.append((storage, outside))
        if "before" not in options:
            shapes = [each.shape for each in all_tensors((args, kwargs))]
            function(*args, **kwargs)
            if shapes != [each.shape for each in all_tensors((args, kwargs))]:
                raise ValueError("a tensor was resized, and so is another view")
        return [storage[outside] for storage, outside in parts]

    return run
