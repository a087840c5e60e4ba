"""Turns what a counterpart may not do into a clear error. The sandbox, not this module, is the security boundary."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from typing import Any

WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC | os.O_APPEND
STARTS_PROCESS = ("os.fork", "os.forkpty", "os.exec", "os.posix_spawn", "os.system", "subprocess.Popen")
CHANGES_FILES = ("os.remove", "os.rename", "os.rmdir", "os.mkdir", "os.link", "os.symlink", "os.truncate", "os.chmod")
ACTIONS = {
    "socket.__new__": "open a socket",
    "socket.getaddrinfo": "use the network",
    "socket.gethostbyname": "use the network",
    "os.kill": "signal a process",
    "os.killpg": "signal a process",
    **dict.fromkeys(STARTS_PROCESS, "start a process"),
    **dict.fromkeys(CHANGES_FILES, "change files"),
}


class Forbidden(PermissionError):
    """A counterpart tried something that is none of a pure function's business."""


class ForbiddenImport(ModuleNotFoundError):
    """An ImportError, so that a library's optional use of another library is simply switched off."""


class ImportBlocker:
    """Keeps the other libraries out of this runner, so that a counterpart cannot call the API that it checks."""

    def __init__(self, modules: Sequence[str]) -> None:
        self.modules = frozenset(modules)

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> None:
        # Libraries ask importlib.util.find_spec about optional companions, and do not expect that to raise.
        if name in self.modules:
            frame: Any = sys._getframe(1)
            # Other finders may stand in between, and pass the question on.
            while frame and not frame.f_code.co_name.startswith("_find_and_load"):
                if frame.f_globals.get("__name__") == "importlib.util":
                    return
                frame = frame.f_back
            raise ForbiddenImport(f"a counterpart may not import {name}: it must use its own library", name=name)


class Guard:
    """While `active`, refuses sockets, processes and writing files."""

    def __init__(self) -> None:
        self.active = False
        self.installed = False

    def install(self) -> None:
        if not self.installed:
            self.installed = True
            sys.addaudithook(self.audit)

    def audit(self, event: str, arguments: tuple[Any, ...]) -> None:
        if not self.active:
            return
        action = ACTIONS.get(event)
        if event == "open" and not isinstance(arguments[0], int) and arguments[2] & WRITING:
            action = "write a file"
        if action and not importing_a_library():
            raise Forbidden(f"a counterpart may not {action}")


def importing_a_library() -> bool:
    """Whether a module is being imported: libraries load parts of themselves late, and those make scratch files."""
    frame: Any = sys._getframe()
    while frame and not frame.f_code.co_filename.startswith("<frozen importlib"):
        frame = frame.f_back
    return frame is not None
