"""A NumPy counterpart with mpmath in place of its transcendental functions."""

from __future__ import annotations

from typing import Any, Callable


def with_mpmath(function: Callable[..., Any]) -> Callable[..., Any]:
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

    class Module:
        def __init__(self, module: Any) -> None:
            self.module = module

        def __getattr__(self, name: str) -> Any:
            found = getattr(self.module, name)
            return Module(found) if found is scipy.special else replacement(name, found) if name in exact else found

    function.__globals__.update(np=Module(numpy), scipy=Module(scipy))

    def run(*args: Any, **kwargs: Any) -> Any:
        answered.clear()
        result = function(*args, **kwargs)
        if not answered:
            raise ValueError("mpmath had no part in this result")
        return result

    return run
