"""A NumPy counterpart with mpmath in place of its transcendental functions.

With `whole`, all of an element-wise formula is evaluated in mpmath, on single real numbers. Each further option,
`backward` or `forward`, then takes the derivative that the wrapper of that name does.
"""

from __future__ import annotations

from typing import Any, Callable

from ..common import call_with, fixed_numbers, inexact_tensors


def with_mpmath(function: Callable[..., Any], options: list[str]) -> Callable[..., Any]:
    import mpmath as mp
    import numpy
    import scipy.special

    mp.mp.prec = 160
    same = "exp expm1 log log10 log1p sqrt sin cos tan sinh cosh tanh erf erfc erfinv gamma digamma zeta".split()
    exact: dict[str, Callable[..., Any]] = {
        **{name: getattr(mp, name) for name in same},
        **{"arc" + name: getattr(mp, "a" + name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
        "log2": lambda x: mp.log(x, 2),
        "exp2": lambda x: mp.power(2, x),
        "expit": mp.sigmoid,
        "gammaln": lambda x: mp.re(mp.loggamma(x)),
        "erfcx": lambda x: mp.erfc(x) * mp.exp(x * x),
        "ndtr": mp.ncdf,
        "log_ndtr": lambda x: mp.log(mp.ncdf(x)),
        "ndtri": lambda p: mp.sqrt(2) * mp.erfinv(2 * p - 1),
        "expi": mp.ei,
        "dawsn": lambda x: mp.sqrt(mp.pi) / 2 * mp.exp(-x * x) * mp.erfi(x),
        "gammainc": lambda a, x: mp.gammainc(a, 0, x, regularized=True),
        "gammaincc": lambda a, x: mp.gammainc(a, x, regularized=True),
        "betainc": lambda a, b, x: mp.betainc(a, b, 0, x, regularized=True),
    }
    for_whole: dict[str, Callable[..., Any]] = {
        **{name: getattr(mp, name) for name in ("hypot", "sign", "floor", "ceil", "isnan", "isinf", "isfinite")},
        "arctan2": mp.atan2,
        "sinc": mp.sincpi,
        "logaddexp": lambda x, y: mp.log(mp.exp(x) + mp.exp(y)),
        "log_expit": lambda x: mp.log(mp.sigmoid(x)),
        "logit": lambda p: mp.log(p / (1 - p)),
        "xlogy": lambda x, y: x * mp.log(y),
        "xlog1py": lambda x, y: x * mp.log1p(y),
    }
    for letter in "ijky":
        bessel, scale = getattr(mp, "bessel" + letter), {"i": -1, "k": 1}.get(letter, 0)
        for order in (0, 1):
            exact[f"{letter}{order}"] = lambda x, f=bessel, n=order: f(n, x)
            exact[f"{letter}{order}e"] = lambda x, f=bessel, n=order, s=scale: f(n, x) * mp.exp(s * abs(x))
    answered = []

    def replacement(name: str, original: Any) -> Callable[..., Any]:
        def call(*args: Any) -> Any:
            result = numpy.array(original(*args))
            operands = numpy.broadcast_arrays(*args)
            if result.size > 32:
                raise ValueError("too many numbers")
            for at in numpy.ndindex(result.shape):
                numbers = [complex(each[at]) if each.dtype.kind == "c" else float(each[at]) for each in operands]
                # mpmath has no signed zero to choose the side of a cut, and takes no limits at infinity.
                if any(not numpy.isfinite(x) or (isinstance(x, complex) and x.real * x.imag == 0) for x in numbers):
                    continue
                try:
                    value = mp.mpmathify(exact[name](*map(mp.mpmathify, numbers)))
                except (ValueError, ZeroDivisionError):  # A pole, or outside the domain.
                    continue
                real, imag = (numpy.longdouble(mp.nstr(part, 25)) for part in (value.real, value.imag))
                result[at] = real + 1j * imag if result.dtype.kind == "c" else real if value.imag == 0 else numpy.nan
                answered.append(name)
            return result

        return call

    class Numbers(numpy.ndarray):
        """An array of mpmath's numbers that passes for one of doubles."""

        dtype = numpy.dtype(float)

        def astype(self, dtype: Any, *_: Any, **__: Any) -> Any:
            return self if numpy.dtype(dtype).kind == "f" else numpy.asarray(self).astype(dtype)

    def throughout(name: str, original: Any) -> Callable[..., Any]:
        precise = for_whole.get(name, exact.get(name))

        def call(*args: Any, **kwargs: Any) -> Any:
            if precise is None or not any(isinstance(each, Numbers) for each in args):
                result = original(*args, **kwargs)
                return result.view(Numbers) if type(result) is numpy.ndarray and result.dtype == object else result
            value = precise(*(mp.mpmathify(numpy.asarray(each).item()) for each in args))
            if isinstance(value, bool):
                return numpy.array([value])
            return numpy.array([value if isinstance(value, mp.mpf) else mp.nan], object).view(Numbers)

        return call

    class Module:
        def __init__(self, module: Any) -> None:
            self.module = module

        def __getattr__(self, name: str) -> Any:
            found = getattr(self.module, name)
            if found is scipy.special:
                return Module(found)
            if "whole" in options:
                return throughout(name, found) if callable(found) and not isinstance(found, type) else found
            return replacement(name, found) if name in exact else found

    function.__globals__.update(np=Module(numpy), scipy=Module(scipy))

    def derivative(inner: Callable[[list[Any]], list[Any]], mode: str) -> Callable[[list[Any]], list[Any]]:
        def weight(key: int) -> float:
            return float(fixed_numbers(numpy.zeros(()), key))

        def slopes(point: list[Any], key: int) -> list[Any]:
            h = mp.ldexp(abs(point[key]) or 1, -70)
            sides = [inner([x + n * h if k == key else x for k, x in enumerate(point)]) for n in (-1, 0, 1)]
            if any(abs(left - 2 * middle + right) > 1e-14 * abs(right - left) for left, middle, right in zip(*sides)):
                raise ArithmeticError("the function is not smooth here, or too flat to tell")
            return [(right - left) / (2 * h) for left, _, right in zip(*sides)]

        def at(point: list[Any]) -> list[Any]:
            if mode == "forward":
                return [weight(key) * slopes(point, key)[0] for key in range(len(point))]
            return [sum(weight(j) * each for j, each in enumerate(slopes(point, key))) for key in range(len(point))]

        return at

    def run_whole(*args: Any, **kwargs: Any) -> Any:
        def value(point: list[Any]) -> list[Any]:
            result = call_with(function, (args, kwargs), lambda key, _: numpy.array([point[key]], object).view(Numbers))
            if not isinstance(result, Numbers) or not isinstance(result.item(), (mp.mpf, int)):
                raise TypeError("a step was taken in floats")
            return [mp.mpf(result.item())]

        try:
            tensors = inexact_tensors((args, kwargs))
            point = [mp.mpf(each.item()) for each in tensors]
            # A tiny number must keep its digits when it is added to 1, and so must its square.
            mp.mp.prec = 200 + 140 * len(options[1:]) + 3 * max(0, *(-mp.mag(x or 1) for x in point))
            formula: Callable[[list[Any]], list[Any]] = value
            for mode in options[1:]:
                formula = derivative(formula, mode)
            in_floats = function(*args, **kwargs)
            shapes = (
                [each.shape for each in tensors] if options[-1] == "backward" else [numpy.shape(in_floats)] * len(point)
            )
            parts = [numpy.full(shape, float(each)) for shape, each in zip(shapes, formula(point))]
            steps = mp.ldexp(min(abs(x) or 1 for x in point), -70) ** len(options[1:])
            if max(abs(each.item()) for each in parts) * steps < mp.ldexp(
                max(abs(value(point)[0]), 1), 60 - mp.mp.prec
            ):
                raise ArithmeticError("the result is too small to tell")
            # At 0, what a central difference leaves of a derivative that is exactly 0 is the square of its step.
            if options[1:] and 0 in point and max(abs(each.item()) for each in parts) < 2.0**-100:
                raise ArithmeticError("the result is too small to tell")
            # The counterpart's own branches on dtypes must have gone as they do for doubles.
            if numpy.iscomplexobj(in_floats) or not numpy.allclose(float(value(point)[0]), in_floats, 1e-6, 1e-9):
                raise TypeError("the formula gives something else in floats")
        except (TypeError, ValueError, AttributeError, KeyError, ZeroDivisionError) as error:
            raise TypeError(f"mpmath is not supported for the input types: {error}") from None
        return parts[0] if len(options) == 1 else [[each] for each in parts] if options[-1] == "forward" else parts

    def run(*args: Any, **kwargs: Any) -> Any:
        answered.clear()
        result = function(*args, **kwargs)
        if not answered:
            raise ValueError("mpmath had no part in this result")
        return result

    return run_whole if "whole" in options else run
