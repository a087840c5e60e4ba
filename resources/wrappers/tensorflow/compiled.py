"""Compiled by XLA."""

# seconds: 300
from __future__ import annotations

from typing import Any, Callable

import tensorflow as tf


def compiled(function: Callable[..., Any]) -> Callable[..., Any]:
    return tf.function(lambda *args, **kwargs: function(*args, **kwargs), jit_compile=True, autograph=False)
