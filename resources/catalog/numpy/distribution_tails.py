"""The Pareto and Weibull distributions of torch.distributions, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.special

from ._shared import _double, _extended, _long_reals


def _hazard(z: np.ndarray, shape: np.ndarray) -> np.ndarray:
    """Minus the logarithm of a standard generalized Pareto distribution's tail."""
    return np.where(shape == 0, z, np.log1p(shape * z) / shape)


def _log_moment(order: int, concentration: np.ndarray) -> np.ndarray:
    """Of a Weibull distribution of scale 1."""
    return _extended(scipy.special.gammaln(_double(1 + order / concentration)))


# api: torch.distributions.Pareto
# example: value=float32([5, 7.5, 4.5]), scale=float32([0.5, 2, 1.25]), alpha=float32([3, 2.5, 4.5])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(alpha) and finite(alpha)
#   and all(alpha > 0) and is_floating(value) and finite(value) and all(value >= scale)
def pareto_log_prob(value: np.ndarray, scale: np.ndarray, alpha: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, scale, alpha = _long_reals(value, scale, alpha)
    return np.log(alpha / value) + alpha * np.log(scale / value)


# api: torch.distributions.Pareto.cdf
# example: value=float32([5, 7.5, 4.5]), scale=float32([0.5, 2, 1.25]), alpha=float32([3, 2.5, 4.5])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(alpha) and finite(alpha)
#   and all(alpha > 0) and is_floating(value) and finite(value) and all(value >= scale)
def pareto_cdf(value: np.ndarray, scale: np.ndarray, alpha: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, scale, alpha = _long_reals(value, scale, alpha)
    return -np.expm1(alpha * np.log(scale / value))


# api: torch.distributions.Pareto.icdf
# example: value=float32([0.125, 0.5, 0.875]), scale=float32([0.5, 2, 1.25]), alpha=float32([3, 2.5, 4.5])
# why: the docs constrain the parameters, and a quantile inside the support has a share between 0 and 1
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(alpha) and finite(alpha)
#   and all(alpha > 0) and is_floating(value) and all(0 < value < 1)
def pareto_icdf(value: np.ndarray, scale: np.ndarray, alpha: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, scale, alpha = _long_reals(value, scale, alpha)
    return scale * np.exp(-np.log1p(-value) / alpha)


# api: torch.distributions.Pareto.mean
# example: scale=float32([0.5, 2, 1.25]), alpha=float32([3, 2.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(alpha) and finite(alpha)
#   and all(alpha > 0)
def pareto_mean(scale: np.ndarray, alpha: np.ndarray, validate_args: Any = None) -> np.ndarray:
    scale, alpha = _long_reals(scale, alpha)
    return np.where(alpha > 1, alpha * scale / (alpha - 1), np.inf)


# api: torch.distributions.Pareto.mode
# example: scale=float32([0.5, 2, 1.25]), alpha=float32([3, 2.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(alpha) and finite(alpha)
#   and all(alpha > 0)
def pareto_mode(scale: np.ndarray, alpha: np.ndarray, validate_args: Any = None) -> np.ndarray:
    scale, _ = _long_reals(scale, alpha)
    return scale


# api: torch.distributions.Pareto.variance
# example: scale=float32([0.5, 2, 1.25]), alpha=float32([3, 2.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(alpha) and finite(alpha)
#   and all(alpha > 0)
def pareto_variance(scale: np.ndarray, alpha: np.ndarray, validate_args: Any = None) -> np.ndarray:
    scale, alpha = _long_reals(scale, alpha)
    return np.where(alpha > 2, (scale / (alpha - 1)) ** 2 * alpha / (alpha - 2), np.inf)


# api: torch.distributions.Pareto.entropy
# example: scale=float32([0.5, 2, 1.25]), alpha=float32([3, 2.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(alpha) and finite(alpha)
#   and all(alpha > 0)
def pareto_entropy(scale: np.ndarray, alpha: np.ndarray, validate_args: Any = None) -> np.ndarray:
    scale, alpha = _long_reals(scale, alpha)
    return np.log(scale / alpha) + 1 + 1 / alpha


# api: torch.distributions.GeneralizedPareto
# example: value=float32([2, -0.75, 3]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25]),
#   concentration=float32([0.25, 0, 0.375])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(concentration) and finite(concentration) and is_floating(value) and finite(value)
#   and all(value >= loc) and all(concentration * (value - loc) + scale > 0)
def generalized_pareto_log_prob(
    value: np.ndarray, loc: np.ndarray, scale: np.ndarray, concentration: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, loc, scale, concentration = _long_reals(value, loc, scale, concentration)
    return -(1 + concentration) * _hazard((value - loc) / scale, concentration) - np.log(scale)


# api: torch.distributions.GeneralizedPareto.cdf
# example: value=float32([2, -0.75, 3]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25]),
#   concentration=float32([0.25, 0, 0.375])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(concentration) and finite(concentration) and is_floating(value) and finite(value)
#   and all(value >= loc) and all(concentration * (value - loc) + scale > 0)
def generalized_pareto_cdf(
    value: np.ndarray, loc: np.ndarray, scale: np.ndarray, concentration: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, loc, scale, concentration = _long_reals(value, loc, scale, concentration)
    return -np.expm1(-_hazard((value - loc) / scale, concentration))


# api: torch.distributions.GeneralizedPareto.icdf
# example: value=float32([0.125, 0.5, 0.875]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25]),
#   concentration=float32([0.25, 0, 0.375])
# why: the docs constrain the parameters, and a quantile inside the support has a share between 0 and 1
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(concentration) and finite(concentration) and is_floating(value) and all(0 < value < 1)
def generalized_pareto_icdf(
    value: np.ndarray, loc: np.ndarray, scale: np.ndarray, concentration: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, loc, scale, concentration = _long_reals(value, loc, scale, concentration)
    hazard = -np.log1p(-value)
    return loc + scale * np.where(concentration == 0, hazard, np.expm1(concentration * hazard) / concentration)


# api: torch.distributions.GeneralizedPareto.mean
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25]), concentration=float32([0.25, 0, 0.375])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(concentration) and finite(concentration)
# why: otherwise the moment is not finite
# domain: all(concentration < 1)
def generalized_pareto_mean(
    loc: np.ndarray, scale: np.ndarray, concentration: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    loc, scale, concentration = _long_reals(loc, scale, concentration)
    return loc + scale / (1 - concentration)


# api: torch.distributions.GeneralizedPareto.mode
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25]), concentration=float32([0.25, 0, 0.375])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(concentration) and finite(concentration)
# why: otherwise the density does not fall from there
# domain: all(concentration > -1)
def generalized_pareto_mode(
    loc: np.ndarray, scale: np.ndarray, concentration: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    loc, _, _ = _long_reals(loc, scale, concentration)
    return loc


# api: torch.distributions.GeneralizedPareto.variance
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25]), concentration=float32([0.25, 0, 0.375])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(concentration) and finite(concentration)
# why: otherwise the moment is not finite
# domain: all(concentration < 0.5)
def generalized_pareto_variance(
    loc: np.ndarray, scale: np.ndarray, concentration: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    _, scale, concentration = _long_reals(loc, scale, concentration)
    return (scale / (1 - concentration)) ** 2 / (1 - 2 * concentration)


# api: torch.distributions.GeneralizedPareto.entropy
# example: loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25]), concentration=float32([0.25, 0, 0.375])
# why: the docs constrain the parameters
# domain: is_floating(loc) and finite(loc) and is_floating(scale) and finite(scale) and all(scale > 0)
#   and is_floating(concentration) and finite(concentration)
def generalized_pareto_entropy(
    loc: np.ndarray, scale: np.ndarray, concentration: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    _, scale, concentration = _long_reals(loc, scale, concentration)
    return np.log(scale) + concentration + 1


# api: torch.distributions.Weibull
# example: value=float32([2, 0.75, 3]), scale=float32([0.5, 2, 1.25]), concentration=float32([3, 1.5, 4.5])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(concentration)
#   and finite(concentration) and all(concentration > 0) and is_floating(value) and finite(value) and all(value > 0)
def weibull_log_prob(
    value: np.ndarray, scale: np.ndarray, concentration: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, scale, concentration = _long_reals(value, scale, concentration)
    power = concentration * np.log(value / scale)
    return np.log(concentration / value) + power - np.exp(power)


# api: torch.distributions.Weibull.cdf
# example: value=float32([2, 0.75, 3]), scale=float32([0.5, 2, 1.25]), concentration=float32([3, 1.5, 4.5])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(concentration)
#   and finite(concentration) and all(concentration > 0) and is_floating(value) and finite(value) and all(value > 0)
def weibull_cdf(
    value: np.ndarray, scale: np.ndarray, concentration: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, scale, concentration = _long_reals(value, scale, concentration)
    return -np.expm1(-((value / scale) ** concentration))


# api: torch.distributions.Weibull.icdf
# example: value=float32([0.125, 0.5, 0.875]), scale=float32([0.5, 2, 1.25]), concentration=float32([3, 1.5, 4.5])
# why: the docs constrain the parameters, and a quantile inside the support has a share between 0 and 1
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(concentration)
#   and finite(concentration) and all(concentration > 0) and is_floating(value) and all(0 < value < 1)
def weibull_icdf(
    value: np.ndarray, scale: np.ndarray, concentration: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, scale, concentration = _long_reals(value, scale, concentration)
    return scale * (-np.log1p(-value)) ** (1 / concentration)


# api: torch.distributions.Weibull.mean
# example: scale=float32([0.5, 2, 1.25]), concentration=float32([3, 1.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(concentration)
#   and finite(concentration) and all(concentration > 0)
def weibull_mean(scale: np.ndarray, concentration: np.ndarray, validate_args: Any = None) -> np.ndarray:
    scale, concentration = _long_reals(scale, concentration)
    return scale * np.exp(_log_moment(1, concentration))


# api: torch.distributions.Weibull.mode
# example: scale=float32([0.5, 2, 1.25]), concentration=float32([3, 1.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(concentration)
#   and finite(concentration) and all(concentration > 0)
# why: otherwise the density has no largest value
# domain: all(concentration >= 1)
def weibull_mode(scale: np.ndarray, concentration: np.ndarray, validate_args: Any = None) -> np.ndarray:
    scale, concentration = _long_reals(scale, concentration)
    return scale * (1 - 1 / concentration) ** (1 / concentration)


# api: torch.distributions.Weibull.variance
# example: scale=float32([0.5, 2, 1.25]), concentration=float32([3, 1.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(concentration)
#   and finite(concentration) and all(concentration > 0)
# why: beyond that, the moments cancel in double precision
# domain: all(concentration < 100)
def weibull_variance(scale: np.ndarray, concentration: np.ndarray, validate_args: Any = None) -> np.ndarray:
    scale, concentration = _long_reals(scale, concentration)
    first, second = _log_moment(1, concentration), _log_moment(2, concentration)
    return -(scale**2) * np.exp(second) * np.expm1(2 * first - second)


# api: torch.distributions.Weibull.entropy
# example: scale=float32([0.5, 2, 1.25]), concentration=float32([3, 1.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(scale) and finite(scale) and all(scale > 0) and is_floating(concentration)
#   and finite(concentration) and all(concentration > 0)
def weibull_entropy(scale: np.ndarray, concentration: np.ndarray, validate_args: Any = None) -> np.ndarray:
    scale, concentration = _long_reals(scale, concentration)
    return np.euler_gamma * (1 - 1 / concentration) + np.log(scale / concentration) + 1
