"""The gradient by central differences, for any library."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np


def by_differences(function: Callable[..., Any], convert: Callable[[Any], Any]) -> Callable[..., Any]:
    def is_real(value: Any) -> bool:
        return hasattr(value, "shape") and "float64" in str(value.dtype)

    def mapped(value: Any, change: Callable[[Any], Any]) -> Any:
        if isinstance(value, (list, tuple)):
            return type(value)(mapped(each, change) for each in value)
        return change(value) if is_real(value) else value

    def gradient(*args: Any, **kwargs: Any) -> list[Any]:
        names = sorted(kwargs)
        given = [args, [kwargs[name] for name in names]]
        points: list[Any] = []
        mapped(given, lambda value: points.append(np.asarray(value)))

        def total(key: int, point: Any) -> float:
            # Fresh copies, since the function may work in place.
            copies = (convert(np.array(point if k == key else each)) for k, each in enumerate(points))
            moved, named = mapped(given, lambda _: next(copies))
            result = function(*moved, **dict(zip(names, named)))
            flat = np.asarray(result).reshape(-1)
            if flat.dtype.itemsize < 8:
                raise TypeError("the result has too few digits for differences")
            return float(flat @ (1 + np.arange(flat.size) % 3 / 2))

        def slope(key: int, x: Any, at: tuple[int, ...], centre: float) -> float:
            step = np.zeros(x.shape)
            # With a power of two, a step in between that rounds to float32 would err alike at every point.
            step[at] = h = 7.3e-6
            far_left, left, right, far_right = (total(key, x + n * step) for n in (-2, -1, 1, 2))
            from_left = (3 * centre - 4 * left + far_left) / (2 * h)
            from_right = (4 * right - 3 * centre - far_right) / (2 * h)
            near, far = (right - left) / (2 * h), (far_right - far_left) / (4 * h)
            # At a kink, a jump or a pole, or where rounding swamps the step, there is no one right answer.
            steady = all(abs(other - near) <= 1e-6 * (1 + abs(near)) for other in (from_left, from_right, far))
            if not (steady and abs(centre) < 1e4):
                raise ArithmeticError("the function is not smooth here")
            return near

        slopes = []
        for key, x in enumerate(points):
            centre = total(key, x)
            # As float32, they are compared no more closely than differences can be trusted.
            slopes.append(np.array([slope(key, x, at, centre) for at in np.ndindex(x.shape)], "f").reshape(x.shape))
        return slopes

    return gradient
