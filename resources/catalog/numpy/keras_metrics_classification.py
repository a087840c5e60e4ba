"""Keras's metric classes that count right and wrong predictions, built from NumPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _among_best, _double, _listed, _number


def _weights(values: np.ndarray, sample_weight: Any) -> np.ndarray:
    """One for each value. Their axes are the first ones of the values."""
    weights = _double(np.asarray(1.0 if sample_weight is None else sample_weight))
    return np.broadcast_to(weights.reshape(weights.shape + (1,) * (values.ndim - weights.ndim)), values.shape)


def _mean(values: np.ndarray, sample_weight: Any) -> np.ndarray:
    """0 if the weights add up to 0."""
    weights = _weights(values, sample_weight)
    return np.sum(values * weights) / weights.sum() if weights.sum() else np.zeros(())


# api: tf.keras.metrics.Accuracy, tf.metrics.Accuracy
# example: y_true=int32([[1, 2, 3], [4, 0, 2]]), y_pred=int32([[1, 0, 3], [4, 1, 1]])
# example: y_true=float32([[1, -2, 0.5], [3, 0.25, -1]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2])
# domain: y_true.shape == y_pred.shape and y_true.dtype == y_pred.dtype and y_pred.ndims >= 1
# domain: sample_weight is None or sample_weight.shape == y_pred.shape[:sample_weight.ndims]
# why: the docs define no mean of nothing
# domain: y_pred.num_element > 0
def accuracy_metric(y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None) -> np.ndarray:
    return _mean(y_true == y_pred, sample_weight)


# api: tf.keras.metrics.BinaryAccuracy, tf.metrics.BinaryAccuracy
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2]), threshold=0.25
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.shape == y_pred.shape[:sample_weight.ndims]
def binary_accuracy_metric(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, threshold: float = 0.5
) -> np.ndarray:
    return _mean(y_true == (y_pred > _number(threshold, y_pred)), sample_weight)


# api: tf.keras.metrics.CategoricalAccuracy, tf.metrics.CategoricalAccuracy
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
# why: the docs give NaN no place in the order
# domain: all(y_true == y_true) and all(y_pred == y_pred)
def categorical_accuracy_metric(y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None) -> np.ndarray:
    return _mean(y_true.argmax(-1) == y_pred.argmax(-1), sample_weight)


# api: tf.keras.metrics.SparseCategoricalAccuracy, tf.metrics.SparseCategoricalAccuracy
# example: y_true=int32([2, 0]), y_pred=float32([[0.25, 0.5, 0.25], [0.5, 0.125, 0.375]])
# example: y_true=int32([2, 0]), y_pred=float32([[0.25, 0.5, 0.25], [0.5, 0.125, 0.375]]), sample_weight=float32([0.5,
#   2])
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape[:-1]
# why: a label must name a class
# domain: all(0 <= y_true < y_pred.shape[-1]) and all(y_true % 1 == 0)
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
# why: the docs give NaN no place in the order
# domain: all(y_true == y_true) and all(y_pred == y_pred)
def sparse_categorical_accuracy_metric(y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None) -> np.ndarray:
    return _mean(y_true == y_pred.argmax(-1), sample_weight)


# api: tf.keras.metrics.TopKCategoricalAccuracy, tf.metrics.TopKCategoricalAccuracy
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]), k=2
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   sample_weight=float32([0.5, 2]), k=1
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
# why: the docs give NaN no place in the order
# domain: all(y_true == y_true) and all(y_pred == y_pred)
def top_k_categorical_accuracy_metric(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, k: int = 5
) -> np.ndarray:
    return _mean(_among_best(y_true.argmax(-1), y_pred, k), sample_weight)


# api: tf.keras.metrics.SparseTopKCategoricalAccuracy, tf.metrics.SparseTopKCategoricalAccuracy
# example: y_true=int32([2, 0]), y_pred=float32([[0.25, 0.5, 0.25], [0.5, 0.125, 0.375]]), k=2
# example: y_true=int32([2, 0]), y_pred=float32([[0.25, 0.5, 0.25], [0.5, 0.125, 0.375]]), sample_weight=float32([0.5,
#   2]), k=1
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape[:-1]
# why: a label must name a class
# domain: all(0 <= y_true < y_pred.shape[-1]) and all(y_true % 1 == 0)
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape[:-1]
# why: the docs give NaN no place in the order
# domain: all(y_true == y_true) and all(y_pred == y_pred)
def sparse_top_k_categorical_accuracy_metric(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, k: int = 5
) -> np.ndarray:
    return _mean(_among_best(y_true, y_pred, k), sample_weight)


def _count(
    label: bool, verdict: bool, y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any, thresholds: Any
) -> np.ndarray:
    """The weight of the elements with this label and this verdict: a number for one threshold, or one for each."""
    weights = _weights(y_pred, sample_weight)
    limits = _number(_listed(0.5 if thresholds is None else thresholds), y_pred)
    return np.squeeze([weights[((y_true != 0) == label) & ((y_pred > limit) == verdict)].sum() for limit in limits])


def _ratio(part: np.ndarray, whole: np.ndarray) -> np.ndarray:
    return np.where(whole == 0, 0, part / whole)


# api: tf.keras.metrics.TruePositives, tf.metrics.TruePositives
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([[0.5, 2, 1], [0, 3, 0.25]]), thresholds=[0.25, 0.625]
# domain: y_true.shape == y_pred.shape and y_true.dtype in [y_pred.dtype, 'int32', 'int64', 'bool']
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape
# why: the docs require predictions from 0 to 1
# domain: is_floating(y_pred) and all(0 <= y_pred <= 1)
def true_positives(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, thresholds: Any = None
) -> np.ndarray:
    return _count(True, True, y_true, y_pred, sample_weight, thresholds)


# api: tf.keras.metrics.TrueNegatives, tf.metrics.TrueNegatives
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([[0.5, 2, 1], [0, 3, 0.25]]), thresholds=[0.25, 0.625]
# domain: y_true.shape == y_pred.shape and y_true.dtype in [y_pred.dtype, 'int32', 'int64', 'bool']
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape
# why: the docs require predictions from 0 to 1
# domain: is_floating(y_pred) and all(0 <= y_pred <= 1)
def true_negatives(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, thresholds: Any = None
) -> np.ndarray:
    return _count(False, False, y_true, y_pred, sample_weight, thresholds)


# api: tf.keras.metrics.FalsePositives, tf.metrics.FalsePositives
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([[0.5, 2, 1], [0, 3, 0.25]]), thresholds=[0.25, 0.625]
# domain: y_true.shape == y_pred.shape and y_true.dtype in [y_pred.dtype, 'int32', 'int64', 'bool']
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape
# why: the docs require predictions from 0 to 1
# domain: is_floating(y_pred) and all(0 <= y_pred <= 1)
def false_positives(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, thresholds: Any = None
) -> np.ndarray:
    return _count(False, True, y_true, y_pred, sample_weight, thresholds)


# api: tf.keras.metrics.FalseNegatives, tf.metrics.FalseNegatives
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([[0.5, 2, 1], [0, 3, 0.25]]), thresholds=[0.25, 0.625]
# domain: y_true.shape == y_pred.shape and y_true.dtype in [y_pred.dtype, 'int32', 'int64', 'bool']
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape
# why: the docs require predictions from 0 to 1
# domain: is_floating(y_pred) and all(0 <= y_pred <= 1)
def false_negatives(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, thresholds: Any = None
) -> np.ndarray:
    return _count(True, False, y_true, y_pred, sample_weight, thresholds)


# api: tf.keras.metrics.Precision, tf.metrics.Precision
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([[0.5, 2, 1], [0, 3, 0.25]]), thresholds=[0.25, 0.625]
# domain: y_true.shape == y_pred.shape and y_true.dtype in [y_pred.dtype, 'int32', 'int64', 'bool']
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape
# why: the docs require predictions from 0 to 1
# domain: is_floating(y_pred) and all(0 <= y_pred <= 1)
def precision_metric(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, thresholds: Any = None
) -> np.ndarray:
    hits = _count(True, True, y_true, y_pred, sample_weight, thresholds)
    return _ratio(hits, hits + _count(False, True, y_true, y_pred, sample_weight, thresholds))


# api: tf.keras.metrics.Recall, tf.metrics.Recall
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([[0.5, 2, 1], [0, 3, 0.25]]), thresholds=[0.25, 0.625]
# domain: y_true.shape == y_pred.shape and y_true.dtype in [y_pred.dtype, 'int32', 'int64', 'bool']
# domain: sample_weight is None or sample_weight.ndims == 0 or sample_weight.shape == y_pred.shape
# why: the docs require predictions from 0 to 1
# domain: is_floating(y_pred) and all(0 <= y_pred <= 1)
def recall_metric(
    y_true: np.ndarray, y_pred: np.ndarray, sample_weight: Any = None, thresholds: Any = None
) -> np.ndarray:
    hits = _count(True, True, y_true, y_pred, sample_weight, thresholds)
    return _ratio(hits, hits + _count(True, False, y_true, y_pred, sample_weight, thresholds))


def _f_score(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    sample_weight: Any,
    average: str | None,
    beta: float,
    threshold: float | None,
) -> np.ndarray:
    """With no threshold, the highest prediction of each sample counts as positive, unless it is 0."""
    best = (y_pred == y_pred.max(-1, keepdims=True)) & (_double(y_pred) > 1e-9)
    chosen = best if threshold is None else y_pred > _number(threshold, y_pred)
    weights, axis = _weights(y_pred, sample_weight), None if average == "micro" else 0
    hits, predicted, support = ((weights * each).sum(axis) for each in (y_true * chosen, chosen, y_true))
    # Keras's epsilon keeps each divisor above 0.
    precision, recall = hits / (predicted + 1e-7), hits / (support + 1e-7)
    scores = (1 + beta**2) * precision * recall / (beta**2 * precision + recall + 1e-7)
    if average == "weighted":
        return (scores * support).sum() / (support.sum() + 1e-7)
    return scores if average is None else scores.mean()


# api: tf.keras.metrics.F1Score, tf.metrics.F1Score
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2]), average='weighted', threshold=0.25
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# why: the docs require labels of 0 or 1, and probabilities
# domain: all(y_true % 1 == 0) and all(0 <= y_true <= 1) and all(0 <= y_pred <= 1)
# why: a weight is a count of samples
# domain: sample_weight is None or (sample_weight.shape == y_pred.shape[:1] and all(sample_weight >= 0))
def f1_score(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    sample_weight: Any = None,
    average: str | None = None,
    threshold: float | None = None,
) -> np.ndarray:
    return _f_score(y_true, y_pred, sample_weight, average, 1, threshold)


# api: tf.keras.metrics.FBetaScore, tf.metrics.FBetaScore
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), beta=2.0,
#   average='macro'
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   sample_weight=float32([0.5, 2]), average='micro', beta=0.5, threshold=0.25
# why: the docs take a batch of samples, with real labels that are converted to the dtype of the predictions
# domain: is_floating(y_pred) and not is_complex(y_true) and y_pred.ndims >= 2 and y_pred.num_element > 0
# domain: y_true.shape == y_pred.shape
# why: the docs require labels of 0 or 1, and probabilities
# domain: all(y_true % 1 == 0) and all(0 <= y_true <= 1) and all(0 <= y_pred <= 1)
# why: a weight is a count of samples
# domain: sample_weight is None or (sample_weight.shape == y_pred.shape[:1] and all(sample_weight >= 0))
def f_beta_score(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    sample_weight: Any = None,
    average: str | None = None,
    beta: float = 1.0,
    threshold: float | None = None,
) -> np.ndarray:
    return _f_score(y_true, y_pred, sample_weight, average, beta, threshold)


# api: tf.keras.metrics.MeanIoU, tf.metrics.MeanIoU
# example: y_true=int32([0, 1, 2, 2, 1]), y_pred=int32([0, 2, 2, 1, 1]), num_classes=6
# example: y_true=int32([0, 1, 2, 2, 1]), y_pred=int32([0, 2, 2, 1, 1]), num_classes=3, ignore_class=0
# domain: is_integer(y_true) and is_integer(y_pred) and y_true.shape == y_pred.shape
# why: labels and predictions must name classes
# domain: all(0 <= y_true < num_classes) and all(0 <= y_pred < num_classes)
# domain: ignore_class is None or ignore_class.ndims == 0
def mean_iou(y_true: np.ndarray, y_pred: np.ndarray, num_classes: int, ignore_class: int | None = None) -> np.ndarray:
    """Over the classes that occur."""
    kept = y_true != ignore_class
    y, p = y_true[kept], y_pred[kept]
    scores = [np.sum((y == each) & (p == each)) / np.sum((y == each) | (p == each)) for each in np.union1d(y, p)]
    return np.asarray(np.mean(scores) if scores else 0.0)
