"""A member of a distribution, computed from its others in double precision, and away from the tails."""

from __future__ import annotations

from typing import Any, Callable

import torch

from ..common import all_tensors, each_tensor


def from_other_members(function: Callable[..., Any], name: str) -> Callable[..., Any]:
    cls, member = (name.split(".")[2:] + ["log_prob"])[:2]

    def run(*args: Any, **kwargs: Any) -> Any:
        own = function(*args, **kwargs)
        if not all(each.is_floating_point() for each in all_tensors([own, kwargs])):
            raise TypeError("the other members compute in floats")
        arguments = each_tensor(kwargs, lambda each: each.double() if each.is_floating_point() else each)
        value = arguments.pop("value", None)
        distribution = getattr(torch.distributions, cls)(**arguments)
        if member in ("stddev", "variance"):
            return (distribution.stddev**2 if member == "variance" else distribution.variance.sqrt()).to(own.dtype)
        if value is None:
            raise NotImplementedError("no other member gives this one")
        point = (own.double() if member == "icdf" else value.expand(own.shape)).clone().requires_grad_()
        share, density = distribution.cdf(point), distribution.log_prob(point).exp()
        if not ((abs(share - 0.5) < 0.49) & (density > 1e-3) & (density < 1e3)).all():
            raise ArithmeticError("the tails are ill conditioned")
        if member == "log_prob":
            result = torch.autograd.grad(share.sum(), point)[0].log()
        elif member == "cdf":
            # One step of Newton's method moves neither of these if they are inverses.
            result = share + (point - distribution.icdf(share)) * density
        else:
            result = point - (share - value) / density
        return result.detach().to(own.dtype)

    return run
