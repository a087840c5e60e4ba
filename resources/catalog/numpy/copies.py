"""PyTorch's copying forms of views and of in-place methods, built from NumPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._shared import _as, _dims, _extended, _listed, _number, _promoted, _scaled


# api: torch.alias_copy
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def alias_copy(input: np.ndarray) -> np.ndarray:
    return input


# api: torch.Tensor.cdouble
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]])
def cdouble(self: np.ndarray) -> np.ndarray:
    return self.astype(np.complex128)


# api: torch.Tensor.cfloat
# example: self=float32([[1.5, -2, 3], [4, 0.5, -6]])
def cfloat(self: np.ndarray) -> np.ndarray:
    return self.astype(np.complex64)


def _diagonal_places(x: np.ndarray, offset: int, dim1: int, dim2: int) -> np.ndarray:
    """Where the elements of a diagonal are in the flattened tensor."""
    places = np.arange(x.size).reshape(x.shape)
    return np.diagonal(places, max(-x.shape[dim1], min(offset, x.shape[dim2])), dim1, dim2)


# api: torch.diagonal_copy
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), offset=1
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), dim1=2, dim2=0
def diagonal_copy(input: np.ndarray, offset: int = 0, dim1: int = 0, dim2: int = 1) -> np.ndarray:
    return input.ravel()[_diagonal_places(input, offset, dim1, dim2)]


# api: torch.diagonal_scatter
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), src=float32([7, -8]), offset=1
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), src=float64([[7, -8], [9, 0]]), dim1=2, dim2=0
# domain: input.dtype == src.dtype
def diagonal_scatter(input: np.ndarray, src: np.ndarray, offset: int = 0, dim1: int = 0, dim2: int = 1) -> np.ndarray:
    result = input.flatten()
    result[_diagonal_places(input, offset, dim1, dim2)] = src
    return result.reshape(input.shape)


# api: torch.expand_copy
# example: input=float32([[1.5], [-2]]), size=[2, -1, 3]
def expand_copy(input: np.ndarray, size: list[int], implicit: bool = False) -> np.ndarray:
    shape = [input.shape[axis - len(size)] if length == -1 else length for axis, length in enumerate(size)]
    return np.broadcast_to(input, shape)


# api: torch.narrow_copy
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1, start=1, length=2
def narrow_copy(input: np.ndarray, dim: int, start: int, length: int) -> np.ndarray:
    return np.take(input, np.arange(start, start + length), dim)


# api: torch.permute_copy
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), dims=[2, 0, 1]
def permute_copy(input: np.ndarray, dims: list[int]) -> np.ndarray:
    return input.transpose(dims)


# api: torch.transpose_copy
# example: input=float64([[[2, -1], [0.5, 3]], [[1, 2], [-3, 4]]]), dim0=0, dim1=-1
def transpose_copy(input: np.ndarray, dim0: int, dim1: int) -> np.ndarray:
    return np.swapaxes(input, dim0, dim1) if input.ndim else input


# api: torch.t_copy
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def t_copy(input: np.ndarray) -> np.ndarray:
    return input.T


# api: torch.squeeze_copy
# example: input=float32([1.5, -2, 3], shape=[1, 3, 1])
# example: input=float32([1.5, -2, 3], shape=[1, 3, 1]), dim=0
# example: input=float32([1.5, -2, 3], shape=[1, 3, 1]), dim=[0, 2]
def squeeze_copy(input: np.ndarray, dim: int | list[int] | None = None) -> np.ndarray:
    axes = range(input.ndim) if dim is None or input.ndim == 0 else _listed(dim)
    return input.squeeze(tuple(axis for axis in axes if input.shape[axis] == 1))


# api: torch.unsqueeze_copy
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1
def unsqueeze_copy(input: np.ndarray, dim: int) -> np.ndarray:
    return np.expand_dims(input, dim)


# api: torch.view_copy
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), size=[3, 2]
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), size=[-1]
def view_copy(input: np.ndarray, size: list[int]) -> np.ndarray:
    return input.reshape(size)


# api: torch.unbind_copy
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dim=1
def unbind_copy(input: np.ndarray, dim: int = 0) -> Any:
    return [np.asarray(each) for each in np.moveaxis(input, dim, 0)]


# api: torch.unfold_copy
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), dimension=1, size=2, step=1
def unfold_copy(input: np.ndarray, dimension: int, size: int, step: int) -> np.ndarray:
    x = np.atleast_1d(input)
    starts = np.array(range(0, x.shape[dimension] - size + 1, step))
    windows = np.moveaxis(np.take(x, starts[:, None] + np.arange(size), dimension), dimension % x.ndim + 1, -1)
    return windows if input.ndim else windows[0]


# api: torch.split_with_sizes, torch.split_with_sizes_copy
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), split_sizes=[1, 2], dim=1
def split_with_sizes(input: np.ndarray, split_sizes: list[int], dim: int = 0) -> Any:
    return np.split(input, np.cumsum(split_sizes, dtype=int), dim)[:-1]


def _runs(x: np.ndarray, size: int, axis: int) -> list[np.ndarray]:
    return np.split(x, range(size, x.shape[axis], max(size, 1)), axis)


# api: torch.unsafe_split
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), split_size=2, dim=1
def unsafe_split(input: np.ndarray, split_size: int, dim: int = 0) -> Any:
    return _runs(input, split_size, dim)


# api: torch.unsafe_chunk
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), chunks=2, dim=1
def unsafe_chunk(input: np.ndarray, chunks: int, dim: int = 0) -> Any:
    return _runs(input, -(-input.shape[dim] // chunks), dim) if input.shape[dim] else [input] * chunks


# api: torch.constant_pad_nd
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), pad=[1, 2], value=0.5
# example: input=int32([[1, -2, 5], [3, 4, -7]]), pad=[-1, 1, 1, 0]
def constant_pad(input: np.ndarray, pad: list[int], value: float = 0) -> np.ndarray:
    for axis, (before, after) in enumerate(zip(pad[::2], pad[1::2]), 1):
        x = np.moveaxis(input, -axis, 0)
        places = np.arange(-before, len(x) + after)
        inside = (places >= 0) & (places < len(x))
        result = np.full((len(places), *x.shape[1:]), _number(value, x))
        result[inside] = x[places[inside]]
        input = np.moveaxis(result, 0, -axis)
    return input


# api: torch.fill
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), value=1.5
# example: input=int32([[1, -2, 5], [3, 4, -7]]), value=int32(3)
def filled(input: np.ndarray, value: np.ndarray | float) -> np.ndarray:
    return _as(np.full(input.shape, value), input.dtype)


# api: torch.zero_
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
def zeroed(input: np.ndarray) -> np.ndarray:
    return np.zeros_like(input)


# api: torch.scalar_tensor
# example: s=1.5
# example: s=3, dtype=int32
def scalar_tensor(s: float, dtype: np.dtype | None = None) -> np.ndarray:
    return _as(np.asarray(s), dtype)


# api: torch.put
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), index=int64([4, 0]), source=float32([7, -8])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), index=int64([1, 1]), source=float32([7, -8]), accumulate=True
# why: the docs leave the result open for repeated indices, and a negative one may repeat another
# domain: accumulate or (unique(index) and all(index >= 0))
def put_copy(input: np.ndarray, index: np.ndarray, source: np.ndarray, accumulate: bool = False) -> np.ndarray:
    result = _extended(input).flatten()
    if accumulate:
        np.add.at(result, index.ravel(), source.ravel())
    else:
        result[index.ravel()] = source.ravel()
    return result.reshape(input.shape)


# api: torch.index_put
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=[int64([1, 0]), int64([2, 0])], values=float32([7, -8])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), indices=[int64([1, 1])], values=float32([2, -0.75, 3]),
#   accumulate=True
# why: PyTorch takes bools and bytes for masks
# domain: indices[0].dtype in ['int32', 'int64'] and indices[-1].dtype in ['int32', 'int64']
# why: the docs leave the result open for repeated indices, and a negative one may repeat another
# domain: accumulate or (unique(indices[0]) and all(indices[0] >= 0) and indices[0].shape == indices[-1].shape)
def index_put_copy(
    input: np.ndarray, indices: list[np.ndarray], values: np.ndarray, accumulate: bool = False
) -> np.ndarray:
    result = _extended(input).copy()
    if accumulate:
        np.add.at(result, tuple(indices), values)
    else:
        result[tuple(indices)] = values
    return result


def _with_limit(x: np.ndarray, limit: Any) -> tuple[np.ndarray, np.ndarray]:
    """Both in one dtype. A plain integer beyond it becomes the nearest that it holds."""
    if isinstance(limit, int) and x.dtype.kind in "iu":
        limits = np.iinfo(x.dtype)
        return x, np.asarray(sorted((limits.min, limit, limits.max))[1], x.dtype)
    return _promoted(x, np.asarray(limit))


# api: torch.clamp_min
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), min=0.25
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), min=float32([-1, 0, 1])
def clamp_min(input: np.ndarray, min: np.ndarray | float) -> np.ndarray:
    return np.maximum(*_with_limit(input, min))


# api: torch.clamp_max
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), max=0.25
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), max=float32([-1, 0, 1])
# why: an unsigned result cannot be below a negative bound
# domain: not is_unsigned(input) or not any(max < 0)
def clamp_max(input: np.ndarray, max: np.ndarray | float) -> np.ndarray:
    return np.minimum(*_with_limit(input, max))


# api: torch.rsub
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), other=float32([2, -0.75, 3])
# example: input=int32([[7, -8, 3], [-4, 0, 6]]), other=int32([2, 3, -4]), alpha=2
def reversed_subtract(input: np.ndarray, other: np.ndarray, alpha: float = 1) -> np.ndarray:
    a, b = _promoted(input, other)
    return _extended(b) - _scaled(_extended(a), alpha)


# api: torch.hash_tensor
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: input=int32([[1, -2, 5], [3, 4, -7]]), dim=[1], keepdim=True
# why: widening need not keep the bits of a NaN
# domain: all(input == input)
def hash_tensor(
    input: np.ndarray, dim: int | list[int] | None = None, keepdim: bool = False, mode: int = 0
) -> np.ndarray:
    bits = input.astype(np.float64 if input.dtype.kind == "f" else np.int64).view(np.uint64)
    return np.bitwise_xor.reduce(bits, _dims(input, dim), keepdims=keepdim)
