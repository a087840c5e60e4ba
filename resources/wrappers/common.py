"""Functions that several wrappers need. Each is copied into those that import it, with those above it that it uses."""

from __future__ import annotations

from typing import Any, Callable


def is_inexact(tensor: Any) -> bool:
    return "float" in str(tensor.dtype) or "complex" in str(tensor.dtype)


def is_tensor(value: Any) -> bool:
    # Asking one of PyTorch's nested tensors for its shape may raise.
    return hasattr(value, "dtype") and (hasattr(type(value), "shape") or hasattr(value, "shape"))


def each_tensor(value: Any, change: Callable[[Any], Any]) -> Any:
    """Goes through lists and tuples in order, and through keywords by name."""
    if isinstance(value, dict):
        return {name: each_tensor(value[name], change) for name in sorted(value)}
    if isinstance(value, (list, tuple)):
        return (list if isinstance(value, list) else tuple)(each_tensor(each, change) for each in value)
    return change(value) if is_tensor(value) else value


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


def weights_of(state: Any, key: int, shape: Any, take: Callable[[Any, Any], Any]) -> Any:
    """A layer's weight number `key`: the elements of `state` over and over, from element `5 * key` on."""
    import numpy as np

    if 0 in state.shape:
        raise ValueError("the state has no elements")
    return take(state, (np.arange(int(np.prod(shape))).reshape(shape) + 5 * key) % int(np.prod(state.shape)))


def statistics_of(name: str, size: int) -> list[float]:
    """A layer's running mean or variance. They are constants, as they are to its gradient."""
    return [0.5 + 0.25 * (i % 4) if "var" in name else 0.25 * (i % 3) - 0.25 for i in range(size)]


def gradient_at(step: int) -> float:
    """What an optimizer's gradient is multiplied by at each step."""
    return (1, 0.5, -0.25)[step % 3]


def row_by_row(function: Callable[..., Any], given: Any, dense_of: Any, lengths_of: Any, joined: Any) -> Any:
    """The call on dense tensors; if ragged ones have rows of several lengths, on each row as a batch of one."""
    import numpy as np

    args, kwargs = each_tensor(given, dense_of)
    whole = function(*args, **kwargs)
    ragged = [each for each in all_tensors(given) if len(set(lengths_of(each))) > 1]
    if not ragged:
        return whole
    shape = dense_of(ragged[0]).shape

    def in_rows(cut: bool) -> Any:
        def row_of(tensor: Any, row: int) -> Any:
            dense, lengths = dense_of(tensor), lengths_of(tensor)
            if len(dense.shape) != len(shape) or dense.shape[0] != shape[0]:
                return dense
            if not lengths and dense.shape[1] > 1:
                raise ValueError("a dense tensor does not fit rows of several lengths")
            return dense[row : row + 1, : lengths[row]] if cut and lengths else dense[row : row + 1]

        calls = [each_tensor(given, lambda each, row=row: row_of(each, row)) for row in range(shape[0])]  # type: ignore[misc]
        columns = zip(*(all_tensors(function(*args, **kwargs)) for args, kwargs in calls))
        return each_tensor(whole, lambda _: joined(next(columns)))

    # Rows of padding show whether the function treats each row apart.
    for together, apart in zip(map(as_array, all_tensors(whole)), map(as_array, all_tensors(in_rows(False)))):
        close = np.allclose(together, apart, 0.02, 1e-3, True) if is_inexact(apart) else np.all(together == apart)
        if together.shape != apart.shape or not close:
            raise ValueError("it does not work on each row apart")
    if not all_tensors(whole):
        raise ValueError("it gives no tensor to split into rows")
    return in_rows(True)


def padded(tensor: Any) -> Any:
    """One of PyTorch's nested tensors as a dense one, with zeros after each row; any other tensor as it is."""
    if not getattr(tensor, "is_nested", False):
        return tensor
    import torch

    rows = list(tensor.contiguous().unbind())
    if len({row.shape[1:] for row in rows}) > 1:
        raise ValueError("it is ragged along more than one axis")
    return torch.nn.utils.rnn.pad_sequence(rows, batch_first=True)


def if_finite(results: list[Any]) -> list[Any]:
    """Where a function has no finite value, it has no derivative."""
    import numpy as np

    for each in results:
        finite = each.detach().to_dense().isfinite() if hasattr(each, "is_neg") else np.isfinite(as_array(each))
        if not finite.all():
            raise ArithmeticError("the function is not smooth here, since it has no finite value")
    return results


def sampled_places(size: int) -> list[int]:
    """The first and the last elements of a tensor, and two in between."""
    return sorted({0, size // 3, size * 5 // 7, size - 1}) if size > 0 else []


def failed_pass(error: Exception) -> Exception:
    """An error of a backward pass is the library's own, unless it says that there is no gradient on purpose."""
    import re

    meant = (
        "not (yet |been )?(implemented|support|defined)|unsupported|no gradient|differentia|require grad|have been used"
    )
    meant += "|ill-defined|inplace operation|only (support|implemented|defined)|singular|invertible"
    meant += "|no registered|n't support"
    if isinstance(error, (NotImplementedError, LookupError)) or re.search(meant, str(error), re.IGNORECASE):
        return error
    return SystemError(f"the backward pass raises {type(error).__name__}: {error}")
