"""The binary form of values; `core/model/codec.h` defines it."""

from __future__ import annotations

import struct
from collections.abc import Mapping
from typing import Any

import numpy as np

from .adapter import CARRIERS, RAGGED, Adapter

NONE, FALSE, TRUE, INTEGER, FLOAT, COMPLEX, STRING, DTYPE, TENSOR, LIST, TUPLE, OPAQUE, ALIAS = range(13)
COMPOSITE, CONSTANT = 13, 14
STRIDED = 1
LAYOUTS = ("contiguous", "strided", "expanded", "offset", "conj", "neg")
KINDS = (
    *("dense", "sparse_coo", "sparse_uncoalesced", "sparse_csr", "sparse_csc", "sparse_bsr"),
    *("ragged", "nested", "quantized", "variable", "handle"),
)
WORD_LIMIT = 1 << 16
NESTING_LIMIT = 30
ELEMENT_LIMIT = 1 << 24
# Up to so many elements, a copy costs less than a view.
COPIED_ELEMENTS = 4096
U32 = struct.Struct("<I")
SIZES = [struct.Struct(f"<{rank}q") for rank in range(65)]
HEADS = [struct.Struct(f"<4B{rank}q") for rank in range(33)]


def text(value: str) -> bytes:
    data = value.encode("utf-8", "replace")
    return U32.pack(len(data)) + data


class Alias(str):
    """Stands for another argument of the call: its position, or its keyword."""


def resolve_aliases(args: list[Any], kwargs: dict[str, Any]) -> None:
    def resolved(value: Any) -> Any:
        if not isinstance(value, Alias):
            return value
        return args[int(value)] if value.isdigit() else kwargs[value]

    args[:] = map(resolved, args)
    kwargs.update({name: resolved(value) for name, value in kwargs.items()})


PLAIN = Adapter()


class Decoder:
    def __init__(self, data: bytearray, adapter: Adapter) -> None:
        self.data = data
        self.at = 0
        self.adapter = adapter
        self.has_alias = False

    def byte(self) -> int:
        self.at += 1
        return self.data[self.at - 1]

    def count(self) -> int:
        self.at += 4
        return int(U32.unpack_from(self.data, self.at - 4)[0])

    def take(self, size: int) -> bytearray:
        self.at += size
        return self.data[self.at - size : self.at]

    def text(self) -> str:
        start = self.at + 4
        end = self.at = start + U32.unpack_from(self.data, start - 4)[0]
        return self.data[start:end].decode("utf-8", "replace")

    def composite(self) -> Any:
        kind = KINDS[self.byte()]
        lengths = [SIZES[1].unpack(self.take(8))[0] for _ in range(self.count())]
        words = [bytes(self.take(self.count())) for _ in range(self.count())]
        if words:
            # The tensor holds the places of its words, and stays in NumPy.
            adapter, self.adapter = self.adapter, PLAIN
            places, self.adapter = self.value(), adapter
            tensor = adapter.strings(np.array(words, object)[places.ravel() % len(words)].reshape(places.shape))
        else:
            tensor = self.value()
        try:
            if kind in RAGGED:
                rows, width = tensor.shape[:2]
                lengths = [min(lengths[row % len(lengths)], width) if lengths else width for row in range(rows)]
            return tensor if kind == "dense" else self.adapter.composite(tensor, kind, lengths)
        except Exception:
            # Its own words might be taken for the API's.
            raise ValueError(f"there is no {kind} value of this dtype and shape") from None

    def value(self) -> Any:
        data, at = self.data, self.at
        tag = data[at]
        if tag == TENSOR:
            code, layout = data[at + 1], data[at + 2]
            sizes = SIZES[data[at + 3]]
            shape = sizes.unpack_from(data, at + 4)
            at += 4 + sizes.size
            strides = None
            if layout == STRIDED:
                strides = sizes.unpack_from(data, at)
                at += sizes.size
            # A copy is aligned, and lets a kernel that runs past its tensor meet the allocator as it would for a user.
            bits = np.ndarray(shape, CARRIERS[code], data, at).copy()
            self.at = at + bits.nbytes
            tensor = self.adapter.tensor(bits, code, strides)
            return self.adapter.view(tensor, LAYOUTS[layout]) if layout > STRIDED else tensor
        if tag == INTEGER:
            self.at = at + 17
            return int.from_bytes(data[at + 1 : at + 17], "little", signed=True)
        self.at += 1
        if tag <= TRUE:
            return (None, False, True)[tag]
        if tag == FLOAT:
            return struct.unpack("<d", self.take(8))[0]
        if tag == COMPLEX:
            return complex(*struct.unpack("<dd", self.take(16)))
        if tag == DTYPE:
            return self.adapter.dtype(self.byte())
        if tag == ALIAS:
            self.has_alias = True
            return Alias(self.text())
        if tag == COMPOSITE:
            return self.composite()
        if tag == CONSTANT:
            return self.adapter.constant(self.text())
        if tag in (STRING, OPAQUE):
            return self.text()
        items = [self.value() for _ in range(self.count())]
        return items if tag == LIST else tuple(items)


def encode(value: Any, adapter: Adapter, depth: int = 0) -> bytes:
    return b"".join(encode_parts(value, adapter, depth))


def encode_parts(value: Any, adapter: Adapter, depth: int = 0) -> tuple[bytes, bytes | memoryview]:
    """A tensor's bits are a part of their own, since joining would copy them again."""
    tensor = adapter.bits(value)
    if tensor is None:
        return encode_plain(value, adapter, depth), b""
    code, array = tensor
    rank, size = array.ndim, array.size
    if size > ELEMENT_LIMIT or rank > 32:
        return bytes((OPAQUE,)), text(f"a tensor of shape {array.shape}, too large to compare")
    bits = array.tobytes() if size <= COPIED_ELEMENTS else array.ravel().view(np.uint8).data
    return HEADS[rank].pack(TENSOR, code, 0, rank, *array.shape), bits


def encode_composite(kind: str, lengths: list[int], dense: Any, adapter: Adapter) -> bytes:
    words: dict[bytes, int] = {}
    if (strings := adapter.words(dense)) is not None:
        encoded = [each.encode("utf-8", "replace") if isinstance(each, str) else each for each in strings.flat]
        places = [words.setdefault(each, len(words)) for each in encoded]
        if len(words) > WORD_LIMIT:
            return bytes((OPAQUE,)) + text("too many strings to compare")
        words = words or {b"": 0}
        dense, adapter = np.array(places, np.uint16).reshape(strings.shape), PLAIN
    tensor = encode(dense, adapter)
    if tensor[0] != TENSOR:
        return bytes((OPAQUE,)) + text(f"a {kind} value that is too large, or not of numbers")
    head = struct.pack(f"<BBI{len(lengths)}qI", COMPOSITE, KINDS.index(kind), len(lengths), *lengths, len(words))
    return head + b"".join(U32.pack(len(each)) + each for each in words) + tensor


def encode_plain(value: Any, adapter: Adapter, depth: int) -> bytes:
    if value is None or isinstance(value, bool):
        return bytes((NONE if value is None else TRUE if value else FALSE,))
    if isinstance(value, int) and abs(value) < 1 << 100:
        return bytes((INTEGER,)) + value.to_bytes(16, "little", signed=True)
    if isinstance(value, float):
        return struct.pack("<Bd", FLOAT, value)
    if isinstance(value, complex):
        return struct.pack("<Bdd", COMPLEX, value.real, value.imag)
    if isinstance(value, str):
        return bytes((STRING,)) + text(value)
    if isinstance(value, Mapping):
        value = [(str(key), value[key]) for key in sorted(value, key=str)]
    if isinstance(value, (list, tuple)) and depth < NESTING_LIMIT and len(value) <= 1 << 20:
        head = struct.pack("<BI", LIST if isinstance(value, list) else TUPLE, len(value))
        return head + b"".join(encode(item, adapter, depth + 1) for item in value)
    dtype = adapter.dtype_code(value)
    if dtype is not None:
        return bytes((DTYPE, dtype))
    if (parts := adapter.parts(value)) is not None:
        return encode_composite(*parts, adapter)
    if adapter.words(value) is not None:
        return encode_composite("dense", [], value, adapter)
    if (name := adapter.constant_name(value)) is not None:
        return bytes((CONSTANT,)) + text(name)
    return bytes((OPAQUE,)) + text(type(value).__name__)
