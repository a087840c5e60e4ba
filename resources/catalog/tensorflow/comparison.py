"""Comparisons, predicates and logic: PyTorch APIs built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf

from ._shared import _inexact, _numeric, _truth


def _category(dtype: tf.DType) -> int:
    return 3 if dtype.is_complex else 2 if dtype.is_floating else int(dtype.is_integer)


def _common_dtype(a: tf.Tensor, b: tf.Tensor) -> tf.DType:
    """PyTorch's promotion: an integer never widens a float, and a 0-d tensor counts only by its category."""
    low, high = sorted((a, b), key=lambda x: (_category(x.dtype), x.shape.rank > 0, x.dtype.size))
    if high.dtype.is_complex and low.dtype.is_floating:
        if high.shape.rank == 0 < low.shape.rank:
            return tf.complex128 if low.dtype == tf.float64 else tf.complex64
        return tf.complex128 if low.dtype == tf.float64 and low.shape.rank >= min(high.shape.rank, 1) else high.dtype
    if low.dtype == high.dtype or _category(low.dtype) < _category(high.dtype) or low.shape.rank == 0 < high.shape.rank:
        return high.dtype
    if low.dtype.size == high.dtype.size:
        return tf.float32 if high.dtype.is_floating else {1: tf.int16, 2: tf.int32}.get(high.dtype.size, tf.int64)
    return high.dtype


def _promoted(a: tf.Tensor, b: tf.Tensor) -> tuple[tf.Tensor, tf.Tensor]:
    dtype = _common_dtype(a, b)
    return _numeric(tf.cast(a, dtype)), _numeric(tf.cast(b, dtype))


# api: torch.isnan, torch.Tensor.isnan(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def is_nan(input: tf.Tensor) -> tf.Tensor:
    return tf.math.is_nan(_inexact(input))


# api: torch.isinf, torch.Tensor.isinf(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def is_inf(input: tf.Tensor) -> tf.Tensor:
    return tf.math.is_inf(_inexact(input))


# api: torch.isfinite, torch.Tensor.isfinite(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def is_finite(input: tf.Tensor) -> tf.Tensor:
    return tf.math.is_finite(_inexact(input))


# api: torch.isneginf, torch.Tensor.isneginf(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def is_negative_inf(input: tf.Tensor) -> tf.Tensor:
    return tf.math.is_inf(_inexact(input)) & (_inexact(input) < 0)


# api: torch.logical_not, torch.Tensor.logical_not(self), torch.Tensor.logical_not_(self)
# example: input=bool([True, False, True])
def logical_not(input: tf.Tensor) -> tf.Tensor:
    return tf.logical_not(_truth(input))


# api: torch.eq, torch.Tensor.eq(self), torch.Tensor.eq_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def equal(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.equal(*_promoted(input, other))


# api: torch.ne, torch.Tensor.ne(self), torch.Tensor.ne_(self), torch.not_equal, torch.Tensor.not_equal(self),
#   torch.Tensor.not_equal_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def not_equal(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.not_equal(*_promoted(input, other))


# api: torch.lt, torch.Tensor.lt(self), torch.Tensor.lt_(self), torch.less, torch.Tensor.less(self),
#   torch.Tensor.less_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def less(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.less(*_promoted(input, other))


# api: torch.le, torch.Tensor.le(self), torch.Tensor.le_(self), torch.less_equal, torch.Tensor.less_equal(self),
#   torch.Tensor.less_equal_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def less_equal(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.less_equal(*_promoted(input, other))


# api: torch.gt, torch.Tensor.gt(self), torch.Tensor.gt_(self), torch.greater, torch.Tensor.greater(self),
#   torch.Tensor.greater_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def greater(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.greater(*_promoted(input, other))


# api: torch.ge, torch.Tensor.ge(self), torch.Tensor.ge_(self), torch.greater_equal, torch.Tensor.greater_equal(self),
#   torch.Tensor.greater_equal_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def greater_equal(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.greater_equal(*_promoted(input, other))


# api: torch.logical_and, torch.Tensor.logical_and(self), torch.Tensor.logical_and_(self)
# example: input=bool([[True, False], [False, True]]), other=bool([True, False])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def logical_and(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.logical_and(_truth(input), _truth(other))


# api: torch.logical_or, torch.Tensor.logical_or(self), torch.Tensor.logical_or_(self)
# example: input=bool([[True, False], [False, True]]), other=bool([True, False])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def logical_or(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.logical_or(_truth(input), _truth(other))


# api: torch.logical_xor, torch.Tensor.logical_xor(self), torch.Tensor.logical_xor_(self)
# example: input=bool([[True, False], [False, True]]), other=bool([True, False])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def logical_xor(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.logical_xor(_truth(input), _truth(other))
