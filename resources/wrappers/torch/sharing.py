"""Whether a call's result shares storage with an argument; or with `declared`, whether its schema says that it does."""

from __future__ import annotations

from typing import Any, Callable

import torch

from ..common import all_tensors


def sharing_of(function: Callable[..., Any], options: list[str], name: str) -> Callable[..., Any]:
    def declared() -> bool:
        operator = getattr(torch.ops.aten, name.rpartition(".")[2])
        schemas = [getattr(operator, each)._schema for each in operator.overloads()]
        answers = set()
        for schema in schemas:
            full = f"{schema.name}.{schema.overload_name}".rstrip(".")
            if any(each.is_out for each in schema.arguments) or not torch._C._dispatch_has_kernel(full):
                continue
            # An operator that is made of others may return what they do, whatever its schema says.
            composite = torch._C._dispatch_has_kernel_for_dispatch_key(full, "CompositeImplicitAutograd")
            answers.add(None if composite else any(each.alias_info is not None for each in schema.returns))
        if answers not in ({True}, {False}):
            raise NotImplementedError("its schemas leave that open")
        return answers == {True}

    def storages(value: Any) -> set[int]:
        return {each.untyped_storage().data_ptr() for each in all_tensors(value) if each.numel() > 0}

    def run(*args: Any, **kwargs: Any) -> str:
        results = storages(function(*args, **kwargs))
        if not results:
            raise ValueError("the result has no storage")
        shares = declared() if "declared" in options else bool(results & storages((args, kwargs)))
        return "a view of an argument" if shares else "a new tensor"

    return run
