"""The dtypes and shapes that tracing infers. Where it leaves a size open, the real result's stands."""

from __future__ import annotations

from types import SimpleNamespace
from typing import Any, Callable

import tensorflow as tf

from ..common import all_tensors


def by_shape_inference(function: Callable[..., Any]) -> Callable[..., Any]:
    def run(*args: Any, **kwargs: Any) -> list[Any]:
        traced = tf.function(lambda: function(*args, **kwargs), autograph=False).get_concrete_function()
        found = []
        for inferred, real in zip(all_tensors(traced.structured_outputs), all_tensors(function(*args, **kwargs))):
            shape = list(real.shape if inferred.shape.rank is None else inferred.shape)
            if len(shape) == len(real.shape):
                shape = [actual if size is None else size for size, actual in zip(shape, real.shape)]
            found.append(SimpleNamespace(dtype=inferred.dtype, shape=shape))
        return found

    return run
