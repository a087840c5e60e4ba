"""Further matrix and tensor products, built from NumPy and SciPy."""

from __future__ import annotations

import functools
from typing import Any

import numpy as np

from ._shared import _accumulated, _adjoint, _as, _extended, _log_softmax, _number, _promoted, _scaled, _wide


def _affine(beta: float, bias: np.ndarray, alpha: float, product: np.ndarray) -> np.ndarray:
    """`beta * bias + alpha * product`. A `beta` of 0 ignores the bias, even its NaN."""
    scaled = _scaled(product, alpha)
    return scaled if beta == 0 else scaled + _number(beta, product) * _extended(bias)


# api: torch.mm, torch.Tensor.mm(self), torch.bmm, torch.Tensor.bmm(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), mat2=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]),
#   mat2=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
def mm(input: np.ndarray, mat2: np.ndarray) -> np.ndarray:
    return _extended(input) @ _extended(mat2)


# api: torch.mv, torch.Tensor.mv(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), vec=float32([2, -0.75, 3])
def mv(input: np.ndarray, vec: np.ndarray) -> np.ndarray:
    return _extended(input) @ _extended(vec)


# api: torch.addmv, torch.Tensor.addmv(self), torch.Tensor.addmv_(self)
# example: input=float32([1.5, -2]), mat=float32([[1.5, -2, 3], [4, 0.5, -6]]), vec=float32([2, -0.75, 3])
# example: input=float32([1.5, -2]), mat=float32([[1.5, -2, 3], [4, 0.5, -6]]), vec=float32([2, -0.75, 3]), beta=2,
#   alpha=3
# domain: input.dtype == mat.dtype and input.dtype == vec.dtype
# why: the docs require whole factors for integers
# domain: is_floating(input) or is_complex(input) or (alpha % 1 == 0 and beta % 1 == 0)
def addmv(input: np.ndarray, mat: np.ndarray, vec: np.ndarray, beta: int = 1, alpha: int = 1) -> np.ndarray:
    return _affine(beta, input, alpha, _extended(mat) @ _extended(vec))


# api: torch.addr, torch.Tensor.addr(self), torch.Tensor.addr_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), vec1=float32([1.5, -2]), vec2=float32([2, -0.75, 3])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), vec1=float32([1.5, -2]), vec2=float32([2, -0.75, 3]), beta=2,
#   alpha=3
# why: the docs require whole factors for integers
# domain: is_floating(input) or is_complex(input) or (alpha % 1 == 0 and beta % 1 == 0)
def addr(input: np.ndarray, vec1: np.ndarray, vec2: np.ndarray, beta: int = 1, alpha: int = 1) -> np.ndarray:
    left, right = _promoted(vec1, vec2)
    bias, left = _promoted(input, left)
    return _affine(beta, bias, alpha, np.outer(_extended(left), _extended(right.astype(left.dtype))))


# api: torch.baddbmm, torch.Tensor.baddbmm(self), torch.Tensor.baddbmm_(self)
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]),
#   batch1=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), batch2=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]),
#   batch1=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), batch2=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]),
#   beta=2, alpha=3
# domain: input.dtype == batch1.dtype and input.dtype == batch2.dtype
# why: the docs require whole factors for integers
# domain: is_floating(input) or is_complex(input) or (alpha % 1 == 0 and beta % 1 == 0)
def baddbmm(input: np.ndarray, batch1: np.ndarray, batch2: np.ndarray, beta: int = 1, alpha: int = 1) -> np.ndarray:
    return _affine(beta, input, alpha, _extended(batch1) @ _extended(batch2))


# api: torch.addbmm, torch.Tensor.addbmm(self), torch.Tensor.addbmm_(self)
# example: input=float32([1.5, -2, 3, 0.25], shape=[2, 2]),
#   batch1=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 2, 3]),
#   batch2=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2])
# example: input=float32([1.5, -2, 3, 0.25], shape=[2, 2]),
#   batch1=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 2, 3]),
#   batch2=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]), beta=2, alpha=3
# domain: input.dtype == batch1.dtype and input.dtype == batch2.dtype
# why: the docs require whole factors for integers
# domain: is_floating(input) or is_complex(input) or (alpha % 1 == 0 and beta % 1 == 0)
def addbmm(input: np.ndarray, batch1: np.ndarray, batch2: np.ndarray, beta: int = 1, alpha: int = 1) -> np.ndarray:
    products = _extended(batch1) @ _extended(batch2)
    return _affine(beta, input, alpha, products.sum(0, products.dtype))


# api: tf.raw_ops.MatMul(a, b, transpose_a, transpose_b)
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: x=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), y=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), flip_x=True
def raw_matmul(
    x: np.ndarray, y: np.ndarray, flip_x: bool = False, flip_y: bool = False, grad_a: bool = False, grad_b: bool = False
) -> np.ndarray:
    return _extended(x.T if flip_x else x) @ _extended(y.T if flip_y else y)


# api: tf.raw_ops.BatchMatMul, tf.raw_ops.BatchMatMulV2, tf.raw_ops.BatchMatMulV3
# example: x=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), y=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# example: x=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), y=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), adj_x=True
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([[1, -2], [0.5, 3], [-4, 2]]), Tout=float32
def batch_matmul(
    x: np.ndarray,
    y: np.ndarray,
    Tout: np.dtype | None = None,
    adj_x: bool = False,
    adj_y: bool = False,
    grad_x: bool = False,
    grad_y: bool = False,
) -> np.ndarray:
    return _extended(_as(_adjoint(x) if adj_x else x, Tout)) @ _extended(_as(_adjoint(y) if adj_y else y, Tout))


# api: tf.linalg.matvec
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]]), b=float32([2, -0.75, 3])
# example: a=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), b=complex64([1j, 2]), adjoint_a=True
# domain: a.dtype == b.dtype
def matvec(
    a: np.ndarray,
    b: np.ndarray,
    transpose_a: bool = False,
    adjoint_a: bool = False,
    a_is_sparse: bool = False,
    b_is_sparse: bool = False,
) -> np.ndarray:
    matrix = _adjoint(a) if adjoint_a else np.swapaxes(a, -1, -2) if transpose_a else a
    return (_extended(matrix) @ _extended(b)[..., None])[..., 0]


# api: torch.linalg.multi_dot, torch.chain_matmul(matrices)
# example: tensors=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[1, -2], [0.5, 3], [-4, 2]]),
#   float32([[1.5, -2, 3], [4, 0.5, -6]])]
# example: tensors=[float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])]
def multi_dot(tensors: list[np.ndarray]) -> np.ndarray:
    return functools.reduce(np.matmul, map(_extended, tensors))


# api: torch.inner, torch.Tensor.inner(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
def inner(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.inner(*map(_extended, _promoted(input, other)))


# api: torch.linalg.vecdot
# example: x=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), y=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), y=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), dim=0
# domain: -max(x.ndims, y.ndims) <= dim < max(x.ndims, y.ndims)
def vecdot(x: np.ndarray, y: np.ndarray, dim: int = -1) -> np.ndarray:
    return np.sum(np.conj(_extended(x)) * _extended(y), dim)


# api: torch.kron, torch.Tensor.kron(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([1.5, -2])
def kron(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    rank = max(input.ndim, other.ndim)
    return np.kron(
        *(_extended(each).reshape((1,) * (rank - each.ndim) + each.shape) for each in _promoted(input, other))
    )


# api: torch.cross, torch.Tensor.cross(self), torch.linalg.cross
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   dim=-1
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]]), other=float32([[1, -2], [0.5, 3], [-4, 2]]), dim=0
# domain: input.dtype == other.dtype
# why: these APIs have different defaults
# domain: dim is not None
def torch_cross(input: np.ndarray, other: np.ndarray, dim: int) -> np.ndarray:
    return np.cross(_extended(input), _extended(other), axis=dim)


# api: torch.tensordot, tf.tensordot(a, b, axes), tf.linalg.tensordot(a, b, axes)
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]]), b=float32([[1, -2], [0.5, 3], [-4, 2]]), dims=1
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]]), b=float32([[1, -2], [0.5, 3], [-4, 2]]), dims=[[0, 1], [1, 0]]
# domain: a.dtype == b.dtype
# domain: dims not in [2, 3, 4, 5] or a.shape[a.ndims - dims:] == b.shape[:dims]
def tensordot(a: np.ndarray, b: np.ndarray, dims: int | list[list[int]] = 2) -> np.ndarray:
    own, other = (range(a.ndim - dims, a.ndim), range(dims)) if isinstance(dims, int) else dims
    # PyTorch broadcasts a contracted axis of one element.
    for i, j in zip(np.ravel(own).astype(int), np.ravel(other).astype(int)):
        a = np.repeat(a, b.shape[j], i) if a.shape[i] == 1 else a
        b = np.repeat(b, a.shape[i], j) if b.shape[j] == 1 else b
    return np.tensordot(_extended(a), _extended(b), (own, other))


# api: torch.einsum, tf.einsum(equation, inputs), tf.linalg.einsum(equation, inputs),
#   tf.raw_ops.Einsum(equation, inputs)
# example: equation='ij,jk->ik', operands=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[1, -2], [0.5, 3], [-4, 2]])]
# example: equation='ii->i', operands=[float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])]
# example: equation='...ij,...j->...i', operands=[float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), float64([1.5, -2])]
# example: equation='ij->', operands=[float32([[1.5, -2, 3], [4, 0.5, -6]])]
# example: equation='i,j->ji', operands=[float32([2, -0.75, 3]), float32([1.5, -2])]
# why: the docs do not say how mixed dtypes or bools are summed
# domain: operands[0].dtype == operands[-1].dtype and (len(operands) < 3 or (len(operands) == 3 and operands[0].dtype ==
#   operands[1].dtype)) and operands[0].dtype != 'bool'
def einsum(equation: str, operands: list[np.ndarray]) -> np.ndarray:
    return np.einsum(equation, *map(_extended, operands))


# api: torch.nn.functional.linear
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), weight=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]),
#   bias=float32([2, -0.75, 3])
# example: input=float32([2, -0.75, 3]), weight=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: input.dtype == weight.dtype and weight.ndims in [1, 2]
def linear(input: np.ndarray, weight: np.ndarray, bias: np.ndarray | None = None) -> Any:
    product = _extended(input) @ _extended(weight).T
    return product if bias is None else product + bias


# api: torch.nn.functional.bilinear
# example: input1=float32([[1.5, -2, 3], [4, 0.5, -6]]), input2=float32([1.5, -2, 3, 0.25], shape=[2, 2]),
#   weight=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]), bias=float32([1.5, -2])
# domain: input1.ndims >= 1 and input1.shape[-1] == weight.shape[1] and input2.shape[-1] == weight.shape[2]
def bilinear(input1: np.ndarray, input2: np.ndarray, weight: np.ndarray, bias: np.ndarray | None = None) -> Any:
    product = np.einsum("...i,oij,...j->...o", _extended(input1), _extended(weight), _extended(input2))
    return product if bias is None else product + bias


# api: torch.nn.functional.scaled_dot_product_attention
# example: query=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]),
#   key=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75], shape=[1, 3, 3]),
#   value=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 3, 2])
# example: query=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]),
#   key=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]),
#   value=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), is_causal=True, scale=0.5
# example: query=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]),
#   key=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75], shape=[1, 3, 3]),
#   value=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 3, 2]), attn_mask=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: query=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 4, 1, 2]), key=float32([0.5, -1, 2, 0.25, 1,
#   -0.5, 1.5, -2], shape=[1, 2, 2, 2]), value=float32([1.5, -2, 3, 0.25], shape=[1, 2, 2, 1]), enable_gqa=True
# example: query=float32([[1.5, -2], [3, 0.25]]), key=float32([[0.5, -1], [2, 0.25]]), value=float32([[1.5], [-2]]),
#   attn_mask=bool([[True, False], [True, True]])
# why: it is unspecified whether a NaN or infinity is read where it is masked out
# domain: (attn_mask is None and not is_causal) or (finite(query) and finite(key) and finite(value))
# why: the docs allow one kind of mask at a time
# domain: attn_mask is None or not is_causal
# domain: key.shape[-2] == value.shape[-2]
# why: dropout is random
# domain: dropout_p == 0
def attention(
    query: np.ndarray,
    key: np.ndarray,
    value: np.ndarray,
    attn_mask: np.ndarray | None = None,
    is_causal: bool = False,
    scale: float | None = None,
    dropout_p: float = 0.0,
    enable_gqa: bool = False,
) -> np.ndarray:
    if enable_gqa:
        key, value = (np.repeat(each, query.shape[-3] // each.shape[-3], -3) for each in (key, value))
    scores = _extended(query) @ _adjoint(_extended(key)) * (max(query.shape[-1], 1) ** -0.5 if scale is None else scale)
    mask = np.tri(*scores.shape[-2:], dtype=bool) if is_causal else np.zeros(1) if attn_mask is None else attn_mask
    bias = np.atleast_1d(np.where(mask, 0, -np.inf) if mask.dtype == bool else mask)
    # A query that may attend to no key gets the sum of no values.
    weights = np.where(np.all(bias == -np.inf, -1, keepdims=True), 0, np.exp(_log_softmax(scores + bias, -1)))
    return weights @ _extended(value)


# api: torch.matrix_power, torch.Tensor.matrix_power(self), torch.linalg.matrix_power
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), n=3
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), n=-2
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(input)
# why: the error grows with the power, and an inverse needs a well-conditioned matrix
# domain: 0 <= n <= 64 or (-8 <= n < 0 and invertible(input))
def matrix_power(input: np.ndarray, n: int) -> np.ndarray:
    return np.linalg.matrix_power(_wide(input), n)


# api: torch.addmm, torch.Tensor.addmm(self), torch.Tensor.addmm_(self)
# example: input=float32([[1, -1], [2, 0.5]]), mat1=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   mat2=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: input=float32([1, -1]), mat1=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   mat2=float32([[1, -2], [0.5, 3], [-4, 2]]), beta=2, alpha=-3
# domain: input.dtype == mat1.dtype and input.dtype == mat2.dtype and mat1.ndims == 2 and mat2.ndims == 2
def addmm(input: np.ndarray, mat1: np.ndarray, mat2: np.ndarray, beta: float = 1, alpha: float = 1) -> np.ndarray:
    return _affine(beta, input, alpha, _extended(mat1) @ _extended(mat2))


# api: torch.linalg.vander
# example: x=float32([2, -0.75, 3])
# example: x=int64([[1, -2, 5], [3, 4, -7]]), N=4
# domain: x.ndims >= 1
# why: bounds time and memory
# domain: N is None or N < 100
# why: the powers of a complex infinity depend on how they are multiplied out
# domain: not is_complex(x) or not any(abs(x) > 1e308)
def linalg_vander(x: np.ndarray, N: int | None = None) -> np.ndarray:
    return _accumulated(x)[..., None] ** np.arange(x.shape[-1] if N is None else N)
