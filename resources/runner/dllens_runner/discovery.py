"""Lists a library's APIs."""

from __future__ import annotations

import contextlib
import inspect
from collections.abc import Collection, Iterator
from typing import Any

from .adapter import Adapter
from .signatures import OPERATORS, ApiInfo


def public_members(namespace: Any) -> Iterator[tuple[str, Any]]:
    for name in dir(namespace):
        if not name.startswith("_") or (inspect.isclass(namespace) and name in OPERATORS):
            try:
                yield name, getattr(namespace, name)
            except Exception:  # A lazy member whose optional dependency is missing is no API here.
                continue


def walk(name: str, module: Any, packages: tuple[str, ...], skip: Collection[str]) -> Iterator[tuple[str, Any]]:
    """A module and the public modules below it that belong to `packages`, down to four dots."""
    yield name, module
    if name.count(".") == 3:
        return
    for part, member in public_members(module):
        if inspect.ismodule(member) and f"{name}.{part}" not in skip and member.__name__.startswith(packages):
            yield from walk(f"{name}.{part}", member, packages, skip)


def discover(adapter: Adapter) -> list[ApiInfo]:
    apis: dict[str, ApiInfo] = {}
    # Keeping each member alive keeps its id from being given to another.
    first_names: dict[int, tuple[str, Any]] = {}
    for prefix, namespace in adapter.namespaces():
        for part, member in public_members(namespace):
            name = f"{prefix}.{part}"
            with contextlib.suppress(Exception):
                if not inspect.ismodule(member) and (info := adapter.describe(name, member)):
                    first_name = first_names.setdefault(id(member), (name, member))[0]
                    info["identity"] = info["identity"] or first_name
                    info["apart"] = adapter.purpose(name)
                    apis[name] = info
    return [apis[name] for name in sorted(apis)]


def discover_one(adapter: Adapter, name: str) -> ApiInfo | str:
    """An API that is not listed, or else why it is none; that is empty if the library has nothing of this name."""
    if any(part.startswith("_") and part not in OPERATORS for part in name.split(".")):
        return "it is private, or a special method that is no operator"
    try:
        member = adapter.member(name)
    except Exception:
        return ""
    if inspect.ismodule(member):
        return f"it is a module; '{name}.*' names the APIs that are listed in it"
    owner = adapter.member(name.rpartition(".")[0]) if "." in name else None
    info = adapter.describe(name, member)
    if info is not None and (info["form"] != "function" or not inspect.isclass(owner)):
        info["identity"] = info["identity"] or name
        info["apart"] = adapter.purpose(name)
        return info
    if inspect.isclass(owner):
        return f"it is a member of the class {name.rpartition('.')[0]}, and only that class can be named"
    if inspect.isclass(member):
        return "it is a class, but no layer, loss, metric, optimizer or distribution that is called on tensors"
    return "it is another package's function" if callable(member) else "it is a constant, and cannot be called"
