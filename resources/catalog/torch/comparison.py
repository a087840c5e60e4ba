"""Comparisons, predicates and logic: TensorFlow APIs built from PyTorch."""

from __future__ import annotations

import torch

from ._shared import _ordered


# api: tf.math.is_nan, tf.raw_ops.IsNan
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def is_nan(x: torch.Tensor) -> torch.Tensor:
    return torch.isnan(x)


# api: tf.math.is_inf, tf.raw_ops.IsInf
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def is_inf(x: torch.Tensor) -> torch.Tensor:
    return torch.isinf(x)


# api: tf.math.is_finite, tf.raw_ops.IsFinite
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def is_finite(x: torch.Tensor) -> torch.Tensor:
    return torch.isfinite(x)


# api: tf.math.logical_not, tf.logical_not, tf.raw_ops.LogicalNot
# example: x=bool([True, False, True])
def logical_not(x: torch.Tensor) -> torch.Tensor:
    return torch.logical_not(x)


def _broadcastable(x: torch.Tensor, y: torch.Tensor) -> bool:
    return all(m == n or 1 in (m, n) for m, n in zip(x.shape[::-1], y.shape[::-1]))


# api: tf.math.equal, tf.equal, tf.raw_ops.Equal
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def equal(x: torch.Tensor, y: torch.Tensor, incompatible_shape_error: bool = True) -> torch.Tensor:
    return torch.eq(x, y) if incompatible_shape_error or _broadcastable(x, y) else torch.tensor(False)


# api: tf.math.not_equal, tf.not_equal, tf.raw_ops.NotEqual
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def not_equal(x: torch.Tensor, y: torch.Tensor, incompatible_shape_error: bool = True) -> torch.Tensor:
    return torch.ne(x, y) if incompatible_shape_error or _broadcastable(x, y) else torch.tensor(True)


# api: tf.math.less, tf.less, tf.raw_ops.Less
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def less(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.lt(_ordered(x), _ordered(y))


# api: tf.math.less_equal, tf.less_equal, tf.raw_ops.LessEqual
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def less_equal(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.le(_ordered(x), _ordered(y))


# api: tf.math.greater, tf.greater, tf.raw_ops.Greater
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def greater(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.gt(_ordered(x), _ordered(y))


# api: tf.math.greater_equal, tf.greater_equal, tf.raw_ops.GreaterEqual
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def greater_equal(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.ge(_ordered(x), _ordered(y))


# api: tf.math.logical_and, tf.logical_and, tf.raw_ops.LogicalAnd
# example: x=bool([[True, False], [False, True]]), y=bool([True, False])
def logical_and(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.logical_and(x, y)


# api: tf.math.logical_or, tf.logical_or, tf.raw_ops.LogicalOr
# example: x=bool([[True, False], [False, True]]), y=bool([True, False])
def logical_or(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.logical_or(x, y)


# api: tf.math.logical_xor
# example: x=bool([[True, False], [False, True]]), y=bool([True, False])
def logical_xor(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.logical_xor(x, y)


# api: tf.math.is_non_decreasing
# example: x=float32([-1.5, 0, 0, 2])
# example: x=int32([[3, -1], [2, 5]])
def is_non_decreasing(x: torch.Tensor) -> torch.Tensor:
    flat = _ordered(x).reshape(-1)
    return torch.all(flat[:-1] <= flat[1:])


# api: tf.math.is_strictly_increasing
# example: x=float32([-1.5, 0, 0.5, 2])
# example: x=int32([[3, -1], [2, 5]])
def is_strictly_increasing(x: torch.Tensor) -> torch.Tensor:
    flat = _ordered(x).reshape(-1)
    return torch.all(flat[:-1] < flat[1:])
