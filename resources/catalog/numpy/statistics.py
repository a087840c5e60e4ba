"""Further reductions, differences and integrals, built from NumPy and SciPy."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._shared import _accumulated, _as, _axes, _dims, _double, _extended, _inexact, _listed, _moments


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
# domain: dtype is None or (is_floating(dtype) and is_floating(input))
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
# domain: is_floating(x)
def moments(x: np.ndarray, axes: list[int], shift: Any = None, keepdims: bool = False) -> Any:
    return _moments(x, _axes(axes), 0, keepdims)[::-1]


# api: tf.nn.weighted_moments
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axes=[1],
#   frequency_weights=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# domain: is_floating(x) and x.dtype == frequency_weights.dtype and x.shape == frequency_weights.shape
# domain: all(frequency_weights > 0) and finite(frequency_weights) and len(axes) > 0 and x.num_element > 0
def weighted_moments(x: np.ndarray, axes: list[int], frequency_weights: np.ndarray, keepdims: bool = False) -> Any:
    weights = _extended(frequency_weights)
    mean = np.average(_extended(x), tuple(axes), weights, keepdims=True)
    variance = np.average((x - mean) ** 2, tuple(axes), weights, keepdims=keepdims)
    return mean.reshape(np.shape(variance)), variance


# api: tf.nn.sufficient_statistics
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axes=[1]
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axes=[0], shift=float32(0.5), keepdims=True
# domain: is_floating(x) and unique(axes) and all(axes >= 0) and (shift is None or shift.ndims == 0)
def sufficient_statistics(
    x: np.ndarray, axes: list[int], shift: np.ndarray | None = None, keepdims: bool = False
) -> Any:
    moved = _extended(x) - (0 if shift is None else shift)
    sums = [np.sum(moved**power, tuple(axes), keepdims=keepdims) for power in (1, 2)]
    return math.prod(x.shape[each] for each in axes), *sums, shift


# api: tf.nn.normalize_moments
# example: counts=float32(4), mean_ss=float32([2, -0.75, 3]), variance_ss=float32([5, 2, 7]), shift=float32(0.5)
# domain: is_floating(counts) and all(counts > 0)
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
# domain: self.dtype != 'bool'
def sum_to_size(self: np.ndarray, size: list[int]) -> np.ndarray:
    own = (1,) * (self.ndim - len(size)) + tuple(size)
    return np.sum(_accumulated(self), tuple(axis for axis, n in enumerate(own) if n == 1)).reshape(size)


# api: torch.cov, torch.Tensor.cov(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), correction=0, fweights=int64([1, 3, 2]),
#   aweights=float32([0.5, 1, 2])
# domain: input.ndims >= 1 and input.shape[-1] > correction + 1 and correction >= 0 and input.num_element > 0
# domain: (fweights is None or all(0 < fweights < 1000)) and (aweights is None or (all(0.01 < aweights < 100) and
#   correction <= 1))
def cov(
    input: np.ndarray, correction: int = 1, fweights: np.ndarray | None = None, aweights: np.ndarray | None = None
) -> np.ndarray:
    return np.cov(
        _double(input), ddof=correction, fweights=fweights, aweights=None if aweights is None else _double(aweights)
    )


# api: torch.corrcoef, torch.Tensor.corrcoef(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: input.ndims >= 1 and input.shape[-1] >= 2 and input.num_element > 0 and unique(input)
# domain: not is_integer(input)
def corrcoef(input: np.ndarray) -> np.ndarray:
    return np.corrcoef(_double(input))


# api: torch.diff, torch.Tensor.diff(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=2, dim=0,
#   prepend=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), append=float32([1.5, -2, 3], shape=[1, 3])
# domain: (prepend is None or prepend.dtype == input.dtype) and (append is None or append.dtype == input.dtype) and 0 <
#   n < 1000
def diff(
    input: np.ndarray, n: int = 1, dim: int = -1, prepend: np.ndarray | None = None, append: np.ndarray | None = None
) -> np.ndarray:
    return np.diff(
        _extended(np.concatenate([each for each in (prepend, input, append) if each is not None], dim)), n, dim
    )


# api: torch.gradient
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), spacing=0.5, dim=1, edge_order=2
# domain: input.ndims >= 1 and 0.001 < abs(spacing) < 1000 and not is_integer(input) and finite(input)
def gradient(input: np.ndarray, spacing: float = 1, dim: int | None = None, edge_order: int = 1) -> Any:
    axes = range(input.ndim) if dim is None else _listed(dim)
    return [np.gradient(_extended(input), spacing, axis=axis, edge_order=edge_order) for axis in axes]


def _trapezoids(y: np.ndarray, x: np.ndarray | None, dx: float | None, dim: int) -> np.ndarray:
    heights = np.moveaxis(_extended(_inexact(y)), dim, -1)
    widths = (
        (1 if dx is None else dx) if x is None else np.diff(_extended(x if x.ndim == 1 else np.moveaxis(x, dim, -1)))
    )
    return (heights[..., 1:] + heights[..., :-1]) * widths / 2


# api: torch.trapezoid, torch.trapz
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]]), x=float32([2, -0.75, 3])
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]]), dx=0.5, dim=0
# domain: is_floating(y) and y.ndims >= 1 and y.num_element > 0 and (x is None or (x.dtype == y.dtype and (x.shape ==
#   y.shape or x.shape == [y.shape[dim]])))
def trapezoid(y: np.ndarray, x: np.ndarray | None = None, dx: float | None = None, dim: int = -1) -> np.ndarray:
    return _trapezoids(y, x, dx, dim).sum(-1)


# api: torch.cumulative_trapezoid
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]]), x=float32([2, -0.75, 3])
# example: y=float32([[1.5, -2, 3], [4, 0.5, -6]]), dx=0.5, dim=0
# domain: is_floating(y) and y.ndims >= 1 and y.num_element > 0 and (x is None or (x.dtype == y.dtype and (x.shape ==
#   y.shape or x.shape == [y.shape[dim]])))
def cumulative_trapezoid(
    y: np.ndarray, x: np.ndarray | None = None, dx: float | None = None, dim: int = -1
) -> np.ndarray:
    return np.moveaxis(_trapezoids(y, x, dx, dim).cumsum(-1), -1, dim)
