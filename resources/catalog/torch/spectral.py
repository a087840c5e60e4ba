"""Further Fourier and cosine transforms, and framing, built from PyTorch."""

from __future__ import annotations

from typing import Any

import torch


# mirror: tf
def fftshift(input: torch.Tensor, dim: list[int] | None = None) -> torch.Tensor:
    return torch.fft.fftshift(input, dim)


# mirror: tf
def ifftshift(input: torch.Tensor, dim: list[int] | None = None) -> torch.Tensor:
    return torch.fft.ifftshift(input, dim)


# mirror: tf
# why: PyTorch's transforms take no empty batch
# domain: input.num_element > 0
def fft2d(input: torch.Tensor) -> torch.Tensor:
    return torch.fft.fft2(input)


# mirror: tf
# why: PyTorch's transforms take no empty batch
# domain: input.num_element > 0
def fft3d(input: torch.Tensor) -> torch.Tensor:
    return torch.fft.fftn(input, dim=(-3, -2, -1))


# mirror: tf
# why: PyTorch's transforms take no empty batch
# domain: input.num_element > 0
def ifft3d(input: torch.Tensor) -> torch.Tensor:
    return torch.fft.ifftn(input, dim=(-3, -2, -1))


# mirror: tf
# why: PyTorch's transforms take no empty batch
# domain: input_tensor.num_element > 0
def tf_rfftn(input_tensor: torch.Tensor, fft_length: list[int], Tcomplex: torch.dtype | None = None) -> torch.Tensor:
    return torch.fft.rfftn(input_tensor, fft_length)


# mirror: tf
# why: PyTorch's transforms take no empty batch
# domain: input_tensor.num_element > 0
def tf_irfftn(input_tensor: torch.Tensor, fft_length: list[int], Treal: torch.dtype | None = None) -> torch.Tensor:
    return torch.fft.irfftn(input_tensor, fft_length)


def _window(window_fn: Any, length: int) -> torch.Tensor:
    return torch.ones(length) if window_fn is None else window_fn(length, dtype=torch.float64)


# mirror: tf
# why: PyTorch's transforms take no empty batch
# domain: signals.num_element > 0 and (pad_end or frame_length <= signals.shape[-1])
def tf_stft(
    signals: torch.Tensor,
    frame_length: int,
    frame_step: int,
    fft_length: int | None = None,
    pad_end: bool = False,
    window_fn: Any = torch.hann_window,
) -> torch.Tensor:
    padded = torch.nn.functional.pad(signals.double(), (0, frame_length - 1 if pad_end else 0))
    frames = padded.unfold(-1, frame_length, frame_step) * _window(window_fn, frame_length)
    return torch.fft.rfft(frames, fft_length or 1 << (frame_length - 1).bit_length())


# mirror: tf
# why: PyTorch's transforms take no empty batch
# domain: stfts.num_element > 0
def tf_inverse_stft(
    stfts: torch.Tensor,
    frame_length: int,
    frame_step: int,
    fft_length: int | None = None,
    window_fn: Any = torch.hann_window,
) -> torch.Tensor:
    frames = torch.fft.irfft(stfts.to(torch.complex128), fft_length or 1 << (frame_length - 1).bit_length())
    frames = frames[..., :frame_length] * _window(window_fn, frame_length)
    places = (torch.arange(frames.shape[-2])[:, None] * frame_step + torch.arange(frame_length)).flatten()
    return frames.new_zeros((*frames.shape[:-2], int(places[-1]) + 1)).index_add(-1, places, frames.flatten(-2))
