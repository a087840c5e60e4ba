"""Further Fourier and cosine transforms, and framing, built from NumPy and SciPy."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import scipy.fft

from ._shared import _double, _extended, _number, _padded, _windows


# api: torch.fft.fft2, torch.fft.fftn
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), s=[3, 2], dim=[1, 0], norm='ortho'
# why: which results of an infinite input are NaN depends on the algorithm
# domain: not any(abs(input) > 1e308)
# why: the docs do not say what an empty list of axes means
# domain: dim is None or len(dim) > 0
def fftn(input: np.ndarray, dim: list[int], s: list[int] | None = None, norm: str | None = None) -> np.ndarray:
    return np.fft.fftn(_double(input), s, dim, norm)


# api: torch.fft.ifft2, torch.fft.ifftn
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), s=[3, 2], dim=[1, 0], norm='ortho'
# why: which results of an infinite input are NaN depends on the algorithm
# domain: not any(abs(input) > 1e308)
# why: the docs do not say what an empty list of axes means
# domain: dim is None or len(dim) > 0
def ifftn(input: np.ndarray, dim: list[int], s: list[int] | None = None, norm: str | None = None) -> np.ndarray:
    return np.fft.ifftn(_double(input), s, dim, norm)


# api: torch.fft.rfft2, torch.fft.rfftn
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), s=[3, 2], dim=[1, 0], norm='ortho'
# why: which results of an infinite input are NaN depends on the algorithm
# domain: not any(abs(input) > 1e308)
# why: the docs do not say what an empty list of axes means
# domain: dim is None or len(dim) > 0
def rfftn(input: np.ndarray, dim: list[int], s: list[int] | None = None, norm: str | None = None) -> np.ndarray:
    return np.fft.rfftn(_double(input), s, dim, norm)


# api: torch.fft.irfft2, torch.fft.irfftn
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), s=[3, 2], dim=[1, 0], norm='ortho'
# why: some parts of the input are redundant, and an algorithm may or may not read a NaN or infinity there
# domain: finite(input)
# why: the docs do not say what an empty list of axes means
# domain: dim is None or len(dim) > 0
# why: the docs do not say which length -1 stands for on the halved axis
# domain: s is None or s[-1] > 0
def irfftn(input: np.ndarray, dim: list[int], s: list[int] | None = None, norm: str | None = None) -> np.ndarray:
    return np.fft.irfftn(_double(input), s, dim, norm)


# api: torch.fft.irfft
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=4, dim=0, norm='ortho'
# why: some parts of the input are redundant, and an algorithm may or may not read a NaN or infinity there
# domain: finite(input)
def irfft(input: np.ndarray, n: int | None = None, dim: int = -1, norm: str | None = None) -> np.ndarray:
    return np.fft.irfft(_double(input), n, dim, norm)


# api: torch.fft.hfft
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=4, dim=0, norm='ortho'
# why: some parts of the input are redundant, and an algorithm may or may not read a NaN or infinity there
# domain: finite(input)
def hfft(input: np.ndarray, n: int | None = None, dim: int = -1, norm: str | None = None) -> np.ndarray:
    return np.fft.hfft(_double(input), n, dim, norm)


# api: torch.fft.ihfft
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), n=4, dim=0, norm='ortho'
# why: which results of an infinite input are NaN depends on the algorithm
# domain: not any(abs(input) > 1e308)
def ihfft(input: np.ndarray, n: int | None = None, dim: int = -1, norm: str | None = None) -> np.ndarray:
    return np.fft.ihfft(_double(input), n, dim, norm)


# api: torch.fft.fftshift, tf.signal.fftshift(x, axes)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=[1]
# domain: input.ndims >= 1 and (dim is None or all(-input.ndims <= dim < input.ndims))
# why: the docs do not say what an empty list of axes means
# domain: dim is None or dim.num_element > 0
def fftshift(input: np.ndarray, dim: list[int] | None = None) -> np.ndarray:
    return np.fft.fftshift(input, dim)


# api: torch.fft.ifftshift, tf.signal.ifftshift(x, axes)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=[1]
# domain: input.ndims >= 1 and (dim is None or all(-input.ndims <= dim < input.ndims))
# why: the docs do not say what an empty list of axes means
# domain: dim is None or dim.num_element > 0
def ifftshift(input: np.ndarray, dim: list[int] | None = None) -> np.ndarray:
    return np.fft.ifftshift(input, dim)


# api: tf.signal.fft2d, tf.raw_ops.FFT2D
# example: input=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]])
# why: a transform needs at least one point
# domain: prod(input.shape[-2:]) > 0
def fft2d(input: np.ndarray) -> np.ndarray:
    return np.fft.fft2(_double(input))


# api: tf.signal.fft3d, tf.raw_ops.FFT3D
# example: input=complex64([1.5+3.5j, -2-1j, 3+5j, 0.25+0.75j, 4-6j, -0.5+2.5j, 2.5-0.5j, -6+4j, 0.75+0.25j, 5+3j,
#   -1-2j, 3.5+1.5j], shape=[2, 2, 3])
# why: a transform needs at least one point
# domain: prod(input.shape[-3:]) > 0
def fft3d(input: np.ndarray) -> np.ndarray:
    return np.fft.fftn(_double(input), axes=(-3, -2, -1))


# api: tf.signal.ifft3d, tf.raw_ops.IFFT3D
# example: input=complex64([1.5+3.5j, -2-1j, 3+5j, 0.25+0.75j, 4-6j, -0.5+2.5j, 2.5-0.5j, -6+4j, 0.75+0.25j, 5+3j,
#   -1-2j, 3.5+1.5j], shape=[2, 2, 3])
# why: a transform needs at least one point
# domain: prod(input.shape[-3:]) > 0
def ifft3d(input: np.ndarray) -> np.ndarray:
    return np.fft.ifftn(_double(input), axes=(-3, -2, -1))


# api: tf.raw_ops.RFFT(input), tf.signal.rfft2d, tf.raw_ops.RFFT2D(input), tf.signal.rfft3d, tf.raw_ops.RFFT3D(input)
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), fft_length=[2]
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), fft_length=[2, 3]
# example: input_tensor=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 2, 3]),
#   fft_length=[2, 2, 2]
# example: input_tensor=float64([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 2, 2]), fft_length=[2],
#   Tcomplex=complex128
# example: input_tensor=float64([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 2, 2]), fft_length=[2, 2],
#   Tcomplex=complex128
# example: input_tensor=float64([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 2, 2]), fft_length=[2, 2, 2],
#   Tcomplex=complex128
# why: a transform needs at least one point
# domain: all(fft_length > 0)
# why: which results of an infinite input are NaN depends on the algorithm
# domain: not any(abs(input_tensor) > 1e308)
def tf_rfftn(input_tensor: np.ndarray, fft_length: list[int], Tcomplex: np.dtype | None = None) -> np.ndarray:
    return np.fft.rfftn(_double(input_tensor), fft_length, range(-len(fft_length), 0))


# api: tf.signal.irfft, tf.raw_ops.IRFFT(input), tf.signal.irfft2d, tf.raw_ops.IRFFT2D(input), tf.signal.irfft3d,
#   tf.raw_ops.IRFFT3D(input)
# example: input_tensor=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), fft_length=[4]
# example: input_tensor=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), fft_length=[2, 4]
# example: input_tensor=complex64([1.5+3.5j, -2-1j, 3+5j, 0.25+0.75j, 4-6j, -0.5+2.5j, 2.5-0.5j, -6+4j, 0.75+0.25j,
#   5+3j, -1-2j, 3.5+1.5j], shape=[2, 2, 3]), fft_length=[2, 2, 4]
# example: input_tensor=complex128([1+2j, -1j, 2, 3, 0.5, 1-1j, 4j, -2], shape=[2, 2, 2]), fft_length=[2], Treal=float64
# example: input_tensor=complex128([1+2j, -1j, 2, 3, 0.5, 1-1j, 4j, -2], shape=[2, 2, 2]), fft_length=[2, 2],
#   Treal=float64
# example: input_tensor=complex128([1+2j, -1j, 2, 3, 0.5, 1-1j, 4j, -2], shape=[2, 2, 2]), fft_length=[2, 2, 2],
#   Treal=float64
# why: a transform needs at least one point
# domain: all(fft_length > 0)
# why: some parts of the input are redundant, and an algorithm may or may not read a NaN or infinity there
# domain: finite(input_tensor)
def tf_irfftn(input_tensor: np.ndarray, fft_length: list[int], Treal: np.dtype | None = None) -> np.ndarray:
    return np.fft.irfftn(_double(input_tensor), fft_length, range(-len(fft_length), 0))


# api: tf.signal.dct
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), type=3, n=4, norm='ortho'
# why: the docs require floats
# domain: is_floating(input)
# why: a transform needs at least one point
# domain: input.shape[-1] > 0
# why: which results of an infinite input are NaN depends on the algorithm
# domain: not any(abs(input) > 1e308)
def dct(input: np.ndarray, type: int = 2, n: int | None = None, axis: int = -1, norm: str | None = None) -> np.ndarray:
    return scipy.fft.dct(_double(input), type, n, axis, norm)


# api: tf.signal.idct
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), type=3, n=4, norm='ortho'
# why: the docs require floats
# domain: is_floating(input)
# why: a transform needs at least one point
# domain: input.shape[-1] > 0
# why: which results of an infinite input are NaN depends on the algorithm
# domain: not any(abs(input) > 1e308)
def idct(input: np.ndarray, type: int = 2, n: int | None = None, axis: int = -1, norm: str | None = None) -> np.ndarray:
    # The docs leave the scaling of the plain inverse to the caller.
    return scipy.fft.idct(_double(input), type, n, axis, norm or "forward")


def _frames(x: np.ndarray, length: int, step: int, pad_end: bool, value: Any = 0) -> np.ndarray:
    missing = max((-(-x.shape[-1] // step) - 1) * step + length - x.shape[-1], 0) if pad_end else 0
    return _windows(_padded(x, [(0, missing)], _number(value, x)), [length], [step], [1])


def _overlapped(frames: np.ndarray, step: int) -> np.ndarray:
    count, length = frames.shape[-2:]
    result = np.zeros((*frames.shape[:-2], (count - 1) * step + length), frames.dtype)
    for i in range(count):
        result[..., i * step : i * step + length] += frames[..., i, :]
    return result


def _hann(length: int) -> np.ndarray:
    return np.ones(1) if length == 1 else 0.5 - 0.5 * np.cos(2 * np.pi * np.arange(length) / length)


# api: tf.signal.frame
# example: signal=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[2, 5]), frame_length=3, frame_step=2
# example: signal=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[5, 2]), frame_length=3, frame_step=2,
#   pad_end=True, pad_value=7, axis=0
# why: sizes are positive, and bounded for memory
# domain: 0 < frame_length < 1000 and 0 < frame_step < 1000
# domain: -signal.ndims <= axis < signal.ndims
def frame(
    signal: np.ndarray, frame_length: int, frame_step: int, pad_end: bool = False, pad_value: int = 0, axis: int = -1
) -> np.ndarray:
    frames = _frames(np.moveaxis(signal, axis, -1), frame_length, frame_step, pad_end, pad_value)
    return np.moveaxis(frames, (-2, -1), (axis % signal.ndim, axis % signal.ndim + 1))


# api: tf.signal.overlap_and_add
# example: signal=float32([[1.5, -2, 3], [4, 0.5, -6]]), frame_step=2
# why: the docs require a step of at most the length of a frame
# domain: 0 < frame_step <= signal.shape[-1]
# why: the docs give no length for no frames
# domain: signal.shape[-2] > 0
def overlap_and_add(signal: np.ndarray, frame_step: int) -> np.ndarray:
    return _overlapped(_extended(signal), frame_step)


# api: tf.signal.stft
# example: signals=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 6]), frame_length=4,
#   frame_step=2
# example: signals=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5]), frame_length=4, frame_step=3, fft_length=6, pad_end=True
# example: signals=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5]), frame_length=4, frame_step=3, window_fn=None
# why: sizes are positive, and bounded for memory
# domain: 0 < frame_length < 1000 and 0 < frame_step < 1000 and (fft_length is None or 0 < fft_length < 1000)
# why: which results of an infinite input are NaN depends on the algorithm
# domain: not any(abs(signals) > 1e308)
def tf_stft(
    signals: np.ndarray,
    frame_length: int,
    frame_step: int,
    fft_length: int | None = None,
    pad_end: bool = False,
    window_fn: Any = _hann,
) -> np.ndarray:
    frames = _frames(_double(signals), frame_length, frame_step, pad_end) * (
        1 if window_fn is None else window_fn(frame_length)
    )
    return np.fft.rfft(frames, fft_length or 1 << (frame_length - 1).bit_length())


# api: tf.signal.inverse_stft
# example: stfts=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), frame_length=4, frame_step=2
# example: stfts=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), frame_length=4, frame_step=2, window_fn=None
# why: frames must overlap and fit in the transform; sizes are bounded for memory
# domain: 0 < frame_step <= frame_length < 1000 and (fft_length is None or frame_length <= fft_length < 1000)
# why: the docs give no length for no frames
# domain: stfts.shape[-2] > 0
# why: some parts of the input are redundant, and an algorithm may or may not read a NaN or infinity there
# domain: finite(stfts)
def tf_inverse_stft(
    stfts: np.ndarray, frame_length: int, frame_step: int, fft_length: int | None = None, window_fn: Any = _hann
) -> np.ndarray:
    frames = np.fft.irfft(_double(stfts), fft_length or 1 << (frame_length - 1).bit_length())
    return _overlapped(frames[..., :frame_length] * (1 if window_fn is None else window_fn(frame_length)), frame_step)


# api: torch.stft, torch.Tensor.stft(self)
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 6]), n_fft=4, hop_length=2,
#   return_complex=True
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5]), n_fft=4, hop_length=1, win_length=3,
#   window=float32([2, -0.75, 3]), center=False, normalized=True, return_complex=True
# why: which results of an infinite input are NaN depends on the algorithm
# domain: not any(abs(input) > 1e308) and (window is None or not any(abs(window) > 1e308))
def torch_stft(
    input: np.ndarray,
    n_fft: int,
    hop_length: int | None = None,
    win_length: int | None = None,
    window: np.ndarray | None = None,
    center: bool = True,
    pad_mode: str = "reflect",
    normalized: bool = False,
    onesided: bool | None = None,
    return_complex: bool | None = None,
) -> np.ndarray:
    weights = np.ones(win_length or n_fft) if window is None else _double(window)
    spare = n_fft - len(weights)
    modes = {"reflect": "reflect", "constant": "constant", "replicate": "edge", "circular": "wrap"}
    x = np.pad(_double(input), [(0, 0)] * (input.ndim - 1) + [(n_fft // 2 * center,) * 2], modes[pad_mode])
    frames = _frames(x, n_fft, hop_length or n_fft // 4, False) * np.pad(weights, (spare // 2, spare - spare // 2))
    half = frames.dtype.kind != "c" if onesided is None else onesided
    result = np.swapaxes((np.fft.rfft if half else np.fft.fft)(frames, norm="ortho" if normalized else None), -1, -2)
    pairs = frames.dtype.kind != "c" if return_complex is None else not return_complex
    return np.stack([result.real, result.imag], -1) if pairs else result


# api: tf.signal.mfccs_from_log_mel_spectrograms
# example: log_mel_spectrograms=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs require floats
# domain: is_floating(log_mel_spectrograms)
# why: which results of an infinite input are NaN depends on the algorithm
# domain: not any(abs(log_mel_spectrograms) > 1e308)
def mfccs(log_mel_spectrograms: np.ndarray) -> np.ndarray:
    return scipy.fft.dct(_double(log_mel_spectrograms)) / math.sqrt(2 * log_mel_spectrograms.shape[-1])


# api: torch.fft.hfft2, torch.fft.hfftn
# example: input=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]])
# example: input=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), s=[3, 2], dim=[1, 0], norm='ortho'
# why: some parts of the input are redundant, and an algorithm may or may not read a NaN or infinity there
# domain: finite(input)
# why: the docs do not say what an empty list of axes means
# domain: dim is None or len(dim) > 0
# why: the docs do not say which length -1 stands for on the halved axis
# domain: s is None or s[-1] > 0
def hfftn(input: np.ndarray, dim: list[int], s: list[int] | None = None, norm: str | None = None) -> np.ndarray:
    return scipy.fft.hfftn(_double(input), s, dim, norm)


# api: torch.fft.ihfft2, torch.fft.ihfftn
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), s=[3, 2], dim=[1, 0], norm='ortho'
# why: which results of an infinite input are NaN depends on the algorithm
# domain: not any(abs(input) > 1e308)
# why: the docs do not say what an empty list of axes means
# domain: dim is None or len(dim) > 0
def ihfftn(input: np.ndarray, dim: list[int], s: list[int] | None = None, norm: str | None = None) -> np.ndarray:
    return scipy.fft.ihfftn(_double(input), s, dim, norm)
