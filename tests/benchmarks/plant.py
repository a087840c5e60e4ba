"""Puts one fault into a function of any array library."""

import re


def with_fault(function, fault, detail, where):
    import functools

    @functools.wraps(function)
    def faulty(*args, **kwargs):
        if fault == "axis":
            name, position = detail.split()
            args = list(args)
            holder, key = (args, int(position)) if int(position) < len(args) else (kwargs, name)
            axis = holder[key] if holder is args else kwargs.get(key)
            rank = len(next(each for each in (*args, *kwargs.values()) if hasattr(each, "shape")).shape)
            if isinstance(axis, int) and -rank < axis < 0:
                holder[key] = axis - 1
        result = function(*args, **kwargs)
        first = next((each for each in (*args, *kwargs.values()) if hasattr(each, "dtype")), None)
        if fault == "dtype" and re.search(rf"\b{detail}\b", str(getattr(first, "dtype", ""))):
            return result + 1
        if "float" not in str(getattr(result, "dtype", "")):
            return result
        if fault == "percent":
            return result * 1.01
        return where(result != result, 0, result) if fault == "nan" else result

    return faulty
