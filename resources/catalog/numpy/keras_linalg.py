"""The decompositions, solvers and norms of `keras.ops.linalg`, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.linalg

from ._shared import _adjoint, _axes, _double, _extended, _inexact, _p_norm


# api: tf.keras.ops.linalg.cholesky, tf.keras.ops.cholesky
# example: x=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: x=float64([[3, 1], [1, 4]]), upper=True
# why: the docs require a positive definite matrix
# domain: positive_definite(x)
def cholesky(x: np.ndarray, upper: bool = False) -> np.ndarray:
    return np.linalg.cholesky(_double(x), upper=upper)


def _substituted(matrix: np.ndarray, rhs: np.ndarray, lower: bool) -> np.ndarray:
    """Solves by one triangle, row by row, so that a 0 on the diagonal gives an infinity or NaN."""
    n = matrix.shape[-1]
    batch = np.broadcast_shapes(matrix.shape[:-2], rhs.shape[:-2])
    result = np.broadcast_to(rhs, batch + rhs.shape[-2:]).astype(_double(matrix).dtype)
    for i in range(n) if lower else reversed(range(n)):
        known = slice(i) if lower else slice(i + 1, n)
        result[..., i, :] -= (matrix[..., i, known, None] * result[..., known, :]).sum(-2)
        result[..., i, :] /= matrix[..., i, i, None]
    return result


# api: tf.keras.ops.linalg.cholesky_inverse, tf.keras.ops.cholesky_inverse
# example: x=float32([[2, 0, 0], [-1, 3, 0], [0.5, 1, 4]])
# example: x=float64([[2, 1], [0, 3]]), upper=True
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(x)
# why: the docs speak of symmetric matrices
# domain: not is_complex(x)
def cholesky_inverse(x: np.ndarray, upper: bool = False) -> np.ndarray:
    root = _substituted(_adjoint(x) if upper else x, np.eye(x.shape[-1]), True)
    return _adjoint(root) @ root


# api: tf.keras.ops.linalg.lu_factor, tf.keras.ops.lu_factor
# example: x=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(x)
# why: the choice of a pivot is unspecified among equal or complex numbers
# domain: unique(x) and not is_complex(x)
def lu_factor(x: np.ndarray) -> Any:
    """The pivots give, for each row of `x`, its row in the product of the factors."""
    order, lower, upper = scipy.linalg.lu(_double(x), p_indices=True)
    return np.tril(lower, -1) + upper, order


# api: tf.keras.ops.linalg.qr, tf.keras.ops.qr
# example: x=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: x=float32([[1, -2], [0.5, 3], [-4, 2]]), mode='complete'
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(x)
def qr(x: np.ndarray, mode: str = "reduced") -> Any:
    return tuple(np.linalg.qr(_double(x), mode))


# api: tf.keras.ops.linalg.svd, tf.keras.ops.svd
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), full_matrices=False
# example: x=float32([[1, -2], [0.5, 3], [-4, 2]]), compute_uv=False
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(x)
def svd(x: np.ndarray, full_matrices: bool = True, compute_uv: bool = True) -> Any:
    factors = np.linalg.svd(_double(x), full_matrices)
    return tuple(factors) if compute_uv else factors[1]


# api: tf.keras.ops.linalg.solve, tf.keras.ops.solve
# example: a=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), b=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: a=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), b=float32([2, -0.75, 3])
# domain: a.dtype == b.dtype
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(a) and finite(b)
def solve(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    if b.ndim == a.ndim - 1:
        return np.linalg.solve(_double(a), _double(b)[..., None])[..., 0]
    return np.linalg.solve(_double(a), _double(b))


# api: tf.keras.ops.linalg.solve_triangular, tf.keras.ops.solve_triangular
# example: a=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), b=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: a=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), b=float32([2, -0.75, 3]), lower=True
# domain: a.dtype == b.dtype
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(a) and finite(b)
# why: a complex division by 0 is unspecified, and a constraint cannot name the diagonal
# domain: not is_complex(a) or all(a != 0)
def solve_triangular(a: np.ndarray, b: np.ndarray, lower: bool = False) -> np.ndarray:
    return _substituted(a, b[..., None], lower)[..., 0] if b.ndim == a.ndim - 1 else _substituted(a, b, lower)


def _pseudoinverse(x: np.ndarray, rcond: float | None) -> np.ndarray:
    return np.linalg.pinv(_double(x), float(np.finfo(x.dtype).eps) * max(x.shape[-2:]) if rcond is None else rcond)


# api: tf.keras.ops.linalg.lstsq, tf.keras.ops.lstsq
# example: a=float32([[1, -2], [0.5, 3], [-4, 2]]), b=float32([2, -0.75, 3])
# example: a=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), b=float32([[1, -2], [0.5, 3], [-4, 2]]), rcond=0.75
# domain: a.dtype == b.dtype and a.ndims == 2
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(a) and finite(b)
# why: with a lower cutoff, rounding decides the rank of a singular matrix
# domain: (rcond is None and (a.shape[0] != a.shape[1] or invertible(a))) or (rcond.ndims == 0 and 0.01 <= rcond < 1)
def lstsq(a: np.ndarray, b: np.ndarray, rcond: float | None = None) -> np.ndarray:
    return _pseudoinverse(a, rcond) @ _double(b)


# api: tf.keras.ops.linalg.pinv, tf.keras.ops.pinv
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), rcond=0.75
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(x)
# why: with a lower cutoff, rounding decides the rank of a singular matrix
# domain: (rcond is None and (x.shape[-1] != x.shape[-2] or invertible(x))) or (rcond.ndims == 0 and rcond >= 0.01)
def pinv(x: np.ndarray, rcond: float | None = None) -> np.ndarray:
    return _pseudoinverse(x, rcond)


# api: tf.keras.ops.linalg.matrix_rank, tf.keras.ops.matrix_rank
# example: x=float32([[1, 2, 3], [2, 4, 6]])
# example: x=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), tol=0.5
# domain: x.ndims >= 2
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(x)
# why: with a lower cutoff, rounding decides the rank
# domain: tol is None or (tol.ndims == 0 and tol >= 0.01)
def matrix_rank(x: np.ndarray, tol: float | None = None) -> np.ndarray:
    values = np.linalg.svd(_double(x), compute_uv=False)
    default = values[..., :1] * float(np.finfo(x.dtype).eps) * max(x.shape[-2:])
    return np.sum(values > (default if tol is None else tol), -1)


# api: tf.keras.ops.linalg.matrix_power, tf.keras.ops.matrix_power
# example: x=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), n=3
# example: x=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), n=-2
# example: x=int32([[1, -2], [3, 4]]), n=2
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: finite(x) and (n >= 0 or invertible(x))
# why: rounding errors grow with the power
# domain: abs(n) <= 64
def matrix_power(x: np.ndarray, n: int) -> np.ndarray:
    return np.linalg.matrix_power(_extended(np.linalg.inv(_double(x)) if n < 0 else x), abs(n))


# api: tf.keras.ops.linalg.norm, tf.keras.ops.norm
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), ord=1.5, axis=1, keepdims=True
# example: x=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), ord=1, axis=(0, 2)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), ord='nuc'
# why: singular values promise nothing for NaN or infinite input
# domain: finite(x) or ord is None or ord not in [2, -2, 'nuc'] or x.ndims == 1 or axis.num_element == 1
def norm(x: np.ndarray, ord: Any = None, axis: Any = None, keepdims: bool = False) -> np.ndarray:
    axes = _axes(axis) or tuple(range(x.ndim))
    if ord is None or len(axes) == 1:
        return _p_norm(x, 2 if ord is None else ord, axes, keepdims)
    return np.linalg.norm(_double(x) if ord in (2, -2, "nuc") else _extended(_inexact(x)), ord, axes, keepdims)
