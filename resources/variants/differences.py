"""The gradient by central differences, for any library."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np


def by_differences(function: Callable[..., Any], convert: Callable[[Any], Any]) -> Callable[..., Any]:
    def is_real(value: Any) -> bool:
        return hasattr(value, "shape") and "float64" in str(value.dtype)

    def gradient(*args: Any, **kwargs: Any) -> list[Any]:
        given: dict[Any, Any] = {**dict(enumerate(args)), **dict(sorted(kwargs.items()))}

        def total(key: Any, point: Any) -> float:
            # Fresh copies, since the function may work in place.
            moved = {k: convert(np.array(point if k == key else v)) if is_real(v) else v for k, v in given.items()}
            result = function(*(moved[i] for i in range(len(args))), **{name: moved[name] for name in kwargs})
            flat = np.asarray(result).reshape(-1)
            return float(flat @ (1 + np.arange(flat.size) % 3 / 2))

        def slope(key: Any, x: Any, at: tuple[int, ...], centre: float) -> float:
            step = np.zeros(x.shape)
            step[at] = h = 2.0**-17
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
        for key, x in ((key, np.asarray(value)) for key, value in given.items() if is_real(value)):
            centre = total(key, x)
            # As float32, they are compared no more closely than differences can be trusted.
            slopes.append(np.array([slope(key, x, at, centre) for at in np.ndindex(x.shape)], "f").reshape(x.shape))
        return slopes

    return gradient
