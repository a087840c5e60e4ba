"""Keras's losses, metrics and merging layers, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np
import scipy.special

from ._shared import _among_best, _as, _double, _extended, _log_softmax, _number, _p_norm, _probabilities


# api: tf.keras.losses.mae, tf.losses.mae, tf.keras.metrics.mae, tf.metrics.mae
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# why: the labels are converted to the dtype of the predictions, which an integer one would truncate
# domain: is_floating(y_pred)
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1
def mean_absolute_error(y_true: np.ndarray, y_pred: np.ndarray) -> np.ndarray:
    y_true = _as(y_true, y_pred.dtype)
    return np.abs(_extended(y_true) - y_pred).mean(-1)


# api: tf.keras.losses.mse, tf.losses.mse, tf.keras.metrics.mse, tf.metrics.mse
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# why: the labels are converted to the dtype of the predictions, which an integer one would truncate
# domain: is_floating(y_pred)
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1
def mean_squared_error(y_true: np.ndarray, y_pred: np.ndarray) -> np.ndarray:
    y_true = _as(y_true, y_pred.dtype)
    return ((_extended(y_true) - y_pred) ** 2).mean(-1)


# api: tf.keras.losses.mape, tf.losses.mape, tf.keras.metrics.mape, tf.metrics.mape
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# why: the labels are converted to the dtype of the predictions, which an integer one would truncate
# domain: is_floating(y_pred)
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1
def mean_absolute_percentage_error(y_true: np.ndarray, y_pred: np.ndarray) -> np.ndarray:
    y_true = _as(y_true, y_pred.dtype)
    return 100 * (np.abs(_extended(y_true) - y_pred) / np.maximum(np.abs(_extended(y_true)), 1e-7)).mean(-1)


# api: tf.keras.losses.msle, tf.losses.msle, tf.keras.metrics.msle, tf.metrics.msle
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# why: the labels are converted to the dtype of the predictions, which an integer one would truncate
# domain: is_floating(y_pred)
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1
def mean_squared_logarithmic_error(y_true: np.ndarray, y_pred: np.ndarray) -> np.ndarray:
    y_true = _as(y_true, y_pred.dtype)
    a, b = (np.log1p(np.maximum(_double(each), 1e-7)) for each in (y_true, y_pred))
    return ((a - b) ** 2).mean(-1)


# api: tf.keras.losses.logcosh, tf.losses.logcosh, tf.keras.metrics.logcosh, tf.metrics.logcosh
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# why: the labels are converted to the dtype of the predictions, which an integer one would truncate
# domain: is_floating(y_pred)
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1
def log_cosh(y_true: np.ndarray, y_pred: np.ndarray) -> np.ndarray:
    y_true = _as(y_true, y_pred.dtype)
    gap = _double(y_pred) - y_true
    return (np.logaddexp(gap, -gap) - np.log(2)).mean(-1)


# api: tf.keras.losses.huber, tf.losses.huber
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# why: the labels are converted to the dtype of the predictions, which an integer one would truncate
# domain: is_floating(y_pred)
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1
# why: the loss is defined for a positive delta
# domain: delta > 0
def huber(y_true: np.ndarray, y_pred: np.ndarray, delta: float = 1.0) -> np.ndarray:
    y_true = _as(y_true, y_pred.dtype)
    gap = np.abs(_extended(y_true) - y_pred)
    return np.where(gap <= delta, gap**2 / 2, delta * (gap - delta / 2)).mean(-1)


def _signs(labels: np.ndarray) -> np.ndarray:
    """Labels that are all 0 or 1 stand for -1 and 1."""
    return 2 * _extended(labels) - 1 if np.all((labels == 0) | (labels == 1)) else _extended(labels)


# api: tf.keras.losses.hinge, tf.losses.hinge, tf.keras.metrics.hinge, tf.metrics.hinge
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# why: the labels are converted to the dtype of the predictions, which an integer one would truncate
# domain: is_floating(y_pred)
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1
def hinge(y_true: np.ndarray, y_pred: np.ndarray) -> np.ndarray:
    y_true = _as(y_true, y_pred.dtype)
    return np.maximum(1 - _signs(y_true) * y_pred, 0).mean(-1)


# api: tf.keras.losses.squared_hinge, tf.losses.squared_hinge, tf.keras.metrics.squared_hinge, tf.metrics.squared_hinge
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# why: the labels are converted to the dtype of the predictions, which an integer one would truncate
# domain: is_floating(y_pred)
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1
def squared_hinge(y_true: np.ndarray, y_pred: np.ndarray) -> np.ndarray:
    y_true = _as(y_true, y_pred.dtype)
    return (np.maximum(1 - _signs(y_true) * y_pred, 0) ** 2).mean(-1)


# api: tf.keras.losses.categorical_hinge, tf.losses.categorical_hinge
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# why: the labels are converted to the dtype of the predictions, which an integer one would truncate
# domain: is_floating(y_pred)
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1
# why: there must be a class to choose
# domain: y_pred.shape[-1] > 0
def categorical_hinge(y_true: np.ndarray, y_pred: np.ndarray) -> np.ndarray:
    y_true = _as(y_true, y_pred.dtype)
    y = _extended(y_true)
    return np.maximum(((1 - y) * y_pred).max(-1) - (y * y_pred).sum(-1) + 1, 0)


# api: tf.keras.losses.kld, tf.losses.kld, tf.keras.metrics.kld, tf.metrics.kld,
#   tf.keras.losses.kullback_leibler_divergence, tf.losses.kullback_leibler_divergence,
#   tf.keras.metrics.kullback_leibler_divergence, tf.metrics.kullback_leibler_divergence
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# why: the labels are converted to the dtype of the predictions, which an integer one would truncate
# domain: is_floating(y_pred)
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1
# why: the labels are probabilities
# domain: not is_complex(y_true)
def kl_divergence(y_true: np.ndarray, y_pred: np.ndarray) -> np.ndarray:
    a, b = (np.clip(_double(each), 1e-7, 1) for each in (y_true, y_pred))
    return (a * np.log(a / b)).sum(-1)


# api: tf.keras.losses.poisson, tf.losses.poisson, tf.keras.metrics.poisson, tf.metrics.poisson
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# why: the labels are converted to the dtype of the predictions, which an integer one would truncate
# domain: is_floating(y_pred)
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1
def poisson(y_true: np.ndarray, y_pred: np.ndarray) -> np.ndarray:
    y_true = _as(y_true, y_pred.dtype)
    return (y_pred - y_true * np.log(_double(y_pred) + 1e-7)).mean(-1)


def _direction(x: np.ndarray, axis: int) -> np.ndarray:
    """Of unit length. A zero vector stays, so that its similarity is 0, as the docs say."""
    length = _p_norm(x, 2, (axis,), True)
    return x / np.where(length == 0, 1, length)


# api: tf.keras.losses.cosine_similarity, tf.losses.cosine_similarity
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# why: the labels are converted to the dtype of the predictions, which an integer one would truncate
# domain: is_floating(y_pred)
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1
def cosine_similarity_loss(y_true: np.ndarray, y_pred: np.ndarray, axis: int = -1) -> np.ndarray:
    y_true = _as(y_true, y_pred.dtype)
    a, b = (_direction(each, axis) for each in (y_true, y_pred))
    return -(a * b).sum(axis)


# api: tf.keras.losses.binary_crossentropy, tf.losses.binary_crossentropy, tf.keras.metrics.binary_crossentropy,
#   tf.metrics.binary_crossentropy
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# why: the labels are converted to the dtype of the predictions, which an integer one would truncate
# domain: is_floating(y_pred)
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1
# why: the labels are probabilities
# domain: not (any(y_true < 0) or any(y_true > 1))
# why: the docs require it
# domain: 0 <= label_smoothing <= 1
# why: the docs require probabilities or logits
# domain: from_logits or not (any(y_pred < 0) or any(y_pred > 1))
def binary_crossentropy(
    y_true: np.ndarray, y_pred: np.ndarray, from_logits: bool = False, label_smoothing: float = 0.0, axis: int = -1
) -> np.ndarray:
    y_true = _as(y_true, y_pred.dtype)
    y = _double(y_true) * (1 - label_smoothing) + label_smoothing / 2
    logits = _double(y_pred) if from_logits else scipy.special.logit(_probabilities(y_pred))
    return (y * np.logaddexp(0, -logits) + (1 - y) * np.logaddexp(0, logits)).mean(axis)


# api: tf.keras.losses.categorical_crossentropy, tf.losses.categorical_crossentropy,
#   tf.keras.metrics.categorical_crossentropy, tf.metrics.categorical_crossentropy
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# why: the labels are converted to the dtype of the predictions, which an integer one would truncate
# domain: is_floating(y_pred)
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1
# why: the labels are probabilities
# domain: not (any(y_true < 0) or any(y_true > 1))
# why: the docs require it
# domain: 0 <= label_smoothing <= 1
# why: the docs require probabilities, which are scaled to a sum of 1, or logits
# domain: from_logits or not any(y_pred < 0)
def categorical_crossentropy(
    y_true: np.ndarray, y_pred: np.ndarray, from_logits: bool = False, label_smoothing: float = 0.0, axis: int = -1
) -> np.ndarray:
    y_true = _as(y_true, y_pred.dtype)
    y = _double(y_true) * (1 - label_smoothing) + label_smoothing / max(y_true.shape[axis], 1)
    shares = _probabilities(y_pred / _double(y_pred).sum(axis, keepdims=True))
    return -(y * (_log_softmax(y_pred, axis) if from_logits else np.log(shares))).sum(axis)


# api: tf.keras.losses.sparse_categorical_crossentropy, tf.losses.sparse_categorical_crossentropy,
#   tf.keras.metrics.sparse_categorical_crossentropy, tf.metrics.sparse_categorical_crossentropy
# example: y_true=int32([2, 0]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=int32([2, 0]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]), from_logits=True, ignore_class=0
# domain: is_floating(y_pred) and y_true.shape == y_pred.shape[:-1] and y_pred.ndims >= 1
# why: a label must name a class
# domain: not is_complex(y_true) and all(0 <= y_true < y_pred.shape[-1]) and all(y_true % 1 == 0) and y_pred.shape[-1] >
#   0
# why: this covers only classes on the last axis, and one to ignore
# domain: axis == -1 and (ignore_class is None or ignore_class.ndims == 0)
# why: the docs require it
# domain: 0 <= label_smoothing <= 1
# why: the docs require probabilities or logits
# domain: from_logits or not (any(y_pred < 0) or any(y_pred > 1))
def sparse_categorical_crossentropy(
    y_true: np.ndarray,
    y_pred: np.ndarray,
    from_logits: bool = False,
    ignore_class: int | None = None,
    axis: int = -1,
    label_smoothing: float = 0.0,
) -> np.ndarray:
    scores = _log_softmax(y_pred if from_logits else np.log(_probabilities(y_pred)), -1)
    own = np.take_along_axis(scores, y_true[..., None].astype(int), -1)[..., 0]
    smoothed = (1 - label_smoothing) * own + label_smoothing * scores.mean(-1) if label_smoothing else own
    return np.where(y_true == ignore_class, 0, -smoothed)


# api: tf.keras.metrics.binary_accuracy, tf.metrics.binary_accuracy
# example: y_true=float32([[1, 0, 1], [0, 0, 1]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# domain: y_true.shape == y_pred.shape and not is_complex(y_pred)
def binary_accuracy(y_true: np.ndarray, y_pred: np.ndarray, threshold: float = 0.5) -> np.ndarray:
    return y_true == (y_pred > (_number(threshold, y_pred) if y_pred.dtype.kind == "f" else threshold))


# api: tf.keras.metrics.categorical_accuracy, tf.metrics.categorical_accuracy
# example: y_true=float32([[0, 1, 0], [1, 0, 0]]), y_pred=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: y_true=float32([0.25, 0.5, 0.75]), y_pred=float32([0.5, 0.125, 0.625])
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1 and y_pred.shape[-1] > 0
# why: the docs give NaN no place in the order
# domain: all(y_true == y_true) and all(y_pred == y_pred)
def categorical_accuracy(y_true: np.ndarray, y_pred: np.ndarray) -> np.ndarray:
    return y_true.argmax(-1) == y_pred.argmax(-1)


# api: tf.keras.metrics.sparse_categorical_accuracy, tf.metrics.sparse_categorical_accuracy
# example: y_true=int32([2, 0]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]])
# domain: is_floating(y_pred) and y_true.shape == y_pred.shape[:-1] and y_pred.ndims >= 1
# why: a label must name a class
# domain: not is_complex(y_true) and all(0 <= y_true < y_pred.shape[-1]) and all(y_true % 1 == 0) and y_pred.shape[-1] >
#   0
# why: the docs give NaN no place in the order
# domain: all(y_pred == y_pred)
# why: the docs do not say whether a last axis of one label is kept
# domain: y_true.ndims <= 1 or y_true.shape[-1] != 1
def sparse_categorical_accuracy(y_true: np.ndarray, y_pred: np.ndarray) -> np.ndarray:
    return y_true == y_pred.argmax(-1)


# api: tf.keras.metrics.top_k_categorical_accuracy, tf.metrics.top_k_categorical_accuracy
# example: y_true=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]), k=2
# domain: y_true.shape == y_pred.shape and y_pred.ndims >= 1 and y_pred.shape[-1] > 0
# why: the docs give NaN no place in the order
# domain: all(y_true == y_true) and all(y_pred == y_pred)
def top_k_categorical_accuracy(y_true: np.ndarray, y_pred: np.ndarray, k: int = 5) -> np.ndarray:
    return _among_best(y_true.argmax(-1), y_pred, k)


# api: tf.keras.metrics.sparse_top_k_categorical_accuracy, tf.metrics.sparse_top_k_categorical_accuracy
# example: y_true=int32([2, 0]), y_pred=float32([[1.5, -2, 3], [4, 0.5, -6]]), k=2
# example: y_true=int32([2, 0]), y_pred=float32([[1, 2, 0], [2, 1, 0]]), k=2, from_sorted_ids=True
# domain: is_floating(y_pred) and y_true.shape == y_pred.shape[:-1] and y_pred.ndims >= 1
# why: a label must name a class
# domain: not is_complex(y_true) and all(0 <= y_true < y_pred.shape[-1]) and all(y_true % 1 == 0) and y_pred.shape[-1] >
#   0
# why: the docs give NaN no place in the order
# domain: all(y_pred == y_pred)
# why: the predictions are then ids, of which the first k count
# domain: not from_sorted_ids or (k > 0 and all(y_pred % 1 == 0))
def sparse_top_k_categorical_accuracy(
    y_true: np.ndarray, y_pred: np.ndarray, k: int = 5, from_sorted_ids: bool = False
) -> np.ndarray:
    return np.any(y_pred[..., :k] == y_true[..., None], -1) if from_sorted_ids else _among_best(y_true, y_pred, k)


def _merged(inputs: list[np.ndarray]) -> np.ndarray:
    """Stacked along a new first axis. A layer converts floats to its own dtype, float32."""
    operands = [each.astype(np.float32) if each.dtype.kind == "f" else each for each in inputs]
    return _extended(np.stack(np.broadcast_arrays(*operands)))


# api: tf.keras.layers.add
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])]
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3])]
# why: the docs do not say how tensors of different ranks are lined up
# domain: len(inputs) <= 3 and inputs[0].ndims == inputs[1].ndims == inputs[-1].ndims
def merge_add(inputs: list[np.ndarray]) -> np.ndarray:
    return np.sum(_merged(inputs), 0)


# api: tf.keras.layers.average
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])]
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3])]
# why: the docs do not say how tensors of different ranks are lined up
# domain: len(inputs) <= 3 and inputs[0].ndims == inputs[1].ndims == inputs[-1].ndims
def merge_average(inputs: list[np.ndarray]) -> np.ndarray:
    return np.mean(_merged(inputs), 0)


# api: tf.keras.layers.maximum
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])]
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3])]
# why: the docs do not say how tensors of different ranks are lined up
# domain: len(inputs) <= 3 and inputs[0].ndims == inputs[1].ndims == inputs[-1].ndims
def merge_maximum(inputs: list[np.ndarray]) -> np.ndarray:
    return np.max(_merged(inputs), 0)


# api: tf.keras.layers.minimum
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])]
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3])]
# why: the docs do not say how tensors of different ranks are lined up
# domain: len(inputs) <= 3 and inputs[0].ndims == inputs[1].ndims == inputs[-1].ndims
def merge_minimum(inputs: list[np.ndarray]) -> np.ndarray:
    return np.min(_merged(inputs), 0)


# api: tf.keras.layers.multiply
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])]
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3])]
# why: the docs do not say how tensors of different ranks are lined up
# domain: len(inputs) <= 3 and inputs[0].ndims == inputs[1].ndims == inputs[-1].ndims
def merge_multiply(inputs: list[np.ndarray]) -> np.ndarray:
    # With no initial 1, whose product with a complex infinity has a NaN.
    return np.multiply.reduce(_merged(inputs), 0, initial=None)


# api: tf.keras.layers.subtract
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])]
# why: the docs do not say how tensors of different ranks are lined up
# domain: len(inputs) <= 3 and inputs[0].ndims == inputs[1].ndims == inputs[-1].ndims
def merge_subtract(inputs: list[np.ndarray]) -> np.ndarray:
    return np.subtract(*_merged(inputs))


# api: tf.keras.layers.dot
# example: inputs=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])], axes=1
# why: this covers only a batch of vectors
# domain: inputs[0].shape == inputs[1].shape and inputs[0].ndims == 2 and axes in [1, -1]
# why: the docs define no product of bools
# domain: inputs[0].dtype != 'bool' or inputs[1].dtype != 'bool'
def merge_dot(inputs: list[np.ndarray], axes: int = -1) -> np.ndarray:
    return np.multiply(*_merged(inputs)).sum(1, keepdims=True)
