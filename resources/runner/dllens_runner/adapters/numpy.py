"""NumPy with SciPy: a source of counterparts and second opinions, not a library under test."""

from __future__ import annotations

import contextlib
import importlib
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from dllens_runner.adapter import Adapter, Refusal
from dllens_runner.signatures import ApiInfo, Overload, describe_callable, parameter, quoted_words

DLLENS_MANIFEST = {
    "title": "NumPy",
    "prefixes": ["np", "scipy"],
    "modules": ["numpy"],
    "needs": "scipy",
    "tested": False,
    "import": "import numpy as np",
    "tensor": "np.array({values}, dtype=np.dtype('{dtype}'))",
    "strings": "np.array({values}, dtype=object)",
    "ragged": "[row[:n] for row, n in zip({tensor}, {lengths})]",
    "nested": "[row[:n] for row, n in zip({tensor}, {lengths})]",
    "reshape": "{tensor}.reshape({shape})",
    "dtype": "np.dtype('{dtype}')",
    "bits": "np.frombuffer(bytearray.fromhex('{hex}'), np.dtype('{dtype}')).reshape({shape})",
    "bfloat16": "float32",
    "convert": "np.asarray({})",
    "cast": "np.asarray({}).astype({})",
    "transpose": "np.swapaxes({}, -1, -2)",
    "conjugate": "np.conj({})",
}

SCIPY_MODULES = ("scipy.special", "scipy.linalg", "scipy.fft")
NO_LOOP = re.compile(r"not supported for the input types|did not contain a loop|is unsupported in linalg")


class Library(Adapter):
    def __init__(self) -> None:
        super().__init__()
        self.modules = {"np": np, "np.linalg": np.linalg, "np.fft": np.fft}
        self.modules.update({name: importlib.import_module(name) for name in SCIPY_MODULES})
        self.names["scipy"] = importlib.import_module("scipy")
        # Each worker that gives an exact opinion would otherwise import it.
        with contextlib.suppress(ImportError):
            importlib.import_module("mpmath")

    def start_worker(self) -> None:
        np.seterr(all="ignore")

    def classify(self, error: BaseException, text: str) -> Refusal:
        return Refusal.UNSUPPORTED if NO_LOOP.search(text) else super().classify(error, text)

    def namespaces(self) -> Iterator[tuple[str, Any]]:
        return iter(self.modules.items())

    def describe(self, name: str, member: Any) -> ApiInfo | None:
        info = describe_callable(name, member)
        if info and isinstance(member, np.ufunc):
            operands = [parameter(f"x{i + 1}", kind="tensor") for i in range(member.nin)]
            info["overloads"] = [Overload(parameters=operands, any_keyword=False)]
        for each in (each for overload in (info["overloads"] if info else ()) for each in overload["parameters"]):
            listed = re.search(rf"^\s*{each['name']} ?: ?\{{(.*?)\}}", info["docs"] if info else "", re.MULTILINE)
            each["choices"] = quoted_words(listed[1]) if listed else []
        return info
