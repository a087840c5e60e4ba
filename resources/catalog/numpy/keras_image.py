"""The functions of `keras.ops.image`, built from NumPy and SciPy."""

from __future__ import annotations

import itertools
import math
from typing import Any

import numpy as np
import scipy.special

from ._shared import _double, _padded, _tf_pads, _windows


def _planes(images: np.ndarray, data_format: str | None) -> np.ndarray:
    """With the channels before the height and the width."""
    return images if data_format == "channels_first" else np.moveaxis(images, -1, -3)


def _images(planes: np.ndarray, data_format: str | None) -> np.ndarray:
    """Undoes `_planes`."""
    return planes if data_format == "channels_first" else np.moveaxis(planes, -3, -1)


# api: tf.keras.ops.image.rgb_to_grayscale
# example: images=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1, 0, 0.5, 0.25, 0.25], shape=[2, 2, 3])
# example: images=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375], shape=[1, 3, 1, 2]), data_format='channels_first'
# why: the docs do not say how an integer image is rounded, nor give the coefficients to double precision
# domain: is_floating(images) and images.bits <= 32
def rgb_to_grayscale(images: np.ndarray, data_format: str | None = None) -> np.ndarray:
    planes = _planes(_double(images), data_format)
    weights = np.reshape([0.2989, 0.587, 0.114] if planes.shape[-3] == 3 else [1], (-1, 1, 1))
    return _images(np.sum(planes * weights, -3, keepdims=True), data_format)


# api: tf.keras.ops.image.rgb_to_hsv
# example: images=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1, 0, 0.5, 0.25, 0.25], shape=[2, 2, 3])
# example: images=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375], shape=[1, 3, 1, 2]), data_format='channels_first'
# why: the docs define it only for floats in [0, 1]
# domain: is_floating(images) and all(0 <= images <= 1)
def rgb_to_hsv(images: np.ndarray, data_format: str | None = None) -> np.ndarray:
    red, green, blue = colours = np.moveaxis(_planes(_double(images), data_format), -3, 0)
    value, spread = colours.max(0), np.ptp(colours, 0)
    sixths = np.choose(colours.argmax(0), [green - blue, blue - red + 2 * spread, red - green + 4 * spread]) / spread
    hsv = [np.where(spread > 0, sixths / 6 % 1, 0), np.where(value > 0, spread / value, 0), value]
    return _images(np.stack(hsv, -3), data_format)


# api: tf.keras.ops.image.hsv_to_rgb
# example: images=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1, 0, 0.5, 0.25, 0.25], shape=[2, 2, 3])
# example: images=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375], shape=[1, 3, 1, 2]), data_format='channels_first'
# why: the docs define it only for floats in [0, 1]
# domain: is_floating(images) and all(0 <= images <= 1)
def hsv_to_rgb(images: np.ndarray, data_format: str | None = None) -> np.ndarray:
    hue, saturation, value = np.split(_planes(_double(images), data_format), 3, -3)
    turn = (np.reshape([5, 3, 1], (3, 1, 1)) + 6 * hue) % 6
    return _images(value * (1 - saturation * np.clip(np.minimum(turn, 4 - turn), 0, 1)), data_format)


def _margins(before: Any, after: Any, total: int) -> tuple[int, int]:
    """Two margins, of which a missing one is what the other leaves of `total`."""
    return total - after if before is None else before, total - before if after is None else after


# api: tf.keras.ops.image.pad_images
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3, 1]), top_padding=1, left_padding=2,
#   bottom_padding=0, right_padding=1
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 1, 2, 3]), top_padding=1, right_padding=1,
#   target_height=4, target_width=5, data_format='channels_first'
def pad_images(
    images: np.ndarray,
    top_padding: int | None = None,
    left_padding: int | None = None,
    bottom_padding: int | None = None,
    right_padding: int | None = None,
    target_height: int | None = None,
    target_width: int | None = None,
    data_format: str | None = None,
) -> np.ndarray:
    planes = _planes(images, data_format)
    rows = _margins(top_padding, bottom_padding, (target_height or 0) - planes.shape[-2])
    columns = _margins(left_padding, right_padding, (target_width or 0) - planes.shape[-1])
    return _images(_padded(planes, [rows, columns]), data_format)


# api: tf.keras.ops.image.crop_images
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 4, 1]), top_cropping=1,
#   left_cropping=2, bottom_cropping=0, right_cropping=1
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 1, 3, 4]), top_cropping=1,
#   right_cropping=1, target_height=2, target_width=2, data_format='channels_first'
def crop_images(
    images: np.ndarray,
    top_cropping: int | None = None,
    left_cropping: int | None = None,
    bottom_cropping: int | None = None,
    right_cropping: int | None = None,
    target_height: int | None = None,
    target_width: int | None = None,
    data_format: str | None = None,
) -> np.ndarray:
    planes = _planes(images, data_format)
    height, width = planes.shape[-2:]
    top, bottom = _margins(top_cropping, bottom_cropping, height - (target_height or 0))
    left, right = _margins(left_cropping, right_cropping, width - (target_width or 0))
    return _images(planes[..., top : height - bottom, left : width - right], data_format)


def _bell(size: int, sigma: float) -> np.ndarray:
    return scipy.special.softmax(-(((np.arange(size) - (size - 1) / 2) / sigma) ** 2) / 2)


def _smoothed(planes: np.ndarray, down: np.ndarray, across: np.ndarray) -> np.ndarray:
    """The correlation with a separable kernel, where it fits."""
    return _windows(planes, [len(down), len(across)], [1, 1], [1, 1]) @ across @ down


# api: tf.keras.ops.image.gaussian_blur
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 4, 1])
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]),
#   kernel_size=(3, 5), sigma=(0.5, 2.0), data_format='channels_first'
# domain: is_floating(images) and images.num_element > 0 and len(kernel_size) == 2 and len(sigma) == 2
# why: a width is positive; the size is bounded for memory
# domain: all(sigma > 0) and all(0 < kernel_size < 100) and all(kernel_size % 1 == 0)
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(images)
def gaussian_blur(
    images: np.ndarray, kernel_size: Any = (3, 3), sigma: Any = (1.0, 1.0), data_format: str | None = None
) -> np.ndarray:
    planes, sizes = _planes(_double(images), data_format), [int(each) for each in kernel_size]
    grown = _padded(planes, _tf_pads("SAME", planes.shape[-2:], sizes, [1, 1], [1, 1]))
    return _images(_smoothed(grown, *map(_bell, sizes, sigma)), data_format)


# api: tf.keras.ops.image.sobel_edges
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 3, 4, 1])
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]),
#   data_format='channels_first'
# domain: is_floating(images) and images.ndims == 4 and images.num_element > 0
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(images)
def sobel_edges(images: np.ndarray, data_format: str | None = None) -> np.ndarray:
    grown = np.pad(_planes(_double(images), data_format), [(0, 0), (0, 0), (1, 1), (1, 1)], "reflect")
    slope, blur = np.array([-1, 0, 1]), np.array([1, 2, 1])
    return np.stack([_images(_smoothed(grown, *kernel), data_format) for kernel in ((slope, blur), (blur, slope))], -1)


# api: tf.keras.ops.image.ssim
# example: image1=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1, 0, 0.5, 0.25, 0.25], shape=[3, 4, 1]),
#   image2=float32(0.5, shape=[3, 4, 1]), filter_size=3
# example: image1=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 1, 0, 0.5, 0.25, 0.25], shape=[1, 1, 3, 4]),
#   image2=float32([1, 2, 0, 1.5, 0.5, 1, 2, 0.25, 0, 1, 0.75, 2], shape=[1, 1, 3, 4]), max_val=2.0, filter_size=3,
#   filter_sigma=0.75, k1=0.125, k2=0.25, data_format='channels_first'
# domain: is_floating(image1) and is_floating(image2) and image1.shape == image2.shape and image1.num_element > 0
# why: the docs require an odd size, and pixels of which max_val is the range
# domain: filter_size > 0 and filter_size % 2 == 1 and finite(max_val) and max_val > 0 and all(0 <= image1 <= max_val)
#   and all(0 <= image2 <= max_val)
# why: a width is positive, and with smaller constants the quotients are ill-conditioned
# domain: filter_sigma > 0 and k1 >= 0.01 and k2 >= 0.03
def ssim(
    image1: np.ndarray,
    image2: np.ndarray,
    max_val: float = 1.0,
    filter_size: int = 11,
    filter_sigma: float = 1.5,
    k1: float = 0.01,
    k2: float = 0.03,
    data_format: str | None = None,
) -> np.ndarray:
    bell = _bell(filter_size, filter_sigma)
    x, y = (_planes(_double(each), data_format) for each in (image1, image2))
    mx, my, xx, yy, xy = (_smoothed(each, bell, bell) for each in (x, y, x * x, y * y, x * y))
    c1, c2 = (k1 * max_val) ** 2, (k2 * max_val) ** 2
    index = (2 * mx * my + c1) / (mx**2 + my**2 + c1) * (2 * (xy - mx * my) + c2) / (xx + yy - mx**2 - my**2 + c2)
    return index.mean((-3, -2, -1))


def _folded(index: np.ndarray, length: int, fill_mode: str) -> np.ndarray:
    """The element that stands at `index` when an axis is extended."""
    if fill_mode == "wrap":
        return index % length
    if fill_mode == "reflect":
        return np.minimum(index % (2 * length), (-1 - index) % (2 * length))
    if fill_mode == "mirror":
        period = max(2 * length - 2, 1)
        return np.minimum(index % period, -index % period)
    return np.clip(index, 0, length - 1)


def _sampled(x: np.ndarray, places: Any, linear: bool, fill_mode: str, fill_value: float) -> np.ndarray:
    """`places` holds the coordinates along each of the last axes of `x`."""
    lengths = x.shape[x.ndim - len(places) :]
    taps = [
        [(np.floor(at), 1 - at % 1), (np.floor(at) + 1, at % 1)] if linear else [(np.round(at), 1)] for at in places
    ]
    total: Any = 0
    for corner in itertools.product(*taps):
        indices = [index.astype(np.int64) for index, _ in corner]
        values = x[(..., *(_folded(index, n, fill_mode) for index, n in zip(indices, lengths)))]
        if fill_mode == "constant":
            inside = np.all([(index >= 0) & (index < n) for index, n in zip(indices, lengths)], 0)
            values = np.where(inside, values, fill_value)
        total = total + values * math.prod(weight for _, weight in corner)
    return total


# api: tf.keras.ops.image.map_coordinates
# example: inputs=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), coordinates=float32([[0.25, 1, -0.75], [1.25, 2.75, 0]]),
#   order=1, fill_value=2.0
# example: inputs=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), coordinates=float32([[0.25, 3, -0.75], [1.25, 2.75, -2]]),
#   order=0, fill_mode='wrap'
# example: inputs=float32([2, -0.75, 3]), coordinates=float32([[0.25, 3.5, -1.75]]), order=1, fill_mode='reflect'
# example: inputs=float32([2, -0.75, 3]), coordinates=float32([[0.25, 3.5, -1.75]]), order=1, fill_mode='mirror'
# example: inputs=float32([2, -0.75, 3]), coordinates=float32([[0.25, 3.5, -1.75]]), order=1, fill_mode='nearest'
# why: the docs do not say how an integer result is rounded
# domain: is_floating(inputs) and inputs.num_element > 0 and is_floating(coordinates)
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(inputs) and finite(fill_value)
# why: a coordinate must fit an index, and the docs do not say which of two neighbours is nearest
# domain: all(abs(coordinates) < 1000000) and (order == 1 or all(coordinates % 1 != 0.5))
def map_coordinates(
    inputs: np.ndarray, coordinates: np.ndarray, order: int, fill_mode: str = "constant", fill_value: float = 0
) -> np.ndarray:
    return _sampled(_double(inputs), _double(coordinates), order == 1, fill_mode, fill_value)


def _warped(
    images: np.ndarray, matrices: np.ndarray, fill_mode: str, fill_value: float, data_format: str | None
) -> np.ndarray:
    """Bilinear. Each matrix maps an output point `(x, y, 1)` to its source; one may serve the whole batch."""
    planes = _planes(_double(images), data_format)
    batch = planes.reshape(-1, *planes.shape[-3:])
    rows, columns = np.indices(planes.shape[-2:])
    results = []
    for image, matrix in zip(batch, np.broadcast_to(matrices, (len(batch), 3, 3))):
        x, y, k = np.tensordot(matrix, [columns, rows, np.ones_like(rows)], 1)
        values = _sampled(image, [y / k, x / k], True, fill_mode, fill_value)
        # A point on the horizon has no source.
        results.append(np.where(k == 0, fill_value, values))
    return _images(np.reshape(results, planes.shape), data_format)


# api: tf.keras.ops.image.affine_transform
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 4, 1]),
#   transform=float32([1, 0.25, -0.5, 0, 0.75, 0.5, 0, 0]), fill_value=2.0
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 2, 3]),
#   transform=float32([[0.5, 0, 1.25, 0.25, 1, 0, 0.125, 0]]), fill_mode='nearest', data_format='channels_first'
# why: the docs do not say how an integer result is rounded
# domain: is_floating(images) and images.num_element > 0
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(images) and finite(fill_value)
# why: the docs do not say which of two neighbours is nearest
# domain: interpolation == 'bilinear'
# why: a coordinate must fit an index, and TensorFlow's op is defined for a transform in single precision
# domain: transform.bits <= 32 and all(abs(transform) < 10000)
# why: the docs show how the other modes extend the pixels, and not how they interpolate across the edge
# domain: fill_mode in ['constant', 'nearest']
def affine_transform(
    images: np.ndarray,
    transform: np.ndarray,
    interpolation: str = "bilinear",
    fill_mode: str = "constant",
    fill_value: float = 0,
    data_format: str | None = None,
) -> np.ndarray:
    matrices = _padded(_double(transform), [(0, 1)], 1).reshape(-1, 3, 3)
    return _warped(images, matrices, fill_mode, fill_value, data_format)


def _kernel(method: str, gaps: np.ndarray) -> np.ndarray:
    t = np.abs(gaps)
    if method.startswith("lanczos"):
        radius = int(method[-1])
        return np.sinc(t) * np.sinc(t / radius) * (t < radius)
    if method.endswith("cubic"):
        return np.where(t <= 1, (1.5 * t - 2.5) * t * t + 1, np.where(t < 2, ((2.5 - 0.5 * t) * t - 4) * t + 2, 0))
    return np.maximum(1 - t, 0)


def _resampled(
    x: np.ndarray, axis: int, count: int, scale: float, shift: float, method: str, antialias: bool
) -> np.ndarray:
    """Along one axis, with pixels centred on halves. An output whose source lies outside is 0."""
    length = x.shape[axis]
    places = (np.arange(count)[:, None] + 0.5 - shift) / scale
    weights = _kernel(method, (places - 0.5 - np.arange(length)) / (max(1 / scale, 1) if antialias else 1))
    weights = np.where((places >= 0) & (places <= length), weights / weights.sum(1, keepdims=True), 0)
    return np.moveaxis(np.tensordot(_double(x), weights, (axis, 1)), -1, axis)


# api: tf.keras.ops.image.resize
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2]), size=(3, 5)
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[4, 3, 1]), size=(2, 2),
#   interpolation='lanczos3', antialias=True
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[1, 2, 3]), size=(3, 2), interpolation='nearest',
#   data_format='channels_first'
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[4, 3, 1]), size=(3, 2),
#   interpolation='bicubic', antialias=True
# why: the docs do not say how an integer result is rounded
# domain: images.num_element > 0 and (is_floating(images) or interpolation == 'nearest')
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(images) or interpolation == 'nearest'
# why: bounds time and memory
# domain: all(size < 100)
# why: the docs do not define the plain bicubic kernel, which is a coarse table
# domain: interpolation in ['bilinear', 'nearest', 'lanczos3', 'lanczos5'] or (interpolation == 'bicubic' and antialias)
def resize(
    images: np.ndarray,
    size: Any,
    interpolation: str = "bilinear",
    antialias: bool = False,
    data_format: str | None = None,
) -> np.ndarray:
    planes = _planes(images, data_format)
    for axis, count in zip((-2, -1), size):
        length = planes.shape[axis]
        if interpolation == "nearest":
            planes = np.take(planes, (2 * np.arange(count) + 1) * length // (2 * count), axis)
        else:
            planes = _resampled(planes, axis, count, count / length, 0, interpolation, antialias)
    return _images(planes, data_format)


# api: tf.keras.ops.image.scale_and_translate
# example: images=float32([[1.5, -2, 0.25], [3, -0.5, 4]]), output_shape=(3, 4), scale=float32([2, 1.5]),
#   translation=float32([0.25, -0.375]), spatial_dims=(0, 1), method='linear'
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[2, 5]), output_shape=(2, 3),
#   scale=float32([0.5]), translation=float32([0.25]), spatial_dims=(1,), method='cubic', antialias=False
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[2, 5]), output_shape=(2, 3),
#   scale=float32([0.5]), translation=float32([0.25]), spatial_dims=(1,), method='lanczos3'
# why: the docs do not say how an integer result is rounded
# domain: is_floating(images) and images.num_element > 0 and is_floating(scale) and is_floating(translation)
# domain: scale.ndims == 1 and scale.shape == translation.shape and len(scale) == len(spatial_dims)
# domain: len(output_shape) == images.ndims and unique(spatial_dims) and all(0 <= spatial_dims < images.ndims)
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(images)
# why: a scale is positive; the size is bounded for memory
# domain: all(scale > 0) and finite(scale) and finite(translation) and all(0 < output_shape < 100)
def scale_and_translate(
    images: np.ndarray,
    output_shape: Any,
    scale: np.ndarray,
    translation: np.ndarray,
    spatial_dims: Any,
    method: str,
    antialias: bool = True,
) -> np.ndarray:
    for axis, zoom, shift in zip(spatial_dims, _double(scale), _double(translation)):
        images = _resampled(images, axis, output_shape[axis], zoom, shift, method, antialias)
    return images


def _homography(sources: np.ndarray, targets: np.ndarray) -> np.ndarray:
    """The matrix that maps four points to four others."""
    points = _padded(_double(sources), [(0, 1)], 1)
    equations = np.hstack([np.kron(np.eye(2), points), -_double(targets).T.reshape(8, 1) * np.tile(sources, (2, 1))])
    return np.append(np.linalg.solve(equations, _double(targets).T.ravel()), 1).reshape(3, 3)


# api: tf.keras.ops.image.perspective_transform
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 4, 1]),
#   start_points=float32([[0, 0.25], [3, -0.5], [3.5, 2], [0.5, 2.5]]),
#   end_points=float32([[0.5, 0], [3, 0.25], [2.5, 2], [-0.25, 1.75]]), fill_value=2.0
# why: the docs do not say how an integer result is rounded
# domain: is_floating(images) and images.num_element > 0
# why: it is unspecified whether a NaN or infinite pixel is read where its weight is 0
# domain: finite(images) and finite(fill_value)
# why: the docs do not say which of two neighbours is nearest
# domain: interpolation == 'bilinear'
# why: the points must fix one transform, and a constraint cannot say that no three are on a line
# domain: start_points.shape == [4, 2] and end_points.shape == [4, 2] and unique(start_points) and unique(end_points)
# why: a coordinate must fit an index, and TensorFlow's op is defined for a transform in single precision
# domain: all(abs(start_points) < 1000) and all(abs(end_points) < 1000) and start_points.dtype == 'float32'
#   and end_points.dtype == 'float32'
def perspective_transform(
    images: np.ndarray,
    start_points: np.ndarray,
    end_points: np.ndarray,
    interpolation: str = "bilinear",
    fill_value: float = 0,
    data_format: str | None = None,
) -> np.ndarray:
    return _warped(images, _homography(end_points, start_points), "constant", fill_value, data_format)
