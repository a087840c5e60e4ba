"""The distributions of torch.distributions over counts, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.special

from ._shared import _reals


def _chances(probs: np.ndarray | None, logits: Any) -> tuple[np.ndarray, np.ndarray]:
    """Of a success, and of a failure."""
    (x,) = _reals(logits if probs is None else probs)
    return (scipy.special.expit(x), scipy.special.expit(-x)) if probs is None else (x, 1 - x)


def _log_chances(probs: np.ndarray | None, logits: Any) -> tuple[np.ndarray, np.ndarray]:
    (x,) = _reals(logits if probs is None else probs)
    return (-np.logaddexp(0, -x), -np.logaddexp(0, x)) if probs is None else (np.log(x), np.log1p(-x))


def _times(count: np.ndarray, logarithm: np.ndarray) -> np.ndarray:
    """What happens no times counts for nothing, even if it is impossible."""
    return np.where(count == 0, 0, count * logarithm)


def _binomial(k: np.ndarray, n: np.ndarray, log_p: np.ndarray, log_q: np.ndarray) -> np.ndarray:
    """The log-probability of `k` successes in `n` trials."""
    return _times(k, log_p) + _times(n - k, log_q) - np.log1p(n) - scipy.special.betaln(k + 1, n - k + 1)


# api: torch.distributions.Bernoulli
# example: value=float32([0, 1, 1]), probs=float32([0.25, 0.625, 0.75])
# example: value=float32([0, 1, 1]), logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters, and the value to the support
# domain: ((is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits)))
#   and is_floating(value) and all(value in [0, 1])
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
def bernoulli_log_prob(
    value: np.ndarray, probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    (value,) = _reals(value)
    log_p, log_q = _log_chances(probs, logits)
    return np.where(value == 1, log_p, log_q)


# api: torch.distributions.Bernoulli.mean
# example: probs=float32([0.25, 0.625, 0.75])
# example: logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: (is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits))
def bernoulli_mean(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    p, _ = _chances(probs, logits)
    return p


# api: torch.distributions.Bernoulli.mode
# example: probs=float32([0.25, 0.625, 0.75])
# example: logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: (is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits))
# why: a fair coin has two modes
# domain: all(probs != 0.5) or all(logits != 0)
def bernoulli_mode(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    p, q = _chances(probs, logits)
    return np.where(p > q, 1.0, 0.0)


# api: torch.distributions.Bernoulli.variance
# example: probs=float32([0.25, 0.625, 0.75])
# example: logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: (is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits))
def bernoulli_variance(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    p, q = _chances(probs, logits)
    return p * q


# api: torch.distributions.Bernoulli.entropy
# example: probs=float32([0.25, 0.625, 0.75])
# example: logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: (is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits))
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
def bernoulli_entropy(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    p, q = _chances(probs, logits)
    log_p, log_q = _log_chances(probs, logits)
    return -_times(p, log_p) - _times(q, log_q)


# api: torch.distributions.Geometric
# example: value=float32([0, 3, 1]), probs=float32([0.25, 0.625, 0.75])
# example: value=float32([0, 3, 1]), logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters, and the value to the support
# domain: ((is_floating(probs) and all(0 < probs <= 1)) or (is_floating(logits) and finite(logits)))
#   and is_floating(value) and all(value >= 0) and all(value % 1 == 0)
def geometric_log_prob(
    value: np.ndarray, probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    (value,) = _reals(value)
    log_p, log_q = _log_chances(probs, logits)
    return _times(value, log_q) + log_p


# api: torch.distributions.Geometric.mean
# example: probs=float32([0.25, 0.625, 0.75])
# example: logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: (is_floating(probs) and all(0 < probs <= 1)) or (is_floating(logits) and finite(logits))
def geometric_mean(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    p, q = _chances(probs, logits)
    return q / p


# api: torch.distributions.Geometric.mode
# example: probs=float32([0.25, 0.625, 0.75])
# example: logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: (is_floating(probs) and all(0 < probs <= 1)) or (is_floating(logits) and finite(logits))
def geometric_mode(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    p, _ = _chances(probs, logits)
    return np.zeros_like(p)


# api: torch.distributions.Geometric.variance
# example: probs=float32([0.25, 0.625, 0.75])
# example: logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: (is_floating(probs) and all(0 < probs <= 1)) or (is_floating(logits) and finite(logits))
def geometric_variance(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    p, q = _chances(probs, logits)
    return q / p / p


# api: torch.distributions.Geometric.entropy
# example: probs=float32([0.25, 0.625, 0.75])
# example: logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: (is_floating(probs) and all(0 < probs <= 1)) or (is_floating(logits) and finite(logits))
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
# why: below that, the chance underflows in double precision
# domain: logits is None or all(logits > -700)
def geometric_entropy(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    p, q = _chances(probs, logits)
    log_p, log_q = _log_chances(probs, logits)
    return -log_p - _times(q, log_q) / p


# api: torch.distributions.Binomial
# example: value=float32([0, 3, 1]), total_count=float32([4, 5, 2]), probs=float32([0.25, 0.625, 0.75])
# example: value=float32([0, 3, 1]), total_count=4, logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters, and the value to the support
# domain: ((is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits)))
#   and all(total_count >= 0) and all(total_count % 1 == 0) and is_floating(value) and all(value >= 0)
#   and all(value % 1 == 0) and all(value <= total_count)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
# why: beyond that, the logarithms of factorials cancel in double precision
# domain: all(total_count < 1e4)
def binomial_log_prob(
    value: np.ndarray,
    total_count: Any = 1,
    probs: np.ndarray | None = None,
    logits: np.ndarray | None = None,
    validate_args: Any = None,
) -> np.ndarray:
    value, total_count = _reals(value, total_count)
    log_p, log_q = _log_chances(probs, logits)
    return _binomial(value, total_count, log_p, log_q)


# api: torch.distributions.Binomial.mean
# example: total_count=float32([4, 5, 2]), probs=float32([0.25, 0.625, 0.75])
# example: total_count=4, logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: ((is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits)))
#   and all(total_count >= 0) and all(total_count % 1 == 0)
def binomial_mean(
    total_count: Any = 1, probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    total_count = np.asarray(total_count, np.float64)
    p, _ = _chances(probs, logits)
    return total_count * p


# api: torch.distributions.Binomial.mode
# example: total_count=float32([4, 5, 2]), probs=float32([0.25, 0.625, 0.75])
# example: total_count=4, logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: ((is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits)))
#   and all(total_count >= 0) and all(total_count % 1 == 0)
def binomial_mode(
    total_count: Any = 1, probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    total_count = np.asarray(total_count, np.float64)
    p, _ = _chances(probs, logits)
    return np.minimum(np.floor((total_count + 1) * p), total_count)


# api: torch.distributions.Binomial.variance
# example: total_count=float32([4, 5, 2]), probs=float32([0.25, 0.625, 0.75])
# example: total_count=4, logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: ((is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits)))
#   and all(total_count >= 0) and all(total_count % 1 == 0)
def binomial_variance(
    total_count: Any = 1, probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    total_count = np.asarray(total_count, np.float64)
    p, q = _chances(probs, logits)
    return total_count * p * q


# api: torch.distributions.Binomial.entropy
# example: total_count=float32([4, 5, 2]), probs=float32([0.25, 0.625, 0.75])
# example: total_count=4, logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: ((is_floating(probs) and all(0 <= probs <= 1)) or (is_floating(logits) and finite(logits)))
#   and all(total_count >= 0) and all(total_count % 1 == 0)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
# why: the counterpart sums over the support
# domain: all(total_count <= 256)
def binomial_entropy(
    total_count: Any = 1, probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    total_count = np.asarray(total_count, np.float64)
    log_p, log_q = _log_chances(probs, logits)
    k = np.arange(np.max(total_count, initial=0) + 1)
    terms = _binomial(k, *(each[..., None] for each in _reals(total_count, log_p, log_q)))
    return np.where(k <= total_count[..., None], scipy.special.entr(np.exp(terms)), 0).sum(-1)


# api: torch.distributions.NegativeBinomial
# example: value=float32([0, 3, 1]), total_count=float32([5, 2.5, 0.75]), probs=float32([0.25, 0.625, 0.75])
# example: value=float32([0, 3, 1]), total_count=4, logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters, and the value to the support
# domain: ((is_floating(probs) and all(0 <= probs < 1)) or (is_floating(logits) and finite(logits)))
#   and finite(total_count) and all(total_count > 0) and is_floating(value) and all(value >= 0) and all(value % 1 == 0)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
# why: beyond that, the logarithms of factorials cancel in double precision
# domain: all(total_count < 1e4) and all(value < 1e4)
def negative_binomial_log_prob(
    value: np.ndarray,
    total_count: np.ndarray,
    probs: np.ndarray | None = None,
    logits: np.ndarray | None = None,
    validate_args: Any = None,
) -> np.ndarray:
    value, total_count = _reals(value, total_count)
    log_p, log_q = _log_chances(probs, logits)
    ways = -np.log(total_count + value) - scipy.special.betaln(value + 1, total_count)
    return ways + _times(value, log_p) + total_count * log_q


# api: torch.distributions.NegativeBinomial.mean
# example: total_count=float32([5, 2.5, 0.75]), probs=float32([0.25, 0.625, 0.75])
# example: total_count=4, logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: ((is_floating(probs) and all(0 <= probs < 1)) or (is_floating(logits) and finite(logits)))
#   and finite(total_count) and all(total_count > 0)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
def negative_binomial_mean(
    total_count: np.ndarray,
    probs: np.ndarray | None = None,
    logits: np.ndarray | None = None,
    validate_args: Any = None,
) -> np.ndarray:
    total_count = np.asarray(total_count, np.float64)
    p, q = _chances(probs, logits)
    return total_count * p / q


# api: torch.distributions.NegativeBinomial.mode
# example: total_count=float32([5, 2.5, 0.75]), probs=float32([0.25, 0.625, 0.75])
# example: total_count=4, logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: ((is_floating(probs) and all(0 <= probs < 1)) or (is_floating(logits) and finite(logits)))
#   and finite(total_count) and all(total_count > 0)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
# why: at a whole number, two counts tie
# domain: all(total_count <= 1) or all(logits != 0) or all(0.01 < (total_count - 1) * probs / (1 - probs) % 1 < 0.99)
def negative_binomial_mode(
    total_count: np.ndarray,
    probs: np.ndarray | None = None,
    logits: np.ndarray | None = None,
    validate_args: Any = None,
) -> np.ndarray:
    total_count = np.asarray(total_count, np.float64)
    p, q = _chances(probs, logits)
    return np.maximum(np.floor((total_count - 1) * p / q), 0)


# api: torch.distributions.NegativeBinomial.variance
# example: total_count=float32([5, 2.5, 0.75]), probs=float32([0.25, 0.625, 0.75])
# example: total_count=4, logits=float32([1.5, -2, 0.25])
# why: the docs constrain the parameters
# domain: ((is_floating(probs) and all(0 <= probs < 1)) or (is_floating(logits) and finite(logits)))
#   and finite(total_count) and all(total_count > 0)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or all(0.008 < probs < 0.992) or (probs.bits >= 32 and all(2e-7 < probs < 1 - 2e-7))
def negative_binomial_variance(
    total_count: np.ndarray,
    probs: np.ndarray | None = None,
    logits: np.ndarray | None = None,
    validate_args: Any = None,
) -> np.ndarray:
    total_count = np.asarray(total_count, np.float64)
    p, q = _chances(probs, logits)
    return total_count * p / q / q


# api: torch.distributions.Poisson
# example: value=float32([0, 3, 1]), rate=float32([3, 0.75, 4.5])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(rate) and finite(rate) and all(rate >= 0) and is_floating(value) and finite(value)
#   and all(value >= 0) and all(value % 1 == 0)
# why: beyond that, the logarithms of factorials cancel in double precision
# domain: all(value < 1e4)
def poisson_log_prob(value: np.ndarray, rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, rate = _reals(value, rate)
    return scipy.special.xlogy(value, rate) - rate - scipy.special.gammaln(value + 1)


# api: torch.distributions.Poisson.mean
# example: rate=float32([3, 0.75, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(rate) and finite(rate) and all(rate >= 0)
def poisson_mean(rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (rate,) = _reals(rate)
    return rate


# api: torch.distributions.Poisson.mode
# example: rate=float32([3, 0.75, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(rate) and finite(rate) and all(rate >= 0)
def poisson_mode(rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (rate,) = _reals(rate)
    return np.floor(rate)


# api: torch.distributions.Poisson.variance
# example: rate=float32([3, 0.75, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(rate) and finite(rate) and all(rate >= 0)
def poisson_variance(rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (rate,) = _reals(rate)
    return rate
