"""Copies, casts, and what a tensor says about itself, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _as


# api: torch.clone, torch.Tensor.clone(self), torch.Tensor.contiguous(self), torch.Tensor.cpu(self),
#   torch.Tensor.detach(self), torch.Tensor.detach_(self), torch.positive, torch.Tensor.positive(self),
#   torch.resolve_conj, torch.Tensor.resolve_conj(self), torch.resolve_neg, torch.Tensor.resolve_neg(self),
#   torch.Tensor.numpy(self), tf.identity, tf.stop_gradient, tf.guarantee_const, tf.keras.activations.linear(x),
#   tf.raw_ops.Identity, tf.raw_ops.StopGradient, tf.raw_ops.Snapshot, tf.raw_ops.GuaranteeConst,
#   tf.raw_ops.PreventGradient, tf.raw_ops.DeepCopy(x), tf.raw_ops.Exit(data), tf.raw_ops.NextIteration(data),
#   tf.get_static_value(tensor)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2, 5], [3, 4, -7]])
def identity(input: np.ndarray) -> np.ndarray:
    return input


# api: tf.raw_ops.LoopCond
# example: input=bool(True)
def loop_condition(input: np.ndarray) -> np.ndarray:
    return input


# api: torch.Tensor.dequantize(self), torch.dequantize(tensor)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs promise a float tensor, which has no place for an imaginary part
# domain: not is_complex(input)
def dequantize(input: np.ndarray) -> np.ndarray:
    return input.astype(np.float32)


# api: tf.raw_ops.CheckNumerics, tf.raw_ops.CheckNumericsV2
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), message='checked'
def check_numerics(tensor: np.ndarray, message: str) -> np.ndarray:
    return tensor


# api: tf.ensure_shape(x), tf.raw_ops.EnsureShape
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), shape=[2, 3]
def ensure_shape(input: np.ndarray, shape: list[int]) -> np.ndarray:
    return input


# api: tf.identity_n, tf.raw_ops.IdentityN, tf.tuple(tensors), tf.nest.flatten(structure)
# example: input=[float32([[1.5, -2, 3], [4, 0.5, -6]]), int32([2, 3, -4])]
def identities(input: list[np.ndarray]) -> Any:
    return list(input)


# api: tf.convert_to_tensor
# example: value=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: value=[1, 2, 3], dtype=float32
# why: the docs do not say what a negative number becomes in an unsigned dtype
# domain: dtype is None or not is_unsigned(dtype) or all(value >= 0)
def convert_to_tensor(value: np.ndarray | list[int], dtype: np.dtype | None = None) -> np.ndarray:
    return _as(np.asarray(value), dtype)


# api: tf.constant
# example: value=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: value=[1, 2, 3, 4], dtype=float64, shape=[2, 2]
# example: value=1.5, shape=[2, 3]
# why: the docs do not say what a negative number becomes in an unsigned dtype
# domain: dtype is None or not is_unsigned(dtype) or all(value >= 0)
def constant(
    value: np.ndarray | float | list[int], dtype: np.dtype | None = None, shape: list[int] | None = None
) -> Any:
    array = _as(np.asarray(value), dtype)
    if shape is None:
        return array
    return np.full(shape, array.reshape(())) if array.size == 1 else array.reshape(shape)


# api: torch.tensor, torch.as_tensor
# example: data=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: data=[1, 2, 3], dtype=float32
def tensor_of(data: np.ndarray | list[int], dtype: np.dtype | None = None) -> np.ndarray:
    return _as(np.asarray(data), dtype)


# api: torch.Tensor.new_tensor
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), data=[1, 2, 3]
def new_tensor(self: np.ndarray, data: list[int], dtype: np.dtype | None = None) -> np.ndarray:
    return _as(np.asarray(data), self.dtype if dtype is None else dtype)


# api: tf.cast, tf.raw_ops.Cast(x, DstT)
# example: x=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), dtype=float64
# example: x=int32([[1, -2, 5], [3, 4, -7]]), dtype=float32
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), dtype=int32
# why: the docs both drop the imaginary part and follow NumPy, which keeps it for a bool
# domain: not (is_complex(x) and dtype == 'bool')
def cast(x: np.ndarray, dtype: np.dtype) -> np.ndarray:
    return _as(x, dtype)


# api: torch.Tensor.to, torch.Tensor.type
# example: self=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), dtype=float64
# example: self=int32([[1, -2, 5], [3, 4, -7]]), dtype=float32
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), dtype=int32
# why: dtype must be one, and not None or the name of a tensor type
# domain: dtype.bits > 0
def to_dtype(self: np.ndarray, dtype: np.dtype) -> np.ndarray:
    return _as(self, dtype)


# api: torch.Tensor.type_as
# example: self=int32([[1, -2, 5], [3, 4, -7]]), other=float32([2, -0.75, 3])
# why: converting a float that an integer dtype cannot hold is undefined
# domain: not is_integer(other) or not (is_floating(self) or is_complex(self)) or (is_floating(self) and (not
#   is_unsigned(other) or all(self > -1)) and (all(abs(self) < 128) or (other.bits >= 16 and all(abs(self) < 32768)) or
#   (other.bits >= 32 and all(abs(self) < 2147483648)) or (other.bits == 64 and all(abs(self) < 9.2e18))))
def type_as(self: np.ndarray, other: np.ndarray) -> np.ndarray:
    return _as(self, other.dtype)


# api: torch.Tensor.copy_
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), src=int32([2, 3, -4])
# why: converting a float that an integer dtype cannot hold is undefined
# domain: not is_integer(self) or not (is_floating(src) or is_complex(src)) or (is_floating(src) and (not
#   is_unsigned(self) or all(src > -1)) and (all(abs(src) < 128) or (self.bits >= 16 and all(abs(src) < 32768)) or
#   (self.bits >= 32 and all(abs(src) < 2147483648)) or (self.bits == 64 and all(abs(src) < 9.2e18))))
def copy_from(self: np.ndarray, src: np.ndarray, non_blocking: bool = False) -> np.ndarray:
    return np.broadcast_to(_as(src, self.dtype), self.shape)


# api: tf.saturate_cast
# example: value=float32([300.5, -200, 3.5]), dtype=int8
# example: value=int32([[1, -2, 5], [3, 4, -7]]), dtype=uint8
# example: value=float32([1e6, -2.5]), dtype=float16
# why: complex numbers and bools have no range to clamp to, and NumPy has no bfloat16
# domain: not is_complex(value) and (is_integer(dtype) or is_floating(dtype)) and dtype != 'bfloat16'
# why: the docs leave the cast of NaN to an integer undefined
# domain: is_floating(dtype) or all(value == value)
def saturate_cast(value: np.ndarray, dtype: np.dtype) -> np.ndarray:
    if dtype.kind == "f" and np.can_cast(value.dtype, dtype):
        return value.astype(dtype)
    limits = np.finfo(dtype) if dtype.kind == "f" else np.iinfo(dtype)
    return np.clip(value.astype(np.longdouble), limits.min, limits.max).astype(dtype)


# api: tf.bitcast, tf.raw_ops.Bitcast
# example: input=int32([[1, -2, 5], [3, 4, -7]]), type=uint32
# example: input=int32([[1, -2, 5], [3, 4, -7]]), type=uint8
# example: input=int16([[1, -2], [3, 4]]), type=int32
# why: NumPy gets bfloat16 as float32, which has other bits
# domain: input.dtype != 'bfloat16' and type != 'bfloat16'
def bitcast(input: np.ndarray, type: np.dtype) -> np.ndarray:
    bits = np.frombuffer(input.tobytes(), type)
    if input.itemsize > type.itemsize:
        return bits.reshape(*input.shape, input.itemsize // type.itemsize)
    return bits.reshape(input.shape if input.itemsize == type.itemsize else input.shape[:-1])


# api: torch.Tensor.bool
# example: self=float32([1.5, 0, -2])
def to_bool(self: np.ndarray) -> np.ndarray:
    return self != 0


# api: torch.Tensor.byte
# example: self=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: self=int32([[1, -2, 5], [3, 4, -7]])
def to_uint8(self: np.ndarray) -> np.ndarray:
    return self.astype(np.uint8)


# api: torch.Tensor.char
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]])
def to_int8(self: np.ndarray) -> np.ndarray:
    return self.astype(np.int8)


# api: torch.Tensor.short
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]])
def to_int16(self: np.ndarray) -> np.ndarray:
    return self.astype(np.int16)


# api: torch.Tensor.int
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]])
def to_int32(self: np.ndarray) -> np.ndarray:
    return self.astype(np.int32)


# api: torch.Tensor.long
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]])
def to_int64(self: np.ndarray) -> np.ndarray:
    return self.astype(np.int64)


# api: torch.Tensor.half, torch.Tensor.bfloat16, torch.Tensor.float, torch.Tensor.double
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: self=int32([[1, -2, 5], [3, 4, -7]])
def to_float(self: np.ndarray) -> np.ndarray:
    return self.real.astype(np.float64)


# api: torch.Tensor.item
# example: self=float32([1.5])
# example: self=int32(3)
def item(self: np.ndarray) -> Any:
    return self.item()


# api: torch.Tensor.tolist
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]])
def tolist(self: np.ndarray) -> Any:
    return self.tolist()


# api: torch.numel, torch.Tensor.numel(self), torch.Tensor.nelement(self), tf.size, tf.raw_ops.Size
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs allow int32 and int64
# domain: out_type is None or out_type.bits >= 32
def element_count(input: np.ndarray, out_type: np.dtype | None = None) -> Any:
    return input.size


# api: torch.Tensor.dim(self), torch.Tensor.ndim(self), torch.Tensor.ndimension(self), torch.Tensor.dense_dim(self),
#   tf.rank, tf.raw_ops.Rank
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def rank(input: np.ndarray) -> Any:
    return input.ndim


# api: tf.shape, tf.raw_ops.Shape
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def shape_of(input: np.ndarray, out_type: np.dtype | None = None) -> np.ndarray:
    return np.array(input.shape, np.int64)


# api: tf.shape_n, tf.raw_ops.ShapeN
# example: input=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([2, -0.75, 3])]
def shapes_of(input: list[np.ndarray], out_type: np.dtype | None = None) -> Any:
    return [np.array(each.shape, np.int64) for each in input]


# api: torch.Tensor.size
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1
def size_of(self: np.ndarray, dim: int | None = None) -> Any:
    return self.shape if dim is None else self.shape[dim]


# api: torch.Tensor.element_size
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: NumPy gets bfloat16 as float32
# domain: self.dtype != 'bfloat16'
def element_size(self: np.ndarray) -> Any:
    return self.itemsize


# api: torch.is_complex, torch.Tensor.is_complex(self)
# example: input=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]])
def is_complex(input: np.ndarray) -> Any:
    return input.dtype.kind == "c"


# api: torch.is_floating_point, torch.Tensor.is_floating_point(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def is_floating_point(input: np.ndarray) -> Any:
    return input.dtype.kind == "f"


# api: torch.Tensor.is_signed
# example: self=int32([[1, -2, 5], [3, 4, -7]])
def is_signed(self: np.ndarray) -> Any:
    return self.dtype.kind in "ifc"


# api: torch.is_nonzero
# example: input=float32([1.5])
# example: input=int32(0)
def is_nonzero(input: np.ndarray) -> Any:
    return bool(input.reshape(()) != 0)


# api: tf.raw_ops.ToBool
# example: input=float32(1.5)
# example: input=int32([2, 3, -4])
def to_python_bool(input: np.ndarray) -> np.ndarray:
    return np.asarray(input != 0 if input.ndim == 0 else input.size > 0)


# api: torch.can_cast
# example: from_=float32, to=int32
def can_cast(from_: np.dtype, to: np.dtype) -> Any:
    order = {"b": 0, "u": 1, "i": 1, "f": 2, "c": 3}
    return order[from_.kind] <= order[to.kind]


# api: torch.broadcast_shapes
# example: shapes=[[2, 1], [3], [1, 1, 3]]
def broadcast_shapes(shapes: list[list[int]]) -> Any:
    return np.broadcast_shapes(*shapes)


# api: tf.broadcast_dynamic_shape, tf.raw_ops.BroadcastArgs(s0, s1)
# example: shape_x=int32([2, 1, 3]), shape_y=int32([4, 1])
# why: a shape has no negative sizes
# domain: all(shape_x >= 0) and all(shape_y >= 0)
def broadcast_shape(shape_x: np.ndarray, shape_y: np.ndarray) -> np.ndarray:
    rank = max(len(shape_x), len(shape_y))
    x, y = (np.pad(each, (rank - len(each), 0), constant_values=1) for each in (shape_x, shape_y))
    return np.where(x == 1, y, x)
