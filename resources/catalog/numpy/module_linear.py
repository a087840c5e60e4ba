"""The linear, distance and convolution modules of torch.nn, built from NumPy."""

from __future__ import annotations

import itertools
from typing import Any, Callable

import numpy as np

from ._shared import _dims, _extended, _listed, _log_softmax, _p_norm, _promoted, _tf_pads, _wide, _windows


def _weights(state: np.ndarray) -> Callable[..., np.ndarray]:
    """Gives a layer's next weight of a shape at each call: `state` over and over, from 5 elements further on."""
    starts = itertools.count(0, 5)
    return lambda *shape: np.resize(np.roll(_extended(state).ravel(), -next(starts)), shape)


# api: torch.nn.Linear
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]),
#   in_features=3, out_features=2
# example: input=float32([2, -0.75, 3]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_features=3,
#   out_features=4, bias=False
# why: without a state, the weights are random
# domain: state is not None
def linear(input: np.ndarray, state: np.ndarray, in_features: int, out_features: int, bias: bool = True) -> np.ndarray:
    take = _weights(state)
    return input @ take(out_features, in_features).T + (take(out_features) if bias else 0)


# api: torch.nn.Bilinear
# example: input1=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]), input2=float32([1.5, -2, 3, 0.25], shape=[2, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in1_features=3, in2_features=2, out_features=4
# domain: input1.shape[-1] == in1_features and input2.shape[-1] == in2_features
# why: the order of the sums decides whether an infinity gives NaN
# domain: finite(input1) and finite(input2) and finite(state)
def bilinear(
    input1: np.ndarray,
    input2: np.ndarray,
    state: np.ndarray,
    in1_features: int,
    in2_features: int,
    out_features: int,
    bias: bool = True,
) -> np.ndarray:
    take = _weights(state)
    product = np.einsum("...i,oij,...j->...o", input1, take(out_features, in1_features, in2_features), input2)
    return product + (take(out_features) if bias else 0)


# api: torch.nn.AdaptiveLogSoftmaxWithLoss
# example: input_=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 4]),
#   target_=int64([0, 4, 2]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_features=4, n_classes=5,
#   cutoffs=[2, 3], div_value=2.0, head_bias=True
# why: the docs require each target to name a class
# domain: is_integer(target_) and all(0 <= target_ < n_classes)
# why: without a state, the weights are random
# domain: state is not None
def adaptive_log_softmax(
    input_: np.ndarray,
    target_: np.ndarray,
    state: np.ndarray,
    in_features: int,
    n_classes: int,
    cutoffs: list[int],
    div_value: float = 4.0,
    head_bias: bool = False,
) -> Any:
    take, common, heads = _weights(state), cutoffs[0], cutoffs[0] + len(cutoffs)
    head = _log_softmax(input_ @ take(heads, in_features).T + (take(heads) if head_bias else 0), -1)
    parts = [head[..., :common]]
    for i, size in enumerate(np.diff([*cutoffs, n_classes])):
        width = int(in_features // div_value ** (i + 1))
        parts.append(
            head[..., common + i, None] + _log_softmax(input_ @ take(width, in_features).T @ take(size, width).T, -1)
        )
    chosen = np.take_along_axis(np.concatenate(parts, -1), target_[..., None].astype(int), -1)[..., 0]
    return chosen, -chosen.mean()


# api: torch.nn.PairwiseDistance
# example: x1=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]), x2=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: x1=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]), x2=float32([2, -0.75, 3]), p=1.5, eps=0.25,
#   keepdim=True
# domain: x1.ndims >= 1 or x2.ndims >= 1
def pairwise_distance(
    x1: np.ndarray, x2: np.ndarray, p: float = 2.0, eps: float = 1e-06, keepdim: bool = False
) -> np.ndarray:
    a, b = map(_extended, _promoted(x1, x2))
    return _p_norm(a - b + eps, p, (-1,), keepdim)


# api: torch.nn.CosineSimilarity
# example: x1=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]), x2=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: x1=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]),
#   x2=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), dim=0, eps=0.25
def cosine_similarity(x1: np.ndarray, x2: np.ndarray, dim: int = 1, eps: float = 1e-08) -> np.ndarray:
    operands = np.broadcast_arrays(*_promoted(x1, x2))
    axes = _dims(operands[0], dim)
    a, b = (each / np.maximum(_p_norm(each, 2, axes, True), eps) for each in operands)
    return np.sum(a * b, axes)


def _filtered(
    x: np.ndarray, kernel: np.ndarray, bias: np.ndarray | None, groups: int, strides: Any, rates: Any
) -> np.ndarray:
    """Without padding. `x` is [batch, in, ...] or [in, ...], and `kernel` is [out, in / groups, ...]."""
    n = kernel.ndim - 2
    windows = _windows(_wide(x), list(kernel.shape[2:]), strides, rates)
    pairs = zip(np.split(windows, groups, -2 * n - 1), np.split(_wide(kernel), groups))
    parts = [np.tensordot(a, b, ([-2 * n - 1, *range(-n, 0)], range(1, n + 2))) for a, b in pairs]
    return np.moveaxis(np.concatenate(parts, -1) + (0 if bias is None else bias), -1, -n - 1)


def _convolved(
    n: int,
    x: np.ndarray,
    state: np.ndarray,
    outputs: int,
    groups: int,
    bias: bool,
    padding: Any,
    mode: str,
    *window: Any,
) -> np.ndarray:
    sizes, strides, rates = (_listed(each, n) for each in window)
    if isinstance(padding, str):
        pads = _tf_pads(padding, x.shape[-n:], sizes, strides, rates)
    else:
        pads = [(each, each) for each in _listed(padding, n)]
    modes: Any = {"zeros": "constant", "reflect": "reflect", "replicate": "edge", "circular": "wrap"}
    grown = np.pad(x, [(0, 0)] * (x.ndim - n) + pads, modes[mode])
    take = _weights(state)
    kernel = take(outputs, x.shape[-n - 1] // groups, *sizes)
    return _filtered(grown, kernel, take(outputs) if bias else None, groups, strides, rates)


def _transposed(
    n: int, x: np.ndarray, state: np.ndarray, outputs: int, groups: int, bias: bool, output_size: Any, *window: Any
) -> np.ndarray:
    """A convolution, by the reversed kernel, of the input with `stride - 1` zeros between its elements."""
    sizes, strides, pads, extras, rates = (np.array(_listed(each, n)) for each in window)
    reach, spans = (sizes - 1) * rates, (np.array(x.shape[-n:]) - 1) * strides + 1
    lengths = spans + reach - 2 * pads + extras if output_size is None else np.array(output_size[-n:])
    spread = np.zeros((*x.shape[:-n], *(np.maximum(spans, pads + lengths) + reach)), x.dtype)
    spread[(..., *map(slice, reach, reach + spans, strides))] = x
    take, inputs = _weights(state), x.shape[-n - 1]
    kernel = np.concatenate(
        [np.swapaxes(each, 0, 1) for each in np.split(take(inputs, outputs // groups, *sizes), groups)]
    )
    kernel = np.flip(kernel, tuple(range(-n, 0)))
    result = _filtered(spread, kernel, take(outputs) if bias else None, groups, [1] * n, rates)
    return result[(..., *map(slice, pads, pads + lengths))]


# api: torch.nn.Conv1d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=2, out_channels=3, kernel_size=2, stride=2,
#   padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[2, 5]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=2, out_channels=4, kernel_size=[2],
#   padding='same', dilation=2, groups=2, bias=False, padding_mode='circular'
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[2, 1, 5]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=1, out_channels=2, kernel_size=3, padding=1,
#   padding_mode='reflect'
# why: it is unspecified whether the zeros of padding multiply a NaN or infinite weight
# domain: finite(state)
# why: a filter without elements has no documented result
# domain: all(kernel_size > 0) and in_channels > 0 and out_channels > 0
# why: the docs do not say how the other modes crop
# domain: padding_mode == 'zeros' or padding in ['same', 'valid'] or all(padding >= 0)
def conv1d(
    input: np.ndarray,
    state: np.ndarray,
    in_channels: int,
    out_channels: int,
    kernel_size: int | list[int],
    stride: int = 1,
    padding: int | str = 0,
    dilation: int = 1,
    groups: int = 1,
    bias: bool = True,
    padding_mode: str = "zeros",
) -> np.ndarray:
    return _convolved(1, input, state, out_channels, groups, bias, padding, padding_mode, kernel_size, stride, dilation)


# api: torch.nn.Conv2d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, -0.75, 1.0, -1.5, -0.125, -2.0, 0.25,
#   -1.25, 3.0, -0.375, -2.5, 0.5, -1.75], shape=[1, 2, 4, 3]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=2, out_channels=3, kernel_size=2, stride=2,
#   padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, -0.75, 1.0, -1.5, -0.125, -2.0, 0.25,
#   -1.25, 3.0, -0.375, -2.5, 0.5, -1.75], shape=[2, 4, 3]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]),
#   in_channels=2, out_channels=4, kernel_size=[2, 2], padding='same', dilation=2, groups=2, bias=False,
#   padding_mode='circular'
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, -0.75, 1.0, -1.5, -0.125, -2.0, 0.25,
#   -1.25, 3.0, -0.375, -2.5, 0.5, -1.75], shape=[2, 1, 4, 3]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=1, out_channels=2, kernel_size=3, padding=1,
#   padding_mode='replicate'
# why: it is unspecified whether the zeros of padding multiply a NaN or infinite weight
# domain: finite(state)
# why: a filter without elements has no documented result
# domain: all(kernel_size > 0) and in_channels > 0 and out_channels > 0
# why: the docs do not say how the other modes crop
# domain: padding_mode == 'zeros' or padding in ['same', 'valid'] or all(padding >= 0)
def conv2d(
    input: np.ndarray,
    state: np.ndarray,
    in_channels: int,
    out_channels: int,
    kernel_size: int | list[int],
    stride: int = 1,
    padding: int | str = 0,
    dilation: int = 1,
    groups: int = 1,
    bias: bool = True,
    padding_mode: str = "zeros",
) -> np.ndarray:
    return _convolved(2, input, state, out_channels, groups, bias, padding, padding_mode, kernel_size, stride, dilation)


# api: torch.nn.Conv3d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, -0.75, 1.0, -1.5, -0.125, -2.0, 0.25,
#   -1.25, 3.0, -0.375, -2.5, 0.5, -1.75], shape=[1, 2, 3, 2, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=2, out_channels=3, kernel_size=2, stride=2,
#   padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, -0.75, 1.0, -1.5, -0.125, -2.0, 0.25,
#   -1.25, 3.0, -0.375, -2.5, 0.5, -1.75], shape=[2, 3, 2, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=2, out_channels=4, kernel_size=[2, 2, 1],
#   padding='same', dilation=2, groups=2, bias=False, padding_mode='circular'
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, -0.75, 1.0, -1.5, -0.125, -2.0, 0.25,
#   -1.25, 3.0, -0.375, -2.5, 0.5, -1.75], shape=[2, 1, 3, 2, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=1, out_channels=2, kernel_size=3, padding=1,
#   padding_mode='reflect'
# why: it is unspecified whether the zeros of padding multiply a NaN or infinite weight
# domain: finite(state)
# why: a filter without elements has no documented result
# domain: all(kernel_size > 0) and in_channels > 0 and out_channels > 0
# why: the docs do not say how the other modes crop
# domain: padding_mode == 'zeros' or padding in ['same', 'valid'] or all(padding >= 0)
def conv3d(
    input: np.ndarray,
    state: np.ndarray,
    in_channels: int,
    out_channels: int,
    kernel_size: int | list[int],
    stride: int = 1,
    padding: int | str = 0,
    dilation: int = 1,
    groups: int = 1,
    bias: bool = True,
    padding_mode: str = "zeros",
) -> np.ndarray:
    return _convolved(3, input, state, out_channels, groups, bias, padding, padding_mode, kernel_size, stride, dilation)


# api: torch.nn.ConvTranspose1d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=2, out_channels=3, kernel_size=2, stride=2,
#   padding=1, output_padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=2, out_channels=4, kernel_size=[2],
#   dilation=2, groups=2, bias=False
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 1, 3]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=1, out_channels=2, kernel_size=2, stride=2,
#   output_size=[7]
# why: it is unspecified whether the zeros of padding multiply a NaN or infinite weight
# domain: finite(state)
# why: a filter without elements has no documented result
# domain: all(kernel_size > 0) and in_channels > 0 and out_channels > 0
def conv_transpose1d(
    input: np.ndarray,
    state: np.ndarray,
    in_channels: int,
    out_channels: int,
    kernel_size: int | list[int],
    output_size: list[int] | None = None,
    stride: int = 1,
    padding: int = 0,
    output_padding: int = 0,
    groups: int = 1,
    bias: bool = True,
    dilation: int = 1,
    padding_mode: str = "zeros",
) -> np.ndarray:
    window = kernel_size, stride, padding, output_padding, dilation
    return _transposed(1, input, state, out_channels, groups, bias, output_size, *window)


# api: torch.nn.ConvTranspose2d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=2, out_channels=3, kernel_size=2, stride=2,
#   padding=1, output_padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=2, out_channels=4, kernel_size=[2, 2],
#   dilation=2, groups=2, bias=False
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 1, 3, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=1, out_channels=2, kernel_size=2, stride=2,
#   output_size=[7, 5]
# why: it is unspecified whether the zeros of padding multiply a NaN or infinite weight
# domain: finite(state)
# why: a filter without elements has no documented result
# domain: all(kernel_size > 0) and in_channels > 0 and out_channels > 0
def conv_transpose2d(
    input: np.ndarray,
    state: np.ndarray,
    in_channels: int,
    out_channels: int,
    kernel_size: int | list[int],
    output_size: list[int] | None = None,
    stride: int = 1,
    padding: int = 0,
    output_padding: int = 0,
    groups: int = 1,
    bias: bool = True,
    dilation: int = 1,
    padding_mode: str = "zeros",
) -> np.ndarray:
    window = kernel_size, stride, padding, output_padding, dilation
    return _transposed(2, input, state, out_channels, groups, bias, output_size, *window)


# api: torch.nn.ConvTranspose3d
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, -0.75, 1.0, -1.5, -0.125, -2.0, 0.25,
#   -1.25, 3.0, -0.375, -2.5, 0.5, -1.75], shape=[1, 2, 3, 2, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=2, out_channels=3, kernel_size=2, stride=2,
#   padding=1, output_padding=1
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, -0.75, 1.0, -1.5, -0.125, -2.0, 0.25,
#   -1.25, 3.0, -0.375, -2.5, 0.5, -1.75], shape=[2, 3, 2, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=2, out_channels=4, kernel_size=[2, 2, 1],
#   dilation=2, groups=2, bias=False
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, -0.75, 1.0, -1.5, -0.125, -2.0, 0.25,
#   -1.25, 3.0, -0.375, -2.5, 0.5, -1.75], shape=[2, 1, 3, 2, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_channels=1, out_channels=2, kernel_size=2, stride=2,
#   output_size=[7, 5, 5]
# why: it is unspecified whether the zeros of padding multiply a NaN or infinite weight
# domain: finite(state)
# why: a filter without elements has no documented result
# domain: all(kernel_size > 0) and in_channels > 0 and out_channels > 0
def conv_transpose3d(
    input: np.ndarray,
    state: np.ndarray,
    in_channels: int,
    out_channels: int,
    kernel_size: int | list[int],
    output_size: list[int] | None = None,
    stride: int = 1,
    padding: int = 0,
    output_padding: int = 0,
    groups: int = 1,
    bias: bool = True,
    dilation: int = 1,
    padding_mode: str = "zeros",
) -> np.ndarray:
    window = kernel_size, stride, padding, output_padding, dilation
    return _transposed(3, input, state, out_channels, groups, bias, output_size, *window)
