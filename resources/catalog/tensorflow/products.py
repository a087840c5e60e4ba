"""Further matrix and tensor products, built from TensorFlow."""

from __future__ import annotations

from typing import Any

import tensorflow as tf

from ._shared import _affine


# mirror: torch
def mm(input: tf.Tensor, mat2: tf.Tensor) -> tf.Tensor:
    return tf.matmul(input, mat2)


# mirror: torch
def mv(input: tf.Tensor, vec: tf.Tensor) -> tf.Tensor:
    return tf.linalg.matvec(input, vec)


# mirror: torch
def addmv(input: tf.Tensor, mat: tf.Tensor, vec: tf.Tensor, beta: int = 1, alpha: int = 1) -> tf.Tensor:
    return _affine(beta, input, alpha, tf.linalg.matvec(mat, vec))


# mirror: torch
# why: TensorFlow does not promote dtypes, or multiply bools
# domain: input.dtype == vec1.dtype and input.dtype == vec2.dtype and input.dtype != 'bool'
def addr(input: tf.Tensor, vec1: tf.Tensor, vec2: tf.Tensor, beta: int = 1, alpha: int = 1) -> tf.Tensor:
    return _affine(beta, input, alpha, vec1[:, None] * vec2)


# mirror: torch
def baddbmm(input: tf.Tensor, batch1: tf.Tensor, batch2: tf.Tensor, beta: int = 1, alpha: int = 1) -> tf.Tensor:
    return _affine(beta, input, alpha, tf.matmul(batch1, batch2))


# mirror: torch
def addbmm(input: tf.Tensor, batch1: tf.Tensor, batch2: tf.Tensor, beta: int = 1, alpha: int = 1) -> tf.Tensor:
    return _affine(beta, input, alpha, tf.reduce_sum(tf.matmul(batch1, batch2), 0))


# mirror: torch
def vecdot(x: tf.Tensor, y: tf.Tensor, dim: int = -1) -> tf.Tensor:
    return tf.reduce_sum(tf.math.conj(x) * y, dim)


# mirror: torch
# why: TensorFlow does not promote dtypes
# domain: bias is None or bias.dtype == input.dtype
def linear(input: tf.Tensor, weight: tf.Tensor, bias: tf.Tensor | None = None) -> Any:
    product = tf.tensordot(input, weight, [[-1], [-1]])
    return product if bias is None else product + bias
