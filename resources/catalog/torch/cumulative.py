"""Cumulative and segment reductions: TensorFlow APIs built from PyTorch."""

from __future__ import annotations

import math
from typing import Callable

import torch


def _scan(
    operation: Callable[..., torch.Tensor], identity: float, x: torch.Tensor, axis: int, exclusive: bool, reverse: bool
) -> torch.Tensor:
    rows = x.movedim(axis, 0)
    result = operation(rows.flip(0) if reverse else rows, 0).to(x.dtype)
    if exclusive:
        result = torch.cat([torch.full_like(result[:1], identity), result[:-1]])
    return (result.flip(0) if reverse else result).movedim(0, axis)


def _segments(
    operation: Callable[..., torch.Tensor], empty: int, data: torch.Tensor, ids: torch.Tensor, count: int
) -> torch.Tensor:
    """Reduces the slices of `data` that share an id. Negative ids are dropped, and unused ones get `empty`."""
    result = data.new_full((count, *data.shape[ids.ndim :]), empty)
    for segment in ids[ids >= 0].unique().tolist():
        result[segment] = operation(data[ids == segment], 0)
    return result


def _sorted_segments(
    operation: Callable[..., torch.Tensor], empty: int, data: torch.Tensor, ids: torch.Tensor
) -> torch.Tensor:
    return _segments(operation, empty, data, ids, int(ids[-1]) + 1 if ids.numel() else 0)


# api: tf.math.cumsum, tf.cumsum, tf.raw_ops.Cumsum
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=float64([[1, -2, 5], [3, 4, -7]]), axis=1, exclusive=True, reverse=True
# example: x=int32([[1, -2, 5], [3, 4, -7]]), axis=-1
def cumsum(x: torch.Tensor, axis: int = 0, exclusive: bool = False, reverse: bool = False) -> torch.Tensor:
    return _scan(torch.cumsum, 0, x, axis, exclusive, reverse)


# api: tf.math.cumprod, tf.raw_ops.Cumprod
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=float64([[1, -2, 5], [3, 4, -7]]), axis=1, exclusive=True, reverse=True
# example: x=int32([[1, -2, 5], [3, 4, -7]]), axis=-1
def cumprod(x: torch.Tensor, axis: int = 0, exclusive: bool = False, reverse: bool = False) -> torch.Tensor:
    return _scan(torch.cumprod, 1, x, axis, exclusive, reverse)


# api: tf.math.cumulative_logsumexp, tf.raw_ops.CumulativeLogsumexp
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=float64([[1, -2, 5], [3, 4, -7]]), axis=1, exclusive=True, reverse=True
def cumulative_logsumexp(
    x: torch.Tensor, axis: int = 0, exclusive: bool = False, reverse: bool = False
) -> torch.Tensor:
    return _scan(torch.logcumsumexp, -math.inf, x, axis, exclusive, reverse)


# api: tf.math.segment_sum, tf.raw_ops.SegmentSum
# example: data=float32([[1.5, -2], [3, 4], [0.5, -6]]), segment_ids=int32([0, 0, 1])
# example: data=int32([5, -1, 7, 2]), segment_ids=int64([0, 2, 2, 2])
# example: data=float64([2.5, -1, 4]), segment_ids=int32([0, 0, 0])
# domain: segment_ids.ndims == 1 and segment_ids.shape[0] == data.shape[0]
# why: the docs require sorted ids from 0, and the largest bounds the size of the result
# domain: sorted(segment_ids) and all(0 <= segment_ids < 4096)
def segment_sum(data: torch.Tensor, segment_ids: torch.Tensor) -> torch.Tensor:
    return _sorted_segments(torch.sum, 0, data, segment_ids)


# api: tf.math.segment_prod, tf.raw_ops.SegmentProd
# example: data=float32([[1.5, -2], [3, 4], [0.5, -6]]), segment_ids=int32([0, 0, 1])
# example: data=int32([5, -1, 7, 2]), segment_ids=int64([0, 2, 2, 2])
# example: data=float64([2.5, -1, 4]), segment_ids=int32([0, 0, 0])
# domain: segment_ids.ndims == 1 and segment_ids.shape[0] == data.shape[0]
# why: the docs require sorted ids from 0, and the largest bounds the size of the result
# domain: sorted(segment_ids) and all(0 <= segment_ids < 4096)
def segment_prod(data: torch.Tensor, segment_ids: torch.Tensor) -> torch.Tensor:
    return _sorted_segments(torch.prod, 1, data, segment_ids)


# api: tf.math.segment_min, tf.raw_ops.SegmentMin
# example: data=float32([[1.5, -2], [3, 4], [0.5, -6]]), segment_ids=int32([0, 0, 1])
# example: data=int32([5, -1, 7, 2]), segment_ids=int64([0, 2, 2, 2])
# example: data=float64([2.5, -1, 4]), segment_ids=int32([0, 0, 0])
# domain: segment_ids.ndims == 1 and segment_ids.shape[0] == data.shape[0]
# why: the docs require sorted ids from 0, and the largest bounds the size of the result
# domain: sorted(segment_ids) and all(0 <= segment_ids < 4096)
def segment_min(data: torch.Tensor, segment_ids: torch.Tensor) -> torch.Tensor:
    return _sorted_segments(torch.amin, 0, data, segment_ids)


# api: tf.math.segment_max, tf.raw_ops.SegmentMax
# example: data=float32([[1.5, -2], [3, 4], [0.5, -6]]), segment_ids=int32([0, 0, 1])
# example: data=int32([5, -1, 7, 2]), segment_ids=int64([0, 2, 2, 2])
# example: data=float64([2.5, -1, 4]), segment_ids=int32([0, 0, 0])
# domain: segment_ids.ndims == 1 and segment_ids.shape[0] == data.shape[0]
# why: the docs require sorted ids from 0, and the largest bounds the size of the result
# domain: sorted(segment_ids) and all(0 <= segment_ids < 4096)
def segment_max(data: torch.Tensor, segment_ids: torch.Tensor) -> torch.Tensor:
    return _sorted_segments(torch.amax, 0, data, segment_ids)


# api: tf.math.unsorted_segment_sum, tf.raw_ops.UnsortedSegmentSum
# example: data=float32([[1.5, -2], [3, 4], [0.5, -6]]), segment_ids=int32([2, 0, 2]), num_segments=3
# example: data=int32([5, -1, 7, 2]), segment_ids=int64([1, -1, 0, 1]), num_segments=2
# domain: segment_ids.dtype in ['int16', 'int32', 'int64']
# why: the docs require ids below num_segments, which bounds the size of the result
# domain: all(segment_ids < num_segments) and 0 <= num_segments <= 4096
def unsorted_segment_sum(data: torch.Tensor, segment_ids: torch.Tensor, num_segments: int) -> torch.Tensor:
    return _segments(torch.sum, 0, data, segment_ids, num_segments)
