"""Starts a fork server: `python start.py ADAPTER_FILE [BLOCKED_MODULE...]`, with its control socket as descriptor 3."""

import sys

from dllens_runner.server import main

if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
