"""Makes a layer, a loss or a metric in the dtype of its tensors, and calls it. A `state` fills a layer's weights."""

from __future__ import annotations

import inspect
import random
from typing import Any

import tensorflow as tf

from ..common import all_tensors, is_inexact, statistics_of, weights_of


def call_module(cls: Any, state: Any = None, **arguments: Any) -> Any:
    is_loss = issubclass(cls, tf.keras.losses.Loss)
    member = cls.__call__ if is_loss else getattr(cls, "update_state", None) or cls.call
    given = {name: arguments.pop(name) for name in inspect.signature(member).parameters if name in arguments}
    floats = [each for each in all_tensors([state, given.get("y_pred"), list(given.values())]) if is_inexact(each)]
    if floats and floats[0].dtype != tf.float32:
        arguments["dtype"] = floats[0].dtype.name
    # Keras seeds its initial weights from here.
    random.seed(0)
    module = cls(**arguments)
    # A layer builds itself from its first positional argument.
    first = given.pop(next(iter(given)))
    result = module(first, **given)
    if state is None:
        return result
    if not module.weights:
        raise TypeError("it has no weights to fill from a state")
    weights = [
        weights_of(state, key, each.shape, lambda state, places: tf.gather(tf.reshape(state, [-1]), places))
        for key, each in enumerate(module.trainable_variables)
    ]
    others = [
        tf.constant(statistics_of(each.name, each.shape[0]), each.dtype) if "moving_" in each.name else each.value
        for each in module.non_trainable_variables
    ]
    return module.stateless_call(weights, others, first, **given)[0]
