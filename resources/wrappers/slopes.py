"""Derivatives by finite differences: the gradient that `backward` gives, or with `forward`, what that gives."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np

from .common import call_with, fixed_numbers, inexact_tensors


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
        steady = [abs(other - near) <= 1e-6 * (1 + abs(near)) for other in (from_left, from_right, far)]
        if not (np.all(steady) and np.all(abs(centre) < 1e4)):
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
            arrays = [
                np.asarray(each.resolve_conj().resolve_neg() if hasattr(each, "is_neg") else each) for each in found
            ]
            if any(each.real.dtype.itemsize < 8 for each in arrays):
                raise TypeError("the result has too few digits for differences")
            return arrays

        centre = results(0, 0)
        scale = max(float(np.max(abs(each), initial=1)) for each in points)
        weights = [fixed_numbers(each, key).conj() for key, each in enumerate(centre)]

        def total(parts: list[Any]) -> Any:
            return sum((weight * part).real.sum() for weight, part in zip(weights, parts))

        def partial(key: int, at: tuple[int, ...], unit: complex) -> Any:
            step = np.zeros_like(points[key])
            step[at] = unit
            return unit * slope(lambda t: total(results(key, t * step)), total(centre), scale)

        def gradient_in(key: int, x: Any) -> Any:
            units = (1, 1j) if np.iscomplexobj(x) else (1,)
            slopes = [sum(partial(key, at, unit) for unit in units) for at in np.ndindex(x.shape)]
            return narrowed(np.array(slopes, x.dtype).reshape(x.shape))

        def along_tangent(key: int, x: Any) -> list[Any]:
            tangent = fixed_numbers(x, key, "symmetric" in options)
            return [
                narrowed(slope(lambda t, part=part: results(key, t * tangent)[part], each, scale))  # type: ignore[misc]
                for part, each in enumerate(centre)
            ]

        return [(along_tangent if "forward" in options else gradient_in)(key, x) for key, x in enumerate(points)]

    return derivatives
