"""What a call leaves in its `out` argument."""

from __future__ import annotations

from typing import Any, Callable


def into_out(function: Callable[..., Any]) -> Callable[..., Any]:
    def run(*args: Any, **kwargs: Any) -> Any:
        result = function(*args, **kwargs)
        return kwargs.get("out", result)

    return run
