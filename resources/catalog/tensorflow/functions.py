"""Further special functions, and orthogonal polynomials, built from TensorFlow."""

from __future__ import annotations

import math
from typing import Any

import tensorflow as tf

from ._shared import _inexact


# mirror: torch
def entr(input: tf.Tensor) -> tf.Tensor:
    x = _inexact(input)
    return tf.where(x < 0, tf.constant(-math.inf, x.dtype), -tf.math.xlogy(x, x))


# mirror: torch
def ndtr(input: tf.Tensor) -> tf.Tensor:
    return tf.math.erfc(-_inexact(input) * math.sqrt(0.5)) / 2


# mirror: torch
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype and is_floating(input)
def torch_xlog1py(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.where(other != other, other, tf.math.xlog1py(input, other))


# mirror: torch
# why: bounds time, since each term is a call
# domain: p <= 64
def mvlgamma(input: tf.Tensor, p: int) -> Any:
    return sum(tf.math.lgamma(_inexact(input) - i / 2) for i in range(p)) + p * (p - 1) / 4 * math.log(math.pi)


# mirror: torch
def bessel_k0e(x: tf.Tensor) -> tf.Tensor:
    value = _inexact(x)
    return tf.where(value < 0, tf.constant(math.nan, value.dtype), tf.math.special.bessel_k0e(value))


# mirror: torch
def bessel_k1e(x: tf.Tensor) -> tf.Tensor:
    value = _inexact(x)
    return tf.where(value < 0, tf.constant(math.nan, value.dtype), tf.math.special.bessel_k1e(value))
