"""Joining and splitting, built from NumPy and SciPy."""

from __future__ import annotations

import itertools
from typing import Any

import numpy as np
import scipy.linalg

from ._shared import _number


def _joined(tensors: list[np.ndarray], axis: int) -> np.ndarray:
    """PyTorch skips an empty vector, whatever the other shapes are."""
    kept = [each for each in tensors if each.shape != (0,)]
    return np.concatenate(kept, axis) if kept else tensors[0]


# api: torch.cat, torch.concat, torch.concatenate(tensors, axis)
# example: tensors=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([1.5, -2, 3], shape=[1, 3])]
# example: tensors=[int32([[1, -2, 5], [3, 4, -7]]), int32([[1], [2]])], dim=-1
def cat(tensors: list[np.ndarray], dim: int = 0) -> np.ndarray:
    return _joined(tensors, dim)


# api: tf.raw_ops.Concat, tf.keras.layers.concatenate(values=inputs, concat_dim=axis)
# example: concat_dim=1, values=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([1.5, -2], shape=[2, 1])]
# domain: -values[0].ndims <= concat_dim < values[0].ndims
def concat_on(values: list[np.ndarray], concat_dim: int = -1) -> np.ndarray:
    return np.concatenate(values, concat_dim)


# api: torch.stack, tf.stack(values, axis), tf.raw_ops.Pack(values, axis)
# example: tensors=[float32([2, -0.75, 3]), float32([1, -3, 2])]
# example: tensors=[int32([[1, -2, 5], [3, 4, -7]]), int32([[1, -2, 5], [3, 4, -7]])], dim=-1
def stack(tensors: list[np.ndarray], dim: int = 0) -> np.ndarray:
    return np.stack(tensors, dim)


# api: torch.hstack
# example: tensors=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([1.5, -2], shape=[2, 1])]
# example: tensors=[float32([2, -0.75, 3]), float32([1.5, -2])]
def hstack(tensors: list[np.ndarray]) -> np.ndarray:
    return _joined([np.atleast_1d(each) for each in tensors], 0 if tensors[0].ndim <= 1 else 1)


# api: torch.vstack, torch.row_stack
# example: tensors=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([2, -0.75, 3])]
def vstack(tensors: list[np.ndarray]) -> np.ndarray:
    return np.vstack(tensors)


# api: torch.dstack
# example: tensors=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])]
def dstack(tensors: list[np.ndarray]) -> np.ndarray:
    return np.dstack(tensors)


# api: torch.column_stack
# example: tensors=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([1.5, -2])]
def column_stack(tensors: list[np.ndarray]) -> np.ndarray:
    return np.column_stack(tensors)


# api: torch.block_diag
# example: tensors=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([1.5, -2]), float32(7)]
def block_diag(tensors: list[np.ndarray]) -> np.ndarray:
    return scipy.linalg.block_diag(*map(np.atleast_2d, tensors))


# api: torch.cartesian_prod
# example: tensors=[float32([2, -0.75, 3]), float32([1.5, -2])]
def cartesian_prod(tensors: list[np.ndarray]) -> np.ndarray:
    if len(tensors) == 1:
        return tensors[0]
    return np.stack([grid.ravel() for grid in np.meshgrid(*tensors, indexing="ij")], -1)


# api: torch.meshgrid
# example: tensors=[float32([2, -0.75, 3]), float32([1.5, -2])], indexing='ij'
# example: tensors=[float32([2, -0.75, 3]), float32([1.5, -2]), float32([1.5, -2])], indexing='xy'
def meshgrid(tensors: list[np.ndarray], indexing: str | None = None) -> Any:
    return np.meshgrid(*tensors, indexing=indexing or "ij")


# api: torch.combinations
# example: input=float32([2, -0.75, 3])
# example: input=int32([2, 3, -4]), r=3, with_replacement=True
# why: the docs give no shape for combinations of nothing
# domain: r >= 1
# why: bounds the time and the memory
# domain: (r <= 2 and input.num_element <= 200) or (r <= 4 and input.num_element <= 16) or (r <= 7 and input.num_element
#   <= 6)
def combinations(input: np.ndarray, r: int = 2, with_replacement: bool = False) -> np.ndarray:
    choose = itertools.combinations_with_replacement if with_replacement else itertools.combinations
    return np.array(list(choose(input, r)), input.dtype).reshape(-1, r)


# api: torch.nn.utils.parameters_to_vector
# example: parameters=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([2, -0.75, 3])]
def parameters_to_vector(parameters: list[np.ndarray]) -> np.ndarray:
    return np.concatenate([each.ravel() for each in parameters])


# api: torch.nn.utils.rnn.pad_sequence
# example: sequences=[float32([2, -0.75, 3]), float32([1.5, -2])]
# example: sequences=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([1.5, -2, 3], shape=[1, 3])], batch_first=True,
#   padding_value=0.5, padding_side='left'
# why: the docs assume one dtype and the same trailing sizes
# domain: sequences[0].dtype == sequences[-1].dtype and sequences[0].shape[1:] == sequences[-1].shape[1:] and
#   (len(sequences) < 3 or (len(sequences) == 3 and sequences[0].dtype == sequences[1].dtype and sequences[0].shape[1:]
#   == sequences[1].shape[1:]))
def pad_sequence(
    sequences: list[np.ndarray], batch_first: bool = False, padding_value: float = 0.0, padding_side: str = "right"
) -> Any:
    longest = max(map(len, sequences))
    result = np.full((len(sequences), longest, *sequences[0].shape[1:]), _number(padding_value, sequences[0]))
    for row, each in zip(result, sequences):
        start = longest - len(each) if padding_side == "left" else 0
        row[start : start + len(each)] = each
    return result if batch_first else np.swapaxes(result, 0, 1)


# api: torch.unbind, torch.Tensor.unbind(self), tf.unstack(value, axis), tf.raw_ops.Unpack(value, axis)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), num=2
# domain: -input.ndims <= dim < input.ndims and (num is None or num == input.shape[dim])
def unstack(input: np.ndarray, dim: int = 0, num: int | None = None) -> Any:
    return [np.asarray(each) for each in np.moveaxis(input, dim, 0)]


def _pieces(x: np.ndarray, size: Any, axis: int) -> list[np.ndarray]:
    """Pieces of one size, the last of which may be short; or of the sizes in a list, where -1 takes the rest."""
    if isinstance(size, int):
        return np.split(x, range(size, x.shape[axis], max(size, 1)), axis)
    return np.split(x, np.cumsum([x.shape[axis] - sum(size) - 1 if n == -1 else n for n in size[:-1]], dtype=int), axis)


# api: torch.split, torch.Tensor.split(self, split_size)
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), split_size_or_sections=2, dim=1
# example: tensor=float32([[1, -2], [0.5, 3], [-4, 2]]), split_size_or_sections=[1, 2]
def torch_split(tensor: np.ndarray, split_size_or_sections: int | list[int], dim: int = 0) -> Any:
    return _pieces(tensor, split_size_or_sections, dim) if np.size(split_size_or_sections) else []


# api: torch.chunk, torch.Tensor.chunk(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), chunks=2, dim=1
def chunk(input: np.ndarray, chunks: int, dim: int = 0) -> Any:
    return _pieces(input, -(-input.shape[dim] // chunks), dim) if input.shape[dim] else [input] * chunks


# api: tf.split, tf.raw_ops.SplitV(value, size_splits, num=num_split)
# example: value=float32([[1.5, -2, 3], [4, 0.5, -6]]), num_or_size_splits=[1, -1], axis=1, num=2
# example: value=float32([[1.5, -2, 3], [4, 0.5, -6]]), num_or_size_splits=2
def tf_split(value: np.ndarray, num_or_size_splits: int | list[int], axis: int = 0, num: int | None = None) -> Any:
    if isinstance(num_or_size_splits, int):
        return np.split(value, num_or_size_splits, axis)
    return _pieces(value, num_or_size_splits, axis)


# api: tf.raw_ops.Split
# example: axis=1, value=float32([[1.5, -2, 3], [4, 0.5, -6]]), num_split=3
def split_evenly(axis: int, value: np.ndarray, num_split: int) -> Any:
    return np.split(value, num_split, axis)


# api: torch.tensor_split, torch.Tensor.tensor_split(self)
# api: tf.keras.ops.array_split(x, dim=axis), tf.keras.ops.numpy.array_split(x, dim=axis)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices_or_sections=2, dim=1
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]]), indices_or_sections=[1, 2]
def tensor_split(input: np.ndarray, indices_or_sections: int | list[int], dim: int = 0) -> Any:
    return np.array_split(input, indices_or_sections, dim)


# api: torch.hsplit, torch.Tensor.hsplit(self, split_size_or_sections)
# api: tf.keras.ops.hsplit(x), tf.keras.ops.numpy.hsplit(x), tf.experimental.numpy.hsplit(ary)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices_or_sections=3
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices_or_sections=[1, 2]
def hsplit(input: np.ndarray, indices_or_sections: int | list[int]) -> Any:
    return np.hsplit(input, indices_or_sections)


# api: torch.vsplit, torch.Tensor.vsplit(self, split_size_or_sections)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices_or_sections=2
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]]), indices_or_sections=[1, 2]
def vsplit(input: np.ndarray, indices_or_sections: int | list[int]) -> Any:
    return np.vsplit(input, indices_or_sections)


# api: torch.dsplit, torch.Tensor.dsplit(self, split_size_or_sections)
# api: tf.keras.ops.dsplit(x), tf.keras.ops.numpy.dsplit(x), tf.experimental.numpy.dsplit(ary)
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), indices_or_sections=2
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), indices_or_sections=[1]
def dsplit(input: np.ndarray, indices_or_sections: int | list[int]) -> Any:
    return np.dsplit(input, indices_or_sections)
