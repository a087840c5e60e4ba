"""Reshaping, moving axes, broadcasting and slicing, built from NumPy and SciPy."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._shared import _adjoint, _axes, _listed


# api: torch.reshape, torch.Tensor.reshape(self), torch.Tensor.view(self), tf.reshape(tensor),
#   tf.raw_ops.Reshape(tensor)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), shape=[3, 2]
# example: input=int32([[1, -2, 5], [3, 4, -7]]), shape=[-1]
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), shape=[2, -1, 1]
def reshape(input: np.ndarray, shape: list[int]) -> np.ndarray:
    return input.reshape(shape)


# api: torch.Tensor.reshape_as, torch.Tensor.view_as
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([[1, -2], [0.5, 3], [-4, 2]])
def reshape_as(self: np.ndarray, other: np.ndarray) -> np.ndarray:
    return self.reshape(other.shape)


# api: torch.flatten, torch.Tensor.flatten(self)
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), start_dim=1, end_dim=2
def flatten(input: np.ndarray, start_dim: int = 0, end_dim: int = -1) -> np.ndarray:
    shape = input.shape or (1,)
    first, last = start_dim % len(shape), end_dim % len(shape) + 1
    return input.reshape(*shape[:first], math.prod(shape[first:last]), *shape[last:])


# api: torch.unflatten, torch.Tensor.unflatten(self)
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 4]), dim=1, sizes=[2, -1]
def unflatten(input: np.ndarray, dim: int, sizes: list[int]) -> np.ndarray:
    sizes = [input.shape[dim] // -math.prod(sizes) if size == -1 else size for size in sizes]
    return input.reshape(*input.shape[:dim], *sizes, *input.shape[dim:][1:])


# api: torch.ravel, torch.Tensor.ravel(self)
# api: tf.keras.ops.ravel(x), tf.keras.ops.numpy.ravel(x), tf.experimental.numpy.ravel(a)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def ravel(input: np.ndarray) -> np.ndarray:
    return input.reshape(-1)


# api: torch.squeeze, torch.Tensor.squeeze(self), torch.Tensor.squeeze_(self)
# example: input=float32([1.5, -2, 3], shape=[1, 3, 1])
# example: input=float32([1.5, -2, 3], shape=[1, 3, 1]), dim=0
# example: input=float32([1.5, -2, 3], shape=[1, 3, 1]), dim=[0, 2]
def torch_squeeze(input: np.ndarray, dim: int | list[int] | None = None) -> np.ndarray:
    axes = range(input.ndim) if dim is None or input.ndim == 0 else _listed(dim)
    return np.squeeze(input, tuple(axis for axis in axes if input.shape[axis] == 1))


# api: tf.squeeze, tf.raw_ops.Squeeze
# example: input=float32([1.5, -2, 3], shape=[1, 3, 1])
# example: input=float32([1.5, -2, 3], shape=[1, 3, 1]), axis=[0, -1]
def tf_squeeze(input: np.ndarray, axis: list[int] | None = None) -> np.ndarray:
    return np.squeeze(input, tuple({each % input.ndim for each in _axes(axis) or ()}) or None)


# api: torch.unsqueeze, torch.Tensor.unsqueeze(self), torch.Tensor.unsqueeze_(self), tf.expand_dims(input, axis),
#   tf.raw_ops.ExpandDims(input, axis)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1
def unsqueeze(input: np.ndarray, dim: int) -> np.ndarray:
    return np.expand_dims(input, dim)


# api: torch.permute, torch.Tensor.permute(self)
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), dims=[2, 0, 1]
def permute(input: np.ndarray, dims: list[int]) -> np.ndarray:
    return np.transpose(input, dims)


# api: tf.raw_ops.ConjugateTranspose
# example: x=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), perm=[1, 0]
# domain: len(perm) == x.ndims
def conjugate_transpose(x: np.ndarray, perm: list[int]) -> np.ndarray:
    return np.transpose(np.conj(x), perm)


# api: torch.movedim, torch.Tensor.movedim(self), torch.moveaxis, torch.Tensor.moveaxis(self)
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3, 1]), source=0, destination=-1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3, 1]), source=[0, 1], destination=[2, 0]
def movedim(input: np.ndarray, source: int | list[int], destination: int | list[int]) -> Any:
    return np.moveaxis(input, source, destination) if input.ndim else input


# api: torch.t, torch.Tensor.t(self), torch.Tensor.t_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def matrix_t(input: np.ndarray) -> Any:
    return input.T


# api: tf.linalg.matrix_transpose
# example: a=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), conjugate=True
# example: a=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
def matrix_transpose(a: np.ndarray, conjugate: bool = False) -> Any:
    return _adjoint(a) if conjugate else np.swapaxes(a, -1, -2)


# api: torch.fliplr, torch.Tensor.fliplr(self)
# api: tf.keras.ops.fliplr(x), tf.keras.ops.numpy.fliplr(x), tf.experimental.numpy.fliplr(m)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def fliplr(input: np.ndarray) -> np.ndarray:
    return input[:, ::-1]


# api: torch.flipud, torch.Tensor.flipud(self)
# api: tf.keras.ops.flipud(x), tf.keras.ops.numpy.flipud(x), tf.experimental.numpy.flipud(m)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def flipud(input: np.ndarray) -> np.ndarray:
    return input[::-1]


# api: tf.raw_ops.Reverse
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), dims=bool([False, True])
# domain: dims.shape == [tensor.ndims]
def reverse_flagged(tensor: np.ndarray, dims: np.ndarray) -> np.ndarray:
    return np.flip(tensor, tuple(np.flatnonzero(dims)))


# api: torch.rot90, torch.Tensor.rot90(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), k=1, dims=[0, 1]
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), k=-2, dims=[2, 0]
def torch_rot90(input: np.ndarray, k: int = 1, dims: Any = (0, 1)) -> np.ndarray:
    return np.rot90(input, k, dims)


# api: torch.roll, torch.Tensor.roll(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), shifts=1, dims=1
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), shifts=[1, -3], dims=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), shifts=2
def torch_roll(input: np.ndarray, shifts: int | list[int], dims: int | list[int] | None = None) -> Any:
    return np.roll(input, shifts, None if dims == [] else dims) if input.size > 1 else input


# api: torch.broadcast_to, torch.Tensor.broadcast_to(self), tf.broadcast_to, tf.raw_ops.BroadcastTo,
#   torch.Tensor.expand(self, size)
# example: input=float32([2, -0.75, 3]), shape=[2, 3]
# example: input=float32([1.5, -2], shape=[2, 1]), shape=[2, 2, 3]
def broadcast_to(input: np.ndarray, shape: list[int]) -> np.ndarray:
    own = (1,) * (len(shape) - input.ndim) + input.shape
    return np.broadcast_to(input, [kept if wanted == -1 else wanted for wanted, kept in zip(shape, own)])


# api: torch.Tensor.expand_as
# example: self=float32([2, -0.75, 3]), other=float32([[1.5, -2, 3], [4, 0.5, -6]])
def expand_as(self: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.broadcast_to(self, other.shape)


# api: torch.broadcast_tensors
# api: tf.experimental.numpy.broadcast_arrays(args)
# example: tensors=[float32([2, -0.75, 3]), float32([1.5, -2], shape=[2, 1])]
def broadcast_tensors(tensors: list[np.ndarray]) -> Any:
    return np.broadcast_arrays(*tensors)


# api: torch.Tensor.repeat
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), repeats=[2, 1, 2]
def torch_repeat(self: np.ndarray, repeats: list[int]) -> np.ndarray:
    return np.tile(self, repeats)


# api: torch.repeat_interleave, torch.Tensor.repeat_interleave(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), repeats=2
# example: input=int32([[1, -2, 5], [3, 4, -7]]), repeats=int64([2, 0, 1]), dim=1
def repeat_interleave(input: np.ndarray, repeats: np.ndarray | int, dim: int | None = None) -> np.ndarray:
    return np.repeat(input, repeats, dim)


# api: torch.atleast_1d
# api: tf.experimental.numpy.atleast_1d(arys)
# example: tensors=[float32(1.5)]
# example: tensors=[float32([[1.5, -2, 3], [4, 0.5, -6]]), int32(2)]
def atleast_1d(tensors: list[np.ndarray]) -> Any:
    return np.atleast_1d(*tensors)


# api: torch.atleast_2d
# api: tf.experimental.numpy.atleast_2d(arys)
# example: tensors=[float32([2, -0.75, 3])]
# example: tensors=[float32([[1.5, -2, 3], [4, 0.5, -6]]), int32(2)]
def atleast_2d(tensors: list[np.ndarray]) -> Any:
    return np.atleast_2d(*tensors)


# api: torch.atleast_3d
# api: tf.experimental.numpy.atleast_3d(arys)
# example: tensors=[float32([2, -0.75, 3])]
# example: tensors=[float32([[1.5, -2, 3], [4, 0.5, -6]]), int32(2)]
def atleast_3d(tensors: list[np.ndarray]) -> Any:
    return np.atleast_3d(*tensors)


# api: torch.narrow, torch.Tensor.narrow(self), torch.Tensor.narrow_copy(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, start=1, length=2
def narrow(input: np.ndarray, dim: int, start: int, length: int) -> np.ndarray:
    return np.take(input, np.arange(length) + (start + input.shape[dim] if start < 0 else start), dim)


# api: torch.select, torch.Tensor.select(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=-1
def select(input: np.ndarray, dim: int, index: int) -> np.ndarray:
    return np.take(input, index, dim)


# api: torch.Tensor.unfold
# example: self=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[2, 5]), dimension=1, size=2, step=2
def unfold_axis(self: np.ndarray, dimension: int, size: int, step: int) -> np.ndarray:
    x = np.atleast_1d(self)
    places = np.array(range(0, x.shape[dimension] - size + 1, step))[:, None] + np.arange(size)
    windows = np.moveaxis(np.take(x, places, dimension), dimension % x.ndim + 1, -1)
    return windows if self.ndim else windows[0]


# api: tf.slice, tf.raw_ops.Slice(input)
# example: input_=float32([[1.5, -2, 3], [4, 0.5, -6]]), begin=[0, 1], size=[2, -1]
# domain: len(begin) == input_.ndims
def slice_of(input_: np.ndarray, begin: list[int], size: list[int]) -> np.ndarray:
    return input_[tuple(slice(start, None if count == -1 else start + count) for start, count in zip(begin, size))]


def _subscript(begin: list[int], end: list[int], strides: list[int] | None, *masks: int) -> tuple[Any, ...]:
    """The masks are those of begin, end, ellipsis, new axis and shrink, with a bit for each entry."""
    parts: list[Any] = []
    for i, (start, stop, step) in enumerate(zip(begin, end, strides or [1] * len(begin))):
        open_start, open_stop, ellipsis, new, shrink = (mask >> i & 1 for mask in masks)
        ranged = slice(None if open_start else start, None if open_stop else stop, step)
        parts.append(... if ellipsis else None if new else start if shrink else ranged)
    return tuple(parts)


# api: tf.strided_slice, tf.raw_ops.StridedSlice(input)
# example: input_=float32([[1.5, -2, 3], [4, 0.5, -6]]), begin=[0, 2], end=[2, 0], strides=[1, -1]
# example: input_=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), begin=[1, 0], end=[2, 1], strides=[1, 1],
#   end_mask=2, shrink_axis_mask=1
# why: a mask has a bit for each entry, and no sign
# domain: min(begin_mask, end_mask, ellipsis_mask, new_axis_mask, shrink_axis_mask) >= 0
def strided_slice(
    input_: np.ndarray,
    begin: list[int],
    end: list[int],
    strides: list[int] | None = None,
    begin_mask: int = 0,
    end_mask: int = 0,
    ellipsis_mask: int = 0,
    new_axis_mask: int = 0,
    shrink_axis_mask: int = 0,
) -> np.ndarray:
    return input_[_subscript(begin, end, strides, begin_mask, end_mask, ellipsis_mask, new_axis_mask, shrink_axis_mask)]


# api: tf.raw_ops.StridedSliceGrad
# example: shape=[2, 3], begin=[0, 2], end=[2, 0], strides=[1, -1], dy=float32([1.5, -2, 3, 0.25], shape=[2, 2])
# why: a mask has a bit for each entry, and no sign
# domain: min(begin_mask, end_mask, ellipsis_mask, new_axis_mask, shrink_axis_mask) >= 0
def strided_slice_grad(
    shape: list[int],
    begin: list[int],
    end: list[int],
    strides: list[int],
    dy: np.ndarray,
    begin_mask: int = 0,
    end_mask: int = 0,
    ellipsis_mask: int = 0,
    new_axis_mask: int = 0,
    shrink_axis_mask: int = 0,
) -> np.ndarray:
    result = np.zeros(shape, dy.dtype)
    result[_subscript(begin, end, strides, begin_mask, end_mask, ellipsis_mask, new_axis_mask, shrink_axis_mask)] = dy
    return result


# api: tf.raw_ops.TensorStridedSliceUpdate
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), begin=[0, 2], end=[2, 0], strides=[1, -1],
#   value=float32([1.5, -2, 3, 0.25], shape=[2, 2])
# why: a mask has a bit for each entry, and no sign
# domain: min(begin_mask, end_mask, ellipsis_mask, new_axis_mask, shrink_axis_mask) >= 0
def strided_slice_update(
    input: np.ndarray,
    begin: list[int],
    end: list[int],
    strides: list[int],
    value: np.ndarray,
    begin_mask: int = 0,
    end_mask: int = 0,
    ellipsis_mask: int = 0,
    new_axis_mask: int = 0,
    shrink_axis_mask: int = 0,
) -> np.ndarray:
    result = input.copy()
    place = _subscript(begin, end, strides, begin_mask, end_mask, ellipsis_mask, new_axis_mask, shrink_axis_mask)
    if result[place].size:
        result[place] = value
    return result


# api: tf.reverse_sequence, tf.raw_ops.ReverseSequence(seq_axis=seq_dim, batch_axis=batch_dim)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), seq_lengths=int64([3, 2]), seq_axis=1, batch_axis=0
def reverse_sequence(
    input: np.ndarray, seq_lengths: np.ndarray, seq_axis: int, batch_axis: int | None = None
) -> np.ndarray:
    result = input.copy()
    for row, length in zip(np.moveaxis(result, (batch_axis or 0, seq_axis), (0, 1)), seq_lengths):
        row[:length] = row[:length][::-1].copy()
    return result
