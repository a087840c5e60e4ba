"""Matrix products, factorizations and solvers: TensorFlow APIs built from PyTorch."""

from __future__ import annotations

import torch


# api: tf.linalg.matmul, tf.matmul
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]]), b=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: a=int32([[1, -2, 5], [3, 4, -7]]), b=int32([[1, -2, 5], [3, 4, -7]]), transpose_a=True
# example: a=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), b=float64([[1, -2], [3, 0.5]]), transpose_b=True
# example: a=complex64([[1+2j, -1j], [3, 0.5]]), b=complex64([[2, 1j], [1-1j, -4]]), adjoint_a=True, adjoint_b=True
# domain: a.dtype == b.dtype and a.ndims >= 2 and b.ndims >= 2
def matmul(
    a: torch.Tensor,
    b: torch.Tensor,
    transpose_a: bool = False,
    transpose_b: bool = False,
    adjoint_a: bool = False,
    adjoint_b: bool = False,
    a_is_sparse: bool = False,
    b_is_sparse: bool = False,
    output_type: torch.dtype | None = None,
) -> torch.Tensor:
    if output_type is not None:
        a, b = a.to(output_type), b.to(output_type)
    left = a.mH if adjoint_a else a.mT if transpose_a else a
    right = b.mH if adjoint_b else b.mT if transpose_b else b
    return left @ right


# api: tf.linalg.adjoint
# example: matrix=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]])
# example: matrix=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
def adjoint(matrix: torch.Tensor) -> torch.Tensor:
    return matrix.mH


# api: tf.linalg.trace
# example: x=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: x=int32([[1, -2, 5], [3, 4, -7]])
def trace(x: torch.Tensor) -> torch.Tensor:
    return x.diagonal(dim1=-2, dim2=-1).sum(-1, dtype=x.dtype)


# api: tf.linalg.det, tf.raw_ops.MatrixDeterminant
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(input)
def det(input: torch.Tensor) -> torch.Tensor:
    return torch.linalg.det(input)


# api: tf.linalg.inv, tf.raw_ops.MatrixInverse
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), adjoint=True
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(input)
def inv(input: torch.Tensor, adjoint: bool = False) -> torch.Tensor:
    return torch.linalg.inv(input.mH if adjoint else input)


# api: tf.linalg.solve, tf.raw_ops.MatrixSolve
# example: matrix=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: matrix=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), rhs=float64([[[1], [-2]], [[3], [0.5]]]),
#   adjoint=True
# why: PyTorch may take a right-hand side of another shape for a batch of vectors
# domain: matrix.dtype == rhs.dtype and matrix.shape[:-1] == rhs.shape[:-1]
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(matrix) and finite(rhs)
def solve(matrix: torch.Tensor, rhs: torch.Tensor, adjoint: bool = False) -> torch.Tensor:
    return torch.linalg.solve(matrix.mH if adjoint else matrix, rhs)


# api: tf.linalg.cholesky, tf.raw_ops.Cholesky
# example: input=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: input=complex128([[3, 1-1j], [1+1j, 4]])
# why: the docs require a positive definite matrix
# domain: positive_definite(input)
def cholesky(input: torch.Tensor) -> torch.Tensor:
    return torch.linalg.cholesky(input)


# api: tf.linalg.logdet
# example: matrix=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: matrix=complex128([[3, 1-1j], [1+1j, 4]])
# why: the docs require a positive definite matrix
# domain: positive_definite(matrix)
def logdet(matrix: torch.Tensor) -> torch.Tensor:
    return torch.linalg.slogdet(matrix).logabsdet


# api: tf.linalg.eigvalsh
# example: tensor=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: tensor=complex128([[1, 2-1j], [2+1j, -3]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(tensor)
# why: only one triangle is read, but its diagonal must be real
# domain: not is_complex(tensor) or hermitian(tensor)
def eigvalsh(tensor: torch.Tensor) -> torch.Tensor:
    return torch.linalg.eigvalsh(tensor)


# api: tf.linalg.expm
# example: input=float32([[0.5, -1], [0.25, 1.5]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(input)
# domain: input.ndims >= 2
def expm(input: torch.Tensor) -> torch.Tensor:
    return torch.linalg.matrix_exp(input.contiguous())


# api: tf.linalg.cross, tf.raw_ops.Cross
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]]), b=float32([[2, 1, -1], [0.5, -3, 2]])
# domain: a.dtype == b.dtype and a.shape == b.shape and a.shape[-1] == 3
def cross(a: torch.Tensor, b: torch.Tensor) -> torch.Tensor:
    return torch.linalg.cross(a, b)
