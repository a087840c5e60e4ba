"""Special functions: TensorFlow APIs built from PyTorch."""

from __future__ import annotations

import torch


# api: tf.math.erf, tf.raw_ops.Erf
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def erf(x: torch.Tensor) -> torch.Tensor:
    return torch.erf(x)


# api: tf.math.erfc, tf.raw_ops.Erfc
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def erfc(x: torch.Tensor) -> torch.Tensor:
    return torch.erfc(x)


# api: tf.math.erfinv, tf.raw_ops.Erfinv
# example: x=float32([[0.5, -0.25, 0.125], [-0.75, 0, 0.875]])
def erfinv(x: torch.Tensor) -> torch.Tensor:
    return torch.erfinv(x)


# api: tf.math.ndtri, tf.raw_ops.Ndtri
# example: x=float32([[0.5, 0.25, 0.125], [0.75, 0.0625, 0.875]])
def ndtri(x: torch.Tensor) -> torch.Tensor:
    return torch.special.ndtri(x)


# api: tf.math.lgamma, tf.raw_ops.Lgamma
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# example: x=float64([-0.5, 2.5, -3.25])
def lgamma(x: torch.Tensor) -> torch.Tensor:
    return torch.lgamma(x)


# api: tf.math.digamma, tf.raw_ops.Digamma
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
# example: x=float64([-0.5, 2.5, -3.25])
def digamma(x: torch.Tensor) -> torch.Tensor:
    return torch.digamma(x)


# api: tf.math.bessel_i0, tf.math.special.bessel_i0, tf.raw_ops.BesselI0
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_i0(x: torch.Tensor) -> torch.Tensor:
    return torch.special.i0(x)


# api: tf.math.bessel_i0e, tf.math.special.bessel_i0e, tf.raw_ops.BesselI0e
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_i0e(x: torch.Tensor) -> torch.Tensor:
    return torch.special.i0e(x)


# api: tf.math.bessel_i1, tf.math.special.bessel_i1, tf.raw_ops.BesselI1
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_i1(x: torch.Tensor) -> torch.Tensor:
    return torch.special.i1(x)


# api: tf.math.bessel_i1e, tf.math.special.bessel_i1e, tf.raw_ops.BesselI1e
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_i1e(x: torch.Tensor) -> torch.Tensor:
    return torch.special.i1e(x)


# api: tf.math.special.bessel_j0, tf.raw_ops.BesselJ0
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_j0(x: torch.Tensor) -> torch.Tensor:
    return torch.special.bessel_j0(x)


# api: tf.math.special.bessel_j1, tf.raw_ops.BesselJ1
# example: x=float32([[1.5, -2, 0.25], [3, -0.5, 4]])
def bessel_j1(x: torch.Tensor) -> torch.Tensor:
    return torch.special.bessel_j1(x)


# api: tf.math.special.bessel_y0, tf.raw_ops.BesselY0
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
def bessel_y0(x: torch.Tensor) -> torch.Tensor:
    return torch.special.bessel_y0(x)


# api: tf.math.special.bessel_y1, tf.raw_ops.BesselY1
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
def bessel_y1(x: torch.Tensor) -> torch.Tensor:
    return torch.special.bessel_y1(x)


# api: tf.math.special.bessel_k0, tf.raw_ops.BesselK0
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
def bessel_k0(x: torch.Tensor) -> torch.Tensor:
    return torch.special.modified_bessel_k0(x)


# api: tf.math.special.bessel_k1, tf.raw_ops.BesselK1
# example: x=float32([[0.5, 2, 3.25], [1, 7.5, 0.125]])
def bessel_k1(x: torch.Tensor) -> torch.Tensor:
    return torch.special.modified_bessel_k1(x)


# api: tf.math.igamma, tf.raw_ops.Igamma
# example: a=float32([0.5, 2, 7.5]), x=float32([[1.5, 0.25, 6], [3, 4, 0.5]])
# domain: a.dtype == x.dtype
# why: the docs divide by Gamma(a), and do not say whether its pole at 0 stands for the limit
# domain: all(a != 0)
def igamma(a: torch.Tensor, x: torch.Tensor) -> torch.Tensor:
    return torch.special.gammainc(a, x)


# api: tf.math.igammac, tf.raw_ops.Igammac
# example: a=float32([0.5, 2, 7.5]), x=float32([[1.5, 0.25, 6], [3, 4, 0.5]])
# domain: a.dtype == x.dtype
# why: the docs divide by Gamma(a), and do not say whether its pole at 0 stands for the limit
# domain: all(a != 0)
def igammac(a: torch.Tensor, x: torch.Tensor) -> torch.Tensor:
    return torch.special.gammaincc(a, x)


# api: tf.math.zeta, tf.raw_ops.Zeta
# example: x=float32([1.5, 2, 4]), q=float32([[1, 0.25, 6], [3, 4.5, 0.5]])
# domain: x.dtype == q.dtype
# why: the series is summed term by term up to 0, which bounds the time
# domain: not any(q < -10000)
# why: a pole has no sign unless the exponent is even
# domain: not any(q <= 0) or all(q % 1 != 0) or all(x % 2 == 0)
def zeta(x: torch.Tensor, q: torch.Tensor) -> torch.Tensor:
    return torch.special.zeta(x, q)


# api: tf.math.polygamma, tf.raw_ops.Polygamma
# example: a=float32([0, 1, 3]), x=float32([[1.5, 0.25, 6], [3, 2.25, 0.5]])
# example: a=float64(2), x=float64([0.5, -1.75, 4.25])
# example: a=float32(0), x=float32([0.5, 3, 7.25])
# domain: a.dtype == x.dtype
# why: the docs require a natural order, and PyTorch computes its factorial, which overflows float32
# domain: all(0 <= a <= 30) and all(a % 1 == 0)
# why: a pole has no sign unless the order is odd
# domain: all(a % 2 == 1) or not any(x <= 0) or all(x % 1 != 0)
def polygamma(a: torch.Tensor, x: torch.Tensor) -> torch.Tensor:
    orders, points = torch.broadcast_tensors(a, x)
    result = torch.empty_like(points)
    for order in orders.unique().tolist():
        chosen = orders == order
        result[chosen] = torch.polygamma(int(order), points[chosen])
    # An odd order has the same sign on both sides of a pole, which PyTorch's reflection formula only comes near.
    return result.masked_fill((orders % 2 == 1) & (points <= 0) & (points % 1 == 0), torch.inf)
