"""Matrix products, factorizations and solvers: PyTorch APIs built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf

from ._shared import _affine, _numeric


# api: torch.matmul, torch.linalg.matmul, torch.Tensor.matmul(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), other=int32([2, -1, 3])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), other=float64([[1, -2], [3, 0.5]])
# domain: input.dtype == other.dtype
def matmul(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    left = input[None] if input.shape.rank == 1 else input
    right = other[:, None] if other.shape.rank == 1 else other
    added = [axis for axis, operand in ((-2, input), (-1, other)) if operand.shape.rank == 1]
    product = tf.matmul(left, right)
    return tf.squeeze(product, added) if added else product


# api: torch.dot, torch.Tensor.dot(self)
# example: input=float32([1.5, -2, 3]), tensor=float32([4, 0.5, -6])
# domain: input.dtype == tensor.dtype and input.ndims == 1 and input.shape == tensor.shape
def dot(input: tf.Tensor, tensor: tf.Tensor) -> tf.Tensor:
    return tf.reduce_sum(input * tensor)


# api: torch.vdot, torch.Tensor.vdot(self)
# example: input=complex64([1+2j, -1j]), other=complex64([2-1j, 3])
# example: input=float32([1.5, -2, 3]), other=float32([4, 0.5, -6])
# domain: input.dtype == other.dtype and input.ndims == 1 and input.shape == other.shape
def vdot(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.reduce_sum((tf.math.conj(input) if input.dtype.is_complex else input) * other)


# api: torch.outer, torch.Tensor.outer(self), torch.ger, torch.Tensor.ger(self)
# example: input=float32([1.5, -2, 3]), vec2=float32([4, -0.5])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == vec2.dtype and input.ndims == 1 and vec2.ndims == 1
def outer(input: tf.Tensor, vec2: tf.Tensor) -> tf.Tensor:
    return _numeric(input)[:, None] * _numeric(vec2)


# api: torch.addmm, torch.Tensor.addmm(self), torch.Tensor.addmm_(self)
# example: input=float32([[1, -1], [2, 0.5]]), mat1=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   mat2=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: input=float32([1, -1]), mat1=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   mat2=float32([[1, -2], [0.5, 3], [-4, 2]]), beta=2, alpha=-3
# domain: input.dtype == mat1.dtype and input.dtype == mat2.dtype and mat1.ndims == 2 and mat2.ndims == 2
def addmm(input: tf.Tensor, mat1: tf.Tensor, mat2: tf.Tensor, beta: float = 1, alpha: float = 1) -> tf.Tensor:
    return _affine(beta, input, alpha, tf.matmul(mat1, mat2))


# api: torch.linalg.det, torch.det(input), torch.Tensor.det(self)
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: A=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(A)
def det(A: tf.Tensor) -> tf.Tensor:
    return tf.linalg.det(A)


# api: torch.linalg.inv, torch.inverse(input), torch.Tensor.inverse(self)
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: A=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(A)
def inverse(A: tf.Tensor) -> tf.Tensor:
    return tf.linalg.inv(A)


# api: torch.linalg.solve
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), B=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: A=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), B=float64([[[1], [-2]], [[3], [0.5]]])
# why: TensorFlow's solver takes matrices with the same batch
# domain: A.dtype == B.dtype and A.shape[:-1] == B.shape[:-1]
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(A) and finite(B)
def solve(A: tf.Tensor, B: tf.Tensor) -> tf.Tensor:
    return tf.linalg.solve(A, B)


# api: torch.linalg.cholesky
# example: input=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: input=complex128([[3, 1-1j], [1+1j, 4]]), upper=True
# why: the docs require a positive definite matrix
# domain: positive_definite(input)
def cholesky(input: tf.Tensor, upper: bool = False) -> tf.Tensor:
    lower = tf.linalg.cholesky(input)
    return tf.linalg.adjoint(lower) if upper else lower


# api: torch.linalg.eigvalsh
# example: input=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: input=complex128([[1, 2-1j], [2+1j, -3]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(input)
# why: only one triangle is read, but its diagonal must be real
# domain: not is_complex(input) or hermitian(input)
def eigvalsh(input: tf.Tensor) -> tf.Tensor:
    return tf.math.real(tf.linalg.eigvalsh(input))


# api: torch.linalg.svdvals
# example: A=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: A=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(A)
def svdvals(A: tf.Tensor) -> tf.Tensor:
    return tf.linalg.svd(A, compute_uv=False)


# api: torch.linalg.matrix_exp, torch.matrix_exp, torch.Tensor.matrix_exp(self)
# example: input=float32([[0.5, -1], [0.25, 1.5]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(input)
# why: TensorFlow's docs do not list bfloat16
# domain: input.ndims >= 2 and input.dtype != 'bfloat16'
def matrix_exp(input: tf.Tensor) -> tf.Tensor:
    return tf.linalg.expm(input)
