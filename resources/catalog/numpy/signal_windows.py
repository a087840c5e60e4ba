"""The windows of `torch.signal`, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np
import scipy.signal
import scipy.special


# api: torch.signal.windows.bartlett
# example: M=6
# example: M=5, sym=False, dtype=float64
# why: bounds time and memory
# domain: 0 <= M < 10000
def signal_bartlett(M: int, sym: bool = True, dtype: np.dtype | None = None) -> np.ndarray:
    return scipy.signal.windows.bartlett(M, sym)


# api: torch.signal.windows.blackman
# example: M=6
# example: M=5, sym=False, dtype=float64
# why: bounds time and memory
# domain: 0 <= M < 10000
def signal_blackman(M: int, sym: bool = True, dtype: np.dtype | None = None) -> np.ndarray:
    return scipy.signal.windows.blackman(M, sym)


# api: torch.signal.windows.cosine
# example: M=6
# example: M=5, sym=False, dtype=float64
# why: bounds time and memory
# domain: 0 <= M < 10000
def signal_cosine(M: int, sym: bool = True, dtype: np.dtype | None = None) -> np.ndarray:
    return scipy.signal.windows.cosine(M, sym)


# api: torch.signal.windows.hamming
# example: M=6
# example: M=5, sym=False, dtype=float64
# why: bounds time and memory
# domain: 0 <= M < 10000
def signal_hamming(M: int, sym: bool = True, dtype: np.dtype | None = None) -> np.ndarray:
    return scipy.signal.windows.hamming(M, sym)


# api: torch.signal.windows.hann
# example: M=6
# example: M=5, sym=False, dtype=float64
# why: bounds time and memory
# domain: 0 <= M < 10000
def signal_hann(M: int, sym: bool = True, dtype: np.dtype | None = None) -> np.ndarray:
    return scipy.signal.windows.hann(M, sym)


# api: torch.signal.windows.nuttall
# example: M=6
# example: M=5, sym=False, dtype=float64
# why: bounds time and memory
# domain: 0 <= M < 10000
def signal_nuttall(M: int, sym: bool = True, dtype: np.dtype | None = None) -> np.ndarray:
    return scipy.signal.windows.nuttall(M, sym)


# api: torch.signal.windows.gaussian
# example: M=6
# example: M=5, std=1.5, sym=False, dtype=float64
# why: bounds time and memory
# domain: 0 <= M < 10000
# why: the formula has no value for a parameter that is not finite
# domain: finite(std)
def signal_gaussian(M: int, std: float = 1.0, sym: bool = True, dtype: np.dtype | None = None) -> np.ndarray:
    return scipy.signal.windows.gaussian(M, std, sym)


# api: torch.signal.windows.general_hamming
# example: M=6
# example: M=5, alpha=0.625, sym=False, dtype=float64
# why: bounds time and memory
# domain: 0 <= M < 10000
# why: the formula has no value for a parameter that is not finite
# domain: finite(alpha)
def signal_general_hamming(M: int, alpha: float = 0.54, sym: bool = True, dtype: np.dtype | None = None) -> np.ndarray:
    return scipy.signal.windows.general_hamming(M, alpha, sym)


# api: torch.signal.windows.general_cosine
# example: M=6, a=[0.5, 0.375, 0.125]
# example: M=5, a=[0.5, 0.375, 0.125], sym=False, dtype=float64
# why: bounds time and memory
# domain: 0 <= M < 10000
# why: the formula has no value for a parameter that is not finite
# domain: finite(a)
def signal_general_cosine(M: int, a: list[float], sym: bool = True, dtype: np.dtype | None = None) -> np.ndarray:
    return scipy.signal.windows.general_cosine(M, a, sym)


# api: torch.signal.windows.exponential
# example: M=6
# example: M=5, center=1.5, tau=2.0, sym=False, dtype=float64
# why: bounds time and memory
# domain: 0 <= M < 10000
# why: the formula has no value for a parameter that is not finite
# domain: finite(tau)
def signal_exponential(
    M: int, center: float | None = None, tau: float = 1.0, sym: bool = True, dtype: np.dtype | None = None
) -> np.ndarray:
    if center is None:
        center = (M - 1) / 2 if sym or M == 1 else M / 2
    return np.exp(-np.abs(np.arange(M) - center) / tau)


# api: torch.signal.windows.kaiser
# example: M=6
# example: M=5, beta=4.0, sym=False, dtype=float64
# why: bounds time and memory
# domain: 0 <= M < 10000
# why: the formula has no value for a parameter that is not finite
# domain: finite(beta)
def signal_kaiser(M: int, beta: float = 12.0, sym: bool = True, dtype: np.dtype | None = None) -> np.ndarray:
    if M == 1:
        return np.ones(1)
    inner = beta * np.sqrt(np.maximum(1 - (2 * np.arange(M) / (M - 1 if sym else M) - 1) ** 2, 0))
    return scipy.special.i0e(inner) / scipy.special.i0e(beta) * np.exp(inner - beta)
