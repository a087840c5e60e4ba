"""On contiguous copies of its tensors."""

from __future__ import annotations

from typing import Any, Callable

import torch


def on_contiguous(function: Callable[..., Any]) -> Callable[..., Any]:
    def copy(value: Any) -> Any:
        if isinstance(value, (list, tuple)):
            return type(value)(map(copy, value))
        return value.contiguous() if torch.is_tensor(value) else value

    return lambda *args, **kwargs: function(*map(copy, args), **{name: copy(value) for name, value in kwargs.items()})
