"""Further linear systems, inverses and determinants, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np
import scipy.linalg

from ._shared import _adjoint, _double


def _each(function: Callable[..., np.ndarray], matrices: np.ndarray) -> np.ndarray:
    """A function of one matrix, for each of a batch."""
    return np.vectorize(function, [matrices.dtype], signature="(m,n)->(m,n)")(matrices)


def _triangle(matrix: np.ndarray, lower: bool, unit: bool = False) -> np.ndarray:
    part = np.tril(_double(matrix), -unit) if lower else np.triu(_double(matrix), unit)
    return part + np.eye(*matrix.shape[-2:]) if unit else part


def _substituted(part: np.ndarray, rhs: np.ndarray, lower: bool) -> np.ndarray:
    """Solves a triangular system row by row, so that a 0 on the diagonal gives an infinity or NaN."""
    n = part.shape[-1]
    batch = np.broadcast_shapes(part.shape[:-2], rhs.shape[:-2])
    result = np.broadcast_to(rhs, batch + rhs.shape[-2:]).astype(np.result_type(part, rhs))
    for i in range(n) if lower else reversed(range(n)):
        known = slice(i) if lower else slice(i + 1, n)
        result[..., i, :] -= (part[..., i, known, None] * result[..., known, :]).sum(-2)
        result[..., i, :] /= part[..., i, i, None]
    return result


def _unfactored(lower: np.ndarray, upper: np.ndarray, rhs: np.ndarray) -> np.ndarray:
    """Solves the system whose matrix is `lower @ upper`."""
    return _substituted(upper, _substituted(lower, rhs, True), False)


# api: torch.logdet, torch.Tensor.logdet(self)
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(input)
def torch_logdet(input: np.ndarray) -> np.ndarray:
    sign, size = np.linalg.slogdet(_double(input))
    return size + np.log(sign)


# api: torch.slogdet, torch.Tensor.slogdet(self), torch.linalg.slogdet(A), tf.linalg.slogdet,
#   tf.raw_ops.LogMatrixDeterminant
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(input)
def slogdet(input: np.ndarray) -> Any:
    return tuple(np.linalg.slogdet(_double(input)))


# api: torch.linalg.inv_ex
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(A)
def inv_ex(A: np.ndarray, check_errors: bool = False) -> Any:
    return np.linalg.inv(_double(A)), np.zeros(A.shape[:-2], np.int32)


# api: torch.linalg.cholesky_ex
# example: A=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: A=complex128([[3, 1-1j], [1+1j, 4]]), upper=True
# why: the docs require a positive definite matrix
# domain: positive_definite(A)
def cholesky_ex(A: np.ndarray, upper: bool = False, check_errors: bool = False) -> Any:
    return np.linalg.cholesky(_double(A), upper=upper), np.zeros(A.shape[:-2], np.int32)


# api: torch.cholesky_inverse(L), torch.Tensor.cholesky_inverse(self)
# example: input=float32([[2, 0, 0], [-1, 3, 0], [0.5, 1, 4]])
# example: input=float64([[2, 1], [0, 3]]), upper=True
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(input)
# why: a Cholesky factor has a real diagonal
# domain: not is_complex(input) or hermitian(input)
def cholesky_inverse(input: np.ndarray, upper: bool = False) -> np.ndarray:
    root = np.linalg.inv(_triangle(_adjoint(input) if upper else input, True))
    return _adjoint(root) @ root


# api: torch.cholesky_solve(B, L), torch.Tensor.cholesky_solve(self, input2), tf.linalg.cholesky_solve(rhs, chol)
# example: b=float32([[1, -2], [0.5, 3], [-4, 2]]), factor=float32([[2, 0, 0], [-1, 3, 0], [0.5, 1, 4]])
# example: b=float64([[1], [2]]), factor=float64([[2, 1], [0, 3]]), upper=True
# domain: b.dtype == factor.dtype
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(factor) and finite(b)
# why: a complex division by 0 is unspecified, and a constraint cannot name the diagonal
# domain: not is_complex(factor) or all(factor != 0)
def cholesky_solve(b: np.ndarray, factor: np.ndarray, upper: bool = False) -> np.ndarray:
    lower = _triangle(_adjoint(factor) if upper else factor, True)
    return _unfactored(lower, _adjoint(lower), b)


# api: torch.triangular_solve(b), torch.Tensor.triangular_solve(self)
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]]), A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]]), A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), upper=False,
#   transpose=True, unitriangular=True
# domain: input.dtype == A.dtype
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(A) and finite(input)
# why: a complex division by 0 is unspecified, and a constraint cannot name the diagonal
# domain: not is_complex(A) or all(A != 0)
def torch_triangular_solve(
    input: np.ndarray, A: np.ndarray, upper: bool = True, transpose: bool = False, unitriangular: bool = False
) -> Any:
    part = _triangle(A, not upper, unitriangular)
    solution = _substituted(np.swapaxes(part, -1, -2) if transpose else part, input, upper == transpose)
    return solution, np.broadcast_to(A, solution.shape[:-2] + A.shape[-2:])


# api: torch.linalg.solve_triangular
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), B=float32([[1, -2], [0.5, 3], [-4, 2]]), upper=True
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), B=float32([[1.5, -2, 3], [4, 0.5, -6]]), upper=False,
#   left=False, unitriangular=True
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(A) and finite(B)
# why: a complex division by 0 is unspecified, and a constraint cannot name the diagonal
# domain: not is_complex(A) or all(A != 0)
def solve_triangular(A: np.ndarray, B: np.ndarray, upper: bool, left: bool = True, unitriangular: bool = False) -> Any:
    part = _triangle(A, not upper, unitriangular)
    return _substituted(part, B, not upper) if left else _adjoint(_substituted(_adjoint(part), _adjoint(B), upper))


# api: tf.linalg.triangular_solve, tf.raw_ops.MatrixTriangularSolve
# example: matrix=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: matrix=complex128([[3, 1-1j], [1+1j, 4]]), rhs=complex128([[1j], [2]]), lower=False, adjoint=True
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(matrix) and finite(rhs)
# why: a complex division by 0 is unspecified, and a constraint cannot name the diagonal
# domain: not is_complex(matrix) or all(matrix != 0)
def tf_triangular_solve(matrix: np.ndarray, rhs: np.ndarray, lower: bool = True, adjoint: bool = False) -> np.ndarray:
    part = _triangle(matrix, lower)
    return _substituted(_adjoint(part) if adjoint else part, rhs, lower != adjoint)


# api: tf.linalg.banded_triangular_solve, tf.raw_ops.BandedTriangularSolve(matrix)
# example: bands=float32([[4, 5, 3], [0, 2, -1]]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(bands) and finite(rhs)
# why: the bands must fit in the matrix, which is bounded for memory
# domain: 1 <= bands.shape[-2] <= bands.shape[-1] <= 64
# why: a complex division by 0 is unspecified, and a constraint cannot name the diagonal
# domain: not is_complex(bands) or all(bands != 0)
def banded_triangular_solve(
    bands: np.ndarray, rhs: np.ndarray, lower: bool = True, adjoint: bool = False
) -> np.ndarray:
    count, n = bands.shape[-2:]
    dense = np.zeros((*bands.shape[:-2], n, n), _double(bands).dtype)
    for band in range(count):
        offset = band if lower else count - 1 - band
        steps = np.arange(n - offset)
        rows, columns = (steps + offset, steps) if lower else (steps, steps + offset)
        dense[..., rows, columns] = bands[..., band, rows]
    return _substituted(_adjoint(dense) if adjoint else dense, rhs, lower != adjoint)


def _tridiagonal(above: np.ndarray, main: np.ndarray, below: np.ndarray) -> np.ndarray:
    n = main.shape[-1]
    return sum(
        np.where(np.eye(n, k=k, dtype=bool), _double(part)[..., None], 0)
        for k, part in ((1, above), (0, main), (-1, below))
    )


def _tridiagonal_product(above: np.ndarray, main: np.ndarray, below: np.ndarray, rhs: np.ndarray) -> np.ndarray:
    """Only the three diagonals multiply, so the zeros make no NaN of an infinity."""
    right = _double(rhs)
    result = main[..., None] * right
    result[..., :-1, :] += above[..., :-1, None] * right[..., 1:, :]
    result[..., 1:, :] += below[..., 1:, None] * right[..., :-1, :]
    return result


# api: tf.linalg.tridiagonal_matmul
# example: diagonals=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]])
# domain: diagonals_format == 'compact' and diagonals.shape[-2] == 3 and diagonals.shape[:-2] == rhs.shape[:-2]
def tridiagonal_matmul(diagonals: np.ndarray, rhs: np.ndarray, diagonals_format: str = "compact") -> np.ndarray:
    above, main, below = np.moveaxis(diagonals, -2, 0)
    return _tridiagonal_product(above, main, below, rhs)


# api: tf.raw_ops.TridiagonalMatMul
# example: superdiag=float32([1.5, -2, 3], shape=[1, 3]), maindiag=float32([1.5, -2, 3], shape=[1, 3]),
#   subdiag=float32([1.5, -2, 3], shape=[1, 3]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]])
def raw_tridiagonal_matmul(
    superdiag: np.ndarray, maindiag: np.ndarray, subdiag: np.ndarray, rhs: np.ndarray
) -> np.ndarray:
    return _tridiagonal_product(superdiag[..., 0, :], maindiag[..., 0, :], subdiag[..., 0, :], rhs)


# api: tf.linalg.tridiagonal_solve, tf.raw_ops.TridiagonalSolve
# example: diagonals=float32([[1, -1, 0], [4, 5, 3], [0, 2, 0.5]]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: diagonals=float32([[4, -1, 0], [2, 5, -1], [0, 1.5, 3]]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]]),
#   diagonals_format='matrix'
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(diagonals) and finite(rhs)
# why: without it, the docs promise no stable result
# domain: partial_pivoting
# domain: diagonals.ndims == rhs.ndims and (diagonals_format is None or diagonals_format != 'sequence')
def tridiagonal_solve(
    diagonals: np.ndarray,
    rhs: np.ndarray,
    transpose_rhs: bool = False,
    conjugate_rhs: bool = False,
    partial_pivoting: bool = True,
    diagonals_format: str = "compact",
) -> np.ndarray:
    right = _double(np.swapaxes(rhs, -1, -2) if transpose_rhs else rhs)
    if diagonals_format == "matrix":
        matrix = np.triu(np.tril(_double(diagonals), 1), -1)
    else:
        matrix = _tridiagonal(*np.moveaxis(diagonals, -2, 0))
    # A singular system has no one solution.
    matrix = np.where(np.linalg.slogdet(matrix)[0][..., None, None] == 0, np.nan, matrix)
    return np.linalg.solve(matrix, np.conj(right) if conjugate_rhs else right)


# api: tf.linalg.lstsq, tf.raw_ops.MatrixSolveLs
# example: matrix=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]]),
#   l2_regularizer=0.0
# example: matrix=float32([[1, -2], [0.5, 3], [-4, 2]]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]]), l2_regularizer=0.5
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(matrix) and finite(rhs) and finite(l2_regularizer)
# why: the docs promise a stable result only for a well-conditioned matrix or a large regularizer
# domain: (fast and l2_regularizer >= 0.1) or ((l2_regularizer == 0 or not fast) and invertible(matrix))
def tf_lstsq(matrix: np.ndarray, rhs: np.ndarray, l2_regularizer: float = 0.0, fast: bool = True) -> np.ndarray:
    a = _double(matrix)
    if not fast or l2_regularizer == 0:
        return np.linalg.solve(a, _double(rhs))
    return np.linalg.solve(_adjoint(a) @ a + l2_regularizer * np.eye(a.shape[-1]), _adjoint(a) @ _double(rhs))


def _cutoff(values: np.ndarray, atol: float | None, rtol: float | None, default: float) -> np.ndarray:
    """Singular values up to this count as 0. A positive `atol` turns the default `rtol` off."""
    relative = (0 if atol else default) if rtol is None else rtol
    return np.maximum(atol or 0, relative * values.max(-1, keepdims=True, initial=0))


# api: torch.pinverse, torch.Tensor.pinverse(self), torch.linalg.pinv(A), tf.linalg.pinv(a)
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), rcond=0.75
# example: input=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, -0.25]]), atol=1.5, rtol=0.125, hermitian=True
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(input)
# why: the caller promises it
# domain: hermitian is None or not hermitian or hermitian(input)
# why: without a cutoff, rounding decides the rank of a singular matrix
# domain: input.shape[-1] != input.shape[-2] or invertible(input) or rcond > 0 or atol > 0 or rtol > 0
# why: with a lower cutoff, rounding decides the rank
# domain: (rcond is None or (rcond.ndims == 0 and rcond >= 0.01)) and (atol is None or (atol.ndims == 0 and atol >=
#   0.01)) and (rtol is None or (rtol.ndims == 0 and rtol >= 0.01))
def pinv(
    input: np.ndarray,
    rcond: float | None = None,
    atol: float | None = None,
    rtol: float | None = None,
    hermitian: bool = False,
    validate_args: bool = False,
) -> np.ndarray:
    left, values, right = np.linalg.svd(_double(input), full_matrices=False)
    kept = values > _cutoff(values, atol, rtol if rcond is None else rcond, 1e-6)
    return _adjoint(right) @ (np.where(kept, 1 / values, 0)[..., None] * _adjoint(left))


# api: torch.linalg.matrix_rank, tf.linalg.matrix_rank(a, atol=tol)
# example: A=float32([[1, 2, 3], [2, 4, 6]]), atol=0.25
# example: A=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), atol=0.5
# example: A=float32([[1, 2, 3], [2, 4, 6]])
# example: A=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, -0.25]]), rtol=0.25, hermitian=True
# domain: A.ndims >= 2
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(A)
# why: the caller promises it
# domain: hermitian is None or not hermitian or hermitian(A)
# why: with a lower cutoff, rounding decides the rank
# domain: (atol is None or (atol.ndims == 0 and atol >= 0.01)) and (rtol is None or (rtol.ndims == 0 and rtol >= 0.01))
def matrix_rank(
    A: np.ndarray,
    atol: float | None = None,
    rtol: float | None = None,
    hermitian: bool = False,
    validate_args: bool = False,
) -> np.ndarray:
    values = np.linalg.svd(_double(A), compute_uv=False)
    return np.sum(values > _cutoff(values, atol, rtol, float(np.finfo(A.dtype).eps) * max(A.shape[-2:])), -1)


# api: torch.linalg.cond
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: A=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), p='fro'
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), p=1
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(A)
# why: an empty matrix has no singular values to divide
# domain: A.shape[-1] > 0
def cond(A: np.ndarray, p: int | str | None = None) -> np.ndarray:
    return np.linalg.cond(_double(A), p)


# api: torch.linalg.tensorinv
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), ind=1
# domain: A.ndims == 2
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(A)
def tensorinv(A: np.ndarray, ind: int = 2) -> np.ndarray:
    return np.linalg.tensorinv(_double(A), ind)


# api: torch.linalg.tensorsolve
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), B=float32([2, -0.75, 3])
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), B=float32([2, -0.75, 3]), dims=[0]
# domain: A.ndims == 2 and B.ndims == 1
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(A) and finite(B)
def tensorsolve(A: np.ndarray, B: np.ndarray, dims: list[int] | None = None) -> np.ndarray:
    return np.linalg.tensorsolve(_double(A), _double(B), None if dims is None else [each % A.ndim for each in dims])


# api: tf.linalg.sqrtm, tf.matrix_square_root, tf.raw_ops.MatrixSquareRoot
# example: input=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: input=complex128([[3, 1-1j], [1+1j, 4]])
# why: otherwise an eigenvalue may lie on the branch cut, or be ill-conditioned
# domain: positive_definite(input)
def sqrtm(input: np.ndarray) -> np.ndarray:
    return _each(scipy.linalg.sqrtm, _double(input)) if input.size else input


# api: tf.linalg.logm, tf.raw_ops.MatrixLogarithm
# example: input=complex128([[3, 1-1j], [1+1j, 4]])
# why: otherwise an eigenvalue may lie on the branch cut, or be ill-conditioned
# domain: positive_definite(input)
def logm(input: np.ndarray) -> np.ndarray:
    values, vectors = np.linalg.eigh(_double(input))
    return vectors * np.log(values)[..., None, :] @ _adjoint(vectors)


# api: tf.linalg.lu_reconstruct
# example: lower_upper=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), perm=int32([2, 0, 1])
# domain: lower_upper.ndims == 2 and perm.shape == lower_upper.shape[:1]
# why: the docs require a permutation
# domain: is_integer(perm) and unique(perm) and all(0 <= perm < perm.num_element)
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(lower_upper)
# why: the factors of an LU decomposition are not integers
# domain: not is_integer(lower_upper)
def lu_reconstruct(lower_upper: np.ndarray, perm: np.ndarray, validate_args: bool = False) -> np.ndarray:
    return (_triangle(lower_upper, True, True) @ _triangle(lower_upper, False))[np.argsort(perm)]


# api: tf.linalg.lu_matrix_inverse
# example: lower_upper=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), perm=int32([2, 0, 1])
# domain: lower_upper.ndims == 2 and perm.shape == lower_upper.shape[:1]
# why: the docs require a permutation
# domain: is_integer(perm) and unique(perm) and all(0 <= perm < perm.num_element)
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(lower_upper)
# why: a complex division by 0 is unspecified, and a constraint cannot name the diagonal
# domain: not is_complex(lower_upper) or all(lower_upper != 0)
def lu_matrix_inverse(lower_upper: np.ndarray, perm: np.ndarray, validate_args: bool = False) -> np.ndarray:
    return _unfactored(_triangle(lower_upper, True, True), _triangle(lower_upper, False), np.eye(len(perm))[perm])


# api: tf.linalg.lu_solve
# example: lower_upper=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), perm=int32([2, 0, 1]),
#   rhs=float32([[1, -2], [0.5, 3], [-4, 2]])
# domain: lower_upper.ndims == 2 and perm.shape == lower_upper.shape[:1]
# why: the docs require a permutation
# domain: is_integer(perm) and unique(perm) and all(0 <= perm < perm.num_element)
# domain: rhs.ndims == 2 and rhs.shape[0] == perm.num_element
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(lower_upper) and finite(rhs)
# why: a complex division by 0 is unspecified, and a constraint cannot name the diagonal
# domain: not is_complex(lower_upper) or all(lower_upper != 0)
def tf_lu_solve(lower_upper: np.ndarray, perm: np.ndarray, rhs: np.ndarray, validate_args: bool = False) -> np.ndarray:
    return _unfactored(_triangle(lower_upper, True, True), _triangle(lower_upper, False), rhs[perm])


# api: torch.lu_solve(b), torch.Tensor.lu_solve(self)
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]]), LU_data=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]),
#   LU_pivots=int32([2, 3, 3])
# domain: LU_data.ndims == 2 and input.ndims == 2
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(LU_data) and finite(input)
# why: a pivot names a row, counting from 1
# domain: all(1 <= LU_pivots <= LU_data.shape[0])
# why: a complex division by 0 is unspecified, and a constraint cannot name the diagonal
# domain: not is_complex(LU_data) or all(LU_data != 0)
def torch_lu_solve(input: np.ndarray, LU_data: np.ndarray, LU_pivots: np.ndarray) -> np.ndarray:
    return scipy.linalg.lu_solve((_double(LU_data), LU_pivots - 1), _double(input))
