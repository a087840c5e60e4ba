"""Describes the interpreter that runs it, without importing a library: `python probe.py MODULE...` prints JSON."""

from __future__ import annotations

import importlib.util
import json
import os
import re
import site
import sys


def describe(module: str) -> dict[str, str] | None:
    spec = importlib.util.find_spec(module)
    if spec is None or spec.origin is None:
        return None
    location = os.path.dirname(spec.origin) if spec.submodule_search_locations else spec.origin
    pattern = re.compile(rf"(?:{module}|tf_nightly)(?:[_-](?:cpu|gpu))?-(\d.*?)\.(?:dist|egg)-info", re.IGNORECASE)
    names = sorted(os.listdir(os.path.dirname(location)))
    found = [m for m in map(pattern.fullmatch, names) if m and (module == "tensorflow" or m[0].startswith(module))]
    return {
        "version": found[0][1] if found else "unknown",
        "location": location,
        "stamp": str(os.stat(spec.origin).st_mtime_ns),
    }


def folders(path: list[str]) -> list[str]:
    """Everything that the interpreter reads, with the targets of the links that make up a linked environment."""
    found = [sys.prefix, sys.base_prefix, sys.exec_prefix, *path]
    hop = sys.executable
    found.append(os.path.dirname(hop))
    while os.path.islink(hop):
        hop = os.path.normpath(os.path.join(os.path.dirname(hop), os.readlink(hop)))
        found.append(os.path.dirname(hop))
    for folder in filter(os.path.isdir, path):
        found += [os.path.realpath(entry) for entry in os.scandir(folder) if entry.is_symlink()]
    found += [entry for entry in os.environ.get("LD_LIBRARY_PATH", "").split(":") if os.path.isabs(entry)]
    return [entry for entry in found + [os.path.realpath(entry) for entry in found] if os.path.exists(entry)]


def main() -> None:
    here = os.path.dirname(os.path.realpath(__file__))
    path = [os.path.abspath(entry) for entry in sys.path if entry and os.path.realpath(entry) != here]
    description = {
        "python": sys.executable,
        "version": list(sys.version_info[:3]),
        "path": path,
        "folders": folders(path),
        "user_base": site.getuserbase() if site.ENABLE_USER_SITE else "",
        "library_path": os.environ.get("LD_LIBRARY_PATH", ""),
        "modules": {name: found for name in sys.argv[1:] for found in [describe(name)] if found},
    }
    print("\n" + json.dumps(description))


if __name__ == "__main__":
    main()
