"""Special functions: PyTorch APIs built from TensorFlow."""

from __future__ import annotations

import math

import tensorflow as tf

from ._shared import _inexact


# api: torch.erf, torch.Tensor.erf(self), torch.Tensor.erf_(self), torch.special.erf
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def erf(input: tf.Tensor) -> tf.Tensor:
    return tf.math.erf(_inexact(input))


# api: torch.erfc, torch.Tensor.erfc(self), torch.Tensor.erfc_(self), torch.special.erfc
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def erfc(input: tf.Tensor) -> tf.Tensor:
    return tf.math.erfc(_inexact(input))


# api: torch.erfinv, torch.Tensor.erfinv(self), torch.Tensor.erfinv_(self), torch.special.erfinv
# example: input=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
def erfinv(input: tf.Tensor) -> tf.Tensor:
    return tf.math.erfinv(_inexact(input))


# api: torch.special.ndtri
# example: input=float32([[0.5, 0.25, 0.125], [0.75, 0.0625, 0.875]])
def ndtri(input: tf.Tensor) -> tf.Tensor:
    return tf.math.ndtri(_inexact(input))


# api: torch.lgamma, torch.Tensor.lgamma(self), torch.Tensor.lgamma_(self), torch.special.gammaln
# example: input=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# example: input=float64([-0.5, 2.5, -3.25])
def lgamma(input: tf.Tensor) -> tf.Tensor:
    return tf.math.lgamma(_inexact(input))


# api: torch.digamma, torch.Tensor.digamma(self), torch.Tensor.digamma_(self), torch.special.digamma, torch.special.psi
# example: input=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# example: input=float64([-0.5, 2.5, -3.25])
def digamma(input: tf.Tensor) -> tf.Tensor:
    return tf.math.digamma(_inexact(input))


# api: torch.special.i0, torch.special.modified_bessel_i0, torch.i0, torch.Tensor.i0(self), torch.Tensor.i0_(self)
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_i0(input: tf.Tensor) -> tf.Tensor:
    return tf.math.bessel_i0(_inexact(input))


# api: torch.special.i0e
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_i0e(input: tf.Tensor) -> tf.Tensor:
    return tf.math.bessel_i0e(_inexact(input))


# api: torch.special.i1, torch.special.modified_bessel_i1
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_i1(input: tf.Tensor) -> tf.Tensor:
    return tf.math.bessel_i1(_inexact(input))


# api: torch.special.i1e
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_i1e(input: tf.Tensor) -> tf.Tensor:
    return tf.math.bessel_i1e(_inexact(input))


# api: torch.special.bessel_j0
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_j0(input: tf.Tensor) -> tf.Tensor:
    return tf.math.special.bessel_j0(_inexact(input))


# api: torch.special.bessel_j1
# example: input=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_j1(input: tf.Tensor) -> tf.Tensor:
    return tf.math.special.bessel_j1(_inexact(input))


# api: torch.special.bessel_y0
# example: input=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# why: TensorFlow gives an infinity below 0, which its own counterparts show
# domain: not any(input < 0)
def bessel_y0(input: tf.Tensor) -> tf.Tensor:
    return tf.math.special.bessel_y0(_inexact(input))


# api: torch.special.bessel_y1
# example: input=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# why: TensorFlow gives other special values from 0 down, which its own counterparts show
# domain: not any(input <= 0)
def bessel_y1(input: tf.Tensor) -> tf.Tensor:
    return tf.math.special.bessel_y1(_inexact(input))


# api: torch.special.modified_bessel_k0
# example: input=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# why: TensorFlow gives an infinity below 0, which its own counterparts show
# domain: not any(input < 0)
def bessel_k0(input: tf.Tensor) -> tf.Tensor:
    return tf.math.special.bessel_k0(_inexact(input))


# api: torch.special.modified_bessel_k1
# example: input=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# why: TensorFlow gives an infinity below 0, which its own counterparts show
# domain: not any(input < 0)
def bessel_k1(input: tf.Tensor) -> tf.Tensor:
    return tf.math.special.bessel_k1(_inexact(input))


# api: torch.special.logit, torch.logit, torch.Tensor.logit(self), torch.Tensor.logit_(self)
# example: input=float32([[0.5, 0.25, 0.125], [0.75, 0.0625, 0.875]])
def logit(input: tf.Tensor) -> tf.Tensor:
    p = _inexact(input)
    return tf.math.log(p / (1 - p))


# api: torch.special.gammainc, torch.igamma, torch.Tensor.igamma(self), torch.Tensor.igamma_(self)
# example: input=float32([0.5, 2, 7.5]), other=float32([[1.5, 0.25, 6], [3, 4, 0.5]])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
# why: TensorFlow takes no limit at a shape of 0, and ignores the shape where the other argument is 0
# domain: all(input > 0) or (all(input != 0) and all(other != 0))
def igamma(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.igamma(input, other)


# api: torch.special.gammaincc, torch.igammac, torch.Tensor.igammac(self), torch.Tensor.igammac_(self)
# example: input=float32([0.5, 2, 7.5]), other=float32([[1.5, 0.25, 6], [3, 4, 0.5]])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
# why: TensorFlow takes no limit at a shape of 0, and ignores the shape where the other argument is 0
# domain: all(input > 0) or (all(input != 0) and all(other != 0))
def igammac(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.igammac(input, other)


# api: torch.special.zeta
# example: input=float32([1.5, 2, 4]), other=float32([[1, 0.25, 6], [3, 4.5, 0.5]])
# why: TensorFlow does not promote dtypes
# domain: input.dtype == other.dtype
# why: TensorFlow's series is wrong below 0, which its own counterparts show
# domain: not any(other <= 0)
def zeta(input: tf.Tensor, other: tf.Tensor) -> tf.Tensor:
    return tf.math.zeta(_inexact(input), _inexact(other))


# api: torch.special.polygamma, torch.polygamma, torch.Tensor.polygamma(input=self), torch.Tensor.polygamma_(input=self)
# example: n=1, input=float32([[1.5, 0.25, 6], [3, -0.25, 0.5]])
# example: n=2, input=float64([0.5, -1.75, 4])
# why: TensorFlow computes the factorial of the order, which overflows float32
# domain: 0 <= n <= 30
# why: a pole has no sign unless the order is odd
# domain: n % 2 == 1 or not any(input <= 0) or all(input % 1 != 0)
def polygamma(n: int, input: tf.Tensor) -> tf.Tensor:
    x = _inexact(input)
    return tf.math.polygamma(tf.cast(n, x.dtype), x)


# api: torch.sinc, torch.Tensor.sinc(self), torch.Tensor.sinc_(self), torch.special.sinc
# example: input=float32([[1.5, -2.25, 0], [0.125, -0.5, 4]])
def sinc(input: tf.Tensor) -> tf.Tensor:
    angle = math.pi * _inexact(input)
    return tf.where(angle == 0, tf.ones_like(angle), tf.sin(angle) / angle)
