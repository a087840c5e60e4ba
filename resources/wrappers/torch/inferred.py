"""On meta tensors, which have dtypes and shapes and no values."""

# preload: yes
from __future__ import annotations

from typing import Any, Callable

import torch

from ..common import each_tensor


def on_meta(function: Callable[..., Any]) -> Callable[..., Any]:
    def run(*args: Any, **kwargs: Any) -> Any:
        args, kwargs = each_tensor((args, kwargs), lambda each: each.to("meta"))
        with torch.device("meta"):
            return function(*args, **kwargs)

    return run
