"""Window functions and frequencies, built from PyTorch."""

from __future__ import annotations

import torch


# mirror: tf
def hann_window(window_length: int, periodic: bool = True, dtype: torch.dtype | None = None) -> torch.Tensor:
    return torch.hann_window(window_length, periodic, dtype=dtype)


# mirror: tf
def tf_hamming_window(window_length: int, periodic: bool = True, dtype: torch.dtype | None = None) -> torch.Tensor:
    return torch.hamming_window(window_length, periodic, dtype=dtype)


# mirror: tf
def tf_kaiser_window(window_length: int, beta: float = 12.0, dtype: torch.dtype | None = None) -> torch.Tensor:
    return torch.kaiser_window(window_length, False, beta, dtype=dtype)
