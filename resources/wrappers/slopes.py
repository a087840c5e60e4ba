"""Derivatives by finite differences: the gradient that `backward` gives, or with `forward`, what that gives.

With `sampled`, the gradient is taken only at the places that the wrapper of that name keeps.
"""

from __future__ import annotations

from typing import Any, Callable

import numpy as np

from .common import call_with, fixed_numbers, inexact_tensors, padded, sampled_places


def by_differences(
    function: Callable[..., Any], options: list[str], convert: Callable[[Any], Any]
) -> Callable[..., Any]:
    def slope(along: Callable[[float], Any], centre: Any, scale: float) -> Any:
        # With a power of two, a step in between that rounds to float32 would err alike at every point.
        h = 7.3e-6
        far_left, left, right, far_right = (along(n * h) for n in (-2, -1, 1, 2))
        from_left = (3 * centre - 4 * left + far_left) / (2 * h)
        from_right = (4 * right - 3 * centre - far_right) / (2 * h)
        near, far = (right - left) / (2 * h), (far_right - far_left) / (4 * h)
        # At a kink, a jump or a pole, or where rounding swamps the step, there is no one right answer.
        # Steps of one length may all land alike on a sawtooth, so one is of another.
        uneven = (along(0.618 * h) - centre) / (0.618 * h) - 0.618 * (right - 2 * centre + left) / (2 * h)
        steady = [abs(other - near) <= 1e-6 * (1 + abs(near)) for other in (from_left, from_right, far, uneven)]
        if not np.all(steady):
            raise ArithmeticError("the function is not smooth here")
        # A function that rounds to float32 on the way loses the step altogether, and only a long one shows that.
        if np.any(near == 0) and np.any((near == 0) & (abs(along(scale / 1024) - centre) > 1e-5 * scale)):
            raise ArithmeticError("the step is lost in rounding here")
        return near

    def narrowed(slopes: Any) -> Any:
        """In single precision, they are compared no more closely than differences can be trusted."""
        return np.asarray(slopes, "F" if np.iscomplexobj(slopes) else "f")

    def derivatives(*args: Any, **kwargs: Any) -> list[Any]:
        points = [np.array(each) for each in inexact_tensors((args, kwargs))]

        def results(key: int, step: Any) -> list[Any]:
            # Fresh copies, since the function may work in place.
            moved = [np.array(each + step if k == key else each) for k, each in enumerate(points)]
            result = call_with(function, (args, kwargs), lambda k, _: convert(moved[k]))
            found = inexact_tensors(np.asarray(result) if isinstance(result, (float, complex)) else result)
            found = [padded(each) for each in found]
            arrays = [
                np.asarray(each.resolve_conj().resolve_neg() if hasattr(each, "is_neg") else each) for each in found
            ]
            if any(each.real.dtype.itemsize < 8 for each in arrays):
                raise TypeError("the result has too few digits for differences")
            return arrays

        centre = results(0, 0)
        if not all(np.all(abs(each) < 1e4) for each in centre):
            raise ArithmeticError("the function is not smooth here, or rounding swamps the step")
        scale = max(float(np.max(abs(each), initial=1)) for each in points)
        weights = [fixed_numbers(each, key).conj() for key, each in enumerate(centre)]

        def total(parts: list[Any]) -> Any:
            # What a step leaves alone drops out, and so adds no rounding.
            return sum((weight * (part - base)).real.sum() for weight, part, base in zip(weights, parts, centre))

        def partial(key: int, at: int, unit: complex) -> Any:
            step = np.zeros(points[key].shape, points[key].dtype)
            step.flat[at] = unit
            return unit * slope(lambda t: total(results(key, t * step)), 0.0, scale)

        def gradient_in(key: int, x: Any) -> Any:
            units = (1, 1j) if np.iscomplexobj(x) else (1,)
            places = sampled_places(x.size) if "sampled" in options else range(x.size)
            slopes = np.array([sum(partial(key, at, unit) for unit in units) for at in places], x.dtype)
            if x.size > 2:
                # Where elements tie, a step in each alone may change nothing, though one in all of them does.
                tangent = fixed_numbers(x, key)
                together = slope(lambda t: total(results(key, t * tangent)), 0.0, scale)
                summed = (slopes.conj() @ tangent.ravel()).real if len(slopes) == x.size else together
                if abs(summed - together) > 1e-4 * (1 + np.max(abs(slopes))):
                    raise ArithmeticError("the function is not smooth here")
            return narrowed(slopes if "sampled" in options else slopes.reshape(x.shape))

        def along_tangent(key: int, x: Any) -> list[Any]:
            tangent = fixed_numbers(x, key, "symmetric" in options)
            return [
                narrowed(slope(lambda t, part=part: results(key, t * tangent)[part], each, scale))  # type: ignore[misc]
                for part, each in enumerate(centre)
            ]

        return [(along_tangent if "forward" in options else gradient_in)(key, x) for key, x in enumerate(points)]

    return derivatives
