"""The losses of PyTorch and of tf.nn, built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf


def _reduced(losses: tf.Tensor, reduction: str) -> tf.Tensor:
    return {"none": tf.identity, "sum": tf.reduce_sum, "mean": tf.reduce_mean}[reduction](losses)


# mirror: torch
def l1_loss(input: tf.Tensor, target: tf.Tensor, reduction: str = "mean") -> tf.Tensor:
    return _reduced(tf.abs(input - target), reduction)


# mirror: torch
def mse_loss(input: tf.Tensor, target: tf.Tensor, reduction: str = "mean") -> tf.Tensor:
    return _reduced(tf.math.squared_difference(input, target), reduction)


# mirror: torch
def huber_loss(input: tf.Tensor, target: tf.Tensor, reduction: str = "mean", delta: float = 1.0) -> tf.Tensor:
    gap = tf.abs(input - target)
    return _reduced(tf.where(gap < delta, gap * gap / 2, delta * (gap - delta / 2)), reduction)


# mirror: torch
def soft_margin_loss(input: tf.Tensor, target: tf.Tensor, reduction: str = "mean") -> tf.Tensor:
    return _reduced(tf.math.softplus(-input * target), reduction)


# mirror: torch
def margin_ranking_loss(
    input1: tf.Tensor, input2: tf.Tensor, target: tf.Tensor, margin: float = 0, reduction: str = "mean"
) -> tf.Tensor:
    return _reduced(tf.maximum(margin - target * (input1 - input2), 0), reduction)
