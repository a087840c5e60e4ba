"""Huge pages for an imported library's memory. A fork and an exit each walk every page, so fewer make both cheaper."""

from __future__ import annotations

import contextlib
import ctypes

HUGE_PAGE = 2 << 20
MADV_COLLAPSE = 25


def collapsible() -> list[int]:
    """Where whole huge pages fit in this process's own memory."""
    starts: list[int] = []
    with contextlib.suppress(OSError), open("/proc/self/maps", "rb") as maps:
        for line in maps:
            span, rights, _, _, _, *name = line.split()
            if rights == b"rw-p" and name in ([], [b"[heap]"]):
                low, high = (int(end, 16) for end in span.split(b"-"))
                starts += range(low + -low % HUGE_PAGE, high - HUGE_PAGE + 1, HUGE_PAGE)
    return starts


class Collapser:
    """Works a page at a time, so that the server can do it between requests. Addresses and contents stay the same."""

    def __init__(self) -> None:
        self.pending = collapsible()
        self.libc = ctypes.CDLL(None)

    def step(self) -> None:
        start, size = ctypes.c_void_p(self.pending.pop()), ctypes.c_size_t(HUGE_PAGE)
        resident = ctypes.create_string_buffer(HUGE_PAGE // 4096)
        # What is mostly untouched would only grow. Linux before 6.1 refuses, and nothing changes.
        if self.libc.mincore(start, size, resident) == 0 and resident.raw.count(0) < len(resident) // 4:
            self.libc.madvise(start, size, MADV_COLLAPSE)
