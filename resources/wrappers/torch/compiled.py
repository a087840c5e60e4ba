"""Compiled by torch.compile."""

# seconds: 300
from __future__ import annotations

from typing import Any, Callable

import torch


def compiled(function: Callable[..., Any]) -> Callable[..., Any]:
    def run(*args: Any, **kwargs: Any) -> Any:
        # After a few shapes, a function that it has seen before would silently run uncompiled.
        torch.compiler.reset()
        return torch.compile(lambda *a, **k: function(*a, **k), fullgraph=True, dynamic=False)(*args, **kwargs)

    return run
