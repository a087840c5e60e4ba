"""Products with NumPy's names, built from NumPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _accumulated, _double, _extended, _padded


def _factor(x: np.ndarray) -> np.ndarray:
    """Floats in long double. Products of int8 are summed in int32, as in Keras."""
    return x.astype(np.int32) if x.dtype == np.int8 else _extended(x)


# api: tf.keras.ops.matmul, tf.keras.ops.numpy.matmul, tf.experimental.numpy.matmul
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# example: x1=complex64([1+2j, -0.5j]), x2=complex64([2-1j, 3+0.5j])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: the docs do not say what becomes of a product that its unsigned dtype cannot hold
# domain: not is_unsigned(x1) or max(x1) * max(x2) < 65536 or (x1.bits == 32 and max(x1) * max(x2) < 4294967296) or
#   (x1.bits == 64 and max(x1) * max(x2) < 1.8e19)
def matmul(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.matmul(_factor(x1), _factor(x2))


# api: tf.keras.ops.dot, tf.keras.ops.numpy.dot, tf.experimental.numpy.dot(a, b)
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# example: x1=complex64([1+2j, -0.5j]), x2=complex64([2-1j, 3+0.5j])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: the docs do not say what becomes of a product that its unsigned dtype cannot hold
# domain: not is_unsigned(x1) or max(x1) * max(x2) < 65536 or (x1.bits == 32 and max(x1) * max(x2) < 4294967296) or
#   (x1.bits == 64 and max(x1) * max(x2) < 1.8e19)
def dot(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.dot(_extended(x1), _extended(x2))


# api: tf.keras.ops.inner, tf.experimental.numpy.inner(a, b)
# api: tf.keras.ops.numpy.inner
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([[0.25, 5, -1], [2, -3, 0.75]])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: the docs do not say what becomes of a product that its unsigned dtype cannot hold
# domain: not is_unsigned(x1) or max(x1) * max(x2) < 65536 or (x1.bits == 32 and max(x1) * max(x2) < 4294967296) or
#   (x1.bits == 64 and max(x1) * max(x2) < 1.8e19)
def inner(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.inner(_extended(x1), _extended(x2))


# api: tf.experimental.numpy.vdot(a, b)
# api: tf.keras.ops.vdot, tf.keras.ops.numpy.vdot
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([[0.25, 5, -1], [2, -3, 0.75]])
# example: x1=int32([2, 3, -4]), x2=int32([2, 3, -4])
# example: x1=complex64([1+2j, -0.5j]), x2=complex64([2-1j, 3+0.5j])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def vdot(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.vdot(_extended(x1), _extended(x2))


# api: tf.keras.ops.outer, tf.keras.ops.numpy.outer, tf.experimental.numpy.outer(a, b)
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def outer(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.outer(_extended(x1), _extended(x2))


# api: tf.keras.ops.kron, tf.keras.ops.numpy.kron, tf.experimental.numpy.kron(a, b)
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
def kron(x1: np.ndarray, x2: np.ndarray) -> np.ndarray:
    return np.kron(_extended(x1), _extended(x2))


# api: tf.keras.ops.tensordot, tf.keras.ops.numpy.tensordot, tf.experimental.numpy.tensordot(a, b)
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([[0.25, 5, -1], [2, -3, 0.75]])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4]), axes=1
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([[1, -2], [0.5, 3], [-4, 2]]), axes=[[0], [1]]
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: the axes that are summed over have equal sizes
# domain: axes.ndims > 0 or axes == 0 or x1.shape[-axes:] == x2.shape[:axes]
def tensordot(x1: np.ndarray, x2: np.ndarray, axes: Any = 2) -> np.ndarray:
    return np.tensordot(_extended(x1), _extended(x2), axes)


def _in_space(x: np.ndarray, axis: int) -> np.ndarray:
    """The vectors along the last axis, where those of a plane get a third component of 0."""
    vectors = np.moveaxis(_extended(x), axis, -1)
    return _padded(vectors, [(0, 3 - vectors.shape[-1])])


# api: tf.keras.ops.cross, tf.keras.ops.numpy.cross, tf.experimental.numpy.cross(a, b)
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3])
# example: x1=int32([[7, -8, 3], [-4, 0, 6]]), x2=int32([2, 3, -4])
# example: x1=float32([[1, -2], [0.5, 3], [-4, 2]]), x2=float32([[1, -2], [0.5, 3], [-4, 2]]), axis=0
# example: x1=float32([[1, -2], [0.5, 3], [-4, 2]]), x2=float32([[1.5, -2, 3], [4, 0.5, -6]]), axisa=0, axisb=1, axisc=0
# example: x1=float32([[1, -2], [0.5, 3], [-4, 2]]), x2=float32([1.5, -2])
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: the docs require vectors of 2 or 3 components
# domain: (axis is None and x1.shape[axisa] in [2, 3] and x2.shape[axisb] in [2, 3]) or (axis.ndims == 0 and
#   x1.shape[axis] in [2, 3] and x2.shape[axis] in [2, 3])
def cross(
    x1: np.ndarray, x2: np.ndarray, axisa: int = -1, axisb: int = -1, axisc: int = -1, axis: int | None = None
) -> np.ndarray:
    if axis is not None:
        axisa = axisb = axisc = axis
    product = np.cross(_in_space(x1, axisa), _in_space(x2, axisb))
    return product[..., 2] if x1.shape[axisa] == x2.shape[axisb] == 2 else np.moveaxis(product, -1, axisc)


# api: tf.experimental.numpy.einsum
# example: subscripts='ij,jk->ik', operands=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[1, -2], [0.5, 3], [-4,
#   2]])]
# example: subscripts='ij,j->i', operands=[int32([[7, -8, 3], [-4, 0, 6]]), int32([2, 3, -4])]
# example: subscripts='...j->...', operands=[float32([[1.5, -2, 3], [4, 0.5, -6]])]
# example: subscripts='i,j->ji', operands=[float32([2, -0.75, 3]), float32([1.5, -2])]
# domain: len(operands) <= 2 and operands[0].dtype == operands[-1].dtype
def einsum(subscripts: str, operands: list[np.ndarray]) -> np.ndarray:
    return np.einsum(subscripts, *map(_extended, operands))


# api: tf.keras.ops.correlate, tf.keras.ops.numpy.correlate
# example: x1=float32([1.5, -2, 3, 4, 0.5]), x2=float32([2, -0.75, 3])
# example: x1=float32([2, -0.75, 3]), x2=float32([1.5, -2]), mode='same'
# example: x1=int32([2, 3, -4]), x2=int32([1, 5, -2, 3]), mode='full'
# why: Keras and NumPy promote other pairs of dtypes differently
# domain: x1.dtype == x2.dtype or (is_floating(x1) and is_floating(x2))
# why: the docs require vectors, and do not support complex ones
# domain: x1.ndims == 1 and x2.ndims == 1 and min(x1.num_element, x2.num_element) > 0 and not is_complex(x1)
def correlate(x1: np.ndarray, x2: np.ndarray, mode: Any = "valid") -> np.ndarray:
    return np.correlate(x1.astype(np.longdouble), x2.astype(np.longdouble), mode)


# api: tf.experimental.numpy.polyval
# example: p=float32([2, -0.75, 3]), x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: p=int32([2, 3, -4]), x=int32([[7, -8, 3], [-4, 0, 6]])
# domain: p.dtype == x.dtype and p.ndims == 1 and p.num_element > 0
def polyval(p: np.ndarray, x: np.ndarray) -> np.ndarray:
    result = np.full(x.shape, _extended(p)[0])
    for coefficient in p[1:]:
        result = result * x + coefficient
    return result


# api: tf.experimental.numpy.vander
# api: tf.keras.ops.vander, tf.keras.ops.numpy.vander
# example: x=float32([2, -0.75, 3])
# example: x=int32([2, 3, -4]), N=4, increasing=True
# why: bounds the size of the result
# domain: x.ndims == 1 and (N is None or 0 <= N < 100)
def vander(x: np.ndarray, N: int | None = None, increasing: bool = False) -> np.ndarray:
    return np.vander(_accumulated(x), N, increasing)


# api: tf.keras.ops.slogdet, tf.keras.ops.numpy.slogdet
# example: x=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, -3]])
# why: the sign and the logarithm of a determinant near 0 are decided by rounding
# domain: invertible(x)
def slogdet(x: np.ndarray) -> Any:
    return tuple(np.linalg.slogdet(_double(x)))
