"""On the dense equals of sparse and ragged tensors, and on the values of variables."""

from __future__ import annotations

from typing import Any, Callable

import tensorflow as tf

from ..common import row_by_row


def on_dense_tensors(function: Callable[..., Any]) -> Callable[..., Any]:
    def dense_of(tensor: Any) -> tf.Tensor:
        if isinstance(tensor, tf.SparseTensor):
            return tf.sparse.to_dense(tensor)
        return tensor.to_tensor() if isinstance(tensor, tf.RaggedTensor) else tf.convert_to_tensor(tensor)

    def lengths_of(tensor: Any) -> list[int]:
        return list(tensor.row_lengths().numpy()) if isinstance(tensor, tf.RaggedTensor) else []

    def joined(rows: Any) -> tf.Tensor:
        if rows[0].shape.rank < 2:
            return tf.concat(rows, 0)
        return dense_of(tf.concat([tf.RaggedTensor.from_tensor(dense_of(row)) for row in rows], 0))

    return lambda *args, **kwargs: row_by_row(function, (args, kwargs), dense_of, lengths_of, joined)
