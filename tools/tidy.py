"""Runs clang-tidy on every source file of a build, and remembers clean results by content outside the checkout."""

from __future__ import annotations

import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "dllens" / "clang-tidy"
CACHE_ENTRIES = 5000
# The compile commands are GCC's, and its warnings are the build's business.
TIDY = ["clang-tidy", "--quiet", "--extra-arg=-Wno-unknown-warning-option", "--extra-arg=-Wno-error"]


def key_of(entry: dict[str, str], setup: bytes) -> str:
    """Covers the flags and all the text that the compiler sees, comments included, but not where the checkout is."""
    words = [word for word in shlex.split(entry["command"]) if word not in ("-c", "-Werror")]
    del words[words.index("-o") : words.index("-o") + 2]
    text = subprocess.run([*words, "-E", "-fdirectives-only"], cwd=entry["directory"], capture_output=True).stdout
    return hashlib.sha256(setup + (" ".join(words).encode() + text).replace(bytes(ROOT), b"")).hexdigest()


def check(build: str, setup: bytes, entry: dict[str, str]) -> bool:
    marker = CACHE / key_of(entry, setup)
    if not marker.exists():
        result = subprocess.run([*TIDY, "-p", build, entry["file"]], capture_output=True, text=True)
        if result.returncode != 0:
            print(result.stdout or result.stderr, flush=True)
            return False
    marker.touch()
    return True


def main(build: str) -> int:
    CACHE.mkdir(parents=True, exist_ok=True)
    setup = subprocess.check_output(["clang-tidy", "--version"]).partition(b"\n")[0] + " ".join(TIDY).encode()
    setup += (ROOT / ".clang-tidy").read_bytes()
    commands = json.loads(Path(build, "compile_commands.json").read_text())
    entries = [entry for entry in commands if Path(build).resolve() not in Path(entry["file"]).parents]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(partial(check, build, setup), entries))
    for stale in sorted(CACHE.iterdir(), key=lambda path: path.stat().st_mtime)[:-CACHE_ENTRIES]:
        stale.unlink()
    print(f"clang-tidy: {sum(results)} of {len(results)} files are clean.")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
