"""Decompositions, whose factors are compared by their invariants, built from TensorFlow."""

from __future__ import annotations

from typing import Any

import tensorflow as tf


# mirror: torch
def torch_qr(A: tf.Tensor, mode: str = "reduced") -> Any:
    q, r = tf.linalg.qr(A, mode == "complete")
    return tf.zeros([0], A.dtype) if mode == "r" else q, r


# mirror: torch
def legacy_svd(input: tf.Tensor, some: bool = True, compute_uv: bool = True) -> Any:
    s, u, v = tf.linalg.svd(input, not (some and compute_uv))
    return (u, s, v) if compute_uv else (tf.zeros_like(u), s, tf.zeros_like(v))


# mirror: torch
def eigh(A: tf.Tensor, UPLO: str = "L") -> Any:
    return tuple(tf.linalg.eigh(tf.linalg.adjoint(A) if UPLO.upper() == "U" else A))
