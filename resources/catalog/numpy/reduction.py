"""Reductions, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np

from ._shared import _as, _axes, _dims, _double, _extended, _least, _logsumexp, _moments, _terms


def _mean(x: np.ndarray, axes: tuple[int, ...] | None, keepdims: bool) -> np.ndarray:
    return np.mean(_extended(x), axes, keepdims=keepdims)


# api: tf.math.reduce_sum, tf.reduce_sum, tf.raw_ops.Sum(input, axis, keep_dims)
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
# example: input_tensor=int32([[1, -2], [3, 4]]), axis=0
def reduce_sum(input_tensor: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    terms = _extended(input_tensor)
    return np.sum(terms, _axes(axis), terms.dtype, keepdims=keepdims)


# api: tf.math.reduce_prod, tf.reduce_prod, tf.raw_ops.Prod(input, axis, keep_dims)
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
# example: input_tensor=int32([[1, -2], [3, 4]]), axis=0
def reduce_prod(input_tensor: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    factors = _extended(input_tensor)
    return np.prod(factors, _axes(axis), factors.dtype, keepdims=keepdims)


# api: tf.math.reduce_mean, tf.reduce_mean, tf.raw_ops.Mean(input, axis, keep_dims)
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
# example: input_tensor=int32([[1, -2], [3, 4]]), axis=0
# why: the mean of nothing is NaN, which an integer cannot be
# domain: is_floating(input_tensor) or is_complex(input_tensor) or input_tensor.num_element > 0
def reduce_mean(input_tensor: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    if input_tensor.dtype.kind in "iu":
        # The docs keep the dtype, and so drop the fraction. The sum wraps in 64 bits, as any sum of integers does.
        sums = np.sum(input_tensor, _axes(axis), keepdims=keepdims)
        return (sums.astype(np.longdouble) / (input_tensor.size // sums.size)).astype(input_tensor.dtype)
    return _mean(input_tensor, _axes(axis), keepdims)


# api: tf.math.reduce_max, tf.reduce_max, tf.raw_ops.Max(input, axis, keep_dims)
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
# example: input_tensor=int32([[1, -2], [3, 4]]), axis=0
def reduce_max(input_tensor: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return np.max(input_tensor, _axes(axis), keepdims=keepdims, initial=_least(input_tensor))


# api: tf.math.reduce_min, tf.reduce_min, tf.raw_ops.Min(input, axis, keep_dims)
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
# example: input_tensor=int32([[1, -2], [3, 4]]), axis=0
def reduce_min(input_tensor: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    greatest = np.iinfo(input_tensor.dtype).max if input_tensor.dtype.kind in "iu" else np.inf
    return np.min(input_tensor, _axes(axis), keepdims=keepdims, initial=greatest)


# api: tf.math.reduce_all, tf.reduce_all, tf.raw_ops.All(input, axis, keep_dims)
# example: input_tensor=bool([[True, False], [True, True]])
# example: input_tensor=bool([[True, False], [False, False]]), axis=1, keepdims=True
# example: input_tensor=bool([[True, False], [True, True]]), axis=[0]
def reduce_all(input_tensor: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return np.all(input_tensor, _axes(axis), keepdims=keepdims)


# api: tf.math.reduce_any, tf.reduce_any, tf.raw_ops.Any(input, axis, keep_dims)
# example: input_tensor=bool([[True, False], [True, True]])
# example: input_tensor=bool([[True, False], [False, False]]), axis=1, keepdims=True
# example: input_tensor=bool([[True, False], [True, True]]), axis=[0]
def reduce_any(input_tensor: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return np.any(input_tensor, _axes(axis), keepdims=keepdims)


# api: tf.math.reduce_logsumexp, tf.reduce_logsumexp
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
def reduce_logsumexp(
    input_tensor: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False
) -> np.ndarray:
    return _logsumexp(_double(input_tensor), _axes(axis), keepdims)


# api: tf.math.reduce_variance
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
def reduce_variance(
    input_tensor: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False
) -> np.ndarray:
    return _moments(input_tensor, _axes(axis), 0, keepdims)[0]


# api: tf.math.reduce_std
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
def reduce_std(input_tensor: np.ndarray, axis: int | list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return np.sqrt(_moments(input_tensor, _axes(axis), 0, keepdims)[0])


# api: tf.math.count_nonzero
# example: input=float32([[1.5, 0, 3], [0, 0, -6]])
# example: input=int32([[1, 0], [-3, 4]]), axis=1, keepdims=True
# example: input=bool([[True, False], [True, True]]), axis=[0]
# why: a bool cannot hold a count
# domain: dtype.dtype != 'bool'
def count_nonzero(
    input: np.ndarray, axis: int | list[int] | None = None, keepdims: bool | None = None, dtype: np.dtype | None = None
) -> np.ndarray:
    return np.sum(input != 0, _axes(axis), keepdims=bool(keepdims))


# api: tf.math.argmax, tf.argmax, tf.raw_ops.ArgMax(input, dimension)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), axis=1
# why: the docs give NaN no place in the order
# domain: all(input == input)
def tf_argmax(input: np.ndarray, axis: int | None = None, output_type: np.dtype | None = None) -> np.ndarray:
    return np.argmax(input, axis or 0)


# api: tf.math.argmin, tf.argmin, tf.raw_ops.ArgMin(input, dimension)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), axis=1
# why: the docs give NaN no place in the order
# domain: all(input == input)
def tf_argmin(input: np.ndarray, axis: int | None = None, output_type: np.dtype | None = None) -> np.ndarray:
    return np.argmin(input, axis or 0)


# api: torch.sum, torch.Tensor.sum(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
# example: input=int32([[1, -2, 5], [3, 4, -7]]), dim=0
def total(
    input: np.ndarray, dim: int | list[int] | None = None, keepdim: bool = False, dtype: np.dtype | None = None
) -> np.ndarray:
    result = np.sum(_terms(input, dtype), _dims(input, dim), keepdims=keepdim)
    return result != 0 if dtype == np.bool_ else result


# api: torch.nansum, torch.Tensor.nansum(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
def nansum(
    input: np.ndarray, dim: int | list[int] | None = None, keepdim: bool = False, dtype: np.dtype | None = None
) -> np.ndarray:
    numbers = np.where(input == input, input, np.zeros_like(input))
    result = np.sum(_terms(numbers, dtype), _dims(input, dim), keepdims=keepdim)
    return result != 0 if dtype == np.bool_ else result


# api: torch.prod, torch.Tensor.prod(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2], [0, 4]]), dim=1, keepdim=True
def prod(input: np.ndarray, dim: int | None = None, keepdim: bool = False, dtype: np.dtype | None = None) -> np.ndarray:
    result = np.prod(_terms(input, dtype), _dims(input, dim), keepdims=keepdim)
    return result != 0 if dtype == np.bool_ else result


# api: torch.mean, torch.Tensor.mean(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
def mean(
    input: np.ndarray, dim: int | list[int] | None = None, keepdim: bool = False, dtype: np.dtype | None = None
) -> np.ndarray:
    return _mean(_as(input, dtype), _dims(input, dim), keepdim)


# api: torch.amax, torch.Tensor.amax(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
def amax(input: np.ndarray, dim: int | list[int] | None = None, keepdim: bool = False) -> np.ndarray:
    return np.max(input, _dims(input, dim), keepdims=keepdim)


# api: torch.amin, torch.Tensor.amin(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
def amin(input: np.ndarray, dim: int | list[int] | None = None, keepdim: bool = False) -> np.ndarray:
    return np.min(input, _dims(input, dim), keepdims=keepdim)


# api: torch.all, torch.Tensor.all(self)
# example: input=bool([[True, False], [True, True]])
# example: input=int32([[1, -2], [0, 4]]), dim=1, keepdim=True
def all_true(input: np.ndarray, dim: int | None = None, keepdim: bool = False) -> np.ndarray:
    return np.all(input != 0, () if dim in ([], ()) else _dims(input, dim), keepdims=keepdim)


# api: torch.any, torch.Tensor.any(self)
# example: input=bool([[True, False], [False, False]])
# example: input=int32([[1, -2], [0, 0]]), dim=1, keepdim=True
def any_true(input: np.ndarray, dim: int | None = None, keepdim: bool = False) -> np.ndarray:
    return np.any(input != 0, () if dim in ([], ()) else _dims(input, dim), keepdims=keepdim)


# api: torch.logsumexp, torch.Tensor.logsumexp(self), torch.special.logsumexp
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
def logsumexp(input: np.ndarray, dim: int | list[int], keepdim: bool = False) -> np.ndarray:
    axes = _dims(input, dim)
    if input.dtype.kind != "c":
        return _logsumexp(_double(input), axes, keepdim)
    peak = np.max(input.real, axes, keepdims=True, initial=-np.inf)
    peak = np.where(np.isfinite(peak), peak, 0)
    result = np.log(np.sum(np.exp(_double(input) - peak), axes, keepdims=True)) + peak
    return result if keepdim else np.squeeze(result, axes)


# api: torch.var, torch.Tensor.var(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0, correction=0
def var(
    input: np.ndarray,
    dim: int | list[int] | None = None,
    correction: int = 1,
    keepdim: bool = False,
    unbiased: bool = True,
) -> np.ndarray:
    return _moments(input, _dims(input, dim), correction if unbiased else 0, keepdim)[0]


# api: torch.std, torch.Tensor.std(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0, correction=0
def std(
    input: np.ndarray,
    dim: int | list[int] | None = None,
    correction: int = 1,
    keepdim: bool = False,
    unbiased: bool = True,
) -> np.ndarray:
    return np.sqrt(_moments(input, _dims(input, dim), correction if unbiased else 0, keepdim)[0])


# api: torch.argmax, torch.Tensor.argmax(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2], [0, 4]]), dim=1, keepdim=True
def torch_argmax(input: np.ndarray, dim: int | None = None, keepdim: bool = False) -> np.ndarray:
    return np.argmax(input, dim if input.ndim else None, keepdims=keepdim)


# api: torch.argmin, torch.Tensor.argmin(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2], [0, 4]]), dim=1, keepdim=True
def torch_argmin(input: np.ndarray, dim: int | None = None, keepdim: bool = False) -> np.ndarray:
    return np.argmin(input, dim if input.ndim else None, keepdims=keepdim)
