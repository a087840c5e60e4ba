"""Norms, distances and clipping by norm, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _axes, _dims, _double, _extended, _p_norm, _promoted


def _matrix_norm(x: np.ndarray, order: Any, axes: Any, keepdims: bool) -> np.ndarray:
    return np.linalg.norm(_double(x) if order in (2, -2, "nuc") else _extended(x), order, tuple(axes), keepdims)


# api: torch.linalg.vector_norm
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), ord=1.5, dim=1, keepdim=True
# example: x=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), ord=0, dim=[0, 2]
def vector_norm(
    x: np.ndarray,
    ord: float = 2,
    dim: int | list[int] | None = None,
    keepdim: bool = False,
    dtype: np.dtype | None = None,
) -> np.ndarray:
    return _p_norm(x, ord, _dims(x, dim), keepdim)


# api: torch.linalg.matrix_norm
# example: A=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: A=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), ord=1, dim=[0, 2], keepdim=True
# example: A=float32([[1.5, -2, 3], [4, 0.5, -6]]), ord='nuc'
# why: singular values promise nothing for NaN or infinite input
# domain: finite(A) or ord not in [2, -2, 'nuc']
def matrix_norm(
    A: np.ndarray, ord: int | str = "fro", dim: Any = (-2, -1), keepdim: bool = False, dtype: np.dtype | None = None
) -> np.ndarray:
    return _matrix_norm(A, ord, dim, keepdim)


# api: torch.linalg.norm
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), ord=1
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), ord=3, dim=1, keepdim=True
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), ord='fro', dim=[0, 2]
# why: singular values promise nothing for NaN or infinite input
# domain: finite(input) or ord is None or ord not in [2, -2, 'nuc'] or input.ndims == 1 or dim.num_element == 1
# why: the docs do not say what an empty list of axes means
# domain: dim is None or dim.num_element > 0
def linalg_norm(input: np.ndarray, ord: Any = None, dim: Any = None, keepdim: Any = False, dtype: Any = None) -> Any:
    axes = _dims(input, dim) or tuple(range(input.ndim))
    if ord is not None and len(axes) == 2:
        return _matrix_norm(input, ord, axes, keepdim)
    return _p_norm(input, 2 if ord is None else ord, axes, keepdim)


# api: torch.norm, torch.Tensor.norm(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), p=1.5, dim=1, keepdim=True
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), p=1, dim=[0, 2]
# why: singular values promise nothing for NaN or infinite input
# domain: finite(input) or p != 'nuc'
def legacy_norm(input: np.ndarray, p: Any = "fro", dim: Any = None, keepdim: Any = False, dtype: Any = None) -> Any:
    if p == "nuc":
        return _matrix_norm(input, p, _axes(dim) or (0, 1), keepdim)
    return _p_norm(input, 2 if p == "fro" else p, _dims(input, dim), keepdim)


def _difference(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.subtract(*map(_extended, _promoted(a, b)))


# api: torch.dist, torch.Tensor.dist(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3]), p=1.5
def dist(input: np.ndarray, other: np.ndarray, p: float = 2) -> np.ndarray:
    return _p_norm(_difference(input, other), p, None, False)


def _tf_norm(x: np.ndarray, order: Any, axis: Any, keepdims: bool) -> np.ndarray:
    if isinstance(axis, (list, tuple)) and len(axis) == 2 and order not in ("euclidean", "fro"):
        return _matrix_norm(x, order, axis, keepdims)
    return _p_norm(x, 2 if order in ("euclidean", "fro") else order, _axes(axis), keepdims)


# api: tf.norm, tf.linalg.norm
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), ord=1.5, axis=1, keepdims=True
# example: tensor=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), ord=1, axis=(0, 2)
# why: the docs require floats or complex numbers
# domain: not is_integer(tensor)
def tf_norm(
    tensor: np.ndarray, ord: float | str = "euclidean", axis: Any = None, keepdims: bool | None = None
) -> np.ndarray:
    return _tf_norm(tensor, ord, axis, bool(keepdims))


# api: tf.linalg.normalize
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: tensor=float32([[1.5, -2, 3], [4, 0.5, -6]]), ord=1, axis=1
# why: the docs require floats or complex numbers
# domain: not is_integer(tensor)
def tf_normalize(tensor: np.ndarray, ord: int | str = "euclidean", axis: int | None = None) -> Any:
    size = _tf_norm(tensor, ord, axis, True)
    return tensor / size, size


# api: tf.math.reduce_euclidean_norm, tf.raw_ops.EuclideanNorm(input, axis, keep_dims)
# example: input_tensor=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input_tensor=complex64([[1+2j, -1j, 2], [3, 0.5, 1-1j]]), axis=[1], keepdims=True
# why: the docs do not say how an integer result is rounded
# domain: not is_integer(input_tensor)
def euclidean_norm(input_tensor: np.ndarray, axis: list[int] | None = None, keepdims: bool = False) -> np.ndarray:
    return _p_norm(input_tensor, 2, _axes(axis), keepdims)


# api: tf.math.l2_normalize, tf.linalg.l2_normalize, tf.nn.l2_normalize
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=1, epsilon=0.5
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=0
# domain: not is_integer(x)
# why: it bounds a sum of squares
# domain: epsilon >= 0
def l2_normalize(x: np.ndarray, axis: int | None = None, epsilon: float = 1e-12, dim: int | None = None) -> np.ndarray:
    return x / np.sqrt(np.maximum(_p_norm(x, 2, _axes(axis if dim is None else dim), True) ** 2, epsilon))


# api: torch.nn.functional.normalize
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), p=1.0, dim=0, eps=0.5
def torch_normalize(input: np.ndarray, p: float = 2.0, dim: int = 1, eps: float = 1e-12) -> np.ndarray:
    return input / np.maximum(_p_norm(input, p, _dims(input, dim), True), eps)


# api: tf.keras.utils.normalize
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: x=float32([[1.5, -2, 3], [4, 0.5, -6]]), axis=0, order=1
# why: the docs speak of norms, which are of floats and have an order of at least 1
# domain: is_floating(x) and x.ndims >= 1 and order >= 1
# why: the docs do not say below which norm the divisor is held
# domain: not any(0 < abs(x) < 0.000001)
def keras_normalize(x: np.ndarray, axis: int = -1, order: int = 2) -> np.ndarray:
    size = _p_norm(x, order, _axes(axis), True)
    return x / np.where(size == 0, 1, size)


# api: tf.linalg.global_norm
# example: t_list=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([2, -0.75, 3])]
# domain: is_floating(t_list[0])
def global_norm(t_list: list[np.ndarray]) -> np.ndarray:
    return _p_norm(np.concatenate([each.ravel() for each in t_list]), 2, None, False)


# api: tf.clip_by_global_norm
# example: t_list=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([2, -0.75, 3])], clip_norm=2.5
# example: t_list=[float32([[1.5, -2, 3], [4, 0.5, -6]]), float32([2, -0.75, 3])], clip_norm=2.5, use_norm=4.0
# domain: is_floating(t_list[0])
# why: the docs require it
# domain: clip_norm > 0
# why: a norm is not negative
# domain: use_norm is None or (use_norm.ndims == 0 and not use_norm < 0)
def clip_by_global_norm(t_list: list[np.ndarray], clip_norm: float, use_norm: float | None = None) -> Any:
    size = _p_norm(np.concatenate([each.ravel() for each in t_list]), 2, None, False) if use_norm is None else use_norm
    # The docs make everything NaN for an infinite norm.
    factor = np.where(np.isinf(size), np.nan, np.minimum(clip_norm / np.abs(np.longdouble(size)), 1))
    return [each * factor for each in t_list], size


# api: tf.clip_by_norm
# example: t=float32([[1.5, -2, 3], [4, 0.5, -6]]), clip_norm=2.5
# example: t=float32([[1.5, -2, 3], [4, 0.5, -6]]), clip_norm=4.0, axes=[1]
# why: the docs require floats
# domain: is_floating(t)
def clip_by_norm(t: np.ndarray, clip_norm: float, axes: list[int] | None = None) -> np.ndarray:
    size, limit = _p_norm(t, 2, _axes(axes), True), np.maximum(clip_norm, 0)
    return np.where(size <= limit, t, t * (limit / size))


# api: torch.renorm, torch.Tensor.renorm(self), torch.Tensor.renorm_(self)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), p=2, dim=0, maxnorm=4.5
def renorm(input: np.ndarray, p: int, dim: int, maxnorm: float) -> np.ndarray:
    sizes = _p_norm(input, p, tuple(axis for axis in range(input.ndim) if axis != dim % input.ndim), True)
    return np.where(sizes > maxnorm, input * (maxnorm / (sizes + 1e-7)), input)


# api: torch.cdist
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]])
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([[4, -1, 0.5], [2, 5, -1], [0, 1.5, 3]]), p=1.5
# why: bounds time and memory
# domain: x1.num_element < 500 and x2.num_element < 500
def cdist(x1: np.ndarray, x2: np.ndarray, p: float = 2.0, compute_mode: str = "") -> np.ndarray:
    return _p_norm(_extended(x1)[..., None, :] - _extended(x2)[..., None, :, :], p, (-1,), False)


# api: torch.nn.functional.pdist
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]])
# example: input=float32([[1, -2], [0.5, 3], [-4, 2]]), p=1.5
# why: bounds time and memory
# domain: input.num_element < 500
def pdist(input: np.ndarray, p: float = 2) -> np.ndarray:
    first, second = np.triu_indices(len(input), 1)
    return _p_norm(_extended(input)[first] - _extended(input)[second], p, (-1,), False)


# api: torch.nn.functional.pairwise_distance
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([2, -0.75, 3]), p=1.5, eps=0.25, keepdim=True
# domain: x1.ndims >= 1 or x2.ndims >= 1
def pairwise_distance(
    x1: np.ndarray, x2: np.ndarray, p: float = 2.0, eps: float = 1e-06, keepdim: bool = False
) -> np.ndarray:
    return _p_norm(_difference(x1, x2) + eps, p, (-1,), keepdim)


# api: torch.nn.functional.cosine_similarity
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: x1=float32([[1.5, -2, 3], [4, 0.5, -6]]), x2=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), dim=0,
#   eps=0.25
def torch_cosine_similarity(x1: np.ndarray, x2: np.ndarray, dim: int = 1, eps: float = 1e-08) -> np.ndarray:
    operands = np.broadcast_arrays(*_promoted(x1, x2))
    axes = _dims(operands[0], dim)
    a, b = (each / np.maximum(_p_norm(each, 2, axes, True), eps) for each in operands)
    return np.sum(a * b, axes)
