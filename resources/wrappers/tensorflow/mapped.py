"""On a batch of two: the arguments, and others like them. `loop` makes a call for each.

All tensors are batched, or with `first` or `last` only that one.
"""

# seconds: 10
from __future__ import annotations

from typing import Any, Callable

import tensorflow as tf

from ..common import all_tensors, each_tensor, is_inexact


def mapped(function: Callable[..., Any], options: list[str]) -> Callable[..., Any]:
    def other_than(tensor: tf.Tensor) -> tf.Tensor:
        import numpy as np

        return tensor / 2 if is_inexact(tensor) else tf.constant(np.roll(tensor.numpy(), 1))

    def run(*args: Any, **kwargs: Any) -> list[tf.Tensor]:
        tensors = all_tensors((args, kwargs))
        keys = range(len(tensors))
        batched = keys[:1] if "first" in options else keys[-1:] if "last" in options else keys

        def call(items: Any) -> list[tf.Tensor]:
            chosen = iter(items[batched.index(key)] if key in batched else tensors[key] for key in keys)
            positional, named = each_tensor((args, kwargs), lambda _: next(chosen))
            return all_tensors(function(*positional, **named))

        pairs = [(tensors[key], other_than(tensors[key])) for key in batched]
        if "loop" in options:
            return [tf.stack(results) for results in zip(*map(call, zip(*pairs)))]
        return list(tf.vectorized_map(call, [tf.stack(pair) for pair in pairs], fallback_to_while_loop=False))

    return run
