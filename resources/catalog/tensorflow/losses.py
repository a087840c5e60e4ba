"""The losses of PyTorch and of tf.nn, built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf


def _reduction(reduction: str, size_average: bool | None, reduce: bool | None) -> str:
    """Either deprecated flag overrides `reduction`, and the other then counts as true."""
    if size_average is None and reduce is None:
        return reduction
    if reduce is not None and not reduce:
        return "none"
    return "mean" if size_average is None or size_average else "sum"


def _reduced(losses: tf.Tensor, reduction: str) -> tf.Tensor:
    return {"none": tf.identity, "sum": tf.reduce_sum, "mean": tf.reduce_mean}[reduction](losses)


def _weighted(losses: tf.Tensor, weight: tf.Tensor | None, reduction: str) -> tf.Tensor:
    """A weighted mean divides by the sum of the weights."""
    if weight is None:
        return _reduced(losses, reduction)
    return _reduced(losses * weight, reduction) / (tf.reduce_mean(weight) if reduction == "mean" else 1)


# mirror: torch
# why: TensorFlow does not promote dtypes
# domain: is_floating(input) and input.dtype == target.dtype and (weight is None or weight.dtype == input.dtype)
def l1_loss(
    input: tf.Tensor,
    target: tf.Tensor,
    reduction: str = "mean",
    weight: tf.Tensor | None = None,
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> tf.Tensor:
    reduction = _reduction(reduction, size_average, reduce)
    return _weighted(tf.abs(input - target), weight, reduction)


# mirror: torch
# why: TensorFlow does not promote dtypes
# domain: is_floating(input) and input.dtype == target.dtype and (weight is None or weight.dtype == input.dtype)
def mse_loss(
    input: tf.Tensor,
    target: tf.Tensor,
    reduction: str = "mean",
    weight: tf.Tensor | None = None,
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> tf.Tensor:
    reduction = _reduction(reduction, size_average, reduce)
    return _weighted(tf.math.squared_difference(input, target), weight, reduction)


# mirror: torch
# why: TensorFlow does not promote dtypes
# domain: is_floating(input) and input.dtype == target.dtype and (weight is None or weight.dtype == input.dtype)
def huber_loss(
    input: tf.Tensor, target: tf.Tensor, reduction: str = "mean", delta: float = 1.0, weight: tf.Tensor | None = None
) -> tf.Tensor:
    gap = tf.abs(input - target)
    losses = tf.where(gap < delta, gap * gap / 2, delta * (gap - delta / 2))
    return _reduced(losses if weight is None else losses * weight, reduction)


# mirror: torch
# why: TensorFlow does not promote dtypes
# domain: is_floating(input) and input.dtype == target.dtype
def soft_margin_loss(
    input: tf.Tensor,
    target: tf.Tensor,
    reduction: str = "mean",
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> tf.Tensor:
    reduction = _reduction(reduction, size_average, reduce)
    return _reduced(tf.math.softplus(-input * target), reduction)


# mirror: torch
# why: TensorFlow does not promote dtypes
# domain: is_floating(input1) and input1.dtype == input2.dtype
def margin_ranking_loss(
    input1: tf.Tensor,
    input2: tf.Tensor,
    target: tf.Tensor,
    margin: float = 0,
    reduction: str = "mean",
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> tf.Tensor:
    reduction = _reduction(reduction, size_average, reduce)
    return _reduced(tf.maximum(margin - tf.cast(target, input1.dtype) * (input1 - input2), 0), reduction)


# mirror: torch
# why: TensorFlow does not promote dtypes
# domain: is_floating(input) and input.dtype == target.dtype
def kl_div(
    input: tf.Tensor,
    target: tf.Tensor,
    reduction: str = "mean",
    log_target: bool = False,
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> tf.Tensor:
    reduction = _reduction(reduction, size_average, reduce)
    losses = tf.exp(target) * (target - input) if log_target else tf.math.xlogy(target, target) - target * input
    batch = input.shape[0] if input.shape.rank else 1
    return tf.reduce_sum(losses) / batch if reduction == "batchmean" else _reduced(losses, reduction)
