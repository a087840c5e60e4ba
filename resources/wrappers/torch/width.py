"""With narrower vector instructions than the processor has: `avx2`, or `default` for none."""

# worker: own
from __future__ import annotations

import os
from typing import Any, Callable

import torch


def with_vector_width(function: Callable[..., Any], options: list[str]) -> Callable[..., Any]:
    with open("/proc/cpuinfo") as processor:
        if options == ["avx2"] and "avx512" not in processor.read():
            raise NotImplementedError("this processor has no AVX-512")
    # PyTorch reads it once, which is at its first operation unless an import has done so.
    os.environ["ATEN_CPU_CAPABILITY"] = options[0]
    if torch.backends.cpu.get_cpu_capability().lower() not in (options[0], "no avx"):
        raise NotImplementedError("PyTorch has already chosen its vector instructions")
    return function
