"""For each float or complex tensor, the derivative of the results along a tangent in it, by forward mode."""

# preload: yes
from __future__ import annotations

from typing import Any, Callable

import torch
from torch.autograd import forward_ad

from ..common import call_with, fixed_numbers, if_finite, inexact_tensors


def forward_derivative_of(function: Callable[..., Any], options: list[str]) -> Callable[..., Any]:
    def derivatives(*args: Any, **kwargs: Any) -> list[list[Any]]:
        def along(key: int, x: torch.Tensor) -> list[Any]:
            def at(point: torch.Tensor) -> list[torch.Tensor]:
                # Copies, since the function may work in place.
                result = call_with(function, (args, kwargs), lambda k, each: (point if k == key else each).clone())
                return if_finite(inexact_tensors(result))

            tangent = torch.tensor(fixed_numbers(x, key, "symmetric" in options)).to(x.dtype)
            if "nested" in options:  # Only torch.func can take one forward derivative of another.
                return list(torch.func.jvp(at, (x,), (tangent,))[1])
            with forward_ad.dual_level():
                found = [forward_ad.unpack_dual(each).tangent for each in at(forward_ad.make_dual(x.clone(), tangent))]
                if any(each is None for each in found):
                    return ["not differentiable"] * len(found)
                # A tangent of zeros may have no storage.
                return [each + torch.zeros(each.shape, dtype=each.dtype) for each in found]

        found = [along(key, x) for key, x in enumerate(inexact_tensors((args, kwargs)))]
        if all(isinstance(each[0], str) for each in found):
            raise TypeError("no result has a tangent")
        return found

    return derivatives
