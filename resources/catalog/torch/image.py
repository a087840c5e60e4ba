"""Colours, crops and measures of images, built from PyTorch."""

from __future__ import annotations

from typing import Any

import torch


# mirror: tf
def adjust_brightness(image: torch.Tensor, delta: float) -> torch.Tensor:
    return image + delta


# mirror: tf
def adjust_contrast(images: torch.Tensor, contrast_factor: float) -> torch.Tensor:
    mean = images.mean((-3, -2), keepdim=True)
    return (images - mean) * contrast_factor + mean


# mirror: tf
def grayscale_to_rgb(images: torch.Tensor) -> torch.Tensor:
    return images.repeat_interleave(3, -1)


# mirror: tf
def flip_left_right(image: torch.Tensor) -> torch.Tensor:
    return image.flip(-2)


# mirror: tf
def flip_up_down(image: torch.Tensor) -> torch.Tensor:
    return image.flip(-3)


# mirror: tf
def transpose_image(image: torch.Tensor) -> torch.Tensor:
    return image.transpose(-3, -2)


# mirror: tf
def rotate_image(image: torch.Tensor, k: int = 1) -> torch.Tensor:
    return torch.rot90(image, k, (-3, -2))


# mirror: tf
def crop_to_bounding_box(
    image: torch.Tensor, offset_height: int, offset_width: int, target_height: int, target_width: int
) -> torch.Tensor:
    return image.narrow(-3, offset_height, target_height).narrow(-2, offset_width, target_width)


# mirror: tf
def total_variation(images: torch.Tensor) -> Any:
    x = images if images.is_complex() else images.double()
    return sum(x.diff(dim=axis).abs().sum((-3, -2, -1)) for axis in (-3, -2))
