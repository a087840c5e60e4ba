"""Gathering, scattering, sorting and searching: PyTorch APIs built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf

from ._shared import _numeric, _with_axis


# api: torch.where
# example: condition=bool([True, False, True]), input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([[0], [-1]])
# why: TensorFlow does not promote dtypes
# domain: condition.dtype == 'bool' and input.dtype == other.dtype
def where(condition: tf.Tensor, input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.where(condition, input, other)


# api: torch.index_select, torch.Tensor.index_select(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([2, 0, 2])
# why: an index out of bounds has no result
# domain: index.dtype in ['int32', 'int64'] and index.ndims <= 1 and all(index >= 0) and all(index < input.shape[dim])
def index_select(input: tf.Tensor, dim: int, index: tf.Tensor) -> tf.Tensor:
    return tf.gather(input, tf.reshape(index, [-1]), axis=dim)


# api: torch.gather, torch.Tensor.gather(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, index=int64([[2, 0], [1, 1]])
# domain: index.dtype in ['int32', 'int64'] and index.ndims == input.ndims
# why: an index out of bounds has no result
# domain: all(index >= 0) and all(index < input.shape[dim])
def gather(input: tf.Tensor, dim: int, index: tf.Tensor) -> tf.Tensor:
    coordinates = tf.meshgrid(*[tf.range(size, dtype=index.dtype) for size in index.shape], indexing="ij")
    coordinates[dim] = index
    return tf.gather_nd(input, tf.stack(coordinates, -1))


# api: torch.msort, torch.Tensor.msort(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([3, -1, 7, 2])
# why: TensorFlow's sort gives NaN no place in the order
# domain: all(input == input)
def msort(input: tf.Tensor) -> tf.Tensor:
    return tf.reshape(tf.sort(_with_axis(_numeric(input)), 0), input.shape)


# api: torch.bucketize
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), boundaries=float32([-2, 0.5, 3.5])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), boundaries=int32([-2, 1, 4]), right=True
# why: TensorFlow does not promote dtypes
# domain: input.dtype == boundaries.dtype
# why: the docs require sorted boundaries, and give NaN no place among them
# domain: boundaries.ndims == 1 and sorted(boundaries) and all(input == input)
def bucketize(input: tf.Tensor, boundaries: tf.Tensor, right: bool = False) -> tf.Tensor:
    return tf.reshape(tf.searchsorted(boundaries, tf.reshape(input, [-1]), "right" if right else "left"), input.shape)


# api: torch.isin
# example: elements=int32([[1, -2, 5], [3, 4, -7]]), test_elements=int32([3, -2, 9])
# example: elements=float32([[1.5, -2, 3], [4, 0.5, -6]]), test_elements=float32([0.5, -6]), invert=True
# why: TensorFlow does not promote dtypes
# domain: elements.dtype == test_elements.dtype
def isin(elements: tf.Tensor, test_elements: tf.Tensor, invert: bool = False) -> tf.Tensor:
    return tf.reduce_any(tf.expand_dims(elements, -1) == tf.reshape(test_elements, [-1]), -1) != invert
