"""The mathematical and core functions of `keras.ops`, built from NumPy and SciPy."""

from __future__ import annotations

import math
import re
from typing import Any, Callable

import numpy as np

from ._shared import _as, _axes, _by_segment, _double, _extended, _inexact, _logsumexp, _p_norm, _scattered, _windows


# api: tf.keras.ops.rsqrt
# example: x=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
def rsqrt(x: np.ndarray) -> np.ndarray:
    return 1 / np.sqrt(_double(x))


# api: tf.keras.ops.logsumexp
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), axis=1, keepdims=True
# example: x=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), axis=[0, 2]
# domain: not is_complex(x)
def logsumexp(x: np.ndarray, axis: Any = None, keepdims: bool = False) -> np.ndarray:
    return _logsumexp(_double(x), _axes(axis), keepdims)


# api: tf.keras.ops.cdist
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), y=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# domain: not is_complex(x) and not is_complex(y)
# why: bounds time and memory
# domain: x.num_element < 500 and y.num_element < 500
def cdist(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return _p_norm(_extended(_inexact(x))[..., None, :] - _inexact(y)[..., None, :, :], 2, (-1,), False)


# api: tf.keras.ops.top_k
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), k=2
# why: the docs promise no order otherwise
# domain: sorted
# why: the docs give NaN no place in the order
# domain: all(x == x)
def top_k(x: np.ndarray, k: int, sorted: bool = True, is_stable: bool = True) -> Any:
    places = (x.shape[-1] - 1 - np.argsort(x[..., ::-1], -1, "stable")[..., ::-1])[..., :k]
    return np.take_along_axis(x, places, -1), places


# api: tf.keras.ops.in_top_k
# example: targets=int32([2, 1]), predictions=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), k=1
# domain: targets.shape == predictions.shape[:-1]
# why: the docs do not say how a score that is not finite ranks
# domain: finite(predictions)
# why: a target must name a class
# domain: all(0 <= targets < predictions.shape[-1])
def in_top_k(targets: np.ndarray, predictions: np.ndarray, k: int) -> np.ndarray:
    return np.sum(predictions > np.take_along_axis(predictions, targets[..., None], -1), -1) < k


def _segments(
    reduce: Callable[..., Any], empty: Any, data: np.ndarray, ids: np.ndarray, count: int | None
) -> np.ndarray:
    return _by_segment(reduce, empty, data, ids, int(ids.max(initial=-1)) + 1 if count is None else count)


def _limits(dtype: np.dtype) -> Any:
    return np.iinfo(dtype) if dtype.kind in "iu" else np.finfo(dtype)


# api: tf.keras.ops.segment_sum
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), segment_ids=int32([1, 0, 1])
# example: data=int32([2, 3, -4]), segment_ids=int64([2, 0, 2]), num_segments=4
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), segment_ids=int32([0, 0, 1]), sorted=True
# why: an id names a segment, whose count is bounded for memory
# domain: all(0 <= segment_ids < 256) and (num_segments is None or (num_segments.ndims == 0
#   and all(segment_ids < num_segments) and num_segments <= 4096))
# why: the caller promises it
# domain: not sorted or sorted(segment_ids)
def segment_sum(
    data: np.ndarray, segment_ids: np.ndarray, num_segments: int | None = None, sorted: bool = False
) -> np.ndarray:
    return _segments(np.sum, 0, data, segment_ids, num_segments)


# api: tf.keras.ops.segment_prod
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), segment_ids=int32([1, 0, 1])
# example: data=int32([2, 3, -4]), segment_ids=int64([2, 0, 2]), num_segments=4
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), segment_ids=int32([0, 0, 1]), sorted=True
# why: an id names a segment, whose count is bounded for memory
# domain: all(0 <= segment_ids < 256) and (num_segments is None or (num_segments.ndims == 0
#   and all(segment_ids < num_segments) and num_segments <= 4096))
# why: the caller promises it
# domain: not sorted or sorted(segment_ids)
def segment_prod(
    data: np.ndarray, segment_ids: np.ndarray, num_segments: int | None = None, sorted: bool = False
) -> np.ndarray:
    return _segments(np.prod, 1, data, segment_ids, num_segments)


# api: tf.keras.ops.segment_max
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), segment_ids=int32([1, 0, 1])
# example: data=int32([2, 3, -4]), segment_ids=int64([2, 0, 2]), num_segments=4
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), segment_ids=int32([0, 0, 1]), sorted=True
# why: an id names a segment, whose count is bounded for memory
# domain: all(0 <= segment_ids < 256) and (num_segments is None or (num_segments.ndims == 0
#   and all(segment_ids < num_segments) and num_segments <= 4096))
# why: the caller promises it
# domain: not sorted or sorted(segment_ids)
# why: the docs give NaN no place in the order
# domain: all(data == data)
# why: an empty segment gets a limit of the dtype, and NumPy has no bfloat16
# domain: sorted or data.dtype != 'bfloat16'
def segment_max(
    data: np.ndarray, segment_ids: np.ndarray, num_segments: int | None = None, sorted: bool = False
) -> np.ndarray:
    """An empty segment is as in TensorFlow's docs, since those of Keras are silent."""
    return _segments(np.max, 0 if sorted else _limits(data.dtype).min, data, segment_ids, num_segments)


# api: tf.keras.ops.segment_min
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), segment_ids=int32([1, 0, 1])
# example: data=int32([2, 3, -4]), segment_ids=int64([2, 0, 2]), num_segments=4
# example: data=float32([[1, -2], [0.5, 3], [-4, 2]]), segment_ids=int32([0, 0, 1]), sorted=True
# why: an id names a segment, whose count is bounded for memory
# domain: all(0 <= segment_ids < 256) and (num_segments is None or (num_segments.ndims == 0
#   and all(segment_ids < num_segments) and num_segments <= 4096))
# why: the caller promises it
# domain: not sorted or sorted(segment_ids)
# why: the docs give NaN no place in the order
# domain: all(data == data)
# why: an empty segment gets a limit of the dtype, and NumPy has no bfloat16
# domain: sorted or data.dtype != 'bfloat16'
def segment_min(
    data: np.ndarray, segment_ids: np.ndarray, num_segments: int | None = None, sorted: bool = False
) -> np.ndarray:
    """An empty segment is as in TensorFlow's docs, since those of Keras are silent."""
    return _segments(np.min, 0 if sorted else _limits(data.dtype).max, data, segment_ids, num_segments)


def _complex(real: np.ndarray, imaginary: np.ndarray) -> np.ndarray:
    result = real.astype(np.complex128)
    result.imag = imaginary
    return result


def _parts(x: np.ndarray) -> Any:
    return x.real, x.imag


# api: tf.keras.ops.view_as_complex
# example: x=float32([[1, -2], [0.5, 3], [-4, 2]])
# domain: is_floating(x) and x.shape[-1] == 2
def view_as_complex(x: np.ndarray) -> np.ndarray:
    return _complex(x[..., 0], x[..., 1])


# api: tf.keras.ops.view_as_real
# example: x=complex64([1+2j, -0.5j])
def view_as_real(x: np.ndarray) -> np.ndarray:
    return np.stack(_parts(x), -1)


# api: tf.keras.ops.fft
# example: x=(float32([[1.5, -2, 0.25], [3, -0.5, 4]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]))
# why: a transform needs at least one point
# domain: x[0].num_element > 0
def fft(x: Any) -> Any:
    return _parts(np.fft.fft(_complex(*x)))


# api: tf.keras.ops.fft2
# example: x=(float32([[1.5, -2, 0.25], [3, -0.5, 4]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]))
# why: a transform needs at least one point
# domain: x[0].num_element > 0
def fft2(x: Any) -> Any:
    return _parts(np.fft.fft2(_complex(*x)))


# api: tf.keras.ops.ifft2
# example: x=(float32([[1.5, -2, 0.25], [3, -0.5, 4]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]))
# why: a transform needs at least one point
# domain: x[0].num_element > 0
def ifft2(x: Any) -> Any:
    return _parts(np.fft.ifft2(_complex(*x)))


# api: tf.keras.ops.rfft
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), fft_length=4
# why: a transform needs at least one point; its length is bounded for memory
# domain: x.num_element > 0 and (fft_length is None or (fft_length.ndims == 0 and 0 < fft_length <= 4096))
def rfft(x: np.ndarray, fft_length: int | None = None) -> Any:
    return _parts(np.fft.rfft(_double(x), fft_length))


# api: tf.keras.ops.irfft
# example: x=(float32([[1.5, -2, 0.25], [3, -0.5, 4]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])),
#   fft_length=5
# example: x=(float32([[1.5, -2, 0.25], [3, -0.5, 4]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]))
# why: a transform needs at least one point
# domain: x[0].num_element > 0
# domain: (fft_length is None and x[0].shape[-1] > 1) or (fft_length.ndims == 0 and 0 < fft_length <= 4096)
def irfft(x: Any, fft_length: int | None = None) -> np.ndarray:
    return np.fft.irfft(_complex(*x), fft_length)


# api: tf.keras.ops.extract_sequences
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[2, 5]), sequence_length=3, sequence_stride=2
# why: a sequence has a length, which is bounded for memory, and each starts after the one before
# domain: x.ndims >= 1 and 0 < sequence_length <= 4096 and sequence_stride > 0
def extract_sequences(x: np.ndarray, sequence_length: int, sequence_stride: int) -> np.ndarray:
    return _windows(x, [sequence_length], [sequence_stride], [1])


def _taper(window: Any, length: int, fft_length: int) -> np.ndarray:
    """In the middle of a frame of `fft_length`. A named window is periodic."""
    if window is None:
        return np.ones(fft_length)
    if isinstance(window, str):
        level = {"hann": 0.5, "hamming": 0.54}[window]
        window = level - (1 - level) * np.cos(2 * np.pi * np.arange(length) / length)
    before = (fft_length - length) // 2
    return np.pad(np.asarray(window, np.float64), (before, fft_length - length - before))


# api: tf.keras.ops.stft
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[8]), sequence_length=4, sequence_stride=2,
#   fft_length=4
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 6]), sequence_length=2,
#   sequence_stride=1, fft_length=4, window='hamming', center=False
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[8]), sequence_length=3, sequence_stride=2,
#   fft_length=4, window=float32([2, -0.75, 3])
# domain: x.ndims >= 1 and x.num_element > 0
# why: a sequence has a length, which is bounded for memory
# domain: 0 < sequence_length <= fft_length <= 4096
# why: the docs do not say whether a named window of odd length is periodic
# domain: sequence_length % 2 == 0 or window is None or window.ndims == 1
def stft(
    x: np.ndarray,
    sequence_length: int,
    sequence_stride: int,
    fft_length: int,
    window: Any = "hann",
    center: bool = True,
) -> Any:
    margin = fft_length // 2 if center else 0
    signal = np.pad(_double(x), [(0, 0)] * (x.ndim - 1) + [(margin, margin)], "reflect")
    frames = _windows(signal, [fft_length], [sequence_stride], [1])
    return _parts(np.fft.rfft(frames * _taper(window, sequence_length, fft_length)))


# api: tf.keras.ops.scatter_update
# example: inputs=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), indices=int32([[0, 1], [1, 2]]), updates=float32([5, -7])
# example: inputs=float32([[1, -2], [0.5, 3], [-4, 2]]), indices=int64([[2], [2]]), updates=float32([[5, -7], [1, 2]]),
#   reduction='add'
# example: inputs=int32([2, 3, -4]), indices=int32([[1], [0]]), updates=int32([5, -7]), reduction='max'
# example: inputs=float32([2, -0.75, 3]), indices=int32([[1], [1]]), updates=float32([5, -7]), reduction='mul'
# domain: inputs.dtype == updates.dtype and indices.ndims == 2 and updates.shape[0] == indices.shape[0]
# domain: updates.shape[1:] == inputs.shape[indices.shape[1]:]
# why: an index out of bounds has no result
# domain: all(indices >= 0)
def scatter_update(
    inputs: np.ndarray, indices: np.ndarray, updates: np.ndarray, reduction: str | None = None
) -> np.ndarray:
    if reduction is None:
        return _scattered(lambda _, new: new, inputs, indices, updates)
    combine = {"add": np.add, "max": np.maximum, "min": np.minimum, "mul": np.multiply}[reduction.lower()]
    return _scattered(combine, inputs, indices, updates)


# api: tf.keras.ops.slice
# example: inputs=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), start_indices=[0, 1], shape=[2, 2]
# example: inputs=int32([[7, -8, 3], [-4, 5, 6]]), start_indices=int32([1, 0]), shape=[1, -1]
def sliced(inputs: np.ndarray, start_indices: Any, shape: Any) -> np.ndarray:
    return inputs[
        tuple(slice(start, None if size == -1 else start + size) for start, size in zip(start_indices, shape))
    ]


# api: tf.keras.ops.slice_update
# example: inputs=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), start_indices=[1, 0], updates=float32([[5, -7]])
# example: inputs=int32([2, 3, -4]), start_indices=int32([1]), updates=int32([5, -7])
# domain: inputs.dtype == updates.dtype and inputs.ndims == updates.ndims and len(start_indices) == inputs.ndims
# why: the docs require the update to fit
# domain: all(start_indices >= 0) and all(start_indices + updates.shape <= inputs.shape)
def slice_update(inputs: np.ndarray, start_indices: Any, updates: np.ndarray) -> np.ndarray:
    result = inputs.copy()
    result[tuple(slice(start, start + size) for start, size in zip(start_indices, updates.shape))] = updates
    return result


# api: tf.keras.ops.unstack
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), num=3, axis=1
# why: the docs require the length of the axis
# domain: num is None or num == x.shape[axis]
def unstack(x: np.ndarray, num: int | None = None, axis: int = 0) -> Any:
    return list(np.moveaxis(x, axis, 0))


# api: tf.keras.ops.rearrange
# example: tensor=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), pattern='a b -> b a'
# example: tensor=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), pattern='a b c -> c (b a)'
# example: tensor=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), pattern='a b c -> (a c) b'
# why: the pattern must name every axis, and a constraint cannot read one
# domain: (tensor.ndims == 2 and pattern == 'a b -> b a') or (tensor.ndims == 3 and pattern in ['a b c -> c (b a)',
#   'a b c -> (a c) b'])
def rearrange(tensor: np.ndarray, pattern: str) -> np.ndarray:
    source, target = pattern.split("->")
    names = source.split()
    groups = [[names.index(name) for name in group.strip("()").split()] for group in re.findall(r"\(.*?\)|\w+", target)]
    shape = [math.prod(tensor.shape[axis] for axis in group) for group in groups]
    return tensor.transpose([axis for group in groups for axis in group]).reshape(shape)


# api: tf.keras.ops.cast, tf.keras.ops.convert_to_tensor
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dtype=int32
# example: x=int32([[7, -8, 3], [-4, 5, 6]]), dtype=float32
# example: x=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), dtype=float64
# why: the docs do not say whether an imaginary part counts for a bool
# domain: not is_complex(x) or dtype is None or dtype != 'bool'
# why: a float outside the range of an integer dtype has no value in it
# domain: dtype is None or not is_integer(dtype) or is_integer(x) or x.dtype == 'bool' or (is_floating(x)
#   and (all(0 <= x < 128) or (not is_unsigned(dtype) and all(abs(x) < 128))))
def cast(x: np.ndarray, dtype: np.dtype | None = None) -> np.ndarray:
    return _as(x, dtype)


# api: tf.keras.ops.convert_to_numpy, tf.keras.ops.stop_gradient(variable)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=int32([[7, -8, 3], [-4, 5, 6]])
def unchanged(x: np.ndarray) -> np.ndarray:
    return x


# api: tf.keras.ops.dtype
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# why: NumPy gets bfloat16 as float32
# domain: x.dtype != 'bfloat16'
def dtype_of(x: np.ndarray) -> str:
    return x.dtype.name


# api: tf.keras.ops.is_tensor
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=2.5
def is_tensor(x: Any) -> bool:
    return isinstance(x, np.ndarray)


# api: tf.keras.ops.saturate_cast
# example: x=float32([300.5, -200, 3.5]), dtype=int8
# example: x=int32([[7, -8, 3], [-4, 5, 6]]), dtype=uint8
# example: x=float32([1e6, -2.5]), dtype=float16
# why: complex numbers and bools have no range to clamp to, and NumPy has no bfloat16
# domain: not is_complex(x) and (is_integer(dtype) or is_floating(dtype)) and dtype != 'bfloat16'
# why: the docs do not say what becomes of NaN and the infinities
# domain: finite(x)
def saturate_cast(x: np.ndarray, dtype: np.dtype) -> np.ndarray:
    return np.clip(x.astype(np.longdouble), _limits(dtype).min, _limits(dtype).max).astype(dtype)
