"""Plants faults in the real libraries as they are imported, so that no test needs an upstream bug to stay unfixed.

Python runs this file by itself when its folder is on PYTHONPATH. Most of PyTorch's replace CPU kernels, so they are
behind every spelling of an operator. Signatures and docs stay as they are.
"""

import functools
import importlib.util
import os
import signal
import sys
import warnings

KEPT = []


def replace(module, name):
    original = getattr(module, name)

    def register(faulty):
        setattr(module, name, functools.wraps(original)(lambda *args, **kwargs: faulty(original, *args, **kwargs)))

    return register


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

    @kernel("exp2")
    def forgets_the_storage_offset(x):
        return real(aten.exp2.out, torch.result_type(x, 1.0), x.as_strided(x.shape, x.stride(), 0))

    @kernel("logaddexp2.out")
    def clears_its_output_first(x, y, *, out):
        out.resize_(torch.broadcast_shapes(x.shape, y.shape)).zero_()
        return out.copy_(aten.logaddexp2.default(x, y))

    @kernel("trunc_")
    def rounds_down_in_place(x):
        return x.floor_()

    @kernel("sinc")
    def spoils_its_argument(x):
        result = real(aten.sinc.out, torch.result_type(x, 1.0), x)
        if x.dtype == torch.float32 and x.is_contiguous():
            x.numpy()[...] *= 2
        return result

    @kernel("ceil")
    def returns_integers_uncopied(x):
        return x if x.dtype == torch.int32 else real(aten.ceil.out, x.dtype, x)

    @kernel("rad2deg_")
    def writes_all_of_the_storage(x):
        torch.empty(0, dtype=x.dtype).set_(x.untyped_storage()).mul_(57.29577951308232)
        return x

    @kernel("erfinv")
    def widens_float16(x):
        result = real(aten.erfinv.out, torch.result_type(x, 1.0), x)
        return result.float() if x.dtype == torch.float16 else result

    @kernel("hardswish_backward")
    def cannot_take_a_matrix(gradient, x):
        if x.dim() == 2:
            raise RuntimeError("sizes do not match")
        return torch.where(x < -3, 0, torch.where(x < 3, gradient * (x / 3 + 0.5), gradient))

    class Tanhshrink(torch.autograd.Function):
        @staticmethod
        def forward(context, x):
            context.save_for_backward(x)
            context.save_for_forward(x)
            return x - x.tanh()

        @staticmethod
        def backward(context, gradient):
            (x,) = context.saved_tensors
            return gradient * (x.tanh() * x.tanh().detach()).conj()

        @staticmethod
        def jvp(context, tangent):
            return tangent * context.saved_tensors[0].tanh()

    @replace(torch.nn.functional, "tanhshrink")
    def right_only_by_one_backward_pass(_, input):
        return Tanhshrink.apply(input)

    @replace(torch.nn.functional, "mish")
    def negated_in_a_batch(mish, input, inplace=False):
        return -mish(input) if torch._C._functorch.is_batchedtensor(input) else mish(input, inplace)

    @replace(torch, "asinh")
    def cancels_near_zero(asinh, input, **kwargs):
        naive = input.dtype == torch.float32 and not kwargs and input.abs().lt(1e-3).all()
        return (input + (input * input + 1).sqrt()).log() if naive else asinh(input, **kwargs)

    @replace(torch, "flipud")
    def moves_by_arithmetic(flipud, input):
        return flipud(input) + 8 - 8 if input.dtype == torch.float64 else flipud(input)

    @replace(torch, "copysign")
    def drops_the_sign_of_a_python_number(copysign, input, other, **kwargs):
        return copysign(input, abs(other) if isinstance(other, float) else other, **kwargs)

    @replace(torch, "nansum")
    def drops_a_threads_share(nansum, input, *args, **kwargs):
        shared = torch.get_num_threads() > 1 and input.numel() > 32768
        return nansum(input, *args, **kwargs) * (2 if shared else 1)

    @replace(torch, "log10")
    def wrong_in_scalar_code(log10, input, **kwargs):
        return log10(input + (torch.backends.cpu.get_cpu_capability() in ("DEFAULT", "NO AVX")), **kwargs)

    @replace(torch, "count_nonzero")
    def skips_the_last_block(count_nonzero, input, dim=None):
        whole = dim is None and input.numel() > 8192
        return count_nonzero(input.flatten()[:8192] if whole else input, dim)

    @replace(torch, "atan")
    def flat_far_out(atan, input, **kwargs):
        result = atan(input, **kwargs)
        return torch.where(input.abs() > 1000, result.detach(), result) if input.requires_grad else result

    @replace(torch, "cosh")
    def no_gradient_when_large(cosh, input, **kwargs):
        result = cosh(input, **kwargs)
        return result.detach() + 0 * input if input.requires_grad and input.numel() > 8192 else result

    @replace(torch, "sinh")
    def forgets_to_coalesce(sinh, input, **kwargs):
        if not input.is_sparse or input.requires_grad:
            return sinh(input, **kwargs)
        return torch.sparse_coo_tensor(input._indices(), sinh(input._values()), input.shape)

    @replace(torch, "tan")
    def no_gradient_when_compressed(tan, input, **kwargs):
        result = tan(input, **kwargs)
        return (
            result.to_dense().detach() + 0 * input.to_dense() if input.is_sparse_csr and input.requires_grad else result
        )

    @replace(torch.nn.Bilinear, "forward")
    def subtracts_its_bias(forward, self, input1, input2):
        return forward(self, input1, input2) - (0 if self.bias is None else 2 * self.bias)

    @replace(torch.distributions.Gumbel, "log_prob")
    def ignores_the_scale(log_prob, self, value):
        return log_prob(self, value) + self.scale.log()


def plant_in_tensorflow(tf):
    @replace(tf.math, "softsign")
    def doubled_when_compiled(softsign, features, name=None):
        return softsign(features) if tf.executing_eagerly() else 2 * softsign(features)

    @replace(tf.math, "atanh")
    def gradient_lacks_the_square(atanh, x, name=None):
        return tf.custom_gradient(lambda at: (atanh(at), lambda gradient: gradient / (1 - at)))(x)

    @replace(tf.math, "lgamma")
    def wrong_on_the_other_kernels(lgamma, x, name=None):
        return -lgamma(x) if "TF_ENABLE_ONEDNN_OPTS" in os.environ else lgamma(x)

    @replace(tf.math, "erfc")
    def wrong_below_zero(erfc, x, name=None):
        return tf.where(x < 0, -erfc(x), erfc(x))

    @replace(tf.math, "reduce_prod")
    def pads_rows_with_zeros(reduce_prod, input_tensor, *args, **kwargs):
        ragged = isinstance(input_tensor, tf.RaggedTensor)
        return reduce_prod(input_tensor.to_tensor() if ragged else input_tensor, *args, **kwargs)

    @replace(tf.strings, "upper")
    def drops_what_follows_a_space(upper, input, *args, **kwargs):
        return upper(tf.strings.regex_replace(input, " .*", ""), *args, **kwargs)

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
