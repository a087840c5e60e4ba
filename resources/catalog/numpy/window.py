"""Window functions and frequencies, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np
import scipy.special


def _phases(length: int, periodic: bool) -> np.ndarray:
    """Where each sample is in a window, from 0 to 1. A window of one sample is its peak."""
    return np.full(1, 0.5) if length == 1 else np.arange(length) / (length if periodic else length - 1)


def _kaiser(phases: np.ndarray, beta: float) -> np.ndarray:
    inner = abs(beta) * np.sqrt(np.maximum(1 - (2 * phases - 1) ** 2, 0))
    return scipy.special.i0e(inner) / scipy.special.i0e(beta) * np.exp(inner - abs(beta))


# api: torch.hann_window, tf.signal.hann_window
# example: window_length=6
# example: window_length=5, periodic=False, dtype=float64
def hann_window(window_length: int, periodic: bool = True, dtype: np.dtype | None = None) -> np.ndarray:
    return 0.5 - 0.5 * np.cos(2 * np.pi * _phases(window_length, periodic))


# api: torch.hamming_window
# example: window_length=6
# example: window_length=5, periodic=False, alpha=0.625, beta=0.375, dtype=float64
def torch_hamming_window(
    window_length: int, periodic: bool = True, alpha: float = 0.54, beta: float = 0.46, dtype: np.dtype | None = None
) -> np.ndarray:
    if window_length == 1:
        return np.ones(1)
    return alpha - beta * np.cos(2 * np.pi * _phases(window_length, periodic))


# api: tf.signal.hamming_window
# example: window_length=6
# example: window_length=5, periodic=False, dtype=float64
def tf_hamming_window(window_length: int, periodic: bool = True, dtype: np.dtype | None = None) -> np.ndarray:
    return 0.54 - 0.46 * np.cos(2 * np.pi * _phases(window_length, periodic))


# api: torch.bartlett_window
# example: window_length=6
# example: window_length=5, periodic=False, dtype=float64
def bartlett_window(window_length: int, periodic: bool = True, dtype: np.dtype | None = None) -> np.ndarray:
    return 1 - np.abs(2 * _phases(window_length, periodic) - 1)


# api: torch.blackman_window
# example: window_length=6
# example: window_length=5, periodic=False, dtype=float64
def blackman_window(window_length: int, periodic: bool = True, dtype: np.dtype | None = None) -> np.ndarray:
    angle = 2 * np.pi * _phases(window_length, periodic)
    return 0.42 - 0.5 * np.cos(angle) + 0.08 * np.cos(2 * angle)


# api: torch.kaiser_window
# example: window_length=6
# example: window_length=5, periodic=False, beta=4.0, dtype=float64
# why: the window is a ratio of two values that are not finite unless beta is
# domain: finite(beta)
def torch_kaiser_window(
    window_length: int, periodic: bool = True, beta: float = 12.0, dtype: np.dtype | None = None
) -> np.ndarray:
    return _kaiser(_phases(window_length, periodic), beta)


# api: tf.signal.kaiser_window
# example: window_length=6
# example: window_length=5, beta=4.0, dtype=float64
# domain: window_length >= 1
# why: the window is a ratio of two values that are not finite unless beta is
# domain: finite(beta)
def tf_kaiser_window(window_length: int, beta: float = 12.0, dtype: np.dtype | None = None) -> np.ndarray:
    return _kaiser(_phases(window_length, False), beta)


# api: tf.signal.kaiser_bessel_derived_window
# example: window_length=6
# example: window_length=4, beta=4.0, dtype=float64
# why: the window is defined as two mirrored halves
# domain: window_length >= 2 and window_length % 2 == 0
# why: the window is a ratio of two values that are not finite unless beta is
# domain: finite(beta)
def kaiser_bessel_derived_window(window_length: int, beta: float = 12.0, dtype: np.dtype | None = None) -> np.ndarray:
    sums = np.cumsum(_kaiser(_phases(window_length // 2 + 1, False), beta))
    half = np.sqrt(sums[:-1] / sums[-1])
    return np.concatenate([half, half[::-1]])


# api: tf.signal.vorbis_window
# example: window_length=6
def vorbis_window(window_length: int, dtype: np.dtype | None = None) -> np.ndarray:
    return np.sin(np.pi / 2 * np.sin(np.pi * (np.arange(window_length) + 0.5) / window_length) ** 2)


# api: torch.fft.fftfreq
# example: n=5
# example: n=4, d=0.5
def fftfreq(n: int, d: float = 1.0, dtype: np.dtype | None = None) -> np.ndarray:
    return np.fft.ifftshift(np.arange(n) - n // 2) / (np.longdouble(d) * n)


# api: torch.fft.rfftfreq
# example: n=5
# example: n=4, d=0.5
# why: a signal has no negative length
# domain: n >= 0
def rfftfreq(n: int, d: float = 1.0, dtype: np.dtype | None = None) -> np.ndarray:
    return np.arange(n // 2 + 1) / (np.longdouble(d) * n)
