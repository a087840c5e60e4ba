"""Shapes, joins and selections with NumPy's names, built from NumPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _axes


# api: tf.keras.ops.ndim, tf.keras.ops.numpy.ndim, tf.experimental.numpy.ndim(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
def ndim(x: np.ndarray) -> int:
    return x.ndim


# api: tf.keras.ops.size, tf.keras.ops.numpy.size, tf.experimental.numpy.size
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
def size(x: np.ndarray) -> int:
    return x.size


# api: tf.keras.ops.shape(x)
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]])
def shape_of(a: np.ndarray) -> Any:
    return a.shape


# api: tf.experimental.numpy.isscalar
# example: num=float32([2, -0.75, 3])
# why: the docs do not say whether a 0-d tensor is a scalar or an array
# domain: num.ndims > 0
def isscalar(num: Any) -> bool:
    return np.ndim(num) == 0


# api: tf.keras.ops.reshape, tf.keras.ops.numpy.reshape, tf.experimental.numpy.reshape(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), newshape=[3, -1]
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), newshape=6
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), newshape=[3, 2], order='F'
def reshape(x: np.ndarray, newshape: int | list[int], order: Any = "C") -> np.ndarray:
    return x.reshape(newshape, order=order)


# api: tf.experimental.numpy.flatten
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: a=int32([[7, -8, 3], [-4, 0, 6]]), order='F'
def flatten(a: np.ndarray, order: str = "C") -> np.ndarray:
    return a.flatten("F" if order == "F" else "C")


# api: tf.keras.ops.expand_dims, tf.keras.ops.numpy.expand_dims, tf.experimental.numpy.expand_dims(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=[0, -1]
# why: no axis is named twice
# domain: axis.ndims == 0 or (unique(axis) and (all(axis >= 0) or all(axis < 0) or (len(axis) == 2 and axis[0] %
#   (x.ndims + 2) != axis[1] % (x.ndims + 2))))
def expand_dims(x: np.ndarray, axis: int | list[int]) -> np.ndarray:
    return np.expand_dims(x, axis)


# api: tf.keras.ops.squeeze, tf.keras.ops.numpy.squeeze, tf.experimental.numpy.squeeze(a)
# example: x=float32([[[1.5], [-2]]])
# example: x=int32([[1, -2, 3]]), axis=0
# example: x=float32([[[1.5], [-2]]]), axis=[0, -1]
def squeeze(x: np.ndarray, axis: int | list[int] | None = None) -> np.ndarray:
    axes = _axes(axis)
    return np.squeeze(x, None if axes is None else tuple({range(x.ndim)[each] for each in axes}))


# api: tf.keras.ops.transpose, tf.keras.ops.numpy.transpose, tf.experimental.numpy.transpose(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[[1, -2, 3], [4, 5, -6]]]), axes=[2, 0, 1]
def transpose(x: np.ndarray, axes: list[int] | None = None) -> np.ndarray:
    return np.transpose(x, axes)


# api: tf.keras.ops.swapaxes, tf.keras.ops.numpy.swapaxes, tf.experimental.numpy.swapaxes(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis1=0, axis2=-1
def swapaxes(x: np.ndarray, axis1: int, axis2: int) -> np.ndarray:
    return np.swapaxes(x, axis1, axis2)


# api: tf.keras.ops.moveaxis, tf.keras.ops.numpy.moveaxis, tf.experimental.numpy.moveaxis(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), source=0, destination=-1
# example: x=int32([[[1, -2, 3], [4, 5, -6]]]), source=[0, 1], destination=[2, 0]
# why: no axis is named twice
# domain: destination.ndims == 0 or (unique(destination) and (all(destination >= 0) or all(destination < 0) or
#   (len(destination) == 2 and destination[0] % x.ndims != destination[1] % x.ndims)))
def moveaxis(x: np.ndarray, source: int | list[int], destination: int | list[int]) -> np.ndarray:
    return np.moveaxis(x, source, destination)


# api: tf.keras.ops.rot90, tf.keras.ops.numpy.rot90, tf.experimental.numpy.rot90(m)
# example: array=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: array=int32([[[1, -2, 3], [4, 5, -6]]]), k=-1, axes=[2, 1]
# domain: axes is None or (len(axes) == 2 and all(-array.ndims <= axes < array.ndims) and axes[0] % array.ndims !=
#   axes[1] % array.ndims)
def rot90(array: np.ndarray, k: int = 1, axes: Any = (0, 1)) -> np.ndarray:
    return np.rot90(array, k, axes)


# api: tf.keras.ops.broadcast_to, tf.keras.ops.numpy.broadcast_to, tf.experimental.numpy.broadcast_to(array)
# example: x=float32([2, -0.75, 3]), shape=[2, 3]
def broadcast_to(x: np.ndarray, shape: list[int]) -> np.ndarray:
    return np.broadcast_to(x, shape)


# api: tf.keras.ops.flip, tf.keras.ops.numpy.flip, tf.experimental.numpy.flip(m)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), axis=1
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=[0, -1]
# domain: axis is None or all(-x.ndims <= axis < x.ndims)
def flip(x: np.ndarray, axis: int | list[int] | None = None) -> np.ndarray:
    return np.flip(x, _axes(axis))


# api: tf.keras.ops.roll, tf.keras.ops.numpy.roll, tf.experimental.numpy.roll(a)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), shift=2
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), shift=-1, axis=1
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), shift=[1, 2], axis=[0, -1]
def roll(x: np.ndarray, shift: int | list[int], axis: int | list[int] | None = None) -> np.ndarray:
    return np.roll(x, shift, axis)


# api: tf.keras.ops.pad, tf.keras.ops.numpy.pad, tf.experimental.numpy.pad(array)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), pad_width=[[1, 0], [2, 1]], mode='constant'
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), pad_width=[[1, 1], [0, 2]], mode='reflect'
# example: x=float32([2, -0.75, 3]), pad_width=[[2, 1]], mode='symmetric'
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), pad_width=[[1, 2]], mode='constant', constant_values=3
# domain: x.ndims >= 1
def pad(x: np.ndarray, pad_width: Any, mode: Any = "constant", constant_values: Any = None) -> np.ndarray:
    if constant_values is None:
        return np.pad(x, pad_width, mode.lower())
    return np.pad(x, pad_width, constant_values=constant_values)


# api: tf.keras.ops.append, tf.keras.ops.numpy.append, tf.experimental.numpy.append(arr, values)
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([[7, -8, 3], [-4, 0, 6]]), axis=1
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def append(x1: np.ndarray, x2: np.ndarray, axis: int | None = None) -> np.ndarray:
    return np.append(x1, x2, axis)


# api: tf.keras.ops.concatenate, tf.keras.ops.numpy.concatenate, tf.experimental.numpy.concatenate(arys)
# example: xs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 5, -1], [2, -3, 0.75]])]
# example: xs=[int32([[7, -8, 3], [-4, 0, 6]]), int32([[1], [2]])], axis=-1
# why: Keras and NumPy promote different dtypes differently
# domain: len(xs) <= 3 and xs[0].dtype == xs[len(xs) // 2].dtype == xs[-1].dtype
def concatenate(xs: list[np.ndarray], axis: int | None = 0) -> np.ndarray:
    return np.concatenate(xs, axis)


# api: tf.keras.ops.stack(x), tf.keras.ops.numpy.stack(x), tf.experimental.numpy.stack(arrays)
# example: xs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 5, -1], [2, -3, 0.75]])]
# example: xs=[int32([2, 3, -4]), int32([1, 0, 5])], axis=-1
# why: Keras and NumPy promote different dtypes differently
# domain: len(xs) <= 3 and xs[0].dtype == xs[len(xs) // 2].dtype == xs[-1].dtype
def stack(xs: list[np.ndarray], axis: int = 0) -> np.ndarray:
    return np.stack(xs, axis)


# api: tf.keras.ops.hstack, tf.keras.ops.numpy.hstack, tf.experimental.numpy.hstack(tup)
# example: xs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 5, -1], [2, -3, 0.75]])]
# example: xs=[int32([2, 3, -4]), int32([1, 0, 5])]
# why: Keras and NumPy promote different dtypes differently
# domain: len(xs) <= 3 and xs[0].dtype == xs[len(xs) // 2].dtype == xs[-1].dtype
def hstack(xs: list[np.ndarray]) -> np.ndarray:
    return np.hstack(xs)


# api: tf.experimental.numpy.vstack(tup)
# api: tf.keras.ops.vstack, tf.keras.ops.numpy.vstack
# example: xs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 5, -1], [2, -3, 0.75]])]
# example: xs=[int32([2, 3, -4]), int32([1, 0, 5])]
# why: Keras and NumPy promote different dtypes differently
# domain: len(xs) <= 3 and xs[0].dtype == xs[len(xs) // 2].dtype == xs[-1].dtype
def vstack(xs: list[np.ndarray]) -> np.ndarray:
    return np.vstack(xs)


# api: tf.keras.ops.dstack, tf.keras.ops.numpy.dstack, tf.experimental.numpy.dstack(tup)
# example: xs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 5, -1], [2, -3, 0.75]])]
# example: xs=[int32([2, 3, -4]), int32([1, 0, 5])]
# why: Keras and NumPy promote different dtypes differently
# domain: len(xs) <= 3 and xs[0].dtype == xs[len(xs) // 2].dtype == xs[-1].dtype
def dstack(xs: list[np.ndarray]) -> np.ndarray:
    return np.dstack(xs)


# api: tf.keras.ops.column_stack, tf.keras.ops.numpy.column_stack
# example: xs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 5, -1], [2, -3, 0.75]])]
# example: xs=[int32([2, 3, -4]), int32([1, 0, 5])]
# why: Keras and NumPy promote different dtypes differently
# domain: len(xs) <= 3 and xs[0].dtype == xs[len(xs) // 2].dtype == xs[-1].dtype
def column_stack(xs: list[np.ndarray]) -> np.ndarray:
    return np.column_stack(xs)


# api: tf.keras.ops.split, tf.keras.ops.numpy.split, tf.experimental.numpy.split(ary)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices_or_sections=2
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), indices_or_sections=[1, 2], axis=1
def split(x: np.ndarray, indices_or_sections: int | list[int], axis: int = 0) -> Any:
    return np.split(x, indices_or_sections, axis)


# api: tf.keras.ops.vsplit, tf.keras.ops.numpy.vsplit, tf.experimental.numpy.vsplit(ary)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices_or_sections=2
# example: x=int32([[1, -2], [3, 4], [0, 5]]), indices_or_sections=[1, 2]
# domain: x.ndims >= 2
def vsplit(x: np.ndarray, indices_or_sections: int | list[int]) -> Any:
    return np.vsplit(x, indices_or_sections)


# api: tf.keras.ops.meshgrid(x), tf.keras.ops.numpy.meshgrid(x), tf.experimental.numpy.meshgrid(xi)
# example: xs=[float32([2, -0.75, 3]), float32([1.5, -2])]
# example: xs=[int32([2, 3, -4]), int32([1, 5]), int32([0, 2])], indexing='ij'
def meshgrid(xs: list[np.ndarray], indexing: Any = "xy") -> Any:
    return np.meshgrid(*xs, indexing=indexing)


# api: tf.keras.ops.take, tf.keras.ops.numpy.take
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int32([4, -1, 0])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), indices=int32([[2, 0], [1, 1]]), axis=1
# domain: is_integer(indices)
def take(x: np.ndarray, indices: np.ndarray, axis: int | None = None) -> np.ndarray:
    return np.take(x, indices.astype(np.int64), axis)


# api: tf.experimental.numpy.take
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int32([4, -1, 9])
# example: a=int32([[7, -8, 3], [-4, 0, 6]]), indices=int32([[2, -4], [1, 5]]), axis=1, mode='wrap'
# domain: is_integer(indices) and a.num_element > 0
def take_within(a: np.ndarray, indices: np.ndarray, axis: int | None = None, mode: str = "clip") -> np.ndarray:
    count, places = a.size if axis is None else a.shape[axis], indices.astype(np.int64)
    return np.take(a, places % count if mode == "wrap" else np.clip(places, 0, count - 1), axis)


# api: tf.keras.ops.take_along_axis, tf.keras.ops.numpy.take_along_axis, tf.experimental.numpy.take_along_axis(arr)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int32([[2, 0], [1, -1]]), axis=1
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), indices=int64([[1, 0, 1]]), axis=0
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int32([4, 0]), axis=None
# domain: is_integer(indices) and (axis is None or indices.ndims == x.ndims)
def take_along_axis(x: np.ndarray, indices: np.ndarray, axis: int | None = None) -> np.ndarray:
    return np.take_along_axis(x, indices.astype(np.int64), axis)


# api: tf.keras.ops.get_item, tf.keras.ops.numpy.get_item
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), key=1
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), key=(Ellipsis, slice(1, None, 2))
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), key=(-1, None, slice(None, None, -1))
def get_item(x: np.ndarray, key: Any) -> np.ndarray:
    return x[tuple(key) if isinstance(key, list) else key]


# api: tf.experimental.numpy.compress
# example: condition=bool([True, False, True]), a=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: condition=bool([False, True]), a=int32([[7, -8, 3], [-4, 0, 6]]), axis=1
# why: NumPy's docs let the condition be shorter than the axis, but not longer
# domain: condition.num_element <= a.num_element and (axis is None or condition.num_element <= a.shape[axis])
def compress(condition: np.ndarray, a: np.ndarray, axis: int | None = None) -> np.ndarray:
    return np.compress(condition != 0, a, axis)


# api: tf.keras.ops.where, tf.keras.ops.numpy.where, tf.experimental.numpy.where(x1=x, x2=y)
# example: condition=bool([[True, False, True], [False, False, True]]), x1=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   x2=float32([2, -0.75, 3])
# example: condition=bool([[True, False, True], [False, False, True]]), x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2,
#   3, -4])
# example: condition=bool([[True, False, True], [False, False, True]])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: (x1 is None and condition.ndims >= 1) or x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: the docs speak of a condition that is True or False
# domain: condition.dtype == 'bool'
def where(condition: np.ndarray, x1: np.ndarray | None = None, x2: np.ndarray | None = None) -> Any:
    return np.nonzero(condition) if x1 is None or x2 is None else np.where(condition, x1, x2)


# api: tf.keras.ops.select, tf.keras.ops.numpy.select, tf.experimental.numpy.select
# example: condlist=[bool([True, False, False]), bool([True, True, False])], choicelist=[float32([2, -0.75, 3]),
#   float32([1.5, -2, 4])]
# example: condlist=[bool([[True, False, True], [False, False, True]])], choicelist=[int32([[7, -8, 3], [-4, 0, 6]])],
#   default=5
# why: the docs require conditions of bools
# domain: len(condlist) <= 3 and condlist[0].dtype == condlist[len(condlist) // 2].dtype == condlist[-1].dtype == 'bool'
def select(condlist: list[np.ndarray], choicelist: list[np.ndarray], default: Any = 0) -> np.ndarray:
    return np.select(condlist, choicelist, np.asarray(default))


# api: tf.keras.ops.unravel_index, tf.keras.ops.numpy.unravel_index
# example: indices=int32([5, 0, 7]), shape=[3, 4]
# why: an index names an element of the shape
# domain: is_integer(indices) and len(shape) >= 1 and all(shape > 0) and all(0 <= indices < prod(shape))
def unravel_index(indices: np.ndarray, shape: list[int]) -> Any:
    return np.unravel_index(indices.astype(np.int64), shape)


# api: tf.experimental.numpy.ix_
# example: args=[int32([0, 2]), int32([1, 0, 3])]
# example: args=[bool([True, False, True]), int64([1, 0])]
def open_mesh(args: list[np.ndarray]) -> Any:
    return np.ix_(*args)


# api: tf.keras.ops.nonzero, tf.keras.ops.numpy.nonzero, tf.experimental.numpy.nonzero(a)
# example: x=float32([[0, 1.5, 0], [-2, 0, 3]])
# domain: x.ndims >= 1
def nonzero_indices(x: np.ndarray) -> list[np.ndarray]:
    return list(np.nonzero(x))


# api: tf.keras.ops.round, tf.keras.ops.numpy.round, tf.experimental.numpy.round(a), tf.experimental.numpy.around(a)
# example: x=float32([0.5, 1.5, -2.25, 3.875])
# example: x=int32([14, -26, 137]), decimals=-1
# why: a power of ten must be held by the dtype
# domain: -2 <= decimals <= 2 and x.dtype != 'bool'
def round_to_decimals(x: np.ndarray, decimals: int = 0) -> np.ndarray:
    return np.round(x, decimals)
