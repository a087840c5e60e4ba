"""The calls of a raw op that TensorFlow's higher functions make, forwards and backwards."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from typing import Any

import tensorflow as tf
from tensorflow.python.framework import op_callbacks, op_def_registry

Call = tuple[Any, dict[str, Any]]


def keywords_of(definition: Any, inputs: Any, attributes: dict[str, Any]) -> dict[str, Any]:
    keywords, rest = {}, list(inputs)
    for argument in definition.input_arg:
        listed = argument.number_attr or argument.type_list_attr
        count = attributes.get(argument.number_attr) or len(attributes.get(argument.type_list_attr, [0]))
        keywords[argument.name], rest = rest[:count] if listed else rest[0], rest[count:]
    # The function works out the others from its inputs.
    inferred = {
        name for each in definition.input_arg for name in (each.type_attr, each.number_attr, each.type_list_attr)
    }
    for each in definition.attr:
        value = attributes.get(each.name)
        if each.name not in inferred and value is not None:
            value = tf.as_dtype(value) if each.type == "type" else value
            keywords[each.name] = value.decode() if isinstance(value, bytes) else value
    return keywords


def run_both_ways(name: str, arguments: dict[str, Any]) -> None:
    function = tf
    for part in name.split(".")[1:]:
        function = getattr(function, part)
    watched = [each for each in tf.nest.flatten(arguments) if tf.is_tensor(each) and each.dtype.is_floating]
    with tf.GradientTape() as outer:
        outer.watch(watched)
        with tf.GradientTape() as inner:
            inner.watch(watched)
            result = function(**arguments)
        gradients = inner.gradient(result, watched)
    outer.gradient(gradients, watched)


def calls_of(api: str, related: list[Any]) -> Iterator[Call]:
    definition = op_def_registry.get(api.removeprefix("tf.raw_ops."))
    if definition is None:
        return iter(())
    calls: list[Call] = []

    def note(op: Any, inputs: Any, attributes: Any, *_: Any, **__: Any) -> None:
        if tf.compat.as_str(op) == definition.name:
            calls.append(((), keywords_of(definition, inputs, dict(zip(attributes[::2], attributes[1::2])))))

    op_callbacks.add_op_callback(note)
    for name, arguments in related:
        with contextlib.suppress(Exception):
            run_both_ways(name, dict(arguments))
    op_callbacks.remove_op_callback(note)
    return iter(calls)
