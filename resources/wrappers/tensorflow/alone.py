"""An element-wise function of vectors, one element at a time."""

from __future__ import annotations

from typing import Any, Callable

import tensorflow as tf


def one_at_a_time(function: Callable[..., Any]) -> Callable[..., Any]:
    def run(*args: Any, **kwargs: Any) -> tf.Tensor:
        def call(i: int) -> tf.Tensor:
            def part(value: Any) -> Any:
                return value[i : i + 1] if tf.is_tensor(value) else value

            return function(*map(part, args), **{name: part(value) for name, value in kwargs.items()})

        length = next(len(each) for each in (*args, *kwargs.values()) if tf.is_tensor(each))
        return tf.concat([call(i) for i in range(length)], 0)

    return run
