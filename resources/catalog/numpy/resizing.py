"""Resizing and sampling images, built from NumPy and SciPy."""

from __future__ import annotations

from functools import partial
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


def _lanczos(gap: np.ndarray, radius: int = 3) -> np.ndarray:
    return np.sinc(gap) * np.sinc(gap / radius) * (np.abs(gap) < radius)


def _weighted(
    places: np.ndarray, length: int, kernel: Callable[[np.ndarray], np.ndarray], source: Callable[..., np.ndarray]
) -> np.ndarray:
    """Weights for sampling at `places`, where `source` names the input that each tap reads."""
    taps = np.floor(places)[:, None] + np.arange(-1, 3)
    weights = np.zeros((len(places), length))
    np.add.at(weights, (np.arange(len(places))[:, None], source(taps).astype(int)), kernel(places[:, None] - taps))
    return weights


def _clamped(places: np.ndarray, length: int, kernel: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    """Weights for sampling at `places`, where the edges go on for ever."""
    return _weighted(places, length, kernel, lambda taps: np.clip(taps, 0, length - 1))


def _reflected(taps: np.ndarray, length: int, corners: bool) -> np.ndarray:
    """Mirrored about the centres of the outer pixels, or about their outer edges."""
    period = max(2 * (length - corners), 1)
    return np.minimum(taps % period, period - (not corners) - taps % period)


def _filtered(
    length: int, size: int, kernel: Callable[[np.ndarray], np.ndarray], antialias: bool, zoom: float | None = None
) -> np.ndarray:
    """Weights from a kernel that ends at the edges, and is widened when it shrinks an image."""
    step = length / size if zoom is None else 1 / zoom
    gaps = (np.arange(size)[:, None] + 0.5) * step - 0.5 - np.arange(length)
    weights = kernel(gaps / (max(step, 1) if antialias else 1))
    return weights / weights.sum(1, keepdims=True)


def _sources(length: int, size: int, corners: bool, half: bool) -> np.ndarray:
    steps = np.arange(size)
    if corners and size > 1:
        return steps * (length - 1) / (size - 1)
    return (steps + 0.5) * length / size - 0.5 if half else steps * length / size


def _interpolated(
    x: np.ndarray, size: Any, scale: Any, mode: str, corners: bool, antialias: bool = False, recompute: bool = False
) -> np.ndarray:
    n = x.ndim - 2
    sizes = (
        [int(length * each) for length, each in zip(x.shape[2:], _listed(scale, n))]
        if size is None
        else _listed(size, n)
    )
    for axis, count in enumerate(sizes, 2):
        length, steps = x.shape[axis], np.arange(count)
        # Unless it is recomputed, a scale factor places the samples, whatever size it was rounded to.
        zoom = count / length if size is not None or recompute else _listed(scale, n)[axis - 2]
        if mode.startswith("nearest"):
            x = np.take(x, ((steps + (mode != "nearest") / 2) / zoom + 1e-9).astype(int), axis, mode="clip")
        elif mode == "area":
            inside = (steps[:, None] * length // count <= np.arange(length)) & (
                np.arange(length) * count < (steps[:, None] + 1) * length
            )
            x = _mixed(x, axis, inside / inside.sum(1, keepdims=True))
        elif antialias:
            x = _mixed(
                x,
                axis,
                _filtered(length, count, {"bicubic": _cubic, "lanczos": _lanczos}.get(mode, _triangle), True, zoom),
            )
        else:
            kernel = (lambda gap: _cubic(gap, -0.75)) if mode == "bicubic" else _triangle
            places = _sources(length, count, True, False) if corners else (steps + 0.5) / zoom - 0.5
            x = _mixed(x, axis, _clamped(places, length, kernel))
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
# why: the docs do not say how an integer result is rounded
# domain: is_floating(input) or mode in ['nearest', 'nearest-exact']
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(input) or mode in ['nearest', 'nearest-exact']
# why: bounds time and memory
# domain: (size is None or all(size < 100)) and (scale_factor is None or all(scale_factor < 100))
# why: the docs define antialiasing only without aligned corners
# domain: antialias is None or not antialias or align_corners is None or not align_corners
# why: the docs define this mode only by reference to OpenCV
# domain: mode != 'inter-area'
def interpolate(
    input: np.ndarray,
    size: int | list[int] | None = None,
    scale_factor: float | None = None,
    mode: str = "nearest",
    align_corners: bool | None = None,
    antialias: bool = False,
    recompute_scale_factor: bool | None = None,
) -> np.ndarray:
    return _interpolated(input, size, scale_factor, mode, bool(align_corners), antialias, bool(recompute_scale_factor))


# api: torch.nn.functional.upsample_bilinear
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), size=[3, 5]
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), scale_factor=2.0
# why: the docs do not say how an integer result is rounded
# domain: is_floating(input)
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(input)
# why: bounds time and memory
# domain: (size is None or all(size < 100)) and (scale_factor is None or all(scale_factor < 100))
def upsample_bilinear(
    input: np.ndarray, size: list[int] | None = None, scale_factor: float | None = None
) -> np.ndarray:
    return _interpolated(input, size, scale_factor, "bilinear", True)


# api: torch.nn.functional.upsample_nearest
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]), size=[3, 5]
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), scale_factor=2.0
# why: bounds time and memory
# domain: (size is None or all(size < 100)) and (scale_factor is None or all(scale_factor < 100))
def upsample_nearest(input: np.ndarray, size: list[int] | None = None, scale_factor: float | None = None) -> np.ndarray:
    return _interpolated(input, size, scale_factor, "nearest", False)


def _nearest(gap: np.ndarray) -> np.ndarray:
    return (-0.5 <= gap) & (gap < 0.5)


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
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(images) or method == 'nearest'
# why: bounds time and memory
# domain: all(size < 100)
# why: the docs do not define the other kernels in full; the plain bicubic one is a coarse table
# domain: method in ['bilinear', 'nearest', 'area', 'lanczos3', 'lanczos5'] or (method == 'bicubic' and antialias)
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
    kernel = kernels.get(method, lambda gap: _lanczos(gap, radius))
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
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(images)
# why: bounds time and memory
# domain: all(size < 100)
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
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(grads)
# why: an image needs a pixel
# domain: prod(grads.shape[1:3]) > 0 and prod(original_image.shape[1:3]) > 0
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
# why: bounds time and memory
# domain: all(size < 100)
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
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(images)
# why: bounds time and memory
# domain: all(size < 100)
# why: the docs do not say what area a pixel covers when corners are aligned
# domain: not align_corners
def resize_area(images: np.ndarray, size: list[int], align_corners: bool = False) -> np.ndarray:
    for axis, count in enumerate(size, 1):
        images = _mixed(images, axis, _areas(images.shape[axis], count))
    return images


# api: tf.image.crop_and_resize, tf.raw_ops.CropAndResize(box_indices=box_ind)
# example: image=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75], shape=[1, 3, 3, 1]),
#   boxes=float32([[0.125, 0.25, 0.75, 0.875]]), box_indices=int32([0]), crop_size=[2, 3]
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(image)
# domain: boxes.shape[1:] == [4]
# why: a box that is not finite has no place
# domain: finite(boxes)
# why: bounds time and memory
# domain: all(crop_size < 100)
def crop_and_resize(
    image: np.ndarray,
    boxes: np.ndarray,
    box_indices: np.ndarray,
    crop_size: list[int],
    method: str = "bilinear",
    extrapolation_value: float = 0.0,
) -> np.ndarray:
    kernel = _nearest if method == "nearest" else _triangle
    crops = np.zeros((len(boxes), *crop_size, image.shape[-1]))
    for place, (box, index) in enumerate(zip(_double(boxes), box_indices)):
        crop, outside = image[index], []
        for axis, count in enumerate(crop_size):
            shares = np.linspace(box[axis], box[axis + 2], count) if count > 1 else box[axis::2].mean(keepdims=True)
            last = crop.shape[axis] - 1
            crop = _mixed(crop, axis, _clamped(shares * last, last + 1, kernel))
            outside.append((shares * last < 0) | (shares * last > last))
        crops[place] = np.where((outside[0][:, None] | outside[1])[..., None], extrapolation_value, crop)
    return crops


# api: torch.nn.functional.affine_grid
# example: theta=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), size=[1, 2, 3, 4], align_corners=False
# example: theta=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 3, 4]), size=[1, 1, 2, 3, 2],
#   align_corners=True
# why: bounds time and memory
# domain: all(size < 100)
# domain: theta.shape[0] == size[0]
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
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6], shape=[1, 1, 2, 2, 2]), grid=float32([0.25, -0.75, 1.25,
#   -1.5, 0.125, 0.75], shape=[1, 1, 1, 2, 3]), mode='bilinear', padding_mode='reflection', align_corners=False
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(input)
# why: further out, rounding decides where a reflected place falls
# domain: padding_mode != 'reflection' or not any(abs(grid) > 1000)
def grid_sample(
    input: np.ndarray,
    grid: np.ndarray,
    mode: str = "bilinear",
    padding_mode: str = "zeros",
    align_corners: bool | None = None,
) -> np.ndarray:
    kernel = {"bicubic": lambda gap: _cubic(gap, -0.75), "nearest": _nearest}.get(mode, _triangle)
    weights = []
    # The docs read NaN as -1.
    for length, share in zip(input.shape[2:], np.moveaxis(np.where(np.isnan(grid), -1, _double(grid)), -1, 0)[::-1]):
        share = np.clip(share, -1000, 1000).ravel()
        places = (share + 1) / 2 * (length - 1) if align_corners else ((share + 1) * length - 1) / 2
        places = np.rint(places) if mode == "nearest" else places
        if padding_mode == "zeros":
            rows = kernel(places[:, None] - np.arange(length))
        elif padding_mode == "border":
            rows = _clamped(places, length, kernel)
        else:
            rows = _weighted(places, length, kernel, partial(_reflected, length=length, corners=bool(align_corners)))
        weights.append(rows.reshape(*grid.shape[:-1], length))
    equation = "nchw,nijh,nijw->ncij" if input.ndim == 4 else "ncdhw,nijkd,nijkh,nijkw->ncijk"
    return np.einsum(equation, _double(input), *weights)
