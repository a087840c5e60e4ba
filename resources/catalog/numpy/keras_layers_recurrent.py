"""Keras's recurrent layers and their cells, built from NumPy."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np

from ._shared import _double, _sigmoid, _weight


def _activated(x: np.ndarray, name: str | None) -> np.ndarray:
    if name == "relu":
        return np.maximum(x, 0)
    return _sigmoid(x) if name == "sigmoid" else np.tanh(x) if name == "tanh" else x


def _projections(x: np.ndarray, h: np.ndarray, state: np.ndarray, gates: int, use_bias: bool) -> np.ndarray:
    """The input and the hidden state through their kernels, with the gates side by side."""
    width = gates * h.shape[-1]
    total = _double(x) @ _weight(state, 0, x.shape[-1], width) + _double(h) @ _weight(state, 1, h.shape[-1], width)
    return total + _weight(state, 2, width) if use_bias else total


def _simple_step(
    x: np.ndarray, states: list[np.ndarray], state: np.ndarray, activation: str | None, use_bias: bool
) -> list[np.ndarray]:
    return [_activated(_projections(x, states[0], state, 1, use_bias), activation)]


def _lstm_step(
    x: np.ndarray, states: list[np.ndarray], state: np.ndarray, activation: str | None, gate: str | None, use_bias: bool
) -> list[np.ndarray]:
    enter, forget, candidate, leave = np.split(_projections(x, states[0], state, 4, use_bias), 4, -1)
    carry = _activated(forget, gate) * states[1] + _activated(enter, gate) * _activated(candidate, activation)
    return [_activated(leave, gate) * _activated(carry, activation), carry]


def _gru_step(
    x: np.ndarray,
    states: list[np.ndarray],
    state: np.ndarray,
    activation: str | None,
    gate: str | None,
    use_bias: bool,
    reset_after: bool,
) -> list[np.ndarray]:
    h, units = _double(states[0]), states[0].shape[-1]
    bias = _weight(state, 2, 2, 3 * units) if use_bias else np.zeros((2, 3 * units))
    kernel = _weight(state, 1, units, 3 * units)
    outer = np.split(_double(x) @ _weight(state, 0, x.shape[-1], 3 * units) + bias[0], 3, -1)
    inner = np.split(h @ kernel + (bias[1] if reset_after else 0), 3, -1)
    update, reset = (_activated(outer[each] + inner[each], gate) for each in (0, 1))
    recalled = reset * inner[2] if reset_after else (reset * h) @ kernel[:, 2 * units :]
    return [update * h + (1 - update) * _activated(outer[2] + recalled, activation)]


def _first_states(initial_state: Any, count: int, sequences: np.ndarray, units: int) -> list[np.ndarray]:
    if initial_state is None:
        return [np.zeros((len(sequences), units))] * count
    return list(initial_state) if isinstance(initial_state, (list, tuple)) else [initial_state]


def _unrolled(
    step: Callable[..., list[np.ndarray]],
    options: tuple[Any, ...],
    sequences: np.ndarray,
    states: list[np.ndarray],
    return_sequences: bool,
    return_state: bool,
    go_backwards: bool,
) -> Any:
    """Going backwards, the outputs stay in the order in which they are made."""
    outputs = []
    for x in np.moveaxis(sequences, 1, 0)[:: -1 if go_backwards else 1]:
        states = step(x, states, *options)
        outputs.append(states[0])
    result = np.stack(outputs, 1) if return_sequences else outputs[-1]
    return (result, *states) if return_state else result


# api: tf.keras.layers.SimpleRNN
# example: sequences=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 3, 2]), units=2,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1])
# example: sequences=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 3, 2]), units=2,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]), initial_state=[float32([[0.5, -1], [0.25, 2]])],
#   return_sequences=True, return_state=True
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and sequences.dtype == state.dtype
# domain: initial_state is None or (initial_state[0].dtype == state.dtype and initial_state[0].shape[0] ==
#   sequences.shape[0])
# why: the last output needs a step
# domain: sequences.shape[1] > 0
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
def simple_rnn(
    sequences: np.ndarray,
    units: int,
    state: np.ndarray,
    initial_state: Any = None,
    activation: str | None = "tanh",
    use_bias: bool = True,
    return_sequences: bool = False,
    return_state: bool = False,
    go_backwards: bool = False,
    unroll: bool = False,
    training: bool = False,
) -> Any:
    options = (state, activation, use_bias)
    states = _first_states(initial_state, 1, sequences, units)
    return _unrolled(_simple_step, options, sequences, states, return_sequences, return_state, go_backwards)


# api: tf.keras.layers.SimpleRNNCell
# example: sequence=float32([[1.5, -2, 3], [4, 0.5, -6]]), states=[float32([[0.5, -1], [0.25, 2]])], units=2,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1])
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and sequence.dtype == state.dtype
# domain: sequence.ndims == 2 and len(states) == 1
# domain: states[0].dtype == state.dtype and states[0].ndims == 2 and states[0].shape[0] == sequence.shape[0] and
#   states[0].shape[1] == units
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
def simple_rnn_cell(
    sequence: np.ndarray,
    states: list[np.ndarray],
    units: int,
    state: np.ndarray,
    activation: str | None = "tanh",
    use_bias: bool = True,
    training: bool = False,
) -> tuple[np.ndarray, list[np.ndarray]]:
    states = _simple_step(sequence, states, state, activation, use_bias)
    return states[0], states


# api: tf.keras.layers.GRU
# example: sequences=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 3, 2]), units=2,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1])
# example: sequences=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 3, 2]), units=2,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]), initial_state=[float32([[0.5, -1], [0.25, 2]])],
#   return_sequences=True, return_state=True
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and sequences.dtype == state.dtype
# domain: initial_state is None or (initial_state[0].dtype == state.dtype and initial_state[0].shape[0] ==
#   sequences.shape[0])
# why: the last output needs a step
# domain: sequences.shape[1] > 0
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
# why: this covers the common activations
# domain: recurrent_activation is None or recurrent_activation in ['linear', 'relu', 'sigmoid', 'tanh']
def gru(
    sequences: np.ndarray,
    units: int,
    state: np.ndarray,
    initial_state: Any = None,
    activation: str | None = "tanh",
    recurrent_activation: str | None = "sigmoid",
    use_bias: bool = True,
    reset_after: bool = True,
    return_sequences: bool = False,
    return_state: bool = False,
    go_backwards: bool = False,
    unroll: bool = False,
    training: bool = False,
) -> Any:
    options = (state, activation, recurrent_activation, use_bias, reset_after)
    states = _first_states(initial_state, 1, sequences, units)
    return _unrolled(_gru_step, options, sequences, states, return_sequences, return_state, go_backwards)


# api: tf.keras.layers.GRUCell
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), states=[float32([[0.5, -1], [0.25, 2]])], units=2,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1])
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# domain: inputs.ndims == 2 and len(states) == 1
# domain: states[0].dtype == state.dtype and states[0].ndims == 2 and states[0].shape[0] == inputs.shape[0] and
#   states[0].shape[1] == units
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
# why: this covers the common activations
# domain: recurrent_activation is None or recurrent_activation in ['linear', 'relu', 'sigmoid', 'tanh']
def gru_cell(
    inputs: np.ndarray,
    states: list[np.ndarray],
    units: int,
    state: np.ndarray,
    activation: str | None = "tanh",
    recurrent_activation: str | None = "sigmoid",
    use_bias: bool = True,
    reset_after: bool = True,
    training: bool = False,
) -> tuple[np.ndarray, list[np.ndarray]]:
    states = _gru_step(inputs, states, state, activation, recurrent_activation, use_bias, reset_after)
    return states[0], states


# api: tf.keras.layers.LSTM
# example: sequences=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 3, 2]), units=2,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1])
# example: sequences=float32([1.5, -2, 3, 0.25, 4, -0.5, 1, -3, 0.75, 2.5, -1.25, 2], shape=[2, 3, 2]), units=2,
#   state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1]), initial_state=[float32([[0.5, -1], [0.25, 2]]),
#   float32([[-0.75, 1], [1.5, 0.5]])], return_sequences=True, return_state=True
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and sequences.dtype == state.dtype
# domain: initial_state is None or (initial_state[0].dtype == state.dtype and initial_state[0].shape[0] ==
#   sequences.shape[0] and initial_state[1].dtype == state.dtype and initial_state[1].shape[0] == sequences.shape[0])
# why: the last output needs a step
# domain: sequences.shape[1] > 0
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
# why: this covers the common activations
# domain: recurrent_activation is None or recurrent_activation in ['linear', 'relu', 'sigmoid', 'tanh']
def lstm(
    sequences: np.ndarray,
    units: int,
    state: np.ndarray,
    initial_state: Any = None,
    activation: str | None = "tanh",
    recurrent_activation: str | None = "sigmoid",
    use_bias: bool = True,
    return_sequences: bool = False,
    return_state: bool = False,
    go_backwards: bool = False,
    unroll: bool = False,
    training: bool = False,
) -> Any:
    options = (state, activation, recurrent_activation, use_bias)
    states = _first_states(initial_state, 2, sequences, units)
    return _unrolled(_lstm_step, options, sequences, states, return_sequences, return_state, go_backwards)


# api: tf.keras.layers.LSTMCell
# example: inputs=float32([[1.5, -2, 3], [4, 0.5, -6]]), states=[float32([[0.5, -1], [0.25, 2]]), float32([[-0.75, 1],
#   [1.5, 0.5]])], units=2, state=float32([0.5, -0.25, 0.75, 1, -0.5, 0.125, -1])
# why: a layer converts its input to the dtype of its weights
# domain: is_floating(state) and inputs.dtype == state.dtype
# domain: inputs.ndims == 2 and len(states) == 2
# domain: states[0].dtype == state.dtype and states[0].ndims == 2 and states[0].shape[0] == inputs.shape[0] and
#   states[0].shape[1] == units and states[1].dtype == state.dtype and states[1].ndims == 2 and states[1].shape[0] ==
#   inputs.shape[0] and states[1].shape[1] == units
# why: this covers the common activations
# domain: activation is None or activation in ['linear', 'relu', 'sigmoid', 'tanh']
# why: this covers the common activations
# domain: recurrent_activation is None or recurrent_activation in ['linear', 'relu', 'sigmoid', 'tanh']
def lstm_cell(
    inputs: np.ndarray,
    states: list[np.ndarray],
    units: int,
    state: np.ndarray,
    activation: str | None = "tanh",
    recurrent_activation: str | None = "sigmoid",
    use_bias: bool = True,
    training: bool = False,
) -> tuple[np.ndarray, list[np.ndarray]]:
    states = _lstm_step(inputs, states, state, activation, recurrent_activation, use_bias)
    return states[0], states
