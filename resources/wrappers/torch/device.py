"""On a GPU."""

from __future__ import annotations

from typing import Any, Callable

import torch


def on_device(function: Callable[..., Any], device: str) -> Callable[..., Any]:
    torch.cuda.set_device(device)
    torch.set_float32_matmul_precision("highest")
    torch.backends.cudnn.allow_tf32 = False

    def moved(value: Any) -> Any:
        if isinstance(value, (list, tuple)):
            return type(value)(map(moved, value))
        if not torch.is_tensor(value):
            return value
        return torch.empty_strided(value.shape, value.stride(), dtype=value.dtype, device=device).copy_(value)

    def run(*args: Any, **kwargs: Any) -> Any:
        with torch.device(device):
            result = function(*map(moved, args), **{name: moved(value) for name, value in kwargs.items()})
        torch.cuda.synchronize(device)
        for each in result if isinstance(result, (list, tuple)) else (result,):
            if torch.is_tensor(each) and each.device != torch.device(device):
                raise RuntimeError(f"the result was computed on {each.device}, not on {device}")
        return result

    return run
