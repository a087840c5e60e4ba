"""Further Fourier and cosine transforms, and framing, built from PyTorch."""

from __future__ import annotations

import torch


# mirror: tf
def fftshift(input: torch.Tensor, dim: list[int] | None = None) -> torch.Tensor:
    return torch.fft.fftshift(input, dim)


# mirror: tf
def ifftshift(input: torch.Tensor, dim: list[int] | None = None) -> torch.Tensor:
    return torch.fft.ifftshift(input, dim)


# mirror: tf
def fft2d(input: torch.Tensor) -> torch.Tensor:
    return torch.fft.fft2(input)


# mirror: tf
def fft3d(input: torch.Tensor) -> torch.Tensor:
    return torch.fft.fftn(input, dim=(-3, -2, -1))


# mirror: tf
def ifft3d(input: torch.Tensor) -> torch.Tensor:
    return torch.fft.ifftn(input, dim=(-3, -2, -1))


# mirror: tf
def tf_rfftn(input_tensor: torch.Tensor, fft_length: list[int], Tcomplex: torch.dtype | None = None) -> torch.Tensor:
    return torch.fft.rfftn(input_tensor, fft_length)


# mirror: tf
def tf_irfftn(input_tensor: torch.Tensor, fft_length: list[int], Treal: torch.dtype | None = None) -> torch.Tensor:
    return torch.fft.irfftn(input_tensor, fft_length)
