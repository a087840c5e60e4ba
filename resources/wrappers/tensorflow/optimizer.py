"""Makes an optimizer for one variable, and gives that variable after some steps."""

from __future__ import annotations

from typing import Any, Callable

import tensorflow as tf

from ..common import gradient_at


def call_optimizer(cls: Callable[..., Any], param: Any, grad: Any, steps: int = 3, **arguments: Any) -> Any:
    if not 0 <= steps <= 20:
        raise ValueError("it takes from 0 to 20 steps")
    variable = tf.Variable(param)
    optimizer = cls(**arguments)
    for step in range(steps):
        optimizer.apply_gradients([(grad * gradient_at(step), variable)])
    return tf.convert_to_tensor(variable)
