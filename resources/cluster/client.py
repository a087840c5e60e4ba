"""Carries a campaign's shares, unread, to a Dask cluster and back, for `core/session/campaigns/cluster.cpp`.

Arguments: the scheduler's address or file, and the resource that a share needs, or nothing. Descriptor 3 is a socket on
which a message is its size as a u32, and then its bytes:

    in   number:u32 request
    out  SLOTS count:u32  |  DONE number:u32 reply  |  FAILED number:u32 text

The functions that workers run are pickled by value, so they need Dask and the `dllens` program, and nothing from here.
"""

from __future__ import annotations

import contextlib
import os
import select
import shutil
import socket
import struct
import subprocess
import sys
import threading
import time
import uuid
from typing import Any

SLOTS, DONE, FAILED = range(3)
CONNECT_SECONDS = 10
COUNT_SECONDS = 1


def receive(channel: socket.socket) -> bytes | None:
    def take(size: int) -> bytes:
        data = bytearray()
        while len(data) < size and (part := channel.recv(min(size - len(data), 1 << 20))):
            data += part
        if len(data) < size:
            raise ConnectionError
        return bytes(data)

    try:
        return take(struct.unpack("<I", take(4))[0])
    except OSError:
        return None


def send(channel: socket.socket, message: bytes) -> None:
    channel.sendall(struct.pack("<I", len(message)) + message)


def start_program() -> socket.socket:
    program = shutil.which(os.environ.get("DLLENS_PROGRAM", "dllens"))
    if program is None:
        raise FileNotFoundError("a worker has no 'dllens' on its PATH; install it there, or set DLLENS_PROGRAM")
    ours, theirs = socket.socketpair()
    with theirs:
        process = subprocess.Popen([program, "serve-shares"], stdin=theirs.fileno(), stdout=theirs.fileno())
    threading.Thread(target=process.wait, daemon=True).start()
    return ours


def run_share(campaign: str, request: bytes) -> bytes:
    """Each thread of a worker keeps a program for the campaign, which has the libraries imported."""
    from distributed import get_worker

    programs = vars(get_worker()).setdefault("dllens_programs", {}).setdefault(campaign, {})
    thread = threading.get_ident()
    # One that has been idle may have ended.
    for _ in range(2):
        if thread not in programs:
            programs[thread] = start_program()
        with contextlib.suppress(OSError):
            send(programs[thread], request)
        if (reply := receive(programs[thread])) is not None:
            return reply
        programs.pop(thread).close()
        if programs.get("ended"):
            break
    raise RuntimeError("the worker's dllens ended before it had answered; the worker's log may say why")


def end_programs(campaign: str, dask_worker: Any) -> None:
    programs = vars(dask_worker).get("dllens_programs", {}).pop(campaign, {})
    channels = list(programs.values())
    programs["ended"] = True
    for channel in channels:
        with contextlib.suppress(OSError):
            channel.shutdown(socket.SHUT_RDWR)


def slots_of(dask_scheduler: Any, resource: str) -> int:
    workers = dask_scheduler.workers.values()
    return sum(
        min(each.nthreads, int(each.resources.get(resource, 0))) if resource else each.nthreads for each in workers
    )


def relay(client: Any, channel: socket.socket, campaign: str, resource: str) -> None:
    futures: dict[int, Any] = {}
    slots, counted = None, -float("inf")
    while True:
        if time.monotonic() > counted + COUNT_SECONDS:
            now, counted = client.run_on_scheduler(slots_of, resource=resource), time.monotonic()
            if now != slots:
                send(channel, struct.pack("<BI", SLOTS, slots := now))
        if select.select([channel], [], [], 0.05)[0]:
            if (message := receive(channel)) is None:
                client.cancel(list(futures.values()))
                return
            (number,) = struct.unpack_from("<I", message)
            options = {"key": f"dllens-{campaign}-{number}", "resources": {resource: 1} if resource else None}
            futures[number] = client.submit(run_share, campaign, message[4:], **options)
        for number in [number for number, future in futures.items() if future.done()]:
            future = futures[number]
            try:
                reply = struct.pack("<BI", DONE, number) + future.result(timeout=2)
            except Exception as error:
                if future.status == "cancelled":
                    raise
                if future.status != "error":
                    continue  # It was lost with its worker, and is being run again.
                reply = struct.pack("<BI", FAILED, number) + (str(error) or repr(error)).encode("utf-8", "replace")
            send(channel, reply)
            futures.pop(number).release()


def main(address: str, resource: str) -> str | None:
    """Gives what went wrong, on one line."""
    try:
        from distributed import Client
    except ImportError:
        return f"{sys.executable} has no Dask; install 'distributed' there, or name another in DLLENS_DASK_PYTHON"
    try:
        place = {"scheduler_file" if os.path.isfile(address) else "address": address}
        client = Client(**place, timeout=CONNECT_SECONDS)
    except Exception as error:
        return " ".join(f"cannot reach a Dask scheduler at {address}: {error}".split())
    campaign = uuid.uuid4().hex
    try:
        relay(client, socket.socket(fileno=3), campaign, resource)
    except BrokenPipeError:
        pass
    except BaseException as error:
        return " ".join(f"the scheduler at {address} was lost ({error!r}); 'dllens fuzz --resume' goes on".split())
    client.run(end_programs, campaign, on_error="ignore")
    return None


if __name__ == "__main__":
    if problem := main(*sys.argv[1:]):
        print(problem, file=sys.stderr, flush=True)
    # Dask would take seconds to close, and would write after that line.
    os._exit(1 if problem else 0)
