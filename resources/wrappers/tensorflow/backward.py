"""The gradient of a weighted sum of the results, in each float or complex tensor."""

from __future__ import annotations

from typing import Any, Callable

import tensorflow as tf

from ..common import failed_pass, fixed_numbers, if_finite, inexact_tensors


def gradient_of(function: Callable[..., Any]) -> Callable[..., Any]:
    def gradient(*args: Any, **kwargs: Any) -> list[Any]:
        watched = inexact_tensors((args, kwargs))
        with tf.GradientTape() as tape:
            tape.watch(watched)
            results = inexact_tensors(function(*args, **kwargs))
        if_finite(results)
        weights = [tf.constant(fixed_numbers(each, key), each.dtype) for key, each in enumerate(results)]
        try:
            found = tape.gradient(results, watched, weights)
        except Exception as error:
            raise failed_pass(error) from None
        if all(each is None for each in found):
            raise TypeError("no argument has a gradient")
        return ["not differentiable" if each is None else tf.convert_to_tensor(each) for each in found]

    return gradient
