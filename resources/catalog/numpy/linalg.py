"""Matrix products, factorizations and solvers, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np
import scipy.linalg

from ._shared import _accumulated, _adjoint, _as, _double, _extended, _promoted


# api: tf.linalg.matmul, tf.matmul
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]]), b=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: a=int32([[1, -2, 5], [3, 4, -7]]), b=int32([[1, -2, 5], [3, 4, -7]]), transpose_a=True
# example: a=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), b=float64([[1, -2], [3, 0.5]]), transpose_b=True
# example: a=complex64([[1+2j, -1j], [3, 0.5]]), b=complex64([[2, 1j], [1-1j, -4]]), adjoint_a=True, adjoint_b=True
# example: a=int8([[100, -2], [3, 90]]), b=int8([[50, -2], [3, 4]]), output_type=int32
# domain: a.dtype == b.dtype and a.ndims >= 2 and b.ndims >= 2
def tf_matmul(
    a: np.ndarray,
    b: np.ndarray,
    transpose_a: bool = False,
    transpose_b: bool = False,
    adjoint_a: bool = False,
    adjoint_b: bool = False,
    a_is_sparse: bool = False,
    b_is_sparse: bool = False,
    output_type: np.dtype | None = None,
) -> np.ndarray:
    left = _adjoint(a) if adjoint_a else np.swapaxes(a, -1, -2) if transpose_a else a
    right = _adjoint(b) if adjoint_b else np.swapaxes(b, -1, -2) if transpose_b else b
    return _extended(_as(left, output_type)) @ _extended(_as(right, output_type))


# api: tf.linalg.adjoint
# example: matrix=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]])
# example: matrix=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
def adjoint(matrix: np.ndarray) -> np.ndarray:
    return _adjoint(matrix)


# api: tf.linalg.trace
# example: x=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: x=int32([[1, -2, 5], [3, 4, -7]])
def trace(x: np.ndarray) -> np.ndarray:
    terms = _extended(x)
    return np.trace(terms, axis1=-2, axis2=-1, dtype=terms.dtype)


# api: torch.trace, torch.Tensor.trace(self)
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=int32([[1, -2, 5], [3, 4, -7]])
def torch_trace(input: np.ndarray) -> np.ndarray:
    return np.trace(_accumulated(input))


# api: tf.linalg.det, tf.raw_ops.MatrixDeterminant
# api: torch.linalg.det(A), torch.det, torch.Tensor.det(self)
# api: tf.keras.ops.linalg.det(x), tf.keras.ops.det(x)
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(input)
def det(input: np.ndarray) -> np.ndarray:
    return np.linalg.det(_double(input))


# api: tf.linalg.inv, tf.raw_ops.MatrixInverse
# api: tf.keras.ops.linalg.inv(x), tf.keras.ops.inv(x)
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), adjoint=True
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(input)
def inv(input: np.ndarray, adjoint: bool = False) -> np.ndarray:
    return np.linalg.inv(_double(_adjoint(input) if adjoint else input))


# api: tf.linalg.solve, tf.raw_ops.MatrixSolve
# example: matrix=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: matrix=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), rhs=float64([[[1], [-2]], [[3], [0.5]]]),
#   adjoint=True
# domain: matrix.dtype == rhs.dtype
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(matrix) and finite(rhs)
def tf_solve(matrix: np.ndarray, rhs: np.ndarray, adjoint: bool = False) -> np.ndarray:
    return np.linalg.solve(_double(_adjoint(matrix) if adjoint else matrix), _double(rhs))


# api: tf.linalg.cholesky, tf.raw_ops.Cholesky
# example: input=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: input=complex128([[3, 1-1j], [1+1j, 4]])
# why: the docs require a positive definite matrix
# domain: positive_definite(input)
def tf_cholesky(input: np.ndarray) -> np.ndarray:
    return np.linalg.cholesky(_double(input))


# api: tf.linalg.logdet
# api: tf.keras.ops.logdet(x)
# example: matrix=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: matrix=complex128([[3, 1-1j], [1+1j, 4]])
# why: the docs require a positive definite matrix
# domain: positive_definite(matrix)
def logdet(matrix: np.ndarray) -> np.ndarray:
    return np.linalg.slogdet(_double(matrix))[1]


# api: tf.linalg.eigvalsh
# api: torch.linalg.eigvalsh(input)
# example: tensor=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: tensor=complex128([[1, 2-1j], [2+1j, -3]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(tensor)
# why: only one triangle is read, but its diagonal must be real
# domain: not is_complex(tensor) or hermitian(tensor)
def eigvalsh(tensor: np.ndarray, UPLO: str = "L") -> np.ndarray:
    return np.linalg.eigvalsh(_double(tensor), UPLO)


# api: tf.linalg.expm
# api: torch.linalg.matrix_exp, torch.matrix_exp, torch.Tensor.matrix_exp(self)
# example: input=float32([[0.5, -1], [0.25, 1.5]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(input)
# domain: input.ndims >= 2
def expm(input: np.ndarray) -> np.ndarray:
    return scipy.linalg.expm(_double(input)) if input.size else input


# api: tf.linalg.cross, tf.raw_ops.Cross
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]]), b=float32([[2, 1, -1], [0.5, -3, 2]])
# domain: a.dtype == b.dtype and a.shape == b.shape and a.shape[-1] == 3
def cross(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.cross(_extended(a), _extended(b))


# api: torch.matmul, torch.linalg.matmul, torch.Tensor.matmul(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), other=int32([2, -1, 3])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), other=float64([[1, -2], [3, 0.5]])
# domain: input.dtype == other.dtype
def torch_matmul(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return _extended(input) @ _extended(other)


# api: torch.dot, torch.Tensor.dot(self)
# example: input=float32([1.5, -2, 3]), tensor=float32([4, 0.5, -6])
# domain: input.dtype == tensor.dtype and input.ndims == 1 and input.shape == tensor.shape
def dot(input: np.ndarray, tensor: np.ndarray) -> np.ndarray:
    return np.dot(_extended(input), _extended(tensor))


# api: torch.vdot, torch.Tensor.vdot(self)
# example: input=complex64([1+2j, -1j]), other=complex64([2-1j, 3])
# example: input=float32([1.5, -2, 3]), other=float32([4, 0.5, -6])
# domain: input.dtype == other.dtype and input.ndims == 1 and input.shape == other.shape
def vdot(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.vdot(_extended(input), _extended(other))


# api: torch.outer, torch.Tensor.outer(self), torch.ger, torch.Tensor.ger(self)
# example: input=float32([1.5, -2, 3]), vec2=float32([4, -0.5])
# domain: input.ndims == 1 and vec2.ndims == 1
def outer(input: np.ndarray, vec2: np.ndarray) -> np.ndarray:
    return np.outer(*map(_extended, _promoted(input, vec2)))


# api: torch.linalg.inv, torch.inverse(input), torch.Tensor.inverse(self)
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: A=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(A)
def inverse(A: np.ndarray) -> np.ndarray:
    return np.linalg.inv(_double(A))


# api: torch.linalg.solve
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), B=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: A=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), B=float64([[[1], [-2]], [[3], [0.5]]])
# domain: A.dtype == B.dtype
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(A) and finite(B)
def torch_solve(A: np.ndarray, B: np.ndarray, left: bool = True) -> np.ndarray:
    if B.ndim == 1 or B.shape == A.shape[:-1]:
        return np.linalg.solve(_double(A), _double(B)[..., None])[..., 0]
    if not left:
        return _adjoint(np.linalg.solve(_adjoint(_double(A)), _adjoint(_double(B))))
    return np.linalg.solve(_double(A), _double(B))


# api: torch.linalg.cholesky
# example: input=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: input=complex128([[3, 1-1j], [1+1j, 4]]), upper=True
# why: the docs require a positive definite matrix
# domain: positive_definite(input)
def torch_cholesky(input: np.ndarray, upper: bool = False) -> np.ndarray:
    lower = np.linalg.cholesky(_double(input))
    return _adjoint(lower) if upper else lower


# api: torch.linalg.svdvals
# example: A=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: A=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(A)
def svdvals(A: np.ndarray) -> np.ndarray:
    return np.linalg.svd(_double(A), compute_uv=False)
