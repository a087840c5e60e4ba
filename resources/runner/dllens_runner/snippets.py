"""Small pieces of Python that the core has run under a counterpart's rules; see `core/synthesis/snippets.h`."""

from __future__ import annotations

import ast
import contextlib
import doctest
import functools
import importlib
import inspect
import io
import random
import re
import textwrap
import time
from collections.abc import Collection, Iterator
from types import CodeType
from typing import Any

import numpy as np

Names = dict[str, Any]
Call = tuple[list[Any], dict[str, Any]]

CALL_LIMIT = 8
HARVEST_LIMIT = 24
DOCS_SECONDS = 1.5
REFERENCE_HOPS = 3


@functools.lru_cache(maxsize=64)
def compiled(expression: str) -> CodeType:
    return compile(expression, "<expression>", "eval")


def evaluate(names: Names, /, expression_: str, **arguments: Any) -> Any:
    return eval(compiled(expression_), names, arguments)


def plain(value: Any) -> Any:
    """Shapes, ranges and NumPy's scalar classes as the values that they stand for, and a copy of a mutable tensor."""
    if isinstance(value, type) and issubclass(value, np.generic):
        return np.dtype(value)
    if hasattr(value, "as_list"):
        return value.as_list()
    if isinstance(value, (list, tuple, range)):
        items = [plain(item) for item in value]
        return tuple(items) if isinstance(value, tuple) else items
    return value.clone() if hasattr(value, "clone") and not isinstance(value, type) else value


class Recorder(ast.NodeTransformer):
    """Runs code, and notes the arguments of each call to a function with one of these names."""

    def __init__(self, names: Names, callees: Collection[str], seed: str) -> None:
        self.callees = callees
        self.calls: list[Call] = []
        self.scope = {**names, "_record": self.record}
        random.seed(0)
        np.random.seed(0)
        exec(seed, self.scope)

    def visit_Call(self, node: ast.Call) -> ast.Call:
        self.generic_visit(node)
        if getattr(node.func, "attr", getattr(node.func, "id", None)) in self.callees:
            return ast.Call(ast.Name("_record", ast.Load()), [node.func, *node.args], node.keywords)
        return node

    def record(self, function: Any, /, *args: Any, **kwargs: Any) -> Any:
        receiver = getattr(function, "__self__", None)
        given = [receiver, *args] if hasattr(receiver, "shape") and not inspect.ismodule(receiver) else args
        self.calls.append((plain(list(given)), {name: plain(value) for name, value in kwargs.items()}))
        return function(*args, **kwargs)

    def run(self, code: str) -> None:
        tree = ast.fix_missing_locations(self.visit(ast.parse(code)))
        with contextlib.redirect_stdout(io.StringIO()):
            exec(compile(tree, "<sample>", "exec"), self.scope)


def sample(names: Names, /, code_: str, callee_: str, seed_: str, **known: Any) -> tuple[Names, list[Call]]:
    """The variables that the code leaves, and its calls of the API. Whether the API takes them is found out later."""
    recorder = Recorder({**names, **known}, {callee_}, seed_)
    try:
        recorder.run(code_)
    except Exception:
        if not recorder.calls:
            raise
    variables = {
        name: plain(value)
        for name, value in recorder.scope.items()
        if not name.startswith("__") and not inspect.ismodule(value)
    }
    return variables, recorder.calls[:CALL_LIMIT]


def examples_in(docs: str) -> Iterator[str]:
    with contextlib.suppress(ValueError):
        yield from (example.source for example in doctest.DocTestParser().get_examples(docs))
    for block in re.findall(r"```(?:python)?\n(.*?)```", docs, re.DOTALL):
        with contextlib.suppress(SyntaxError):
            yield from map(ast.unparse, ast.parse(textwrap.dedent(block)).body)


def documented_calls(names: Names, /, api: str, docs: str, seed: str) -> list[Call]:
    """The calls in an API's examples. Docs with none often point to a function that has them."""
    root, short = api.partition(".")[0], api.rpartition(".")[2]
    callees = {short, re.sub(r"(?<=[a-z])(?=[A-Z])", "_", re.sub(r"V\d$", "", short)).lower()}
    for _ in range(REFERENCE_HOPS):
        reference = re.search(rf":(?:func|meth):`~?(?:{root}\.)?([\w.]+)`", docs)
        if ">>>" in docs or not reference:
            break
        callees.add(reference[1].rpartition(".")[2])
        with contextlib.suppress(AttributeError):
            docs = inspect.getdoc(functools.reduce(getattr, reference[1].split("."), names[root])) or ""
    recorder = Recorder(names, callees, seed)
    with contextlib.suppress(AttributeError):
        recorder.scope.update(nn=names[root].nn, F=names[root].nn.functional)
    deadline = time.monotonic() + DOCS_SECONDS
    for code in examples_in(docs):
        if len(recorder.calls) >= CALL_LIMIT or time.monotonic() > deadline:
            break
        # Examples may show an error on purpose, or lean on a name that they never define.
        with contextlib.suppress(Exception):
            recorder.run(code)
    return recorder.calls[:CALL_LIMIT]


def harvested_calls(names: Names, /, library: str, api: str, related: list[Any]) -> list[Call]:
    """The calls that `samples/LIBRARY.py` gathers. It uses private parts of the library, so it may fail."""
    calls: list[Call] = []
    with contextlib.suppress(Exception), contextlib.redirect_stdout(io.StringIO()):
        for args, kwargs in importlib.import_module(f"dllens_runner.samples.{library}").calls_of(api, related):
            calls.append((plain(list(args)), {name: plain(value) for name, value in kwargs.items()}))
            if len(calls) == HARVEST_LIMIT:
                break
    return calls
