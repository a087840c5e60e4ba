"""The gradient of a weighted sum of the results, in the elements that sparse and ragged tensors store."""

from __future__ import annotations

from typing import Any, Callable

import tensorflow as tf

from ..common import fixed_numbers, inexact_tensors


def stored_gradient_of(function: Callable[..., Any]) -> Callable[..., Any]:
    def dense_of(tensor: Any) -> tf.Tensor:
        if isinstance(tensor, tf.SparseTensor):
            return tf.sparse.to_dense(tensor)
        return tensor.to_tensor() if isinstance(tensor, tf.RaggedTensor) else tensor

    def gradient(*args: Any, **kwargs: Any) -> list[tf.Tensor]:
        watched = [getattr(each, "values", each) for each in inexact_tensors((args, kwargs))]
        with tf.GradientTape() as tape:
            tape.watch(watched)
            results = [dense_of(each) for each in inexact_tensors(function(*args, **kwargs))]
        # A sparse result passes no gradient back from the places that it leaves out.
        weights = [
            tf.constant(fixed_numbers(each, key), each.dtype) * tf.cast(each != 0, each.dtype)
            for key, each in enumerate(results)
        ]
        found = tape.gradient(results, watched, weights)
        return ["not differentiable" if each is None else tf.convert_to_tensor(each) for each in found]

    return gradient
