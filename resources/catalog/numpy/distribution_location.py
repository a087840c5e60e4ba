"""The distributions of torch.distributions that have a location, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.special

from ._shared import _double, _long_reals


def _cotangent(share: np.ndarray) -> np.ndarray:
    """Of pi times a share, accurate near both 0 and 1."""
    return np.sign(0.5 - share) / np.tan(np.pi * np.minimum(share, 1 - share))


# api: torch.distributions.Normal
# example: value=float32([2, -0.75, 3]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and finite(value)
def normal_log_prob(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    return -(((value - loc) / scale) ** 2) / 2 - np.log(scale * np.sqrt(2 * np.pi))


# api: torch.distributions.Normal.cdf
# example: value=float32([2, -0.75, 3]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and finite(value)
def normal_cdf(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    return scipy.special.ndtr(_double((value - loc) / scale))


# api: torch.distributions.Normal.icdf
# example: value=float32([0.125, 0.5, 0.875]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and a quantile inside the support has a share between 0 and 1
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and all(0 < value < 1)
def normal_icdf(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    return loc + scale * scipy.special.ndtri(_double(value))


# api: torch.distributions.Normal.mean
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def normal_mean(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    loc, _ = _long_reals(loc, scale)
    return loc


# api: torch.distributions.Normal.mode
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def normal_mode(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    loc, _ = _long_reals(loc, scale)
    return loc


# api: torch.distributions.Normal.stddev
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def normal_stddev(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    _, scale = _long_reals(loc, scale)
    return scale


# api: torch.distributions.Normal.variance
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def normal_variance(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    _, scale = _long_reals(loc, scale)
    return scale**2


# api: torch.distributions.Normal.entropy
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def normal_entropy(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    _, scale = _long_reals(loc, scale)
    return np.log(scale * np.sqrt(2 * np.pi * np.e))


# api: torch.distributions.Laplace
# example: value=float32([2, -0.75, 3]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and finite(value)
def laplace_log_prob(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    return -np.abs(value - loc) / scale - np.log(2 * scale)


# api: torch.distributions.Laplace.cdf
# example: value=float32([2, -0.75, 3]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and finite(value)
def laplace_cdf(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    tail = np.exp(-np.abs(value - loc) / scale) / 2
    return np.where(value < loc, tail, 1 - tail)


# api: torch.distributions.Laplace.icdf
# example: value=float32([0.125, 0.5, 0.875]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and a quantile inside the support has a share between 0 and 1
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and all(0 < value < 1)
def laplace_icdf(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    return loc + scale * np.where(value < 0.5, np.log(2 * value), -np.log(2 - 2 * value))


# api: torch.distributions.Laplace.mean
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def laplace_mean(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    loc, _ = _long_reals(loc, scale)
    return loc


# api: torch.distributions.Laplace.mode
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def laplace_mode(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    loc, _ = _long_reals(loc, scale)
    return loc


# api: torch.distributions.Laplace.stddev
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def laplace_stddev(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    _, scale = _long_reals(loc, scale)
    return np.sqrt(2) * scale


# api: torch.distributions.Laplace.variance
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def laplace_variance(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    _, scale = _long_reals(loc, scale)
    return 2 * scale**2


# api: torch.distributions.Laplace.entropy
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def laplace_entropy(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    _, scale = _long_reals(loc, scale)
    return 1 + np.log(2 * scale)


# api: torch.distributions.Cauchy
# example: value=float32([2, -0.75, 3]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and finite(value)
def cauchy_log_prob(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    return -np.log1p(((value - loc) / scale) ** 2) - np.log(np.pi * scale)


# api: torch.distributions.Cauchy.cdf
# example: value=float32([2, -0.75, 3]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and finite(value)
def cauchy_cdf(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    return np.arctan2(scale, loc - value) / np.pi


# api: torch.distributions.Cauchy.icdf
# example: value=float32([0.125, 0.5, 0.875]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and a quantile inside the support has a share between 0 and 1
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and all(0 < value < 1)
def cauchy_icdf(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    return loc - scale * _cotangent(value)


# api: torch.distributions.Cauchy.mode
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def cauchy_mode(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    loc, _ = _long_reals(loc, scale)
    return loc


# api: torch.distributions.Cauchy.entropy
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def cauchy_entropy(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    _, scale = _long_reals(loc, scale)
    return np.log(4 * np.pi * scale)


# api: torch.distributions.Gumbel
# example: value=float32([2, -0.75, 3]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and finite(value)
def gumbel_log_prob(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    z = (value - loc) / scale
    return -z - np.exp(-z) - np.log(scale)


# api: torch.distributions.Gumbel.cdf
# example: value=float32([2, -0.75, 3]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and finite(value)
def gumbel_cdf(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    return np.exp(-np.exp((loc - value) / scale))


# api: torch.distributions.Gumbel.icdf
# example: value=float32([0.125, 0.5, 0.875]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and a quantile inside the support has a share between 0 and 1
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(value) and all(0 < value < 1)
def gumbel_icdf(value: np.ndarray, loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, loc, scale = _long_reals(value, loc, scale)
    return loc - scale * np.log(-np.log(value))


# api: torch.distributions.Gumbel.mean
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def gumbel_mean(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    loc, scale = _long_reals(loc, scale)
    return loc + scale * np.euler_gamma


# api: torch.distributions.Gumbel.mode
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def gumbel_mode(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    loc, _ = _long_reals(loc, scale)
    return loc


# api: torch.distributions.Gumbel.stddev
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def gumbel_stddev(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    _, scale = _long_reals(loc, scale)
    return np.pi * scale / np.sqrt(6)


# api: torch.distributions.Gumbel.variance
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def gumbel_variance(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    _, scale = _long_reals(loc, scale)
    return (np.pi * scale) ** 2 / 6


# api: torch.distributions.Gumbel.entropy
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
def gumbel_entropy(loc: np.ndarray, scale: np.ndarray, validate_args: Any = None) -> np.ndarray:
    _, scale = _long_reals(loc, scale)
    return np.log(scale) + np.euler_gamma + 1


# api: torch.distributions.Uniform
# example: value=float32([2, -0.75, 3]), low=float32([1.5, -2, 0.25]), high=float32([5, 7.5, 4.5])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(low) and finite(low) and is_floating(high) and finite(high) and all(low < high)
#   and is_floating(value) and finite(value) and all(low <= value) and all(value < high)
def uniform_log_prob(value: np.ndarray, low: np.ndarray, high: np.ndarray, validate_args: Any = None) -> np.ndarray:
    _, low, high = _long_reals(value, low, high)
    return -np.log(high - low)


# api: torch.distributions.Uniform.cdf
# example: value=float32([2, -0.75, 3]), low=float32([1.5, -2, 0.25]), high=float32([5, 7.5, 4.5])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(low) and finite(low) and is_floating(high) and finite(high) and all(low < high)
#   and is_floating(value) and finite(value) and all(low <= value) and all(value < high)
def uniform_cdf(value: np.ndarray, low: np.ndarray, high: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, low, high = _long_reals(value, low, high)
    return (value - low) / (high - low)


# api: torch.distributions.Uniform.icdf
# example: value=float32([0.125, 0.5, 0.875]), low=float32([1.5, -2, 0.25]), high=float32([5, 7.5, 4.5])
# why: the docs constrain the parameters, and a quantile inside the support has a share between 0 and 1
# domain: is_floating(low) and finite(low) and is_floating(high) and finite(high) and all(low < high)
#   and is_floating(value) and all(0 < value < 1)
def uniform_icdf(value: np.ndarray, low: np.ndarray, high: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, low, high = _long_reals(value, low, high)
    return low + value * (high - low)


# api: torch.distributions.Uniform.mean
# example: low=float32([1.5, -2, 0.25]), high=float32([5, 7.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(low) and finite(low) and is_floating(high) and finite(high) and all(low < high)
def uniform_mean(low: np.ndarray, high: np.ndarray, validate_args: Any = None) -> np.ndarray:
    low, high = _long_reals(low, high)
    return (low + high) / 2


# api: torch.distributions.Uniform.stddev
# example: low=float32([1.5, -2, 0.25]), high=float32([5, 7.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(low) and finite(low) and is_floating(high) and finite(high) and all(low < high)
def uniform_stddev(low: np.ndarray, high: np.ndarray, validate_args: Any = None) -> np.ndarray:
    low, high = _long_reals(low, high)
    return (high - low) / np.sqrt(12)


# api: torch.distributions.Uniform.variance
# example: low=float32([1.5, -2, 0.25]), high=float32([5, 7.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(low) and finite(low) and is_floating(high) and finite(high) and all(low < high)
def uniform_variance(low: np.ndarray, high: np.ndarray, validate_args: Any = None) -> np.ndarray:
    low, high = _long_reals(low, high)
    return (high - low) ** 2 / 12


# api: torch.distributions.Uniform.entropy
# example: low=float32([1.5, -2, 0.25]), high=float32([5, 7.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(low) and finite(low) and is_floating(high) and finite(high) and all(low < high)
def uniform_entropy(low: np.ndarray, high: np.ndarray, validate_args: Any = None) -> np.ndarray:
    low, high = _long_reals(low, high)
    return np.log(high - low)


# api: torch.distributions.VonMises
# example: value=float32([2, -0.75, 3]), loc=float32([1.5, -2, 0.25]), concentration=float32([3, 0.75, 4.5])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(loc) and finite(loc) and is_floating(concentration) and finite(concentration)
#   and all(concentration > 0) and is_floating(value) and finite(value)
def von_mises_log_prob(
    value: np.ndarray, loc: np.ndarray, concentration: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, loc, concentration = _long_reals(value, loc, concentration)
    return -2 * concentration * np.sin((value - loc) / 2) ** 2 - np.log(
        2 * np.pi * scipy.special.i0e(_double(concentration))
    )


# api: torch.distributions.VonMises.mean
# example: loc=float32([1.5, -2, 0.25]), concentration=float32([3, 0.75, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(concentration) and finite(concentration)
#   and all(concentration > 0)
def von_mises_mean(loc: np.ndarray, concentration: np.ndarray, validate_args: Any = None) -> np.ndarray:
    loc, _ = _long_reals(loc, concentration)
    return loc


# api: torch.distributions.VonMises.mode
# example: loc=float32([1.5, -2, 0.25]), concentration=float32([3, 0.75, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(concentration) and finite(concentration)
#   and all(concentration > 0)
def von_mises_mode(loc: np.ndarray, concentration: np.ndarray, validate_args: Any = None) -> np.ndarray:
    loc, _ = _long_reals(loc, concentration)
    return loc


# api: torch.distributions.VonMises.variance
# example: loc=float32([1.5, -2, 0.25]), concentration=float32([3, 0.75, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(concentration) and finite(concentration)
#   and all(concentration > 0)
# why: beyond that, the difference cancels in double precision
# domain: all(concentration < 1e4)
def von_mises_variance(loc: np.ndarray, concentration: np.ndarray, validate_args: Any = None) -> np.ndarray:
    _, concentration = _long_reals(loc, concentration)
    return 1 - scipy.special.i1e(_double(concentration)) / scipy.special.i0e(_double(concentration))
