"""Further reductions, differences and integrals, built from TensorFlow."""

from __future__ import annotations

import tensorflow as tf

from ._shared import _dims, _truth


# mirror: torch
def torch_count_nonzero(input: tf.Tensor, dim: int | None = None) -> tf.Tensor:
    return tf.math.count_nonzero(_truth(input), _dims(input, dim))
