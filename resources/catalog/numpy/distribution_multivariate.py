"""The distributions of torch.distributions over vectors and matrices, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.special

from ._shared import _adjoint, _double, _extended


def _covariance(covariance: np.ndarray | None, precision: np.ndarray | None, root: Any) -> np.ndarray:
    if covariance is not None:
        return _double(covariance)
    return _double(root) @ _adjoint(_double(root)) if precision is None else np.linalg.inv(_double(precision))


def _low_rank(factor: np.ndarray, diagonal: np.ndarray) -> np.ndarray:
    return _double(factor) @ _adjoint(_double(factor)) + diagonal[..., None] * np.eye(diagonal.shape[-1])


def _diagonal(x: np.ndarray) -> np.ndarray:
    return np.diagonal(x, 0, -2, -1)


def _log_determinant(x: np.ndarray) -> np.ndarray:
    return np.linalg.slogdet(_double(x))[1]


def _normal_density(value: np.ndarray, loc: np.ndarray, covariance: np.ndarray) -> np.ndarray:
    """Its logarithm."""
    gap = (_extended(value) - loc)[..., None]
    distance = (_adjoint(gap) @ np.linalg.inv(covariance) @ gap)[..., 0, 0]
    return -(distance + _log_determinant(covariance) + covariance.shape[-1] * np.log(2 * np.pi)) / 2


def _normal_entropy(loc: np.ndarray, covariance: np.ndarray) -> np.ndarray:
    entropy = (_log_determinant(covariance) + covariance.shape[-1] * np.log(2 * np.pi * np.e)) / 2
    return entropy + np.zeros(loc.shape[:-1])


def _wishart_constant(df: np.ndarray, scale: np.ndarray) -> np.ndarray:
    """The logarithm of what its density is divided by."""
    size = scale.shape[-1]
    return df / 2 * (size * np.log(2) + _log_determinant(scale)) + scipy.special.multigammaln(df / 2, size)


# api: torch.distributions.MultivariateNormal
# example: value=float32([0.5, -1]), loc=float32([[1.5, -2], [0.25, 3]]),
#   covariance_matrix=float32([[2, 0.5], [0.5, 1]])
# example: value=float32([0.5, -1]), loc=float32([[1.5, -2], [0.25, 3]]),
#   precision_matrix=float32([[2, -0.5], [-0.5, 1]])
# example: value=float32([0.5, -1]), loc=float32([[1.5, -2], [0.25, 3]]), scale_tril=float32([[2, 0], [-0.5, 1]])
# why: the docs require a positive definite matrix, or the Cholesky factor of one
# domain: (is_floating(covariance_matrix) and finite(covariance_matrix) and hermitian(covariance_matrix)
#   and positive_definite(covariance_matrix)) or (is_floating(precision_matrix) and finite(precision_matrix)
#   and hermitian(precision_matrix) and positive_definite(precision_matrix)) or (is_floating(scale_tril)
#   and finite(scale_tril) and invertible(scale_tril))
# domain: loc.shape[-1] == covariance_matrix.shape[-1] or loc.shape[-1] == precision_matrix.shape[-1]
#   or loc.shape[-1] == scale_tril.shape[-1]
# why: the docs require real vectors
# domain: is_floating(loc) and finite(loc) and is_floating(value) and finite(value)
def multivariate_normal_log_prob(
    value: np.ndarray,
    loc: np.ndarray,
    covariance_matrix: np.ndarray | None = None,
    precision_matrix: np.ndarray | None = None,
    scale_tril: np.ndarray | None = None,
) -> np.ndarray:
    return _normal_density(value, loc, _covariance(covariance_matrix, precision_matrix, scale_tril))


# api: torch.distributions.MultivariateNormal.entropy
# example: loc=float32([[1.5, -2], [0.25, 3]]), covariance_matrix=float32([[2, 0.5], [0.5, 1]])
# example: loc=float32([[1.5, -2], [0.25, 3]]), precision_matrix=float32([[2, -0.5], [-0.5, 1]])
# example: loc=float32([[1.5, -2], [0.25, 3]]), scale_tril=float32([[2, 0], [-0.5, 1]])
# why: the docs require a positive definite matrix, or the Cholesky factor of one
# domain: (is_floating(covariance_matrix) and finite(covariance_matrix) and hermitian(covariance_matrix)
#   and positive_definite(covariance_matrix)) or (is_floating(precision_matrix) and finite(precision_matrix)
#   and hermitian(precision_matrix) and positive_definite(precision_matrix)) or (is_floating(scale_tril)
#   and finite(scale_tril) and invertible(scale_tril))
# domain: loc.shape[-1] == covariance_matrix.shape[-1] or loc.shape[-1] == precision_matrix.shape[-1]
#   or loc.shape[-1] == scale_tril.shape[-1]
# why: the docs require real vectors
# domain: is_floating(loc) and finite(loc)
def multivariate_normal_entropy(
    loc: np.ndarray,
    covariance_matrix: np.ndarray | None = None,
    precision_matrix: np.ndarray | None = None,
    scale_tril: np.ndarray | None = None,
) -> np.ndarray:
    return _normal_entropy(loc, _covariance(covariance_matrix, precision_matrix, scale_tril))


# api: torch.distributions.MultivariateNormal.mean
# example: loc=float32([[1.5, -2], [0.25, 3]]), covariance_matrix=float32([[2, 0.5], [0.5, 1]])
# example: loc=float32([[1.5, -2], [0.25, 3]]), precision_matrix=float32([[2, -0.5], [-0.5, 1]])
# example: loc=float32([[1.5, -2], [0.25, 3]]), scale_tril=float32([[2, 0], [-0.5, 1]])
# why: the docs require a positive definite matrix, or the Cholesky factor of one
# domain: (is_floating(covariance_matrix) and finite(covariance_matrix) and hermitian(covariance_matrix)
#   and positive_definite(covariance_matrix)) or (is_floating(precision_matrix) and finite(precision_matrix)
#   and hermitian(precision_matrix) and positive_definite(precision_matrix)) or (is_floating(scale_tril)
#   and finite(scale_tril) and invertible(scale_tril))
# domain: loc.shape[-1] == covariance_matrix.shape[-1] or loc.shape[-1] == precision_matrix.shape[-1]
#   or loc.shape[-1] == scale_tril.shape[-1]
# why: the docs require real vectors
# domain: is_floating(loc) and finite(loc)
def multivariate_normal_mean(
    loc: np.ndarray,
    covariance_matrix: np.ndarray | None = None,
    precision_matrix: np.ndarray | None = None,
    scale_tril: np.ndarray | None = None,
) -> np.ndarray:
    return np.broadcast_arrays(loc, _diagonal(_covariance(covariance_matrix, precision_matrix, scale_tril)))[0]


# api: torch.distributions.MultivariateNormal.mode
# example: loc=float32([[1.5, -2], [0.25, 3]]), covariance_matrix=float32([[2, 0.5], [0.5, 1]])
# example: loc=float32([[1.5, -2], [0.25, 3]]), precision_matrix=float32([[2, -0.5], [-0.5, 1]])
# example: loc=float32([[1.5, -2], [0.25, 3]]), scale_tril=float32([[2, 0], [-0.5, 1]])
# why: the docs require a positive definite matrix, or the Cholesky factor of one
# domain: (is_floating(covariance_matrix) and finite(covariance_matrix) and hermitian(covariance_matrix)
#   and positive_definite(covariance_matrix)) or (is_floating(precision_matrix) and finite(precision_matrix)
#   and hermitian(precision_matrix) and positive_definite(precision_matrix)) or (is_floating(scale_tril)
#   and finite(scale_tril) and invertible(scale_tril))
# domain: loc.shape[-1] == covariance_matrix.shape[-1] or loc.shape[-1] == precision_matrix.shape[-1]
#   or loc.shape[-1] == scale_tril.shape[-1]
# why: the docs require real vectors
# domain: is_floating(loc) and finite(loc)
def multivariate_normal_mode(
    loc: np.ndarray,
    covariance_matrix: np.ndarray | None = None,
    precision_matrix: np.ndarray | None = None,
    scale_tril: np.ndarray | None = None,
) -> np.ndarray:
    return np.broadcast_arrays(loc, _diagonal(_covariance(covariance_matrix, precision_matrix, scale_tril)))[0]


# api: torch.distributions.MultivariateNormal.variance
# example: loc=float32([[1.5, -2], [0.25, 3]]), covariance_matrix=float32([[2, 0.5], [0.5, 1]])
# example: loc=float32([[1.5, -2], [0.25, 3]]), precision_matrix=float32([[2, -0.5], [-0.5, 1]])
# example: loc=float32([[1.5, -2], [0.25, 3]]), scale_tril=float32([[2, 0], [-0.5, 1]])
# why: the docs require a positive definite matrix, or the Cholesky factor of one
# domain: (is_floating(covariance_matrix) and finite(covariance_matrix) and hermitian(covariance_matrix)
#   and positive_definite(covariance_matrix)) or (is_floating(precision_matrix) and finite(precision_matrix)
#   and hermitian(precision_matrix) and positive_definite(precision_matrix)) or (is_floating(scale_tril)
#   and finite(scale_tril) and invertible(scale_tril))
# domain: loc.shape[-1] == covariance_matrix.shape[-1] or loc.shape[-1] == precision_matrix.shape[-1]
#   or loc.shape[-1] == scale_tril.shape[-1]
# why: the docs require real vectors
# domain: is_floating(loc) and finite(loc)
def multivariate_normal_variance(
    loc: np.ndarray,
    covariance_matrix: np.ndarray | None = None,
    precision_matrix: np.ndarray | None = None,
    scale_tril: np.ndarray | None = None,
) -> np.ndarray:
    return np.broadcast_arrays(loc, _diagonal(_covariance(covariance_matrix, precision_matrix, scale_tril)))[1]


# api: torch.distributions.LowRankMultivariateNormal
# example: value=float32([0.5, -1]), loc=float32([[1.5, -2], [0.25, 3]]), cov_factor=float32([[1], [-0.5]]),
#   cov_diag=float32([0.5, 2])
# why: the docs constrain the parameters
# domain: is_floating(cov_factor) and finite(cov_factor) and is_floating(cov_diag) and finite(cov_diag)
#   and all(cov_diag > 0)
# why: the docs require real vectors
# domain: is_floating(loc) and finite(loc) and is_floating(value) and finite(value)
# why: otherwise the covariance is too near to singular for double precision
# domain: all(abs(cov_factor) < 30) and all(cov_diag > 0.01)
def low_rank_multivariate_normal_log_prob(
    value: np.ndarray, loc: np.ndarray, cov_factor: np.ndarray, cov_diag: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    return _normal_density(value, loc, _low_rank(cov_factor, cov_diag))


# api: torch.distributions.LowRankMultivariateNormal.entropy
# example: loc=float32([[1.5, -2], [0.25, 3]]), cov_factor=float32([[1], [-0.5]]), cov_diag=float32([0.5, 2])
# why: the docs constrain the parameters
# domain: is_floating(cov_factor) and finite(cov_factor) and is_floating(cov_diag) and finite(cov_diag)
#   and all(cov_diag > 0)
# why: the docs require real vectors
# domain: is_floating(loc) and finite(loc)
# why: otherwise the covariance is too near to singular for double precision
# domain: all(abs(cov_factor) < 30) and all(cov_diag > 0.01)
def low_rank_multivariate_normal_entropy(
    loc: np.ndarray, cov_factor: np.ndarray, cov_diag: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    return _normal_entropy(loc, _low_rank(cov_factor, cov_diag))


# api: torch.distributions.LowRankMultivariateNormal.mean
# example: loc=float32([[1.5, -2], [0.25, 3]]), cov_factor=float32([[1], [-0.5]]), cov_diag=float32([0.5, 2])
# why: the docs constrain the parameters
# domain: is_floating(cov_factor) and finite(cov_factor) and is_floating(cov_diag) and finite(cov_diag)
#   and all(cov_diag > 0)
# why: the docs require real vectors
# domain: is_floating(loc) and finite(loc)
def low_rank_multivariate_normal_mean(
    loc: np.ndarray, cov_factor: np.ndarray, cov_diag: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    return np.broadcast_arrays(loc, _diagonal(_low_rank(cov_factor, cov_diag)))[0]


# api: torch.distributions.LowRankMultivariateNormal.mode
# example: loc=float32([[1.5, -2], [0.25, 3]]), cov_factor=float32([[1], [-0.5]]), cov_diag=float32([0.5, 2])
# why: the docs constrain the parameters
# domain: is_floating(cov_factor) and finite(cov_factor) and is_floating(cov_diag) and finite(cov_diag)
#   and all(cov_diag > 0)
# why: the docs require real vectors
# domain: is_floating(loc) and finite(loc)
def low_rank_multivariate_normal_mode(
    loc: np.ndarray, cov_factor: np.ndarray, cov_diag: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    return np.broadcast_arrays(loc, _diagonal(_low_rank(cov_factor, cov_diag)))[0]


# api: torch.distributions.LowRankMultivariateNormal.variance
# example: loc=float32([[1.5, -2], [0.25, 3]]), cov_factor=float32([[1], [-0.5]]), cov_diag=float32([0.5, 2])
# why: the docs constrain the parameters
# domain: is_floating(cov_factor) and finite(cov_factor) and is_floating(cov_diag) and finite(cov_diag)
#   and all(cov_diag > 0)
# why: the docs require real vectors
# domain: is_floating(loc) and finite(loc)
def low_rank_multivariate_normal_variance(
    loc: np.ndarray, cov_factor: np.ndarray, cov_diag: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    return np.broadcast_arrays(loc, _diagonal(_low_rank(cov_factor, cov_diag)))[1]


# api: torch.distributions.Wishart
# example: value=float32([[3, 1], [1, 2]]), df=float32([4.5, 6]), covariance_matrix=float32([[2, 0.5], [0.5, 1]])
# example: value=float32([[3, 1], [1, 2]]), df=float32([4.5, 6]), precision_matrix=float32([[2, -0.5], [-0.5, 1]])
# example: value=float32([[3, 1], [1, 2]]), df=float32([4.5, 6]), scale_tril=float32([[2, 0], [-0.5, 1]])
# why: the docs require a positive definite matrix, or the Cholesky factor of one
# domain: (is_floating(covariance_matrix) and finite(covariance_matrix) and hermitian(covariance_matrix)
#   and positive_definite(covariance_matrix)) or (is_floating(precision_matrix) and finite(precision_matrix)
#   and hermitian(precision_matrix) and positive_definite(precision_matrix)) or (is_floating(scale_tril)
#   and finite(scale_tril) and invertible(scale_tril))
# why: the docs require more degrees of freedom than the size less 1; beyond the limit, terms cancel
# domain: is_floating(df) and all(df < 1e4) and (all(df > covariance_matrix.shape[-1] - 1)
#   or all(df > precision_matrix.shape[-1] - 1) or all(df > scale_tril.shape[-1] - 1))
# why: the docs require a value in the support
# domain: is_floating(value) and hermitian(value) and positive_definite(value)
def wishart_log_prob(
    value: np.ndarray,
    df: np.ndarray,
    covariance_matrix: np.ndarray | None = None,
    precision_matrix: np.ndarray | None = None,
    scale_tril: np.ndarray | None = None,
) -> np.ndarray:
    df, scale = np.asarray(df, np.float64), _covariance(covariance_matrix, precision_matrix, scale_tril)
    spread = _diagonal(np.linalg.inv(scale) @ value).sum(-1)
    return ((df - scale.shape[-1] - 1) * _log_determinant(value) - spread) / 2 - _wishart_constant(df, scale)


# api: torch.distributions.Wishart.mean
# example: df=float32([4.5, 6]), covariance_matrix=float32([[2, 0.5], [0.5, 1]])
# example: df=float32([4.5, 6]), precision_matrix=float32([[2, -0.5], [-0.5, 1]])
# example: df=float32([4.5, 6]), scale_tril=float32([[2, 0], [-0.5, 1]])
# why: the docs require a positive definite matrix, or the Cholesky factor of one
# domain: (is_floating(covariance_matrix) and finite(covariance_matrix) and hermitian(covariance_matrix)
#   and positive_definite(covariance_matrix)) or (is_floating(precision_matrix) and finite(precision_matrix)
#   and hermitian(precision_matrix) and positive_definite(precision_matrix)) or (is_floating(scale_tril)
#   and finite(scale_tril) and invertible(scale_tril))
# why: the docs require more degrees of freedom than the size less 1; beyond the limit, terms cancel
# domain: is_floating(df) and all(df < 1e4) and (all(df > covariance_matrix.shape[-1] - 1)
#   or all(df > precision_matrix.shape[-1] - 1) or all(df > scale_tril.shape[-1] - 1))
def wishart_mean(
    df: np.ndarray,
    covariance_matrix: np.ndarray | None = None,
    precision_matrix: np.ndarray | None = None,
    scale_tril: np.ndarray | None = None,
) -> np.ndarray:
    df, scale = np.asarray(df, np.float64), _covariance(covariance_matrix, precision_matrix, scale_tril)
    return df[..., None, None] * scale


# api: torch.distributions.Wishart.mode
# example: df=float32([4.5, 6]), covariance_matrix=float32([[2, 0.5], [0.5, 1]])
# example: df=float32([4.5, 6]), precision_matrix=float32([[2, -0.5], [-0.5, 1]])
# example: df=float32([4.5, 6]), scale_tril=float32([[2, 0], [-0.5, 1]])
# why: the docs require a positive definite matrix, or the Cholesky factor of one
# domain: (is_floating(covariance_matrix) and finite(covariance_matrix) and hermitian(covariance_matrix)
#   and positive_definite(covariance_matrix)) or (is_floating(precision_matrix) and finite(precision_matrix)
#   and hermitian(precision_matrix) and positive_definite(precision_matrix)) or (is_floating(scale_tril)
#   and finite(scale_tril) and invertible(scale_tril))
# why: the docs require more degrees of freedom than the size less 1; beyond the limit, terms cancel
# domain: is_floating(df) and all(df < 1e4) and (all(df > covariance_matrix.shape[-1] - 1)
#   or all(df > precision_matrix.shape[-1] - 1) or all(df > scale_tril.shape[-1] - 1))
# why: otherwise the density has no peak in the support
# domain: all(df > covariance_matrix.shape[-1] + 1) or all(df > precision_matrix.shape[-1] + 1)
#   or all(df > scale_tril.shape[-1] + 1)
def wishart_mode(
    df: np.ndarray,
    covariance_matrix: np.ndarray | None = None,
    precision_matrix: np.ndarray | None = None,
    scale_tril: np.ndarray | None = None,
) -> np.ndarray:
    df, scale = np.asarray(df, np.float64), _covariance(covariance_matrix, precision_matrix, scale_tril)
    return (df[..., None, None] - scale.shape[-1] - 1) * scale


# api: torch.distributions.Wishart.variance
# example: df=float32([4.5, 6]), covariance_matrix=float32([[2, 0.5], [0.5, 1]])
# example: df=float32([4.5, 6]), precision_matrix=float32([[2, -0.5], [-0.5, 1]])
# example: df=float32([4.5, 6]), scale_tril=float32([[2, 0], [-0.5, 1]])
# why: the docs require a positive definite matrix, or the Cholesky factor of one
# domain: (is_floating(covariance_matrix) and finite(covariance_matrix) and hermitian(covariance_matrix)
#   and positive_definite(covariance_matrix)) or (is_floating(precision_matrix) and finite(precision_matrix)
#   and hermitian(precision_matrix) and positive_definite(precision_matrix)) or (is_floating(scale_tril)
#   and finite(scale_tril) and invertible(scale_tril))
# why: the docs require more degrees of freedom than the size less 1; beyond the limit, terms cancel
# domain: is_floating(df) and all(df < 1e4) and (all(df > covariance_matrix.shape[-1] - 1)
#   or all(df > precision_matrix.shape[-1] - 1) or all(df > scale_tril.shape[-1] - 1))
def wishart_variance(
    df: np.ndarray,
    covariance_matrix: np.ndarray | None = None,
    precision_matrix: np.ndarray | None = None,
    scale_tril: np.ndarray | None = None,
) -> np.ndarray:
    df, scale = np.asarray(df, np.float64), _covariance(covariance_matrix, precision_matrix, scale_tril)
    return df[..., None, None] * (scale**2 + _diagonal(scale)[..., None] * _diagonal(scale)[..., None, :])


# api: torch.distributions.Wishart.entropy
# example: df=float32([4.5, 6]), covariance_matrix=float32([[2, 0.5], [0.5, 1]])
# example: df=float32([4.5, 6]), precision_matrix=float32([[2, -0.5], [-0.5, 1]])
# example: df=float32([4.5, 6]), scale_tril=float32([[2, 0], [-0.5, 1]])
# why: the docs require a positive definite matrix, or the Cholesky factor of one
# domain: (is_floating(covariance_matrix) and finite(covariance_matrix) and hermitian(covariance_matrix)
#   and positive_definite(covariance_matrix)) or (is_floating(precision_matrix) and finite(precision_matrix)
#   and hermitian(precision_matrix) and positive_definite(precision_matrix)) or (is_floating(scale_tril)
#   and finite(scale_tril) and invertible(scale_tril))
# why: the docs require more degrees of freedom than the size less 1; beyond the limit, terms cancel
# domain: is_floating(df) and all(df < 1e4) and (all(df > covariance_matrix.shape[-1] - 1)
#   or all(df > precision_matrix.shape[-1] - 1) or all(df > scale_tril.shape[-1] - 1))
def wishart_entropy(
    df: np.ndarray,
    covariance_matrix: np.ndarray | None = None,
    precision_matrix: np.ndarray | None = None,
    scale_tril: np.ndarray | None = None,
) -> np.ndarray:
    df, scale = np.asarray(df, np.float64), _covariance(covariance_matrix, precision_matrix, scale_tril)
    size = scale.shape[-1]
    digammas = scipy.special.digamma((df[..., None] - np.arange(size)) / 2).sum(-1)
    mean_log = digammas + size * np.log(2) + _log_determinant(scale)
    return _wishart_constant(df, scale) - (df - size - 1) / 2 * mean_log + df * size / 2


# api: torch.distributions.LKJCholesky
# example: value=float32([[1, 0], [0.6, 0.8]]), dim=2, concentration=float32([0.5, 2])
# example: value=float32([[1, 0, 0], [0.6, 0.8, 0], [0.48, -0.64, 0.6]]), dim=3, concentration=float32(1.5)
# why: the docs constrain the parameters
# domain: is_floating(value) and is_floating(concentration) and finite(concentration) and all(concentration > 0)
# why: beyond that, the logarithms of gamma functions cancel in double precision
# domain: all(concentration < 1e4)
def lkj_cholesky_log_prob(value: np.ndarray, dim: int, concentration: Any = 1.0) -> np.ndarray:
    k = np.arange(1, dim)
    shape = np.asarray(concentration, np.float64)[..., None] + (dim - 1 - k) / 2
    constants = k / 2 * np.log(np.pi) + scipy.special.gammaln(shape) - scipy.special.gammaln(shape + k / 2)
    return (2 * (shape - 1) * np.log(_diagonal(_double(value))[..., 1:]) - constants).sum(-1)
