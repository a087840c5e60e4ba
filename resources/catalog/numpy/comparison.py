"""Comparisons, predicates and logic, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np

from ._shared import _promoted


# api: tf.math.is_nan, tf.raw_ops.IsNan
# api: torch.isnan(input), torch.Tensor.isnan(self)
# api: tf.keras.ops.isnan, tf.keras.ops.numpy.isnan, tf.experimental.numpy.isnan
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def is_nan(x: np.ndarray) -> np.ndarray:
    return np.isnan(x)


# api: tf.math.is_inf, tf.raw_ops.IsInf
# api: torch.isinf(input), torch.Tensor.isinf(self)
# api: tf.keras.ops.isinf, tf.keras.ops.numpy.isinf, tf.experimental.numpy.isinf
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def is_inf(x: np.ndarray) -> np.ndarray:
    return np.isinf(x)


# api: tf.math.is_finite, tf.raw_ops.IsFinite
# api: torch.isfinite(input), torch.Tensor.isfinite(self)
# api: tf.keras.ops.isfinite, tf.keras.ops.numpy.isfinite, tf.experimental.numpy.isfinite
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def is_finite(x: np.ndarray) -> np.ndarray:
    return np.isfinite(x)


# api: torch.isneginf, torch.Tensor.isneginf(self)
# api: tf.keras.ops.isneginf(x), tf.keras.ops.numpy.isneginf(x), tf.experimental.numpy.isneginf(x)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def is_negative_inf(input: np.ndarray) -> np.ndarray:
    return input == -np.inf


# api: tf.math.logical_not, tf.logical_not, tf.raw_ops.LogicalNot
# api: torch.logical_not(input), torch.Tensor.logical_not(self), torch.Tensor.logical_not_(self)
# api: tf.keras.ops.logical_not, tf.keras.ops.numpy.logical_not, tf.experimental.numpy.logical_not
# example: x=bool([True, False, True])
def logical_not(x: np.ndarray) -> np.ndarray:
    return np.logical_not(x)


def _broadcastable(x: np.ndarray, y: np.ndarray) -> bool:
    return all(m == n or 1 in (m, n) for m, n in zip(x.shape[::-1], y.shape[::-1]))


# api: tf.math.equal, tf.equal, tf.raw_ops.Equal
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# example: x=float32([1.5, -2]), y=float32([2, -0.75, 3]), incompatible_shape_error=False
# domain: x.dtype == y.dtype
def tf_equal(x: np.ndarray, y: np.ndarray, incompatible_shape_error: bool = True) -> np.ndarray:
    return np.equal(x, y) if incompatible_shape_error or _broadcastable(x, y) else np.array(False)


# api: torch.eq, torch.Tensor.eq(self), torch.Tensor.eq_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: input.dtype == other.dtype or (input.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def torch_equal(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.equal(*_promoted(input, other))


# api: tf.math.not_equal, tf.not_equal, tf.raw_ops.NotEqual
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# example: x=float32([1.5, -2]), y=float32([2, -0.75, 3]), incompatible_shape_error=False
# domain: x.dtype == y.dtype
def tf_not_equal(x: np.ndarray, y: np.ndarray, incompatible_shape_error: bool = True) -> np.ndarray:
    return np.not_equal(x, y) if incompatible_shape_error or _broadcastable(x, y) else np.array(True)


# api: torch.ne, torch.Tensor.ne(self), torch.Tensor.ne_(self), torch.not_equal, torch.Tensor.not_equal(self),
#   torch.Tensor.not_equal_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: input.dtype == other.dtype or (input.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def torch_not_equal(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.not_equal(*_promoted(input, other))


# api: tf.math.less, tf.less, tf.raw_ops.Less
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def tf_less(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.less(x, y)


# api: torch.lt, torch.Tensor.lt(self), torch.Tensor.lt_(self), torch.less, torch.Tensor.less(self),
#   torch.Tensor.less_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: input.dtype == other.dtype or (input.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def torch_less(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.less(*_promoted(input, other))


# api: tf.math.less_equal, tf.less_equal, tf.raw_ops.LessEqual
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def tf_less_equal(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.less_equal(x, y)


# api: torch.le, torch.Tensor.le(self), torch.Tensor.le_(self), torch.less_equal, torch.Tensor.less_equal(self),
#   torch.Tensor.less_equal_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: input.dtype == other.dtype or (input.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def torch_less_equal(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.less_equal(*_promoted(input, other))


# api: tf.math.greater, tf.greater, tf.raw_ops.Greater
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def tf_greater(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.greater(x, y)


# api: torch.gt, torch.Tensor.gt(self), torch.Tensor.gt_(self), torch.greater, torch.Tensor.greater(self),
#   torch.Tensor.greater_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: input.dtype == other.dtype or (input.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def torch_greater(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.greater(*_promoted(input, other))


# api: tf.math.greater_equal, tf.greater_equal, tf.raw_ops.GreaterEqual
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def tf_greater_equal(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.greater_equal(x, y)


# api: torch.ge, torch.Tensor.ge(self), torch.Tensor.ge_(self), torch.greater_equal, torch.Tensor.greater_equal(self),
#   torch.Tensor.greater_equal_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: input.dtype == other.dtype or (input.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def torch_greater_equal(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.greater_equal(*_promoted(input, other))


# api: tf.math.logical_and, tf.logical_and, tf.raw_ops.LogicalAnd
# example: x=bool([[True, False], [False, True]]), y=bool([True, False])
def tf_logical_and(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.logical_and(x, y)


# api: torch.logical_and, torch.Tensor.logical_and(self), torch.Tensor.logical_and_(self)
# api: tf.experimental.numpy.logical_and(x1, x2)
# api: tf.keras.ops.logical_and(x1, x2), tf.keras.ops.numpy.logical_and(x1, x2)
# example: input=bool([[True, False], [False, True]]), other=bool([True, False])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def torch_logical_and(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.logical_and(input, other)


# api: tf.math.logical_or, tf.logical_or, tf.raw_ops.LogicalOr
# example: x=bool([[True, False], [False, True]]), y=bool([True, False])
def tf_logical_or(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.logical_or(x, y)


# api: torch.logical_or, torch.Tensor.logical_or(self), torch.Tensor.logical_or_(self)
# api: tf.keras.ops.logical_or(x1, x2), tf.keras.ops.numpy.logical_or(x1, x2)
# api: tf.experimental.numpy.logical_or(x1, x2)
# example: input=bool([[True, False], [False, True]]), other=bool([True, False])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def torch_logical_or(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.logical_or(input, other)


# api: tf.math.logical_xor
# example: x=bool([[True, False], [False, True]]), y=bool([True, False])
def tf_logical_xor(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.logical_xor(x, y)


# api: torch.logical_xor, torch.Tensor.logical_xor(self), torch.Tensor.logical_xor_(self)
# api: tf.keras.ops.logical_xor(x1, x2), tf.experimental.numpy.logical_xor(x1, x2)
# api: tf.keras.ops.numpy.logical_xor(x1, x2)
# example: input=bool([[True, False], [False, True]]), other=bool([True, False])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def torch_logical_xor(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.logical_xor(input, other)


# api: tf.math.is_non_decreasing
# example: x=float32([-1.5, 0, 0, 2])
# example: x=int32([[3, -1], [2, 5]])
def is_non_decreasing(x: np.ndarray) -> np.ndarray:
    flat = x.reshape(-1)
    return np.all(flat[:-1] <= flat[1:])


# api: tf.math.is_strictly_increasing
# example: x=float32([-1.5, 0, 0.5, 2])
# example: x=int32([[3, -1], [2, 5]])
def is_strictly_increasing(x: np.ndarray) -> np.ndarray:
    flat = x.reshape(-1)
    return np.all(flat[:-1] < flat[1:])
