"""Decompositions, whose factors are compared by their invariants, built from TensorFlow."""

from __future__ import annotations

from typing import Any

import tensorflow as tf


# mirror: torch
def torch_qr(A: tf.Tensor, mode: str = "reduced") -> Any:
    return tuple(tf.linalg.qr(A, mode == "complete"))


# mirror: torch
def legacy_svd(input: tf.Tensor, some: bool = True, compute_uv: bool = True) -> Any:
    s, u, v = tf.linalg.svd(input, not some)
    return u, s, v


# mirror: torch
def eigh(A: tf.Tensor, UPLO: str = "L") -> Any:
    return tuple(tf.linalg.eigh(A))
