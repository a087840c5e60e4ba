"""Subscripts of tensors, and their conversion to Python's numbers, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np


def _torch_item(item: Any) -> Any:
    """In PyTorch a uint8 tensor is a mask, and a 0-d integer tensor is an integer."""
    if not isinstance(item, (np.ndarray, list, tuple, bool)):
        return item
    array = np.asarray(item)
    if array.dtype in (np.bool_, np.uint8):
        return array != 0
    return int(array) if array.ndim == 0 else array.astype(np.int64)


def _whole_axes(item: Any) -> list[Any]:
    """A subscript that keeps all of the axes that `item` stands for."""
    if item is None or item is Ellipsis:
        return [] if item is None else [item]
    return [slice(None)] * (item.ndim if isinstance(item, np.ndarray) and item.dtype == np.bool_ else 1)


# api: torch.Tensor.__getitem__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=1
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=int64(-1)
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=slice(1, None, 2)
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=bool([[True, False, True], [False, True, True]])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=bool([False, True])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=(slice(None, None, None), -1)
# example: self=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), index=(Ellipsis, None, slice(0, 1, None))
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=int64([1, 0, -1])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=int32([[1], [0]])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=[1, 0]
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=(int64([1, 0]), int64([2, -1]))
# example: self=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), index=(0, slice(None, None, None), int64([1, 0, 1]))
def torch_subscript(self: np.ndarray, index: Any) -> np.ndarray:
    """Unlike NumPy, PyTorch applies integers first, so that they do not count among the advanced indices."""
    several = isinstance(index, tuple) or (isinstance(index, list) and not all(isinstance(each, int) for each in index))
    items = [_torch_item(each) for each in (index if several else [index])]
    first = [part for each in items for part in ([each] if isinstance(each, int) else _whole_axes(each))]
    return np.asarray(self[tuple(first)])[tuple(each for each in items if not isinstance(each, int))]


# api: tf.Tensor.__getitem__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=1
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=int64(-1)
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=slice(1, None, 2)
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=bool([[True, False, True], [False, True, True]])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=bool([False, True])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=(slice(None, None, None), -1)
# example: self=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), index=(Ellipsis, None, slice(0, 1, None))
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), index=(int32(0), slice(None, None, -1))
def tf_subscript(self: np.ndarray, index: Any) -> np.ndarray:
    """TensorFlow reads a list as a tuple."""
    return self[tuple(index) if isinstance(index, list) else index]


# api: torch.Tensor.__reversed__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def reversed_rows(self: np.ndarray) -> np.ndarray:
    return self[::-1] if self.ndim else self


# api: torch.Tensor.__bool__
# example: self=float32(1.5)
# example: self=int32([0])
# domain: self.num_element == 1
def to_bool(self: np.ndarray) -> bool:
    return bool(self.item())


# api: torch.Tensor.__int__
# example: self=float32(-2.5)
# example: self=int32([7])
# domain: self.num_element == 1 and not is_complex(self)
# why: no integer stands for NaN or an infinity
# domain: finite(self)
def to_int(self: np.ndarray) -> int:
    return int(self.item())


# api: torch.Tensor.__float__
# example: self=float32(-2.5)
# example: self=int32([7])
# domain: self.num_element == 1 and not is_complex(self)
def to_float(self: np.ndarray) -> float:
    return float(self.item())


# api: torch.Tensor.__complex__
# example: self=complex64(1+2j)
# example: self=float32([1.5])
# domain: self.num_element == 1
def to_complex(self: np.ndarray) -> complex:
    return complex(self.item())
