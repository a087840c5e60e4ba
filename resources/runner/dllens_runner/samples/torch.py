"""The sample inputs of PyTorch's own tests, which ship in its wheel."""

from __future__ import annotations

import importlib
import inspect
import sys
import types
import unittest
from collections.abc import Iterator
from typing import Any

import torch

Call = tuple[Any, dict[str, Any]]


def database(module: str, name: str) -> Any:
    # They import this package only for the base class of their tests.
    sys.modules.setdefault("expecttest", types.SimpleNamespace(TestCase=unittest.TestCase))  # type: ignore[arg-type]
    return getattr(importlib.import_module("torch.testing._internal." + module), name)


def by_name(function: Any, given: Any) -> dict[str, Any]:
    names = [name for name in inspect.signature(function).parameters if name != "self"]
    return {**dict(zip(names, given.args)), **given.kwargs}


def module_calls(name: str) -> Iterator[Call]:
    for info in database("common_modules", "module_db"):
        if info.module_cls.__name__ == name:
            for each in info.module_inputs_func(info, "cpu", torch.float32, False, False):
                made = by_name(info.module_cls.__init__, each.constructor_input)
                yield (), {**made, **by_name(info.module_cls.forward, each.forward_input)}


def operator_calls(name: str) -> Iterator[Call]:
    for info in database("common_methods_invocations", "op_db"):
        if name in (info.name, *(alias.name for alias in info.aliases)):
            dtypes = sorted(info.supported_dtypes("cpu"), key=lambda each: (each != torch.float32, str(each)))
            samples = list(info.sample_inputs("cpu", dtypes[0]))
            # The first are mostly empty or single numbers, which show little.
            samples.sort(key=lambda each: not (torch.is_tensor(each.input) and 1 < each.input.numel() < 200))
            yield from (((each.input, *each.args), each.kwargs) for each in samples)


def calls_of(api: str, related: list[Any]) -> Iterator[Call]:
    torch.manual_seed(0)
    if api.rpartition(".")[0] == "torch.nn":
        return module_calls(api.rpartition(".")[2])
    return operator_calls(api.removeprefix("torch.").removeprefix("Tensor.").removesuffix("_"))
