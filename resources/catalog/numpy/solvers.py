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


# api: torch.logdet, torch.Tensor.logdet(self)
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# domain: invertible(input) and not is_complex(input)
def torch_logdet(input: np.ndarray) -> np.ndarray:
    sign, size = np.linalg.slogdet(_double(input))
    return np.where(sign < 0, np.nan, size)


# api: torch.slogdet, torch.Tensor.slogdet(self), torch.linalg.slogdet(A), tf.linalg.slogdet,
#   tf.raw_ops.LogMatrixDeterminant
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# domain: invertible(input)
def slogdet(input: np.ndarray) -> Any:
    return tuple(np.linalg.slogdet(_double(input)))


# api: torch.linalg.inv_ex
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# domain: invertible(A)
def inv_ex(A: np.ndarray, check_errors: bool = False) -> Any:
    return np.linalg.inv(_double(A)), np.zeros(A.shape[:-2], np.int32)


# api: torch.linalg.cholesky_ex
# example: A=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: A=complex128([[3, 1-1j], [1+1j, 4]]), upper=True
# domain: positive_definite(A)
def cholesky_ex(A: np.ndarray, upper: bool = False, check_errors: bool = False) -> Any:
    return np.linalg.cholesky(_double(A), upper=upper), np.zeros(A.shape[:-2], np.int32)


# api: torch.cholesky_inverse(L), torch.Tensor.cholesky_inverse(self)
# example: input=float32([[2, 0, 0], [-1, 3, 0], [0.5, 1, 4]])
# example: input=float64([[2, 1], [0, 3]]), upper=True
# domain: invertible(input) and not is_complex(input)
# domain: all(abs(input) > 0.01)
def cholesky_inverse(input: np.ndarray, upper: bool = False) -> np.ndarray:
    lower = _triangle(_adjoint(input) if upper else input, True)
    return np.linalg.inv(lower @ _adjoint(lower))


# api: torch.cholesky_solve(B, L), torch.Tensor.cholesky_solve(self, input2), tf.linalg.cholesky_solve(rhs, chol)
# example: b=float32([[1, -2], [0.5, 3], [-4, 2]]), factor=float32([[2, 0, 0], [-1, 3, 0], [0.5, 1, 4]])
# example: b=float64([[1], [2]]), factor=float64([[2, 1], [0, 3]]), upper=True
# domain: b.dtype == factor.dtype and invertible(factor) and finite(b)
# domain: all(abs(factor) > 0.01)
def cholesky_solve(b: np.ndarray, factor: np.ndarray, upper: bool = False) -> np.ndarray:
    lower = _triangle(_adjoint(factor) if upper else factor, True)
    return np.linalg.solve(_adjoint(lower), np.linalg.solve(lower, _double(b)))


# api: torch.triangular_solve(b), torch.Tensor.triangular_solve(self)
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]]), A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]]), A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), upper=False,
#   transpose=True, unitriangular=True
# domain: input.dtype == A.dtype and invertible(A) and finite(input)
# domain: all(abs(A) > 0.01)
def torch_triangular_solve(
    input: np.ndarray, A: np.ndarray, upper: bool = True, transpose: bool = False, unitriangular: bool = False
) -> Any:
    part = _triangle(A, not upper, unitriangular)
    solution = np.linalg.solve(np.swapaxes(part, -1, -2) if transpose else part, _double(input))
    return solution, np.broadcast_to(A, solution.shape[:-2] + A.shape[-2:])


# api: torch.linalg.solve_triangular
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), B=float32([[1, -2], [0.5, 3], [-4, 2]]), upper=True
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), B=float32([[1.5, -2, 3], [4, 0.5, -6]]), upper=False,
#   left=False, unitriangular=True
# domain: A.dtype == B.dtype and invertible(A) and finite(B)
# domain: all(abs(A) > 0.01)
def solve_triangular(A: np.ndarray, B: np.ndarray, upper: bool, left: bool = True, unitriangular: bool = False) -> Any:
    part = _triangle(A, not upper, unitriangular)
    return (
        np.linalg.solve(part, _double(B)) if left else _adjoint(np.linalg.solve(_adjoint(part), _adjoint(_double(B))))
    )


# api: tf.linalg.triangular_solve, tf.raw_ops.MatrixTriangularSolve
# example: matrix=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: matrix=complex128([[3, 1-1j], [1+1j, 4]]), rhs=complex128([[1j], [2]]), lower=False, adjoint=True
# domain: invertible(matrix) and finite(rhs)
# domain: all(abs(matrix) > 0.01)
def tf_triangular_solve(matrix: np.ndarray, rhs: np.ndarray, lower: bool = True, adjoint: bool = False) -> np.ndarray:
    part = _triangle(matrix, lower)
    return np.linalg.solve(_adjoint(part) if adjoint else part, _double(rhs))


# api: tf.linalg.banded_triangular_solve, tf.raw_ops.BandedTriangularSolve(matrix)
# example: bands=float32([[4, 5, 3], [0, 2, -1]]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]])
# domain: finite(bands) and finite(rhs) and bands.num_element > 0 and bands.shape[-2] <= bands.shape[-1] <= 8
# domain: all(abs(bands) > 0.01)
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
    return np.linalg.solve(_adjoint(dense) if adjoint else dense, _double(rhs))


def _tridiagonal(above: np.ndarray, main: np.ndarray, below: np.ndarray) -> np.ndarray:
    n = main.shape[-1]
    return sum(
        np.where(np.eye(n, k=k, dtype=bool), _double(part)[..., None], 0)
        for k, part in ((1, above), (0, main), (-1, below))
    )


# api: tf.linalg.tridiagonal_matmul
# example: diagonals=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]])
# domain: diagonals_format == 'compact' and diagonals.shape[-2] == 3 and finite(rhs) and diagonals.shape[:-2] ==
#   rhs.shape[:-2]
def tridiagonal_matmul(diagonals: np.ndarray, rhs: np.ndarray, diagonals_format: str = "compact") -> np.ndarray:
    return _tridiagonal(*np.moveaxis(diagonals, -2, 0)) @ _double(rhs)


# api: tf.raw_ops.TridiagonalMatMul
# example: superdiag=float32([1.5, -2, 3], shape=[1, 3]), maindiag=float32([1.5, -2, 3], shape=[1, 3]),
#   subdiag=float32([1.5, -2, 3], shape=[1, 3]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]])
# domain: finite(rhs)
def raw_tridiagonal_matmul(
    superdiag: np.ndarray, maindiag: np.ndarray, subdiag: np.ndarray, rhs: np.ndarray
) -> np.ndarray:
    return _tridiagonal(superdiag[..., 0, :], maindiag[..., 0, :], subdiag[..., 0, :]) @ _double(rhs)


# api: tf.linalg.tridiagonal_solve, tf.raw_ops.TridiagonalSolve
# example: diagonals=float32([[1, -1, 0], [4, 5, 3], [0, 2, 0.5]]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: diagonals=float32([[4, -1, 0], [2, 5, -1], [0, 1.5, 3]]), rhs=float32([[1, -2], [0.5, 3], [-4, 2]]),
#   diagonals_format='matrix'
# domain: finite(diagonals) and finite(rhs) and diagonals.ndims == rhs.ndims and partial_pivoting and rhs.num_element >
#   0
# domain: diagonals_format is None or diagonals_format != 'sequence'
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
# domain: finite(matrix) and finite(rhs) and matrix.num_element > 0 and l2_regularizer < 1000
# domain: (fast and l2_regularizer >= 0.1) or (l2_regularizer == 0 and invertible(matrix))
def tf_lstsq(matrix: np.ndarray, rhs: np.ndarray, l2_regularizer: float = 0.0, fast: bool = True) -> np.ndarray:
    a = _double(matrix)
    return np.linalg.solve(_adjoint(a) @ a + l2_regularizer * np.eye(a.shape[-1]), _adjoint(a) @ _double(rhs))


def _cutoff(values: np.ndarray, atol: float | None, rtol: float | None, default: float) -> np.ndarray:
    """Singular values up to this count as 0. A positive `atol` turns the default `rtol` off."""
    relative = (0 if atol else default) if rtol is None else rtol
    return np.maximum(atol or 0, relative * values.max(-1, keepdims=True))


# api: torch.pinverse, torch.Tensor.pinverse(self), torch.linalg.pinv(A), tf.linalg.pinv(a)
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), rcond=0.75
# example: input=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, -0.25]]), atol=1.5, rtol=0.125, hermitian=True
# domain: finite(input) and input.num_element > 0 and (hermitian is None or not hermitian or hermitian(input))
# domain: input.shape[-1] != input.shape[-2] or invertible(input) or rcond > 0 or atol > 0 or rtol > 0
# domain: rcond is None or (rcond.ndims == 0 and 0.01 <= rcond < 1)
# domain: atol is None or (atol.ndims == 0 and 0.01 <= atol < 1000)
# domain: rtol is None or (rtol.ndims == 0 and 0.01 <= rtol < 1)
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
# domain: finite(A) and A.num_element > 0 and A.ndims >= 2 and (hermitian is None or not hermitian or hermitian(A))
# domain: atol is None or (atol.ndims == 0 and atol >= 0.01)
# domain: rtol is None or (rtol.ndims == 0 and 0.01 <= rtol < 1)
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
# domain: invertible(A) and A.num_element > 0
def cond(A: np.ndarray, p: int | str | None = None) -> np.ndarray:
    return np.linalg.cond(_double(A), p)


# api: torch.linalg.tensorinv
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), ind=1
# domain: invertible(A) and A.ndims == 2
def tensorinv(A: np.ndarray, ind: int = 2) -> np.ndarray:
    return np.linalg.tensorinv(_double(A), ind)


# api: torch.linalg.tensorsolve
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), B=float32([2, -0.75, 3])
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), B=float32([2, -0.75, 3]), dims=[0]
# domain: invertible(A) and A.ndims == 2 and B.ndims == 1 and finite(B)
def tensorsolve(A: np.ndarray, B: np.ndarray, dims: list[int] | None = None) -> np.ndarray:
    return np.linalg.tensorsolve(_double(A), _double(B), None if dims is None else [each % A.ndim for each in dims])


# api: tf.linalg.sqrtm, tf.matrix_square_root, tf.raw_ops.MatrixSquareRoot
# example: input=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: input=complex128([[3, 1-1j], [1+1j, 4]])
# domain: positive_definite(input) and input.num_element > 0
def sqrtm(input: np.ndarray) -> np.ndarray:
    return _each(scipy.linalg.sqrtm, _double(input))


# api: tf.linalg.logm, tf.raw_ops.MatrixLogarithm
# example: input=complex128([[3, 1-1j], [1+1j, 4]])
# domain: positive_definite(input) and input.num_element > 0
def logm(input: np.ndarray) -> np.ndarray:
    values, vectors = np.linalg.eigh(_double(input))
    return vectors * np.log(values)[..., None, :] @ _adjoint(vectors)


# api: tf.linalg.lu_reconstruct
# example: lower_upper=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), perm=int32([2, 0, 1])
# domain: lower_upper.ndims == 2 and invertible(lower_upper) and perm.shape == lower_upper.shape[:1] and
#   is_integer(perm) and unique(perm) and all(0 <= perm < perm.num_element)
def lu_reconstruct(lower_upper: np.ndarray, perm: np.ndarray, validate_args: bool = False) -> np.ndarray:
    return (_triangle(lower_upper, True, True) @ _triangle(lower_upper, False))[np.argsort(perm)]


# api: tf.linalg.lu_matrix_inverse
# example: lower_upper=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), perm=int32([2, 0, 1])
# domain: lower_upper.ndims == 2 and invertible(lower_upper) and perm.shape == lower_upper.shape[:1] and
#   is_integer(perm) and unique(perm) and all(0 <= perm < perm.num_element)
# domain: all(abs(lower_upper) > 0.01)
def lu_matrix_inverse(lower_upper: np.ndarray, perm: np.ndarray, validate_args: bool = False) -> np.ndarray:
    return np.linalg.inv((_triangle(lower_upper, True, True) @ _triangle(lower_upper, False))[np.argsort(perm)])


# api: tf.linalg.lu_solve
# example: lower_upper=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), perm=int32([2, 0, 1]),
#   rhs=float32([[1, -2], [0.5, 3], [-4, 2]])
# domain: lower_upper.ndims == 2 and invertible(lower_upper) and perm.shape == lower_upper.shape[:1] and
#   is_integer(perm) and unique(perm) and all(0 <= perm < perm.num_element) and rhs.ndims == 2 and finite(rhs) and
#   rhs.shape[0] == perm.num_element
# domain: all(abs(lower_upper) > 0.01)
def tf_lu_solve(lower_upper: np.ndarray, perm: np.ndarray, rhs: np.ndarray, validate_args: bool = False) -> np.ndarray:
    return np.linalg.solve(_triangle(lower_upper, True, True) @ _triangle(lower_upper, False), _double(rhs)[perm])


# api: torch.lu_solve(b), torch.Tensor.lu_solve(self)
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]]), LU_data=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]),
#   LU_pivots=int32([2, 3, 3])
# domain: LU_data.ndims == 2 and input.ndims == 2 and invertible(LU_data) and finite(input) and input.num_element > 0
# domain: all(1 <= LU_pivots <= LU_data.shape[0])
# domain: all(abs(LU_data) > 0.01)
def torch_lu_solve(input: np.ndarray, LU_data: np.ndarray, LU_pivots: np.ndarray) -> np.ndarray:
    return scipy.linalg.lu_solve((_double(LU_data), LU_pivots - 1), _double(input))
