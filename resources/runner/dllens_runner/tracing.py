"""Coverage of a library: of its Python by coverage.py, and of an instrumented build by its own gcov counters."""

from __future__ import annotations

import contextlib
import ctypes
import importlib
import os
import signal
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

EXIT_SECONDS = 5


def new_coverage(**options: Any) -> Any:
    coverage = importlib.import_module("coverage")
    return coverage.Coverage(data_file=None, config_file=False, branch=True, **options)


def start(modules: list[str]) -> Any:
    tracer = new_coverage(include=[pattern for name in modules for pattern in (f"*/{name}/*", f"*/{name}.py")])
    tracer.start()
    return tracer


def arcs(tracer: Any) -> str:
    data = tracer.get_data()
    return "".join(f"{file}\t{a}\t{b}\n" for file in data.measured_files() for a, b in data.arcs(file) or ())


def lcov(lines: str) -> str:
    by_file: dict[str, list[tuple[int, int]]] = {}
    for line in lines.splitlines():
        file, a, b = line.rsplit("\t", 2)
        by_file.setdefault(file, []).append((int(a), int(b)))
    coverage = new_coverage()
    coverage.get_data().add_arcs(by_file)
    with tempfile.NamedTemporaryFile("r") as report:
        coverage.lcov_report(outfile=report.name, ignore_errors=True)
        return report.read()


def dump_counters() -> None:
    """Counters are written by C's exit handlers, which a worker never runs; so a copy of it does."""
    child = os.fork()
    if child == 0:
        signal.alarm(EXIT_SECONDS)
        ctypes.CDLL(None).exit(0)
    with contextlib.suppress(ChildProcessError):
        os.waitpid(child, 0)


def counters() -> list[Any]:
    root = Path(os.environ["GCOV_PREFIX"])
    found: list[Any] = []
    for file in root.rglob("*.gcda"):
        found += [str(file.relative_to(root)), np.fromfile(file, np.uint8)]
        file.unlink()
    return found
