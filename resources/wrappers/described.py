"""The dtype and the shape of each tensor of the result, as words."""

from __future__ import annotations

from typing import Any, Callable

from .common import all_tensors


def described(function: Callable[..., Any]) -> Callable[..., Any]:
    def run(*args: Any, **kwargs: Any) -> list[list[str]]:
        results = all_tensors(function(*args, **kwargs))
        if not results:
            raise TypeError("the result has no tensor")
        names = [str(getattr(each.dtype, "name", each.dtype)).rpartition(".")[2] for each in results]
        return [[name, f"shape {list(each.shape)}"] for name, each in zip(names, results)]

    return run
