"""The distributions of torch.distributions over the unit interval, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.special

from ._shared import _extended, _reals


def _log_odds(probs: np.ndarray | None, logits: Any) -> np.ndarray:
    return _reals(logits)[0] if probs is None else scipy.special.logit(*_reals(probs))


def _log_beta_moment(order: int, a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Of a Kumaraswamy distribution."""
    return np.log(b) + scipy.special.betaln(1 + order / a, b)


def _tilted_mean(odds: np.ndarray) -> np.ndarray:
    """Of a density from 0 to 1 that is proportional to exp(odds * x). Near 0 a series takes over."""
    return np.where(
        abs(odds) < 1e-3, 0.5 + odds / 12 - odds**3 / 720, -1 / np.expm1(-_extended(odds)) - 1 / _extended(odds)
    )


def _tilted_variance(odds: np.ndarray) -> np.ndarray:
    exact = _extended(odds) ** -2 - (2 * np.sinh(_extended(odds) / 2)) ** -2
    return np.where(abs(odds) < 1e-2, 1 / 12 - odds**2 / 240 + odds**4 / 6048, exact)


# api: torch.distributions.Beta
# example: value=float32([0.125, 0.5, 0.875]), concentration1=float32([3, 1.5, 4.5]),
#   concentration0=float32([2, 2.5, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(concentration1) and finite(concentration1) and all(concentration1 > 0)
#   and is_floating(concentration0) and finite(concentration0) and all(concentration0 > 0) and is_floating(value)
#   and finite(value) and all(0 <= value <= 1)
# why: beyond that, the logarithms of gamma functions cancel in double precision
# domain: all(concentration1 < 1e4) and all(concentration0 < 1e4)
def beta_log_prob(
    value: np.ndarray, concentration1: np.ndarray, concentration0: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, a, b = _reals(value, concentration1, concentration0)
    return scipy.special.xlogy(a - 1, value) + scipy.special.xlog1py(b - 1, -value) - scipy.special.betaln(a, b)


# api: torch.distributions.Beta.mean
# example: concentration1=float32([3, 1.5, 4.5]), concentration0=float32([2, 2.5, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration1) and finite(concentration1) and all(concentration1 > 0)
#   and is_floating(concentration0) and finite(concentration0) and all(concentration0 > 0)
def beta_mean(concentration1: np.ndarray, concentration0: np.ndarray, validate_args: Any = None) -> np.ndarray:
    a, b = _reals(concentration1, concentration0)
    return 1 / (1 + b / a)


# api: torch.distributions.Beta.mode
# example: concentration1=float32([3, 1.5, 4.5]), concentration0=float32([2, 2.5, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration1) and finite(concentration1) and all(concentration1 > 0)
#   and is_floating(concentration0) and finite(concentration0) and all(concentration0 > 0)
# why: otherwise the density has no single peak
# domain: all(concentration1 > 1) and all(concentration0 > 1)
def beta_mode(concentration1: np.ndarray, concentration0: np.ndarray, validate_args: Any = None) -> np.ndarray:
    a, b = _reals(concentration1, concentration0)
    return 1 / (1 + (b - 1) / (a - 1))


# api: torch.distributions.Beta.variance
# example: concentration1=float32([3, 1.5, 4.5]), concentration0=float32([2, 2.5, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration1) and finite(concentration1) and all(concentration1 > 0)
#   and is_floating(concentration0) and finite(concentration0) and all(concentration0 > 0)
def beta_variance(concentration1: np.ndarray, concentration0: np.ndarray, validate_args: Any = None) -> np.ndarray:
    a, b = _reals(concentration1, concentration0)
    total = _extended(a) + b
    return a / total * b / total / (total + 1)


# api: torch.distributions.Beta.entropy
# example: concentration1=float32([3, 1.5, 4.5]), concentration0=float32([2, 2.5, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration1) and finite(concentration1) and all(concentration1 > 0)
#   and is_floating(concentration0) and finite(concentration0) and all(concentration0 > 0)
# why: beyond that, the logarithms of gamma functions cancel in double precision
# domain: all(concentration1 < 1e4) and all(concentration0 < 1e4)
def beta_entropy(concentration1: np.ndarray, concentration0: np.ndarray, validate_args: Any = None) -> np.ndarray:
    a, b = _reals(concentration1, concentration0)
    psi = scipy.special.digamma
    return scipy.special.betaln(a, b) - (a - 1) * psi(a) - (b - 1) * psi(b) + (a + b - 2) * psi(a + b)


# api: torch.distributions.Kumaraswamy
# example: value=float32([0.125, 0.5, 0.875]), concentration1=float32([3, 1.5, 4.5]),
#   concentration0=float32([2, 2.5, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(concentration1) and finite(concentration1) and all(concentration1 > 0)
#   and is_floating(concentration0) and finite(concentration0) and all(concentration0 > 0) and is_floating(value)
#   and finite(value) and all(0 <= value <= 1)
def kumaraswamy_log_prob(
    value: np.ndarray, concentration1: np.ndarray, concentration0: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, a, b = _reals(value, concentration1, concentration0)
    rest = -np.expm1(a * np.log(value))
    return np.log(a) + np.log(b) + scipy.special.xlogy(a - 1, value) + scipy.special.xlogy(b - 1, rest)


# api: torch.distributions.Kumaraswamy.cdf
# example: value=float32([0.125, 0.5, 0.875]), concentration1=float32([3, 1.5, 4.5]),
#   concentration0=float32([2, 2.5, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(concentration1) and finite(concentration1) and all(concentration1 > 0)
#   and is_floating(concentration0) and finite(concentration0) and all(concentration0 > 0) and is_floating(value)
#   and finite(value) and all(0 <= value <= 1)
def kumaraswamy_cdf(
    value: np.ndarray, concentration1: np.ndarray, concentration0: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, a, b = _reals(value, concentration1, concentration0)
    return -np.expm1(b * np.log1p(-(_extended(value) ** a)))


# api: torch.distributions.Kumaraswamy.icdf
# example: value=float32([0.125, 0.5, 0.875]), concentration1=float32([3, 1.5, 4.5]),
#   concentration0=float32([2, 2.5, 1.25])
# why: the docs constrain the parameters, and a quantile inside the support has a share between 0 and 1
# domain: is_floating(concentration1) and finite(concentration1) and all(concentration1 > 0)
#   and is_floating(concentration0) and finite(concentration0) and all(concentration0 > 0) and is_floating(value)
#   and all(0 < value < 1)
def kumaraswamy_icdf(
    value: np.ndarray, concentration1: np.ndarray, concentration0: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, a, b = _reals(value, concentration1, concentration0)
    return (-np.expm1(np.log1p(-_extended(value)) / b)) ** (1 / a)


# api: torch.distributions.Kumaraswamy.mean
# example: concentration1=float32([3, 1.5, 4.5]), concentration0=float32([2, 2.5, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration1) and finite(concentration1) and all(concentration1 > 0)
#   and is_floating(concentration0) and finite(concentration0) and all(concentration0 > 0)
def kumaraswamy_mean(concentration1: np.ndarray, concentration0: np.ndarray, validate_args: Any = None) -> np.ndarray:
    a, b = _reals(concentration1, concentration0)
    return np.exp(_log_beta_moment(1, a, b))


# api: torch.distributions.Kumaraswamy.mode
# example: concentration1=float32([3, 1.5, 4.5]), concentration0=float32([2, 2.5, 1.25])
# why: the density has its peak inside the interval only then
# domain: is_floating(concentration1) and finite(concentration1) and all(concentration1 > 1)
#   and is_floating(concentration0) and finite(concentration0) and all(concentration0 > 1)
def kumaraswamy_mode(concentration1: np.ndarray, concentration0: np.ndarray, validate_args: Any = None) -> np.ndarray:
    a, b = _reals(concentration1, concentration0)
    return ((a - 1) / (a * b - 1)) ** (1 / a)


# api: torch.distributions.Kumaraswamy.variance
# example: concentration1=float32([3, 1.5, 4.5]), concentration0=float32([2, 2.5, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration1) and finite(concentration1) and all(concentration1 > 0)
#   and is_floating(concentration0) and finite(concentration0) and all(concentration0 > 0)
# why: beyond that, the moments cancel in double precision
# domain: all(concentration1 < 100) and all(concentration0 > 1e-3)
def kumaraswamy_variance(
    concentration1: np.ndarray, concentration0: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    a, b = _reals(concentration1, concentration0)
    return np.exp(_log_beta_moment(2, a, b)) - np.exp(2 * _log_beta_moment(1, a, b))


# api: torch.distributions.Kumaraswamy.entropy
# example: concentration1=float32([3, 1.5, 4.5]), concentration0=float32([2, 2.5, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration1) and finite(concentration1) and all(concentration1 > 0)
#   and is_floating(concentration0) and finite(concentration0) and all(concentration0 > 0)
def kumaraswamy_entropy(
    concentration1: np.ndarray, concentration0: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    a, b = _reals(concentration1, concentration0)
    harmonic = scipy.special.digamma(b + 1) + np.euler_gamma
    return 1 - 1 / b + (1 - 1 / a) * harmonic - np.log(a) - np.log(b)


# api: torch.distributions.ContinuousBernoulli
# example: value=float32([0.125, 0.5, 0.875]), probs=float32([0.25, 0.625, 0.75])
# example: value=float32([0.125, 0.5, 0.875]), logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters, and the value to the support
# domain: ((is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits)))
#   and is_floating(value) and all(0 <= value <= 1)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
# domain: logits is None or all(abs(logits) < 4.8) or (logits.bits >= 32 and all(abs(logits) < 15))
def continuous_bernoulli_log_prob(
    value: np.ndarray, probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    (value,) = _reals(value)
    odds = _log_odds(probs, logits)
    return odds * value - np.log(scipy.special.exprel(odds))


# api: torch.distributions.ContinuousBernoulli.cdf
# example: value=float32([0.125, 0.5, 0.875]), probs=float32([0.25, 0.625, 0.75])
# example: value=float32([0.125, 0.5, 0.875]), logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters, and the value to the support
# domain: ((is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits)))
#   and is_floating(value) and all(0 <= value <= 1)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
# domain: logits is None or all(abs(logits) < 4.8) or (logits.bits >= 32 and all(abs(logits) < 15))
# why: within its `lims`, PyTorch takes it for uniform, on purpose
# domain: all(abs(probs - 0.5) > 0.001) or all(abs(logits) > 0.004)
def continuous_bernoulli_cdf(
    value: np.ndarray, probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    (value,) = _reals(value)
    odds = _log_odds(probs, logits)
    return value * scipy.special.exprel(odds * value) / scipy.special.exprel(odds)


# api: torch.distributions.ContinuousBernoulli.icdf
# example: value=float32([0.125, 0.5, 0.875]), probs=float32([0.25, 0.625, 0.75])
# example: value=float32([0.125, 0.5, 0.875]), logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters, and the value to the support
# domain: ((is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits)))
#   and is_floating(value) and all(0 < value < 1)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
# domain: logits is None or all(abs(logits) < 4.8) or (logits.bits >= 32 and all(abs(logits) < 15))
# why: within its `lims`, PyTorch takes it for uniform, on purpose
# domain: all(abs(probs - 0.5) > 0.001) or all(abs(logits) > 0.004)
def continuous_bernoulli_icdf(
    value: np.ndarray, probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    (value,) = _reals(value)
    odds = _log_odds(probs, logits)
    return np.where(odds == 0, value, np.log1p(value * np.expm1(odds)) / odds)


# api: torch.distributions.ContinuousBernoulli.mean
# example: probs=float32([0.25, 0.625, 0.75])
# example: logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: (is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits))
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
# domain: logits is None or all(abs(logits) < 4.8) or (logits.bits >= 32 and all(abs(logits) < 15))
def continuous_bernoulli_mean(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    odds = _log_odds(probs, logits)
    return _tilted_mean(odds)


# api: torch.distributions.ContinuousBernoulli.variance
# example: probs=float32([0.25, 0.625, 0.75])
# example: logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: (is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits))
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
# domain: logits is None or all(abs(logits) < 4.8) or (logits.bits >= 32 and all(abs(logits) < 15))
def continuous_bernoulli_variance(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    odds = _log_odds(probs, logits)
    return _tilted_variance(odds)


# api: torch.distributions.ContinuousBernoulli.stddev
# example: probs=float32([0.25, 0.625, 0.75])
# example: logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: (is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits))
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
# domain: logits is None or all(abs(logits) < 4.8) or (logits.bits >= 32 and all(abs(logits) < 15))
def continuous_bernoulli_stddev(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    odds = _log_odds(probs, logits)
    return np.sqrt(_tilted_variance(odds))


# api: torch.distributions.ContinuousBernoulli.entropy
# example: probs=float32([0.25, 0.625, 0.75])
# example: logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: (is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits))
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
# domain: logits is None or all(abs(logits) < 4.8) or (logits.bits >= 32 and all(abs(logits) < 15))
def continuous_bernoulli_entropy(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    odds = _log_odds(probs, logits)
    return np.log(scipy.special.exprel(odds)) - odds * _tilted_mean(odds)


# api: torch.distributions.RelaxedBernoulli
# example: value=float32([0.125, 0.5, 0.875]), temperature=float32(0.5), probs=float32([0.25, 0.625, 0.75])
# example: value=float32([0.125, 0.5, 0.875]), temperature=float32(0.5), logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters, and the value to the support
# domain: ((is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits)))
#   and is_floating(temperature) and finite(temperature) and all(temperature > 0) and is_floating(value)
#   and (all(0.008 < value < 0.992) or (value.bits >= 32 and all(2e-7 < value < 1 - 2e-7)))
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
def relaxed_bernoulli_log_prob(
    value: np.ndarray,
    temperature: np.ndarray,
    probs: np.ndarray | None = None,
    logits: np.ndarray | None = None,
    validate_args: Any = None,
) -> np.ndarray:
    value, temperature = _reals(value, temperature)
    odds = _log_odds(probs, logits)
    gap = np.abs(odds - temperature * scipy.special.logit(value))
    return np.log(temperature) - gap - 2 * np.log1p(np.exp(-gap)) - np.log(value) - np.log1p(-value)
