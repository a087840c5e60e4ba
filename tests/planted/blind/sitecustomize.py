"""Plants 33 faults in PyTorch and TensorFlow as they are imported, when this folder is on PYTHONPATH.

The faults are model-written, and none is a bug of the real libraries. faults.txt lists them.
"""

import functools
import importlib.util
import inspect
import math
import struct
import sys

# Parts of PyTorch that build public functions from other public functions: they get the real ones.
COMPOSITES = (
    "torch._decomp",
    "torch._lobpcg",
    "torch._lowrank",
    "torch._meta_registrations",
    "torch._prims",
    "torch._refs",
    "torch._tensor",
    "torch.distributions",
    "torch.functional",
    "torch.masked",
    "torch.nn.functional",
    "torch.nn.modules",
    "torch.signal",
)


def faulty(real, fault):
    """Wraps `real`. `fault` gets the real call, not yet made, and then the arguments, if they fit its signature."""
    signature = inspect.signature(fault)

    @functools.wraps(real)
    def wrapper(*args, **kwargs):
        call = functools.partial(real, *args, **kwargs)
        if sys._getframe(1).f_globals.get("__name__", "").startswith(COMPOSITES):
            return call()
        try:
            signature.bind(call, *args, **kwargs)
        except TypeError:
            pass
        else:
            return fault(call, *args, **kwargs)
        return call()

    wrapper.__module__ = getattr(real, "__module__", None)
    return wrapper


def plant_in_torch(torch):
    functional = torch.nn.functional
    forward_ad = torch.autograd.forward_ad
    functorch = torch._C._functorch

    def plant(owner):
        def install(fault):
            setattr(owner, fault.__name__, faulty(getattr(owner, fault.__name__), fault))

        return install

    def dense(*values):
        return all(isinstance(x, torch.Tensor) and x.layout == torch.strided and not x.is_nested for x in values)

    def stored(*values):
        """Whether these are tensors in memory, outside any function transform."""
        return (
            dense(*values)
            and functorch.peek_interpreter_stack() is None
            and all(type(x) is torch.Tensor and x.is_cpu and x.numel() > 0 for x in values)
        )

    def differentiated(*values):
        return forward_ad._current_level >= 0 or any(x.requires_grad for x in values)

    def split_dual(x):
        transform = functorch.peek_interpreter_stack()
        if transform is not None and transform.key() != functorch.TransformType.Jvp:
            return x, None
        return forward_ad.unpack_dual(x)

    def step(x):
        """Zero, with the derivative of x."""
        return torch.where(x.isfinite(), x - x.detach(), 0)

    def deliver(value, out):
        return value if out is None else out.copy_(value)

    def packed(x):
        """The strides of a contiguous tensor of the shape of x."""
        return [math.prod(x.shape[i + 1 :]) for i in range(x.ndim)]

    def span(x):
        return 1 + sum((size - 1) * stride for size, stride in zip(x.shape, x.stride(), strict=True))

    # gradient

    @plant(torch)
    def kron(call, input, other):
        result = call()
        if dense(other) and other.is_complex() and other.requires_grad and result.requires_grad:
            other = other.clone()
            other.register_hook(lambda grad: None if grad is None else grad.conj().resolve_conj())
            return call.func(input, other)
        return result

    @plant(torch)
    def rot90(call, input, k=1, dims=(0, 1)):
        result = call()
        if dense(result) and result.requires_grad and k % 4 == 3:
            result.register_hook(lambda grad: None if grad is None else grad.flip(dims))
            return result.clone()
        return result

    # forward

    @plant(torch)
    def lerp(call, input, end, weight):
        result = call()
        if dense(weight) and weight.shape != result.shape:
            primal, tangent = split_dual(weight)
            if tangent is not None:
                return call.func(input, end, forward_ad.make_dual(primal.clone(), torch.zeros_like(tangent)))
        return result

    @plant(functional)
    def elu(call, input, alpha=1.0, inplace=False):
        result = call()
        if dense(input) and not inplace and alpha not in (0, 1):
            primal, tangent = split_dual(input)
            if tangent is not None:
                tangent = torch.where(primal < 0, tangent / alpha, tangent)
                return call.func(forward_ad.make_dual(primal.clone(), tangent), alpha)
        return result

    # second

    @plant(torch)
    def hypot(call, input, other):
        result = call()
        if not (dense(input, other) and input.shape != other.shape and differentiated(input, other)):
            return result
        if not (input.is_floating_point() and input.dtype == other.dtype):
            return result
        x, y, r = input.detach(), other.detach(), result.detach()
        mixed = ((x / r) * (y / r) / r).nan_to_num(0.0, 0.0, 0.0)
        return result + mixed * step(input) * step(other)

    @plant(functional)
    def gelu(call, input, *, approximate="none"):
        result = call()
        if approximate == "tanh" and dense(input) and differentiated(input):
            density = (input.detach().square() / -2).exp().nan_to_num(0.0) / math.sqrt(2 * math.pi)
            return result - density / 2 * step(input).square()
        return result

    # out

    @plant(torch)
    def cumprod(call, input, dim, *, dtype=None, out=None):
        result = call()
        if stored(out) and not out.is_contiguous() and span(out) == out.numel():
            out.as_strided(out.shape, packed(out)).copy_(out.clone())
        return result

    @plant(torch)
    def addcmul(call, input, tensor1, tensor2, *, value=1, out=None):
        if stored(input, tensor1, tensor2, out) and out.is_set_to(tensor2) and not out.is_set_to(input):
            if input.shape == out.shape and input.dtype == out.dtype:
                return call.func(input, tensor1, input, value=value, out=out)
        return call()

    @plant(torch.Tensor)
    def fmod_(call, self, other):
        if stored(self) and self.dtype in (torch.int8, torch.int16, torch.int32, torch.int64):
            call.func(self.clone(), other)  # raises what the real call would
            return self.remainder_(other)
        return call()

    # effects

    @plant(torch)
    def kthvalue(call, input, k, dim=-1, keepdim=False):
        result = call()
        if stored(input) and not differentiated(input) and keepdim and input.ndim and input.is_contiguous():
            if dim in (-1, input.ndim - 1):
                input.data.copy_(input.sort(-1).values)
        return result

    @plant(torch)
    def tile(call, input, dims):
        result = call()
        if stored(input) and input.is_contiguous() and result.shape == input.shape:
            return input.view(input.shape)
        return result

    @plant(torch.Tensor)
    def floor_(call, self):
        result = call()
        if stored(self) and not differentiated(self) and self.is_floating_point() and span(self) > self.numel():
            call.func(self.as_strided([span(self)], [1]))
        return result

    # contiguous

    @plant(torch)
    def outer(call, input, vec2, *, out=None):
        result = call()
        if dense(vec2) and vec2.is_conj():
            return deliver(call.func(input, vec2.conj()), out)
        return result

    @plant(functional)
    def adaptive_avg_pool2d(call, input, output_size):
        result = call()
        if stored(input, result) and input.ndim == 4 and not input.is_contiguous():
            (height, width), (rows, columns) = input.shape[2:], result.shape[2:]
            if input.is_contiguous(memory_format=torch.channels_last) and height >= rows and width >= columns:
                if height % rows or width % columns:
                    return functional.avg_pool2d(
                        input[..., : height - height % rows, : width - width % columns],
                        (height // rows, width // columns),
                    )
        return result

    @plant(torch)
    def logsumexp(call, input, dim, keepdim=False, *, out=None):
        result = call()
        if stored(input) and input.ndim:
            dims = dim if isinstance(dim, (list, tuple)) else [dim]
            repeats = math.prod(input.size(d) for d in dims if input.stride(d) == 0)
            if repeats > 1:
                return deliver(result - math.log(repeats), out)
        return result

    # scalar

    @plant(torch)
    def floor_divide(call, input, other, *, out=None):
        result = call()
        if dense(input) and not input.is_floating_point() and type(other) is float and 1 < abs(other) < 2**31:
            return call.func(input, float(int(other)), out=out)
        return result

    @plant(torch)
    def fmax(call, input, other, *, out=None):
        result = call()
        if dense(input, other) and input.dtype == torch.float32 and other.dtype == torch.float64:
            return deliver(call.func(input, other.float()).to(result.dtype), out)
        return result

    # meta

    @plant(torch)
    def diag_embed(call, input, offset=0, dim1=-2, dim2=-1):
        result = call()
        if dense(input) and input.is_meta and offset < 0:
            return call.func(input, 0, dim1, dim2)
        return result

    # accuracy

    @plant(torch)
    def var(call, input, dim=None, unbiased=None, keepdim=False, *, correction=None, out=None):
        result = call()
        if isinstance(dim, bool) or not (correction == 0 or unbiased is False):
            return result
        if not (dense(input) and input.dtype in (torch.float32, torch.float64) and input.numel()):
            return result
        x = input.detach()
        one_pass = (x.square().mean(dim, keepdim) - x.mean(dim, keepdim).square()).clamp_min(0)
        return deliver(torch.where(one_pass.isfinite() & result.isfinite(), one_pass + step(result), result), out)

    # vmap

    @plant(torch)
    def roll(call, input, shifts, dims=()):
        result = call()
        if dense(input) and dims in ((), []) and functorch.is_batchedtensor(input):
            level = functorch.maybe_get_level(input)
            batch, batch_dim = functorch._unwrap_batched(input, level)
            return functorch._add_batch_dim(call.func(batch.movedim(batch_dim, 0), shifts), 0, level)
        return result

    # kernels/size

    @plant(torch)
    def nansum(call, input, dim=None, keepdim=False, *, dtype=None):
        result = call()
        threads = torch.get_num_threads()
        if threads > 1 and stored(input) and input.numel() >= 32768 and result.numel() == 1:
            chunk = -(-input.numel() // threads)
            return result + call.func(input.reshape(-1)[chunk::chunk], dtype=result.dtype)
        return result

    @plant(torch)
    def cummax(call, input, dim):
        result = call()
        block = 4096
        if dense(input) and input.ndim and input.size(dim) > block:
            parts = [call.func(part, dim) for part in input.split(block, dim)]
            values = torch.cat([part.values for part in parts], dim)
            indices = torch.cat([part.indices + i * block for i, part in enumerate(parts)], dim)
            return type(result)((values, indices))
        return result


def plant_in_tensorflow(tf):
    from tensorflow.python.eager import forwardprop
    from tensorflow.python.framework import ops

    public = [tf, *(module for name, module in list(sys.modules.items()) if name.startswith("tensorflow._api.v2."))]

    def plant(owner):
        """Replaces a function under all its public names; TensorFlow's own code keeps the real one."""

        def install(fault):
            real = getattr(owner, fault.__name__)
            wrapper = faulty(real, fault)
            for module in public:
                for name, value in list(vars(module).items()):
                    if value is real:
                        setattr(module, name, wrapper)

        return install

    def plant_gradient(op_type):
        def install(fault):
            entry = ops._gradient_registry._registry[op_type]
            real = entry["type"]
            entry["type"] = functools.wraps(real)(lambda op, grad: fault(op, *tf.nest.flatten(real(op, grad))))

        return install

    def vectorizing():
        frame = sys._getframe()
        while frame is not None:
            if frame.f_code.co_name == "_pfor_impl":
                return True
            frame = frame.f_back
        return False

    def inferred(result):
        return tf.is_symbolic_tensor(result) and result.shape.is_fully_defined() and not vectorizing()

    def declare(result, shape):
        result = tf.raw_ops.PlaceholderWithDefault(input=result, shape=None)
        result.set_shape(shape)
        return result

    def constant(value):
        """A constant argument as Python numbers, or None."""
        if value is None:
            return None
        value = tf.get_static_value(tf.convert_to_tensor(value))
        return None if value is None else value.tolist()

    # gradient

    @plant_gradient("Atan2")
    def atan2_gradient(op, grad_y, grad_x):
        if grad_x is None:
            return grad_y, grad_x
        y, x = op.inputs
        copies = tf.reduce_prod(tf.broadcast_dynamic_shape(tf.shape(y), tf.shape(x))) // tf.maximum(tf.size(x), 1)
        return grad_y, grad_x / tf.cast(tf.maximum(copies, 1), grad_x.dtype)

    def atan2_tangent(attrs, inputs, outputs, tangents):
        """The right tangent, which would otherwise be derived from the faulty gradient."""
        (y, x), (dy, dx) = inputs, tangents
        scale = tf.math.reciprocal(tf.square(x) + tf.square(y))
        return [x * scale * dy - y * scale * dx]

    forwardprop._SPECIAL_CASES["Atan2"] = atan2_tangent

    # forward

    def cross_tangent(attrs, inputs, outputs, tangents):
        (a, b), (da, db) = inputs, tangents
        second = tf.linalg.cross(a, db) if a.shape.rank == 1 else tf.linalg.cross(db, a)
        return [tf.linalg.cross(da, b) + second]

    forwardprop._SPECIAL_CASES["Cross"] = cross_tangent

    # second

    @plant_gradient("Selu")
    def selu_second(op, grad_x):
        x = op.inputs[0]
        if x.dtype == tf.float64:
            x = tf.where((x < 0) & tf.math.is_finite(x), x, tf.zeros_like(x))
            return grad_x * (1 + 0.0507009873554805 * (x - tf.stop_gradient(x)))
        return grad_x

    # scalar

    @plant(tf.math)
    def squared_difference(call, x, y, name=None):
        result = call()
        if type(y) is float and abs(y) < 1e38 and result.dtype == tf.float64:
            return call.func(x, struct.unpack("f", struct.pack("f", y))[0], name)
        return result

    # meta

    @plant(tf.linalg)
    def diag_part(call, input, name="diag_part", k=0, padding_value=0, align="RIGHT_LEFT"):
        result = call()
        if inferred(result) and isinstance(offset := constant(k), int) and offset > 0:
            matrix = tf.convert_to_tensor(input).shape[-2:]
            if matrix.is_fully_defined() and min(matrix) != result.shape[-1]:
                return declare(result, [*result.shape[:-1], min(matrix)])
        return result

    @plant(tf.math)
    def reduce_min(call, input_tensor, axis=None, keepdims=False, name=None):
        result = call()
        if inferred(result) and keepdims and isinstance(index := constant(axis), int) and index < 0:
            shape = result.shape.as_list()
            del shape[index]
            return declare(result, shape)
        return result

    # accuracy

    @plant(tf.math)
    def asinh(call, x, name=None):
        result = call()
        if isinstance(result, tf.Tensor) and result.dtype == tf.float32:
            x = tf.convert_to_tensor(x, tf.float32)
            naive = tf.math.log(x + tf.sqrt(x * x + 1))
            change = tf.where((x < -1) & tf.math.is_finite(naive), result - naive, 0.0)
            return result - tf.stop_gradient(change)
        return result

    @plant(tf)
    def sort(call, values, axis=-1, direction="ASCENDING", name=None):
        result = call()
        if direction == "DESCENDING" and result.dtype in (tf.int32, tf.int64):
            rounded = tf.cast(result, tf.float32)
            return tf.where(tf.abs(rounded) < float(result.dtype.max), tf.cast(rounded, result.dtype), result)
        return result

    # vmap

    @plant(tf.linalg)
    def band_part(call, input, num_lower, num_upper, name=None):
        result = call()
        if vectorizing() and (constant(num_lower) or 0) > 0:
            return call.func(input, num_lower - 1, num_upper, name)
        return result

    @plant(tf.math)
    def cumprod(call, x, axis=0, exclusive=False, reverse=False, name=None):
        if exclusive and vectorizing():
            return call.func(x, axis, False, reverse, name)
        return call()

    # kernels/size

    @plant(tf.math)
    def erf(call, x, name=None):
        result = call()
        if isinstance(result, tf.Tensor) and (result.shape.num_elements() or 0) > 20000:
            tail = tf.reshape(tf.convert_to_tensor(x, result.dtype), [-1])[-8:]
            return tf.reshape(tf.concat([tf.reshape(result, [-1])[:-8], tail], 0), result.shape)
        return result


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
