"""Fourier transforms, built from NumPy and SciPy."""

from __future__ import annotations

import numpy as np

from ._shared import _double


# api: tf.signal.fft, tf.raw_ops.FFT
# example: input=complex64([[1+2j, -1j, 3, 0.5-1j], [2, -4+1j, 1j, 1.5]])
# why: a transform needs at least one point
# domain: input.shape[-1] > 0
def tf_fft(input: np.ndarray) -> np.ndarray:
    return np.fft.fft(_double(input))


# api: tf.signal.ifft, tf.raw_ops.IFFT
# example: input=complex64([[1+2j, -1j, 3, 0.5-1j], [2, -4+1j, 1j, 1.5]])
# why: a transform needs at least one point
# domain: input.shape[-1] > 0
def tf_ifft(input: np.ndarray) -> np.ndarray:
    return np.fft.ifft(_double(input))


# api: tf.signal.ifft2d, tf.raw_ops.IFFT2D
# example: input=complex64([[1+2j, -1j, 3, 0.5-1j], [2, -4+1j, 1j, 1.5]])
# why: a transform needs at least one point
# domain: prod(input.shape[-2:]) > 0
def ifft2d(input: np.ndarray) -> np.ndarray:
    return np.fft.ifft2(_double(input))


# api: tf.signal.rfft
# example: input_tensor=float32([1.5, -2, 3, 0.5])
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), fft_length=[4]
# why: a transform needs at least one point
# domain: (fft_length is None and input_tensor.shape[-1] > 0) or (len(fft_length) == 1 and fft_length[0] > 0)
def tf_rfft(input_tensor: np.ndarray, fft_length: list[int] | None = None) -> np.ndarray:
    return np.fft.rfft(_double(input_tensor), None if fft_length is None else fft_length[0])


# api: torch.fft.fft
# example: input=complex64([[1+2j, -1j, 3, 0.5-1j], [2, -4+1j, 1j, 1.5]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=4, dim=0
# example: input=float32([1.5, -2, 3]), norm='ortho'
def torch_fft(input: np.ndarray, n: int | None = None, dim: int = -1, norm: str | None = None) -> np.ndarray:
    return np.fft.fft(_double(input), n, dim, norm)


# api: torch.fft.ifft
# example: input=complex64([[1+2j, -1j, 3, 0.5-1j], [2, -4+1j, 1j, 1.5]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=4, dim=0
# example: input=float32([1.5, -2, 3]), norm='ortho'
def torch_ifft(input: np.ndarray, n: int | None = None, dim: int = -1, norm: str | None = None) -> np.ndarray:
    return np.fft.ifft(_double(input), n, dim, norm)


# api: torch.fft.rfft
# example: input=float32([1.5, -2, 3, 0.5])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=4, dim=0
# example: input=float32([1.5, -2, 3]), norm='ortho'
def torch_rfft(input: np.ndarray, n: int | None = None, dim: int = -1, norm: str | None = None) -> np.ndarray:
    return np.fft.rfft(_double(input), n, dim, norm)
