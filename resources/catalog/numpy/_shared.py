"""Precision and type promotion for the counterparts built from NumPy."""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy as np

_CATEGORIES = {"b": 0, "u": 1, "i": 1, "f": 2, "c": 3}


def _inexact(x: np.ndarray) -> np.ndarray:
    """Integers and bools become float32, as they do in PyTorch."""
    return x if x.dtype.kind in "fc" else x.astype(np.float32)


def _double(x: np.ndarray) -> np.ndarray:
    """The argument of a floating-point function, in double precision."""
    return _inexact(x).astype(np.complex128 if x.dtype.kind == "c" else np.float64)


def _extended(x: np.ndarray) -> np.ndarray:
    """Floats in long double, whose range holds any product of a few doubles. Integers stay, so that they wrap."""
    if x.dtype.kind not in "fc":
        return x
    return x.astype(np.clongdouble if x.dtype.kind == "c" else np.longdouble)


def _quotient(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """True division. A finite number over a complex infinity is 0, as in C; NumPy alone may give NaN."""
    result = _extended(a) / _extended(b)
    return np.where(np.isfinite(a) & np.isinf(b), 0, result) if b.dtype.kind == "c" else result


def _common_dtype(a: np.ndarray, b: np.ndarray) -> np.dtype:
    """PyTorch's promotion: an integer never widens a float, and a 0-d tensor counts only by its category."""
    low, high = sorted((a, b), key=lambda each: _CATEGORIES[each.dtype.kind])
    if (a.ndim == 0) != (b.ndim == 0):
        scalar, tensor = (a, b) if a.ndim == 0 else (b, a)
        if _CATEGORIES[scalar.dtype.kind] <= _CATEGORIES[tensor.dtype.kind]:
            return tensor.dtype
        if tensor.dtype.kind == "f":
            return np.promote_types(tensor.dtype, np.complex64)
    if high.dtype.kind in "fc" and low.dtype.kind not in "fc":
        return high.dtype
    return np.promote_types(a.dtype, b.dtype)


def _promoted(a: np.ndarray, b: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    dtype = _common_dtype(a, b)
    return a.astype(dtype), b.astype(dtype)


def _true_operands(a: np.ndarray, b: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The operands of a function with a floating-point result: two integers go straight to float32."""
    return _promoted(a, b) if _common_dtype(a, b).kind in "fc" else (_inexact(a), _inexact(b))


def _accumulated(x: np.ndarray) -> np.ndarray:
    """The terms of a PyTorch sum or product, which takes integers and bools as int64."""
    return _extended(x) if x.dtype.kind in "fc" else x.astype(np.int64)


def _axes(axis: int | list[int] | None) -> tuple[int, ...] | None:
    """TensorFlow's `axis`, where an empty list means no axis."""
    if axis is None:
        return None
    return (axis,) if isinstance(axis, int) else tuple(axis)


def _dims(x: np.ndarray, dim: int | list[int] | None) -> tuple[int, ...] | None:
    """PyTorch's `dim`, where an empty list means every axis and a 0-d tensor has the axes 0 and -1."""
    return None if x.ndim == 0 else _axes(dim) or None


def _logsumexp(x: np.ndarray, axes: tuple[int, ...] | None, keepdims: bool) -> np.ndarray:
    peak = np.max(x, axes, keepdims=True, initial=-np.inf)
    peak = np.where(np.isfinite(peak), peak, 0)
    result = np.log(np.sum(np.exp(x - peak), axes, keepdims=True)) + peak
    return result if keepdims else np.squeeze(result, axes)


def _wide(x: np.ndarray) -> np.ndarray:
    """Floats in double precision, for sums of many products. Integers stay, so that they wrap."""
    return _double(x) if x.dtype.kind in "fc" else x


def _as(x: np.ndarray, dtype: np.dtype | None) -> np.ndarray:
    """The effect of an optional `dtype` argument."""
    return x if dtype is None else np.asarray(x != 0 if dtype == np.bool_ else x).astype(dtype)


def _number(value: Any, like: np.ndarray) -> np.ndarray:
    """A Python number as a library converts it, to the dtype of the tensor that it meets."""
    return np.asarray(value).astype(like.dtype)


def _listed(value: Any, count: int = 1) -> list[Any]:
    """An argument that is one number for all of `count` axes, or one for each."""
    values = np.ravel(value).tolist()
    return values * count if len(values) == 1 else values


def _adjoint(x: np.ndarray) -> np.ndarray:
    return np.conj(np.swapaxes(x, -1, -2))


def _sigmoid(x: np.ndarray) -> np.ndarray:
    return np.where(x.real < 0, np.exp(x) / (1 + np.exp(x)), 1 / (1 + np.exp(-x)))


def _log_softmax(x: np.ndarray, axis: int) -> np.ndarray:
    axes = _dims(x, axis)
    shifted = _extended(x) - np.max(x, axes, keepdims=True, initial=-np.inf)
    return shifted - np.log(np.sum(np.exp(shifted), axes, keepdims=True))


def _p_norm(x: np.ndarray, p: float, axes: tuple[int, ...] | None, keepdims: bool) -> np.ndarray:
    size = np.abs(_extended(_inexact(x)))
    if p == 0:
        return np.sum(size != 0, axes, keepdims=keepdims)
    if abs(p) == np.inf:
        return np.max(size, axes, keepdims=keepdims, initial=0) if p > 0 else np.min(size, axes, keepdims=keepdims)
    # In units of the largest term, no order is too high for the range of a float.
    unit = (np.max if p > 0 else np.min)(size, axes, keepdims=True, initial=0 if p > 0 else np.inf)
    unit = np.where(np.isfinite(unit) & (unit > 0), unit, 1)
    total = np.sum((size / unit) ** p, axes, keepdims=keepdims)
    return total ** (1 / np.longdouble(p)) * unit.reshape(np.shape(total))


def _windows(x: np.ndarray, sizes: list[int], strides: list[int], rates: list[int]) -> np.ndarray:
    """The sliding windows over the last axes of `x`: first where each is, then what it holds."""
    spans = [(size - 1) * rate + 1 for size, rate in zip(sizes, rates)]
    lead = x.ndim - len(sizes)
    if any(span > length for span, length in zip(spans, x.shape[lead:])):
        counts = [max((n - span) // step + 1, 0) for n, span, step in zip(x.shape[lead:], spans, strides)]
        return np.zeros((*x.shape[:lead], *counts, *sizes), x.dtype)
    view = np.lib.stride_tricks.sliding_window_view(x, spans, tuple(range(lead, x.ndim)))
    return view[(..., *(slice(None, None, step) for step in (*strides, *rates)))]


def _padded(x: np.ndarray, pads: list[Any], value: Any = 0) -> np.ndarray:
    """With `pads`, each a count before and a count after, on the last axes."""
    return np.pad(x, [(0, 0)] * (x.ndim - len(pads)) + list(pads), constant_values=value)


def _tf_padding(padding: Any, explicit_paddings: list[int] | None) -> Any:
    """A raw op's two arguments as the one of `tf.nn`: a name, or two counts for each axis."""
    return explicit_paddings if padding == "EXPLICIT" else padding


def _tf_pads(padding: Any, lengths: Any, sizes: Any, strides: Any, rates: Any) -> list[Any]:
    """SAME pads just enough for ceil(length / stride) windows, and puts an odd element at the end."""
    if not isinstance(padding, str):
        pairs = np.reshape(padding, (-1, 2)).tolist()
        return pairs if len(pairs) == len(lengths) else pairs[1:-1]
    totals = [
        max((-(-n // step) - 1) * step + (size - 1) * rate + 1 - n, 0) if padding.upper() == "SAME" else 0
        for n, size, step, rate in zip(lengths, sizes, strides, rates)
    ]
    return [(total // 2, total - total // 2) for total in totals]


def _least(x: np.ndarray) -> Any:
    return np.iinfo(x.dtype).min if x.dtype.kind in "iu" else -np.inf


def _terms(x: np.ndarray, dtype: np.dtype | None) -> np.ndarray:
    """The terms of a PyTorch sum or product that may be given a dtype."""
    return _accumulated(_as(x, dtype))


def _scaled(x: np.ndarray, factor: float) -> np.ndarray:
    """Leaves `x` alone for a factor of 1, since a complex product would turn its infinities into NaN."""
    return x if factor == 1 else x * _number(factor, x)


def _moments(
    x: np.ndarray, axes: tuple[int, ...] | None, correction: float, keepdims: bool
) -> tuple[np.ndarray, np.ndarray]:
    """The variance, then the mean."""
    count = x.size if axes is None else math.prod(x.shape[each] for each in axes)
    mean = np.mean(_extended(x), axes, keepdims=True)
    variance = np.sum(np.abs(x - mean) ** 2, axes, keepdims=keepdims) / max(0, count - correction)
    return variance, mean.reshape(np.shape(variance))


def _by_segment(
    reduce: Callable[..., np.ndarray], empty: Any, data: np.ndarray, ids: np.ndarray, count: int
) -> np.ndarray:
    """Reduces the slices of `data` that share an id. Negative ids are dropped, and unused ones get `empty`."""
    values = _extended(data)
    result = np.full((count, *data.shape[ids.ndim :]), empty, values.dtype)
    for segment in np.unique(ids[ids >= 0]):
        # NumPy sums narrow integers in 64 bits; the cast wraps them.
        result[segment] = reduce(values[ids == segment], 0).astype(values.dtype)
    return result


def _scattered(
    combine: Callable[..., np.ndarray], target: np.ndarray, indices: np.ndarray, updates: np.ndarray, policy: str = ""
) -> np.ndarray:
    """Combines each slice of `target` that the last axis of `indices` names with its update, one after another."""
    if updates.shape != indices.shape[:-1] + target.shape[indices.shape[-1] :]:
        raise ValueError("updates must hold one slice for each index")
    result = _extended(target).copy()
    for position in np.ndindex(indices.shape[:-1]):
        if policy == "IGNORE" and not _in_bounds(indices[position], target.shape):
            continue
        index = tuple(indices[position])
        result[index] = combine(result[index], updates[position])
    return result


def _in_bounds(indices: np.ndarray, shape: Any) -> np.ndarray:
    """For each index along the last axis of `indices`, whether it names a slice of `shape`."""
    return np.all((indices >= 0) & (indices < np.array(shape[: indices.shape[-1]])), -1)


def _long_reals(*values: Any) -> Any:
    """Broadcast together, in long double."""
    return np.broadcast_arrays(*(np.asarray(each, np.longdouble) for each in values))


def _channels_first(x: np.ndarray, data_format: str | None) -> np.ndarray:
    return x if data_format == "channels_first" else np.moveaxis(x, -1, 1)


def _formatted(x: np.ndarray, data_format: str | None) -> np.ndarray:
    """From channels first, back to the layer's format."""
    return x if data_format == "channels_first" else np.moveaxis(x, 1, -1)


def _reals(*values: Any) -> Any:
    """Broadcast together, in double precision."""
    return np.broadcast_arrays(*(np.asarray(each, np.float64) for each in values))


def _probabilities(x: np.ndarray) -> np.ndarray:
    """Kept away from 0 and 1 by Keras's epsilon."""
    return np.clip(_double(x), 1e-7, np.float32(1 - 1e-7) if x.dtype == np.float32 else 1 - 1e-7)


def _weight(state: np.ndarray, key: int, *shape: int) -> np.ndarray:
    """The layer's weight number `key`: the elements of `state` over and over, from element `5 * key` on."""
    return _double(state).ravel()[(np.arange(math.prod(shape)).reshape(shape) + 5 * key) % state.size]


def _among_best(classes: np.ndarray, scores: np.ndarray, k: int) -> np.ndarray:
    """As in `tf.math.in_top_k`, a class whose own score is not finite is never among them."""
    own = np.take_along_axis(scores, classes[..., None].astype(int), -1)
    return np.isfinite(own[..., 0]) & ((scores > own).sum(-1) < k)


def _cosine(y: np.ndarray, p: np.ndarray, axis: int) -> np.ndarray:
    """0 where either vector is zero."""
    lengths = _p_norm(y, 2, (axis,), False) * _p_norm(p, 2, (axis,), False)
    return (y * p).sum(axis) / np.where(lengths == 0, 1, lengths)


def _binary_entropies(y: np.ndarray, p: np.ndarray, from_logits: bool) -> np.ndarray:
    """Probabilities are kept away from 0 and 1 by Keras's epsilon."""
    if from_logits:
        return y * np.logaddexp(0, -p) + (1 - y) * np.logaddexp(0, p)
    p = np.clip(p, 1e-7, 1 - 1e-7)
    return -y * np.log(p) - (1 - y) * np.log1p(-p)


def _of_class(scores: np.ndarray, classes: np.ndarray) -> np.ndarray:
    return np.take_along_axis(scores, classes[..., None].astype(int), -1)[..., 0]
