"""Resizing and sampling images, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np

from ._shared import _double, _listed


def _mixed(x: np.ndarray, axis: int, weights: np.ndarray) -> np.ndarray:
    """`weights` has a row for each output along `axis`, and a column for each input."""
    return np.moveaxis(np.tensordot(_double(x), weights, (axis, 1)), -1, axis)


def _triangle(gap: np.ndarray) -> np.ndarray:
    return np.maximum(1 - np.abs(gap), 0)


def _cubic(gap: np.ndarray, a: float = -0.5) -> np.ndarray:
    t = np.abs(gap)
    return np.where(t <= 1, ((a + 2) * t - a - 3) * t * t + 1, np.where(t < 2, a * (((t - 5) * t + 8) * t - 4), 0))


def _clamped(places: np.ndarray, length: int, kernel: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    """Weights for sampling at `places`, where the edges go on for ever."""
    taps = np.floor(places)[:, None] + np.arange(-1, 3)
    weights = np.zeros((len(places), length))
    np.add.at(
        weights,
        (np.arange(len(places))[:, None], np.clip(taps, 0, length - 1).astype(int)),
        kernel(places[:, None] - taps),
    )
    return weights


def _filtered(length: int, size: int, kernel: Callable[[np.ndarray], np.ndarray], antialias: bool) -> np.ndarray:
    """Weights from a kernel that ends at the edges, and is widened when it shrinks an image."""
    gaps = (np.arange(size)[:, None] + 0.5) * length / size - 0.5 - np.arange(length)
    weights = kernel(gaps / (max(length / size, 1) if antialias else 1))
    return weights / weights.sum(1, keepdims=True)


def _sources(length: int, size: int, corners: bool, half: bool) -> np.ndarray:
    steps = np.arange(size)
    if corners and size > 1:
        return steps * (length - 1) / (size - 1)
    return (steps + 0.5) * length / size - 0.5 if half else steps * length / size


def _interpolated(
    x: np.ndarray, size: Any, scale: Any, mode: str, corners: bool, antialias: bool = False
) -> np.ndarray:
    n = x.ndim - 2
    sizes = (
        [int(length * each) for length, each in zip(x.shape[2:], _listed(scale, n))]
        if size is None
        else _listed(size, n)
    )
    for axis, count in enumerate(sizes, 2):
        length, steps = x.shape[axis], np.arange(count)
        if mode.startswith("nearest"):
            x = np.take(x, (2 * steps + (mode != "nearest")) * length // (2 * count), axis)
        elif mode == "area":
            inside = (steps[:, None] * length // count <= np.arange(length)) & (
                np.arange(length) * count < (steps[:, None] + 1) * length
            )
            x = _mixed(x, axis, inside / inside.sum(1, keepdims=True))
        elif antialias:
            x = _mixed(x, axis, _filtered(length, count, _cubic if mode == "bicubic" else _triangle, True))
        else:
            kernel = (lambda gap: _cubic(gap, -0.75)) if mode == "bicubic" else _triangle
            x = _mixed(x, axis, _clamped(_sources(length, count, corners, not corners), length, kernel))
    return x


# api: torch.nn.functional.interpolate, torch.nn.functional.upsample
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), size=[3, 5],
#   mode='bilinear', align_corners=False
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), size=[3, 2],
#   mode='bicubic', align_corners=True
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), size=5, mode='linear'
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), scale_factor=2.0, mode='nearest'
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]), size=3, mode='nearest-exact'
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[1, 2, 5]), size=3, mode='area'
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), scale_factor=1.5, mode='linear',
#   recompute_scale_factor=True
# domain: is_floating(input) and finite(input) and input.num_element > 0 and (size is None or all(size < 100))
# domain: scale_factor is None or all(scale_factor % 1 == 0) or recompute_scale_factor
# domain: (antialias is None or not antialias or align_corners is None or not align_corners) and mode not in ['lanczos',
#   'inter-area']
def interpolate(
    input: np.ndarray,
    size: int | list[int] | None = None,
    scale_factor: float | None = None,
    mode: str = "nearest",
    align_corners: bool | None = None,
    antialias: bool = False,
    recompute_scale_factor: bool | None = None,
) -> np.ndarray:
    return _interpolated(input, size, scale_factor, mode, bool(align_corners), antialias)


# api: torch.nn.functional.upsample_bilinear
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), size=[3, 5]
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), scale_factor=2.0
# domain: (is_floating(input) and finite(input) and input.num_element > 0 and (size is None or all(size < 100)) and
#   (scale_factor is None or all(scale_factor % 1 == 0)))
def upsample_bilinear(
    input: np.ndarray, size: list[int] | None = None, scale_factor: float | None = None
) -> np.ndarray:
    return _interpolated(input, size, scale_factor, "bilinear", True)


# api: torch.nn.functional.upsample_nearest
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), size=[3, 5]
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), scale_factor=2.0
# domain: (is_floating(input) and finite(input) and input.num_element > 0 and (size is None or all(size < 100)) and
#   (scale_factor is None or all(scale_factor % 1 == 0)))
def upsample_nearest(input: np.ndarray, size: list[int] | None = None, scale_factor: float | None = None) -> np.ndarray:
    return _interpolated(input, size, scale_factor, "nearest", False)


def _areas(length: int, size: int) -> np.ndarray:
    """How much of each output each input covers."""
    edges, cells = np.arange(size + 1) * length / size, np.arange(length)
    return np.maximum(np.minimum(edges[1:, None], cells + 1) - np.maximum(edges[:-1, None], cells), 0) * size / length


# api: tf.image.resize
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]), size=[3, 5]
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[4, 3, 1]), size=[2, 2],
#   method='lanczos3', antialias=True
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3, 1]), size=[3, 2], method='nearest'
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[4, 3, 1]), size=[3, 2],
#   method='area'
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3, 1]), size=[3, 2], method='lanczos5'
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3, 1]), size=[4, 4], preserve_aspect_ratio=True
# domain: finite(images) and images.num_element > 0 and not is_complex(images) and all(size < 100) and (method in
#   ['bilinear', 'nearest', 'area', 'lanczos3', 'lanczos5'] or (method == 'bicubic' and antialias))
def resize(
    images: np.ndarray,
    size: list[int],
    method: str = "bilinear",
    antialias: bool = False,
    preserve_aspect_ratio: bool = False,
) -> np.ndarray:
    if preserve_aspect_ratio:
        scale = min(count / length for count, length in zip(size, images.shape[-3:-1]))
        size = [round(length * scale) for length in images.shape[-3:-1]]
    kernels = {"bilinear": _triangle, "bicubic": _cubic}
    radius = 5 if method == "lanczos5" else 3
    kernel = kernels.get(method, lambda gap: np.sinc(gap) * np.sinc(gap / radius) * (np.abs(gap) < radius))
    for axis, count in zip((-3, -2), size):
        length = images.shape[axis]
        if method == "nearest":
            images = np.take(images, (2 * np.arange(count) + 1) * length // (2 * count), axis)
        else:
            images = _mixed(
                images, axis, _areas(length, count) if method == "area" else _filtered(length, count, kernel, antialias)
            )
    return images


# api: tf.raw_ops.ResizeBilinear
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]), size=[3, 5]
# domain: finite(images) and images.num_element > 0 and not is_complex(images) and all(size < 100)
def resize_bilinear(
    images: np.ndarray, size: list[int], align_corners: bool = False, half_pixel_centers: bool = False
) -> np.ndarray:
    for axis, count in enumerate(size, 1):
        places = _sources(images.shape[axis], count, align_corners, half_pixel_centers)
        images = _mixed(images, axis, _clamped(places, images.shape[axis], _triangle))
    return images


# api: tf.raw_ops.ResizeBilinearGrad
# example: grads=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 3, 4, 1]),
#   original_image=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3, 1])
# domain: finite(grads) and grads.num_element > 0 and original_image.num_element > 0
# domain: grads.shape[0] == original_image.shape[0] and grads.shape[3] == original_image.shape[3]
def resize_bilinear_grad(
    grads: np.ndarray, original_image: np.ndarray, align_corners: bool = False, half_pixel_centers: bool = False
) -> np.ndarray:
    for axis, length in enumerate(original_image.shape[1:3], 1):
        places = _sources(length, grads.shape[axis], align_corners, half_pixel_centers)
        grads = _mixed(grads, axis, _clamped(places, length, _triangle).T)
    return grads


# api: tf.raw_ops.ResizeNearestNeighbor
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]), size=[3, 5]
# domain: finite(images) and images.num_element > 0 and not is_complex(images) and all(size < 100)
def resize_nearest(
    images: np.ndarray, size: list[int], align_corners: bool = False, half_pixel_centers: bool = False
) -> np.ndarray:
    for axis, count in enumerate(size, 1):
        places = _sources(images.shape[axis], count, align_corners, half_pixel_centers)
        images = np.take(
            images, (places + (0.5 if align_corners or half_pixel_centers else 0) + 1e-9).astype(int), axis, mode="clip"
        )
    return images


# api: tf.raw_ops.ResizeArea
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 4, 3, 1]), size=[3, 2]
# domain: finite(images) and images.num_element > 0 and not is_complex(images) and all(size < 100) and not align_corners
def resize_area(images: np.ndarray, size: list[int], align_corners: bool = False) -> np.ndarray:
    for axis, count in enumerate(size, 1):
        images = _mixed(images, axis, _areas(images.shape[axis], count))
    return images


# api: tf.image.crop_and_resize, tf.raw_ops.CropAndResize(box_indices=box_ind)
# example: image=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75], shape=[1, 3, 3, 1]),
#   boxes=float32([[0.125, 0.25, 0.75, 0.875]]), box_indices=int32([0]), crop_size=[2, 3]
# domain: finite(image) and image.num_element > 0 and boxes.ndims == 2 and boxes.num_element > 0 and
#   all(0.01 < boxes < 0.99)
# domain: method == 'bilinear' and all(crop_size < 100)
def crop_and_resize(
    image: np.ndarray,
    boxes: np.ndarray,
    box_indices: np.ndarray,
    crop_size: list[int],
    method: str = "bilinear",
    extrapolation_value: float = 0.0,
) -> np.ndarray:
    crops = []
    for box, index in zip(_double(boxes), box_indices):
        crop = image[index]
        for axis, count in enumerate(crop_size):
            shares = np.linspace(box[axis], box[axis + 2], count) if count > 1 else box[axis::2].mean(keepdims=True)
            crop = _mixed(crop, axis, _clamped(shares * (crop.shape[axis] - 1), crop.shape[axis], _triangle))
        crops.append(crop)
    return np.stack(crops)


# api: torch.nn.functional.affine_grid
# example: theta=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), size=[1, 2, 3, 4], align_corners=False
# example: theta=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 3, 4]), size=[1, 1, 2, 3, 2],
#   align_corners=True
# domain: finite(theta) and all(size < 100) and theta.shape[0] == size[0]
def affine_grid(theta: np.ndarray, size: list[int], align_corners: bool | None = None) -> np.ndarray:
    ticks = [(2 * np.arange(n) + 1 - n) / (max(n - 1, 1) if align_corners else n) for n in size[2:]]
    points = np.stack([*np.meshgrid(*ticks, indexing="ij")[::-1], np.ones(size[2:])], -1)
    return np.einsum("nij,...j->n...i", _double(theta), points)


# api: torch.nn.functional.grid_sample
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]),
#   grid=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 2, 2, 2]), mode='bilinear', padding_mode='zeros',
#   align_corners=False
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]),
#   grid=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 2, 2, 2]), mode='bicubic', padding_mode='border',
#   align_corners=True
# domain: input.ndims == 4 and finite(input) and all(abs(grid) < 1000) and grid.num_element > 0 and input.num_element >
#   0
# domain: mode != 'nearest' and padding_mode != 'reflection' and input.bits >= 32
def grid_sample(
    input: np.ndarray,
    grid: np.ndarray,
    mode: str = "bilinear",
    padding_mode: str = "zeros",
    align_corners: bool | None = None,
) -> np.ndarray:
    kernel = (lambda gap: _cubic(gap, -0.75)) if mode == "bicubic" else _triangle
    weights = []
    for length, share in zip(input.shape[2:], np.moveaxis(_double(grid), -1, 0)[::-1]):
        places = (share + 1) / 2 * (length - 1) if align_corners else ((share + 1) * length - 1) / 2
        if padding_mode == "zeros":
            weights.append(kernel(places[..., None] - np.arange(length)))
        else:
            weights.append(_clamped(places.ravel(), length, kernel).reshape(*places.shape, length))
    return np.einsum("nchw,nijh,nijw->ncij", _double(input), *weights)
