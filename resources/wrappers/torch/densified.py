"""On the dense equals of sparse, nested and quantized tensors."""

# preload: yes
from __future__ import annotations

from typing import Any, Callable

import torch

from ..common import padded, row_by_row


def on_dense_tensors(function: Callable[..., Any]) -> Callable[..., Any]:
    def dense_of(tensor: torch.Tensor) -> torch.Tensor:
        # A copy, since the function may work in place.
        return (tensor.dequantize() if tensor.is_quantized else padded(tensor).to_dense()).clone()

    def lengths_of(tensor: torch.Tensor) -> list[int]:
        return [len(row) for row in tensor.unbind()] if tensor.is_nested else []

    def joined(rows: Any) -> torch.Tensor:
        if rows[0].dim() < 2:
            return torch.cat(rows)
        return torch.nn.utils.rnn.pad_sequence([row.squeeze(0) for row in rows], batch_first=True)

    return lambda *args, **kwargs: row_by_row(function, (args, kwargs), dense_of, lengths_of, joined)
