"""The gamma distribution of torch.distributions and its relatives, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.special

from ._shared import _extended, _reals


def _gamma_density(x: np.ndarray, shape: np.ndarray, rate: Any) -> np.ndarray:
    """Its logarithm."""
    return shape * np.log(rate) + scipy.special.xlogy(shape - 1, x) - rate * x - scipy.special.gammaln(shape)


def _gamma_entropy(shape: np.ndarray) -> np.ndarray:
    """For a rate of 1."""
    return shape + scipy.special.gammaln(shape) + (1 - shape) * scipy.special.digamma(shape)


# api: torch.distributions.Gamma
# example: value=float32([2, 0.75, 3]), concentration=float32([3, 0.75, 4.5]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0) and is_floating(rate)
#   and finite(rate) and all(rate > 0) and is_floating(value) and finite(value) and all(value >= 0)
# why: beyond that, the logarithms of gamma functions cancel in double precision
# domain: all(concentration < 1e4)
def gamma_log_prob(
    value: np.ndarray, concentration: np.ndarray, rate: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, concentration, rate = _reals(value, concentration, rate)
    return _gamma_density(value, concentration, rate)


# api: torch.distributions.Gamma.cdf
# example: value=float32([2, 0.75, 3]), concentration=float32([3, 0.75, 4.5]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0) and is_floating(rate)
#   and finite(rate) and all(rate > 0) and is_floating(value) and finite(value) and all(value >= 0)
def gamma_cdf(value: np.ndarray, concentration: np.ndarray, rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, concentration, rate = _reals(value, concentration, rate)
    return scipy.special.gammainc(concentration, rate * value)


# api: torch.distributions.Gamma.mean
# example: concentration=float32([3, 0.75, 4.5]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0) and is_floating(rate)
#   and finite(rate) and all(rate > 0)
def gamma_mean(concentration: np.ndarray, rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    concentration, rate = _reals(concentration, rate)
    return concentration / rate


# api: torch.distributions.Gamma.mode
# example: concentration=float32([3, 0.75, 4.5]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0) and is_floating(rate)
#   and finite(rate) and all(rate > 0)
def gamma_mode(concentration: np.ndarray, rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    concentration, rate = _reals(concentration, rate)
    return np.maximum(concentration - 1, 0) / rate


# api: torch.distributions.Gamma.variance
# example: concentration=float32([3, 0.75, 4.5]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0) and is_floating(rate)
#   and finite(rate) and all(rate > 0)
def gamma_variance(concentration: np.ndarray, rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    concentration, rate = _reals(concentration, rate)
    return concentration / rate / rate


# api: torch.distributions.Gamma.entropy
# example: concentration=float32([3, 0.75, 4.5]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0) and is_floating(rate)
#   and finite(rate) and all(rate > 0)
# why: beyond that, the logarithms of gamma functions cancel in double precision
# domain: all(concentration < 1e4)
def gamma_entropy(concentration: np.ndarray, rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    concentration, rate = _reals(concentration, rate)
    return _gamma_entropy(concentration) - np.log(rate)


# api: torch.distributions.Chi2
# example: value=float32([2, 0.75, 3]), df=float32([3, 0.75, 4.5])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(df) and finite(df) and all(df > 0) and is_floating(value) and finite(value) and all(value >= 0)
# why: beyond that, the logarithms of gamma functions cancel in double precision
# domain: all(df < 1e4)
def chi2_log_prob(value: np.ndarray, df: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, df = _reals(value, df)
    return _gamma_density(value, df / 2, 0.5)


# api: torch.distributions.Chi2.cdf
# example: value=float32([2, 0.75, 3]), df=float32([3, 0.75, 4.5])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(df) and finite(df) and all(df > 0) and is_floating(value) and finite(value) and all(value >= 0)
def chi2_cdf(value: np.ndarray, df: np.ndarray, validate_args: Any = None) -> np.ndarray:
    value, df = _reals(value, df)
    return scipy.special.gammainc(df / 2, value / 2)


# api: torch.distributions.Chi2.mean
# example: df=float32([3, 0.75, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(df) and finite(df) and all(df > 0)
def chi2_mean(df: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (df,) = _reals(df)
    return df


# api: torch.distributions.Chi2.mode
# example: df=float32([3, 0.75, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(df) and finite(df) and all(df > 0)
def chi2_mode(df: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (df,) = _reals(df)
    return np.maximum(df - 2, 0)


# api: torch.distributions.Chi2.variance
# example: df=float32([3, 0.75, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(df) and finite(df) and all(df > 0)
def chi2_variance(df: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (df,) = _reals(df)
    return 2 * df


# api: torch.distributions.Chi2.entropy
# example: df=float32([3, 0.75, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(df) and finite(df) and all(df > 0)
# why: beyond that, the logarithms of gamma functions cancel in double precision
# domain: all(df < 1e4)
def chi2_entropy(df: np.ndarray, validate_args: Any = None) -> np.ndarray:
    (df,) = _reals(df)
    return _gamma_entropy(df / 2) + np.log(2)


# api: torch.distributions.InverseGamma
# example: value=float32([2, 0.75, 3]), concentration=float32([3, 0.75, 4.5]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0) and is_floating(rate)
#   and finite(rate) and all(rate > 0) and is_floating(value) and finite(value) and all(value > 0)
# why: beyond that, the logarithms of gamma functions cancel in double precision
# domain: all(concentration < 1e4)
def inverse_gamma_log_prob(
    value: np.ndarray, concentration: np.ndarray, rate: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, concentration, rate = _reals(value, concentration, rate)
    return (
        concentration * np.log(rate)
        - (concentration + 1) * np.log(value)
        - rate / value
        - scipy.special.gammaln(concentration)
    )


# api: torch.distributions.InverseGamma.cdf
# example: value=float32([2, 0.75, 3]), concentration=float32([3, 0.75, 4.5]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0) and is_floating(rate)
#   and finite(rate) and all(rate > 0) and is_floating(value) and finite(value) and all(value > 0)
def inverse_gamma_cdf(
    value: np.ndarray, concentration: np.ndarray, rate: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, concentration, rate = _reals(value, concentration, rate)
    return scipy.special.gammaincc(concentration, rate / value)


# api: torch.distributions.InverseGamma.mean
# example: concentration=float32([3, 0.75, 4.5]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0) and is_floating(rate)
#   and finite(rate) and all(rate > 0)
def inverse_gamma_mean(concentration: np.ndarray, rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    concentration, rate = _reals(concentration, rate)
    return np.where(concentration > 1, rate / (concentration - 1), np.inf)


# api: torch.distributions.InverseGamma.mode
# example: concentration=float32([3, 0.75, 4.5]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0) and is_floating(rate)
#   and finite(rate) and all(rate > 0)
def inverse_gamma_mode(concentration: np.ndarray, rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    concentration, rate = _reals(concentration, rate)
    return rate / (concentration + 1)


# api: torch.distributions.InverseGamma.variance
# example: concentration=float32([3, 0.75, 4.5]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0) and is_floating(rate)
#   and finite(rate) and all(rate > 0)
def inverse_gamma_variance(concentration: np.ndarray, rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    concentration, rate = _reals(concentration, rate)
    return np.where(concentration > 2, (rate / (concentration - 1)) ** 2 / (concentration - 2), np.inf)


# api: torch.distributions.InverseGamma.entropy
# example: concentration=float32([3, 0.75, 4.5]), rate=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(concentration) and finite(concentration) and all(concentration > 0) and is_floating(rate)
#   and finite(rate) and all(rate > 0)
# why: beyond that, the logarithms of gamma functions cancel in double precision
# domain: all(concentration < 1e4)
def inverse_gamma_entropy(concentration: np.ndarray, rate: np.ndarray, validate_args: Any = None) -> np.ndarray:
    concentration, rate = _reals(concentration, rate)
    return _gamma_entropy(concentration) - 2 * scipy.special.digamma(concentration) + np.log(rate)


# api: torch.distributions.StudentT
# example: value=float32([2, -0.75, 3]), df=float32([3, 0.75, 4.5]), loc=float32([1.5, -2, 0.25]),
#   scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(df) and finite(df) and all(df > 0) and is_floating(loc) and finite(loc) and is_floating(scale)
#   and finite(scale) and all(scale > 0) and is_floating(value) and finite(value)
# why: beyond that, the logarithms of gamma functions cancel in double precision
# domain: all(df < 1e4)
def student_t_log_prob(
    value: np.ndarray,
    df: np.ndarray,
    loc: np.ndarray | float = 0.0,
    scale: np.ndarray | float = 1.0,
    validate_args: Any = None,
) -> np.ndarray:
    value, df, loc, scale = _reals(value, df, loc, scale)
    z = (_extended(value) - loc) / scale
    return -(df + 1) / 2 * np.log1p(z**2 / df) - np.log(scale) - np.log(df) / 2 - scipy.special.betaln(df / 2, 0.5)


# api: torch.distributions.StudentT.mean
# example: df=float32([3, 0.75, 4.5]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(df) and finite(df) and all(df > 0) and is_floating(loc) and finite(loc) and is_floating(scale)
#   and finite(scale) and all(scale > 0)
def student_t_mean(
    df: np.ndarray, loc: np.ndarray | float = 0.0, scale: np.ndarray | float = 1.0, validate_args: Any = None
) -> np.ndarray:
    df, loc, _ = _reals(df, loc, scale)
    return np.where(df > 1, loc, np.nan)


# api: torch.distributions.StudentT.mode
# example: df=float32([3, 0.75, 4.5]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(df) and finite(df) and all(df > 0) and is_floating(loc) and finite(loc) and is_floating(scale)
#   and finite(scale) and all(scale > 0)
def student_t_mode(
    df: np.ndarray, loc: np.ndarray | float = 0.0, scale: np.ndarray | float = 1.0, validate_args: Any = None
) -> np.ndarray:
    _, loc, _ = _reals(df, loc, scale)
    return loc


# api: torch.distributions.StudentT.variance
# example: df=float32([3, 0.75, 4.5]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(df) and finite(df) and all(df > 0) and is_floating(loc) and finite(loc) and is_floating(scale)
#   and finite(scale) and all(scale > 0)
def student_t_variance(
    df: np.ndarray, loc: np.ndarray | float = 0.0, scale: np.ndarray | float = 1.0, validate_args: Any = None
) -> np.ndarray:
    df, _, scale = _reals(df, loc, scale)
    return np.where(df > 2, _extended(scale) ** 2 * df / (df - 2), np.where(df > 1, np.inf, np.nan))


# api: torch.distributions.StudentT.entropy
# example: df=float32([3, 0.75, 4.5]), loc=float32([1.5, -2, 0.25]), scale=float32([0.5, 2, 1.25])
# why: the docs constrain the parameters
# domain: is_floating(df) and finite(df) and all(df > 0) and is_floating(loc) and finite(loc) and is_floating(scale)
#   and finite(scale) and all(scale > 0)
# why: beyond that, the logarithms of gamma functions cancel in double precision
# domain: all(df < 1e4)
def student_t_entropy(
    df: np.ndarray, loc: np.ndarray | float = 0.0, scale: np.ndarray | float = 1.0, validate_args: Any = None
) -> np.ndarray:
    df, _, scale = _reals(df, loc, scale)
    gap = scipy.special.digamma((df + 1) / 2) - scipy.special.digamma(df / 2)
    return (df + 1) / 2 * gap + np.log(scale) + np.log(df) / 2 + scipy.special.betaln(df / 2, 0.5)


# api: torch.distributions.FisherSnedecor
# example: value=float32([2, 0.75, 3]), df1=float32([3, 2.5, 4.5]), df2=float32([5, 7.5, 4.5])
# why: the docs constrain the parameters, and the value to the support
# domain: is_floating(df1) and finite(df1) and all(df1 > 0) and is_floating(df2) and finite(df2) and all(df2 > 0)
#   and is_floating(value) and finite(value) and all(value > 0)
# why: beyond that, the logarithms of gamma functions cancel in double precision
# domain: all(df1 < 1e4) and all(df2 < 1e4)
def fisher_snedecor_log_prob(
    value: np.ndarray, df1: np.ndarray, df2: np.ndarray, validate_args: Any = None
) -> np.ndarray:
    value, df1, df2 = _reals(value, df1, df2)
    odds = _extended(value) * df1 / df2
    return (
        (df1 * np.log(odds) - (df1 + df2) * np.log1p(odds)) / 2 - np.log(value) - scipy.special.betaln(df1 / 2, df2 / 2)
    )


# api: torch.distributions.FisherSnedecor.mean
# example: df1=float32([3, 2.5, 4.5]), df2=float32([5, 7.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(df1) and finite(df1) and all(df1 > 0) and is_floating(df2) and finite(df2) and all(df2 > 0)
# why: otherwise the moment is not finite
# domain: all(df2 > 2)
def fisher_snedecor_mean(df1: np.ndarray, df2: np.ndarray, validate_args: Any = None) -> np.ndarray:
    _, df2 = _reals(df1, df2)
    return df2 / (df2 - 2)


# api: torch.distributions.FisherSnedecor.mode
# example: df1=float32([3, 2.5, 4.5]), df2=float32([5, 7.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(df1) and finite(df1) and all(df1 > 0) and is_floating(df2) and finite(df2) and all(df2 > 0)
# why: otherwise the density has no peak in the support
# domain: all(df1 > 2)
def fisher_snedecor_mode(df1: np.ndarray, df2: np.ndarray, validate_args: Any = None) -> np.ndarray:
    df1, df2 = _reals(df1, df2)
    return (df1 - 2) / df1 * (df2 / (df2 + 2))


# api: torch.distributions.FisherSnedecor.variance
# example: df1=float32([3, 2.5, 4.5]), df2=float32([5, 7.5, 4.5])
# why: the docs constrain the parameters
# domain: is_floating(df1) and finite(df1) and all(df1 > 0) and is_floating(df2) and finite(df2) and all(df2 > 0)
# why: otherwise the moment is not finite
# domain: all(df2 > 4)
def fisher_snedecor_variance(df1: np.ndarray, df2: np.ndarray, validate_args: Any = None) -> np.ndarray:
    df1, df2 = _reals(df1, df2)
    return 2 * (df2 / (df2 - 2)) ** 2 * (_extended(df1) + df2 - 2) / df1 / (df2 - 4)
