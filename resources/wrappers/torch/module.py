"""Makes a module in the dtype of its tensors, and calls it. With a `state`, its weights are filled from that."""

from __future__ import annotations

import inspect
from typing import Any, Callable

import torch

from ..common import all_tensors, is_inexact, statistics_of, weights_of


def call_module(cls: Callable[..., Any], state: Any = None, training: bool = False, **arguments: Any) -> Any:
    names = inspect.signature(cls.forward).parameters  # type: ignore[attr-defined]
    given = {name: arguments.pop(name) for name in names if name in arguments}
    # Its initial weights are always the same, and are no part of a transform such as vmap.
    with torch.random.fork_rng(devices=[]), torch._C._DisableFuncTorch():
        torch.default_generator.manual_seed(0)
        module = cls(**arguments).train(training).requires_grad_(False)
        floats = [each for each in all_tensors([state, [given[name] for name in given]]) if is_inexact(each)]
        # The tensors that it was given, such as the weights of a loss, stay as they are.
        if floats and not all_tensors(arguments):
            module.to(floats[0].device, floats[0].dtype)
    if state is None:
        return module(**given)
    weights = {
        name: weights_of(state, key, each.shape, lambda state, places: state.reshape(-1)[torch.tensor(places)])
        for key, (name, each) in enumerate(module.named_parameters())
    }
    for name, each in module.named_buffers():
        if "running_" in name:
            weights[name] = torch.tensor(statistics_of(name, len(each)), dtype=each.dtype, device=each.device)
    if not weights:
        raise TypeError("it has no weights to fill from a state")
    return torch.func.functional_call(module, weights, (), given)
