"""Fourier transforms: PyTorch APIs built from TensorFlow."""

from __future__ import annotations

from typing import Callable

import tensorflow as tf

from ._shared import _inexact


def _along(transform: Callable[[tf.Tensor], tf.Tensor], x: tf.Tensor, n: int | None, dim: int) -> tf.Tensor:
    """Applies a transform of the last axis to `dim`, which is first cropped or padded with zeros to length `n`."""
    order = list(range(x.shape.rank))
    order[dim], order[-1] = order[-1], order[dim]
    rows = tf.transpose(x, order)[..., :n]
    if n is not None and n > rows.shape[-1]:
        rows = tf.concat([rows, tf.zeros([*rows.shape[:-1], n - rows.shape[-1]], rows.dtype)], -1)
    return tf.transpose(transform(rows), order)


def _complex(x: tf.Tensor) -> tf.Tensor:
    return x if x.dtype.is_complex else tf.cast(_inexact(x), tf.complex128 if x.dtype == tf.float64 else tf.complex64)


# api: torch.fft.fft
# example: input=complex64([[1+2j, -1j, 3, 0.5-1j], [2, -4+1j, 1j, 1.5]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=4, dim=0
# why: a transform needs at least one point
# domain: input.shape[dim] > 0
def fft(input: tf.Tensor, n: int | None = None, dim: int = -1) -> tf.Tensor:
    return _along(tf.signal.fft, _complex(input), n, dim)


# api: torch.fft.ifft
# example: input=complex64([[1+2j, -1j, 3, 0.5-1j], [2, -4+1j, 1j, 1.5]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=4, dim=0
# why: a transform needs at least one point
# domain: input.shape[dim] > 0
def ifft(input: tf.Tensor, n: int | None = None, dim: int = -1) -> tf.Tensor:
    return _along(tf.signal.ifft, _complex(input), n, dim)


# api: torch.fft.rfft
# example: input=float32([1.5, -2, 3, 0.5])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=4, dim=0
# why: a transform needs at least one point
# domain: input.shape[dim] > 0
def rfft(input: tf.Tensor, n: int | None = None, dim: int = -1) -> tf.Tensor:
    return _along(tf.signal.rfft, _inexact(input), n, dim)
