"""Raw ops that TensorFlow's own layers and gradients call, built from NumPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _double, _extended, _log_softmax, _sigmoid


# api: tf.raw_ops.SparseMatMul
# example: a=float32([[1.5, 0, 3], [0, -2, 0.5]]), b=float32([[1, -2], [0.5, 3], [-4, 2]]), a_is_sparse=True
# example: a=float32([[1.5, -2, 3], [4, 0.5, -6]]), b=float32([[1.5, -2, 3], [4, 0.5, -6]]), transpose_b=True
# why: the op skips zeros, which then make no NaN of an infinity
# domain: finite(a) and finite(b)
def matmul_skipping_zeros(
    a: np.ndarray,
    b: np.ndarray,
    transpose_a: bool = False,
    transpose_b: bool = False,
    a_is_sparse: bool = False,
    b_is_sparse: bool = False,
) -> np.ndarray:
    return _double(a.T if transpose_a else a) @ _double(b.T if transpose_b else b)


# api: tf.raw_ops.SparseSoftmaxCrossEntropyWithLogits
# example: features=float32([[1.5, -2, 3], [4, 0.5, -6]]), labels=int32([2, 0])
def cross_entropy_and_gradient(features: np.ndarray, labels: np.ndarray) -> Any:
    logs = _log_softmax(features, 1)
    chosen = labels[:, None] == np.arange(features.shape[1])
    return -logs[chosen], np.exp(logs) - chosen


def _segment_gradient(grad: np.ndarray, indices: np.ndarray, ids: np.ndarray, rows: int, power: float) -> np.ndarray:
    """Each index gets the gradient of its segment, over a power of the segment's size."""
    sizes = np.sum(ids[:, None] == ids, 1).reshape(-1, *[1] * (grad.ndim - 1))
    result = np.zeros((rows, *grad.shape[1:]), np.longdouble)
    np.add.at(result, indices, _extended(grad)[ids] / sizes**power)
    return result


# api: tf.raw_ops.SparseSegmentSumGrad
# example: grad=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int32([0, 2, 1]), segment_ids=int32([0, 0, 1]),
#   output_dim0=4
# why: the forward op requires sorted ids, and indices among the rows, which bound memory
# domain: sorted(segment_ids) and all(0 <= indices < output_dim0) and output_dim0 < 1000
def segment_sum_gradient(
    grad: np.ndarray, indices: np.ndarray, segment_ids: np.ndarray, output_dim0: int
) -> np.ndarray:
    return _segment_gradient(grad, indices, segment_ids, output_dim0, 0)


# api: tf.raw_ops.SparseSegmentMeanGrad
# example: grad=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int32([0, 2, 1]), segment_ids=int32([0, 0, 1]),
#   output_dim0=4
# why: the forward op requires sorted ids, and indices among the rows, which bound memory
# domain: sorted(segment_ids) and all(0 <= indices < output_dim0) and output_dim0 < 1000
def segment_mean_gradient(
    grad: np.ndarray, indices: np.ndarray, segment_ids: np.ndarray, output_dim0: int
) -> np.ndarray:
    return _segment_gradient(grad, indices, segment_ids, output_dim0, 1)


# api: tf.raw_ops.SparseSegmentSqrtNGrad
# example: grad=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=int32([0, 2, 1]), segment_ids=int32([0, 0, 1]),
#   output_dim0=4
# why: the forward op requires sorted ids, and indices among the rows, which bound memory
# domain: sorted(segment_ids) and all(0 <= indices < output_dim0) and output_dim0 < 1000
def segment_sqrt_n_gradient(
    grad: np.ndarray, indices: np.ndarray, segment_ids: np.ndarray, output_dim0: int
) -> np.ndarray:
    return _segment_gradient(grad, indices, segment_ids, output_dim0, 0.5)


# api: tf.raw_ops.DataFormatDimMap
# example: x=int32([0, -1, 2])
# example: x=int32([1, 4]), src_format='NDHWC', dst_format='NCDHW'
# why: the docs require an axis of the format
# domain: all(-4 <= x < 4) or (src_format in ['NDHWC', 'NCDHW'] and all(-5 <= x < 5))
def map_axes(x: np.ndarray, src_format: str = "NHWC", dst_format: str = "NCHW") -> np.ndarray:
    return np.array([dst_format.index(letter) for letter in src_format])[x]


# api: tf.raw_ops.DataFormatVecPermute
# example: x=int32([1, 2, 3, 4])
# example: x=int32([[1, 2], [3, 4]]), src_format='NHWC', dst_format='NWHC'
def permute_by_format(x: np.ndarray, src_format: str = "NHWC", dst_format: str = "NCHW") -> np.ndarray:
    # A shorter vector has only the spatial axes.
    letters = [letter for letter in src_format if len(x) == len(src_format) or letter not in "NC"]
    return x[[letters.index(letter) for letter in dst_format if letter in letters]]


# api: tf.raw_ops.GRUBlockCell
# example: x=float32([[1.5], [-2]]), h_prev=float32([[0.5], [-0.25]]), w_ru=float32([[1, -2], [0.5, 3]]),
#   w_c=float32([[0.75], [-1]]), b_ru=float32([0.25, -0.5]), b_c=float32([0.125])
def gru_cell(
    x: np.ndarray, h_prev: np.ndarray, w_ru: np.ndarray, w_c: np.ndarray, b_ru: np.ndarray, b_c: np.ndarray
) -> Any:
    reset, update = np.split(_sigmoid(np.hstack([_double(x), h_prev]) @ w_ru + b_ru), 2, 1)
    candidate = np.tanh(np.hstack([x, reset * h_prev]) @ w_c + b_c)
    return reset, update, candidate, (1 - update) * candidate + update * h_prev


# api: tf.raw_ops.LSTMBlockCell
# example: x=float32([[1.5], [-2]]), cs_prev=float32([[0.75], [2]]), h_prev=float32([[0.5], [-0.25]]),
#   w=float32([[1, -2, 0.25, 0.5], [0.5, 3, -1, 2]]), wci=float32([0.5]), wcf=float32([-1]), wco=float32([0.25]),
#   b=float32([0.25, -0.5, 1, 0]), use_peephole=True
# why: the docs give each cell one weight in each peephole
# domain: wci.shape == wcf.shape == wco.shape == cs_prev.shape[1:]
def lstm_cell(
    x: np.ndarray,
    cs_prev: np.ndarray,
    h_prev: np.ndarray,
    w: np.ndarray,
    wci: np.ndarray,
    wcf: np.ndarray,
    wco: np.ndarray,
    b: np.ndarray,
    forget_bias: float = 1,
    cell_clip: float = 3,
    use_peephole: bool = False,
) -> Any:
    def gate(logits: np.ndarray, state: np.ndarray, peephole: np.ndarray) -> np.ndarray:
        return _sigmoid(logits + _double(state) * peephole if use_peephole else logits)

    i, ci, f, o = np.split(np.hstack([_double(x), h_prev]) @ w + b, 4, 1)
    i, ci, f = gate(i, cs_prev, wci), np.tanh(ci), gate(f + forget_bias, cs_prev, wcf)
    cs = ci * i + cs_prev * f
    cs = np.clip(cs, -cell_clip, cell_clip) if cell_clip > 0 else cs
    o = gate(o, cs, wco)
    return i, cs, f, o, ci, np.tanh(cs), np.tanh(cs) * o


# api: tf.raw_ops.ConcatOffset
# example: concat_dim=1, shape=[int32([2, 2]), int32([2, 3])]
# example: concat_dim=0, shape=[int32([2]), int32([3])]
def concat_offsets(concat_dim: int, shape: list[np.ndarray]) -> Any:
    sizes = np.stack(shape)
    offsets = np.zeros_like(sizes)
    offsets[1:, concat_dim] = np.cumsum(sizes[:-1, concat_dim])
    return list(offsets)


# api: tf.raw_ops.SparseReorder
# example: input_indices=int64([[4, 1], [0, 5], [2, 3]]), input_values=float32([1.5, -2, 3]), input_shape=int64([6, 6])
# why: the order among repeated indices is open; distinct numbers rule them out
# domain: input_indices.num_element > 0 and unique(input_indices)
def reorder_parts(input_indices: np.ndarray, input_values: np.ndarray, input_shape: np.ndarray) -> Any:
    order = np.lexsort(input_indices.T[::-1])
    return input_indices[order], input_values[order]
