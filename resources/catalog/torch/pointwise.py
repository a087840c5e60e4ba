"""Further element-wise functions: signs, exponents, clamping and complex parts, built from PyTorch."""

from __future__ import annotations

from typing import Any

import torch


# mirror: tf
def nextafter(input: torch.Tensor, other: torch.Tensor) -> torch.Tensor:
    return torch.nextafter(input, other)


# mirror: tf
def raw_clip_by_value(t: torch.Tensor, clip_value_min: torch.Tensor, clip_value_max: torch.Tensor) -> torch.Tensor:
    return torch.clamp(t, clip_value_min, clip_value_max)


# mirror: tf
def complex_of(real: torch.Tensor, imag: torch.Tensor, Tout: torch.dtype | None = None) -> torch.Tensor:
    return torch.complex(real, imag)


# mirror: tf
def real_part(input: torch.Tensor, Tout: torch.dtype | None = None) -> torch.Tensor:
    return torch.real(input)


# mirror: tf
def imaginary_part(input: torch.Tensor, Tout: torch.dtype | None = None) -> Any:
    return torch.imag(input) if input.is_complex() else torch.zeros_like(input)


# mirror: tf
def complex_abs(x: torch.Tensor, Tout: torch.dtype | None = None) -> torch.Tensor:
    return torch.abs(x)


# mirror: tf
def approximate_equal(x: torch.Tensor, y: torch.Tensor, tolerance: float = 1e-05) -> torch.Tensor:
    return (x - y).abs() < tolerance


# mirror: tf
def real_divide(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return x / y


# mirror: tf
def c_mod(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.fmod(x, y)


# mirror: tf
def xdivy(x: torch.Tensor, y: torch.Tensor) -> torch.Tensor:
    return torch.where(x == 0, 0, x / y)


# mirror: tf
def reciprocal_no_nan(x: torch.Tensor) -> torch.Tensor:
    return torch.where(x == 0, 0, x.reciprocal())


# mirror: tf
def scalar_mul(scalar: torch.Tensor, x: torch.Tensor) -> torch.Tensor:
    return scalar * x


# mirror: tf
def accumulate_n(
    inputs: list[torch.Tensor], shape: list[int] | None = None, tensor_dtype: torch.dtype | None = None
) -> Any:
    return sum(inputs[1:], inputs[0])
