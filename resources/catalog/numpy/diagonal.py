"""Taking and setting diagonals, built from NumPy and SciPy."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._shared import _listed, _number


def _diagonal(x: np.ndarray, offset: int, first: int, second: int) -> np.ndarray:
    """NumPy takes only an offset of 32 bits; any beyond the matrix gives the same empty diagonal."""
    return np.diagonal(x, max(-x.shape[first], min(offset, x.shape[second])), first, second)


# api: torch.diag, torch.Tensor.diag(self)
# api: tf.keras.ops.diag(x, k), tf.keras.ops.numpy.diag(x, k), tf.experimental.numpy.diag(v, k)
# example: input=float32([2, -0.75, 3]), diagonal=1
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: bounds the size of the result
# domain: input.ndims == 2 or abs(diagonal) < 1000
def diag(input: np.ndarray, diagonal: int = 0) -> np.ndarray:
    return _diagonal(input, diagonal, 0, 1) if input.ndim == 2 else np.diag(input, diagonal)


# api: torch.diagflat, torch.Tensor.diagflat(self)
# api: tf.keras.ops.diagflat(x, k), tf.keras.ops.numpy.diagflat(x, k), tf.experimental.numpy.diagflat(v, k)
# example: input=float32([1.5, -2, 3, 0.25], shape=[2, 2]), offset=-1
# why: bounds the size of the result
# domain: abs(offset) < 1000
def diagflat(input: np.ndarray, offset: int = 0) -> np.ndarray:
    return np.diagflat(input, offset)


# api: torch.diagonal, torch.Tensor.diagonal(self)
# api: tf.keras.ops.diagonal(x, dim1=axis1, dim2=axis2), tf.keras.ops.numpy.diagonal(x, dim1=axis1, dim2=axis2),
#   tf.experimental.numpy.diagonal(a, dim1=axis1, dim2=axis2)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), offset=1, dim1=2, dim2=0
def diagonal_of(input: np.ndarray, offset: int = 0, dim1: int = 0, dim2: int = 1) -> np.ndarray:
    return _diagonal(input, offset, dim1, dim2)


# api: torch.diag_embed, torch.Tensor.diag_embed(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), offset=1, dim1=0, dim2=2
# why: bounds the size of the result
# domain: abs(offset) < 1000 and input.ndims >= 1
def diag_embed(input: np.ndarray, offset: int = 0, dim1: int = -2, dim2: int = -1) -> np.ndarray:
    places = np.arange(input.shape[-1])
    result = np.zeros(input.shape[:-1] + (len(places) + abs(offset),) * 2, input.dtype)
    result[..., places + max(-offset, 0), places + max(offset, 0)] = input
    return np.moveaxis(result, (-2, -1), (dim1, dim2))


# api: torch.Tensor.fill_diagonal_
# example: self=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), fill_value=7
# example: self=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[5, 2]), fill_value=2, wrap=True
def fill_diagonal(self: np.ndarray, fill_value: int, wrap: bool = False) -> np.ndarray:
    result = self.copy()
    np.fill_diagonal(result, _number(fill_value, self), wrap)
    return result


# api: tf.linalg.tensor_diag, tf.raw_ops.Diag
# example: diagonal=float32([2, -0.75, 3])
# example: diagonal=float32([1.5, -2, 3, 0.25], shape=[2, 2])
def tensor_diag(diagonal: np.ndarray) -> np.ndarray:
    return np.diag(diagonal.ravel()).reshape(diagonal.shape * 2)


# api: tf.linalg.tensor_diag_part, tf.raw_ops.DiagPart
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: input=float32([1.5, -2, 3, 0.25], shape=[2, 1, 2, 1])
def tensor_diag_part(input: np.ndarray) -> np.ndarray:
    half = input.shape[: input.ndim // 2]
    return np.diagonal(input.reshape(math.prod(half), math.prod(half))).reshape(half)


def _band(k: Any, rows: int, columns: int, align: str) -> tuple[list[Any], int]:
    """The rows, columns and stored places of each diagonal from the highest down; and the length of the longest."""
    low, high = _listed(k, 2)
    longest = min(rows + min(high, 0), columns - max(low, 0))
    above, below = align.split("_")
    band = []
    for offset in range(high, low - 1, -1):
        steps = np.arange(max(min(rows + min(offset, 0), columns - max(offset, 0)), 0))
        start = longest - len(steps) if (above if offset >= 0 else below) == "RIGHT" else 0
        band.append((steps + max(-offset, 0), steps + max(offset, 0), steps + start))
    return band, longest


def _with_band(matrix: np.ndarray, diagonals: np.ndarray, k: Any, align: str) -> np.ndarray:
    band, _ = _band(k, matrix.shape[-2], matrix.shape[-1], align)
    stored = diagonals[..., None, :] if len(band) == 1 else diagonals
    result = matrix.copy()
    for i, (rows, columns, places) in enumerate(band):
        result[..., rows, columns] = stored[..., i, places]
    return result


def _from_band(diagonals: np.ndarray, k: Any, rows: int, columns: int, padding: Any, align: str) -> np.ndarray:
    low, high = _listed(k, 2)
    least = diagonals.shape[-1] - min(high, 0), diagonals.shape[-1] + max(low, 0)
    if rows == columns == -1:
        rows = columns = max(least)
    size = least[0] if rows == -1 else rows, least[1] if columns == -1 else columns
    blank = np.full(diagonals.shape[: -1 if low == high else -2] + size, padding, diagonals.dtype)
    return _with_band(blank, diagonals, k, align)


def _band_of(matrix: np.ndarray, k: Any, padding: Any, align: str) -> np.ndarray:
    band, longest = _band(k, matrix.shape[-2], matrix.shape[-1], align)
    result = np.full((*matrix.shape[:-2], len(band), longest), padding, matrix.dtype)
    for i, (rows, columns, places) in enumerate(band):
        result[..., i, places] = matrix[..., rows, columns]
    return result[..., 0, :] if len(band) == 1 else result


# api: tf.linalg.diag, tf.raw_ops.MatrixDiag, tf.raw_ops.MatrixDiagV3
# example: diagonal=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: diagonal=float32([2, -0.75, 3]), k=1, num_rows=-1, num_cols=-1, padding_value=float32(9)
# example: diagonal=float32([[1.5, -2, 3], [4, 0.5, -6]]), k=[-1, 0], num_rows=3, num_cols=4, padding_value=float32(0),
#   align='LEFT_RIGHT'
# domain: padding_value is None or padding_value.ndims == 0
def matrix_diag(
    diagonal: np.ndarray,
    k: int | list[int] = 0,
    num_rows: int = -1,
    num_cols: int = -1,
    padding_value: np.ndarray | int = 0,
    align: str = "RIGHT_LEFT",
) -> np.ndarray:
    return _from_band(diagonal, k, num_rows, num_cols, padding_value, align)


# api: tf.raw_ops.MatrixDiagV2
# example: diagonal=float32([2, -0.75, 3]), k=1, num_rows=-1, num_cols=-1, padding_value=float32(9)
# example: diagonal=float32([[1.5, -2, 3], [4, 0.5, -6]]), k=[-1, 0], num_rows=3, num_cols=4, padding_value=float32(0)
# domain: padding_value.ndims == 0
def matrix_diag_left(
    diagonal: np.ndarray, k: int | list[int], num_rows: int, num_cols: int, padding_value: np.ndarray
) -> np.ndarray:
    return _from_band(diagonal, k, num_rows, num_cols, padding_value, "LEFT_LEFT")


# api: tf.linalg.diag_part, tf.raw_ops.MatrixDiagPart, tf.raw_ops.MatrixDiagPartV3
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), k=1, padding_value=float32(0)
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), k=[-1, 2], padding_value=float32(9),
#   align='LEFT_RIGHT'
# domain: padding_value is None or padding_value.ndims == 0
def matrix_diag_part(
    input: np.ndarray, k: int | list[int] = 0, padding_value: np.ndarray | int = 0, align: str = "RIGHT_LEFT"
) -> np.ndarray:
    return _band_of(input, k, padding_value, align)


# api: tf.raw_ops.MatrixDiagPartV2
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), k=1, padding_value=float32(0)
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), k=[-1, 2], padding_value=float32(9)
# domain: padding_value.ndims == 0
def matrix_diag_part_left(input: np.ndarray, k: int | list[int], padding_value: np.ndarray) -> np.ndarray:
    return _band_of(input, k, padding_value, "LEFT_LEFT")


# api: tf.linalg.set_diag, tf.raw_ops.MatrixSetDiag, tf.raw_ops.MatrixSetDiagV3
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), diagonal=float32([2, -0.75, 3])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), diagonal=float32([1.5, -2]), k=1
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), diagonal=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   k=[-1, 0], align='LEFT_RIGHT'
def matrix_set_diag(
    input: np.ndarray, diagonal: np.ndarray, k: int | list[int] = 0, align: str = "RIGHT_LEFT"
) -> np.ndarray:
    return _with_band(input, diagonal, k, align)


# api: tf.raw_ops.MatrixSetDiagV2
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), diagonal=float32([1.5, -2]), k=1
# example: input=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), diagonal=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   k=[-1, 0]
def matrix_set_diag_left(input: np.ndarray, diagonal: np.ndarray, k: int | list[int]) -> np.ndarray:
    return _with_band(input, diagonal, k, "LEFT_LEFT")


# api: torch.linalg.diagonal
# example: A=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: A=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), offset=1, dim1=0, dim2=2
def linalg_diagonal(A: np.ndarray, offset: int = 0, dim1: int = -2, dim2: int = -1) -> np.ndarray:
    return _diagonal(A, offset, dim1, dim2)
