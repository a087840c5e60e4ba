"""Tensors that are filled or counted out, built from NumPy and SciPy."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._shared import _accumulated, _as, _extended


# api: tf.zeros, torch.zeros(size)
# api: tf.keras.ops.zeros, tf.keras.ops.numpy.zeros, tf.experimental.numpy.zeros
# example: shape=[2, 3]
# example: shape=[4], dtype=int32
def zeros(shape: list[int], dtype: np.dtype | None = None) -> np.ndarray:
    return np.zeros(shape, dtype)


# api: tf.ones, torch.ones(size)
# api: tf.keras.ops.ones, tf.keras.ops.numpy.ones, tf.experimental.numpy.ones
# example: shape=[2, 3]
# example: shape=[4], dtype=int32
def ones(shape: list[int], dtype: np.dtype | None = None) -> np.ndarray:
    return np.ones(shape, dtype)


# api: tf.zeros_like, tf.raw_ops.ZerosLike(x), torch.zeros_like, torch.Tensor.zero_(self), torch.nn.init.zeros_(tensor)
# api: tf.keras.ops.zeros_like(x), tf.keras.ops.numpy.zeros_like(x), tf.experimental.numpy.zeros_like(a)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def zeros_like(input: np.ndarray, dtype: np.dtype | None = None) -> np.ndarray:
    return np.zeros_like(input, dtype)


# api: tf.ones_like, tf.raw_ops.OnesLike(x), torch.ones_like, torch.nn.init.ones_(tensor)
# api: tf.keras.ops.ones_like(x), tf.keras.ops.numpy.ones_like(x), tf.experimental.numpy.ones_like(a)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def ones_like(input: np.ndarray, dtype: np.dtype | None = None) -> np.ndarray:
    return np.ones_like(input, dtype)


# api: torch.Tensor.new_zeros
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), size=[2, 2]
def new_zeros(self: np.ndarray, size: list[int], dtype: np.dtype | None = None) -> np.ndarray:
    return np.zeros(size)


# api: torch.Tensor.new_ones
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), size=[2, 2]
def new_ones(self: np.ndarray, size: list[int], dtype: np.dtype | None = None) -> np.ndarray:
    return np.ones(size)


# api: torch.Tensor.new_full
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), size=[2, 2], fill_value=3
def new_full(self: np.ndarray, size: list[int], fill_value: int, dtype: np.dtype | None = None) -> np.ndarray:
    return _as(np.full(size, fill_value), self.dtype if dtype is None else dtype)


# api: torch.full
# example: size=[2, 3], fill_value=1.5
# example: size=[2], fill_value=3, dtype=int16
def full(size: list[int], fill_value: float, dtype: np.dtype | None = None) -> np.ndarray:
    return _as(np.full(size, fill_value), dtype)


# api: torch.full_like, torch.Tensor.fill_(self, value), torch.nn.init.constant_(tensor, val)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), fill_value=1.5
# example: input=int32([[1, -2, 5], [3, 4, -7]]), fill_value=3
def full_like(input: np.ndarray, fill_value: float, dtype: np.dtype | None = None) -> np.ndarray:
    return _as(np.full(input.shape, fill_value), input.dtype if dtype is None else dtype)


# api: tf.fill, tf.raw_ops.Fill
# example: dims=[2, 3], value=float32(1.5)
# domain: value.ndims == 0
def fill(dims: list[int], value: np.ndarray) -> np.ndarray:
    return np.full(dims, value)


# api: torch.eye
# example: n=3
# example: n=2, m=4, dtype=int32
def torch_eye(n: int, m: int | None = None, dtype: np.dtype | None = None) -> np.ndarray:
    return np.eye(n, m)


# api: tf.eye, tf.linalg.eye
# example: num_rows=3
# example: num_rows=2, num_columns=4, batch_shape=[2], dtype=int32
def tf_eye(
    num_rows: int, num_columns: int | None = None, batch_shape: list[int] | None = None, dtype: np.dtype | None = None
) -> np.ndarray:
    one = np.eye(num_rows, num_columns)
    return np.broadcast_to(one, (*(() if batch_shape is None else batch_shape), *one.shape))


# api: torch.nn.init.eye_
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
def eye_like(tensor: np.ndarray) -> np.ndarray:
    return np.eye(*tensor.shape)


# api: torch.nn.init.dirac_
# example: tensor=float32(0.5, shape=[2, 3, 3])
# example: tensor=float32(0.5, shape=[4, 2, 3, 3]), groups=2
# why: the channels are shared among at least one group
# domain: groups >= 1
def dirac(tensor: np.ndarray, groups: int = 1) -> np.ndarray:
    result, each = np.zeros(tensor.shape), tensor.shape[0] // groups
    for group, channel in np.ndindex(groups, min(each, tensor.shape[1])):
        result[(group * each + channel, channel, *(size // 2 for size in tensor.shape[2:]))] = 1
    return result


# api: torch.nn.init.calculate_gain
# example: nonlinearity='leaky_relu', param=0.25
# example: nonlinearity='tanh'
# example: nonlinearity='relu'
# example: nonlinearity='selu'
# example: nonlinearity='conv2d'
def calculate_gain(nonlinearity: str, param: float | None = None) -> Any:
    if nonlinearity == "leaky_relu":
        return math.sqrt(2 / (1 + (0.01 if param is None else param) ** 2))
    return {"tanh": 5 / 3, "relu": math.sqrt(2), "selu": 0.75}.get(nonlinearity, 1)


def _counted(start: Any, end: Any, step: Any) -> np.ndarray:
    if isinstance(start + end + step, int):
        return np.array(range(start, end, step), np.int64)
    return start + step * np.arange(max(math.ceil((end - start) / step), 0))


def _whole(values: np.ndarray, dtype: np.dtype | None) -> np.ndarray:
    """Truncated for an integer dtype. Floats keep their precision."""
    return values.astype(dtype) if dtype is not None and dtype.kind in "iu" else values


# api: torch.arange
# example: end=5
# example: start=-1, end=7, step=2
# example: start=0.5, end=3.0, step=0.75, dtype=float64
# example: start=0.5, end=6.0, step=1.25, dtype=int32
# example: start=-1.5, end=4.25, step=1.5, dtype=int64
def arange(end: float, start: float = 0, step: float = 1, dtype: np.dtype | None = None) -> np.ndarray:
    return _whole(_counted(start, end, step), dtype)


# api: torch.range
# example: start=-1, end=7, step=2
# example: start=0.5, end=3.0, step=0.75, dtype=float64
def closed_range(start: float, end: float, step: float = 1, dtype: np.dtype | None = None) -> np.ndarray:
    return _whole(start + step * np.arange(math.floor((end - start) / step) + 1), dtype)


# api: tf.range, tf.raw_ops.Range
# example: start=int32(-1), limit=int32(7), delta=int32(2)
# example: start=float32(0.5), limit=float32(3), delta=float32(0.75)
# domain: start.ndims + limit.ndims + delta.ndims == 0
# why: the docs do not say whether the ends or the elements are converted to another dtype
# domain: dtype is None or (dtype == start.dtype and dtype == limit.dtype and dtype == delta.dtype)
def tf_range(start: np.ndarray, limit: np.ndarray, delta: np.ndarray, dtype: np.dtype | None = None) -> np.ndarray:
    given = [np.asarray(each) for each in (start, limit, delta)]
    widest = max((each.dtype for each in given), key=lambda each: (each.kind == "f", each.itemsize))
    return _counted(*(each.astype(widest).item() for each in given))


# api: torch.linspace
# example: start=-1.5, end=3.0, steps=5
# why: the docs do not say how an integer dtype rounds the ends and the step
# domain: dtype is None or is_floating(dtype) or is_complex(dtype)
# why: there is no even spacing between ends that are not finite
# domain: finite(start) and finite(end)
def linspace(start: float, end: float, steps: int, dtype: np.dtype | None = None) -> np.ndarray:
    return np.linspace(start, end, steps)


# api: torch.logspace
# example: start=-1.5, end=2.0, steps=5
# example: start=0.0, end=3.0, steps=4, base=2.0
# why: the docs do not say how an integer dtype rounds the ends and the step
# domain: dtype is None or is_floating(dtype) or is_complex(dtype)
# why: there is no even spacing between ends that are not finite
# domain: finite(start) and finite(end)
# why: a power of a negative base is real or not by the last digit of its exponent
# domain: base >= 0
def logspace(start: float, end: float, steps: int, base: float = 10.0, dtype: np.dtype | None = None) -> np.ndarray:
    return np.float64(base) ** np.linspace(start, end, steps)


# api: tf.linspace, tf.raw_ops.LinSpace
# example: start=float32(-1.5), stop=float32(3), num=5
# example: start=float32([1.5, -2]), stop=float32([4, 0.5]), num=3, axis=-1
# why: the docs require floats and a positive num
# domain: start.dtype == stop.dtype and is_floating(start) and num > 0
# why: there is no even spacing between ends that are not finite
# domain: finite(start) and finite(stop)
def tf_linspace(start: np.ndarray, stop: np.ndarray, num: int, axis: int = 0) -> np.ndarray:
    return np.linspace(_extended(start), _extended(stop), num, axis=axis)


# api: torch.tril_indices
# example: row=3, col=4, offset=1
# why: this builds the whole matrix, which bounds the memory
# domain: max(row, col) < 1000000000
def tril_indices(row: int, col: int, offset: int = 0, dtype: np.dtype | None = None) -> np.ndarray:
    return np.array(np.nonzero(np.arange(col) - np.arange(row)[:, None] <= offset))


# api: torch.triu_indices
# example: row=3, col=4, offset=1
# why: this builds the whole matrix, which bounds the memory
# domain: max(row, col) < 1000000000
def triu_indices(row: int, col: int, offset: int = 0, dtype: np.dtype | None = None) -> np.ndarray:
    return np.array(np.nonzero(np.arange(col) - np.arange(row)[:, None] >= offset))


# api: torch.vander
# example: x=float32([2, -0.75, 3])
# example: x=int32([2, 3, -4]), N=4
def vander(x: np.ndarray, N: int | None = None, increasing: bool = False) -> np.ndarray:
    return np.vander(_accumulated(x), N, increasing)


# api: tf.sequence_mask
# example: lengths=int32([1, 3, 2])
# example: lengths=int32([[1, 3], [2, 0]]), maxlen=4, dtype=float32
# why: the docs require integers
# domain: is_integer(lengths)
# why: bounds the size of the result
# domain: maxlen is not None or all(lengths < 4096)
def sequence_mask(lengths: np.ndarray, maxlen: int | None = None, dtype: np.dtype | None = None) -> np.ndarray:
    return np.arange(int(lengths.max(initial=0)) if maxlen is None else maxlen) < lengths[..., None]


# api: tf.one_hot, tf.raw_ops.OneHot
# example: indices=int32([0, 2, -1]), depth=3
# example: indices=int64([[1, 0], [2, 5]]), depth=3, on_value=float32(4), off_value=float32(-1), axis=0
# domain: is_integer(indices)
def tf_one_hot(
    indices: np.ndarray,
    depth: int,
    on_value: np.ndarray | None = None,
    off_value: np.ndarray | None = None,
    axis: int | None = None,
    dtype: np.dtype | None = None,
) -> np.ndarray:
    hot = np.moveaxis(indices[..., None] == np.arange(depth), -1, -1 if axis is None else axis)
    return np.where(hot, 1 if on_value is None else on_value, 0 if off_value is None else off_value)


# api: torch.nn.functional.one_hot
# example: tensor=int64([0, 2, 1])
# example: tensor=int64([[1, 0], [2, 3]]), num_classes=5
# why: a class is not negative, and the largest bounds the size of the result
# domain: all(tensor >= 0) and (num_classes != -1 or all(tensor < 4096))
def torch_one_hot(tensor: np.ndarray, num_classes: int = -1) -> np.ndarray:
    return tensor[..., None] == np.arange(tensor.max() + 1 if num_classes == -1 else num_classes)


# api: tf.keras.utils.to_categorical
# example: x=int32([0, 2, 1]), num_classes=4
# why: the docs require integers from 0 to num_classes - 1
# domain: is_integer(x) and all(0 <= x < num_classes)
# why: bounds the size of the result
# domain: 1 <= num_classes <= 4096
# why: the docs do not say whether a last axis of one label is kept
# domain: x.ndims <= 1 or x.shape[-1] != 1
def to_categorical(x: np.ndarray, num_classes: int) -> np.ndarray:
    return x[..., None] == np.arange(num_classes)


# api: tf.math.sobol_sample, tf.raw_ops.SobolSample
# example: dim=2, num_results=5, skip=0
# example: dim=1, num_results=3, skip=4, dtype=float64
# why: further dimensions need a table of direction numbers
# domain: 1 <= dim <= 2
# why: the points have 30 bits, and their number bounds the time
# domain: 0 <= skip < 1000000000 and num_results < 100000
def sobol_sample(dim: int, num_results: int, skip: int = 0, dtype: np.dtype | None = None) -> np.ndarray:
    # Only the first two dimensions have direction numbers that need no table.
    index = np.arange(skip + 1, skip + 1 + num_results)
    gray, points, direction = index ^ (index >> 1), np.zeros((num_results, 2), np.int64), 1
    for bit in range(30):
        points ^= ((gray >> bit) & 1)[:, None] * np.array([1, direction]) << (29 - bit)
        direction ^= direction << 1
    return points[:, :dim] / 2**30
