#include "core/inputs/arguments.h"

#include <algorithm>

#include "core/inputs/composites.h"
#include "core/inputs/fill.h"
#include "core/inputs/reshape.h"
#include "core/inputs/strings.h"
#include "core/inputs/value_kind.h"
#include "core/model/text.h"

namespace dllens {
namespace {

bool among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::count(names, name) > 0;
}

}  // namespace

bool isTunable(const Parameter& parameter) {
  return !among(parameter.name, {"name", "out", "device", "layout", "requires_grad", "pin_memory", "memory_format",
                                 "generator", "names", "check_invariants", "validate_args"});
}

ArgKind likelyKindOf(const Parameter& parameter) {
  if (parameter.kind != ArgKind::Unknown) return parameter.kind;
  if (const auto value = parameter.defaultValue(); value && kindOf(*value) != ArgKind::Unknown) return kindOf(*value);
  const std::string name = lowered(parameter.name);
  if (name.ends_with("dtype") || name.ends_with("_type")) return ArgKind::DType;
  if (!parameter.choices.empty()) return ArgKind::String;
  if (among(name, {"shape", "size", "sizes", "dims", "axes", "perm", "multiples", "strides", "ksize"}))
    return ArgKind::IntList;
  if (among(name, {"inputs", "tensors"}) || name.ends_with("_list")) return ArgKind::TensorList;
  if (among(name, {"keepdims", "keepdim", "keep_dims"})) return ArgKind::Bool;
  if (name.starts_with("axis") || name.starts_with("dim") || name.starts_with("num") ||
      among(name, {"k", "n", "depth"}))
    return ArgKind::Int;
  return ArgKind::Tensor;
}

Tensor asDeclared(Tensor tensor, const Parameter& parameter, Random& random) {
  if (parameter.text) makeStrings(tensor, random);
  if (parameter.composite != Composite::Kind::Dense) makeComposite(tensor, parameter.composite, random);
  return tensor;
}

Value makeArgument(const Parameter& parameter, ArgKind kind, const Tensor* model, Random& random) {
  const auto tensor = [&] {
    DType dtype = model != nullptr && !model->isText() ? model->dtype() : DType::Float32;
    if (!parameter.dtypes.empty() && std::ranges::count(parameter.dtypes, dtype) == 0)
      dtype = random.pick(parameter.dtypes);
    Tensor result(dtype, model != nullptr ? model->shape() : drawShape(Reach::Ordinary, random));
    fill(result, Distribution::Ordinary, random);
    return asDeclared(std::move(result), parameter, random);
  };
  if (!parameter.constants.empty() && parameter.dtypes.empty()) return Constant{random.pick(parameter.constants)};
  switch (kind) {
    case ArgKind::Int: return random.between(0, 2);
    case ArgKind::Number:
    case ArgKind::Float: return varied(0.0, {}, Reach::Ordinary, random);
    case ArgKind::Bool: return random.chance(0.5);
    case ArgKind::String: return parameter.choices.empty() ? "" : random.pick(parameter.choices);
    case ArgKind::DType: return parameter.dtypes.empty() ? random.pick(kAllDTypes) : random.pick(parameter.dtypes);
    case ArgKind::TensorList: return Sequence{{tensor(), tensor()}};
    case ArgKind::IntList:
    case ArgKind::FloatList: {
      Sequence list;
      for (int64_t i = random.between(1, 2); i > 0; --i) {
        list.items.push_back(
            makeArgument(parameter, kind == ArgKind::IntList ? ArgKind::Int : ArgKind::Float, model, random));
      }
      return list;
    }
    default: return tensor();
  }
}

int64_t drawSize(Reach reach, Random& random) {
  if (reach == Reach::Ordinary || random.chance(0.6)) return random.between(1, 5);
  if (random.chance(0.25)) return 0;
  // Kernels switch to vector code at a multiple of the register width, and treat what is left over apart.
  return random.pick(std::array{7, 8, 9, 15, 16, 17, 31, 32, 33, 64, 65, 129});
}

Shape drawShape(Reach reach, Random& random) {
  if (reach != Reach::Ordinary && random.chance(0.02))
    return {random.pick(std::array{1000, 2049, 4097, 1000, 2049, 65536})};
  Shape shape(random.pick(std::array{0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5}));
  for (int64_t& size : shape) size = shape.size() > 3 ? random.between(1, 3) : drawSize(Reach::Ordinary, random);
  if (!shape.empty()) {
    const size_t axis = random.below(shape.size());
    shape[axis] = drawSize(reach, random);
  }
  return shape;
}

}  // namespace dllens
