"""Looking rows up, and pooling them, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _double, _p_norm


def _capped(rows: np.ndarray, limit: float | None, p: float, axes: tuple[int, ...]) -> np.ndarray:
    """Scaled down to a norm of `limit`, where it is more."""
    if limit is None:
        return rows
    norms = _p_norm(rows, p, axes, True)
    return np.where(norms > limit, rows * (limit / norms), rows)


# api: tf.nn.embedding_lookup
# example: params=float32([[1.5, -2, 3], [4, 0.5, -6]]), ids=int32([1, 0, 1])
# example: params=float32([[1.5, -2, 3], [4, 0.5, -6]]), ids=int64([[1], [0]]), max_norm=2.5
# why: an id must name a row
# domain: all(0 <= ids < params.shape[0])
# why: no row has a negative norm, and an integer one cannot be scaled
# domain: max_norm is None or (max_norm.ndims == 0 and max_norm >= 0 and is_floating(params))
# why: the docs do not say whether a norm of NaN exceeds the limit
# domain: max_norm is None or all(params == params)
def embedding_lookup(params: np.ndarray, ids: np.ndarray, max_norm: float | None = None) -> np.ndarray:
    return _capped(params, max_norm, 2, tuple(range(1, params.ndim)))[ids]


# api: torch.nn.functional.embedding
# example: input=int64([1, 0, 1]), weight=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int64([[1], [0]]), weight=float32([[1.5, -2, 3], [4, 0.5, -6]]), padding_idx=0, max_norm=2.5,
#   norm_type=1.0
# why: an index must name a row
# domain: all(0 <= input < weight.shape[0])
# why: no row has a negative norm
# domain: max_norm is None or (max_norm.ndims == 0 and max_norm >= 0)
# why: the docs do not say whether a norm of NaN exceeds the limit
# domain: max_norm is None or all(weight == weight)
def embedding(
    input: np.ndarray,
    weight: np.ndarray,
    padding_idx: int | None = None,
    max_norm: float | None = None,
    norm_type: float = 2.0,
    scale_grad_by_freq: bool = False,
    sparse: bool = False,
) -> np.ndarray:
    return _capped(weight, max_norm, norm_type, (1,))[input]


# api: torch.nn.functional.embedding_bag
# example: input=int64([[1, 0], [2, 2]]), weight=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: input=int64([1, 0, 2]), weight=float32([[1, -2], [0.5, 3], [-4, 2]]), offsets=int64([0, 1]), mode='sum',
#   per_sample_weights=float32([2, -0.75, 3])
# example: input=int64([1, 0, 2]), weight=float32([[1, -2], [0.5, 3], [-4, 2]]), offsets=int64([0, 2, 3]), mode='max',
#   include_last_offset=True, padding_idx=0
# why: an index must name a row
# domain: all(0 <= input < weight.shape[0])
# why: the docs take the offsets for the starts of consecutive bags
# domain: offsets is None or (sorted(offsets) and offsets.num_element > 0)
# why: the docs require the last offset to be the size of the input
# domain: not include_last_offset or offsets is None or offsets[-1] == input.num_element
# why: no row has a negative norm
# domain: max_norm is None or (max_norm.ndims == 0 and max_norm >= 0)
# why: the docs do not say whether a norm of NaN exceeds the limit
# domain: max_norm is None or all(weight == weight)
def embedding_bag(
    input: np.ndarray,
    weight: np.ndarray,
    offsets: np.ndarray | None = None,
    max_norm: Any = None,
    norm_type: int = 2,
    scale_grad_by_freq: bool = False,
    mode: str = "mean",
    sparse: bool = False,
    per_sample_weights: np.ndarray | None = None,
    include_last_offset: bool = False,
    padding_idx: int | None = None,
) -> np.ndarray:
    rows = _double(_capped(weight, max_norm, norm_type, (1,)))[input.ravel()]
    if per_sample_weights is not None:
        rows = rows * per_sample_weights.reshape(-1, 1)
    kept = input.ravel() != (-1 if padding_idx is None else padding_idx % len(weight))
    if input.ndim == 2:
        bounds = [row * input.shape[1] for row in range(len(input) + 1)]
    else:
        bounds = np.ravel(offsets).tolist() + ([] if include_last_offset else [input.size])
    result = np.zeros((len(bounds) - 1, weight.shape[1]))
    for i, (start, end) in enumerate(zip(bounds, bounds[1:])):
        if kept[start:end].any():
            result[i] = getattr(np, mode)(rows[start:end][kept[start:end]], 0)
    return result


# api: torch.nn.Embedding
# example: input=int64([1, 0, 1]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_embeddings=3,
#   embedding_dim=2
# example: input=int64([[1], [0]]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_embeddings=2,
#   embedding_dim=3, padding_idx=0, max_norm=1.25, norm_type=1.0
# why: without a state, the weights are random
# domain: state is not None
# why: an index must name a row
# domain: all(0 <= input < num_embeddings)
# why: no row has a negative norm
# domain: max_norm is None or (max_norm.ndims == 0 and max_norm >= 0)
# why: the docs do not say whether a norm of NaN exceeds the limit
# domain: max_norm is None or all(state == state)
def embedding_module(
    input: np.ndarray,
    state: np.ndarray,
    num_embeddings: int,
    embedding_dim: int,
    max_norm: float | None = None,
    norm_type: float = 2.0,
    scale_grad_by_freq: bool = False,
    sparse: bool = False,
    padding_idx: int | None = None,
) -> np.ndarray:
    return _capped(np.resize(state, (num_embeddings, embedding_dim)), max_norm, norm_type, (1,))[input]


# api: torch.nn.EmbeddingBag
# example: input=int64([[1, 0], [2, 2]]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_embeddings=3,
#   embedding_dim=2
# example: input=int64([1, 0, 2]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_embeddings=3,
#   embedding_dim=2, offsets=int64([0, 1]), mode='sum', per_sample_weights=float32([2, -0.75, 3])
# example: input=int64([1, 0, 2]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), num_embeddings=3,
#   embedding_dim=2, offsets=int64([0, 2, 3]), mode='max', include_last_offset=True, padding_idx=0
# why: without a state, the weights are random
# domain: state is not None
# why: an index must name a row
# domain: all(0 <= input < num_embeddings)
# why: no row has a negative norm
# domain: max_norm is None or (max_norm.ndims == 0 and max_norm >= 0)
# why: the docs do not say whether a norm of NaN exceeds the limit
# domain: max_norm is None or all(state == state)
# why: the docs take the offsets for the starts of consecutive bags
# domain: offsets is None or (sorted(offsets) and offsets.num_element > 0)
# why: the docs require the last offset to be the size of the input
# domain: not include_last_offset or offsets is None or offsets[-1] == input.num_element
def embedding_bag_module(
    input: np.ndarray,
    state: np.ndarray,
    num_embeddings: int,
    embedding_dim: int,
    offsets: np.ndarray | None = None,
    per_sample_weights: np.ndarray | None = None,
    mode: str = "mean",
    include_last_offset: bool = False,
    max_norm: float | None = None,
    norm_type: float = 2.0,
    scale_grad_by_freq: bool = False,
    sparse: bool = False,
    padding_idx: int | None = None,
) -> np.ndarray:
    rows = _capped(np.resize(state, (num_embeddings, embedding_dim)), max_norm, norm_type, (1,))
    return embedding_bag(
        input,
        rows,
        offsets,
        mode=mode,
        per_sample_weights=per_sample_weights,
        include_last_offset=include_last_offset,
        padding_idx=padding_idx,
    )
