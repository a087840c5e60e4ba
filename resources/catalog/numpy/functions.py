"""Further special functions, and orthogonal polynomials, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Callable

import numpy as np
import scipy.special

from ._shared import _double, _extended, _true_operands


# api: torch.special.entr
# example: input=float32([0.5, 0, -1, 2.25])
def entr(input: np.ndarray) -> np.ndarray:
    return scipy.special.entr(_double(input))


# api: torch.special.erfcx
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def erfcx(input: np.ndarray) -> np.ndarray:
    return scipy.special.erfcx(_double(input))


# api: torch.special.ndtr
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def ndtr(input: np.ndarray) -> np.ndarray:
    return scipy.special.ndtr(_double(input))


# api: torch.special.log_ndtr
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def log_ndtr(input: np.ndarray) -> np.ndarray:
    return scipy.special.log_ndtr(_double(input))


# api: torch.special.xlog1py
# example: input=float32([[1.5, -2, 0], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
def torch_xlog1py(input: np.ndarray, other: np.ndarray) -> np.ndarray:
    a, b = _true_operands(input, other)
    return scipy.special.xlog1py(_double(a), _double(b))


# api: torch.mvlgamma, torch.Tensor.mvlgamma(self), torch.Tensor.mvlgamma_(self), torch.special.multigammaln
# example: input=float32([2.5, 3, 7.25]), p=2
# why: bounds time and memory
# domain: 1 <= p <= 1000
# why: the docs leave the result undefined up to (p - 1) / 2
# domain: not any(2 * input <= p - 1)
def mvlgamma(input: np.ndarray, p: int) -> np.ndarray:
    terms = scipy.special.gammaln(_double(input)[..., None] - np.arange(p) / 2)
    return terms.sum(-1) + p * (p - 1) / 4 * np.log(np.pi)


# api: tf.math.special.bessel_k0e, tf.raw_ops.BesselK0e, torch.special.scaled_modified_bessel_k0
# example: x=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
def bessel_k0e(x: np.ndarray) -> np.ndarray:
    return scipy.special.k0e(_double(x))


# api: tf.math.special.bessel_k1e, tf.raw_ops.BesselK1e, torch.special.scaled_modified_bessel_k1
# example: x=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
def bessel_k1e(x: np.ndarray) -> np.ndarray:
    return scipy.special.k1e(_double(x))


# api: torch.special.airy_ai
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: further out, SciPy's function loses the phase of the oscillation
# domain: not any(x < -100000)
def airy_ai(x: np.ndarray) -> np.ndarray:
    # It has underflowed long before SciPy gives up.
    return scipy.special.airy(np.minimum(_double(x), 1000))[0]


# api: torch.special.spherical_bessel_j0
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
def spherical_bessel_j0(x: np.ndarray) -> np.ndarray:
    return np.where(np.isinf(x), 0, np.where(x == 0, 1, np.sin(_double(x)) / _double(x)))


# api: tf.math.special.dawsn, tf.raw_ops.Dawsn
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
def dawsn(x: np.ndarray) -> np.ndarray:
    return scipy.special.dawsn(_double(x))


# api: tf.math.special.expint, tf.raw_ops.Expint
# example: x=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# why: the docs exclude negative numbers
# domain: not any(x < 0)
def expint(x: np.ndarray) -> np.ndarray:
    return scipy.special.expi(_double(x))


# api: tf.math.special.fresnel_cos, tf.raw_ops.FresnelCos
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
def fresnel_cos(x: np.ndarray) -> np.ndarray:
    return scipy.special.fresnel(np.clip(_double(x), -1e100, 1e100))[1]


# api: tf.math.special.fresnel_sin, tf.raw_ops.FresnelSin
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
def fresnel_sin(x: np.ndarray) -> np.ndarray:
    return scipy.special.fresnel(np.clip(_double(x), -1e100, 1e100))[0]


# api: tf.math.special.spence, tf.raw_ops.Spence
# example: x=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
def spence(x: np.ndarray) -> np.ndarray:
    return scipy.special.spence(_double(x))


# api: tf.math.erfcinv
# example: x=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
def erfcinv(x: np.ndarray) -> np.ndarray:
    return scipy.special.erfcinv(_double(x))


# api: tf.math.betainc, tf.raw_ops.Betainc
# example: a=float32([0.5, 2, 7.5]), b=float32([1.5, 0.25, 6]), x=float32([0.25, 0.5, 0.875])
# why: where a or b is 0 or infinite, the result is a limit that a library may or may not take
# domain: all(a != 0) and all(b != 0) and not any(abs(a) > 1e308) and not any(abs(b) > 1e308)
def betainc(a: np.ndarray, b: np.ndarray, x: np.ndarray) -> np.ndarray:
    return scipy.special.betainc(_double(a), _double(b), _double(x))


# api: tf.math.lbeta
# example: x=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# domain: x.ndims >= 1
def lbeta(x: np.ndarray) -> np.ndarray:
    return scipy.special.gammaln(_double(x)).sum(-1) - scipy.special.gammaln(_double(x).sum(-1))


def _recurrence(
    x: np.ndarray, n: np.ndarray, first: Callable[..., np.ndarray], step: Callable[..., np.ndarray]
) -> np.ndarray:
    """The polynomial of degree `n`, from that of degree 1 and the rule that gives degree k + 1."""
    x = _extended(_true_operands(x, n)[0])
    before, now = np.ones_like(x), first(x)
    result = np.where(n == 0, before, now)
    for k in range(1, int(np.max(n, initial=0))):
        before, now = now, step(k, x, now, before)
        result = np.where(n == k + 1, now, result)
    return result


# api: torch.special.chebyshev_polynomial_t
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=int64([0, 3, 7])
# why: a degree is a natural number, and the time grows with it
# domain: all(n % 1 == 0) and all(0 <= n <= 256)
# why: integers become float32, in which the documented recursion soon overflows
# domain: is_floating(input) or all(n <= 16)
def chebyshev_t(input: np.ndarray, n: np.ndarray) -> np.ndarray:
    return _recurrence(input, n, lambda x: x, lambda k, x, now, before: 2 * x * now - before)


# api: torch.special.chebyshev_polynomial_u
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=int64([0, 3, 7])
# why: a degree is a natural number, and the time grows with it
# domain: all(n % 1 == 0) and all(0 <= n <= 256)
# why: integers become float32, in which the documented recursion soon overflows
# domain: is_floating(input) or all(n <= 16)
def chebyshev_u(input: np.ndarray, n: np.ndarray) -> np.ndarray:
    return _recurrence(input, n, lambda x: 2 * x, lambda k, x, now, before: 2 * x * now - before)


# api: torch.special.hermite_polynomial_h
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=int64([0, 3, 7])
# why: a degree is a natural number, and the time grows with it
# domain: all(n % 1 == 0) and all(0 <= n <= 256)
# why: integers become float32, in which the documented recursion soon overflows
# domain: is_floating(input) or all(n <= 16)
def hermite_h(input: np.ndarray, n: np.ndarray) -> np.ndarray:
    return _recurrence(input, n, lambda x: 2 * x, lambda k, x, now, before: 2 * x * now - 2 * k * before)


# api: torch.special.hermite_polynomial_he
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=int64([0, 3, 7])
# why: a degree is a natural number, and the time grows with it
# domain: all(n % 1 == 0) and all(0 <= n <= 256)
# why: integers become float32, in which the documented recursion soon overflows
# domain: is_floating(input) or all(n <= 16)
def hermite_he(input: np.ndarray, n: np.ndarray) -> np.ndarray:
    return _recurrence(input, n, lambda x: x, lambda k, x, now, before: x * now - k * before)


# api: torch.special.laguerre_polynomial_l
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=int64([0, 3, 7])
# why: a degree is a natural number, and the time grows with it
# domain: all(n % 1 == 0) and all(0 <= n <= 256)
# why: integers become float32, in which the documented recursion soon overflows
# domain: is_floating(input) or all(n <= 16)
def laguerre(input: np.ndarray, n: np.ndarray) -> np.ndarray:
    return _recurrence(
        input, n, lambda x: 1 - x, lambda k, x, now, before: ((2 * k + 1 - x) * now - k * before) / (k + 1)
    )


# api: torch.special.legendre_polynomial_p
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=int64([0, 3, 7])
# why: a degree is a natural number, and the time grows with it
# domain: all(n % 1 == 0) and all(0 <= n <= 256)
# why: integers become float32, in which the documented recursion soon overflows
# domain: is_floating(input) or all(n <= 16)
def legendre(input: np.ndarray, n: np.ndarray) -> np.ndarray:
    return _recurrence(input, n, lambda x: x, lambda k, x, now, before: ((2 * k + 1) * x * now - k * before) / (k + 1))
