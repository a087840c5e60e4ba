"""DLLens Workbench: differential testing of TensorFlow and PyTorch.

Long calls release the GIL. Ctrl-C, or an exception in a progress callback, stops them, and what they found is kept.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable
from typing import Any, Callable, Literal, Optional, Union

import numpy as np

from . import _core
from ._core import Error, UsageError
from .results import Api, Campaign, Extraction, Finding, Progress, Synthesis, Validation, Verdict

__all__ = ["Error", "UsageError", "Workspace"]
__version__ = _core.version

#: A name, a glob or `@FILE`, or several of them.
Apis = Union[str, Iterable[str]]
#: It is called in the caller's thread, ten times a second and at the end.
OnProgress = Optional[Callable[[Progress], object]]

_core.start(os.path.dirname(os.path.abspath(__file__)), sys.executable)


def _array(dtype: str, shape: list[int], strides: list[int], bits: bytes) -> Any:
    if dtype == "bfloat16":
        flat = (np.frombuffer(bits, np.uint16).astype(np.uint32) << 16).view(np.float32)
    else:
        flat = np.frombuffer(bits, dtype).copy()
    if not strides or flat.size == 0:
        return flat.reshape(shape)
    memory = np.zeros(1 + sum((size - 1) * stride for size, stride in zip(shape, strides)), flat.dtype)
    view = np.ndarray(shape, flat.dtype, memory, 0, [stride * flat.itemsize for stride in strides])
    view[...] = flat.reshape(shape)
    return view


def _names(apis: Apis) -> list[str]:
    names = [apis] if isinstance(apis, str) else list(apis)
    if not names:
        raise UsageError("name at least one API; '*' is all of them")
    return names


def _check(name: str, value: float | None) -> None:
    low, high = (0, (1 << 64) - 1) if name == "seed" else _core.ranges[name]
    if value is not None and not low <= value <= high:
        raise UsageError(f"{name} must be from {low:g} to {int(high)}, not {value}")


def _jobs(jobs: int | None) -> int:
    _check("jobs", jobs)
    return jobs or _core.default_jobs()


class Workspace:
    """A workspace's folder, made on first use, and the runners of its environments. Any thread may use it."""

    def __init__(
        self,
        folder: str | os.PathLike[str] = "",
        *,
        env: str = "default",
        timeout: float = 5,
        memory: int = 4096,
        allow_unsandboxed: bool = False,
    ) -> None:
        """With no folder it is the user's default one. A call is limited to `timeout` seconds and `memory` MB."""
        _check("timeout", timeout)
        _check("memory", memory)
        self.env = env
        self._open: _core.Session | None = _core.Session(os.fspath(folder), timeout, memory, allow_unsandboxed)

    def __enter__(self) -> Workspace:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Ends its runners. Nothing needs saving."""
        self._open = None

    @property
    def _session(self) -> _core.Session:
        if self._open is None:
            raise UsageError("this workspace has been closed")
        return self._open

    @property
    def folder(self) -> str:
        return self._session.folder()

    def add_environment(self, name: str, python: str | os.PathLike[str] = sys.executable) -> dict[str, str]:
        """Gives the versions of the libraries that the interpreter has. Set `env` to use it."""
        return self._session.add_environment(name, os.fspath(python))

    def apis(self, apis: Apis = "*") -> list[Api]:
        return self._session.apis(self.env, _names(apis))

    def validate(self, apis: Apis, *, jobs: int | None = None, progress: OnProgress = None) -> list[Validation]:
        return self._session.validate(self.env, _names(apis), _jobs(jobs), progress)

    def synthesize(
        self,
        apis: Apis,
        *,
        via: Literal["search", "llm", "batch"] = "search",
        library: str = "",
        llm_url: str = "",
        model: str = "",
        progress: OnProgress = None,
    ) -> list[Synthesis]:
        """A model's other settings are the user's saved ones."""
        return self._session.synthesize(self.env, _names(apis), via, library, llm_url, model, progress)

    def extract(
        self, apis: Apis, *, llm: bool = False, jobs: int | None = None, progress: OnProgress = None
    ) -> list[Extraction]:
        """With `llm`, the user's saved model is asked about the checks that no rule translates."""
        return self._session.extract(self.env, _names(apis), llm, _jobs(jobs), progress)

    def fuzz(
        self,
        apis: Apis,
        *,
        cases: int | None = None,
        seconds: float | None = None,
        jobs: int | None = None,
        seed: int | None = None,
        device: str = "cpu",
        strategy: Literal["default", "paper", "random"] = "default",
        counterpart: str = "",
        against: str = "",
        oracles: Iterable[str] = (),
        scheduler: str = "",
        progress: OnProgress = None,
    ) -> Campaign:
        """`cases` is for each API, and `seconds` for the whole run."""
        _check("cases", cases)
        _check("seconds", seconds)
        _check("seed", seed)
        options: dict[str, object] = {
            **{"cases": cases, "seconds": seconds, "jobs": _jobs(jobs), "seed": seed, "device": device},
            **{"strategy": strategy, "counterpart": counterpart, "against": against, "scheduler": scheduler},
            "oracles": oracles.split(",") if isinstance(oracles, str) else list(oracles),
        }
        campaign: Campaign = self._session.fuzz(self.env, _names(apis), options, progress)
        return campaign

    def findings(self) -> list[Finding]:
        """Of every environment, the most urgent first. Inputs keep their bits and strides; bfloat16 is float32."""
        return self._session.findings(_array)

    def set_verdict(self, finding: int, verdict: Verdict, note: str | None = None) -> None:
        self._session.set_verdict(finding, verdict, note)

    def report(self, finding: int, folder: str | os.PathLike[str]) -> bool | None:
        """Writes `report.md` and `repro.py`, and says whether the script shows the fault; None if it could not run."""
        return self._session.report(finding, os.fspath(folder))
