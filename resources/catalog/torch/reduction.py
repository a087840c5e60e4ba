"""Reductions: TensorFlow APIs built from PyTorch."""

from __future__ import annotations

import math

import torch

from ._shared import _axes, _ordered


def _rows(x: torch.Tensor, axis: int | list[int] | None, keepdims: bool) -> torch.Tensor:
    """`x` in the shape of its reduction, with one more axis at the end that holds the elements to reduce."""
    reduced = _axes(x, axis)
    kept = [each for each in range(x.ndim) if each not in reduced]
    shape = [size if each in kept else 1 for each, size in enumerate(x.shape) if keepdims or each in kept]
    return x.permute(kept + reduced).reshape([*shape, math.prod(x.shape[each] for each in reduced)])


# api: tf.math.reduce_sum, tf.reduce_sum, tf.raw_ops.Sum(input, axis, keep_dims)
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
# example: input_tensor=int32([[1, -2], [3, 4]]), axis=0
def reduce_sum(input_tensor: torch.Tensor, axis: int | list[int] | None = None, keepdims: bool = False) -> torch.Tensor:
    return _rows(input_tensor, axis, keepdims).sum(-1, dtype=input_tensor.dtype)


# api: tf.math.reduce_prod, tf.reduce_prod, tf.raw_ops.Prod(input, axis, keep_dims)
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
# example: input_tensor=int32([[1, -2], [3, 4]]), axis=0
def reduce_prod(
    input_tensor: torch.Tensor, axis: int | list[int] | None = None, keepdims: bool = False
) -> torch.Tensor:
    return _rows(input_tensor, axis, keepdims).prod(-1, dtype=input_tensor.dtype)


# api: tf.math.reduce_mean, tf.reduce_mean, tf.raw_ops.Mean(input, axis, keep_dims)
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
# why: PyTorch has no mean of integers
# domain: is_floating(input_tensor) or is_complex(input_tensor)
def reduce_mean(
    input_tensor: torch.Tensor, axis: int | list[int] | None = None, keepdims: bool = False
) -> torch.Tensor:
    return _rows(input_tensor, axis, keepdims).mean(-1)


# api: tf.math.reduce_max, tf.reduce_max, tf.raw_ops.Max(input, axis, keep_dims)
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
# example: input_tensor=int32([[1, -2], [3, 4]]), axis=0
# why: PyTorch has no extreme of nothing
# domain: input_tensor.num_element > 0
def reduce_max(input_tensor: torch.Tensor, axis: int | list[int] | None = None, keepdims: bool = False) -> torch.Tensor:
    return _rows(input_tensor, axis, keepdims).amax(-1)


# api: tf.math.reduce_min, tf.reduce_min, tf.raw_ops.Min(input, axis, keep_dims)
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
# example: input_tensor=int32([[1, -2], [3, 4]]), axis=0
# why: PyTorch has no extreme of nothing
# domain: input_tensor.num_element > 0
def reduce_min(input_tensor: torch.Tensor, axis: int | list[int] | None = None, keepdims: bool = False) -> torch.Tensor:
    return _rows(input_tensor, axis, keepdims).amin(-1)


# api: tf.math.reduce_all, tf.reduce_all, tf.raw_ops.All(input, axis, keep_dims)
# example: input_tensor=bool([[True, False], [True, True]])
# example: input_tensor=bool([[True, False], [False, False]]), axis=1, keepdims=True
# example: input_tensor=bool([[True, False], [True, True]]), axis=[0]
def reduce_all(input_tensor: torch.Tensor, axis: int | list[int] | None = None, keepdims: bool = False) -> torch.Tensor:
    return _rows(input_tensor, axis, keepdims).all(-1)


# api: tf.math.reduce_any, tf.reduce_any, tf.raw_ops.Any(input, axis, keep_dims)
# example: input_tensor=bool([[True, False], [True, True]])
# example: input_tensor=bool([[True, False], [False, False]]), axis=1, keepdims=True
# example: input_tensor=bool([[True, False], [True, True]]), axis=[0]
def reduce_any(input_tensor: torch.Tensor, axis: int | list[int] | None = None, keepdims: bool = False) -> torch.Tensor:
    return _rows(input_tensor, axis, keepdims).any(-1)


# api: tf.math.reduce_logsumexp, tf.reduce_logsumexp
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
def reduce_logsumexp(
    input_tensor: torch.Tensor, axis: int | list[int] | None = None, keepdims: bool = False
) -> torch.Tensor:
    return _rows(input_tensor, axis, keepdims).logsumexp(-1)


# api: tf.math.reduce_variance
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
def reduce_variance(
    input_tensor: torch.Tensor, axis: int | list[int] | None = None, keepdims: bool = False
) -> torch.Tensor:
    return _rows(input_tensor, axis, keepdims).var(-1, correction=0)


# api: tf.math.reduce_std
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=float64([[[1, -2], [3, 0.5]], [[-4, 6], [2.5, 7]]]), axis=[0, -1]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, keepdims=True
def reduce_std(input_tensor: torch.Tensor, axis: int | list[int] | None = None, keepdims: bool = False) -> torch.Tensor:
    return _rows(input_tensor, axis, keepdims).std(-1, correction=0)


# api: tf.math.count_nonzero
# example: input=float32([[1.5, 0, 3], [0, 0, -6]])
# example: input=int32([[1, 0], [-3, 4]]), axis=1, keepdims=True
# example: input=bool([[True, False], [True, True]]), axis=[0]
def count_nonzero(
    input: torch.Tensor, axis: int | list[int] | None = None, keepdims: bool | None = None
) -> torch.Tensor:
    return _rows(input, axis, bool(keepdims)).count_nonzero(-1)


# api: tf.math.argmax, tf.argmax, tf.raw_ops.ArgMax(input, dimension)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), axis=1
# why: the docs give NaN no place in the order
# domain: all(input == input)
def argmax(input: torch.Tensor, axis: int | None = None) -> torch.Tensor:
    return torch.argmax(input.byte() if input.dtype == torch.bool else _ordered(input), axis or 0)


# api: tf.math.argmin, tf.argmin, tf.raw_ops.ArgMin(input, dimension)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), axis=1
# why: the docs give NaN no place in the order
# domain: all(input == input)
def argmin(input: torch.Tensor, axis: int | None = None) -> torch.Tensor:
    return torch.argmin(input.byte() if input.dtype == torch.bool else _ordered(input), axis or 0)
