"""Python's arithmetic operators on tensors, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _common_dtype, _extended, _inexact, _number, _promoted, _quotient


def _operands(self: np.ndarray, other: Any) -> tuple[np.ndarray, np.ndarray]:
    """In their common dtype. A Python number counts only by its category, and a float or complex one as single."""
    if isinstance(other, np.ndarray):
        return _promoted(self, other)
    number = np.asarray(other)
    category = number.astype({"f": np.float32, "c": np.complex64}.get(number.dtype.kind, number.dtype))
    dtype = _common_dtype(self.reshape(-1), category)
    return self.astype(dtype), number.astype(dtype)


def _stored(result: np.ndarray, self: np.ndarray) -> np.ndarray:
    """An operator that works in place wraps its result to the integers of `self`."""
    return result if self.dtype.kind in "fc" else result.astype(self.dtype)


def _wide_operands(self: np.ndarray, other: Any) -> tuple[np.ndarray, np.ndarray]:
    a, b = _operands(self, other)
    return _extended(a), _extended(b)


def _torch_operands(self: np.ndarray, other: Any) -> tuple[np.ndarray, np.ndarray]:
    """PyTorch does half-precision arithmetic in single precision, to which it converts a Python number."""
    single = self.dtype == np.float16 and not isinstance(other, np.ndarray)
    return _wide_operands(self.astype(np.float32) if single else self, other)


def _fractions(self: np.ndarray, other: Any) -> tuple[np.ndarray, np.ndarray]:
    """The operands of PyTorch's true division: two integers go straight to float32."""
    a, b = _torch_operands(self, other)
    return (a, b) if a.dtype.kind in "fc" else (_inexact(self), _inexact(np.asarray(other)))


# api: torch.Tensor.__add__, torch.Tensor.__radd__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def torch_add(self: np.ndarray, other: Any) -> np.ndarray:
    return np.add(*_torch_operands(self, other))


# api: torch.Tensor.__iadd__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def add_in_place(self: np.ndarray, other: Any) -> np.ndarray:
    return _stored(np.add(*_torch_operands(self, other)), self)


# api: tf.Tensor.__add__, tf.Tensor.__radd__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def tf_add(self: np.ndarray, other: Any) -> np.ndarray:
    return np.add(*_wide_operands(self, other))


# api: torch.Tensor.__mul__, torch.Tensor.__rmul__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def torch_multiply(self: np.ndarray, other: Any) -> np.ndarray:
    return np.multiply(*_torch_operands(self, other))


# api: torch.Tensor.__imul__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def multiply_in_place(self: np.ndarray, other: Any) -> np.ndarray:
    return _stored(np.multiply(*_torch_operands(self, other)), self)


# api: tf.Tensor.__mul__, tf.Tensor.__rmul__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def tf_multiply(self: np.ndarray, other: Any) -> np.ndarray:
    """A Python number takes the dtype of the tensor, even if that is bool."""
    return _extended(self) * _extended(_number(other, self))


# api: torch.Tensor.__sub__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def torch_subtract(self: np.ndarray, other: Any) -> np.ndarray:
    return np.subtract(*_torch_operands(self, other))


# api: torch.Tensor.__isub__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def subtract_in_place(self: np.ndarray, other: Any) -> np.ndarray:
    return _stored(np.subtract(*_torch_operands(self, other)), self)


# api: torch.Tensor.__rsub__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def torch_subtract_from(self: np.ndarray, other: Any) -> np.ndarray:
    return np.subtract(*_torch_operands(self, other)[::-1])


# api: tf.Tensor.__sub__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def tf_subtract(self: np.ndarray, other: Any) -> np.ndarray:
    return np.subtract(*_wide_operands(self, other))


# api: tf.Tensor.__rsub__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def tf_subtract_from(self: np.ndarray, other: Any) -> np.ndarray:
    return np.subtract(*_wide_operands(self, other)[::-1])


# api: torch.Tensor.__truediv__, torch.Tensor.__itruediv__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def torch_divide(self: np.ndarray, other: Any) -> np.ndarray:
    return _quotient(*_fractions(self, other))


# api: torch.Tensor.__rtruediv__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def torch_divide_into(self: np.ndarray, other: Any) -> np.ndarray:
    return _quotient(*_fractions(self, other)[::-1])


# api: tf.Tensor.__truediv__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def tf_divide(self: np.ndarray, other: Any) -> np.ndarray:
    return _quotient(*_operands(self, other))


# api: tf.Tensor.__rtruediv__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
def tf_divide_into(self: np.ndarray, other: Any) -> np.ndarray:
    return _quotient(*_operands(self, other)[::-1])


# api: torch.Tensor.__floordiv__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# why: integer division by zero is undefined
# domain: is_floating(self) or is_floating(other) or all(other != 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def torch_floor_divide(self: np.ndarray, other: Any) -> np.ndarray:
    return np.floor_divide(*_torch_operands(self, other))


# api: torch.Tensor.__ifloordiv__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# why: integer division by zero is undefined
# domain: is_floating(self) or is_floating(other) or all(other != 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def floor_divide_in_place(self: np.ndarray, other: Any) -> np.ndarray:
    return _stored(np.floor_divide(*_torch_operands(self, other)), self)


# api: torch.Tensor.__rfloordiv__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# why: integer division by zero is undefined
# domain: is_floating(self) or is_floating(other) or all(self != 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def torch_floor_divide_into(self: np.ndarray, other: Any) -> np.ndarray:
    return np.floor_divide(*_wide_operands(self, other)[::-1])


def _floored(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """TensorFlow's definition is floor(a / b), so a float quotient is rounded to its dtype first."""
    return np.floor(a / b) if a.dtype.kind == "f" else a // b


# api: tf.Tensor.__floordiv__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# why: integer division by zero is undefined
# domain: is_floating(self) or is_floating(other) or all(other != 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the quotient to it
# domain: self.dtype != 'bfloat16'
def tf_floor_divide(self: np.ndarray, other: Any) -> np.ndarray:
    return _floored(*_operands(self, other))


# api: tf.Tensor.__rfloordiv__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# why: integer division by zero is undefined
# domain: is_floating(self) or is_floating(other) or all(self != 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the quotient to it
# domain: self.dtype != 'bfloat16'
def tf_floor_divide_into(self: np.ndarray, other: Any) -> np.ndarray:
    return _floored(*_operands(self, other)[::-1])


# api: torch.Tensor.__mod__, tf.Tensor.__mod__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# why: integer division by zero is undefined
# domain: is_floating(self) or is_floating(other) or all(other != 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def remainder(self: np.ndarray, other: Any) -> np.ndarray:
    return np.mod(*_wide_operands(self, other))


# api: torch.Tensor.__imod__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# why: integer division by zero is undefined
# domain: is_floating(self) or is_floating(other) or all(other != 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def remainder_in_place(self: np.ndarray, other: Any) -> np.ndarray:
    return _stored(np.mod(*_wide_operands(self, other)), self)


# api: torch.Tensor.__rmod__, tf.Tensor.__rmod__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=2.5
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=3
# why: integer division by zero is undefined
# domain: is_floating(self) or is_floating(other) or all(self != 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def remainder_of(self: np.ndarray, other: Any) -> np.ndarray:
    return np.mod(*_wide_operands(self, other)[::-1])


# api: torch.Tensor.__pow__, tf.Tensor.__pow__
# example: self=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), other=float32([2, -0.75, 3])
# example: self=int32([2, 3, 0]), other=int32([3, 2, 4])
# example: self=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), other=2.5
# example: self=int32([2, 3, 0]), other=3
# why: an integer result cannot hold a negative power
# domain: is_floating(self) or is_complex(self) or is_floating(other) or is_complex(other) or all(other >= 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def power(self: np.ndarray, other: Any) -> np.ndarray:
    return np.power(*_wide_operands(self, other))


# api: torch.Tensor.__ipow__
# example: self=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), other=float32([2, -0.75, 3])
# example: self=int32([2, 3, 0]), other=int32([3, 2, 4])
# example: self=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), other=2.5
# example: self=int32([2, 3, 0]), other=3
# why: an integer result cannot hold a negative power
# domain: is_floating(self) or is_complex(self) or is_floating(other) or is_complex(other) or all(other >= 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def power_in_place(self: np.ndarray, other: Any) -> np.ndarray:
    return _stored(np.power(*_wide_operands(self, other)), self)


# api: torch.Tensor.__rpow__, tf.Tensor.__rpow__
# example: self=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), other=float32([2, -0.75, 3])
# example: self=int32([2, 3, 0]), other=int32([3, 2, 4])
# example: self=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), other=2.5
# example: self=int32([2, 3, 0]), other=3
# why: an integer result cannot hold a negative power
# domain: is_floating(self) or is_complex(self) or is_floating(other) or is_complex(other) or all(self >= 0)
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: self.dtype == other.dtype or (self.dtype != 'bfloat16' and other.dtype != 'bfloat16')
def power_of(self: np.ndarray, other: Any) -> np.ndarray:
    return np.power(*_wide_operands(self, other)[::-1])


# api: torch.Tensor.__matmul__, tf.Tensor.__matmul__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: self=int32([[7, -8, 3], [-4, 5, 6]]), other=int32([2, 3, -4])
# example: self=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), other=float64([[1, -2], [3, 0.5]])
# domain: self.dtype == other.dtype
def matmul(self: np.ndarray, other: np.ndarray) -> np.ndarray:
    return _extended(self) @ _extended(other)


# api: torch.Tensor.__rmatmul__, tf.Tensor.__rmatmul__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: self=int32([2, 3, -4]), other=int32([[7, -8, 3], [-4, 5, 6]])
# example: self=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), other=float64([[1, -2], [3, 0.5]])
# domain: self.dtype == other.dtype
def matmul_after(self: np.ndarray, other: np.ndarray) -> np.ndarray:
    return _extended(other) @ _extended(self)


# api: torch.Tensor.__neg__, tf.Tensor.__neg__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: self=int32([[7, -8, 3], [-4, 5, 6]])
# example: self=complex64([1+2j, -0.5j])
def negative(self: np.ndarray) -> np.ndarray:
    return np.negative(self)


# api: torch.Tensor.__pos__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: self=int32([[7, -8, 3], [-4, 5, 6]])
# example: self=complex64([1+2j, -0.5j])
def positive(self: np.ndarray) -> np.ndarray:
    return self


# api: torch.Tensor.__abs__, tf.Tensor.__abs__
# example: self=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: self=int32([[7, -8, 3], [-4, 5, 6]])
# example: self=complex64([1+2j, -0.5j])
def absolute(self: np.ndarray) -> np.ndarray:
    return np.abs(_extended(self))
