"""Classes as APIs. Each has one flat signature: the arguments of the member that is called, then the constructor's.

The wrapper that is named after its form, in `resources/wrappers`, makes an instance and calls it.
"""

from __future__ import annotations

import inspect
import re
from collections.abc import Sequence
from typing import Any

from .signatures import (
    DOCS_LIMIT,
    ApiInfo,
    Overload,
    Parameter,
    argument_docs,
    documented,
    inspected,
    parameter,
    quoted_words,
)

# The wrappers choose these, or they do not change what is computed.
UNVARIED = re.compile(r"^(self|name|device|dtype|params|seed|_.*)$|(initializer|regularizer|constraint)$")


def parameters_of(function: Any) -> list[Parameter]:
    found = (each for overload in inspected(function) for each in overload["parameters"])
    return [each for each in found if each["passing"] != "variadic" and not UNVARIED.search(each["name"])]


def popped_keywords(cls: Any) -> list[Parameter]:
    """The flags that a constructor takes out of its `**kwargs`, as Keras's do with deprecated ones."""
    try:
        source = inspect.getsource(vars(cls)["__init__"])
    except (KeyError, OSError, TypeError):
        return []
    found = re.findall(r'kwargs\.pop\(\s*"(\w+)", (True|False)\s*\)', source)
    return [parameter(name, default, "bool") for name, default in dict(found).items()]


def state() -> Parameter:
    """The numbers that a layer's weights are filled with."""
    return parameter("state", "None", "tensor")


def optimizer_step() -> list[Parameter]:
    return [parameter("param", kind="tensor"), parameter("grad", kind="tensor"), parameter("steps", "3", "int")]


def describe_class(name: str, cls: Any, form: str, called: Sequence[Parameter], unknown: str = "int") -> ApiInfo:
    """A required argument of the constructor is of the kind `unknown`, unless its annotation says otherwise."""
    docs = (inspect.getdoc(cls) or "")[:DOCS_LIMIT]
    made = parameters_of(cls.__init__) or [
        each
        for overload in documented("__init__", docs)
        for each in overload["parameters"]
        if not UNVARIED.search(each["name"])
    ]
    made += popped_keywords(cls)
    taken = {each["name"] for each in called}
    made = [each for each in made if each["name"] not in taken]
    texts = argument_docs(docs)
    for each in made:
        if not each["kind"] and (each["default"] is None or unknown == "tensor"):
            each["kind"] = unknown if each["name"] != "validate_args" else "bool"
        if (each["default"] or "").startswith("'") or (each["default"] == "None" and not each["kind"]):
            each["choices"] = quoted_words(f"{each['default']} {texts.get(each['name'], '')}")
    for each in called:
        each["kind"] = each["kind"] or ("tensor" if each["default"] is None else "")
    # Those with no default come first, as in any signature.
    parameters = sorted([*called, *made], key=lambda each: each["default"] is not None)
    for each in parameters:
        each["passing"] = "keyword"
    overload = Overload(parameters=parameters, any_keyword=False)
    return ApiInfo(name=name, form=form, overloads=[overload], docs=docs, identity="", stateful=False)
