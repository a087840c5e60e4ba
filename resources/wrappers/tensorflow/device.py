"""On a GPU, or on a second logical CPU."""

from __future__ import annotations

from typing import Any, Callable

import tensorflow as tf


def on_device(function: Callable[..., Any], device: str) -> Callable[..., Any]:
    kind, _, number = device.partition(":")
    kind, index = {"cuda": "GPU", "cpu": "CPU"}[kind], int(number or 0)
    physical = tf.config.list_physical_devices(kind)
    if kind == "CPU":
        tf.config.set_logical_device_configuration(physical[0], [tf.config.LogicalDeviceConfiguration()] * (index + 1))
    else:
        tf.config.set_visible_devices(physical[index], "GPU")
        tf.config.experimental.set_memory_growth(physical[index], True)
    tf.config.experimental.enable_tensor_float_32_execution(False)
    tf.config.set_soft_device_placement(False)
    name = f"/device:{kind}:{index if kind == 'CPU' else 0}"

    def run(*args: Any, **kwargs: Any) -> Any:
        with tf.device(name):
            args, kwargs = tf.nest.map_structure(lambda x: tf.identity(x) if tf.is_tensor(x) else x, (args, kwargs))
            result = function(*args, **kwargs)
        if kind == "GPU":
            getattr(tf.test.experimental, "sync_devices", lambda: None)()
        for each in tf.nest.flatten(result):
            if isinstance(each, tf.Tensor) and not each.device.endswith(name):
                raise RuntimeError(f"the result was computed on {each.device}, not on {name}")
        return result

    return run
