"""Keras's loss classes, built from NumPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import (
    _as,
    _axes,
    _binary_entropies,
    _cosine,
    _double,
    _extended,
    _log_softmax,
    _of_class,
    _sigmoid,
)


def _operands(y_true: np.ndarray, y_pred: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return _extended(_as(y_true, y_pred.dtype)), _extended(y_pred)


def _margins(y: np.ndarray, p: np.ndarray) -> np.ndarray:
    """By how much each prediction falls short of 1. Labels that are all 0 or 1 stand for -1 and 1."""
    return np.maximum(1 - (2 * y - 1 if np.all((y == 0) | (y == 1)) else y) * p, 0)


def _smoothed(y: np.ndarray, label_smoothing: float, classes: int) -> np.ndarray:
    return y * (1 - label_smoothing) + label_smoothing / classes


def _log_shares(p: np.ndarray, from_logits: bool, axis: int) -> np.ndarray:
    """Probabilities are scaled to a sum of 1, and kept away from 0 and 1 by Keras's epsilon."""
    return _log_softmax(p, axis) if from_logits else np.log(np.clip(p / p.sum(axis, keepdims=True), 1e-7, 1 - 1e-7))


def _reduced(values: np.ndarray, sample_weight: Any, reduction: str | None) -> np.ndarray:
    """A mean over weights that add up to 0 is 0."""
    weights = None if sample_weight is None else _double(np.asarray(sample_weight))
    values = values if weights is None else values * weights
    if reduction is None or reduction == "none":
        return values
    if reduction == "sum":
        return np.sum(values)
    count = weights.sum() if reduction == "mean_with_sample_weight" and weights is not None else np.size(values)
    return np.sum(values) / count if count else np.zeros(())


# api: tf.keras.losses.MeanAbsoluteError, tf.losses.MeanAbsoluteError
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2]), reduction='sum'
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def mean_absolute_error_loss(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, reduction: str | None = "sum_over_batch_size"
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _reduced(np.abs(y - p).mean(-1), sample_weight, reduction)


# api: tf.keras.losses.MeanSquaredError, tf.losses.MeanSquaredError
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2]), reduction='none'
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def mean_squared_error_loss(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, reduction: str | None = "sum_over_batch_size"
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _reduced(((y - p) ** 2).mean(-1), sample_weight, reduction)


# api: tf.keras.losses.MeanAbsolutePercentageError, tf.losses.MeanAbsolutePercentageError
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2]), reduction='mean_with_sample_weight'
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def mean_absolute_percentage_error_loss(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, reduction: str | None = "sum_over_batch_size"
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _reduced(100 * (np.abs(y - p) / np.maximum(np.abs(y), 1e-7)).mean(-1), sample_weight, reduction)


# api: tf.keras.losses.MeanSquaredLogarithmicError, tf.losses.MeanSquaredLogarithmicError
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2]), reduction='sum'
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def mean_squared_logarithmic_error_loss(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, reduction: str | None = "sum_over_batch_size"
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    gap = np.log1p(np.maximum(y, 1e-7)) - np.log1p(np.maximum(p, 1e-7))
    return _reduced((gap**2).mean(-1), sample_weight, reduction)


# api: tf.keras.losses.LogCosh, tf.losses.LogCosh
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2]), reduction='none'
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def log_cosh_loss(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, reduction: str | None = "sum_over_batch_size"
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _reduced((np.logaddexp(p - y, y - p) - np.log(2)).mean(-1), sample_weight, reduction)


# api: tf.keras.losses.Huber, tf.losses.Huber
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2]), reduction='mean_with_sample_weight', delta=0.75
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
# why: the loss is defined for a positive delta
# domain: delta > 0
def huber_loss(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    sample_weight: Any = None,
    delta: float = 1.0,
    reduction: str | None = "sum_over_batch_size",
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    gap = np.abs(y - p)
    return _reduced(np.where(gap <= delta, gap**2 / 2, delta * (gap - delta / 2)).mean(-1), sample_weight, reduction)


# api: tf.keras.losses.Hinge, tf.losses.Hinge
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2]), reduction='sum'
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def hinge_loss(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, reduction: str | None = "sum_over_batch_size"
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _reduced(_margins(y, p).mean(-1), sample_weight, reduction)


# api: tf.keras.losses.SquaredHinge, tf.losses.SquaredHinge
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2]), reduction='none'
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def squared_hinge_loss(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, reduction: str | None = "sum_over_batch_size"
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _reduced((_margins(y, p) ** 2).mean(-1), sample_weight, reduction)


# api: tf.keras.losses.CategoricalHinge, tf.losses.CategoricalHinge
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2]), reduction='mean_with_sample_weight'
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def categorical_hinge_loss(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, reduction: str | None = "sum_over_batch_size"
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _reduced(np.maximum(((1 - y) * p).max(-1) - (y * p).sum(-1) + 1, 0), sample_weight, reduction)


# api: tf.keras.losses.KLDivergence, tf.losses.KLDivergence
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2]), reduction='sum'
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def kl_divergence_loss(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, reduction: str | None = "sum_over_batch_size"
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    y, p = np.clip(y, 1e-7, 1), np.clip(p, 1e-7, 1)
    return _reduced((y * np.log(y / p)).sum(-1), sample_weight, reduction)


# api: tf.keras.losses.Poisson, tf.losses.Poisson
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2]), reduction='none'
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def poisson_loss(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, reduction: str | None = "sum_over_batch_size"
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _reduced((p - y * np.log(p + 1e-7)).mean(-1), sample_weight, reduction)


# api: tf.keras.losses.CosineSimilarity, tf.losses.CosineSimilarity
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2]), reduction='mean_with_sample_weight'
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or (axis == -1 and sample_weight.shape == y_pred.shape[:-1])
def cosine_similarity_loss(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    sample_weight: Any = None,
    axis: int = -1,
    reduction: str | None = "sum_over_batch_size",
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _reduced(-_cosine(y, p, axis), sample_weight, reduction)


# api: tf.keras.losses.BinaryCrossentropy, tf.losses.BinaryCrossentropy
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2]), reduction='sum', from_logits=True, label_smoothing=0.25
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or (axis == -1 and sample_weight.shape == y_pred.shape[:-1])
# why: the docs require labels and a smoothing from 0 to 1
# domain: all(0 <= y_true <= 1) and 0 <= label_smoothing <= 1
# why: the docs require probabilities or logits
# domain: from_logits or not (any(y_pred < 0) or any(y_pred > 1))
def binary_crossentropy_loss(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    sample_weight: Any = None,
    from_logits: bool = False,
    label_smoothing: float = 0.0,
    axis: int = -1,
    reduction: str | None = "sum_over_batch_size",
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    values = _binary_entropies(_smoothed(y, label_smoothing, 2), p, from_logits).mean(axis)
    return _reduced(values, sample_weight, reduction)


# api: tf.keras.losses.CategoricalCrossentropy, tf.losses.CategoricalCrossentropy
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2]), reduction='none', from_logits=True, label_smoothing=0.25
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or (axis == -1 and sample_weight.shape == y_pred.shape[:-1])
# why: the docs require labels and a smoothing from 0 to 1
# domain: all(0 <= y_true <= 1) and 0 <= label_smoothing <= 1
# why: the docs require probabilities or logits
# domain: from_logits or not (any(y_pred < 0) or any(y_pred > 1))
def categorical_crossentropy_loss(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    sample_weight: Any = None,
    from_logits: bool = False,
    label_smoothing: float = 0.0,
    axis: int = -1,
    reduction: str | None = "sum_over_batch_size",
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    y = _smoothed(y, label_smoothing, y.shape[axis])
    return _reduced(-(y * _log_shares(p, from_logits, axis)).sum(axis), sample_weight, reduction)


# api: tf.keras.losses.BinaryFocalCrossentropy, tf.losses.BinaryFocalCrossentropy
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2]), reduction='mean_with_sample_weight', from_logits=True, apply_class_balancing=True
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or (axis == -1 and sample_weight.shape == y_pred.shape[:-1])
# why: the docs require labels and a smoothing from 0 to 1
# domain: all(0 <= y_true <= 1) and 0 <= label_smoothing <= 1
# why: the docs require probabilities or logits
# domain: from_logits or not (any(y_pred < 0) or any(y_pred > 1))
# why: the docs require a focusing parameter that is not negative
# domain: gamma >= 0
def binary_focal_crossentropy_loss(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    sample_weight: Any = None,
    apply_class_balancing: bool = False,
    alpha: float = 0.25,
    gamma: float = 2.0,
    from_logits: bool = False,
    label_smoothing: float = 0.0,
    axis: int = -1,
    reduction: str | None = "sum_over_batch_size",
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    y = _smoothed(y, label_smoothing, 2)
    missed = y * _sigmoid(-p) + (1 - y) * _sigmoid(p) if from_logits else y * (1 - p) + (1 - y) * p
    balance = y * alpha + (1 - y) * (1 - alpha) if apply_class_balancing else 1
    values = (balance * missed**gamma * _binary_entropies(y, p, from_logits)).mean(axis)
    return _reduced(values, sample_weight, reduction)


# api: tf.keras.losses.CategoricalFocalCrossentropy, tf.losses.CategoricalFocalCrossentropy
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2]), reduction='sum', from_logits=True, gamma=1.5
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or (axis == -1 and sample_weight.shape == y_pred.shape[:-1])
# why: the docs require labels and a smoothing from 0 to 1
# domain: all(0 <= y_true <= 1) and 0 <= label_smoothing <= 1
# why: the docs require probabilities or logits
# domain: from_logits or not (any(y_pred < 0) or any(y_pred > 1))
# why: the docs require a focusing parameter that is not negative
# domain: gamma >= 0
def categorical_focal_crossentropy_loss(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    sample_weight: Any = None,
    alpha: float = 0.25,
    gamma: float = 2.0,
    from_logits: bool = False,
    label_smoothing: float = 0.0,
    axis: int = -1,
    reduction: str | None = "sum_over_batch_size",
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    y, logs = _smoothed(y, label_smoothing, y.shape[axis]), _log_shares(p, from_logits, axis)
    return _reduced(-(alpha * (-np.expm1(logs)) ** gamma * y * logs).sum(axis), sample_weight, reduction)


# api: tf.keras.losses.SparseCategoricalCrossentropy, tf.losses.SparseCategoricalCrossentropy
# example: y_true=int32([2, 0]), y_pred=float32([[0.25, 0.5, 0.25], [0.5, 0.125, 0.375]])
# example: y_true=int32([2, 0]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]), sample_weight=float32([0.5, 2]),
#   from_logits=True, reduction='none'
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape[:-1]
# why: a label must name a class
# domain: all(0 <= y_true < y_pred.shape[-1]) and all(y_true % 1 == 0)
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
# why: the docs require probabilities or logits
# domain: from_logits or not (any(y_pred < 0) or any(y_pred > 1))
def sparse_categorical_crossentropy_loss(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    sample_weight: Any = None,
    from_logits: bool = False,
    reduction: str | None = "sum_over_batch_size",
) -> np.ndarray:
    scores = _log_shares(_extended(y_pred), from_logits, -1)
    return _reduced(-_of_class(scores, y_true), sample_weight, reduction)


# api: tf.keras.losses.CategoricalGeneralizedCrossEntropy, tf.losses.CategoricalGeneralizedCrossEntropy
# example: y_true=int32([2, 0]), y_pred=float32([[0.25, 0.5, 0.25], [0.5, 0.125, 0.375]])
# example: y_true=int32([2, 0]), y_pred=float32([[0.25, 0.5, 0.25], [0.5, 0.125, 0.375]]), sample_weight=float32([0.5,
#   2]), q=0.25
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape[:-1]
# why: a label must name a class
# domain: all(0 <= y_true < y_pred.shape[-1]) and all(y_true % 1 == 0)
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
# why: the docs require probabilities
# domain: all(0 <= y_pred <= 1)
def generalized_crossentropy_loss(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    sample_weight: Any = None,
    q: float = 0.5,
    reduction: str | None = "sum_over_batch_size",
) -> np.ndarray:
    return _reduced((1 - _of_class(_extended(y_pred), y_true) ** q) / q, sample_weight, reduction)


# api: tf.keras.losses.Dice, tf.losses.Dice
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), axis=[1],
#   reduction='none'
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
def dice_loss(
    y_true: np.ndarray, y_pred: np.ndarray, axis: Any = None, reduction: str | None = "sum_over_batch_size"
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    overlap = 2 * (y * p).sum(_axes(axis)) / ((y + p).sum(_axes(axis)) + 1e-7)
    return _reduced(1 - overlap, None, reduction)


# api: tf.keras.losses.Tversky, tf.losses.Tversky
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   alpha=0.25, beta=0.75, axis=[1], reduction='none'
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
def tversky_loss(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    alpha: float = 0.5,
    beta: float = 0.5,
    axis: Any = None,
    reduction: str | None = "sum_over_batch_size",
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    hits, extra, missed = (each.sum(_axes(axis)) for each in (y * p, (1 - y) * p, y * (1 - p)))
    return _reduced(1 - hits / (hits + alpha * extra + beta * missed + 1e-7), None, reduction)
