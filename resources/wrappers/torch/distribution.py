"""Makes a distribution, and gives its log-density, or another of its members."""

from __future__ import annotations

from typing import Any, Callable


def call_distribution(cls: Callable[..., Any], member: str = "log_prob", value: Any = None, **arguments: Any) -> Any:
    found = getattr(cls(**arguments), member)
    if not callable(found):
        return found
    return found() if value is None else found(value)
