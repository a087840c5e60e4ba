"""The n-th call of a counterpart gives the n-th call that it makes of the library, before that one runs."""

from __future__ import annotations

from typing import Any, Callable

import torch


def calls_of(function: Callable[..., Any]) -> Callable[..., Any]:
    class Reached(BaseException):
        pass

    class Watcher(torch.overrides.TorchFunctionMode):  # type: ignore[misc]
        wanted = seen = 0

        def __torch_function__(self, called: Any, types: Any, args: Any = (), kwargs: Any = None) -> Any:
            name = torch.overrides.resolve_name(called) or "__unknown"
            if "__" not in name:
                self.seen += 1
                if self.seen == self.wanted:
                    raise Reached(name, list(args), kwargs or {})
            return called(*args, **(kwargs or {}))

    watcher = Watcher()

    def run(*args: Any, **kwargs: Any) -> Any:
        watcher.wanted, watcher.seen = watcher.wanted + 1, 0
        try:
            with watcher:
                function(*args, **kwargs)
        except Reached as call:
            return call.args
        return None

    return run
