"""The activations, normalizations, encodings and losses of `keras.ops.nn`, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.special

from ._shared import (
    _axes,
    _double,
    _extended,
    _inexact,
    _logsumexp,
    _moments,
    _number,
    _p_norm,
    _probabilities,
    _sigmoid,
)


# api: tf.keras.ops.nn.gelu, tf.keras.ops.gelu
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), approximate=False
# domain: is_floating(x)
def gelu(x: np.ndarray, approximate: bool = True) -> np.ndarray:
    wide = _double(x)
    gate = _sigmoid(np.sqrt(8 / np.pi) * (wide + 0.044715 * wide**3)) if approximate else scipy.special.ndtr(wide)
    return wide * gate


# api: tf.keras.ops.nn.leaky_relu, tf.keras.ops.leaky_relu
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), negative_slope=0.5
def leaky_relu(x: np.ndarray, negative_slope: float = 0.2) -> np.ndarray:
    return np.where(x >= 0, _double(x), _double(x) * negative_slope)


# api: tf.keras.ops.nn.hard_silu, tf.keras.ops.hard_silu, tf.keras.ops.nn.hard_swish, tf.keras.ops.hard_swish
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def hard_silu(x: np.ndarray) -> np.ndarray:
    wide = _double(x)
    return np.where(wide < -3, 0, np.where(wide > 3, wide, wide * (wide + 3) / 6))


# api: tf.keras.ops.nn.hard_tanh, tf.keras.ops.hard_tanh
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# domain: not is_complex(x)
def hard_tanh(x: np.ndarray) -> np.ndarray:
    return np.clip(_double(x), -1, 1)


# api: tf.keras.ops.nn.hard_shrink, tf.keras.ops.hard_shrink
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), threshold=2.0
# domain: not is_complex(x)
# why: the pieces of the function overlap for a negative threshold
# domain: threshold >= 0
def hard_shrink(x: np.ndarray, threshold: float = 0.5) -> np.ndarray:
    x = _inexact(x)
    return np.where(np.abs(x) > _number(threshold, x), x, 0)


# api: tf.keras.ops.nn.soft_shrink, tf.keras.ops.soft_shrink
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), threshold=2.0
# domain: not is_complex(x)
# why: the pieces of the function overlap for a negative threshold
# domain: threshold >= 0
def soft_shrink(x: np.ndarray, threshold: float = 0.5) -> np.ndarray:
    wide = _double(x)
    return np.where(np.abs(wide) > threshold, wide - np.copysign(threshold, wide), 0)


# api: tf.keras.ops.nn.threshold, tf.keras.ops.threshold
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), threshold=0.5, default_value=-1.25
# example: x=int32([[7, -8, 3], [-4, 5, 6]]), threshold=3, default_value=-1
def thresholded(x: np.ndarray, threshold: float, default_value: float) -> np.ndarray:
    return np.where(x > _number(threshold, x), x, _number(default_value, x))


# api: tf.keras.ops.nn.sparse_plus, tf.keras.ops.sparse_plus
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def sparse_plus(x: np.ndarray) -> np.ndarray:
    wide = _double(x)
    return np.where(wide <= -1, 0, np.where(wide < 1, (wide + 1) ** 2 / 4, wide))


# api: tf.keras.ops.nn.sparse_sigmoid, tf.keras.ops.sparse_sigmoid
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def sparse_sigmoid(x: np.ndarray) -> np.ndarray:
    return np.clip((_double(x) + 1) / 2, 0, 1)


# api: tf.keras.ops.nn.squareplus, tf.keras.ops.squareplus
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), b=1.5
# domain: not is_complex(x)
def squareplus(x: np.ndarray, b: float = 4) -> np.ndarray:
    wide = _extended(_inexact(x))
    root = np.sqrt(wide * wide + b)
    # Below zero, the sum of the definition would cancel.
    return np.where(wide < 0, b / (root - wide), root + wide) / 2


def _log_shares(x: np.ndarray, axis: Any) -> np.ndarray:
    """The logarithm of the softmax over one axis, several, or all."""
    shifted = _double(x) - np.max(_double(x), _axes(axis), keepdims=True, initial=-np.inf)
    return shifted - np.log(np.sum(np.exp(shifted), _axes(axis), keepdims=True))


# api: tf.keras.ops.nn.softmax, tf.keras.ops.softmax
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), axis=0
# example: x=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), axis=[0, 2]
# domain: x.ndims >= 1
def softmax(x: np.ndarray, axis: Any = -1) -> np.ndarray:
    return np.exp(_log_shares(x, axis))


# api: tf.keras.ops.nn.log_softmax, tf.keras.ops.log_softmax
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), axis=0
# example: x=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), axis=[0, 2]
# domain: x.ndims >= 1
def log_softmax(x: np.ndarray, axis: Any = -1) -> np.ndarray:
    return _log_shares(x, axis)


# api: tf.keras.ops.nn.sparsemax, tf.keras.ops.sparsemax
# example: x=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), axis=0
# why: only a finite point has a projection onto the simplex
# domain: is_floating(x) and finite(x) and x.shape[axis] > 0
def sparsemax(x: np.ndarray, axis: int = -1) -> np.ndarray:
    rows = np.moveaxis(_extended(x), axis, -1)
    rows = rows - rows.max(-1, keepdims=True)
    levels = (np.cumsum(-np.sort(-rows), -1) - 1) / np.arange(1, rows.shape[-1] + 1)
    return np.moveaxis(np.maximum(rows - levels.max(-1, keepdims=True), 0), -1, axis)


# api: tf.keras.ops.nn.moments, tf.keras.ops.moments
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), axes=[0]
# example: x=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), axes=[0, 2], keepdims=True, synchronized=True
# why: the docs do not say how an integer result is rounded
# domain: is_floating(x)
def moments(x: np.ndarray, axes: list[int], keepdims: bool = False, synchronized: bool = False) -> Any:
    return _moments(x, _axes(axes), 0, keepdims)[::-1]


def _along(values: np.ndarray, x: np.ndarray, axes: Any) -> np.ndarray:
    """Values for the given axes of `x`, shaped to broadcast over the others."""
    kept = [axis % x.ndim for axis in axes]
    return _extended(values).reshape([size if axis in kept else 1 for axis, size in enumerate(x.shape)])


# api: tf.keras.ops.nn.batch_normalization, tf.keras.ops.batch_normalization
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), mean=float32([2, -0.75, 3]), variance=float32([0.5, 2, 4]),
#   axis=-1
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), mean=float32([1, -2]), variance=float32([0.5, 2]), axis=0,
#   offset=float32([3, 0.25]), scale=float32([-1, 2]), epsilon=0.25
# domain: is_floating(x) and mean.shape == variance.shape and mean.ndims == 1 and len(mean) == x.shape[axis]
# domain: (offset is None or offset.shape == mean.shape) and (scale is None or scale.shape == mean.shape)
# why: a variance is not negative, and epsilon keeps the divisor from 0
# domain: all(variance >= 0) and epsilon > 0
def batch_normalization(
    x: np.ndarray,
    mean: np.ndarray,
    variance: np.ndarray,
    axis: int,
    offset: np.ndarray | None = None,
    scale: np.ndarray | None = None,
    epsilon: float = 0.001,
) -> np.ndarray:
    result = (x - _along(mean, x, [axis])) / np.sqrt(_along(variance, x, [axis]) + epsilon)
    result = result if scale is None else result * _along(scale, x, [axis])
    return result if offset is None else result + _along(offset, x, [axis])


# api: tf.keras.ops.nn.layer_normalization, tf.keras.ops.layer_normalization
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), gamma=float32([2, -0.75, 3]), beta=float32([0.5, 2, 4]),
#   epsilon=0.25
# example: x=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), axis=[0, 2]
# why: the docs do not say how an integer result is rounded
# domain: is_floating(x) and x.ndims >= 1
# why: it keeps the divisor from 0
# domain: epsilon is None or (epsilon.ndims == 0 and epsilon > 0)
# why: the counterpart takes weights only for one axis, or one for each element
# domain: gamma is None or gamma.shape == x.shape or (gamma.ndims == 1 and axis.num_element == 1
#   and len(gamma) == x.shape[axis[0]])
# domain: beta is None or beta.shape == x.shape or (beta.ndims == 1 and axis.num_element == 1
#   and len(beta) == x.shape[axis[0]])
def layer_normalization(
    x: np.ndarray,
    gamma: np.ndarray | None = None,
    beta: np.ndarray | None = None,
    axis: Any = -1,
    epsilon: float | None = None,
) -> np.ndarray:
    variance, mean = _moments(x, _axes(axis), 0, True)
    result = (x - mean) / np.sqrt(variance + (1e-7 if epsilon is None else epsilon))
    if gamma is not None:
        result = result * (gamma if gamma.shape == x.shape else _along(gamma, x, _axes(axis)))
    if beta is not None:
        result = result + (beta if beta.shape == x.shape else _along(beta, x, _axes(axis)))
    return result


# api: tf.keras.ops.nn.rms_normalization, tf.keras.ops.rms_normalization
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), scale=float32([2, -0.75, 3]), epsilon=0.25
# example: x=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), axis=[0, 2]
# why: the docs do not say how an integer result is rounded
# domain: is_floating(x) and x.ndims >= 1
# why: it keeps the divisor from 0
# domain: epsilon is None or (epsilon.ndims == 0 and epsilon > 0)
# domain: scale is None or is_floating(scale)
def rms_normalization(
    x: np.ndarray, scale: np.ndarray | None = None, axis: Any = -1, epsilon: float | None = None
) -> np.ndarray:
    power = np.mean(_extended(x) ** 2, _axes(axis), keepdims=True)
    return x / np.sqrt(power + (1e-7 if epsilon is None else epsilon)) * (1 if scale is None else scale)


# api: tf.keras.ops.nn.normalize, tf.keras.ops.normalize
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), axis=0, order=3, epsilon=2.5
# example: x=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), axis=[0, 2]
# domain: not is_complex(x) and x.ndims >= 1
# why: it bounds a norm
# domain: epsilon is None or (epsilon.ndims == 0 and epsilon > 0)
# why: the docs do not say whether two axes stand for a vector or a matrix
# domain: order == 2 or x.ndims == 1 or axis.num_element == 1
def normalize(x: np.ndarray, axis: Any = -1, order: int = 2, epsilon: float | None = None) -> np.ndarray:
    return x / np.maximum(_p_norm(x, order, _axes(axis), True), 1e-7 if epsilon is None else epsilon)


# api: tf.keras.ops.nn.one_hot, tf.keras.ops.one_hot
# example: x=int32([2, 0, 1]), num_classes=3
# example: x=int64([[2, 0], [1, 3]]), num_classes=4, axis=0, dtype='int32'
# why: the docs require integers; the count is bounded for memory
# domain: is_integer(x) and 0 < num_classes <= 4096
def one_hot(x: np.ndarray, num_classes: int, axis: int = -1, dtype: Any = None, sparse: bool = False) -> np.ndarray:
    return np.moveaxis(x[..., None] == np.arange(num_classes), -1, axis)


# api: tf.keras.ops.nn.multi_hot, tf.keras.ops.multi_hot
# example: inputs=int32([2, 0, 2]), num_classes=4
# example: inputs=int64([[2, 0], [1, 3]]), num_classes=4, dtype='int32'
# why: the docs require integers; the count is bounded for memory
# domain: is_integer(inputs) and 0 < num_classes <= 4096
# why: the docs do not say which axis holds the labels of a sample otherwise
# domain: inputs.ndims in [1, 2] and axis in [-1, inputs.ndims]
def multi_hot(
    inputs: np.ndarray, num_classes: int, axis: int = -1, dtype: Any = None, sparse: bool = False
) -> np.ndarray:
    return np.any(inputs[..., None] == np.arange(num_classes), -2)


# api: tf.keras.ops.nn.binary_crossentropy, tf.keras.ops.binary_crossentropy
# example: target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), output=float32([[1.5, -2, 0.25], [3, -0.5, 4]]),
#   from_logits=True
# example: target=float32([[0, 1, 0], [1, 0, 0]]), output=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# domain: is_floating(output) and target.shape == output.shape
# why: the labels are probabilities
# domain: not is_complex(target) and all(0 <= target <= 1)
# why: the docs require probabilities or logits
# domain: from_logits or all(0 <= output <= 1)
def binary_crossentropy(target: np.ndarray, output: np.ndarray, from_logits: bool = False) -> np.ndarray:
    logits = _double(output) if from_logits else scipy.special.logit(_probabilities(output))
    return _double(target) * np.logaddexp(0, -logits) + (1 - _double(target)) * np.logaddexp(0, logits)


# api: tf.keras.ops.nn.categorical_crossentropy, tf.keras.ops.categorical_crossentropy
# example: target=float32([[0, 1, 0], [1, 0, 1]]), output=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), from_logits=True,
#   axis=0
# example: target=float32([[0, 1, 0], [1, 0, 0]]), output=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# domain: is_floating(output) and target.shape == output.shape
# why: the labels are probabilities
# domain: not is_complex(target) and all(0 <= target <= 1)
# why: the docs require probabilities or logits
# domain: from_logits or all(0 <= output <= 1)
def categorical_crossentropy(
    target: np.ndarray, output: np.ndarray, from_logits: bool = False, axis: int = -1
) -> np.ndarray:
    shares = _probabilities(output / _double(output).sum(axis, keepdims=True))
    return -np.sum(target * (_log_shares(output, axis) if from_logits else np.log(shares)), axis)


# api: tf.keras.ops.nn.sparse_categorical_crossentropy, tf.keras.ops.sparse_categorical_crossentropy
# example: target=int32([2, 0]), output=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: target=int32([2, 0]), output=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), from_logits=True
# domain: is_floating(output) and output.ndims >= 1 and target.shape == output.shape[:-1]
# why: a label must name a class
# domain: not is_complex(target) and all(0 <= target < output.shape[-1]) and all(target % 1 == 0)
# why: the docs require probabilities or logits
# domain: from_logits or all(0 <= output <= 1)
def sparse_categorical_crossentropy(
    target: np.ndarray, output: np.ndarray, from_logits: bool = False, axis: int = -1
) -> np.ndarray:
    scores = _log_shares(output if from_logits else np.log(_probabilities(output)), -1)
    return -np.take_along_axis(scores, target[..., None].astype(int), -1)[..., 0]


def _alignments(labels: np.ndarray, scores: np.ndarray, blank: int) -> Any:
    """The log of the total probability of the paths through `scores` that spell `labels`."""
    states = np.full(2 * len(labels) + 1, blank)
    states[1::2] = labels
    may_skip = np.concatenate([[False, False], states[2:] != states[:-2]])[: len(states)]
    reached = np.where(np.arange(len(states)) == 0, 0.0, -np.inf)
    for step in scores:
        before = np.pad(reached, (2, 0), constant_values=-np.inf)
        ways = [reached, before[1:-1], np.where(may_skip, before[:-2], -np.inf)]
        reached = np.logaddexp.reduce(ways) + step[states]
    return _logsumexp(reached[-2:], None, False)


# api: tf.keras.ops.nn.ctc_loss, tf.keras.ops.ctc_loss
# example: target=int32([[1, 2], [2, 1]]),
#   output=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, 2, -3, 1, -4, 0.5, 1.5], shape=[2, 3, 3]),
#   target_length=int32([2, 1]), output_length=int32([3, 2])
# example: target=int32([[1, 1]]),
#   output=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 4, 3]), target_length=int32([2]),
#   output_length=int32([4]), mask_index=2
# domain: is_floating(output) and output.ndims == 3 and is_integer(target) and target.ndims == 2
# domain: is_integer(target_length) and is_integer(output_length) and target.shape[0] == output.shape[0]
# domain: target_length.shape == output.shape[:1] and output_length.shape == output.shape[:1]
# why: a label names a class other than the mask, and a logit is finite
# domain: all(0 <= target < output.shape[2]) and all(target != mask_index) and 0 <= mask_index < output.shape[2]
#   and finite(output)
# why: the lengths must lie within the tensors
# domain: all(0 <= target_length <= target.shape[1]) and all(0 < output_length <= output.shape[1])
# why: the docs give no loss to labels that do not fit, and a repeated label needs a mask before it
# domain: all(output_length >= 2 * target_length - 1)
def ctc_loss(
    target: np.ndarray, output: np.ndarray, target_length: np.ndarray, output_length: np.ndarray, mask_index: int = 0
) -> np.ndarray:
    samples = zip(target, _log_shares(output, -1), target_length, output_length)
    return -np.array(
        [_alignments(labels[:count], scores[:steps], mask_index) for labels, scores, count, steps in samples]
    )


# api: tf.keras.ops.nn.ctc_decode, tf.keras.ops.ctc_decode
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, 2, -3, 1, -4, 0.5, 1.5],
#   shape=[2, 3, 3]), sequence_lengths=int32([3, 2])
# example: inputs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 4, 3]),
#   sequence_lengths=int32([4]), merge_repeated=False, mask_index=1
# domain: is_floating(inputs) and inputs.ndims == 3 and is_integer(sequence_lengths)
# why: the counterpart has no beam search
# domain: strategy == 'greedy'
# why: the docs give NaN no place in the order
# domain: all(inputs == inputs)
# why: the lengths and the mask must lie within the tensor
# domain: all(0 <= sequence_lengths <= inputs.shape[1]) and 0 <= mask_index < inputs.shape[2]
def ctc_decode(
    inputs: np.ndarray,
    sequence_lengths: np.ndarray,
    strategy: str = "greedy",
    beam_width: int = 100,
    top_paths: int = 1,
    merge_repeated: bool = True,
    mask_index: int = 0,
) -> Any:
    decoded, scores = np.full((1, *inputs.shape[:2]), -1), np.zeros((len(inputs), 1))
    for sample, length in enumerate(sequence_lengths):
        logits = _double(inputs[sample, :length])
        best = logits.argmax(-1)
        kept = best[(best != mask_index) & ((np.diff(best, prepend=-1) != 0) | (not merge_repeated))]
        decoded[0, sample, : len(kept)] = kept
        scores[sample] = -logits.max(-1).sum()
    return decoded, scores


# api: tf.keras.ops.nn.psnr, tf.keras.ops.psnr
# example: x1=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), x2=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   max_val=4.0
# domain: is_floating(x1) and x1.dtype == x2.dtype and x1.shape == x2.shape
# why: it is the peak of a signal
# domain: max_val > 0
def psnr(x1: np.ndarray, x2: np.ndarray, max_val: float) -> np.ndarray:
    return 20 * np.log10(float(max_val)) - 10 * np.log10(np.mean((_extended(x1) - x2) ** 2))


# api: tf.keras.ops.nn.polar, tf.keras.ops.polar
# example: abs_=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), angle=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
# domain: is_floating(abs_) and abs_.dtype == angle.dtype
def polar(abs_: np.ndarray, angle: np.ndarray) -> np.ndarray:
    result = np.array(_double(abs_) * np.cos(_double(angle)), np.complex128)
    result.imag = _double(abs_) * np.sin(_double(angle))
    return result


# api: tf.keras.ops.nn.dot_product_attention, tf.keras.ops.dot_product_attention
# example: query=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 2, 2, 2]),
#   key=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1, 0, 0.5, 0.25, 0.25], shape=[1, 3, 2, 2]),
#   value=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 3, 2, 2])
# example: query=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 2, 2, 2]),
#   key=float32([0.25, 0.5, 0.875, 0.125], shape=[1, 2, 1, 2]), value=float32([1.5, -2, 3, 0.25], shape=[1, 2, 1, 2]),
#   scale=0.25, is_causal=True
# example: query=float32([1.5, -2, 3, 0.25], shape=[1, 2, 1, 2]),
#   key=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375], shape=[1, 3, 1, 2]),
#   value=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 3, 1, 2]),
#   bias=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375], shape=[1, 1, 2, 3]), mask=bool([True, False, True, False, True,
#   True], shape=[1, 1, 2, 3])
# domain: is_floating(query) and query.dtype == key.dtype and query.dtype == value.dtype and key.shape == value.shape
# domain: key.ndims == 4 and query.shape[0] == key.shape[0] and query.shape[3] == key.shape[3]
# domain: key.num_element > 0 and query.shape[2] % key.shape[2] == 0 and (bias is None or is_floating(bias))
# why: it is unspecified whether a NaN or infinite value is read where its weight is 0
# domain: finite(value)
# why: the docs give no result to a query that sees no key, so fewer than a row may be masked
# domain: mask is None or (mask.dtype == 'bool' and (all(mask == 1) or (not is_causal and mask.ndims >= 1
#   and sum(mask) > mask.num_element - mask.shape[-1])))
def dot_product_attention(
    query: np.ndarray,
    key: np.ndarray,
    value: np.ndarray,
    bias: np.ndarray | None = None,
    mask: np.ndarray | None = None,
    scale: float | None = None,
    is_causal: bool = False,
    flash_attention: bool | None = None,
) -> np.ndarray:
    keys, values = (np.repeat(_double(each), query.shape[2] // key.shape[2], 2) for each in (key, value))
    logits = np.einsum("btnh,bsnh->bnts", _double(query), keys) * (key.shape[3] ** -0.5 if scale is None else scale)
    seen = np.tri(*logits.shape[2:], dtype=bool) | (not is_causal)
    logits = np.where(seen if mask is None else seen & mask, logits if bias is None else logits + bias, -np.inf)
    return np.einsum("bnts,bsnh->btnh", np.exp(_log_shares(logits, -1)), values)
