"""Keras's metric classes that average a value over samples, built from NumPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _as, _binary_entropies, _cosine, _double, _extended, _log_softmax, _of_class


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


def _weights(values: np.ndarray, sample_weight: Any) -> np.ndarray:
    """One for each value. Their axes are the first ones of the values."""
    weights = _double(np.asarray(1.0 if sample_weight is None else sample_weight))
    return np.broadcast_to(weights.reshape(weights.shape + (1,) * (values.ndim - weights.ndim)), values.shape)


def _mean(values: np.ndarray, sample_weight: Any) -> np.ndarray:
    """0 if the weights add up to 0."""
    weights = _weights(values, sample_weight)
    return np.sum(values * weights) / weights.sum() if weights.sum() else np.zeros(())


# api: tf.keras.metrics.Mean, tf.metrics.Mean
# example: values=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: values=float32([[1.5, -2, 3], [4, 0.5, -6]]), sample_weight=float32([0.5, 2])
# why: a metric adds up in a floating-point dtype
# domain: is_floating(values)
# domain: sample_weight is None or sample_weight.shape == values.shape[:sample_weight.ndims]
def mean_metric(values: np.ndarray, sample_weight: Any = None) -> np.ndarray:
    return _mean(_extended(values), sample_weight)


# api: tf.keras.metrics.Sum, tf.metrics.Sum
# example: values=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: values=float32([[1.5, -2, 3], [4, 0.5, -6]]), sample_weight=float32([0.5, 2])
# why: a metric adds up in a floating-point dtype
# domain: is_floating(values)
# domain: sample_weight is None or sample_weight.shape == values.shape[:sample_weight.ndims]
def sum_metric(values: np.ndarray, sample_weight: Any = None) -> np.ndarray:
    return np.sum(_extended(values) * _weights(values, sample_weight))


# api: tf.keras.metrics.MeanAbsoluteError, tf.metrics.MeanAbsoluteError
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def mean_absolute_error_metric(y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _mean(np.abs(y - p).mean(-1), sample_weight)


# api: tf.keras.metrics.MeanSquaredError, tf.metrics.MeanSquaredError
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def mean_squared_error_metric(y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _mean(((y - p) ** 2).mean(-1), sample_weight)


# api: tf.keras.metrics.MeanAbsolutePercentageError, tf.metrics.MeanAbsolutePercentageError
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def mean_absolute_percentage_error_metric(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _mean(100 * (np.abs(y - p) / np.maximum(np.abs(y), 1e-7)).mean(-1), sample_weight)


# api: tf.keras.metrics.MeanSquaredLogarithmicError, tf.metrics.MeanSquaredLogarithmicError
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def mean_squared_logarithmic_error_metric(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    gap = np.log1p(np.maximum(y, 1e-7)) - np.log1p(np.maximum(p, 1e-7))
    return _mean((gap**2).mean(-1), sample_weight)


# api: tf.keras.metrics.LogCoshError, tf.metrics.LogCoshError
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def log_cosh_error_metric(y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _mean((np.logaddexp(p - y, y - p) - np.log(2)).mean(-1), sample_weight)


# api: tf.keras.metrics.Hinge, tf.metrics.Hinge
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def hinge_metric(y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _mean(_margins(y, p).mean(-1), sample_weight)


# api: tf.keras.metrics.SquaredHinge, tf.metrics.SquaredHinge
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def squared_hinge_metric(y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _mean((_margins(y, p) ** 2).mean(-1), sample_weight)


# api: tf.keras.metrics.CategoricalHinge, tf.metrics.CategoricalHinge
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def categorical_hinge_metric(y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _mean(np.maximum(((1 - y) * p).max(-1) - (y * p).sum(-1) + 1, 0), sample_weight)


# api: tf.keras.metrics.KLDivergence, tf.metrics.KLDivergence
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def kl_divergence_metric(y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    y, p = np.clip(y, 1e-7, 1), np.clip(p, 1e-7, 1)
    return _mean((y * np.log(y / p)).sum(-1), sample_weight)


# api: tf.keras.metrics.Poisson, tf.metrics.Poisson
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
def poisson_metric(y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _mean((p - y * np.log(p + 1e-7)).mean(-1), sample_weight)


# api: tf.keras.metrics.CosineSimilarity, tf.metrics.CosineSimilarity
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or (axis == -1 and sample_weight.shape == y_pred.shape[:-1])
def cosine_similarity_metric(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, axis: int = -1
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _mean(_cosine(y, p, axis), sample_weight)


# api: tf.keras.metrics.BinaryCrossentropy, tf.metrics.BinaryCrossentropy
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2]), from_logits=True, label_smoothing=0.25
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
# why: the docs require labels and a smoothing from 0 to 1
# domain: all(0 <= y_true <= 1) and 0 <= label_smoothing <= 1
# why: the docs require probabilities or logits
# domain: from_logits or not (any(y_pred < 0) or any(y_pred > 1))
def binary_crossentropy_metric(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    sample_weight: Any = None,
    from_logits: bool = False,
    label_smoothing: float = 0.0,
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return _mean(_binary_entropies(_smoothed(y, label_smoothing, 2), p, from_logits).mean(-1), sample_weight)


# api: tf.keras.metrics.CategoricalCrossentropy, tf.metrics.CategoricalCrossentropy
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2]), from_logits=True, label_smoothing=0.25
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or (axis == -1 and sample_weight.shape == y_pred.shape[:-1])
# why: the docs require labels and a smoothing from 0 to 1
# domain: all(0 <= y_true <= 1) and 0 <= label_smoothing <= 1
# why: the docs require probabilities or logits
# domain: from_logits or not (any(y_pred < 0) or any(y_pred > 1))
def categorical_crossentropy_metric(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    sample_weight: Any = None,
    from_logits: bool = False,
    label_smoothing: float = 0.0,
    axis: int = -1,
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    y = _smoothed(y, label_smoothing, y.shape[axis])
    return _mean(-(y * _log_shares(p, from_logits, axis)).sum(axis), sample_weight)


# api: tf.keras.metrics.SparseCategoricalCrossentropy, tf.metrics.SparseCategoricalCrossentropy
# example: y_true=int32([2, 0]), y_pred=float32([[0.25, 0.5, 0.25], [0.5, 0.125, 0.375]])
# example: y_true=int32([2, 0]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]), sample_weight=float32([0.5, 2]),
#   from_logits=True
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape[:-1]
# why: a label must name a class
# domain: all(0 <= y_true < y_pred.shape[-1]) and all(y_true % 1 == 0)
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
# why: the docs require probabilities or logits
# domain: from_logits or not (any(y_pred < 0) or any(y_pred > 1))
def sparse_categorical_crossentropy_metric(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, from_logits: bool = False
) -> np.ndarray:
    return _mean(-_of_class(_log_shares(_extended(y_pred), from_logits, -1), y_true), sample_weight)


# api: tf.keras.metrics.RootMeanSquaredError, tf.metrics.RootMeanSquaredError
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.shape == y_pred.shape[:sample_weight.ndims]
def root_mean_squared_error(y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    return np.sqrt(_mean((y - p) ** 2, sample_weight))


def _covariances(y: np.ndarray, p: np.ndarray, axis: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Of the labels with the predictions, then of each with itself."""
    y, p = y - y.mean(axis, keepdims=True), p - p.mean(axis, keepdims=True)
    return (y * p).mean(axis), (y * y).mean(axis), (p * p).mean(axis)


# api: tf.keras.metrics.PearsonCorrelation, tf.metrics.PearsonCorrelation
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or (axis == -1 and sample_weight.shape == y_pred.shape[:-1])
def pearson_correlation(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, axis: int = -1
) -> np.ndarray:
    joint, of_labels, of_predictions = _covariances(*_operands(y_true, y_pred), axis)
    return _mean(joint / np.sqrt(of_labels * of_predictions), sample_weight)


# api: tf.keras.metrics.ConcordanceCorrelation, tf.metrics.ConcordanceCorrelation
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or (axis == -1 and sample_weight.shape == y_pred.shape[:-1])
def concordance_correlation(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, axis: int = -1
) -> np.ndarray:
    y, p = _operands(y_true, y_pred)
    joint, of_labels, of_predictions = _covariances(y, p, axis)
    return _mean(2 * joint / (of_labels + of_predictions + (y - p).mean(axis) ** 2 + 1e-7), sample_weight)


# api: tf.keras.metrics.R2Score, tf.metrics.R2Score
# example: y_true=float32([[1, -2], [0.5, 3], [4, -1], [-3, 2]]), y_pred=float32([[1.5, -2], [1, 2], [3, 0.5], [-2, 1]])
# example: y_true=float32([[1, -2], [0.5, 3], [4, -1], [-3, 2]]), y_pred=float32([[1.5, -2], [1, 2], [3, 0.5], [-2,
#   1]]), sample_weight=float32([0.5, 2, 1, 3]), class_aggregation='variance_weighted_average'
# example: y_true=float32([[1, -2], [0.5, 3], [4, -1], [-3, 2]]), y_pred=float32([[1.5, -2], [1, 2], [3, 0.5], [-2,
#   1]]), class_aggregation=None
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# why: the weights are those of a variance, one for each sample
# domain: sample_weight is None or (sample_weight.shape == y_pred.shape[:1] and all(sample_weight > 0))
def r2_score(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, class_aggregation: str | None = "uniform_average"
) -> np.ndarray:
    """An output whose labels are all the same scores 1 if it is predicted exactly, and otherwise 0."""
    y, p = _operands(y_true, y_pred)
    weights = _weights(y, sample_weight)
    shifted = y - y[0]
    spread = (weights * (shifted - np.average(shifted, 0, weights)) ** 2).sum(0)
    error = (weights * (y - p) ** 2).sum(0)
    scores = np.where(spread == 0, error == 0, 1 - error / spread)
    if class_aggregation is None:
        return scores
    return scores.mean() if class_aggregation == "uniform_average" else (spread * scores).sum() / spread.sum()
