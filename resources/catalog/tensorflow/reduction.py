"""Reductions: PyTorch APIs built from TensorFlow."""

from __future__ import annotations

import math
from typing import Callable

import tensorflow as tf

from ._shared import _accumulated, _dims, _inexact, _numeric, _truth


def _variance(x: tf.Tensor, axes: list[int] | None, correction: float, keepdims: bool) -> tf.Tensor:
    count = math.prod(x.shape if axes is None else [x.shape[each] for each in axes])
    biased = tf.math.reduce_variance(x, axes, keepdims)
    factor = count / (count - correction) if count > correction else math.inf
    return biased * tf.cast(tf.constant(factor, tf.float64), biased.dtype)


def _position(find: Callable[..., tf.Tensor], x: tf.Tensor, dim: int | None, keepdim: bool) -> tf.Tensor:
    if dim is None or x.shape.rank == 0:
        return tf.reshape(find(tf.reshape(x, [-1])), [1] * x.shape.rank if keepdim else [])
    return tf.expand_dims(find(x, dim), dim) if keepdim else find(x, dim)


# api: torch.sum, torch.Tensor.sum(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
# example: input=int32([[1, -2, 5], [3, 4, -7]]), dim=0
def total(input: tf.Tensor, dim: int | list[int] | None = None, keepdim: bool = False) -> tf.Tensor:
    return tf.reduce_sum(_accumulated(input), _dims(input, dim), keepdim)


# api: torch.nansum, torch.Tensor.nansum(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
def nansum(input: tf.Tensor, dim: int | list[int] | None = None, keepdim: bool = False) -> tf.Tensor:
    terms = _accumulated(input)
    return tf.reduce_sum(tf.where(terms == terms, terms, tf.zeros_like(terms)), _dims(input, dim), keepdim)


# api: torch.prod, torch.Tensor.prod(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2], [0, 4]]), dim=1, keepdim=True
def prod(input: tf.Tensor, dim: int | None = None, keepdim: bool = False) -> tf.Tensor:
    return tf.reduce_prod(_accumulated(input), _dims(input, dim), keepdim)


# api: torch.mean, torch.Tensor.mean(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
def mean(input: tf.Tensor, dim: int | list[int] | None = None, keepdim: bool = False) -> tf.Tensor:
    return tf.reduce_mean(input, _dims(input, dim), keepdim)


# api: torch.amax, torch.Tensor.amax(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
def amax(input: tf.Tensor, dim: int | list[int] | None = None, keepdim: bool = False) -> tf.Tensor:
    return tf.reduce_max(_numeric(input), _dims(input, dim), keepdim)


# api: torch.amin, torch.Tensor.amin(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
def amin(input: tf.Tensor, dim: int | list[int] | None = None, keepdim: bool = False) -> tf.Tensor:
    return tf.reduce_min(_numeric(input), _dims(input, dim), keepdim)


# api: torch.max, torch.Tensor.max(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2, 5], [3, 4, -7]])
def largest(input: tf.Tensor) -> tf.Tensor:
    return tf.reduce_max(_numeric(input))


# api: torch.min, torch.Tensor.min(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2, 5], [3, 4, -7]])
def smallest(input: tf.Tensor) -> tf.Tensor:
    return tf.reduce_min(_numeric(input))


# api: torch.all, torch.Tensor.all(self)
# example: input=bool([[True, False], [True, True]])
# example: input=int32([[1, -2], [0, 4]]), dim=1, keepdim=True
def all_true(input: tf.Tensor, dim: int | None = None, keepdim: bool = False) -> tf.Tensor:
    return tf.reduce_all(_truth(input), [] if dim in ([], ()) else _dims(input, dim), keepdim)


# api: torch.any, torch.Tensor.any(self)
# example: input=bool([[True, False], [False, False]])
# example: input=int32([[1, -2], [0, 0]]), dim=1, keepdim=True
def any_true(input: tf.Tensor, dim: int | None = None, keepdim: bool = False) -> tf.Tensor:
    return tf.reduce_any(_truth(input), [] if dim in ([], ()) else _dims(input, dim), keepdim)


# api: torch.logsumexp, torch.Tensor.logsumexp(self), torch.special.logsumexp
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# why: tf.reduce_logsumexp takes no complex numbers
# domain: not is_complex(input)
def logsumexp(input: tf.Tensor, dim: int | list[int], keepdim: bool = False) -> tf.Tensor:
    return tf.reduce_logsumexp(_inexact(input), _dims(input, dim), keepdim)


# api: torch.var, torch.Tensor.var(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0, correction=0
def var(input: tf.Tensor, dim: int | list[int] | None = None, correction: int = 1, keepdim: bool = False) -> tf.Tensor:
    return _variance(input, _dims(input, dim), correction, keepdim)


# api: torch.std, torch.Tensor.std(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), dim=[0, -1]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, keepdim=True
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0, correction=0
def std(input: tf.Tensor, dim: int | list[int] | None = None, correction: int = 1, keepdim: bool = False) -> tf.Tensor:
    return tf.sqrt(_variance(input, _dims(input, dim), correction, keepdim))


# api: torch.argmax, torch.Tensor.argmax(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2], [0, 4]]), dim=1, keepdim=True
# why: TensorFlow gives NaN no place in the order
# domain: all(input == input)
def argmax(input: tf.Tensor, dim: int | None = None, keepdim: bool = False) -> tf.Tensor:
    return _position(tf.argmax, input, dim, keepdim)


# api: torch.argmin, torch.Tensor.argmin(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2], [0, 4]]), dim=1, keepdim=True
# why: TensorFlow gives NaN no place in the order
# domain: all(input == input)
def argmin(input: tf.Tensor, dim: int | None = None, keepdim: bool = False) -> tf.Tensor:
    return _position(tf.argmin, input, dim, keepdim)


# api: torch.median, torch.Tensor.median(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([3, -1, 7, 2, 5])
# why: tf.math.top_k needs an element
# domain: input.num_element > 0
# why: TensorFlow gives NaN no place in the order
# domain: all(input == input)
def median(input: tf.Tensor) -> tf.Tensor:
    flat = tf.reshape(input, [-1])
    return tf.math.top_k(flat, len(flat) // 2 + 1).values[-1]
