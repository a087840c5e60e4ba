"""Element-wise arithmetic on several tensors, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np
import scipy.special

from ._shared import _double, _extended, _promoted, _quotient, _scaled, _true_operands


# api: tf.math.add, tf.add, tf.raw_ops.Add, tf.raw_ops.AddV2
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def tf_add(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return _extended(x) + _extended(y)


# api: tf.math.subtract, tf.subtract, tf.raw_ops.Sub
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def tf_subtract(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return _extended(x) - _extended(y)


# api: tf.math.multiply, tf.multiply, tf.raw_ops.Mul
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# example: x=complex64([1+2j, -0.5j]), y=complex64([2-1j, 3+0.5j])
# domain: x.dtype == y.dtype
def tf_multiply(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return _extended(x) * _extended(y)


# api: tf.math.divide, tf.divide, tf.math.truediv, tf.truediv
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# example: x=complex64([1+2j, -0.5j]), y=complex64([2-1j, 3+0.5j])
# domain: x.dtype == y.dtype
def divide(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return _quotient(x, y)


# api: tf.math.divide_no_nan, tf.raw_ops.DivNoNan
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, 0, -3])
# domain: x.dtype == y.dtype
def divide_no_nan(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.where(y == 0, 0, _quotient(x, y))


# api: tf.math.multiply_no_nan, tf.raw_ops.MulNoNan
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, 0, -3])
# domain: x.dtype == y.dtype
def multiply_no_nan(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.where(y == 0, 0, _extended(x) * _extended(y))


# api: tf.math.squared_difference, tf.raw_ops.SquaredDifference
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def squared_difference(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    difference = _extended(x) - _extended(y)
    return np.conj(difference) * difference


# api: tf.math.pow, tf.pow, tf.raw_ops.Pow
# example: x=float32([[1.5, 2, 3], [4, 0.5, 6]]), y=float32([2, -0.75, 3])
# example: x=int32([2, -3, 5]), y=int32([3, 2, 0])
# domain: x.dtype == y.dtype
# why: an integer result cannot hold a negative power
# domain: not is_integer(y) or all(y >= 0)
def power(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.power(_extended(x), _extended(y))


# api: torch.pow, torch.Tensor.pow(self), torch.Tensor.pow_(self)
# example: input=float32([[1.5, 2, 3], [4, 0.5, 6]]), exponent=float32([2, -0.75, 3])
# example: input=int32([2, -3, 5]), exponent=int32([3, 2, 0])
# why: NumPy gets bfloat16 as float32, so it cannot round the other operand to it
# domain: input.dtype == exponent.dtype or (input.dtype != 'bfloat16' and exponent.dtype != 'bfloat16')
# why: an integer result cannot hold a negative power
# domain: is_floating(input) or is_complex(input) or not is_integer(exponent) or all(exponent >= 0)
def torch_power(input: np.ndarray, exponent: np.ndarray) -> np.ndarray:
    a, b = _promoted(input, exponent)
    return np.power(_extended(a), _extended(b))


# api: tf.math.maximum, tf.maximum, tf.raw_ops.Maximum
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def tf_maximum(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.maximum(x, y)


# api: tf.math.minimum, tf.minimum, tf.raw_ops.Minimum
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# example: x=int32([[7, -8, 3], [-4, 0, 6]]), y=int32([2, 3, -4])
# domain: x.dtype == y.dtype
def tf_minimum(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.minimum(x, y)


# api: tf.math.atan2, tf.atan2, tf.raw_ops.Atan2
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]]), x=float32([2, -0.75, 3])
# domain: x.dtype == y.dtype
def tf_atan2(y: np.ndarray, x: np.ndarray) -> np.ndarray:
    return np.arctan2(_double(y), _double(x))


# api: tf.math.xlogy, tf.raw_ops.Xlogy
# example: x=float32([[1.5, -2, 0], [4, 0.5, -6]]), y=float32([2, 0.75, 3])
# domain: x.dtype == y.dtype
def tf_xlogy(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.where(x == 0, 0, _double(x) * np.log(_double(y)))


# api: tf.math.xlog1py, tf.raw_ops.Xlog1py
# example: x=float32([[1.5, -2, 0], [4, 0.5, -6]]), y=float32([2, -0.75, 3])
# domain: x.dtype == y.dtype
def xlog1py(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.where(x == 0, 0, _double(x) * scipy.special.log1p(_double(y)))


# api: tf.math.add_n, tf.add_n, tf.raw_ops.AddN
# example: inputs=[float32([1.5, -2]), float32([3, 0.25]), float32([-4, 1])]
# example: inputs=[int32([[1, -2]]), int32([[3, 4]])]
def add_n(inputs: list[np.ndarray]) -> np.ndarray:
    terms = _extended(np.stack(inputs))
    return np.sum(terms, 0, terms.dtype)


# api: tf.clip_by_value
# example: t=float32([[1.5, -2, 3], [4, 0.5, -6]]), clip_value_min=float32(-1), clip_value_max=float32(2)
# example: t=int32([[1, -2, 5], [3, 4, -7]]), clip_value_min=int32([-1, 0, 1]), clip_value_max=int32([2, 3, 4])
# domain: t.dtype == clip_value_min.dtype and t.dtype == clip_value_max.dtype
# why: the docs require the lower bound not to exceed the upper
# domain: all(clip_value_min <= clip_value_max)
def clip_by_value(t: np.ndarray, clip_value_min: np.ndarray, clip_value_max: np.ndarray) -> np.ndarray:
    return np.minimum(np.maximum(t, clip_value_min), clip_value_max)


# api: torch.add, torch.Tensor.add(self), torch.Tensor.add_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4]), alpha=2
def torch_add(input: np.ndarray, other: np.ndarray, alpha: float = 1) -> np.ndarray:
    a, b = _promoted(input, other)
    return _extended(a) + _scaled(_extended(b), alpha)


# api: torch.sub, torch.Tensor.sub(self), torch.subtract, torch.Tensor.subtract(self), torch.Tensor.subtract_(self),
#   torch.Tensor.sub_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4]), alpha=2
def torch_subtract(input: np.ndarray, other: np.ndarray, alpha: float = 1) -> np.ndarray:
    a, b = _promoted(input, other)
    return _extended(a) - _scaled(_extended(b), alpha)


# api: torch.mul, torch.Tensor.mul(self), torch.Tensor.mul_(self), torch.multiply, torch.Tensor.multiply(self),
#   torch.Tensor.multiply_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def torch_multiply(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    a, b = _promoted(input, other)
    return _extended(a) * _extended(b)


# api: torch.true_divide, torch.Tensor.true_divide(self), torch.Tensor.true_divide_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def true_divide(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return _quotient(*_true_operands(input, other))


# api: torch.maximum, torch.Tensor.maximum(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def torch_maximum(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.maximum(*_promoted(input, other))


# api: torch.minimum, torch.Tensor.minimum(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4])
def torch_minimum(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.minimum(*_promoted(input, other))


# api: torch.atan2, torch.Tensor.atan2(self), torch.Tensor.atan2_(self), torch.arctan2, torch.Tensor.arctan2(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
def torch_atan2(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    a, b = _true_operands(input, other)
    return np.arctan2(_double(a), _double(b))


# api: torch.hypot, torch.Tensor.hypot(self), torch.Tensor.hypot_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
def hypot(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    a, b = _promoted(input, other)
    return np.hypot(_double(a), _double(b))


# api: torch.xlogy, torch.Tensor.xlogy(self), torch.Tensor.xlogy_(self), torch.special.xlogy
# example: input=float32([[1.5, -2, 0], [4, 0.5, -6]]), other=float32([2, 0.75, 3])
def torch_xlogy(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    a, b = _true_operands(input, other)
    return scipy.special.xlogy(_double(a), _double(b))


# api: torch.logaddexp, torch.Tensor.logaddexp(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# why: the docs do not say which branch of the complex logarithm is taken
# domain: not is_complex(input) and not is_complex(other)
def logaddexp(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    a, b = _promoted(input, other)
    return np.logaddexp(_double(a), _double(b))


# api: torch.addcdiv, torch.Tensor.addcdiv(self), torch.Tensor.addcdiv_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), tensor1=float32([1, -3, 2]), tensor2=float32([2, 0.5, -4])
# example: input=float64([1, -2]), tensor1=float64([3, 5]), tensor2=float64([-2, 4]), value=0.5
def addcdiv(input: np.ndarray, tensor1: np.ndarray, tensor2: np.ndarray, value: float = 1) -> np.ndarray:
    a, b = _true_operands(tensor1, tensor2)
    return _extended(input) + _scaled(_extended(a), value) / _extended(b)
