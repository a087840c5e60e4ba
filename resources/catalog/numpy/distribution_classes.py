"""The distributions of torch.distributions over classes and their shares, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.special

from ._shared import _double, _extended, _log_softmax


def _log_shares(probs: np.ndarray | None, logits: Any) -> np.ndarray:
    """The log-probability of each class."""
    return _log_softmax(logits if probs is None else np.log(_extended(probs)), -1)


def _shares(probs: np.ndarray | None, logits: Any) -> np.ndarray:
    return np.exp(_log_shares(probs, logits))


def _likeliest(probs: np.ndarray | None, logits: Any) -> np.ndarray:
    return np.argmax(logits if probs is None else probs, -1)


def _counted(counts: np.ndarray, logs: np.ndarray) -> np.ndarray:
    """The sum over the classes. One that is not counted adds nothing, even if it is impossible."""
    return np.where(counts == 0, 0, counts * logs).sum(-1)


def _log_factorial(x: Any) -> np.ndarray:
    return scipy.special.gammaln(np.asarray(x, np.float64) + 1)


def _log_beta(x: np.ndarray) -> np.ndarray:
    return scipy.special.gammaln(_double(x)).sum(-1) - scipy.special.gammaln(_double(x).sum(-1))


# api: torch.distributions.Categorical
# example: value=int64([2, 0]), probs=float32([[0.25, 0.125, 0.625], [2, 1, 4]])
# example: value=int64([2, 0]), logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs require finite parameters, and probabilities that are not negative and have a sum above 0
# domain: (is_floating(probs) and finite(probs) and all(probs >= 0) and (all(probs > 0) or (probs.ndims == 1
#   and any(probs > 0)))) or (is_floating(logits) and finite(logits) and logits.num_element > 0)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or (probs.shape[-1] > 1 and (min(probs) > 0.008 * sum(probs) or (probs.bits >= 32
#   and min(probs) > 2e-7 * sum(probs))))
# why: the docs require a value in the support
# domain: all(value >= 0) and all(value % 1 == 0) and (all(value < probs.shape[-1]) or all(value < logits.shape[-1]))
def categorical_log_prob(
    value: np.ndarray, probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    classes, logs = np.broadcast_arrays(value[..., None].astype(int), _log_shares(probs, logits))
    return np.take_along_axis(logs, classes[..., :1], -1)[..., 0]


# api: torch.distributions.Categorical.mode
# example: probs=float32([[0.25, 0.125, 0.625], [2, 1, 4]])
# example: logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs require finite parameters, and probabilities that are not negative and have a sum above 0
# domain: (is_floating(probs) and finite(probs) and all(probs >= 0) and (all(probs > 0) or (probs.ndims == 1
#   and any(probs > 0)))) or (is_floating(logits) and finite(logits) and logits.num_element > 0)
# why: classes that tie are all modes
# domain: unique(probs) or unique(logits)
def categorical_mode(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    return _likeliest(probs, logits)


# api: torch.distributions.Categorical.entropy, torch.distributions.OneHotCategorical.entropy,
#   torch.distributions.OneHotCategoricalStraightThrough.entropy
# example: probs=float32([[0.25, 0.125, 0.625], [2, 1, 4]])
# example: logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs require finite parameters, and probabilities that are not negative and have a sum above 0
# domain: (is_floating(probs) and finite(probs) and all(probs >= 0) and (all(probs > 0) or (probs.ndims == 1
#   and any(probs > 0)))) or (is_floating(logits) and finite(logits) and logits.num_element > 0)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or (probs.shape[-1] > 1 and (min(probs) > 0.008 * sum(probs) or (probs.bits >= 32
#   and min(probs) > 2e-7 * sum(probs))))
def categorical_entropy(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    return -_counted(_shares(probs, logits), _log_shares(probs, logits))


# api: torch.distributions.OneHotCategorical, torch.distributions.OneHotCategoricalStraightThrough
# example: value=float32([[0, 0, 1], [1, 0, 0]]), probs=float32([[0.25, 0.125, 0.625], [2, 1, 4]])
# example: value=float32([[0, 0, 1], [1, 0, 0]]), logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs require finite parameters, and probabilities that are not negative and have a sum above 0
# domain: (is_floating(probs) and finite(probs) and all(probs >= 0) and (all(probs > 0) or (probs.ndims == 1
#   and any(probs > 0)))) or (is_floating(logits) and finite(logits) and logits.num_element > 0)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or (probs.shape[-1] > 1 and (min(probs) > 0.008 * sum(probs) or (probs.bits >= 32
#   and min(probs) > 2e-7 * sum(probs))))
def one_hot_categorical_log_prob(
    value: np.ndarray, probs: np.ndarray | None = None, logits: np.ndarray | None = None
) -> np.ndarray:
    return _counted(value, _log_shares(probs, logits))


# api: torch.distributions.OneHotCategorical.mean, torch.distributions.OneHotCategoricalStraightThrough.mean
# example: probs=float32([[0.25, 0.125, 0.625], [2, 1, 4]])
# example: logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs require finite parameters, and probabilities that are not negative and have a sum above 0
# domain: (is_floating(probs) and finite(probs) and all(probs >= 0) and (all(probs > 0) or (probs.ndims == 1
#   and any(probs > 0)))) or (is_floating(logits) and finite(logits) and logits.num_element > 0)
def one_hot_categorical_mean(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    return _shares(probs, logits)


# api: torch.distributions.OneHotCategorical.mode, torch.distributions.OneHotCategoricalStraightThrough.mode
# example: probs=float32([[0.25, 0.125, 0.625], [2, 1, 4]])
# example: logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs require finite parameters, and probabilities that are not negative and have a sum above 0
# domain: (is_floating(probs) and finite(probs) and all(probs >= 0) and (all(probs > 0) or (probs.ndims == 1
#   and any(probs > 0)))) or (is_floating(logits) and finite(logits) and logits.num_element > 0)
# why: classes that tie are all modes
# domain: unique(probs) or unique(logits)
def one_hot_categorical_mode(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    classes = np.arange(_shares(probs, logits).shape[-1])
    return 1.0 * (classes == _likeliest(probs, logits)[..., None])


# api: torch.distributions.OneHotCategorical.variance, torch.distributions.OneHotCategoricalStraightThrough.variance
# example: probs=float32([[0.25, 0.125, 0.625], [2, 1, 4]])
# example: logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs require finite parameters, and probabilities that are not negative and have a sum above 0
# domain: (is_floating(probs) and finite(probs) and all(probs >= 0) and (all(probs > 0) or (probs.ndims == 1
#   and any(probs > 0)))) or (is_floating(logits) and finite(logits) and logits.num_element > 0)
def one_hot_categorical_variance(
    probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    logs = _log_shares(probs, logits)
    return -np.exp(logs) * np.expm1(logs)


# api: torch.distributions.Multinomial
# example: value=float32([[1, 0, 3], [2, 1, 1]]), total_count=4, probs=float32([[0.25, 0.125, 0.625], [2, 1, 4]])
# example: value=float32([[1, 0, 3], [2, 1, 1]]), total_count=4, logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs require finite parameters, and probabilities that are not negative and have a sum above 0
# domain: (is_floating(probs) and finite(probs) and all(probs >= 0) and (all(probs > 0) or (probs.ndims == 1
#   and any(probs > 0)))) or (is_floating(logits) and finite(logits) and logits.num_element > 0)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or (probs.shape[-1] > 1 and (min(probs) > 0.008 * sum(probs) or (probs.bits >= 32
#   and min(probs) > 2e-7 * sum(probs))))
# why: the docs require a value in the support
# domain: is_floating(value) and all(value >= 0) and all(value % 1 == 0)
# why: beyond that, the logarithms of factorials cancel in double precision
# domain: all(value < 1e4)
def multinomial_log_prob(
    value: np.ndarray, total_count: int = 1, probs: np.ndarray | None = None, logits: np.ndarray | None = None
) -> np.ndarray:
    ways = _log_factorial(_double(value).sum(-1)) - _log_factorial(value).sum(-1)
    return ways + _counted(value, _log_shares(probs, logits))


# api: torch.distributions.Multinomial.mean
# example: total_count=4, probs=float32([[0.25, 0.125, 0.625], [2, 1, 4]])
# example: total_count=4, logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs require finite parameters, and probabilities that are not negative and have a sum above 0
# domain: (is_floating(probs) and finite(probs) and all(probs >= 0) and (all(probs > 0) or (probs.ndims == 1
#   and any(probs > 0)))) or (is_floating(logits) and finite(logits) and logits.num_element > 0)
# why: the docs require a number of trials
# domain: total_count >= 0
def multinomial_mean(
    total_count: int = 1, probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    return total_count * _shares(probs, logits)


# api: torch.distributions.Multinomial.variance
# example: total_count=4, probs=float32([[0.25, 0.125, 0.625], [2, 1, 4]])
# example: total_count=4, logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs require finite parameters, and probabilities that are not negative and have a sum above 0
# domain: (is_floating(probs) and finite(probs) and all(probs >= 0) and (all(probs > 0) or (probs.ndims == 1
#   and any(probs > 0)))) or (is_floating(logits) and finite(logits) and logits.num_element > 0)
# why: the docs require a number of trials
# domain: total_count >= 0
def multinomial_variance(
    total_count: int = 1, probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    logs = _log_shares(probs, logits)
    return -total_count * np.exp(logs) * np.expm1(logs)


# api: torch.distributions.Multinomial.entropy
# example: total_count=4, probs=float32([[0.25, 0.125, 0.625], [2, 1, 4]])
# example: total_count=4, logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs require finite parameters, and probabilities that are not negative and have a sum above 0
# domain: (is_floating(probs) and finite(probs) and all(probs >= 0) and (all(probs > 0) or (probs.ndims == 1
#   and any(probs > 0)))) or (is_floating(logits) and finite(logits) and logits.num_element > 0)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or (probs.shape[-1] > 1 and (min(probs) > 0.008 * sum(probs) or (probs.bits >= 32
#   and min(probs) > 2e-7 * sum(probs))))
# why: the counterpart sums over the counts, of which there is at least one
# domain: 0 < total_count <= 256
def multinomial_entropy(
    total_count: int = 1, probs: np.ndarray | None = None, logits: np.ndarray | None = None, validate_args: Any = None
) -> np.ndarray:
    k, shares = np.arange(total_count + 1), _double(_shares(probs, logits))
    chances = scipy.special.binom(total_count, k) * shares[..., None] ** k * (1 - shares[..., None]) ** k[::-1]
    orders = _log_factorial(total_count) - (chances * _log_factorial(k)).sum((-2, -1))
    return total_count * scipy.special.entr(shares).sum(-1) - orders


# api: torch.distributions.RelaxedOneHotCategorical
# example: value=float32([[0.25, 0.5, 0.25], [0.125, 0.125, 0.75]]), temperature=float32(0.5),
#   probs=float32([[0.25, 0.125, 0.625], [2, 1, 4]])
# example: value=float32([[0.25, 0.5, 0.25], [0.125, 0.125, 0.75]]), temperature=float32(0.5),
#   logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs require finite parameters, and probabilities that are not negative and have a sum above 0
# domain: (is_floating(probs) and finite(probs) and all(probs >= 0) and (all(probs > 0) or (probs.ndims == 1
#   and any(probs > 0)))) or (is_floating(logits) and finite(logits) and logits.num_element > 0)
# why: PyTorch keeps probabilities one epsilon of their dtype from 0 and 1, on purpose
# domain: probs is None or (probs.shape[-1] > 1 and (min(probs) > 0.008 * sum(probs) or (probs.bits >= 32
#   and min(probs) > 2e-7 * sum(probs))))
# why: the docs require one temperature above 0, and a value inside the simplex
# domain: is_floating(temperature) and finite(temperature) and all(temperature > 0) and temperature.ndims == 0
#   and is_floating(value) and finite(value) and all(value > 0)
def relaxed_one_hot_categorical_log_prob(
    value: np.ndarray, temperature: np.ndarray, probs: np.ndarray | None = None, logits: np.ndarray | None = None
) -> np.ndarray:
    logs = np.log(_extended(value))
    scores = _log_softmax(_log_shares(probs, logits) - temperature * logs, -1)
    classes = scores.shape[-1]
    return _log_factorial(classes - 1) + (classes - 1) * np.log(_extended(temperature)) + (scores - logs).sum(-1)


# api: torch.distributions.Dirichlet
# example: value=float32([[0.25, 0.5, 0.25], [0.125, 0.125, 0.75]]),
#   concentration=float32([[3, 1.5, 4.5], [2, 2.5, 1.25]])
# why: the docs constrain the parameters
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0)
#   and concentration.shape[-1] > 0
# why: beyond that, the logarithms of gamma functions cancel in double precision
# domain: all(concentration < 1e4)
def dirichlet_log_prob(value: np.ndarray, concentration: np.ndarray) -> np.ndarray:
    return scipy.special.xlogy(_double(concentration) - 1, _double(value)).sum(-1) - _log_beta(concentration)


# api: torch.distributions.Dirichlet.mean
# example: concentration=float32([[3, 1.5, 4.5], [2, 2.5, 1.25]])
# why: the docs constrain the parameters
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0)
#   and concentration.shape[-1] > 0
def dirichlet_mean(concentration: np.ndarray, validate_args: Any = None) -> np.ndarray:
    return concentration / _extended(concentration).sum(-1, keepdims=True)


# api: torch.distributions.Dirichlet.mode
# example: concentration=float32([[3, 1.5, 4.5], [2, 2.5, 1.25]])
# why: the docs constrain the parameters
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0)
#   and concentration.shape[-1] > 0
# why: otherwise the density has no single peak
# domain: all(concentration > 1)
def dirichlet_mode(concentration: np.ndarray, validate_args: Any = None) -> np.ndarray:
    excess = _extended(concentration) - 1
    return excess / excess.sum(-1, keepdims=True)


# api: torch.distributions.Dirichlet.variance
# example: concentration=float32([[3, 1.5, 4.5], [2, 2.5, 1.25]])
# why: the docs constrain the parameters
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0)
#   and concentration.shape[-1] > 0
def dirichlet_variance(concentration: np.ndarray, validate_args: Any = None) -> np.ndarray:
    total = _extended(concentration).sum(-1, keepdims=True)
    return concentration * (total - concentration) / (total**2 * (total + 1))


# api: torch.distributions.Dirichlet.entropy
# example: concentration=float32([[3, 1.5, 4.5], [2, 2.5, 1.25]])
# why: the docs constrain the parameters
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0)
#   and concentration.shape[-1] > 0
# why: beyond that, the logarithms of gamma functions cancel in double precision
# domain: all(concentration < 1e4)
def dirichlet_entropy(concentration: np.ndarray, validate_args: Any = None) -> np.ndarray:
    a = _double(concentration)
    mean_logs = scipy.special.digamma(a) - scipy.special.digamma(a.sum(-1, keepdims=True))
    return _log_beta(a) - ((a - 1) * mean_logs).sum(-1)
