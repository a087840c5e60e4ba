"""Ragged and nested tensors, built from NumPy. A result is padded with zeros to its longest row."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _as, _number


def _stacked(rows: Any, blank: Any = 0, shape: Any = None) -> np.ndarray:
    if shape is None:
        shape = (len(rows), *np.max([row.shape for row in rows], 0).astype(int))
    result = np.full(shape, b"" if rows[0].dtype == object else _number(blank, rows[0]), rows[0].dtype)
    for at, row in enumerate(rows):
        result[(at, *map(slice, row.shape))] = row
    return result


# api: torch.nested.nested_tensor, torch.nested.as_nested_tensor(ts)
# example: tensor_list=[float32([1.5, -2, 3]), float32([4, 0.5])], layout=torch.jagged
# example: tensor_list=[float32([[1.5, -2]]), float32([[4, 0.5], [3, -6]])], layout=torch.strided
# why: with no rows there is no shape to pad to
# domain: tensor_list[0].ndims > 0
# domain: tensor_list[0].dtype == tensor_list[-1].dtype
# why: a nested result is compared as ragged in one axis
# domain: tensor_list[0].shape[1:] == tensor_list[-1].shape[1:]
def nested_tensor(
    tensor_list: list[np.ndarray], dtype: np.dtype | None = None, layout: str | None = None
) -> np.ndarray:
    return _stacked([_as(row, tensor_list[0].dtype if dtype is None else dtype) for row in tensor_list])


# api: torch.nested.to_padded_tensor
# example: input=float32([[1.5, -2], [3, 0]], kind='nested', lengths=[2, 1]), padding=0.5, output_size=[2, 3]
# example: input=float32([[1.5, -2], [3, 0]], kind='ragged', lengths=[2, 1]), padding=0.5
# why: the docs require a size that cuts nothing off
# domain: output_size is None or (len(output_size) == input.ndims and output_size[0] == input.shape[0] and
#   output_size[1] >= input.shape[1] and output_size[2:] == input.shape[2:])
# domain: input.shape[0] > 0
def to_padded(input: list[np.ndarray], padding: float, output_size: list[int] | None = None) -> np.ndarray:
    return _stacked(input, padding, output_size)


# api: torch.nested.masked_select, tf.ragged.boolean_mask(data)
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), mask=bool([[True, False, True], [False, True, False]])
# why: the counterpart makes one ragged axis, from a matrix with rows
# domain: tensor.ndims == 2 and tensor.shape == mask.shape and tensor.shape[0] > 0 and mask.dtype == 'bool'
def select_in_rows(tensor: np.ndarray, mask: np.ndarray) -> np.ndarray:
    return _stacked([row[kept] for row, kept in zip(tensor, mask)])


# api: tf.ragged.stack_dynamic_partitions
# example: data=float32([[1.5, -2], [3, 4], [0.5, -6]]), partitions=int32([2, 0, 2]), num_partitions=3
# why: the docs require partitions below their number, which bounds memory
# domain: partitions.ndims == 1 and all(0 <= partitions < num_partitions) and 0 < num_partitions < 1000
def stack_partitions(data: np.ndarray, partitions: np.ndarray, num_partitions: int) -> np.ndarray:
    return _stacked([data[partitions == each] for each in range(num_partitions)])


def _ranges(starts: Any, limits: Any, deltas: Any) -> list[np.ndarray]:
    columns = [each.tolist() for each in np.broadcast_arrays(np.atleast_1d(starts), limits, deltas)]
    return [np.arange(start, limit, delta) for start, limit, delta in zip(*columns)]


# api: tf.ragged.range
# example: starts=int32([2, 5, 8]), limits=int32([3, 3, 12]), deltas=int32(2)
# example: starts=int32([3, 1, 2])
# why: among floats, rounding decides the length of a row
# domain: is_integer(starts) and (limits is None or is_integer(limits)) and all(deltas % 1 == 0)
# why: bounds time and memory
# domain: all(abs(starts) < 1000) and (limits is None or all(abs(limits) < 1000))
# domain: starts.num_element > 0 and deltas.num_element > 0 and (limits is None or limits.num_element > 0)
def ragged_range(starts: np.ndarray, limits: np.ndarray | None = None, deltas: np.ndarray | int = 1) -> np.ndarray:
    return _stacked(_ranges(0, starts, deltas) if limits is None else _ranges(starts, limits, deltas))


# api: tf.raw_ops.RaggedRange
# example: starts=int32([2, 5, 8]), limits=int32([3, 3, 12]), deltas=int32(2)
# why: among floats, rounding decides the length of a row
# domain: is_integer(starts)
# why: bounds time and memory
# domain: all(abs(starts) < 1000) and all(abs(limits) < 1000)
def ragged_range_flat(
    starts: np.ndarray, limits: np.ndarray, deltas: np.ndarray, Tsplits: np.dtype | None = None
) -> Any:
    rows = _ranges(starts, limits, deltas)
    return np.cumsum([0, *map(len, rows)]), np.concatenate([np.zeros(0, int), *rows])


# api: tf.ragged.row_splits_to_segment_ids
# example: splits=int64([0, 2, 2, 5])
# why: the docs require sorted splits from 0; the last bounds memory
# domain: splits.ndims == 1 and sorted(splits) and splits[0] == 0 and all(splits < 1000)
def splits_to_ids(splits: np.ndarray, out_type: np.dtype | None = None) -> np.ndarray:
    return np.repeat(np.arange(len(splits) - 1), np.diff(splits))


# api: tf.ragged.segment_ids_to_row_splits
# example: segment_ids=int64([0, 0, 2, 3]), num_segments=5
# example: segment_ids=int32([0, 1, 1])
# why: ids are sorted and below their number, which bounds memory
# domain: is_integer(segment_ids) and segment_ids.ndims == 1 and sorted(segment_ids) and all(0 <= segment_ids < 1000)
# domain: num_segments is None or (0 <= num_segments < 1000 and all(segment_ids < num_segments))
def ids_to_splits(
    segment_ids: np.ndarray, num_segments: int | None = None, out_type: np.dtype | None = None
) -> np.ndarray:
    return np.cumsum([0, *np.bincount(segment_ids.astype(int), minlength=num_segments or 0)])


# api: tf.ragged.stack
# example: values=[float32([1.5, -2, 3]), float32([4, 0.5])]
# example: values=[float32([[1.5, -2]]), float32([[4, 0.5], [3, -6]])]
# domain: values[0].ndims > 0 and not is_ragged(values[0]) and not is_ragged(values[-1])
def ragged_stack(values: list[np.ndarray]) -> np.ndarray:
    return _stacked(values)
