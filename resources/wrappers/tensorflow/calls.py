"""The n-th call of a counterpart gives the n-th call that it makes through `tf`, before that one runs."""

from __future__ import annotations

from typing import Any, Callable

import tensorflow as tf


def calls_of(function: Callable[..., Any]) -> Callable[..., Any]:
    import inspect

    class Reached(BaseException):
        pass

    class Watcher:
        wanted = seen = 0

        def __init__(self, name: str, target: Any) -> None:
            self._name, self._target = name, target

        def __getattr__(self, name: str) -> Any:
            found = getattr(self._target, name)
            watched = inspect.ismodule(found) or inspect.isfunction(found)
            return Watcher(f"{self._name}.{name}", found) if watched else found

        def __call__(self, *args: Any, **kwargs: Any) -> Any:
            Watcher.seen += 1
            if Watcher.seen == Watcher.wanted:
                raise Reached(self._name, list(args), kwargs)
            return self._target(*args, **kwargs)

    function.__globals__["tf"] = Watcher("tf", tf)

    def run(*args: Any, **kwargs: Any) -> Any:
        Watcher.wanted, Watcher.seen = Watcher.wanted + 1, 0
        try:
            function(*args, **kwargs)
        except Reached as call:
            return call.args
        return None

    return run
