"""The recurrent layers and cells of torch.nn, built from NumPy."""

from __future__ import annotations

import itertools
from typing import Any, Callable

import numpy as np

from ._shared import _extended, _sigmoid


def _weights(state: np.ndarray) -> Callable[..., np.ndarray]:
    """Gives a layer's next weight of a shape at each call: `state` over and over, from 5 elements further on."""
    starts = itertools.count(0, 5)
    return lambda *shape: np.resize(np.roll(_extended(state).ravel(), -next(starts)), shape)


def _cell(
    kind: str, take: Callable[..., np.ndarray], inputs: int, hidden: int, bias: bool, projected: int = 0
) -> Callable[..., list[np.ndarray]]:
    """Takes one cell's weights. The cell maps an input and its memory, which is `h` or `h, c`, to the next memory."""
    rows = hidden * {"lstm": 4, "gru": 3}.get(kind, 1)
    input_weight, hidden_weight = take(rows, inputs), take(rows, projected or hidden)
    input_bias, hidden_bias = (take(rows), take(rows)) if bias else (0, 0)
    projection = take(projected, hidden) if projected else None

    def step(x: np.ndarray, h: np.ndarray, c: Any = None) -> list[np.ndarray]:
        new, old = x @ input_weight.T + input_bias, h @ hidden_weight.T + hidden_bias
        if kind == "lstm":
            admit, forget, candidate, emit = np.split(new + old, 4, -1)
            c = _sigmoid(forget) * c + _sigmoid(admit) * np.tanh(candidate)
            h = _sigmoid(emit) * np.tanh(c)
            return [h if projection is None else h @ projection.T, c]
        if kind == "gru":
            reset, keep, _ = np.split(_sigmoid(new + old), 3, -1)
            return [(1 - keep) * np.tanh(new[..., 2 * hidden :] + reset * old[..., 2 * hidden :]) + keep * h]
        return [np.maximum(new + old, 0) if kind == "relu" else np.tanh(new + old)]

    return step


def _blank(kind: str, batch: Any, hidden: int, projected: int = 0) -> list[np.ndarray]:
    return [np.zeros((*batch, size)) for size in ([projected or hidden, hidden] if kind == "lstm" else [hidden])]


def _stepped(kind: str, x: np.ndarray, state: np.ndarray, hidden: int, hx: Any, bias: bool) -> Any:
    memory = _blank(kind, x.shape[:-1], hidden) if hx is None else hx if kind == "lstm" else [hx]
    memory = _cell(kind, _weights(state), x.shape[-1], hidden, bias)(x, *memory)
    return tuple(memory) if kind == "lstm" else memory[0]


def _unrolled(
    kind: str,
    x: np.ndarray,
    state: np.ndarray,
    hidden: int,
    hx: Any,
    layers: int,
    bias: bool,
    batch_first: bool,
    both_ways: bool,
    projected: int = 0,
) -> Any:
    """The last layer's outputs, then the last memory of each layer and direction."""
    time, take = int(bool(batch_first) and x.ndim == 3), _weights(state)
    x = np.moveaxis(x, time, 0)
    ends: list[list[np.ndarray]] = []
    for _ in range(layers):
        directions = []
        for order in (1, -1) if both_ways else (1,):
            step, outputs = _cell(kind, take, x.shape[-1], hidden, bias, projected), []
            if hx is None:
                memory = _blank(kind, x.shape[1:-1], hidden, projected)
            else:
                memory = [each[len(ends)] for each in (hx if kind == "lstm" else [hx])]
            for item in x[::order]:
                memory = step(item, *memory)
                outputs.append(memory[0])
            directions.append(np.stack(outputs[::order]))
            ends.append(memory)
        x = np.concatenate(directions, -1)
    last = tuple(np.stack(each) for each in zip(*ends))
    return np.moveaxis(x, 0, time), last if kind == "lstm" else last[0]


# api: torch.nn.RNNCell
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=3, hidden_size=2,
#   hx=float32([1.5, -2, 3, 0.25], shape=[2, 2])
# example: input=float32([2, -0.75, 3]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=3,
#   hidden_size=4, bias=False, nonlinearity='relu'
# why: the docs define it for real numbers
# domain: is_floating(input)
# why: the docs do not say whether a memory of zeros multiplies a NaN or infinite weight
# domain: finite(state)
def rnn_cell(
    input: np.ndarray,
    state: np.ndarray,
    input_size: int,
    hidden_size: int,
    hx: np.ndarray | None = None,
    bias: bool = True,
    nonlinearity: str = "tanh",
) -> Any:
    return _stepped(nonlinearity, input, state, hidden_size, hx, bias)


# api: torch.nn.RNN
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 2, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=2, hidden_size=3,
#   hx=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3])
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=2, hidden_size=3, num_layers=2,
#   batch_first=True, bidirectional=True
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[4, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=2, hidden_size=3, bias=False,
#   nonlinearity='relu'
# why: the docs define it for real numbers
# domain: is_floating(input)
# why: the docs do not say whether a memory of zeros multiplies a NaN or infinite weight
# domain: finite(state)
# why: in training, dropout is random
# domain: not training or dropout == 0
def rnn(
    input: np.ndarray,
    state: np.ndarray,
    input_size: int,
    hidden_size: int,
    hx: np.ndarray | None = None,
    num_layers: int = 1,
    bias: bool = True,
    batch_first: bool = False,
    dropout: float = 0.0,
    bidirectional: bool = False,
    training: bool = False,
    nonlinearity: str = "tanh",
) -> Any:
    return _unrolled(nonlinearity, input, state, hidden_size, hx, num_layers, bias, batch_first, bidirectional)


# api: torch.nn.GRUCell
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=3, hidden_size=2,
#   hx=float32([1.5, -2, 3, 0.25], shape=[2, 2])
# example: input=float32([2, -0.75, 3]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=3,
#   hidden_size=4, bias=False
# why: the docs define it for real numbers
# domain: is_floating(input)
# why: the docs do not say whether a memory of zeros multiplies a NaN or infinite weight
# domain: finite(state)
def gru_cell(
    input: np.ndarray,
    state: np.ndarray,
    input_size: int,
    hidden_size: int,
    hx: np.ndarray | None = None,
    bias: bool = True,
) -> Any:
    return _stepped("gru", input, state, hidden_size, hx, bias)


# api: torch.nn.GRU
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 2, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=2, hidden_size=3,
#   hx=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3])
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=2, hidden_size=3, num_layers=2,
#   batch_first=True, bidirectional=True
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[4, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=2, hidden_size=3, bias=False
# why: the docs define it for real numbers
# domain: is_floating(input)
# why: the docs do not say whether a memory of zeros multiplies a NaN or infinite weight
# domain: finite(state)
# why: in training, dropout is random
# domain: not training or dropout == 0
def gru(
    input: np.ndarray,
    state: np.ndarray,
    input_size: int,
    hidden_size: int,
    hx: np.ndarray | None = None,
    num_layers: int = 1,
    bias: bool = True,
    batch_first: bool = False,
    dropout: float = 0.0,
    bidirectional: bool = False,
    training: bool = False,
) -> Any:
    return _unrolled("gru", input, state, hidden_size, hx, num_layers, bias, batch_first, bidirectional)


# api: torch.nn.LSTMCell
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=3, hidden_size=2,
#   hx=[float32([1.5, -2, 3, 0.25], shape=[2, 2]), float32(0.5, shape=[2, 2])]
# example: input=float32([2, -0.75, 3]), state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=3,
#   hidden_size=4, bias=False
# why: the docs define it for real numbers
# domain: is_floating(input)
# why: the docs do not say whether a memory of zeros multiplies a NaN or infinite weight
# domain: finite(state)
def lstm_cell(
    input: np.ndarray,
    state: np.ndarray,
    input_size: int,
    hidden_size: int,
    hx: list[np.ndarray] | None = None,
    bias: bool = True,
) -> Any:
    return _stepped("lstm", input, state, hidden_size, hx, bias)


# api: torch.nn.LSTM
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 2, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=2, hidden_size=3,
#   hx=[float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), float32(0.5, shape=[1, 2, 3])]
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=2, hidden_size=3, num_layers=2,
#   batch_first=True, bidirectional=True
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[4, 2]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), input_size=2, hidden_size=3, bias=False, proj_size=2
# why: the docs define it for real numbers
# domain: is_floating(input)
# why: the docs do not say whether a memory of zeros multiplies a NaN or infinite weight
# domain: finite(state)
# why: in training, dropout is random
# domain: not training or dropout == 0
def lstm(
    input: np.ndarray,
    state: np.ndarray,
    input_size: int,
    hidden_size: int,
    hx: list[np.ndarray] | None = None,
    num_layers: int = 1,
    bias: bool = True,
    batch_first: bool = False,
    dropout: float = 0.0,
    bidirectional: bool = False,
    training: bool = False,
    proj_size: int = 0,
) -> Any:
    return _unrolled("lstm", input, state, hidden_size, hx, num_layers, bias, batch_first, bidirectional, proj_size)
