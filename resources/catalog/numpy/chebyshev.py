"""Chebyshev polynomials of the third and fourth kinds, and the shifted ones, built from NumPy."""

from __future__ import annotations

import numpy as np

from ._shared import _extended, _true_operands


def _chebyshev(x: np.ndarray, n: np.ndarray, slope: int, offset: int, shifted: bool = False) -> np.ndarray:
    """The kinds share one recursion, and differ in degree 1, which is `slope * x + offset`."""
    x = _extended(_true_operands(x, n)[0])
    x = 2 * x - 1 if shifted else x
    before, now = np.ones_like(x), slope * x + offset
    result = np.where(n == 0, before, now)
    for degree in range(2, int(np.max(n, initial=0)) + 1):
        before, now = now, 2 * x * now - before
        result = np.where(n == degree, now, result)
    return result


# api: torch.special.chebyshev_polynomial_v
# example: input=float32([[0.25, -2, 3], [0.875, 0.5, -0.75]]), n=int64([0, 3, 7])
# why: a degree is a natural number, and the time grows with it
# domain: all(n % 1 == 0) and all(0 <= n <= 256)
# why: integers become float32, in which the recursion soon overflows
# domain: is_floating(input) or all(n <= 16)
def chebyshev_v(input: np.ndarray, n: np.ndarray) -> np.ndarray:
    return _chebyshev(input, n, 2, -1)


# api: torch.special.chebyshev_polynomial_w
# example: input=float32([[0.25, -2, 3], [0.875, 0.5, -0.75]]), n=int64([0, 3, 7])
# why: a degree is a natural number, and the time grows with it
# domain: all(n % 1 == 0) and all(0 <= n <= 256)
# why: integers become float32, in which the recursion soon overflows
# domain: is_floating(input) or all(n <= 16)
def chebyshev_w(input: np.ndarray, n: np.ndarray) -> np.ndarray:
    return _chebyshev(input, n, 2, 1)


# api: torch.special.shifted_chebyshev_polynomial_t
# example: input=float32([[0.25, -2, 3], [0.875, 0.5, -0.75]]), n=int64([0, 3, 7])
# why: a degree is a natural number, and the time grows with it
# domain: all(n % 1 == 0) and all(0 <= n <= 256)
# why: integers become float32, in which the recursion soon overflows
# domain: is_floating(input) or all(n <= 16)
def shifted_chebyshev_t(input: np.ndarray, n: np.ndarray) -> np.ndarray:
    return _chebyshev(input, n, 1, 0, shifted=True)


# api: torch.special.shifted_chebyshev_polynomial_u
# example: input=float32([[0.25, -2, 3], [0.875, 0.5, -0.75]]), n=int64([0, 3, 7])
# why: a degree is a natural number, and the time grows with it
# domain: all(n % 1 == 0) and all(0 <= n <= 256)
# why: integers become float32, in which the recursion soon overflows
# domain: is_floating(input) or all(n <= 16)
def shifted_chebyshev_u(input: np.ndarray, n: np.ndarray) -> np.ndarray:
    return _chebyshev(input, n, 2, 0, shifted=True)


# api: torch.special.shifted_chebyshev_polynomial_v
# example: input=float32([[0.25, -2, 3], [0.875, 0.5, -0.75]]), n=int64([0, 3, 7])
# why: a degree is a natural number, and the time grows with it
# domain: all(n % 1 == 0) and all(0 <= n <= 256)
# why: integers become float32, in which the recursion soon overflows
# domain: is_floating(input) or all(n <= 16)
def shifted_chebyshev_v(input: np.ndarray, n: np.ndarray) -> np.ndarray:
    return _chebyshev(input, n, 2, -1, shifted=True)


# api: torch.special.shifted_chebyshev_polynomial_w
# example: input=float32([[0.25, -2, 3], [0.875, 0.5, -0.75]]), n=int64([0, 3, 7])
# why: a degree is a natural number, and the time grows with it
# domain: all(n % 1 == 0) and all(0 <= n <= 256)
# why: integers become float32, in which the recursion soon overflows
# domain: is_floating(input) or all(n <= 16)
def shifted_chebyshev_w(input: np.ndarray, n: np.ndarray) -> np.ndarray:
    return _chebyshev(input, n, 2, 1, shifted=True)
