"""Decompositions, whose factors are compared by their invariants, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.linalg

from ._shared import _adjoint, _double


# api: torch.linalg.qr
# example: A=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: A=float32([[1, -2], [0.5, 3], [-4, 2]]), mode='complete'
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(A)
def torch_qr(A: np.ndarray, mode: str = "reduced") -> Any:
    if mode == "r":
        return np.zeros(0), np.linalg.qr(_double(A), mode)
    return tuple(np.linalg.qr(_double(A), mode))


# api: tf.linalg.qr, tf.raw_ops.Qr
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]]), full_matrices=True
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(input)
def tf_qr(input: np.ndarray, full_matrices: bool = False) -> Any:
    return tuple(np.linalg.qr(_double(input), "complete" if full_matrices else "reduced"))


# api: torch.linalg.svd
# example: A=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: A=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), full_matrices=False
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(A)
def torch_svd(A: np.ndarray, full_matrices: bool = True) -> Any:
    return tuple(np.linalg.svd(_double(A), full_matrices))


# api: torch.svd, torch.Tensor.svd(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), some=False
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(input)
def legacy_svd(input: np.ndarray, some: bool = True, compute_uv: bool = True) -> Any:
    u, s, vh = np.linalg.svd(_double(input), not (some and compute_uv))
    return (u, s, _adjoint(vh)) if compute_uv else (np.zeros_like(u), s, np.zeros_like(vh))


# api: tf.linalg.svd, tf.raw_ops.Svd(input)
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: tensor=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), full_matrices=True
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(tensor)
# why: otherwise the raw op leaves two of its results undefined
# domain: compute_uv
def tf_svd(tensor: np.ndarray, full_matrices: bool = False, compute_uv: bool = True) -> Any:
    u, s, vh = np.linalg.svd(_double(tensor), full_matrices)
    return s, u, _adjoint(vh)


# api: torch.linalg.eigh, tf.linalg.eigh(tensor), tf.raw_ops.SelfAdjointEigV2(input)
# api: tf.keras.ops.linalg.eigh(x), tf.keras.ops.eigh(x)
# example: A=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: A=complex128([[3, 1-1j], [1+1j, 4]]), UPLO='U'
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(A)
# why: only one triangle is read, but its diagonal must be real
# domain: not is_complex(A) or hermitian(A)
def eigh(A: np.ndarray, UPLO: str = "L") -> Any:
    return tuple(np.linalg.eigh(_double(A), UPLO))


# api: torch.linalg.eig, tf.eig(tensor), tf.linalg.eig(tensor)
# api: tf.keras.ops.linalg.eig(x), tf.keras.ops.eig(x)
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: A=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(A)
def eig(A: np.ndarray) -> Any:
    return tuple(each.astype(np.complex128) for each in np.linalg.eig(_double(A)))


# api: torch.linalg.eigvals, tf.eigvals(tensor), tf.linalg.eigvals(tensor)
# example: A=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: A=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(A)
def eigvals(A: np.ndarray) -> np.ndarray:
    return np.linalg.eigvals(_double(A)).astype(np.complex128)


# api: tf.linalg.eigh_tridiagonal
# example: alpha=float32([2, -0.75, 3]), beta=float32([1.5, -2])
# example: alpha=float32([2, -0.75, 3]), beta=float32([1.5, -2]), select='i', select_range=[1, 2]
# example: alpha=float32([2, -0.75, 3]), beta=float32([1.5, -2]), select='v', select_range=[-0.5, 3.5]
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(alpha) and finite(beta)
# domain: alpha.ndims == 1 and beta.ndims == 1 and beta.num_element == alpha.num_element - 1
# why: bounds the time of the bisection
# domain: alpha.num_element <= 8
# why: the counterpart gives no eigenvectors
# domain: eigvals_only
# domain: select == 'a' or (len(select_range) == 2 and select_range[0] <= select_range[1])
def eigh_tridiagonal(
    alpha: np.ndarray,
    beta: np.ndarray,
    eigvals_only: bool = True,
    select: str = "a",
    select_range: list[float] | None = None,
) -> np.ndarray:
    return scipy.linalg.eigvalsh_tridiagonal(_double(alpha).real, np.abs(_double(beta)), select, select_range)


# api: tf.linalg.lu, tf.raw_ops.Lu
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# why: linear algebra promises nothing for ill-conditioned or non-finite input
# domain: invertible(input)
# why: the choice of a pivot is unspecified among equal or complex numbers
# domain: unique(input) and not is_complex(input)
def tf_lu(input: np.ndarray, output_idx_type: np.dtype | None = None) -> Any:
    order, lower, upper = scipy.linalg.lu(_double(input), p_indices=True)
    return np.tril(lower, -1) + upper, np.argsort(order)


# api: torch.geqrf, torch.Tensor.geqrf(self)
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(input)
def geqrf(input: np.ndarray) -> Any:
    reflectors, factors = np.linalg.qr(_double(input), "raw")
    return np.swapaxes(reflectors, -1, -2), factors


def _reflections(vectors: np.ndarray, tau: np.ndarray) -> np.ndarray:
    """The product of the Householder reflections that are stored below the diagonal."""
    size = vectors.shape[-2]
    product = np.broadcast_to(np.eye(size), (*vectors.shape[:-2], size, size))
    columns = np.tril(_double(vectors), -1) + np.eye(*vectors.shape[-2:])
    for i in range(tau.shape[-1]):
        v = columns[..., i : i + 1]
        product = product - _double(tau)[..., i, None, None] * (product @ v) @ _adjoint(v)
    return product


# api: torch.linalg.householder_product(A), torch.orgqr, torch.Tensor.orgqr(self, input2)
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]]), tau=float32([1.5, -2])
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(input) and finite(tau)
# why: bounds time and memory
# domain: input.shape[-2] <= 64
def householder_product(input: np.ndarray, tau: np.ndarray) -> np.ndarray:
    return _reflections(input, tau)[..., : input.shape[-1]]


# api: torch.ormqr, torch.Tensor.ormqr(self, input2, input3)
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]]), tau=float32([1.5, -2]),
#   other=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]]), tau=float32([1.5, -2]),
#   other=float32([[1.5, -2, 3], [4, 0.5, -6]]), left=False, transpose=True
# why: linear algebra promises nothing for NaN or infinite input
# domain: finite(input) and finite(tau) and finite(other)
# why: bounds time and memory
# domain: input.shape[-2] <= 64
# domain: tau.shape[-1] <= input.shape[-1]
def ormqr(input: np.ndarray, tau: np.ndarray, other: np.ndarray, left: bool = True, transpose: bool = False) -> Any:
    q = _adjoint(_reflections(input, tau)) if transpose else _reflections(input, tau)
    return q @ _double(other) if left else _double(other) @ q


# api: torch.linalg.polar
# example: A=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: A=complex128([[3, 1-1j], [2j, 4]])
# why: the factors of a singular matrix are not unique
# domain: invertible(A)
def polar_decomposition(A: np.ndarray) -> Any:
    left, values, right = np.linalg.svd(_double(A), full_matrices=False)
    return left @ right, _adjoint(right) @ (values[..., None] * right)


# api: torch.linalg.matrix_sqrth
# example: A=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]])
# example: A=complex128([[3, 1-1j], [1+1j, 4]])
# why: the docs require a positive definite matrix
# domain: positive_definite(A)
def matrix_sqrth(A: np.ndarray) -> np.ndarray:
    values, vectors = np.linalg.eigh(_double(A))
    return vectors @ (np.sqrt(values)[..., None] * _adjoint(vectors))
