"""With three threads, among which few sizes divide evenly."""

# worker: own
from __future__ import annotations

from typing import Any, Callable

import torch


def with_threads(function: Callable[..., Any]) -> Callable[..., Any]:
    def run(*args: Any, **kwargs: Any) -> Any:
        torch.set_num_threads(3)
        return function(*args, **kwargs)

    return run
