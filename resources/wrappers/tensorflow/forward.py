"""For each float or complex tensor, the derivative of the results along a tangent in it, by forward mode."""

# seconds: 10
from __future__ import annotations

from typing import Any, Callable

import tensorflow as tf

from ..common import fixed_numbers, if_finite, inexact_tensors


def forward_derivative_of(function: Callable[..., Any], options: list[str]) -> Callable[..., Any]:
    def derivatives(*args: Any, **kwargs: Any) -> list[list[tf.Tensor]]:
        def along(key: int, x: tf.Tensor) -> list[tf.Tensor]:
            tangent = tf.constant(fixed_numbers(x, key, "symmetric" in options), x.dtype)
            with tf.autodiff.ForwardAccumulator(x, tangent) as accumulator:
                results = inexact_tensors(function(*args, **kwargs))
            found = accumulator.jvp(if_finite(results))
            if any(each is None for each in found):
                raise TypeError("a result has no tangent")
            return list(found)

        return [along(key, x) for key, x in enumerate(inexact_tensors((args, kwargs)))]

    return derivatives
