"""With three threads, among which few sizes divide evenly."""

# worker: own
from __future__ import annotations

from typing import Any, Callable

import tensorflow as tf


def with_threads(function: Callable[..., Any]) -> Callable[..., Any]:
    tf.config.threading.set_intra_op_parallelism_threads(3)
    return function
