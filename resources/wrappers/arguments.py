"""The tensors among a call's arguments, after the call; or with `before`, without it."""

from __future__ import annotations

from typing import Any, Callable

from .common import all_tensors


def arguments_of(function: Callable[..., Any], options: list[str]) -> Callable[..., Any]:
    def run(*args: Any, **kwargs: Any) -> list[Any]:
        if "before" not in options:
            function(*args, **kwargs)
        return all_tensors((args, kwargs))

    return run
