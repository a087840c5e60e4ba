"""PyTorch's masked operations, built from NumPy and SciPy.

The docs leave a result undefined where everything is masked out. These give the identity of the operation, or NaN.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _as, _dims, _double, _extended, _inexact, _least, _log_softmax, _logsumexp, _p_norm, _terms


def _kept(x: np.ndarray, mask: np.ndarray | None) -> np.ndarray:
    return np.broadcast_to(True if mask is None else mask != 0, x.shape)


def _filled(x: np.ndarray, mask: np.ndarray | None, value: Any) -> np.ndarray:
    return np.where(_kept(x, mask), x, np.asarray(value).astype(x.dtype))


def _greatest(x: np.ndarray) -> Any:
    return np.iinfo(x.dtype).max if x.dtype.kind in "iu" else np.inf


# api: torch.masked.sum
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), dim=(0, 2), keepdim=True, mask=bool([True, False])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=int32([[7, -8, 3], [-4, 5, 6]]), dim=0, mask=bool([[True, False, True], [False, True, True]])
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
def masked_sum(
    input: np.ndarray,
    dim: Any = None,
    keepdim: bool = False,
    dtype: np.dtype | None = None,
    mask: np.ndarray | None = None,
) -> np.ndarray:
    return np.sum(_filled(_terms(input, dtype), mask, 0), _dims(input, dim), keepdims=bool(keepdim))


# api: torch.masked.prod
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), dim=(0, 2), keepdim=True, mask=bool([True, False])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=int32([[7, -8, 3], [-4, 5, 6]]), dim=0, mask=bool([[True, False, True], [False, True, True]])
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
def masked_prod(
    input: np.ndarray,
    dim: Any = None,
    keepdim: bool = False,
    dtype: np.dtype | None = None,
    mask: np.ndarray | None = None,
) -> np.ndarray:
    return np.prod(_filled(_terms(input, dtype), mask, 1), _dims(input, dim), keepdims=bool(keepdim))


# api: torch.masked.cumsum
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=0
# example: input=int32([[7, -8, 3], [-4, 5, 6]]), dim=0, mask=bool([[True, False, True], [False, True, True]])
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
def masked_cumsum(
    input: np.ndarray, dim: int, dtype: np.dtype | None = None, mask: np.ndarray | None = None
) -> np.ndarray:
    terms = np.atleast_1d(_filled(_extended(_as(input, dtype)), mask, 0))
    return np.cumsum(terms, dim, terms.dtype).reshape(input.shape)


# api: torch.masked.cumprod
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=0
# example: input=int32([[7, -8, 3], [-4, 5, 6]]), dim=0, mask=bool([[True, False, True], [False, True, True]])
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
def masked_cumprod(
    input: np.ndarray, dim: int, dtype: np.dtype | None = None, mask: np.ndarray | None = None
) -> np.ndarray:
    terms = np.atleast_1d(_filled(_extended(_as(input, dtype)), mask, 1))
    return np.cumprod(terms, dim, terms.dtype).reshape(input.shape)


# api: torch.masked.amax
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), dim=(0, 2), keepdim=True, mask=bool([True, False])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=int32([[7, -8, 3], [-4, 5, 6]]), dim=0, mask=bool([[True, False, True], [False, True, True]])
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
def masked_amax(
    input: np.ndarray,
    dim: Any = None,
    keepdim: bool = False,
    dtype: np.dtype | None = None,
    mask: np.ndarray | None = None,
) -> np.ndarray:
    x = _as(input, dtype)
    return np.max(_filled(x, mask, _least(x)), _dims(x, dim), keepdims=bool(keepdim))


# api: torch.masked.amin
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), dim=(0, 2), keepdim=True, mask=bool([True, False])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: input=int32([[7, -8, 3], [-4, 5, 6]]), dim=0, mask=bool([[True, False, True], [False, True, True]])
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
def masked_amin(
    input: np.ndarray,
    dim: Any = None,
    keepdim: bool = False,
    dtype: np.dtype | None = None,
    mask: np.ndarray | None = None,
) -> np.ndarray:
    x = _as(input, dtype)
    return np.min(_filled(x, mask, _greatest(x)), _dims(x, dim), keepdims=bool(keepdim))


def _first_at(x: np.ndarray, best: np.ndarray, mask: np.ndarray | None, dim: int | None, keepdim: bool) -> np.ndarray:
    """Where `x` first has the value `best`, among the elements that the mask keeps."""
    return np.argmax(_kept(x, mask) & ((x == best) | (x != x)), dim if x.ndim else None, keepdims=bool(keepdim))


# api: torch.masked.argmax
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=int32([[7, -8, 3], [-4, 5, 6]]), dim=0, keepdim=True, mask=bool([[True, False, True], [False, True,
#   True]])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
def masked_argmax(
    input: np.ndarray, dim: int | None = None, keepdim: bool = False, mask: np.ndarray | None = None
) -> np.ndarray:
    best = np.max(_filled(input, mask, _least(input)), _dims(input, dim), keepdims=True)
    return _first_at(input, best, mask, dim, keepdim)


# api: torch.masked.argmin
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=int32([[7, -8, 3], [-4, 5, 6]]), dim=0, keepdim=True, mask=bool([[True, False, True], [False, True,
#   True]])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
def masked_argmin(
    input: np.ndarray, dim: int | None = None, keepdim: bool = False, mask: np.ndarray | None = None
) -> np.ndarray:
    best = np.min(_filled(input, mask, _greatest(input)), _dims(input, dim), keepdims=True)
    return _first_at(input, best, mask, dim, keepdim)


def _mean(x: np.ndarray, mask: np.ndarray | None, dim: Any, keepdim: bool, correction: float = 0) -> np.ndarray:
    total, count = (
        np.sum(each, _dims(x, dim), keepdims=bool(keepdim)) for each in (_filled(x, mask, 0), _kept(x, mask))
    )
    return total / np.maximum(count - correction, 0)


# api: torch.masked.mean
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), dim=(0, 2), keepdim=True, mask=bool([True, False])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
def masked_mean(
    input: np.ndarray,
    dim: Any = None,
    keepdim: bool = False,
    dtype: np.dtype | None = None,
    mask: np.ndarray | None = None,
) -> np.ndarray:
    return _mean(_extended(_as(input, dtype)), mask, dim, keepdim)


def _variance(
    x: np.ndarray, mask: np.ndarray | None, dim: Any, keepdim: bool, unbiased: Any, correction: Any
) -> np.ndarray:
    wide = _extended(_inexact(x))
    lost = (0 if unbiased is False else 1) if correction is None else correction
    return _mean(np.abs(wide - _mean(wide, mask, dim, True)) ** 2, mask, dim, keepdim, lost)


# api: torch.masked.var
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=0, unbiased=False, keepdim=True, mask=bool([[True, False,
#   True], [False, True, True]])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), correction=2
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
# why: the result is real, and no integer
# domain: dtype is None or (is_floating(dtype) and not is_complex(input))
def masked_var(
    input: np.ndarray,
    dim: Any = None,
    unbiased: bool | None = None,
    correction: float | None = None,
    keepdim: bool = False,
    dtype: np.dtype | None = None,
    mask: np.ndarray | None = None,
) -> np.ndarray:
    return _variance(_as(input, dtype), mask, dim, keepdim, unbiased, correction)


# api: torch.masked.std
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=0, unbiased=False, keepdim=True, mask=bool([[True, False,
#   True], [False, True, True]])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), correction=2
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
# why: the result is real, and no integer
# domain: dtype is None or (is_floating(dtype) and not is_complex(input))
def masked_std(
    input: np.ndarray,
    dim: Any = None,
    unbiased: bool | None = None,
    correction: float | None = None,
    keepdim: bool = False,
    dtype: np.dtype | None = None,
    mask: np.ndarray | None = None,
) -> np.ndarray:
    return np.sqrt(_variance(_as(input, dtype), mask, dim, keepdim, unbiased, correction))


# api: torch.masked.median
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=int32([[7, -8, 3], [-4, 5, 6]]), dim=0, keepdim=True
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
# why: the docs give NaN no place in the order
# domain: all(input == input)
# domain: input.ndims >= 1 and input.shape[dim] > 0 and not is_complex(input)
def masked_median(
    input: np.ndarray, dim: int = -1, keepdim: bool = False, mask: np.ndarray | None = None
) -> np.ndarray:
    """The lower of two middle values."""
    ordered = np.sort(_filled(input.astype(np.longdouble), mask, np.nan), dim)
    middle = np.maximum(_kept(input, mask).sum(dim, keepdims=True) - 1, 0) // 2
    result = np.take_along_axis(ordered, middle, dim)
    return result if keepdim else result.squeeze(dim)


# api: torch.masked.logsumexp
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), dim=(0, 2), keepdim=True, mask=bool([True, False])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
# why: the result is no integer
# domain: is_floating(input) and (dtype is None or is_floating(dtype))
def masked_logsumexp(
    input: np.ndarray,
    dim: Any = None,
    keepdim: bool = False,
    dtype: np.dtype | None = None,
    mask: np.ndarray | None = None,
) -> np.ndarray:
    return _logsumexp(_filled(_double(_as(input, dtype)), mask, -np.inf), _dims(input, dim), bool(keepdim))


# api: torch.masked.logaddexp
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   input_mask=bool([[True, False, True], [False, True, True]]), other_mask=bool([True, True, False])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), other=float32([2, -0.75, 3])
# why: the result is no integer
# domain: is_floating(input) and (dtype is None or is_floating(dtype))
# domain: is_floating(other)
def masked_logaddexp(
    input: np.ndarray,
    other: np.ndarray,
    dtype: np.dtype | None = None,
    input_mask: np.ndarray | None = None,
    other_mask: np.ndarray | None = None,
) -> np.ndarray:
    a, b = (_double(_as(each, dtype)) for each in (input, other))
    return np.logaddexp(_filled(a, input_mask, -np.inf), _filled(b, other_mask, -np.inf))


# api: torch.masked.softmax
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=0
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
# why: the result is no integer
# domain: is_floating(input) and (dtype is None or is_floating(dtype))
def masked_softmax(
    input: np.ndarray, dim: int, dtype: np.dtype | None = None, mask: np.ndarray | None = None
) -> np.ndarray:
    return np.exp(_log_softmax(_filled(_as(input, dtype), mask, -np.inf), dim))


# api: torch.masked.softmin
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=0
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
# why: the result is no integer
# domain: is_floating(input) and (dtype is None or is_floating(dtype))
def masked_softmin(
    input: np.ndarray, dim: int, dtype: np.dtype | None = None, mask: np.ndarray | None = None
) -> np.ndarray:
    return np.exp(_log_softmax(_filled(-_as(input, dtype), mask, -np.inf), dim))


# api: torch.masked.log_softmax
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=1, mask=bool([[True, False, True], [False, True, True]])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), dim=0
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
# why: the result is no integer
# domain: is_floating(input) and (dtype is None or is_floating(dtype))
def masked_log_softmax(
    input: np.ndarray, dim: int, dtype: np.dtype | None = None, mask: np.ndarray | None = None
) -> np.ndarray:
    return _log_softmax(_filled(_as(input, dtype), mask, -np.inf), dim)


def _norm(x: np.ndarray, mask: np.ndarray | None, order: float, dim: Any, keepdim: bool) -> np.ndarray:
    return _p_norm(_filled(x, mask, np.inf if order < 0 else 0), order, _dims(x, dim), bool(keepdim))


# api: torch.masked.norm
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), ord=1.5, dim=1, mask=bool([[True, False, True], [False, True,
#   True]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), dim=(0, 2), keepdim=True, mask=bool([True, False])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
def masked_norm(
    input: np.ndarray,
    ord: float = 2.0,
    dim: Any = None,
    keepdim: bool = False,
    dtype: np.dtype | None = None,
    mask: np.ndarray | None = None,
) -> np.ndarray:
    return _norm(_as(input, dtype), mask, ord, dim, keepdim)


# api: torch.masked.normalize
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), ord=2.0, dim=1, mask=bool([[True, False, True], [False, True,
#   True]])
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), ord=1.0, dim=0, eps=3.5
# why: NumPy cannot tell which elements a sparse tensor stores
# domain: not is_sparse(input)
def masked_normalize(
    input: np.ndarray,
    ord: float,
    dim: int,
    eps: float = 1e-12,
    dtype: np.dtype | None = None,
    mask: np.ndarray | None = None,
) -> np.ndarray:
    x = _as(input, dtype)
    return _filled(x, mask, 0) / np.maximum(_norm(x, mask, ord, dim, True), eps)
