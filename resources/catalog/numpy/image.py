"""Colours, crops and measures of images, built from NumPy and SciPy."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import scipy.special

from ._shared import _double, _extended, _number, _padded, _windows


def _hsv(rgb: np.ndarray) -> np.ndarray:
    red, green, blue = np.moveaxis(_double(rgb), -1, 0)
    value = np.maximum(np.maximum(red, green), blue)
    spread = value - np.minimum(np.minimum(red, green), blue)
    sixths = np.where(
        value == red, green - blue, np.where(value == green, blue - red + 2 * spread, red - green + 4 * spread)
    )
    return np.stack(
        [np.where(spread > 0, sixths / spread / 6 % 1, 0), np.where(value > 0, spread / value, 0), value], -1
    )


def _rgb(hsv: np.ndarray) -> np.ndarray:
    hue, saturation, value = (each[..., None] for each in np.moveaxis(_double(hsv), -1, 0))
    turn = (np.array([5, 3, 1]) + 6 * hue) % 6
    return value * (1 - saturation * np.clip(np.minimum(turn, 4 - turn), 0, 1))


# api: tf.image.rgb_to_hsv, tf.raw_ops.RGBToHSV
# example: images=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75], shape=[2, 2, 3])
# domain: is_floating(images) and images.shape[-1] == 3
# why: the docs define it only for values in [0, 1]
# domain: all(0 <= images <= 1)
def rgb_to_hsv(images: np.ndarray) -> np.ndarray:
    return _hsv(images)


# api: tf.image.hsv_to_rgb, tf.raw_ops.HSVToRGB
# example: images=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75], shape=[2, 2, 3])
# domain: is_floating(images) and images.shape[-1] == 3
# why: the docs define it only for values in [0, 1]
# domain: all(0 <= images <= 1)
def hsv_to_rgb(images: np.ndarray) -> np.ndarray:
    return _rgb(images)


# api: tf.image.adjust_hue, tf.raw_ops.AdjustHue(images)
# example: image=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75], shape=[2, 2, 3]),
#   delta=0.25
# domain: image.shape[-1] == 3
# why: the docs do not say how an integer image is rounded
# domain: is_floating(image)
# why: a colour has no negative or non-finite part
# domain: finite(image) and all(image >= 0)
# why: the docs require it
# domain: -1 <= delta <= 1
def adjust_hue(image: np.ndarray, delta: float) -> np.ndarray:
    return _rgb(_hsv(image) + [delta, 0, 0])


# api: tf.image.adjust_saturation, tf.raw_ops.AdjustSaturation(images, scale)
# example: image=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75], shape=[2, 2, 3]),
#   saturation_factor=0.5
# domain: image.shape[-1] == 3
# why: the docs do not say how an integer image is rounded
# domain: is_floating(image)
# why: a colour has no negative or non-finite part
# domain: finite(image) and all(image >= 0)
# why: the docs require it
# domain: finite(saturation_factor) and saturation_factor >= 0
def adjust_saturation(image: np.ndarray, saturation_factor: float) -> np.ndarray:
    return _rgb(np.minimum(_hsv(image) * [1, saturation_factor, 1], [1, 1, np.inf]))


# api: tf.image.adjust_brightness
# example: image=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75], shape=[2, 2, 3]),
#   delta=0.25
# why: the docs do not say how an integer image is rounded
# domain: is_floating(image)
def adjust_brightness(image: np.ndarray, delta: float) -> np.ndarray:
    return _double(image) + delta


# api: tf.image.adjust_contrast, tf.raw_ops.AdjustContrastv2
# example: images=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75],
#   shape=[2, 2, 3]), contrast_factor=1.5
# why: the docs do not say how an integer image is rounded
# domain: is_floating(images)
# why: the docs require it
# domain: finite(contrast_factor)
def adjust_contrast(images: np.ndarray, contrast_factor: float) -> np.ndarray:
    mean = _double(images).mean((-3, -2), keepdims=True)
    return (images - mean) * contrast_factor + mean


# api: tf.image.adjust_gamma
# example: image=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75], shape=[2, 2, 3]),
#   gamma=0.5, gain=2.0
# why: the docs do not say how an integer image is rounded
# domain: is_floating(image)
def adjust_gamma(image: np.ndarray, gamma: float = 1, gain: float = 1) -> np.ndarray:
    return gain * _double(image) ** _number(gamma, image)


# api: tf.image.convert_image_dtype
# example: image=uint8([[0, 128, 255]]), dtype=float32
# example: image=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), dtype=float64
# why: the docs do not say how an integer result is rounded
# domain: is_floating(dtype)
# domain: is_floating(image) or is_integer(image)
def convert_image_dtype(image: np.ndarray, dtype: np.dtype, saturate: bool = False) -> np.ndarray:
    return image.astype(np.float64) / (np.iinfo(image.dtype).max if image.dtype.kind in "iu" else 1)


# api: tf.image.rgb_to_grayscale
# example: images=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75], shape=[2, 2, 3])
# domain: images.shape[-1] == 3
# why: the docs do not say how an integer image is rounded
# domain: is_floating(images)
# why: the coefficients are not defined to double precision
# domain: images.bits <= 32
def rgb_to_grayscale(images: np.ndarray) -> np.ndarray:
    return (_double(images) @ [0.2989, 0.587, 0.114])[..., None]


# api: tf.image.grayscale_to_rgb
# example: images=float32([1.5, -2, 3, 0.25], shape=[2, 2, 1])
def grayscale_to_rgb(images: np.ndarray) -> np.ndarray:
    return np.repeat(images, 3, -1)


def _yiq() -> np.ndarray:
    return np.array(
        [[0.299, 0.587, 0.114], [0.59590059, -0.27455667, -0.32134392], [0.21153661, -0.52273617, 0.31119955]]
    )


def _yuv() -> np.ndarray:
    return np.array(
        [[0.299, 0.587, 0.114], [-0.14714119, -0.28886916, 0.43601035], [0.61497538, -0.51496512, -0.10001026]]
    )


# api: tf.image.rgb_to_yiq
# example: images=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75], shape=[2, 2, 3])
# domain: is_floating(images) and images.shape[-1] == 3
# why: the docs define it only for values in [0, 1]
# domain: all(0 <= images <= 1)
# why: the coefficients are not defined to double precision
# domain: images.bits <= 32
def rgb_to_yiq(images: np.ndarray) -> np.ndarray:
    return _double(images) @ _yiq().T


# api: tf.image.yiq_to_rgb
# example: images=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75], shape=[2, 2, 3])
# domain: is_floating(images) and images.shape[-1] == 3
# why: the docs define it only for a luma in [0, 1] and a chroma within 0.6 of 0
# domain: all(-0.6 <= images <= 1)
# why: the coefficients are not defined to double precision
# domain: images.bits <= 32
def yiq_to_rgb(images: np.ndarray) -> np.ndarray:
    return _double(images) @ np.linalg.inv(_yiq()).T


# api: tf.image.rgb_to_yuv
# example: images=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75], shape=[2, 2, 3])
# domain: is_floating(images) and images.shape[-1] == 3
# why: the docs define it only for values in [0, 1]
# domain: all(0 <= images <= 1)
# why: the coefficients are not defined to double precision
# domain: images.bits <= 32
def rgb_to_yuv(images: np.ndarray) -> np.ndarray:
    return _double(images) @ _yuv().T


# api: tf.image.yuv_to_rgb
# example: images=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75], shape=[2, 2, 3])
# domain: is_floating(images) and images.shape[-1] == 3
# why: the docs define it only for a luma in [0, 1] and a chroma within 0.6 of 0
# domain: all(-0.6 <= images <= 1)
# why: the coefficients are not defined to double precision
# domain: images.bits <= 32
def yuv_to_rgb(images: np.ndarray) -> np.ndarray:
    return _double(images) @ np.linalg.inv(_yuv()).T


# api: tf.image.flip_left_right
# example: image=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2])
def flip_left_right(image: np.ndarray) -> np.ndarray:
    return np.flip(image, -2)


# api: tf.image.flip_up_down
# example: image=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2])
def flip_up_down(image: np.ndarray) -> np.ndarray:
    return np.flip(image, -3)


# api: tf.image.transpose
# example: image=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2])
def transpose_image(image: np.ndarray) -> np.ndarray:
    return np.swapaxes(image, -3, -2)


# api: tf.image.rot90
# example: image=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]), k=3
def rotate_image(image: np.ndarray, k: int = 1) -> np.ndarray:
    return np.rot90(image, k, (-3, -2))


# api: tf.image.central_crop
# example: image=float32(0.5, shape=[4, 5, 1]), central_fraction=0.5
# domain: image.ndims in [3, 4]
def central_crop(image: np.ndarray, central_fraction: float) -> np.ndarray:
    top, left = (int((n - n * central_fraction) / 2) for n in image.shape[-3:-1])
    return image[..., top : image.shape[-3] - top, left : image.shape[-2] - left, :]


# api: tf.image.crop_to_bounding_box
# example: image=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[3, 4, 1]), offset_height=1,
#   offset_width=0, target_height=2, target_width=3
def crop_to_bounding_box(
    image: np.ndarray, offset_height: int, offset_width: int, target_height: int, target_width: int
) -> np.ndarray:
    return image[..., offset_height : offset_height + target_height, offset_width : offset_width + target_width, :]


# api: tf.image.pad_to_bounding_box
# example: image=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3, 1]), offset_height=1, offset_width=0,
#   target_height=4, target_width=4
def pad_to_bounding_box(
    image: np.ndarray, offset_height: int, offset_width: int, target_height: int, target_width: int
) -> np.ndarray:
    bottom, right = target_height - offset_height - image.shape[-3], target_width - offset_width - image.shape[-2]
    return _padded(image, [(offset_height, bottom), (offset_width, right), (0, 0)])


# api: tf.image.resize_with_crop_or_pad
# example: image=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5], shape=[2, 5, 1]), target_height=3,
#   target_width=2
def resize_with_crop_or_pad(image: np.ndarray, target_height: int, target_width: int) -> np.ndarray:
    gains = target_height - image.shape[-3], target_width - image.shape[-2]
    top, left = (max(-gain // 2, 0) for gain in gains)
    crop = image[..., top : top + target_height, left : left + target_width, :]
    return _padded(crop, [(max(gain, 0) // 2, (max(gain, 0) + 1) // 2) for gain in gains] + [(0, 0)])


# api: tf.image.per_image_standardization
# example: image=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2])
# why: the result is float32, which has no imaginary part
# domain: not is_complex(image)
def per_image_standardization(image: np.ndarray) -> np.ndarray:
    x, axes = _double(image), (-3, -2, -1)
    floor = 1 / np.sqrt(math.prod(image.shape[-3:]))
    return (x - x.mean(axes, keepdims=True)) / np.maximum(x.std(axes, keepdims=True), floor)


# api: tf.image.image_gradients
# example: image=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 2, 3, 2])
# why: the last row and column are padding, so there must be one
# domain: image.shape[1] > 0 and image.shape[2] > 0
def image_gradients(image: np.ndarray) -> Any:
    x = _extended(image)
    return _padded(np.diff(x, axis=1), [(0, 1), (0, 0), (0, 0)]), _padded(np.diff(x, axis=2), [(0, 1), (0, 0)])


# api: tf.image.sobel_edges
# example: image=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[1, 3, 4, 1])
# why: the docs require floats
# domain: is_floating(image)
def sobel_edges(image: np.ndarray) -> np.ndarray:
    grown = np.pad(np.moveaxis(_double(image), -1, 1), [(0, 0), (0, 0), (1, 1), (1, 1)], "reflect")
    down = np.outer([-1, 0, 1], [1, 2, 1])
    return np.einsum("nchwij,kij->nhwck", _windows(grown, [3, 3], [1, 1], [1, 1]), np.stack([down, down.T]))


# api: tf.image.total_variation
# example: images=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2])
# example: images=int32([[[1], [5]], [[3], [4]]])
def total_variation(images: np.ndarray) -> Any:
    return sum(
        np.abs(np.diff(images.astype(np.result_type(images, np.longdouble)), axis=axis)).sum((-3, -2, -1))
        for axis in (-3, -2)
    )


# api: tf.image.psnr
# example: a=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75], shape=[2, 2, 3]),
#   b=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 2, 3]), max_val=1.0
# why: a dynamic range is positive
# domain: max_val > 0
# why: an integer image is scaled by its dtype, in which the range must fit too
# domain: (is_floating(a) and is_floating(b)) or (is_integer(a) and a.dtype == b.dtype and max_val % 1 == 0 and max_val
#   < 128)
def psnr(a: np.ndarray, b: np.ndarray, max_val: float) -> np.ndarray:
    return 10 * np.log10(np.longdouble(max_val) ** 2 / ((a.astype(np.longdouble) - b) ** 2).mean((-3, -2, -1)))


# api: tf.image.ssim
# example: img1=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75], shape=[3, 4, 1]),
#   img2=float32([0.25, 0.5, 0.875, 0.125, 0.75, 0.375, 0.625, 0.25, 0.5, 0.875, 0.125, 0.75], shape=[3, 4, 1]),
#   max_val=1.0, filter_size=2
# why: the counterpart does not scale integer images
# domain: is_floating(img1) and is_floating(img2)
# domain: img1.shape[-3:] == img2.shape[-3:] and filter_size >= 1
# why: the docs require positive pixels, of which max_val is the range
# domain: finite(max_val) and max_val > 0 and all(0 <= img1 <= max_val) and all(0 <= img2 <= max_val)
# why: a width is positive
# domain: filter_sigma > 0
# why: with smaller constants the quotients are ill-conditioned
# domain: k1 >= 0.01 and k2 >= 0.03
def ssim(
    img1: np.ndarray,
    img2: np.ndarray,
    max_val: float,
    filter_size: int = 11,
    filter_sigma: float = 1.5,
    k1: float = 0.01,
    k2: float = 0.03,
    return_index_map: bool = False,
) -> np.ndarray:
    bell = scipy.special.softmax(-((np.arange(filter_size) - (filter_size - 1) / 2) ** 2) / (2 * filter_sigma**2))
    x, y = (np.moveaxis(_double(each), -1, -3) for each in (img1, img2))
    mx, my, xx, yy, xy = (
        _windows(each, [filter_size] * 2, [1, 1], [1, 1]) @ bell @ bell for each in (x, y, x * x, y * y, x * y)
    )
    c1, c2 = (k1 * max_val) ** 2, (k2 * max_val) ** 2
    index = (2 * mx * my + c1) / (mx**2 + my**2 + c1) * (2 * (xy - mx * my) + c2) / (xx + yy - mx**2 - my**2 + c2)
    return index.mean(-3 if return_index_map else (-3, -2, -1))


def _overlaps(boxes: np.ndarray) -> np.ndarray:
    """Intersection over union, of boxes given by any two opposite corners."""
    low, high = np.minimum(boxes[:, :2], boxes[:, 2:]), np.maximum(boxes[:, :2], boxes[:, 2:])
    shared = np.maximum(np.minimum(high[:, None], high) - np.maximum(low[:, None], low), 0).prod(-1)
    areas = (high - low).prod(-1)
    return np.where(shared > 0, shared / (areas[:, None] + areas - shared), 0)


def _survivors(overlaps: np.ndarray, scores: np.ndarray, most: int, limit: float, least: float) -> np.ndarray:
    kept: list[int] = []
    for each in np.argsort(-_double(scores), kind="stable"):
        if len(kept) < most and scores[each] > least and not np.any(overlaps[each, kept] > limit):
            kept.append(each)
    return np.array(kept, int)


# api: tf.image.non_max_suppression, tf.raw_ops.NonMaxSuppression, tf.raw_ops.NonMaxSuppressionV2,
#   tf.raw_ops.NonMaxSuppressionV3
# example: boxes=float32([[0, 0, 2, 2], [0, 1, 2, 2], [3, 3, 4, 5]]), scores=float32([2, -0.75, 3]), max_output_size=2,
#   iou_threshold=0.25
# example: boxes=float32([[0, 0, 2, 2], [0, 1, 2, 2], [3, 3, 4, 5]]), scores=float32([2, -0.75, 3]), max_output_size=3,
#   iou_threshold=0.75, score_threshold=0.5
# why: a box that is not finite has no overlap ratio
# domain: finite(boxes)
# why: NaN has no place in the order of scores
# domain: all(scores == scores)
# why: bounds time and memory
# domain: max_output_size >= 0 and boxes.num_element < 500
def non_max_suppression(
    boxes: np.ndarray,
    scores: np.ndarray,
    max_output_size: int,
    iou_threshold: float = 0.5,
    score_threshold: float = -math.inf,
) -> np.ndarray:
    return _survivors(_overlaps(_extended(boxes)), scores, max_output_size, iou_threshold, score_threshold)


# api: tf.raw_ops.NonMaxSuppressionV4
# example: boxes=float32([[0, 0, 2, 2], [0, 1, 2, 2], [3, 3, 4, 5]]), scores=float32([2, -0.75, 3]), max_output_size=3,
#   iou_threshold=0.25, score_threshold=0.5
# why: a box that is not finite has no overlap ratio
# domain: finite(boxes)
# why: NaN has no place in the order of scores
# domain: all(scores == scores)
# why: bounds time and memory
# domain: 0 <= max_output_size < 1000 and boxes.num_element < 500
def counted_non_max_suppression(
    boxes: np.ndarray,
    scores: np.ndarray,
    max_output_size: int,
    iou_threshold: float,
    score_threshold: float,
    pad_to_max_output_size: bool = False,
) -> Any:
    kept = _survivors(_overlaps(_extended(boxes)), scores, max_output_size, iou_threshold, score_threshold)
    return np.pad(kept, (0, (max_output_size - len(kept)) * pad_to_max_output_size)), len(kept)


# api: tf.image.non_max_suppression_overlaps, tf.raw_ops.NonMaxSuppressionWithOverlaps
# example: overlaps=float32([[4, -1, 0.5], [-1, 5, 2], [0.5, 2, 3]]), scores=float32([2, -0.75, 3]), max_output_size=3,
#   overlap_threshold=0.75, score_threshold=-2.0
# why: the docs do not say which of two boxes is the row
# domain: hermitian(overlaps)
# why: NaN has no place in the order of scores
# domain: all(scores == scores)
# domain: max_output_size >= 0
def non_max_suppression_overlaps(
    overlaps: np.ndarray,
    scores: np.ndarray,
    max_output_size: int,
    overlap_threshold: float = 0.5,
    score_threshold: float = -math.inf,
) -> np.ndarray:
    return _survivors(overlaps, scores, max_output_size, overlap_threshold, score_threshold)
