"""Distributions of torch.distributions over the positive numbers, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.special

from ._shared import _double, _long_reals


# api: torch.distributions.Exponential
# example: value=float32([2, 0.75, 3]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(rate) and finite(rate) and all(rate > 0) and is_floating(value) and finite(value)
#   and all(value >= 0)
def exponential_log_prob(value: np.ndarray, rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, rate = _long_reals(value, rate)
    return np.log(rate) - rate * value


# api: torch.distributions.Exponential.cdf
# example: value=float32([2, 0.75, 3]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(rate) and finite(rate) and all(rate > 0) and is_floating(value) and finite(value)
#   and all(value >= 0)
def exponential_cdf(value: np.ndarray, rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, rate = _long_reals(value, rate)
    return -np.expm1(-rate * value)


# api: torch.distributions.Exponential.icdf
# example: value=float32([0.125, 0.5, 0.875]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and a quantile inside the support has a share between 0 and 1
# domain: is_floating(rate) and finite(rate) and all(rate > 0) and is_floating(value) and all(0 < value < 1)
def exponential_icdf(value: np.ndarray, rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, rate = _long_reals(value, rate)
    return -np.log1p(-value) / rate


# api: torch.distributions.Exponential.mean
# example: rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(rate) and finite(rate) and all(rate > 0)
def exponential_mean(rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (rate,) = _long_reals(rate)
    return 1 / rate


# api: torch.distributions.Exponential.mode
# example: rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(rate) and finite(rate) and all(rate > 0)
def exponential_mode(rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (rate,) = _long_reals(rate)
    return np.zeros_like(rate)


# api: torch.distributions.Exponential.stddev
# example: rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(rate) and finite(rate) and all(rate > 0)
def exponential_stddev(rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (rate,) = _long_reals(rate)
    return 1 / rate


# api: torch.distributions.Exponential.variance
# example: rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(rate) and finite(rate) and all(rate > 0)
def exponential_variance(rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (rate,) = _long_reals(rate)
    return rate**-2


# api: torch.distributions.Exponential.entropy
# example: rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(rate) and finite(rate) and all(rate > 0)
def exponential_entropy(rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (rate,) = _long_reals(rate)
    return 1 - np.log(rate)


# api: torch.distributions.HalfNormal
# example: value=float32([2, 0.75, 3]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(value) and finite(value)
#   and all(value >= 0)
def half_normal_log_prob(value: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, scale = _long_reals(value, scale)
    return -((value / scale) ** 2) / 2 - np.log(scale * np.sqrt(np.pi / 2))


# api: torch.distributions.HalfNormal.cdf
# example: value=float32([2, 0.75, 3]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(value) and finite(value)
#   and all(value >= 0)
def half_normal_cdf(value: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, scale = _long_reals(value, scale)
    return scipy.special.erf(_double(value / scale) / np.sqrt(2))


# api: torch.distributions.HalfNormal.icdf
# example: value=float32([0.125, 0.5, 0.875]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and a quantile inside the support has a share between 0 and 1
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(value) and all(0 < value < 1)
def half_normal_icdf(value: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, scale = _long_reals(value, scale)
    return scale * np.sqrt(2) * scipy.special.erfinv(_double(value))


# api: torch.distributions.HalfNormal.mean
# example: scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0)
def half_normal_mean(scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (scale,) = _long_reals(scale)
    return scale * np.sqrt(2 / np.pi)


# api: torch.distributions.HalfNormal.mode
# example: scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0)
def half_normal_mode(scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (scale,) = _long_reals(scale)
    return np.zeros_like(scale)


# api: torch.distributions.HalfNormal.variance
# example: scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0)
def half_normal_variance(scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (scale,) = _long_reals(scale)
    return scale**2 * (1 - 2 / np.pi)


# api: torch.distributions.HalfNormal.entropy
# example: scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0)
def half_normal_entropy(scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (scale,) = _long_reals(scale)
    return np.log(scale * np.sqrt(np.pi * np.e / 2))


# api: torch.distributions.HalfCauchy
# example: value=float32([2, 0.75, 3]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(value) and finite(value)
#   and all(value >= 0)
def half_cauchy_log_prob(value: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, scale = _long_reals(value, scale)
    return -np.log1p((value / scale) ** 2) - np.log(np.pi * scale / 2)


# api: torch.distributions.HalfCauchy.cdf
# example: value=float32([2, 0.75, 3]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(value) and finite(value)
#   and all(value >= 0)
def half_cauchy_cdf(value: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, scale = _long_reals(value, scale)
    return 2 * np.arctan2(value, scale) / np.pi


# api: torch.distributions.HalfCauchy.icdf
# example: value=float32([0.125, 0.5, 0.875]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and a quantile inside the support has a share between 0 and 1
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(value) and all(0 < value < 1)
def half_cauchy_icdf(value: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, scale = _long_reals(value, scale)
    return scale * np.sin(np.pi * value / 2) / np.sin(np.pi * (1 - value) / 2)


# api: torch.distributions.HalfCauchy.mean
# example: scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0)
def half_cauchy_mean(scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (scale,) = _long_reals(scale)
    return np.full_like(scale, np.inf)


# api: torch.distributions.HalfCauchy.mode
# example: scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0)
def half_cauchy_mode(scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (scale,) = _long_reals(scale)
    return np.zeros_like(scale)


# api: torch.distributions.HalfCauchy.entropy
# example: scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0)
def half_cauchy_entropy(scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (scale,) = _long_reals(scale)
    return np.log(2 * np.pi * scale)


# api: torch.distributions.LogNormal
# example: value=float32([2, 0.75, 3]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and finite(value) and all(value > 0)
def log_normal_log_prob(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    return -(((np.log(value) - loc) / scale) ** 2) / 2 - np.log(value * scale * np.sqrt(2 * np.pi))


# api: torch.distributions.LogNormal.cdf
# example: value=float32([2, 0.75, 3]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and finite(value) and all(value > 0)
def log_normal_cdf(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    return scipy.special.ndtr(_double((np.log(value) - loc) / scale))


# api: torch.distributions.LogNormal.icdf
# example: value=float32([0.125, 0.5, 0.875]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and a quantile inside the support has a share between 0 and 1
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and all(0 < value < 1)
def log_normal_icdf(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    return np.exp(loc + scale * scipy.special.ndtri(_double(value)))


# api: torch.distributions.LogNormal.mean
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def log_normal_mean(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    loc, scale = _long_reals(loc, scale)
    return np.exp(loc + scale**2 / 2)


# api: torch.distributions.LogNormal.mode
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def log_normal_mode(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    loc, scale = _long_reals(loc, scale)
    return np.exp(loc - scale**2)


# api: torch.distributions.LogNormal.variance
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def log_normal_variance(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    loc, scale = _long_reals(loc, scale)
    return -np.expm1(-(scale**2)) * np.exp(2 * (loc + scale**2))


# api: torch.distributions.LogNormal.entropy
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def log_normal_entropy(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    loc, scale = _long_reals(loc, scale)
    return loc + np.log(scale * np.sqrt(2 * np.pi * np.e))
