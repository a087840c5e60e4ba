"""Functions that several wrappers need. Each is copied into those that import it, with those above it that it uses."""

from __future__ import annotations

from typing import Any, Callable


def is_inexact(tensor: Any) -> bool:
    return "float" in str(tensor.dtype) or "complex" in str(tensor.dtype)


def each_tensor(value: Any, change: Callable[[Any], Any]) -> Any:
    """Goes through lists and tuples in order, and through keywords by name."""
    if isinstance(value, dict):
        return {name: each_tensor(value[name], change) for name in sorted(value)}
    if isinstance(value, (list, tuple)):
        return (list if isinstance(value, list) else tuple)(each_tensor(each, change) for each in value)
    return change(value) if hasattr(value, "shape") and hasattr(value, "dtype") else value


def all_tensors(value: Any) -> list[Any]:
    found: list[Any] = []
    each_tensor(value, found.append)
    return found


def inexact_tensors(value: Any) -> list[Any]:
    found = [each for each in all_tensors(value) if is_inexact(each)]
    if not found:
        raise TypeError("there is no float or complex tensor to differentiate")
    return found


def as_array(tensor: Any) -> Any:
    """A copy in NumPy, with floats and complex numbers in double precision."""
    import numpy as np

    if hasattr(tensor, "is_neg"):
        tensor = tensor.detach().resolve_conj().resolve_neg()
        tensor = tensor.double() if tensor.is_floating_point() else tensor
    # NumPy cannot read a 0-d bfloat16 tensor.
    array = np.asarray(tensor[None]).reshape(tensor.shape) if len(tensor.shape) == 0 else np.asarray(tensor)
    return array.astype("D" if "complex" in str(array.dtype) else "d" if is_inexact(array) else array.dtype)


def call_with(function: Callable[..., Any], given: Any, change: Callable[[int, Any], Any]) -> Any:
    """Calls it on `(args, kwargs)`, with each float or complex tensor changed; they are numbered from 0."""
    keys = iter(range(1 << 30))
    args, kwargs = each_tensor(given, lambda each: change(next(keys), each) if is_inexact(each) else each)
    return function(*args, **kwargs)


def fixed_numbers(like: Any, key: int, symmetric: bool = False) -> Any:
    """A tangent or a cotangent for a tensor: irregular, exact in every dtype, and the same in every library."""
    import numpy as np

    shape = tuple(like.shape)
    places = np.arange(int(np.prod(shape))) + 3 * key
    table = np.array([1, -0.75, 1.5, 0.5, -1.25, 2, 0.25])
    numbers = table[places % 7] + (1j * table[(places + 2) % 7] if "complex" in str(like.dtype) else 0)
    # Over a large tensor they must add up, as those of a real loss do, and not cancel.
    numbers = (abs(numbers) if len(places) > 4200 and np.isrealobj(numbers) else numbers).reshape(shape)
    if symmetric and len(shape) > 1 and shape[-1] == shape[-2]:
        numbers = (numbers + np.swapaxes(numbers, -1, -2).conj()) / 2
    return numbers


def sampled_places(size: int) -> list[int]:
    """The first and the last elements of a tensor, and two in between."""
    return sorted({0, size // 3, size * 5 // 7, size - 1}) if size > 0 else []


def failed_pass(error: Exception) -> Exception:
    """An error of a backward pass is the library's own, unless it says that there is no gradient on purpose."""
    import re

    meant = (
        "not (yet |been )?(implemented|support|defined)|unsupported|no gradient|differentia|require grad|have been used"
    )
    meant += "|ill-defined|inplace operation|only (support|implemented|defined)|singular|invertible|no registered"
    if isinstance(error, (NotImplementedError, LookupError)) or re.search(meant, str(error), re.IGNORECASE):
        return error
    return SystemError(f"the backward pass raises {type(error).__name__}: {error}")
