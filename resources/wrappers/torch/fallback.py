"""With the kernels that PyTorch falls back on: no oneDNN, no NNPACK, and attention by its formula."""

from __future__ import annotations

from typing import Any, Callable

import torch


def with_fallback_kernels(function: Callable[..., Any]) -> Callable[..., Any]:
    def switch(on: bool) -> None:
        torch._C._set_mkldnn_enabled(on)
        torch._C._set_nnpack_enabled(on)
        torch.backends.cuda.enable_flash_sdp(on)  # It governs the CPU's too.
        torch.backends.mha.set_fastpath_enabled(on)

    def run(*args: Any, **kwargs: Any) -> Any:
        switch(False)
        try:
            return function(*args, **kwargs)
        finally:
            switch(True)

    return run
