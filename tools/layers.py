"""Checks the layers of core/, that each library stays in its folders, and that no two types share a name."""

from __future__ import annotations

import re
import sys
from pathlib import Path

ROWS = (
    ("model",),
    ("runner", "llm", "constraints", "store"),
    ("inputs",),
    ("harness",),
    ("referee", "oracles"),
    ("synthesis", "extraction", "fuzzing", "triage"),
    ("session/jobs", "session/records"),
    ("session/settings",),
    ("session/environments",),
    ("session/counterparts",),
    ("session/paths", "session/findings"),
    ("session/campaigns", "session/overview"),
    ("session/json",),
)
LEVELS = {folder: level for level, row in enumerate(ROWS) for folder in row}
HOMES = {
    "z3": ("constraints",),
    "sqlite3": ("store",),
    "tree_sitter": ("extraction",),
    "curl": ("llm",),
    "libsecret": ("llm",),
    "Eigen": ("harness",),
    "dtl": ("model",),
    "nlohmann": ("runner", "llm", "session"),
    "Q": (),
}


def folder_of(path: Path) -> str:
    return path.parent.relative_to("core").as_posix()


def problem_with(folder: str, header: str) -> str | None:
    if header.startswith(("ui/", "app/")):
        return "core/ includes nothing above it"
    if header.startswith("core/"):
        other = folder_of(Path(header))
        return None if other == folder or LEVELS[other] < LEVELS[folder] else f"{other}/ is not beneath {folder}/"
    misplaced = any(header.startswith(prefix) and not folder.startswith(homes) for prefix, homes in HOMES.items())
    return f"{folder}/ does not know this library" if misplaced else None


def twice_defined() -> list[str]:
    """Two types of one name link without a word, and then share their destructor."""
    homes: dict[str, list[str]] = {}
    for path in sorted(Path("core").rglob("*.h")):
        text = path.read_text()
        namespace = "".join(re.findall(r"^namespace (\S+)", text, re.MULTILINE)[-1:])
        for name in re.findall(r"^(?:struct|class|enum class) (\w+) (?:: .*)?\{", text, re.MULTILINE):
            homes.setdefault(f"{namespace}::{name}", []).append(str(path))
    return [f"{name} is defined in {' and '.join(paths)}" for name, paths in homes.items() if len(paths) > 1]


def main() -> int:
    problems = [
        f"{path}: {header}: {problem}"
        for path in sorted(Path("core").glob("*/**/*.[ch]*"))
        for header in re.findall(r'^#include [<"](.*)[>"]', path.read_text(), re.MULTILINE)
        if (problem := problem_with(folder_of(path), header))
    ]
    problems += twice_defined()
    print("\n".join(problems) or "The layers of core/ are in order.")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
