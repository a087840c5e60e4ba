"""Normalizing by batch, layer, group or neighbourhood, built from NumPy and SciPy."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._shared import _extended, _padded, _windows


def _standard(x: np.ndarray, axes: tuple[int, ...], eps: float) -> np.ndarray:
    centred = _extended(x) - _extended(x).mean(axes, keepdims=True)
    return centred / np.sqrt((centred**2).mean(axes, keepdims=True) + eps)


def _channelwise(x: np.ndarray, values: np.ndarray | None, otherwise: float) -> Any:
    return otherwise if values is None else _extended(values).reshape(x.shape[1], *[1] * (x.ndim - 2))


def _rescaled(x: np.ndarray, weight: np.ndarray | None, bias: np.ndarray | None) -> np.ndarray:
    return x * _channelwise(x, weight, 1) + _channelwise(x, bias, 0)


def _by_statistics(x: np.ndarray, mean: np.ndarray | None, variance: np.ndarray | None, eps: float) -> np.ndarray:
    return (x - _channelwise(x, mean, 0)) / np.sqrt(_channelwise(x, variance, 1) + eps)


# api: torch.nn.functional.batch_norm
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   running_mean=float32([2, -0.75, 3]), running_var=float32([0.5, 2, 1]), weight=float32([2, -0.75, 3]),
#   bias=float32([2, -0.75, 3])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), running_mean=float32([2, -0.75, 3]),
#   running_var=float32([0.5, 2, 1]), training=True, eps=0.25
# domain: is_floating(input)
def batch_norm(
    input: np.ndarray,
    running_mean: np.ndarray,
    running_var: np.ndarray,
    weight: np.ndarray | None = None,
    bias: np.ndarray | None = None,
    training: bool = False,
    momentum: float = 0.1,
    eps: float = 1e-05,
) -> np.ndarray:
    if training:
        return _rescaled(_standard(input, (0, *range(2, input.ndim)), eps), weight, bias)
    return _rescaled(_by_statistics(input, running_mean, running_var, eps), weight, bias)


# api: torch.nn.functional.instance_norm
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   weight=float32([2, -0.75, 3]), bias=float32([2, -0.75, 3])
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   running_mean=float32([2, -0.75, 3]), running_var=float32([0.5, 2, 1]), use_input_stats=False, eps=0.25
# domain: is_floating(input) and input.ndims >= 3
def instance_norm(
    input: np.ndarray,
    running_mean: np.ndarray | None = None,
    running_var: np.ndarray | None = None,
    weight: np.ndarray | None = None,
    bias: np.ndarray | None = None,
    use_input_stats: bool = True,
    momentum: float = 0.1,
    eps: float = 1e-05,
) -> np.ndarray:
    if use_input_stats:
        return _rescaled(_standard(input, tuple(range(2, input.ndim)), eps), weight, bias)
    return _rescaled(_by_statistics(input, running_mean, running_var, eps), weight, bias)


# api: torch.nn.functional.group_norm
# example: input=float32(0.5, shape=[2, 4, 2]), num_groups=2, weight=float32([1.5, -2, 3, 0.25]),
#   bias=float32([1.5, -2, 3, 0.25])
# domain: is_floating(input)
def group_norm(
    input: np.ndarray,
    num_groups: int,
    weight: np.ndarray | None = None,
    bias: np.ndarray | None = None,
    eps: float = 1e-05,
) -> np.ndarray:
    groups = input.reshape(len(input), num_groups, math.prod(input.shape[1:]) // num_groups)
    return _rescaled(_standard(groups, (2,), eps).reshape(input.shape), weight, bias)


# api: torch.nn.functional.layer_norm, torch.layer_norm
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), normalized_shape=[3], weight=float32([2, -0.75, 3]),
#   bias=float32([2, -0.75, 3])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), normalized_shape=[2, 2], eps=0.25
# domain: is_floating(input)
def layer_norm(
    input: np.ndarray,
    normalized_shape: list[int],
    weight: np.ndarray | None = None,
    bias: np.ndarray | None = None,
    eps: float = 1e-05,
) -> np.ndarray:
    result = _standard(input, tuple(range(-len(normalized_shape), 0)), eps)
    return result * (1 if weight is None else weight) + (0 if bias is None else bias)


# api: torch.nn.functional.rms_norm, torch.rms_norm
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), normalized_shape=[3], weight=float32([2, -0.75, 3]), eps=0.25
# why: the docs define it for real numbers
# domain: is_floating(input)
# why: the default depends on the dtype, and NumPy gets bfloat16 as float32
# domain: eps is not None
def rms_norm(
    input: np.ndarray, normalized_shape: list[int], eps: float, weight: np.ndarray | None = None
) -> np.ndarray:
    squares = (_extended(input) ** 2).mean(tuple(range(-len(normalized_shape), 0)), keepdims=True)
    return input / np.sqrt(squares + eps) * (1 if weight is None else weight)


# api: torch.nn.functional.local_response_norm, torch.nn.LocalResponseNorm
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 4, 2]), size=2, alpha=0.5, beta=0.75, k=1.0
# why: the docs define it for real numbers
# domain: is_floating(input)
# why: bounds the time and the memory
# domain: 0 < size < 4096
def local_response_norm(
    input: np.ndarray, size: int, alpha: float = 0.0001, beta: float = 0.75, k: float = 1.0
) -> np.ndarray:
    squares = _padded(np.moveaxis(_extended(input) ** 2, 1, -1), [(size // 2, (size - 1) // 2)])
    return input / (k + alpha * np.moveaxis(_windows(squares, [size], [1], [1]).mean(-1), -1, 1)) ** beta


# api: tf.nn.local_response_normalization, tf.nn.lrn, tf.raw_ops.LRN
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 1, 2, 4]), depth_radius=1, bias=1.0, alpha=0.5,
#   beta=0.75
# why: bounds the time and the memory
# domain: 0 <= depth_radius < 2048
def lrn(input: np.ndarray, depth_radius: int = 5, bias: float = 1, alpha: float = 1, beta: float = 0.5) -> np.ndarray:
    squares = _padded(_extended(input) ** 2, [(depth_radius, depth_radius)])
    return input / (bias + alpha * _windows(squares, [2 * depth_radius + 1], [1], [1]).sum(-1)) ** beta


# api: tf.nn.batch_normalization
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), mean=float32([2, -0.75, 3]), variance=float32([0.5, 2, 1]),
#   offset=float32([2, -0.75, 3]), scale=float32([2, -0.75, 3]), variance_epsilon=0.25
# why: the docs define it for real numbers
# domain: is_floating(x)
def batch_normalization(
    x: np.ndarray,
    mean: np.ndarray,
    variance: np.ndarray,
    offset: np.ndarray,
    scale: np.ndarray,
    variance_epsilon: float,
) -> np.ndarray:
    return (_extended(x) - mean) / np.sqrt(_extended(variance) + variance_epsilon) * scale + offset


# api: tf.nn.batch_norm_with_global_normalization
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), mean=float32([2, -0.75, 3]), variance=float32([0.5, 2, 1]),
#   beta=float32([2, -0.75, 3]), gamma=float32([2, -0.75, 3]), variance_epsilon=0.25, scale_after_normalization=True
# why: the docs define it for real numbers
# domain: is_floating(input)
def global_normalization(
    input: np.ndarray,
    mean: np.ndarray,
    variance: np.ndarray,
    beta: np.ndarray,
    gamma: np.ndarray,
    variance_epsilon: float,
    scale_after_normalization: bool,
) -> np.ndarray:
    result = (_extended(input) - mean) / np.sqrt(_extended(variance) + variance_epsilon)
    return (result * gamma if scale_after_normalization else result) + beta


# api: tf.nn.bias_add, tf.raw_ops.BiasAdd, tf.raw_ops.BiasAddV1
# example: value=float32([[1.5, -2, 3], [4, 0.5, -6]]), bias=float32([2, -0.75, 3])
# example: value=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 3, 2]), bias=float32([2, -0.75, 3]), data_format='NCHW'
def bias_add(value: np.ndarray, bias: np.ndarray, data_format: str | None = None) -> np.ndarray:
    return _extended(value) + bias.reshape(-1, *[1] * (value.ndim - 2) * (data_format or "").startswith("NC"))


# api: tf.raw_ops.BiasAddGrad
# example: out_backprop=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: out_backprop=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 3, 2]), data_format='NCHW'
def bias_add_grad(out_backprop: np.ndarray, data_format: str = "NHWC") -> np.ndarray:
    terms = np.moveaxis(_extended(out_backprop), 1 if data_format == "NCHW" else -1, 0)
    return terms.sum(tuple(range(1, terms.ndim)), terms.dtype)


def _affine(state: np.ndarray | None, shape: Any, affine: bool, bias: bool) -> tuple[Any, Any]:
    """A module's weight and bias: `state` over and over, from its elements 0 and 5. Without it they change nothing."""
    if state is None or not affine:
        return None, None
    return np.resize(state, shape), np.resize(np.roll(state, -5), shape) if bias else None


def _running(state: np.ndarray | None, channels: int) -> tuple[np.ndarray, np.ndarray]:
    """A module's running mean and variance: the initial ones, or the constants that come with a state."""
    if state is None:
        return np.zeros(channels), np.ones(channels)
    return np.resize([-0.25, 0, 0.25], channels), np.resize([0.5, 0.75, 1, 1.25], channels)


# api: torch.nn.BatchNorm1d, torch.nn.BatchNorm2d, torch.nn.BatchNorm3d, torch.nn.SyncBatchNorm
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_features=3
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_features=3, training=True, eps=0.25
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 1, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_features=3
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 1, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_features=3, training=True, eps=0.25
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 1, 2, 1]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_features=3
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 1, 2, 1]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_features=3, training=True, eps=0.25
# domain: is_floating(input)
def batch_norm_module(
    input: np.ndarray,
    num_features: int,
    state: np.ndarray | None = None,
    eps: float = 1e-05,
    momentum: float | None = 0.1,
    affine: bool = True,
    track_running_stats: bool = True,
    bias: bool = True,
    training: bool = False,
) -> np.ndarray:
    weights = _affine(state, input.shape[1], affine, bias)
    return batch_norm(input, *_running(state, input.shape[1]), *weights, training or not track_running_stats, eps=eps)


def _instances(
    n: int, x: np.ndarray, state: np.ndarray | None, eps: float, affine: bool, bias: bool, own: bool
) -> np.ndarray:
    """Over the last `n` axes, by their `own` statistics or by the running ones."""
    batch, channels = x if x.ndim == n + 2 else x[None], x.shape[-n - 1]
    weights = _affine(state, channels, affine, bias)
    return instance_norm(batch, *_running(state, channels), *weights, own, eps=eps).reshape(x.shape)


# api: torch.nn.InstanceNorm1d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]), num_features=2
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 2, 3]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_features=2, affine=True, eps=0.25
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 2, 3]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_features=2, affine=True, track_running_stats=True
# domain: is_floating(input)
def instance_norm1d(
    input: np.ndarray,
    num_features: int,
    state: np.ndarray | None = None,
    eps: float = 1e-05,
    momentum: float | None = 0.1,
    affine: bool = False,
    track_running_stats: bool = False,
    bias: bool = True,
    training: bool = False,
) -> np.ndarray:
    return _instances(1, input, state, eps, affine, bias, training or not track_running_stats)


# api: torch.nn.InstanceNorm2d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 1, 3]), num_features=2
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 2, 1, 3]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_features=2, affine=True, eps=0.25
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 2, 1, 3]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_features=2, affine=True, track_running_stats=True
# domain: is_floating(input)
def instance_norm2d(
    input: np.ndarray,
    num_features: int,
    state: np.ndarray | None = None,
    eps: float = 1e-05,
    momentum: float | None = 0.1,
    affine: bool = False,
    track_running_stats: bool = False,
    bias: bool = True,
    training: bool = False,
) -> np.ndarray:
    return _instances(2, input, state, eps, affine, bias, training or not track_running_stats)


# api: torch.nn.InstanceNorm3d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 1, 3, 1]), num_features=2
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 2, 1, 3, 1]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_features=2, affine=True, eps=0.25
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 2, 1, 3, 1]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_features=2, affine=True, track_running_stats=True
# domain: is_floating(input)
def instance_norm3d(
    input: np.ndarray,
    num_features: int,
    state: np.ndarray | None = None,
    eps: float = 1e-05,
    momentum: float | None = 0.1,
    affine: bool = False,
    track_running_stats: bool = False,
    bias: bool = True,
    training: bool = False,
) -> np.ndarray:
    return _instances(3, input, state, eps, affine, bias, training or not track_running_stats)


# api: torch.nn.GroupNorm
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, -0.75, 1.0, -1.5, -0.125],
#   shape=[2, 4, 2]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_groups=2, num_channels=4
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 4]), num_groups=1, num_channels=4,
#   affine=False, eps=0.25
# domain: is_floating(input)
def group_norm_module(
    input: np.ndarray,
    num_groups: int,
    num_channels: int,
    state: np.ndarray | None = None,
    eps: float = 1e-05,
    affine: bool = True,
    bias: bool = True,
) -> np.ndarray:
    return group_norm(input, num_groups, *_affine(state, num_channels, affine, bias), eps)


# api: torch.nn.LayerNorm
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]),
#   normalized_shape=3
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), normalized_shape=[3, 2], eps=0.25, bias=False
# domain: is_floating(input)
def layer_norm_module(
    input: np.ndarray,
    normalized_shape: int | list[int],
    state: np.ndarray | None = None,
    eps: float = 1e-05,
    elementwise_affine: bool = True,
    bias: bool = True,
) -> np.ndarray:
    shape = np.ravel(normalized_shape).tolist()
    return layer_norm(input, shape, *_affine(state, shape, elementwise_affine, bias), eps)


# api: torch.nn.RMSNorm
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), normalized_shape=3, eps=0.25
# example: x=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]), normalized_shape=[3, 2],
#   eps=0.001, elementwise_affine=False
# why: the docs define it for real numbers
# domain: is_floating(x) and (state is None or is_floating(state))
# why: the default depends on the dtype, and NumPy gets bfloat16 as float32
# domain: eps is not None
def rms_norm_module(
    x: np.ndarray,
    normalized_shape: int | list[int],
    eps: float,
    state: np.ndarray | None = None,
    elementwise_affine: bool = True,
) -> np.ndarray:
    shape = np.ravel(normalized_shape).tolist()
    return rms_norm(x, shape, eps, _affine(state, shape, elementwise_affine, False)[0])
