"""Fourier transforms: TensorFlow APIs built from PyTorch."""

from __future__ import annotations

import torch


# api: tf.signal.fft, tf.raw_ops.FFT
# example: input=complex64([[1+2j, -1j, 3, 0.5-1j], [2, -4+1j, 1j, 1.5]])
# why: PyTorch's transforms take no empty batch
# domain: input.num_element > 0
def fft(input: torch.Tensor) -> torch.Tensor:
    return torch.fft.fft(input)


# api: tf.signal.ifft, tf.raw_ops.IFFT
# example: input=complex64([[1+2j, -1j, 3, 0.5-1j], [2, -4+1j, 1j, 1.5]])
# why: PyTorch's transforms take no empty batch
# domain: input.num_element > 0
def ifft(input: torch.Tensor) -> torch.Tensor:
    return torch.fft.ifft(input)


# api: tf.signal.ifft2d, tf.raw_ops.IFFT2D
# example: input=complex64([[1+2j, -1j, 3, 0.5-1j], [2, -4+1j, 1j, 1.5]])
# why: PyTorch's transforms take no empty batch
# domain: input.num_element > 0
def ifft2d(input: torch.Tensor) -> torch.Tensor:
    return torch.fft.ifft2(input)


# api: tf.signal.rfft
# example: input_tensor=float32([1.5, -2, 3, 0.5])
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), fft_length=[4]
# why: PyTorch's transforms take no empty batch
# domain: input_tensor.num_element > 0 and (fft_length is None or len(fft_length) == 1)
def rfft(input_tensor: torch.Tensor, fft_length: list[int] | None = None) -> torch.Tensor:
    return torch.fft.rfft(input_tensor, None if fft_length is None else fft_length[0])
