#include "core/inputs/arguments.h"

#include <algorithm>

#include "core/inputs/fill.h"
#include "core/inputs/reshape.h"
#include "core/model/text.h"

namespace dllens {
namespace {

bool among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::count(names, name) > 0;
}

Value variedInteger(Int128 value, Reach reach, Random& random) {
  constexpr std::array<int64_t, 6> kHuge{INT32_MAX,        INT32_MIN, int64_t{1} << 32,
                                         int64_t{1} << 62, INT64_MAX, INT64_MIN};
  if (reach == Reach::Extremes && random.chance(0.5)) return random.pick(kHuge);
  if (reach != Reach::Ordinary && random.chance(0.2)) return random.pick(std::array{0, -1, 8, 17, 64});
  if (value > -5 && value < 64 && random.chance(0.3)) return value + (random.chance(0.5) ? 1 : -1);
  return random.between(-5, 5);
}

Value variedFloat(Reach reach, Random& random) {
  if (reach != Reach::Ordinary && random.chance(0.25)) return random.pick(edgeValuesOf(DType::Float32)).real;
  // Eighths are exact in every dtype, so both sides compute with the same number whatever they convert it to.
  return static_cast<double>(random.chance(0.5) ? random.between(1, 8) : random.between(-32, 32)) / 8;
}

Value variedTensor(const Tensor& tensor, Reach reach, Random& random) {
  Shape shape = tensor.shape();
  switch (random.below(5)) {
    case 0: return tensor.cast(random.pick(kAllDTypes));
    case 1: shape = drawShape(reach, random); break;
    case 2: shape.erase(shape.begin(), shape.begin() + random.between(0, std::ssize(shape))); break;
    default:
      if (!shape.empty()) {
        const size_t axis = random.below(shape.size());
        shape[axis] = random.chance(0.4) ? 1 : drawSize(reach, random);
      }
  }
  return withShape({{{"", tensor}}}, tensor.shape(), shape).arguments[0].value;
}

Value variedList(Sequence list, const std::vector<std::string>& choices, Reach reach, Random& random) {
  if (list.items.empty()) {
    list.items.emplace_back(random.between(0, 1));
    return list;
  }
  const size_t at = random.below(list.items.size());
  const size_t action = random.below(6);
  if (action == 0 && (list.items.size() > 1 || (reach != Reach::Ordinary && !list.items[0].is<Tensor>()))) {
    list.items.erase(list.items.begin() + static_cast<int64_t>(at));
  } else if (action == 1 && list.items.size() < 5) {
    list.items.push_back(list.items[at].is<Tensor>() ? Value(list.items[at])
                                                     : varied(list.items[at], choices, reach, random));
  } else if (action == 2) {
    std::swap(list.items[at], list.items[0]);
  } else {
    list.items[at] = varied(list.items[at], choices, reach, random);
  }
  return list;
}

}  // namespace

bool isTunable(const Parameter& parameter) {
  return !among(parameter.name, {"name", "out", "device", "layout", "requires_grad", "pin_memory", "memory_format",
                                 "generator", "names"});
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

Value makeArgument(const Parameter& parameter, ArgKind kind, const Tensor* model, Random& random) {
  const auto tensor = [&] {
    DType dtype = model != nullptr ? model->dtype() : DType::Float32;
    if (!parameter.dtypes.empty() && std::ranges::count(parameter.dtypes, dtype) == 0)
      dtype = random.pick(parameter.dtypes);
    Tensor result(dtype, model != nullptr ? model->shape() : drawShape(Reach::Ordinary, random));
    fill(result, Distribution::Ordinary, random);
    return result;
  };
  switch (kind) {
    case ArgKind::Int: return random.between(0, 2);
    case ArgKind::Number:
    case ArgKind::Float: return variedFloat(Reach::Ordinary, random);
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

Value varied(const Value& value, const std::vector<std::string>& choices, Reach reach, Random& random) {
  if (const auto* tensor = value.get<Tensor>()) return variedTensor(*tensor, reach, random);
  if (const auto* flag = value.get<bool>()) return !*flag;
  if (const auto* integer = value.get<Int128>()) return variedInteger(*integer, reach, random);
  if (const auto* list = value.get<Sequence>()) return variedList(*list, choices, reach, random);
  if (value.is<double>()) return variedFloat(reach, random);
  if (value.is<DType>()) return random.pick(kAllDTypes);
  if (value.is<std::string>() && !choices.empty()) return random.pick(choices);
  return value;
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
