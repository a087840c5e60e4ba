"""A few elements of each part of a gradient."""

from __future__ import annotations

from typing import Any, Callable

from .common import as_array, sampled_places


def at_few_places(function: Callable[..., Any], convert: Callable[[Any], Any]) -> Callable[..., Any]:
    def some(part: Any) -> Any:
        elements = as_array(part).ravel()
        return convert(elements[sampled_places(elements.size)])

    def run(*args: Any, **kwargs: Any) -> list[Any]:
        return [part if isinstance(part, str) else some(part) for part in function(*args, **kwargs)]

    return run
