"""Rounding to a grid of quantized values, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _double


def _quantized(x: np.ndarray, scale: Any, zero_point: Any, lowest: int, highest: int) -> np.ndarray:
    return (np.clip(np.rint(_double(x) / scale) + zero_point, lowest, highest) - zero_point) * scale


# api: torch.fake_quantize_per_tensor_affine
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), scale=0.25, zero_point=2, quant_min=0, quant_max=15
# why: a grid needs a finite step that is not 0
# domain: finite(scale) and scale != 0
def fake_quantize(input: np.ndarray, scale: float, zero_point: int, quant_min: int, quant_max: int) -> np.ndarray:
    return _quantized(input, scale, zero_point, quant_min, quant_max)


# api: torch.fake_quantize_per_channel_affine
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), scale=float32([0.25, 0.5]), zero_point=int32([2, 0]), axis=0,
#   quant_min=0, quant_max=15
# why: a grid needs a finite step that is not 0
# domain: finite(scale) and all(scale != 0)
def fake_quantize_channels(
    input: np.ndarray, scale: np.ndarray, zero_point: np.ndarray, axis: int, quant_min: int, quant_max: int
) -> np.ndarray:
    moved = _quantized(np.moveaxis(input, axis, -1), _double(scale), zero_point, quant_min, quant_max)
    return np.moveaxis(moved, -1, axis)


def _nudged(low: Any, high: Any, bits: int, narrow: bool) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The range moved so that zero is one of its steps, and the step."""
    first, last = int(narrow), 2**bits - 1
    step = (np.float64(high) - low) / (last - first)
    zero = np.clip(np.floor(first - low / step + 0.5), first, last)
    return (first - zero) * step, (last - zero) * step, step


# api: tf.raw_ops.FakeQuantWithMinMaxArgs, tf.raw_ops.FakeQuantWithMinMaxVars,
#   tf.raw_ops.FakeQuantWithMinMaxVarsPerChannel
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), min=-2.0, max=5.0
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), min=float32([-2, 0, -1]), max=float32([5, 3.5, 2.5]),
#   num_bits=3, narrow_range=True
# why: a grid needs a finite range that is not empty
# domain: finite(min) and finite(max) and all(min < max)
# why: in a symmetric range 0 is halfway between two steps, and rounding picks one
# domain: all(min + max != 0)
def fake_quant(
    inputs: np.ndarray,
    min: np.ndarray | float = -6,
    max: np.ndarray | float = 6,
    num_bits: int = 8,
    narrow_range: bool = False,
) -> np.ndarray:
    low, high, step = _nudged(min, max, num_bits, narrow_range)
    return np.floor((np.clip(_double(inputs), low, high) - low) / step + 0.5) * step + low


# api: tf.raw_ops.FakeQuantWithMinMaxArgsGradient
# example: gradients=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   min=-2.25, max=3.5
# why: a grid needs a finite range that is not empty
# domain: finite(min) and finite(max) and all(min < max)
# why: in a symmetric range 0 is halfway between two steps, and rounding picks one
# domain: all(min + max != 0)
# domain: gradients.shape == inputs.shape
def fake_quant_gradient(
    gradients: np.ndarray,
    inputs: np.ndarray,
    min: float = -6,
    max: float = 6,
    num_bits: int = 8,
    narrow_range: bool = False,
) -> np.ndarray:
    low, high, _ = _nudged(min, max, num_bits, narrow_range)
    return gradients * ((np.float32(low) <= inputs) & (inputs <= np.float32(high)))
