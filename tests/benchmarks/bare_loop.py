"""The limit: a bare loop that converts ready-made inputs and calls both sides. Prints valid cases a second, by API."""

import copy
import ctypes
import json
import math
import os
import struct
import sys
import time
import warnings
from pathlib import Path

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1", TF_CPP_MIN_LOG_LEVEL="3")
sys.path.insert(0, sys.argv[1])
from dllens_runner.codec import Decoder  # noqa: E402
from dllens_runner.server import load_adapter  # noqa: E402

ADAPTERS = {
    name: load_adapter(f"{sys.argv[1]}/dllens_runner/adapters/{name}.py") for name in ("torch", "tensorflow", "numpy")
}


class Ready:
    """A tensor that is decoded, and not yet converted."""

    def __init__(self, *parts):
        self.parts = parts


def decoded(message, adapter):
    keeper = copy.copy(adapter)
    keeper.tensor = Ready
    decoder = Decoder(message, keeper)
    positional, keywords = struct.unpack_from("<HH", message, 13)
    decoder.at = 17
    return [decoder.value() for _ in range(positional)], {decoder.text(): decoder.value() for _ in range(keywords)}


def caller(function, adapter):
    def inward(value):
        if type(value) is Ready:
            return adapter.tensor(*value.parts)
        return [inward(each) for each in value] if type(value) is list else value

    def call(args, kwargs):
        result = function(*[inward(each) for each in args], **{name: inward(each) for name, each in kwargs.items()})
        return [adapter.bits(each) for each in result] if isinstance(result, (list, tuple)) else adapter.bits(result)

    return call


def rate_of(file):
    data = Decoder(bytearray(file.read_bytes()), None)
    head = json.loads(data.text())
    own = ADAPTERS[head["library"]]
    sides = {}
    for name, (library, source, function) in head["sides"].items():
        names = {"math": math, **ADAPTERS[library].names}
        exec("from __future__ import annotations\n" + source, names)
        sides[name] = caller(names[function], ADAPTERS[library]), ADAPTERS[library]
    api = caller(own.resolve(head["api"]), own)
    for adapter in ADAPTERS.values():
        adapter.start_worker()

    def cases():
        reader = copy.copy(data)
        while reader.at < len(reader.data):
            first = decoded(reader.take(reader.count()), own)
            side = sides.get(reader.text())
            yield first, side and side[0], side and decoded(reader.take(reader.count()), side[1])

    # The first pass warms the libraries' caches. Each has its own inputs, since APIs work in place.
    for _ in range(2):
        ready, valid = list(cases()), 0
        start = time.perf_counter()
        for first, other, second in ready:
            try:
                api(*first)
                valid += 1
                if other:
                    other(*second)
            except Exception:
                pass
        seconds = time.perf_counter() - start
    return {head["api"]: valid / seconds}


def main(folder, cores):
    # The allocator is set as in the runners.
    for parameter, size in ((-1, 32 << 20), (-3, 8 << 20)):
        ctypes.CDLL(None).mallopt(parameter, size)
    warnings.simplefilter("ignore")
    files, running = sorted(folder.iterdir()), 0
    for file in files:
        if running == cores:
            os.wait()
            running -= 1
        running += 1
        if os.fork() == 0:
            try:
                file.with_suffix(".json").write_text(json.dumps(rate_of(file)))
            finally:
                os._exit(0)
    for _ in range(running):
        os.wait()
    print(
        json.dumps({api: rate for file in folder.glob("*.json") for api, rate in json.loads(file.read_text()).items()})
    )


main(Path(sys.argv[2]), int(sys.argv[3]))
