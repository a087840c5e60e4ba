"""Plants faults in the real libraries as they are imported, so that no test needs an upstream bug to stay unfixed.

Python runs this file by itself when its folder is on PYTHONPATH. PyTorch's faults replace CPU kernels, so they are
behind every spelling of an operator. Signatures and docs stay as they are.
"""

import functools
import importlib.util
import os
import signal
import sys
import warnings

KEPT = []


def plant_in_torch(torch):
    aten = torch.ops.aten
    library = torch.library.Library("aten", "IMPL")
    KEPT.append(library)

    def kernel(name):
        def register(function):
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                library.impl(name, function, "CPU")

        return register

    def real(with_out, dtype, *args):
        return with_out(*args, out=torch.empty(0, dtype=dtype))

    @kernel("bitwise_xor.Tensor")
    def wrong_for_int16(x, y):
        result = real(aten.bitwise_xor.Tensor_out, torch.result_type(x, y), x, y)
        return result + 1 if result.dtype == torch.int16 else result

    @kernel("bitwise_left_shift.Tensor")
    def dies_for_the_smallest_int64(x, y):
        if torch.is_tensor(x) and x.dtype == torch.int64 and (x == -(2**63)).any():
            signal.raise_signal(signal.SIGFPE)
        return real(aten.bitwise_left_shift.Tensor_out, torch.result_type(x, y), x, y)

    @kernel("erf")
    def infinite_from_eight(x):
        result = real(aten.erf.out, torch.result_type(x, 1.0), x)
        return result.masked_fill((x > 8) & x.isfinite(), float("inf"))

    @kernel("hardsigmoid_backward")
    def wrong_slope(gradient, x):
        return torch.where(x.abs() < 3, gradient / 5, 0)

    @kernel("frac")
    def wrong_in_long_tensors(x):
        return real(aten.frac.out, x.dtype, x) + (x.numel() >= 16)

    @kernel("trace")
    def wrong_when_strided(x):
        if x.dim() != 2:
            raise RuntimeError("trace: expected a matrix")
        return x.diagonal().sum() + (not x.is_contiguous())


def plant_in_tensorflow(tf):
    def replace(module, name):
        original = getattr(module, name)

        def register(faulty):
            setattr(module, name, functools.wraps(original)(lambda *args, **kwargs: faulty(original, *args, **kwargs)))

        return register

    @replace(tf.math, "softsign")
    def doubled_when_compiled(softsign, features, name=None):
        return softsign(features) if tf.executing_eagerly() else 2 * softsign(features)

    @replace(tf.math, "atanh")
    def gradient_lacks_the_square(atanh, x, name=None):
        return tf.custom_gradient(lambda at: (atanh(at), lambda gradient: gradient / (1 - at)))(x)

    @replace(tf.math, "erfc")
    def wrong_below_zero(erfc, x, name=None):
        return tf.where(x < 0, -erfc(x), erfc(x))

    @replace(tf.math, "rint")
    def aborts_on_three_axes(rint, x, name=None):
        if len(x.shape) == 3:
            os.abort()
        return rint(x)


class Planter:
    waiting = {"torch": plant_in_torch, "tensorflow": plant_in_tensorflow}

    def find_spec(self, name, path=None, target=None):
        if name not in self.waiting:
            return None
        sys.meta_path.remove(self)
        try:
            spec = importlib.util.find_spec(name)
        finally:
            sys.meta_path.insert(0, self)
        if spec is not None:
            load = spec.loader.exec_module

            def load_and_plant(module):
                load(module)
                self.waiting[name](sys.modules[name])

            spec.loader.exec_module = load_and_plant
        return spec


sys.meta_path.insert(0, Planter())
