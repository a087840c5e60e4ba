"""Special functions, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np
import scipy.special

from ._shared import _double, _extended, _inexact, _true_operands


def _unscaled(scaled: np.ndarray, x: np.ndarray) -> np.ndarray:
    """`scaled * exp(|x|)`, where the exponential alone may overflow a double."""
    return np.where(np.isinf(x), np.copysign(np.inf, scaled), scaled * np.exp(np.abs(_extended(x))))


def _polygamma(order: np.ndarray, x: np.ndarray) -> np.ndarray:
    """By the Hurwitz zeta function. Its series is reflected below zero, where SciPy would sum it term by term."""
    s = order + 1
    zeta = scipy.special.zeta
    negative_terms = (-1.0) ** s * (zeta(s, np.ceil(x) - x) - zeta(s, 1 - np.minimum(x, 0)))
    series = np.where(x > 0, zeta(s, np.abs(x)), zeta(s, x - np.floor(x)) + negative_terms)
    series = np.where(np.isfinite(x) & (x <= 0) & (x == np.floor(x)), np.inf, series)
    return np.where(order == 0, scipy.special.digamma(x), (-1.0) ** s * scipy.special.gamma(s) * series)


def _or_step(ratio: np.ndarray, high: np.ndarray, low: np.ndarray) -> np.ndarray:
    """SciPy's incomplete gamma ratios are NaN for a huge shape, where they are a step: 1 if `high > low`, else 0."""
    huge = np.isnan(ratio) & (high > 0) & (low > 0)
    return np.where(huge, np.heaviside(_double(high) - _double(low), 0.5), ratio)


# api: tf.math.erf, tf.raw_ops.Erf
# api: torch.erf(input), torch.Tensor.erf(self), torch.Tensor.erf_(self), torch.special.erf(input)
# api: tf.keras.ops.erf
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def erf(x: np.ndarray) -> np.ndarray:
    return scipy.special.erf(_double(x))


# api: tf.math.erfc, tf.raw_ops.Erfc
# api: torch.erfc(input), torch.Tensor.erfc(self), torch.Tensor.erfc_(self), torch.special.erfc(input)
# api: tf.keras.ops.erfc
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def erfc(x: np.ndarray) -> np.ndarray:
    return scipy.special.erfc(_double(x))


# api: tf.math.erfinv, tf.raw_ops.Erfinv
# api: torch.erfinv(input), torch.Tensor.erfinv(self), torch.Tensor.erfinv_(self), torch.special.erfinv(input)
# api: tf.keras.ops.erfinv
# example: x=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
def erfinv(x: np.ndarray) -> np.ndarray:
    return scipy.special.erfinv(_double(x))


# api: tf.math.ndtri, tf.raw_ops.Ndtri
# api: torch.special.ndtri(input)
# example: x=float32([[0.5, 0.25, 0.125], [0.75, 0.0625, 0.875]])
def ndtri(x: np.ndarray) -> np.ndarray:
    return scipy.special.ndtri(_double(x))


# api: tf.math.lgamma, tf.raw_ops.Lgamma
# api: torch.lgamma(input), torch.Tensor.lgamma(self), torch.Tensor.lgamma_(self), torch.special.gammaln(input)
# api: tf.keras.ops.lgamma
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# example: x=float64([-0.5, 2.5, -3.25])
def lgamma(x: np.ndarray) -> np.ndarray:
    # Unlike gammaln, C's lgamma is +inf at both infinities.
    return np.where(np.isinf(x), np.inf, scipy.special.gammaln(_double(x)))


# api: tf.math.digamma, tf.raw_ops.Digamma
# api: torch.digamma(input), torch.Tensor.digamma(self), torch.Tensor.digamma_(self), torch.special.digamma(input),
#   torch.special.psi(input)
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# example: x=float64([-0.5, 2.5, -3.25])
def digamma(x: np.ndarray) -> np.ndarray:
    return scipy.special.digamma(_double(x))


# api: tf.math.bessel_i0, tf.math.special.bessel_i0, tf.raw_ops.BesselI0
# api: torch.special.i0(input), torch.special.modified_bessel_i0(input), torch.i0(input), torch.Tensor.i0(self),
#   torch.Tensor.i0_(self)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_i0(x: np.ndarray) -> np.ndarray:
    return _unscaled(scipy.special.i0e(_double(x)), _double(x))


# api: tf.math.bessel_i0e, tf.math.special.bessel_i0e, tf.raw_ops.BesselI0e
# api: torch.special.i0e(input)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_i0e(x: np.ndarray) -> np.ndarray:
    return scipy.special.i0e(_double(x))


# api: tf.math.bessel_i1, tf.math.special.bessel_i1, tf.raw_ops.BesselI1
# api: torch.special.i1(input), torch.special.modified_bessel_i1(input)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_i1(x: np.ndarray) -> np.ndarray:
    return _unscaled(scipy.special.i1e(_double(x)), _double(x))


# api: tf.math.bessel_i1e, tf.math.special.bessel_i1e, tf.raw_ops.BesselI1e
# api: torch.special.i1e(input)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_i1e(x: np.ndarray) -> np.ndarray:
    return scipy.special.i1e(_double(x))


# api: tf.math.special.bessel_j0, tf.raw_ops.BesselJ0
# api: torch.special.bessel_j0(input)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_j0(x: np.ndarray) -> np.ndarray:
    return scipy.special.j0(_double(x))


# api: tf.math.special.bessel_j1, tf.raw_ops.BesselJ1
# api: torch.special.bessel_j1(input)
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_j1(x: np.ndarray) -> np.ndarray:
    return scipy.special.j1(_double(x))


# api: tf.math.special.bessel_y0, tf.raw_ops.BesselY0
# api: torch.special.bessel_y0(input)
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
def bessel_y0(x: np.ndarray) -> np.ndarray:
    return scipy.special.y0(_double(x))


# api: tf.math.special.bessel_y1, tf.raw_ops.BesselY1
# api: torch.special.bessel_y1(input)
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
def bessel_y1(x: np.ndarray) -> np.ndarray:
    return scipy.special.y1(_double(x))


# api: tf.math.special.bessel_k0, tf.raw_ops.BesselK0
# api: torch.special.modified_bessel_k0(input)
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
def bessel_k0(x: np.ndarray) -> np.ndarray:
    return scipy.special.k0(_double(x))


# api: tf.math.special.bessel_k1, tf.raw_ops.BesselK1
# api: torch.special.modified_bessel_k1(input)
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
def bessel_k1(x: np.ndarray) -> np.ndarray:
    return scipy.special.k1(_double(x))


# api: torch.special.logit, torch.logit, torch.Tensor.logit(self), torch.Tensor.logit_(self)
# example: input=float32([[0.5, 0.25, 0.125], [0.75, 0.0625, 0.875]])
# why: the cases in the docs overlap for a larger eps
# domain: eps is None or eps <= 0.5
def logit(input: np.ndarray, eps: float | None = None) -> np.ndarray:
    return scipy.special.logit(_double(input) if eps is None else np.clip(_double(input), eps, 1 - eps))


# api: tf.math.igamma, tf.raw_ops.Igamma
# api: tf.keras.ops.gammainc(x1, x2)
# example: a=float32([0.5, 2, 7.5]), x=float32([[1.5, 0.25, 6], [3, 4, 0.5]])
# domain: a.dtype == x.dtype
# why: the docs divide by Gamma(a), and do not say whether its pole at 0 stands for the limit
# domain: all(a != 0)
def igamma(a: np.ndarray, x: np.ndarray) -> np.ndarray:
    return _or_step(scipy.special.gammainc(_double(a), _double(x)), x, a)


# api: torch.special.gammainc, torch.igamma, torch.Tensor.igamma(self), torch.Tensor.igamma_(self)
# example: input=float32([0.5, 2, 7.5]), other=float32([[1.5, 0.25, 6], [3, 4, 0.5]])
def torch_igamma(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    a, x = _true_operands(input, other)
    return _or_step(scipy.special.gammainc(_double(a), _double(x)), x, a)


# api: tf.math.igammac, tf.raw_ops.Igammac
# example: a=float32([0.5, 2, 7.5]), x=float32([[1.5, 0.25, 6], [3, 4, 0.5]])
# domain: a.dtype == x.dtype
# why: the docs divide by Gamma(a), and do not say whether its pole at 0 stands for the limit
# domain: all(a != 0)
def igammac(a: np.ndarray, x: np.ndarray) -> np.ndarray:
    return _or_step(scipy.special.gammaincc(_double(a), _double(x)), a, x)


# api: torch.special.gammaincc, torch.igammac, torch.Tensor.igammac(self), torch.Tensor.igammac_(self)
# example: input=float32([0.5, 2, 7.5]), other=float32([[1.5, 0.25, 6], [3, 4, 0.5]])
def torch_igammac(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    a, x = _true_operands(input, other)
    return _or_step(scipy.special.gammaincc(_double(a), _double(x)), a, x)


# api: tf.math.zeta, tf.raw_ops.Zeta
# api: torch.special.zeta(input, other)
# example: x=float32([1.5, 2, 4]), q=float32([[1, 0.25, 6], [3, 4.5, 0.5]])
# why: the series is summed term by term up to 0, which bounds the time
# domain: not any(q < -10000)
# why: a pole has no sign unless the exponent is even
# domain: not any(q <= 0) or all(q % 1 != 0) or all(x % 2 == 0)
def zeta(x: np.ndarray, q: np.ndarray) -> np.ndarray:
    x, q = (_double(each) for each in _true_operands(x, q))
    series = scipy.special.zeta(x, q)
    # SciPy gives NaN for a huge exponent, where only the first term counts.
    return np.where(np.isnan(series) & (x > 1) & (q > 0), q**-x, series)


# api: tf.math.polygamma, tf.raw_ops.Polygamma
# example: a=float32([0, 1, 3]), x=float32([[1.5, 0.25, 6], [3, 2.25, 0.5]])
# example: a=float64(2), x=float64([0.5, -1.75, 4.25])
# example: a=float32(0), x=float32([0.5, 3, 7.25])
# domain: a.dtype == x.dtype
# why: the docs require a natural order, and the factors of a higher one leave the range of a double
# domain: all(0 <= a <= 100) and all(a % 1 == 0)
# why: a pole has no sign unless the order is odd
# domain: all(a % 2 == 1) or not any(x <= 0) or all(x % 1 != 0)
def tf_polygamma(a: np.ndarray, x: np.ndarray) -> np.ndarray:
    return _polygamma(_double(a), _double(x))


# api: torch.special.polygamma, torch.polygamma, torch.Tensor.polygamma(input=self), torch.Tensor.polygamma_(input=self)
# example: n=1, input=float32([[1.5, 0.25, 6], [3, -0.25, 0.5]])
# example: n=2, input=float64([0.5, -1.75, 4])
# why: the factors of a higher order leave the range of a double
# domain: 0 <= n <= 100
def torch_polygamma(n: int, input: np.ndarray) -> np.ndarray:
    return _polygamma(np.float64(n), _double(input))


# api: torch.sinc, torch.Tensor.sinc(self), torch.Tensor.sinc_(self), torch.special.sinc
# example: input=float32([[1.5, -2.25, 0], [0.125, -0.5, 4]])
def sinc(input: np.ndarray) -> np.ndarray:
    angle = np.pi * _extended(_inexact(input))
    return np.where(input == 0, 1, np.sin(angle) / angle)
