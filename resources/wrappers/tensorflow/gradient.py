"""The gradient of a weighted sum of the result, in each float64 tensor."""

from __future__ import annotations

from typing import Any, Callable

import tensorflow as tf


def gradient_of(function: Callable[..., Any]) -> Callable[..., Any]:
    def gradient(*args: Any, **kwargs: Any) -> list[tf.Tensor]:
        given = tf.nest.flatten((args, kwargs))
        watched = [each for each in given if tf.is_tensor(each) and each.dtype == tf.float64]
        with tf.GradientTape() as tape:
            tape.watch(watched)
            result = function(*args, **kwargs)
        if not result.dtype.is_floating:
            raise TypeError("the result is not real")
        weights = tf.constant([1 + i % 3 / 2 for i in range(result.shape.num_elements())], result.dtype, result.shape)
        return [tf.convert_to_tensor(each) for each in tape.gradient(result, watched, weights)]

    return gradient
