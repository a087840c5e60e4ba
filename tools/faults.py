"""Runs each call that docs/faults.md lists, and checks that it still gives the listed wrong result."""

from __future__ import annotations

import json
import math
import os
import re
import resource
import signal
import sys
from functools import partial
from pathlib import Path
from typing import Any

os.environ["TF_CPP_MIN_LOG_LEVEL"] = "3"

import numpy as np
import tensorflow as tf
import torch

PAGE = Path(__file__).resolve().parent.parent / "docs" / "faults.md"
SECONDS = 30
TOLERANCE = 1e-4
CONSTANTS = {"nan": math.nan, "inf": math.inf, "pi": math.pi}
DTYPES = {"f16": "float16", "bf16": "bfloat16", "f32": "float32", "f64": "float64", "c64": "complex64"}
DTYPES |= {"c128": "complex128", "i8": "int8", "i32": "int32", "i64": "int64", "u32": "uint32", "u64": "uint64"}


def tensor(library: Any, dtype: str, values: Any, *shape: int) -> Any:
    array = np.full(shape, values) if shape else np.array(values)
    if library is tf:
        return tf.constant(array.astype(getattr(tf, dtype).as_numpy_dtype))
    return torch.tensor(array, dtype=getattr(torch, dtype))


def grad(function: Any, x: Any) -> Any:
    if isinstance(x, torch.Tensor):
        return torch.autograd.grad(function(x.requires_grad_()).sum(), x)[0]
    with tf.GradientTape() as tape:
        tape.watch(x)
        y = function(x)
    return tape.gradient(y, x)


def outcome(call: str) -> str:
    """Evaluates a call here, and returns its value as Python source, or its exception."""
    library = tf if "tf." in call else torch
    names = {name: partial(tensor, library, dtype) for name, dtype in DTYPES.items()}
    try:
        value = eval(call, {"tf": tf, "torch": torch, "F": torch.nn.functional, "grad": grad, **names, **CONSTANTS})
    except Exception as error:
        return f"{type(error).__name__}: {' '.join(str(error).split())}"
    array = np.array(value.tolist() if isinstance(value, torch.Tensor) else value)
    return json.dumps([str(complex(number)) for number in array.ravel()])


def run(call: str) -> str:
    """Evaluates a call in a child, so that a crash or a hang is an outcome too."""
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        try:
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
            signal.alarm(SECONDS)
            with open(writer, "w") as pipe:
                pipe.write(outcome(call))
        finally:
            os._exit(0)
    os.close(writer)
    with open(reader) as pipe:
        text = pipe.read()
    status = os.waitpid(child, 0)[1]
    return signal.Signals(os.WTERMSIG(status)).name if os.WIFSIGNALED(status) else text


def matches(got: str, cell: str) -> bool:
    """A cell holds numbers, a signal, or an exception with part of its message. Prose matches nothing."""
    if not cell.startswith("`"):
        return False
    wanted = cell.split("`")[1]
    if re.match(r"SIG|\w+Error", wanted):
        name, _, message = wanted.partition(": ")
        return got.startswith(name) and message in got
    if not got.startswith("["):
        return False
    left = np.array([complex(number) for number in json.loads(got)], complex).view(float)
    right = np.array(eval(wanted, dict(CONSTANTS)), complex).ravel().view(float)
    return left.shape == right.shape and np.allclose(left, right, rtol=TOLERANCE, atol=0, equal_nan=True)


def main() -> int:
    page = PAGE.read_text()
    counts = {"TensorFlow": 0, "PyTorch": 0, "kernels": 0, "threads": 0}
    section, failures, calls = "", 0, 0
    for line in page.splitlines():
        if line.startswith("## "):
            section = line.split()[-1]
        elif line.startswith("| `") and section in counts:
            call, gives, should, _, thread = (cell.strip() for cell in line[1:-1].split("|"))
            got = run(call.strip("`"))
            present = matches(got, gives) and not matches(got, should)
            print(f"reproduces  {call}" if present else f"DIFFERS     {call} gives {got[:200]}", flush=True)
            counts[section] += 1
            counts["threads"] += bool(thread) and section != "kernels"
            failures += not present
            calls += 1
    claims = (
        f"{counts['TensorFlow'] + counts['PyTorch']} distinct faults",
        f"{counts['TensorFlow']} in TensorFlow",
        f"{counts['PyTorch']} in PyTorch",
        f"{counts['threads']} have an upstream thread",
        f"{counts['kernels']} missing kernels",
    )
    unstated = [claim for claim in claims if not re.search(rf"\b{claim}", " ".join(page.split()))]
    print(f"{calls - failures} of {calls} reproduce on TensorFlow {tf.__version__} and PyTorch {torch.__version__}.")
    print("; ".join(claims) + ".", *(f"The page does not say: {claim}." for claim in unstated), sep="\n")
    return 1 if failures or unstated else 0


if __name__ == "__main__":
    sys.exit(main())
