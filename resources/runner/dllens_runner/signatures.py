"""Signatures, from Python's own introspection or from the first lines of a docstring."""

from __future__ import annotations

import ast
import inspect
import re
from typing import Any, TypedDict

DOCS_LIMIT = 8000
ARITHMETIC = (
    "add",
    "sub",
    "mul",
    "truediv",
    "floordiv",
    "mod",
    "pow",
    "matmul",
    "and",
    "or",
    "xor",
    "lshift",
    "rshift",
)
#: The special methods that are APIs, with their parameters after `self`.
OPERATORS = {
    **{f"__{form}{name}__": ("other",) for name in ARITHMETIC for form in ("", "r", "i")},
    **{f"__{name}__": ("other",) for name in ("eq", "ne", "lt", "le", "gt", "ge", "contains")},
    **{f"__{name}__": () for name in ("neg", "pos", "abs", "invert", "bool", "int", "float", "complex", "reversed")},
    "__getitem__": ("index",),
    "__setitem__": ("index", "value"),
}


class Contents(TypedDict, total=False):
    constants: list[str]
    text: bool
    composite: str


class Parameter(Contents):
    name: str
    passing: str
    default: str | None
    kind: str
    dtypes: list[str]
    group: str
    choices: list[str]


class Overload(TypedDict):
    parameters: list[Parameter]
    any_keyword: bool


class Purpose(TypedDict, total=False):
    apart: str


class ApiInfo(Purpose):
    name: str
    form: str
    overloads: list[Overload]
    docs: str
    identity: str
    stateful: bool


def parameter(name: str, default: str | None = None, kind: str = "", passing: str = "positional") -> Parameter:
    return Parameter(name=name, passing=passing, default=default, kind=kind, dtypes=[], group="", choices=[])


def default_text(value: Any) -> str:
    """A default as our literals spell it: `tf.int64` and `torch.int64` are both `int64`."""
    if type(value).__name__.lower() == "dtype":
        return str(getattr(value, "name", value)).rpartition(".")[2]
    text = repr(value)
    return "..." if text.startswith("<") or len(text) > 80 else text


def kind_of_annotation(annotation: Any) -> str:
    text = annotation if isinstance(annotation, str) else getattr(annotation, "__name__", "")
    if text in ("", "Optional", "Union", "Annotated", "List", "list"):
        text = str(annotation)
    text = re.sub(r"typing\.|torch\.|Optional\[| \| None", "", text).lower()
    found = re.match(r"((?:list|sequence)\[)?(tensor|int|float|bool|str|dtype)\]*$", text)
    if not found or (found[1] and found[2] not in ("tensor", "int", "float")):
        return ""
    return found[2] + ("[]" if found[1] else "")


def inspected(function: Any) -> list[Overload]:
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return []
    overload = Overload(parameters=[], any_keyword=False)
    for each in signature.parameters.values():
        if each.kind == each.VAR_KEYWORD:
            overload["any_keyword"] = True
            continue
        passing = {"KEYWORD_ONLY": "keyword", "VAR_POSITIONAL": "variadic"}.get(each.kind.name, "positional")
        default = None if each.default is each.empty else default_text(each.default)
        overload["parameters"].append(parameter(each.name, default, kind_of_annotation(each.annotation), passing))
    return [overload]


def from_parameter_text(text: str) -> Overload | None:
    text = re.sub(r"\\\*", "*", " ".join(text.split()))
    text = re.sub(r"(\*\w+, )\*, ", r"\1", text)
    try:
        function: Any = ast.parse(f"def f({text}): pass").body[0]
    except SyntaxError:
        return None
    arguments = function.args
    positional = arguments.posonlyargs + arguments.args
    defaults = [None] * (len(positional) - len(arguments.defaults)) + arguments.defaults
    rows = [(each, default, "positional") for each, default in zip(positional, defaults)]
    rows += [(arguments.vararg, None, "variadic")] if arguments.vararg else []
    rows += [(each, default, "keyword") for each, default in zip(arguments.kwonlyargs, arguments.kw_defaults)]
    parameters = [parameter(each.arg, default and ast.unparse(default), "", how) for each, default, how in rows]
    return Overload(parameters=parameters, any_keyword=arguments.kwarg is not None)


def documented(name: str, docs: str) -> list[Overload]:
    """Built-ins open their docs with `name(a, b=1) -> T`, and give further overloads as `.. function::` lines."""
    short = re.escape(name.rpartition(".")[2])
    pattern = rf"(?:\A\s*|^\.\. (?:function|method):: )(?:\w+\.)*{short}\(((?:[^()]|\([^()]*\))*)\)"
    found = [from_parameter_text(match[1]) for match in re.finditer(pattern, docs, re.MULTILINE)]
    return [overload for overload in found if overload]


def place_of(member: Any) -> str:
    """Where a Python function is defined, as `file:line:name`. Its aliases share that, and extraction starts there."""
    code = getattr(inspect.unwrap(member), "__code__", None) if inspect.isfunction(member) else None
    # A closure's code is shared by all the functions that its maker returns.
    if code is None or code.co_freevars:
        return ""
    return f"{code.co_filename.rpartition('site-packages/')[2]}:{code.co_firstlineno}:{code.co_name}"


def describe_callable(name: str, member: Any) -> ApiInfo | None:
    """Functions, and classes under a function's name; other classes and constants are no APIs."""
    if not callable(member) or (inspect.isclass(member) and not name.rpartition(".")[2].islower()):
        return None
    docs = (inspect.getdoc(member) or "")[:DOCS_LIMIT]
    overloads = inspected(member) or documented(name, docs)
    return ApiInfo(
        name=name, form="function", overloads=overloads, docs=docs, identity=place_of(member), stateful=False
    )


def describe_operator(name: str, member: Any) -> ApiInfo:
    names = ("self", *OPERATORS[name.rpartition(".")[2]])
    overload = Overload(parameters=[parameter(each, kind="tensor") for each in names], any_keyword=False)
    docs = (inspect.getdoc(member) or "")[:DOCS_LIMIT]
    return ApiInfo(name=name, form="method", overloads=[overload], docs=docs, identity=name, stateful=False)


def argument_docs(docs: str) -> dict[str, str]:
    """The text for each name in a docstring's `Args:` section."""
    section = re.search(r"^\s*(?:Args|Arguments):\n(.*?)(?=^\S|\Z)", docs, re.MULTILINE | re.DOTALL)
    indent = re.match(r"\n*( +)", section[1]) if section else None
    if not section or not indent:
        return {}
    parts = re.split(rf"^{indent[1]}\*{{0,2}}(\w+)(?: ?\(([^\n]*?)\))?:", section[1], flags=re.MULTILINE)
    return {
        name: " ".join(f"{types or ''} {text}".split())
        for name, types, text in zip(parts[1::3], parts[2::3], parts[3::3])
    }


def quoted_words(text: str) -> list[str]:
    return list(dict.fromkeys(re.findall(r"""["']([A-Za-z][\w-]{0,23})["']""", text)))[:8]
