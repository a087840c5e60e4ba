"""A worker: calls one API or one counterpart on batches of cases."""

from __future__ import annotations
import __future__

import json
import math
import os
import socket
import struct
from typing import Any, Callable

from . import tracing
from .adapter import Adapter, Refusal
from .codec import U32, Decoder, encode, text
from .discovery import discover
from .guard import Forbidden, ForbiddenImport, Guard

LOAD_API, LOAD_SOURCE, RUN, DISCOVER, DEVICES, LOAD_VARIANT, TRACE, ARCS, LCOV, DUMP_COUNTERS, COUNTERS = range(11)
RETURNED, RAISED, OUT_OF_MEMORY = 1, 2, 5
MESSAGE_LIMIT = 2000
SOURCE_NAME = "<counterpart>"


def reveal_gpus() -> None:
    del os.environ["CUDA_VISIBLE_DEVICES"]
    if "DLLENS_GPUS" in os.environ:
        os.environ["CUDA_VISIBLE_DEVICES"] = os.environ["DLLENS_GPUS"]


class Worker:
    def __init__(self, adapter: Adapter, channel: socket.socket, log: int) -> None:
        self.adapter = adapter
        self.channel = channel
        self.log = log
        self.guard = Guard()
        self.function: Callable[..., Any] = print
        self.tracer: Any = None
        self.spoiled = False

    def serve(self) -> None:
        while (header := self.receive(4)) and (message := self.receive(U32.unpack(header)[0])):
            request = Decoder(message, self.adapter)
            kind = request.byte()
            if kind == RUN:
                self.run(request)
            else:
                self.answer(kind, request)
            self.channel.sendall(bytes((self.spoiled,)))

    def receive(self, size: int) -> bytearray | None:
        data = bytearray(size)
        rest = memoryview(data)
        while rest:
            count = self.channel.recv_into(rest)
            if count == 0:
                return None
            rest = rest[count:]
        return data

    def record(self, status: bytes, body: bytes = b"") -> None:
        head = U32.pack(len(status) + len(body)) + status
        written = os.writev(self.log, (head, body))
        while written < len(head) + len(body):
            written += os.write(self.log, (head + body)[written:])

    def answer(self, kind: int, request: Decoder) -> None:
        try:
            texts = []
            while request.at < len(request.data):
                texts.append(request.text())
            outcome = bytes((RETURNED,)) + encode(self.result(kind, texts), self.adapter)
        except BaseException as error:
            outcome = self.failure(error)
        self.record(outcome)

    def result(self, kind: int, texts: list[str]) -> Any:
        if kind == DEVICES:
            reveal_gpus()
            return json.dumps(self.adapter.devices())
        if kind == LOAD_VARIANT:
            # Its top level may set up devices, which must come before the library starts.
            if texts[2].startswith("cuda"):
                reveal_gpus()
            self.load(*texts[:2])
        if kind in (LOAD_API, LOAD_SOURCE, LOAD_VARIANT, DISCOVER):
            self.adapter.start_worker()
        if kind == LOAD_API:
            self.function = self.adapter.resolve(texts[0])
        elif kind == LOAD_SOURCE:
            self.guard.install()
            self.guard.active = True
            self.load(*texts)
        elif kind == TRACE:
            self.tracer = tracing.start(texts)
        answers: dict[int, Callable[[], Any]] = {
            DISCOVER: lambda: json.dumps(discover(self.adapter)),
            ARCS: lambda: tracing.arcs(self.tracer),
            LCOV: lambda: tracing.lcov(texts[0]),
            DUMP_COUNTERS: tracing.dump_counters,
            COUNTERS: tracing.counters,
        }
        return answers[kind]() if kind in answers else None

    def load(self, source: str, function: str) -> None:
        names = {"__name__": "counterpart", "math": math, **self.adapter.names}
        exec(compile(source, SOURCE_NAME, "exec", __future__.annotations.compiler_flag, dont_inherit=True), names)
        self.function = names[function]

    def run(self, request: Decoder) -> None:
        function, adapter, value, returned = self.function, self.adapter, request.value, bytes((RETURNED,))
        for _ in range(request.count()):
            size, positional, keywords = struct.unpack_from("<IHH", request.data, request.at)
            end = request.at + 4 + size
            request.at += 8
            try:
                args = [value() for _ in range(positional)]
                kwargs = {request.text(): value() for _ in range(keywords)}
                status, body = returned, encode(function(*args, **kwargs), adapter)
            except BaseException as error:
                status, body = self.failure(error), b""
            request.at = end
            self.record(status, body)
            if self.spoiled:
                return

    def failure(self, error: BaseException) -> bytes:
        message = str(error).strip()[:MESSAGE_LIMIT]
        self.spoiled = self.adapter.spoils_device(message)
        if isinstance(error, (Forbidden, ForbiddenImport)):
            refusal = Refusal.FORBIDDEN
        elif isinstance(error, SystemExit):
            refusal, message = Refusal.FORBIDDEN, "the code tried to exit the process"
        else:
            refusal = self.adapter.classify(error, message)
        line, trace = 0, error.__traceback__
        while trace:
            line = trace.tb_lineno if trace.tb_frame.f_code.co_filename == SOURCE_NAME else line
            trace = trace.tb_next
        if line:
            message += f"\n(at line {line} of the counterpart)"
        name = type(error).__name__
        exhausted = isinstance(error, MemoryError) or name in ("OutOfMemoryError", "ResourceExhaustedError")
        status = OUT_OF_MEMORY if exhausted or "can't allocate memory" in message else RAISED
        return struct.pack("<BB", status, refusal) + text(name) + text(message)
