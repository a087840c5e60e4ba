"""Python's comparison and bitwise operators on tensors, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _common_dtype, _promoted


def _operands(self: np.ndarray, other: Any) -> tuple[np.ndarray, np.ndarray]:
    """In their common dtype. A Python number counts only by its category, and a float or complex one as single."""
    if isinstance(other, np.ndarray):
        return _promoted(self, other)
    number = np.asarray(other)
    category = number.astype({"f": np.float32, "c": np.complex64}.get(number.dtype.kind, number.dtype))
    dtype = _common_dtype(self.reshape(-1), category)
    return self.astype(dtype), number.astype(dtype)


# api: torch.Tensor.__eq__, tf.Tensor.__eq__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([1.5, -0.5, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=0.25
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# domain: broadcastable(self, other)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def equal(self: np.ndarray, other: Any) -> np.ndarray:
    return np.equal(*_operands(self, other))


# api: torch.Tensor.__ne__, tf.Tensor.__ne__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([1.5, -0.5, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=0.25
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# domain: broadcastable(self, other)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def not_equal(self: np.ndarray, other: Any) -> np.ndarray:
    return np.not_equal(*_operands(self, other))


# api: torch.Tensor.__lt__, tf.Tensor.__lt__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([1.5, -0.5, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=0.25
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# domain: broadcastable(self, other)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def less(self: np.ndarray, other: Any) -> np.ndarray:
    return np.less(*_operands(self, other))


# api: torch.Tensor.__le__, tf.Tensor.__le__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([1.5, -0.5, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=0.25
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# domain: broadcastable(self, other)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def less_equal(self: np.ndarray, other: Any) -> np.ndarray:
    return np.less_equal(*_operands(self, other))


# api: torch.Tensor.__gt__, tf.Tensor.__gt__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([1.5, -0.5, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=0.25
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# domain: broadcastable(self, other)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def greater(self: np.ndarray, other: Any) -> np.ndarray:
    return np.greater(*_operands(self, other))


# api: torch.Tensor.__ge__, tf.Tensor.__ge__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([1.5, -0.5, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=0.25
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# domain: broadcastable(self, other)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def greater_equal(self: np.ndarray, other: Any) -> np.ndarray:
    return np.greater_equal(*_operands(self, other))


# api: torch.Tensor.__contains__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=0.25
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def contains(self: np.ndarray, other: Any) -> bool:
    return bool(np.any(np.equal(*_operands(self, other))))


# api: torch.Tensor.__and__, torch.Tensor.__rand__, tf.Tensor.__and__, tf.Tensor.__rand__
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=bool([[True, False, True], [False, True, True]]), other=bool([True, False, False])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=6
def bitwise_and(self: np.ndarray, other: Any) -> np.ndarray:
    return np.bitwise_and(*_operands(self, other))


# api: torch.Tensor.__iand__
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=bool([[True, False, True], [False, True, True]]), other=bool([True, False, False])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=6
def bitwise_and_in_place(self: np.ndarray, other: Any) -> np.ndarray:
    return np.bitwise_and(*_operands(self, other)).astype(self.dtype)


# api: torch.Tensor.__or__, torch.Tensor.__ror__, tf.Tensor.__or__, tf.Tensor.__ror__
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=bool([[True, False, True], [False, True, True]]), other=bool([True, False, False])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=6
def bitwise_or(self: np.ndarray, other: Any) -> np.ndarray:
    return np.bitwise_or(*_operands(self, other))


# api: torch.Tensor.__ior__
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=bool([[True, False, True], [False, True, True]]), other=bool([True, False, False])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=6
def bitwise_or_in_place(self: np.ndarray, other: Any) -> np.ndarray:
    return np.bitwise_or(*_operands(self, other)).astype(self.dtype)


# api: torch.Tensor.__xor__, torch.Tensor.__rxor__, tf.Tensor.__xor__, tf.Tensor.__rxor__
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=bool([[True, False, True], [False, True, True]]), other=bool([True, False, False])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=6
def bitwise_xor(self: np.ndarray, other: Any) -> np.ndarray:
    return np.bitwise_xor(*_operands(self, other))


# api: torch.Tensor.__ixor__
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=bool([[True, False, True], [False, True, True]]), other=bool([True, False, False])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=6
def bitwise_xor_in_place(self: np.ndarray, other: Any) -> np.ndarray:
    return np.bitwise_xor(*_operands(self, other)).astype(self.dtype)


# api: torch.Tensor.__invert__, tf.Tensor.__invert__
# example: self=int32([[7, -8, 3], [-4, 5, 6]])
# example: self=bool([[True, False, True], [False, True, True]])
def invert(self: np.ndarray) -> np.ndarray:
    return np.invert(self)


# api: torch.Tensor.__lshift__
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 0, 5])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=2
# why: the docs give a negative shift no meaning, and a larger one may not fit the dtype
# domain: all(0 <= other < 128)
def left_shift(self: np.ndarray, other: Any) -> np.ndarray:
    return np.left_shift(*_operands(self, other))


# api: torch.Tensor.__ilshift__
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 0, 5])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=2
# why: the docs give a negative shift no meaning, and a larger one may not fit the dtype
# domain: all(0 <= other < 128)
def left_shift_in_place(self: np.ndarray, other: Any) -> np.ndarray:
    return np.left_shift(*_operands(self, other)).astype(self.dtype)


# api: torch.Tensor.__rlshift__
# example: self=int32([2, 0, 5]), other=int32([[7, -8, 3], [-4, 5, 6]])
# example: self=int32([2, 0, 5]), other=100
# why: the docs give a negative shift no meaning, and a larger one may not fit the dtype
# domain: all(0 <= self < 128)
def left_shift_of(self: np.ndarray, other: Any) -> np.ndarray:
    return np.left_shift(*_operands(self, other)[::-1])


# api: torch.Tensor.__rshift__
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 0, 5])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=2
# why: the docs give a negative shift no meaning, and a larger one may not fit the dtype
# domain: all(0 <= other < 128)
def right_shift(self: np.ndarray, other: Any) -> np.ndarray:
    return np.right_shift(*_operands(self, other))


# api: torch.Tensor.__irshift__
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 0, 5])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=2
# why: the docs give a negative shift no meaning, and a larger one may not fit the dtype
# domain: all(0 <= other < 128)
def right_shift_in_place(self: np.ndarray, other: Any) -> np.ndarray:
    return np.right_shift(*_operands(self, other)).astype(self.dtype)


# api: torch.Tensor.__rrshift__
# example: self=int32([2, 0, 5]), other=int32([[7, -8, 3], [-4, 5, 6]])
# example: self=int32([2, 0, 5]), other=100
# why: the docs give a negative shift no meaning, and a larger one may not fit the dtype
# domain: all(0 <= self < 128)
def right_shift_of(self: np.ndarray, other: Any) -> np.ndarray:
    return np.right_shift(*_operands(self, other)[::-1])
