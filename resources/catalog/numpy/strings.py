"""TensorFlow's operations on strings, built from Python's `bytes` and NumPy."""

from __future__ import annotations

import base64
import zlib
from typing import Any, Callable

import numpy as np

from ._shared import _listed


def _bytes(text: Any) -> bytes:
    """An argument that is one string, plain or in a tensor."""
    return text.encode() if isinstance(text, str) else bytes(np.asarray(text, object).item())


def _each(function: Callable[..., Any], *tensors: Any, dtype: Any = object) -> np.ndarray:
    """Applies a function to the elements of tensors that broadcast."""
    arrays = np.broadcast_arrays(*tensors)
    values = [function(*items) for items in zip(*(array.ravel().tolist() for array in arrays))]
    return np.array(values, dtype).reshape(arrays[0].shape)


def _pieces_of(function: Callable[[bytes], list[Any]], x: np.ndarray, blank: Any = b"") -> np.ndarray:
    """The pieces of each string along a new last axis, padded as a ragged tensor is."""
    rows = [function(each) for each in x.ravel()]
    width = max(map(len, rows), default=0)
    padded = [row + [blank] * (width - len(row)) for row in rows]
    return np.array(padded, object if blank == b"" else np.int32).reshape(*x.shape, width)


# api: tf.strings.join, tf.raw_ops.StringJoin
# example: inputs=[string(['Hello World', 'a b', 'naïve']), string(['x', '', 'yz'])], separator='-'
# example: inputs=[string([['a'], ['bc']]), string('x')]
def join(inputs: list[np.ndarray], separator: str = "") -> np.ndarray:
    return _each(lambda *parts: _bytes(separator).join(parts), *inputs)


# api: tf.strings.reduce_join, tf.raw_ops.ReduceJoin(inputs, reduction_indices, keep_dims)
# example: inputs=string([['a', 'bc', ''], ['d', 'e', 'fg']]), axis=1, separator='-'
# example: inputs=string([['a', 'bc', ''], ['d', 'e', 'fg']]), axis=[1, 0], keepdims=True
# why: the docs give no order of joining for an empty list of axes
# domain: axis is None or axis.num_element > 0
def reduce_join(
    inputs: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False, separator: str = ""
) -> np.ndarray:
    # The axis that is named first is joined first.
    axes = list(range(inputs.ndim))[::-1] if axis is None else _listed(axis)
    for each in axes:
        rows = np.moveaxis(inputs, each, -1)
        joined = [_bytes(separator).join(rows[at]) for at in np.ndindex(rows.shape[:-1])]
        inputs = np.expand_dims(np.array(joined, object).reshape(rows.shape[:-1]), each)
    return inputs if keepdims else inputs.squeeze(tuple(axes))


# api: tf.strings.length, tf.raw_ops.StringLength
# example: input=string(['Hello World', 'a b', 'naïve'])
# example: input=string(['Hello World', 'a b', 'naïve']), unit='UTF8_CHAR'
def length(input: np.ndarray, unit: str = "BYTE") -> np.ndarray:
    # In UTF-8, every byte starts a character unless its top bits are 10.
    return _each(lambda text: sum(unit == "BYTE" or byte >> 6 != 2 for byte in text), input, dtype=np.int32)


# api: tf.strings.lower, tf.raw_ops.StringLower
# example: input=string(['Hello World', 'a b', 'naïve'])
# example: input=string(['Hello', 'ÉCOLE']), encoding='utf-8'
def lower(input: np.ndarray, encoding: str = "") -> np.ndarray:
    return _each(lambda text: text.decode(errors="replace").lower().encode() if encoding else text.lower(), input)


# api: tf.strings.upper, tf.raw_ops.StringUpper
# example: input=string(['Hello World', 'a b', 'naïve'])
# example: input=string(['Hello World', 'a b', 'naïve']), encoding='utf-8'
def upper(input: np.ndarray, encoding: str = "") -> np.ndarray:
    return _each(lambda text: text.decode(errors="replace").upper().encode() if encoding else text.upper(), input)


# api: tf.strings.unsorted_segment_join, tf.raw_ops.UnsortedSegmentJoin
# example: inputs=string([['a', 'bc', 'd'], ['e', 'f', 'gh']]), segment_ids=int32([1, 0]), num_segments=2
# example: inputs=string(['Hello World', 'a b', 'naïve']), segment_ids=int32([1, 0, 1]), num_segments=3, separator='-'
# why: the docs require ids among the segments, and the result must fit in memory
# domain: segment_ids.ndims == 1 and inputs.ndims >= 1 and all(0 <= segment_ids < num_segments) and num_segments < 10000
def segment_join(inputs: np.ndarray, segment_ids: np.ndarray, num_segments: int, separator: str = "") -> np.ndarray:
    joined = np.empty((num_segments, *inputs.shape[1:]), object)
    for place in np.ndindex(joined.shape):
        joined[place] = separator.encode().join(inputs[(segment_ids == place[0], *place[1:])])
    return joined


# api: tf.strings.strip, tf.raw_ops.StringStrip
# example: input=string([' pad ', 'a b', '\tx\n'])
def strip(input: np.ndarray) -> np.ndarray:
    return _each(bytes.strip, input)


# api: tf.strings.substr, tf.raw_ops.Substr
# example: input=string(['Hello World', 'a b', 'naïve']), pos=1, len=3
# example: input=string(['Hello World', 'a b', 'naïve']), pos=int32([0, -2, 1]), len=int32([2, 1, -1])
# why: the docs leave characters undefined in what is not UTF-8, which a domain cannot tell
# domain: unit == 'BYTE'
def substring(input: np.ndarray, pos: np.ndarray | int, len: np.ndarray | int, unit: str = "BYTE") -> np.ndarray:
    return _each(lambda text, start, count: text[start:][: count if count >= 0 else None], input, pos, len)


# api: tf.raw_ops.StringSplitV2
# example: input=string(['Hello World', 'a b', 'naïve']), sep=' '
# example: input=string(['a,b,,c', 'ab']), sep=',', maxsplit=2
def split_to_sparse(input: np.ndarray, sep: str, maxsplit: int = -1) -> Any:
    rows = [text.split(_bytes(sep) or None, maxsplit) for text in input]
    indices = np.array([(i, j) for i, row in enumerate(rows) for j in range(len(row))], np.int64).reshape(-1, 2)
    values = np.array([piece for row in rows for piece in row], object)
    return indices, values, np.array([len(rows), max(map(len, rows), default=0)])


# api: tf.strings.bytes_split
# example: input=string(['Hello World', 'a b', 'naïve'])
def bytes_split(input: np.ndarray) -> np.ndarray:
    return _pieces_of(lambda text: [bytes([byte]) for byte in text], input)


def _parsed(text: bytes, dtype: np.dtype) -> Any:
    if dtype.kind != "f":
        return int(text)
    return float.fromhex(text.decode()) if b"x" in text.lower() else float(text)


# api: tf.strings.to_number, tf.raw_ops.StringToNumber(string_tensor)
# example: input=string(['2.5', '-1', '1e10'])
# example: input=string(['42', '-1']), out_type=int32
def to_number(input: np.ndarray, out_type: np.dtype | None = None) -> np.ndarray:
    dtype = np.dtype(np.float32 if out_type is None else out_type)
    return _each(lambda text: _parsed(text, dtype), input, dtype=dtype)


# api: tf.as_string, tf.strings.as_string, tf.raw_ops.AsString
# example: input=int32([[1, -20], [300, 0]])
# example: input=int32([1, -20]), width=4, fill='0'
# example: input=float32([1.5, -0.125]), precision=2, scientific=True
# why: the docs do not say how other dtypes, or the sign of a NaN, are written
# domain: is_integer(input) or (is_floating(input) and all(input == input))
# why: they give other fills no meaning, nor a width below -1
# domain: fill in ['', ' ', '0'] and -1 <= width < 1000 and precision < 100
# why: they do not say what infinities are padded with
# domain: fill != '0' or finite(input)
def as_string(
    input: np.ndarray,
    precision: int = -1,
    scientific: bool = False,
    shortest: bool = False,
    width: int = -1,
    fill: str = "",
) -> np.ndarray:
    conversion = "d" if input.dtype.kind != "f" else "g" if shortest else "e" if scientific else "f"
    pattern = f"%{fill}{width if width > 0 else ''}{f'.{precision}' if precision >= 0 else ''}{conversion}"
    return _each(lambda number: (pattern % number).encode(), input)


# api: tf.io.encode_base64, tf.raw_ops.EncodeBase64
# example: input=string(['Hello World', 'a b', 'naïve']), pad=True
def encode_base64(input: np.ndarray, pad: bool = False) -> np.ndarray:
    return _each(lambda text: base64.urlsafe_b64encode(text).rstrip(b"" if pad else b"="), input)


# api: tf.io.decode_base64, tf.raw_ops.DecodeBase64
# example: input=string(['YWJj', '-_8=', 'YQ'])
def decode_base64(input: np.ndarray) -> np.ndarray:
    return _each(lambda text: base64.urlsafe_b64decode(text + b"=="), input)


# api: tf.io.decode_compressed, tf.raw_ops.DecodeCompressed
# example: bytes=string([b'x\x9cKLJNLJ\x06\x00\x08\x0c\x02M']), compression_type='ZLIB'
# example: bytes=string(['Hello World', 'a b', 'naïve'])
def decompress(bytes: np.ndarray, compression_type: str = "") -> np.ndarray:
    header = {"ZLIB": zlib.MAX_WBITS, "GZIP": zlib.MAX_WBITS + 16}.get(compression_type)
    return bytes if header is None else _each(lambda data: zlib.decompressobj(header).decompress(data), bytes)


# api: tf.io.decode_raw, tf.raw_ops.DecodeRaw(bytes), tf.raw_ops.DecodePaddedRaw
# example: input_bytes=string(['abcd', '1234']), out_type=int16
# example: input_bytes=string('Hello World!'), out_type=uint8, little_endian=False
# example: input_bytes=string(['Hello World', 'a b', 'naïve']), out_type=int32, fixed_length=8
# why: NumPy has no bfloat16, and a bool is only 0 or 1
# domain: out_type.dtype not in ['bfloat16', 'bool']
# why: the width of the result comes from a string
# domain: input_bytes.num_element > 0 and (fixed_length is None or fixed_length < 1000)
def decode_raw(
    input_bytes: np.ndarray, out_type: np.dtype, little_endian: bool = True, fixed_length: int | None = None
) -> np.ndarray:
    rows = [
        row if fixed_length is None else row[:fixed_length].ljust(fixed_length, b"\0") for row in input_bytes.ravel()
    ]
    values = np.frombuffer(b"".join(rows), out_type.newbyteorder("<" if little_endian else ">")).astype(out_type)
    return values.reshape(*input_bytes.shape, len(rows[0]) // out_type.itemsize)


def _code_points(text: bytes, errors: str, replacement_char: int) -> list[int]:
    """Decodes UTF-8. Each longest run of bytes that starts a character but is not one counts as one error."""
    points: list[int] = []
    while True:
        try:
            return points + [ord(each) for each in text.decode()]
        except UnicodeDecodeError as error:
            points += [ord(each) for each in text[: error.start].decode()] + [replacement_char] * (errors != "ignore")
            text = text[error.end :]


# api: tf.strings.unicode_decode
# example: input=string(['Hello World', 'a b', 'naïve']), input_encoding='UTF-8'
# example: input=string([b'a\xffb', 'é']), input_encoding='UTF-8', errors='ignore'
# why: the counterpart reads only this encoding
# domain: input_encoding == 'UTF-8'
def unicode_decode(
    input: np.ndarray, input_encoding: str, errors: str = "replace", replacement_char: int = 0xFFFD
) -> np.ndarray:
    return _pieces_of(lambda text: _code_points(text, errors, replacement_char), input, 0)


# api: tf.raw_ops.UnicodeDecode
# example: input=string(['Hello World', 'a b', 'naïve']), input_encoding='UTF-8'
# why: the counterpart reads only this encoding
# domain: input_encoding == 'UTF-8'
def unicode_decode_flat(
    input: np.ndarray,
    input_encoding: str,
    errors: str = "replace",
    replacement_char: int = 0xFFFD,
    Tsplits: np.dtype | None = None,
) -> Any:
    rows = [_code_points(text, errors, replacement_char) for text in input.ravel()]
    return np.cumsum([0, *map(len, rows)]), np.array([point for row in rows for point in row], np.int32)


# api: tf.strings.unicode_split
# example: input=string(['Hello World', 'a b', 'naïve']), input_encoding='UTF-8'
# why: the counterpart reads only this encoding
# domain: input_encoding == 'UTF-8'
def unicode_split(input: np.ndarray, input_encoding: str, errors: str = "replace") -> np.ndarray:
    return _pieces_of(lambda text: [each.encode() for each in text.decode(errors=errors)], input)


# api: tf.strings.unicode_transcode, tf.raw_ops.UnicodeTranscode
# example: input=string(['Hello World', 'a b', 'naïve']), input_encoding='UTF-8', output_encoding='UTF-16-BE'
# why: the counterpart reads only this encoding
# domain: input_encoding == 'UTF-8'
# why: a replacement must be a character; these are the ones below the surrogates, and the default
# domain: 0 <= replacement_char < 55296 or replacement_char == 65533
def transcode(
    input: np.ndarray,
    input_encoding: str,
    output_encoding: str,
    errors: str = "replace",
    replacement_char: int = 0xFFFD,
) -> np.ndarray:
    return _each(
        lambda text: "".join(map(chr, _code_points(text, errors, replacement_char))).encode(output_encoding), input
    )


# api: tf.strings.unicode_encode
# example: input=int32([[72, 239], [26085, 128578]]), output_encoding='UTF-8'
# domain: not is_ragged(input)
# why: a replacement must be a character; these are the ones below the surrogates, and the default
# domain: 0 <= replacement_char < 55296 or replacement_char == 65533
def unicode_encode(
    input: np.ndarray, output_encoding: str, errors: str = "replace", replacement_char: int = 0xFFFD
) -> np.ndarray:
    def character(point: int) -> str:
        if 0 <= point < 0xD800 or 0xE000 <= point <= 0x10FFFF:
            return chr(point)
        return "" if errors == "ignore" else chr(replacement_char)

    texts = ["".join(map(character, input[at].tolist())) for at in np.ndindex(input.shape[:-1])]
    return np.array([text.encode(output_encoding) for text in texts], object).reshape(input.shape[:-1])


# api: tf.strings.ngrams
# example: data=string(['Hello World', 'a b', 'naïve']), ngram_width=2, separator='-'
# example: data=string([['a', 'bc', ''], ['d', 'e', 'fg']]), ngram_width=[1, 3]
# domain: not is_ragged(data) and data.num_element > 0
def ngrams(data: np.ndarray, ngram_width: int | list[int], separator: str = " ") -> np.ndarray:
    spans = [slice(at, at + width) for width in _listed(ngram_width) for at in range(data.shape[-1] - width + 1)]
    joined = [_bytes(separator).join(data[row][span]) for row in np.ndindex(data.shape[:-1]) for span in spans]
    return np.array(joined, object).reshape(*data.shape[:-1], len(spans))
