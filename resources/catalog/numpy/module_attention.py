"""The attention and transformer modules of torch.nn, built from NumPy and SciPy."""

from __future__ import annotations

import itertools
import math
from typing import Any, Callable

import numpy as np
import scipy.special

from ._shared import _double, _extended, _log_softmax, _padded


def _weights(state: np.ndarray) -> Callable[..., np.ndarray]:
    """Gives a layer's next weight of a shape at each call: `state` over and over, from 5 elements further on."""
    starts = itertools.count(0, 5)
    return lambda *shape: np.resize(np.roll(_extended(state).ravel(), -next(starts)), shape)


def _batch_first(x: np.ndarray, already: bool) -> np.ndarray:
    """Its own inverse. A sequence without a batch stays."""
    return x if already or x.ndim == 2 else np.swapaxes(x, 0, 1)


def _dense(
    take: Callable[..., np.ndarray], inputs: int, outputs: int, bias: bool
) -> Callable[[np.ndarray], np.ndarray]:
    weight, offset = take(outputs, inputs), take(outputs) if bias else 0
    return lambda x: x @ weight.T + offset


def _layer_norm(take: Callable[..., np.ndarray], x: np.ndarray, eps: float, bias: bool) -> np.ndarray:
    x = _extended(x)
    standard = (x - x.mean(-1, keepdims=True)) / np.sqrt(x.var(-1, keepdims=True) + eps)
    return standard * take(x.shape[-1]) + (take(x.shape[-1]) if bias else 0)


def _penalty(mask: np.ndarray) -> np.ndarray:
    return np.where(mask, -np.inf, 0) if mask.dtype == np.bool_ else mask


def _attention(
    take: Callable[..., np.ndarray],
    widths: list[int],
    heads: int,
    bias: bool,
    learnt_key: bool = False,
    zero_key: bool = False,
) -> Callable[..., Any]:
    """Takes the weights for a query, key and value of these `widths`. It gives the output, and each head's shares."""
    width = widths[0]
    weights = np.split(take(3 * width, width), 3) if len(set(widths)) == 1 else [take(width, each) for each in widths]
    offsets = take(3, width) if bias else np.zeros(3)
    extras = [(take(width), take(width))] if learnt_key else []
    if zero_key:
        extras.append((np.zeros(width), np.zeros(width)))
    output = _dense(take, width, width, bias)

    def attend(inputs: list[np.ndarray], mask: np.ndarray | None, padding: np.ndarray | None) -> Any:
        q, k, v = (x @ weight.T + offset for x, weight, offset in zip(inputs, weights, offsets))
        batch, shape = q.shape[:-2], q.shape
        penalties = np.zeros((*batch, heads, q.shape[-2], k.shape[-2]))
        if mask is not None:
            penalties += _penalty(mask if mask.ndim == 2 else mask.reshape(penalties.shape))
        if padding is not None:
            penalties += _penalty(padding)[..., None, None, :]
        for rows in extras:
            k, v = (np.concatenate([x, np.broadcast_to(row, (*batch, 1, width))], -2) for x, row in zip((k, v), rows))
        q, k, v = (np.swapaxes(x.reshape(*x.shape[:-1], heads, width // heads), -2, -3) for x in (q, k, v))
        scores = q @ np.swapaxes(k, -1, -2) / math.sqrt(width // heads) + _padded(penalties, [(0, len(extras))])
        shares = np.exp(_log_softmax(scores, -1))
        return output(np.swapaxes(shares @ v, -2, -3).reshape(shape)), shares

    return attend


def _block(
    take: Callable[..., np.ndarray],
    x: np.ndarray,
    sources: list[Any],
    heads: int,
    hidden: int,
    activation: str,
    eps: float,
    norm_first: bool,
    bias: bool,
) -> np.ndarray:
    """Attends to each source in turn, then feeds forward. A source is a sequence, or None for `x`, and two masks."""
    width = x.shape[-1]
    attentions = [_attention(take, [width] * 3, heads, bias) for _ in sources]
    widen, narrow = _dense(take, width, hidden, bias), _dense(take, hidden, width, bias)
    for part in range(len(sources) + 1):
        y = _layer_norm(take, x, eps, bias) if norm_first else x
        if part < len(sources):
            source, mask, padding = sources[part]
            x = x + attentions[part]([y, *[y if source is None else source] * 2], mask, padding)[0]
        else:
            y = widen(y)
            x = x + narrow(y * scipy.special.ndtr(_double(y)) if activation == "gelu" else np.maximum(y, 0))
        x = x if norm_first else _layer_norm(take, x, eps, bias)
    return x


# api: torch.nn.MultiheadAttention
# example: query=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 1, 4]),
#   key=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 1, 4]),
#   value=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 1, 4]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), embed_dim=4, num_heads=2
# example: query=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   key=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   value=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), embed_dim=2, num_heads=2, batch_first=True,
#   need_weights=False, key_padding_mask=bool([[False, False, True], [False, False, False]]),
#   attn_mask=bool([[False, True, False], [False, False, False], [False, False, False]])
# example: query=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[3, 2]),
#   key=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 4]), value=float32([1.5, -2, 3],
#   shape=[3, 1]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), embed_dim=2, num_heads=1, kdim=4, vdim=1,
#   add_bias_kv=True, add_zero_attn=True, average_attn_weights=False,
#   attn_mask=float32([[0, -1, 0.5], [2, 0, -3], [1, 0.25, 0]])
# domain: query.shape[-1] == embed_dim and (query.ndims == 2 or (batch_first and query.shape[0] == key.shape[0])
#   or (not batch_first and query.shape[1] == key.shape[1]))
# why: the docs do not say whether a NaN or an infinity is read where its share is 0
# domain: is_floating(query) and finite(query) and finite(key) and finite(value) and finite(state)
# why: the docs give no result for a query that is masked from every key
# domain: attn_mask is None or (is_floating(attn_mask) and finite(attn_mask)) or (attn_mask.dtype == 'bool'
#   and 2 * sum(attn_mask) < attn_mask.shape[-1])
# domain: key_padding_mask is None or (is_floating(key_padding_mask) and finite(key_padding_mask))
#   or (key_padding_mask.dtype == 'bool' and 2 * sum(key_padding_mask) < key_padding_mask.shape[-1])
# why: a hint that is wrong has no documented result
# domain: not is_causal
# why: in training, dropout is random
# domain: not training or dropout == 0
def multihead_attention(
    query: np.ndarray,
    key: np.ndarray,
    value: np.ndarray,
    state: np.ndarray,
    embed_dim: int,
    num_heads: int,
    key_padding_mask: np.ndarray | None = None,
    attn_mask: np.ndarray | None = None,
    need_weights: bool = True,
    average_attn_weights: bool = True,
    is_causal: bool = False,
    dropout: float = 0.0,
    bias: bool = True,
    add_bias_kv: bool = False,
    add_zero_attn: bool = False,
    kdim: int | None = None,
    vdim: int | None = None,
    batch_first: bool = False,
    training: bool = False,
) -> Any:
    inputs = [_batch_first(each, batch_first) for each in (query, key, value)]
    widths = [each.shape[-1] for each in inputs]
    attend = _attention(_weights(state), widths, num_heads, bias, add_bias_kv, add_zero_attn)
    output, shares = attend(inputs, attn_mask, key_padding_mask)
    shares = shares.mean(-3) if average_attn_weights else shares
    return _batch_first(output, batch_first), shares if need_weights else None


# api: torch.nn.TransformerEncoderLayer
# example: src=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 1, 4]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), d_model=4, nhead=2, dim_feedforward=3,
#   src_mask=float32([[0, -1, 0.5], [2, 0, -3], [1, 0.25, 0]])
# example: src=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, -0.75, 1.0, -1.5, -0.125, -2.0, 0.25,
#   -1.25, 3.0, -0.375, -2.5, 0.5, -1.75], shape=[2, 3, 4]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]),
#   d_model=4, nhead=2, dim_feedforward=3, batch_first=True,
#   src_mask=bool([[False, True, False], [False, False, False], [False, False, False]]),
#   src_key_padding_mask=bool([[False, False, True], [False, False, False]])
# example: src=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 4]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), d_model=4, nhead=1, dim_feedforward=5,
#   activation='gelu', layer_norm_eps=0.25, norm_first=True, bias=False
# why: the docs do not say whether a NaN or an infinity is read where its share is 0
# domain: is_floating(src) and finite(src) and finite(state)
# why: the docs give no result for a query that is masked from every key
# domain: src_mask is None or (is_floating(src_mask) and finite(src_mask)) or (src_mask.dtype == 'bool'
#   and 2 * sum(src_mask) < src_mask.shape[-1])
# domain: src_key_padding_mask is None or (is_floating(src_key_padding_mask) and finite(src_key_padding_mask))
#   or (src_key_padding_mask.dtype == 'bool' and 2 * sum(src_key_padding_mask) < src_key_padding_mask.shape[-1])
# why: a hint that is wrong has no documented result
# domain: not is_causal
# why: in training, dropout is random
# domain: not training or dropout == 0
# why: wider sums of the repeating state are so large that normalizing them leaves only their rounding
# domain: dim_feedforward <= 64
def encoder_layer(
    src: np.ndarray,
    state: np.ndarray,
    d_model: int,
    nhead: int,
    src_mask: np.ndarray | None = None,
    src_key_padding_mask: np.ndarray | None = None,
    is_causal: bool = False,
    dim_feedforward: int = 2048,
    dropout: float = 0.1,
    activation: str = "relu",
    layer_norm_eps: float = 1e-05,
    batch_first: bool = False,
    norm_first: bool = False,
    bias: bool = True,
    training: bool = False,
) -> np.ndarray:
    settings = nhead, dim_feedforward, activation, layer_norm_eps, norm_first, bias
    sources = [(None, src_mask, src_key_padding_mask)]
    return _batch_first(_block(_weights(state), _batch_first(src, batch_first), sources, *settings), batch_first)


# api: torch.nn.TransformerDecoderLayer
# example: tgt=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 1, 4]),
#   memory=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 1, 4]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), d_model=4, nhead=2, dim_feedforward=3,
#   tgt_mask=float32([[0, -1, 0.5], [2, 0, -3], [1, 0.25, 0]])
# example: tgt=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, -0.75, 1.0, -1.5, -0.125],
#   shape=[2, 2, 4]), memory=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5, -0.75, 1.0, -1.5, -0.125,
#   -2.0, 0.25, -1.25, 3.0, -0.375, -2.5, 0.5, -1.75], shape=[2, 3, 4]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), d_model=4, nhead=1, dim_feedforward=5,
#   activation='gelu', layer_norm_eps=0.25, batch_first=True, norm_first=True,
#   memory_key_padding_mask=bool([[False, False, True], [False, False, False]])
# domain: tgt.ndims == 2 or (batch_first and tgt.shape[0] == memory.shape[0]) or (not batch_first
#   and tgt.shape[1] == memory.shape[1])
# why: the docs do not say whether a NaN or an infinity is read where its share is 0
# domain: is_floating(tgt) and finite(tgt) and finite(memory) and finite(state)
# why: the docs give no result for a query that is masked from every key
# domain: tgt_mask is None or (is_floating(tgt_mask) and finite(tgt_mask)) or (tgt_mask.dtype == 'bool'
#   and 2 * sum(tgt_mask) < tgt_mask.shape[-1])
# domain: memory_mask is None or (is_floating(memory_mask) and finite(memory_mask)) or (memory_mask.dtype == 'bool'
#   and 2 * sum(memory_mask) < memory_mask.shape[-1])
# domain: tgt_key_padding_mask is None or (is_floating(tgt_key_padding_mask) and finite(tgt_key_padding_mask))
#   or (tgt_key_padding_mask.dtype == 'bool' and 2 * sum(tgt_key_padding_mask) < tgt_key_padding_mask.shape[-1])
# domain: memory_key_padding_mask is None or (is_floating(memory_key_padding_mask) and finite(memory_key_padding_mask))
#   or (memory_key_padding_mask.dtype == 'bool'
#   and 2 * sum(memory_key_padding_mask) < memory_key_padding_mask.shape[-1])
# why: in training, dropout is random
# domain: not training or dropout == 0
# why: wider sums of the repeating state are so large that normalizing them leaves only their rounding
# domain: dim_feedforward <= 64
def decoder_layer(
    tgt: np.ndarray,
    memory: np.ndarray,
    state: np.ndarray,
    d_model: int,
    nhead: int,
    tgt_mask: np.ndarray | None = None,
    memory_mask: np.ndarray | None = None,
    tgt_key_padding_mask: np.ndarray | None = None,
    memory_key_padding_mask: np.ndarray | None = None,
    dim_feedforward: int = 2048,
    dropout: float = 0.1,
    activation: str = "relu",
    layer_norm_eps: float = 1e-05,
    batch_first: bool = False,
    norm_first: bool = False,
    bias: bool = True,
    training: bool = False,
) -> np.ndarray:
    settings = nhead, dim_feedforward, activation, layer_norm_eps, norm_first, bias
    sources = [
        (None, tgt_mask, tgt_key_padding_mask),
        (_batch_first(memory, batch_first), memory_mask, memory_key_padding_mask),
    ]
    return _batch_first(_block(_weights(state), _batch_first(tgt, batch_first), sources, *settings), batch_first)


# api: torch.nn.Transformer
# example: src=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[2, 1, 4]),
#   tgt=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 1, 4]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), d_model=4, nhead=2, num_encoder_layers=1,
#   num_decoder_layers=1, dim_feedforward=3, tgt_mask=float32([[0, -1, 0.5], [2, 0, -3], [1, 0.25, 0]])
# example: src=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 3, 4]),
#   tgt=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 2, 4]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), d_model=4, nhead=2, num_encoder_layers=2,
#   num_decoder_layers=1, dim_feedforward=3, activation='gelu', layer_norm_eps=0.25, batch_first=True, norm_first=True
# why: bounds the time
# domain: num_encoder_layers + num_decoder_layers <= 8
# why: the docs do not say whether a NaN or an infinity is read where its share is 0
# domain: is_floating(src) and finite(src) and finite(tgt) and finite(state)
# why: the docs give no result for a query that is masked from every key
# domain: src_mask is None or (is_floating(src_mask) and finite(src_mask)) or (src_mask.dtype == 'bool'
#   and 2 * sum(src_mask) < src_mask.shape[-1])
# domain: tgt_mask is None or (is_floating(tgt_mask) and finite(tgt_mask)) or (tgt_mask.dtype == 'bool'
#   and 2 * sum(tgt_mask) < tgt_mask.shape[-1])
# domain: memory_mask is None or (is_floating(memory_mask) and finite(memory_mask)) or (memory_mask.dtype == 'bool'
#   and 2 * sum(memory_mask) < memory_mask.shape[-1])
# why: in training, dropout is random
# domain: not training or dropout == 0
# why: wider sums of the repeating state are so large that normalizing them leaves only their rounding
# domain: dim_feedforward <= 64
def transformer(
    src: np.ndarray,
    tgt: np.ndarray,
    state: np.ndarray,
    src_mask: np.ndarray | None = None,
    tgt_mask: np.ndarray | None = None,
    memory_mask: np.ndarray | None = None,
    d_model: int = 512,
    nhead: int = 8,
    num_encoder_layers: int = 6,
    num_decoder_layers: int = 6,
    dim_feedforward: int = 2048,
    dropout: float = 0.1,
    activation: str = "relu",
    layer_norm_eps: float = 1e-05,
    batch_first: bool = False,
    norm_first: bool = False,
    bias: bool = True,
    training: bool = False,
) -> np.ndarray:
    settings = nhead, dim_feedforward, activation, layer_norm_eps, norm_first, bias
    take, memory, x = _weights(state), _batch_first(src, batch_first), _batch_first(tgt, batch_first)
    for _ in range(num_encoder_layers):
        memory = _block(take, memory, [(None, src_mask, None)], *settings)
    memory = _layer_norm(take, memory, layer_norm_eps, bias)
    for _ in range(num_decoder_layers):
        x = _block(take, x, [(None, tgt_mask, None), (memory, memory_mask, None)], *settings)
    return _batch_first(_layer_norm(take, x, layer_norm_eps, bias), batch_first)
