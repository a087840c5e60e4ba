"""A function in double precision, where its condition number is at most 64.

With `as_given` it is for a counterpart, which must give the same for the input's own dtypes.
"""

from __future__ import annotations

from typing import Any, Callable

import numpy as np

from .common import all_tensors, as_array, call_with, is_inexact


def where_well_conditioned(
    function: Callable[..., Any], options: list[str], convert: Callable[[Any], Any]
) -> Callable[..., Any]:
    step = 2.0**-24

    def numbers(result: Any) -> Any:
        result = np.asarray(result) if isinstance(result, (float, complex)) else result
        return np.concatenate([as_array(each).ravel() for each in all_tensors(result) if is_inexact(each)])

    def run(*args: Any, **kwargs: Any) -> Any:
        def moved(signs: list[int]) -> Any:
            def change(key: int, tensor: Any) -> Any:
                array = as_array(tensor)
                if signs:
                    array *= np.resize(1 + step * np.roll(signs, key), array.shape)
                return convert(array)

            return call_with(function, (args, kwargs), change)

        result = moved([])
        centre = numbers(result)
        if not np.all(np.isfinite(centre)):
            raise ArithmeticError("the result is not finite")
        scale = np.max(abs(centre), initial=0)
        large = any(np.prod(each.shape) > 100_000 for each in all_tensors((args, kwargs)))
        for signs in [[1] * 999] if large else [[1], [1, -1], [1, 1, -1, 1, -1, -1, -1]]:
            if not np.all(abs(numbers(moved(signs)) - centre) <= 64 * step * scale):
                raise ArithmeticError("the problem is ill conditioned here")
        if "as_given" in options and not np.all(abs(numbers(function(*args, **kwargs)) - centre) <= 1e-6 * scale):
            raise ArithmeticError("the result depends on the dtype")
        return result

    return run
