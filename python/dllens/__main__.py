"""The command line, which comes with the package."""

import os
import sys
from pathlib import Path


def main() -> None:
    program = Path(__file__).parent / "bin" / "dllens"
    os.execve(program, ["dllens", *sys.argv[1:]], {"DLLENS_FALLBACK_PYTHON": sys.executable, **os.environ})


if __name__ == "__main__":
    main()
