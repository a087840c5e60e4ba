"""Further segment reductions, counts and histograms, built from PyTorch."""

from __future__ import annotations

import torch


# mirror: tf
def sparse_segment_sum(
    data: torch.Tensor,
    indices: torch.Tensor,
    segment_ids: torch.Tensor,
    num_segments: int | None = None,
    sparse_gradient: bool = False,
) -> torch.Tensor:
    count = max(segment_ids.tolist(), default=-1) + 1 if num_segments is None else num_segments
    return data.new_zeros((count, *data.shape[1:])).index_add(0, segment_ids, data[indices.long()])


# mirror: tf
def tf_bucketize(input: torch.Tensor, boundaries: list[float]) -> torch.Tensor:
    return torch.bucketize(input.double(), torch.tensor(boundaries, dtype=torch.float32).double(), right=True)
