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
# domain: input.dtype == other.dtype and is_floating(input)
def torch_xlog1py(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.where(other != other, other, tf.math.xlog1py(input, other))


# mirror: torch
def mvlgamma(input: tf.Tensor, p: int) -> Any:
    return sum(tf.math.lgamma(_inexact(input) - i / 2) for i in range(p)) + p * (p - 1) / 4 * math.log(math.pi)


# mirror: torch
# domain: all(x >= 0)
def bessel_k0e(x: tf.Tensor) -> tf.Tensor:
    return tf.math.special.bessel_k0e(_inexact(x))


# mirror: torch
# domain: all(x >= 0)
def bessel_k1e(x: tf.Tensor) -> tf.Tensor:
    return tf.math.special.bessel_k1e(_inexact(x))
