"""A worker: calls one API or one counterpart on batches of cases."""

from __future__ import annotations
import __future__

import json
import math
import os
import socket
import struct
from typing import Any, Callable

from .adapter import Adapter, Refusal
from .codec import U32, Decoder, encode, text
from .discovery import discover
from .guard import Forbidden, ForbiddenImport, Guard

LOAD_API, LOAD_SOURCE, RUN, DISCOVER, DEVICES = range(5)
RETURNED, RAISED, OUT_OF_MEMORY = 1, 2, 5
MESSAGE_LIMIT = 2000
SOURCE_NAME = "<counterpart>"


class Worker:
    def __init__(self, adapter: Adapter, channel: socket.socket, log: int) -> None:
        self.adapter = adapter
        self.channel = channel
        self.log = log
        self.guard = Guard()
        self.function: Callable[..., Any] = print

    def serve(self) -> None:
        while (header := self.receive(4)) and (message := self.receive(U32.unpack(header)[0])):
            request = Decoder(message, self.adapter)
            kind = request.byte()
            if kind == RUN:
                self.run(request)
            else:
                self.answer(kind, request)
            self.channel.sendall(b"\0")

    def receive(self, size: int) -> bytearray | None:
        data = bytearray(size)
        rest = memoryview(data)
        while rest:
            count = self.channel.recv_into(rest)
            if count == 0:
                return None
            rest = rest[count:]
        return data

    def record(self, outcome: bytes) -> None:
        rest = U32.pack(len(outcome)) + outcome
        while rest:
            rest = rest[os.write(self.log, rest) :]

    def answer(self, kind: int, request: Decoder) -> None:
        try:
            result = None
            if kind == LOAD_API:
                self.guard.active = False
                self.function = self.adapter.resolve(request.text())
            elif kind == LOAD_SOURCE:
                self.load(request.text(), request.text())
            else:
                result = json.dumps(discover(self.adapter) if kind == DISCOVER else self.adapter.devices())
            outcome = bytes((RETURNED,)) + encode(result, self.adapter)
        except BaseException as error:
            outcome = self.failure(error)
        self.record(outcome)

    def load(self, source: str, function: str) -> None:
        self.guard.install()
        self.guard.active = True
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
                outcome = returned + encode(function(*args, **kwargs), adapter)
            except BaseException as error:
                outcome = self.failure(error)
            request.at = end
            self.record(outcome)

    def failure(self, error: BaseException) -> bytes:
        message = str(error).strip()[:MESSAGE_LIMIT]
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
