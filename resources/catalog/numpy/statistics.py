"""Further reductions, differences and integrals, built from NumPy and SciPy."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._shared import _accumulated, _as, _axes, _dims, _extended, _inexact, _listed, _moments


# api: torch.aminmax, torch.Tensor.aminmax(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), dim=1, keepdim=True
def aminmax(input: np.ndarray, dim: int | None = None, keepdim: bool = False) -> Any:
    return np.min(input, _dims(input, dim), keepdims=keepdim), np.max(input, _dims(input, dim), keepdims=keepdim)


# api: torch.count_nonzero, torch.Tensor.count_nonzero(self)
# example: input=float32([[1.5, 0, 3], [0, 0, -6]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), dim=1
def torch_count_nonzero(input: np.ndarray, dim: int | None = None) -> np.ndarray:
    return np.sum(input != 0, _dims(input, dim))


# api: torch.nanmean, torch.Tensor.nanmean(self)
# example: input=float32([1.5, nan, -2])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
def nanmean(
    input: np.ndarray, dim: int | None = None, keepdim: bool = False, dtype: np.dtype | None = None
) -> np.ndarray:
    terms, axes = _extended(_as(input, dtype)), _dims(input, dim)
    return np.nansum(terms, axes, keepdims=keepdim) / np.sum(terms == terms, axes, keepdims=keepdim)


# api: torch.var_mean
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, correction=0, keepdim=True
def var_mean(
    input: np.ndarray, dim: int | None = None, correction: int = 1, keepdim: bool = False, unbiased: bool = True
) -> Any:
    return _moments(input, _dims(input, dim), correction if unbiased else 0, keepdim)


# api: torch.std_mean
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, correction=0, keepdim=True
def std_mean(
    input: np.ndarray, dim: int | None = None, correction: int = 1, keepdim: bool = False, unbiased: bool = True
) -> Any:
    variance, mean = _moments(input, _dims(input, dim), correction if unbiased else 0, keepdim)
    return np.sqrt(variance), mean


# api: tf.nn.moments
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axes=[1]
# example: x=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), axes=[0, 2], keepdims=True
# why: the docs define it for real numbers, and keep the dtype
# domain: is_floating(x)
def moments(x: np.ndarray, axes: list[int], shift: Any = None, keepdims: bool = False) -> Any:
    return _moments(x, _axes(axes), 0, keepdims)[::-1]


# api: tf.nn.weighted_moments
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axes=[1],
#   frequency_weights=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# why: the docs define it for real numbers, and keep the dtype
# domain: is_floating(x)
# why: the docs require positive weights, and so a positive total
# domain: all(frequency_weights > 0) and x.num_element > 0
# why: the axes are those of x
# domain: x.ndims >= frequency_weights.ndims
def weighted_moments(x: np.ndarray, axes: list[int], frequency_weights: np.ndarray, keepdims: bool = False) -> Any:
    values, weights = np.broadcast_arrays(_extended(x), _extended(frequency_weights.astype(x.dtype)))
    shares = weights / np.sum(weights, tuple(axes), keepdims=True)
    mean = np.sum(shares * values, tuple(axes), keepdims=True)
    variance = np.sum(shares * (values - mean) ** 2, tuple(axes), keepdims=keepdims)
    return mean.reshape(np.shape(variance)), variance


# api: tf.nn.sufficient_statistics
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axes=[1]
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axes=[0], shift=float32(0.5), keepdims=True
# why: the docs define it for real numbers, and keep the dtype
# domain: is_floating(x)
# why: an axis can be reduced only once
# domain: unique(axes)
# why: a shift of another shape could add elements to the sums
# domain: shift is None or shift.ndims == 0 or shift.shape == x.shape
def sufficient_statistics(
    x: np.ndarray, axes: list[int], shift: np.ndarray | None = None, keepdims: bool = False
) -> Any:
    moved = _extended(x) - (0 if shift is None else shift)
    sums = [np.sum(moved**power, tuple(axes), keepdims=keepdims) for power in (1, 2)]
    return math.prod(x.shape[each] for each in axes), *sums, shift


# api: tf.nn.normalize_moments
# example: counts=float32(4), mean_ss=float32([2, -0.75, 3]), variance_ss=float32([5, 2, 7]), shift=float32(0.5)
# why: the docs define it for real numbers, and keep the dtype
# domain: is_floating(counts)
def normalize_moments(counts: np.ndarray, mean_ss: np.ndarray, variance_ss: np.ndarray, shift: np.ndarray) -> Any:
    mean = _extended(mean_ss) / counts
    return mean + shift, _extended(variance_ss) / counts - mean**2


# api: tf.math.zero_fraction, tf.nn.zero_fraction
# example: value=float32([[1.5, 0, 3], [0, 0, -6]])
def zero_fraction(value: np.ndarray) -> np.ndarray:
    return np.float64(np.sum(value == 0)) / np.float64(value.size)


# api: torch.Tensor.sum_to_size
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), size=[1, 3]
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]]), size=[3]
def sum_to_size(self: np.ndarray, size: list[int]) -> np.ndarray:
    own = (1,) * (self.ndim - len(size)) + tuple(size)
    return np.sum(_accumulated(self), tuple(axis for axis, n in enumerate(own) if n == 1)).reshape(size)


def _covariance(x: np.ndarray, correction: int, counts: np.ndarray | None, trust: np.ndarray | None) -> np.ndarray:
    """The formula in PyTorch's docs, as a matrix even for one variable."""
    rows = np.atleast_2d(_extended(_inexact(x)))
    trust = np.ones(rows.shape[1]) if trust is None else _extended(trust)
    weights = trust * np.longdouble(1) if counts is None else trust * counts.astype(np.longdouble)
    total = weights.sum()
    centred = rows - (rows * weights).sum(1, keepdims=True) / total
    return (centred * weights) @ centred.conj().T / np.maximum(total - correction * (weights * trust).sum() / total, 0)


# api: torch.cov, torch.Tensor.cov(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), correction=0, fweights=int64([1, 3, 2]),
#   aweights=float32([0.5, 1, 2])
# why: the docs require weights that are not negative, and divide by their sum
# domain: (fweights is None or (all(fweights >= 0) and any(fweights > 0))) and (aweights is None or (all(aweights >= 0)
#   and any(aweights > 0)))
def cov(
    input: np.ndarray, correction: int = 1, fweights: np.ndarray | None = None, aweights: np.ndarray | None = None
) -> np.ndarray:
    return np.squeeze(_covariance(input, correction, fweights, aweights))


# api: torch.corrcoef, torch.Tensor.corrcoef(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def corrcoef(input: np.ndarray) -> np.ndarray:
    covariance = _covariance(input, 1, None, None)
    spread = np.sqrt(np.diagonal(covariance).real)
    return np.squeeze(covariance / spread / spread[:, None])


# api: torch.diff, torch.Tensor.diff(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=2, dim=0,
#   prepend=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), append=float32([1.5, -2, 3], shape=[1, 3])
# why: bounds the time
# domain: n < 1000
# why: the docs join them before a difference, and do not say whether they do without one
# domain: n > 0 or (prepend is None and append is None)
# domain: -input.ndims <= dim < input.ndims
def diff(
    input: np.ndarray, n: int = 1, dim: int = -1, prepend: np.ndarray | None = None, append: np.ndarray | None = None
) -> np.ndarray:
    return np.diff(
        _extended(np.concatenate([each for each in (prepend, input, append) if each is not None], dim)), n, dim
    )


# api: torch.gradient
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), spacing=0.5, dim=1, edge_order=2
# why: this covers only one spacing for all axes
# domain: input.ndims >= 1 and spacing.ndims == 0
def gradient(input: np.ndarray, spacing: float = 1, dim: int | None = None, edge_order: int = 1) -> Any:
    axes = range(input.ndim) if dim is None else _listed(dim)
    return [np.gradient(_extended(_inexact(input)), spacing, axis=axis, edge_order=edge_order) for axis in axes]


def _trapezoids(y: np.ndarray, x: np.ndarray | None, dx: float | None, dim: int) -> np.ndarray:
    heights = np.moveaxis(_extended(_inexact(y)), dim, -1)
    if x is None:
        widths = 1 if dx is None else dx
    else:
        points = _extended(x) if x.dtype.kind in "fc" else x.astype(np.longdouble)
        widths = np.diff(points if x.ndim == 1 else np.moveaxis(points, dim, -1))
    return (heights[..., 1:] + heights[..., :-1]) * widths / 2


# api: torch.trapezoid, torch.trapz
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]]), x=float32([2, -0.75, 3])
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]]), dx=0.5, dim=0
# why: the docs do not say which axis of an x of another rank is dim
# domain: y.ndims >= 1 and (x is None or x.ndims == 1 or x.ndims == y.ndims)
def trapezoid(y: np.ndarray, x: np.ndarray | None = None, dx: float | None = None, dim: int = -1) -> np.ndarray:
    return _trapezoids(y, x, dx, dim).sum(-1)


# api: torch.cumulative_trapezoid
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]]), x=float32([2, -0.75, 3])
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]]), dx=0.5, dim=0
# why: the docs do not say which axis of an x of another rank is dim
# domain: y.ndims >= 1 and (x is None or x.ndims == 1 or x.ndims == y.ndims)
def cumulative_trapezoid(
    y: np.ndarray, x: np.ndarray | None = None, dx: float | None = None, dim: int = -1
) -> np.ndarray:
    return np.moveaxis(_trapezoids(y, x, dx, dim).cumsum(-1), -1, dim)
