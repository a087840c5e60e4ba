"""The method that does a function's work in place; or for one that works in place, the one that does not."""

from __future__ import annotations

from typing import Any, Callable


def twin_of(_function: Callable[..., Any], name: str) -> Callable[..., Any]:
    own = name.rpartition(".")[2]

    def run(tensor: Any, *args: Any, **kwargs: Any) -> Any:
        if own.endswith("_"):
            return getattr(tensor, own[:-1])(*args, **kwargs)
        getattr(tensor, own + "_")(*args, **kwargs)
        return tensor

    return run
