#include "core/fuzzing/python_numbers.h"

namespace dllens {
namespace {

constexpr size_t kListedElements = 32;

Value numberAt(const Tensor& tensor, size_t index) {
  const Scalar number = tensor.at(index);
  if (tensor.dtype() == DType::Bool) return !number.isZero();
  if (isComplex(tensor.dtype())) return Complex{number.real, number.imag};
  return number.exact ? Value(number.integer) : Value(number.real);
}

Value listed(const Tensor& tensor, size_t axis, size_t& index) {
  if (axis == tensor.rank()) return numberAt(tensor, index++);
  Sequence list;
  for (int64_t i = 0; i < tensor.shape()[axis]; ++i) list.items.push_back(listed(tensor, axis + 1, index));
  return list;
}

Value withPythonNumbers(Value value, Random& random) {
  if (random.chance(0.08)) return {};
  if (const auto* tensor = value.get<Tensor>()) {
    size_t index = 0;
    const bool few = tensor->size() > 0 && tensor->size() <= kListedElements;
    return few && random.chance(0.7) ? listed(*tensor, 0, index) : tensor->size() > 0 ? numberAt(*tensor, 0) : value;
  }
  if (auto* list = value.get<Sequence>(); list != nullptr && !list->items.empty() && random.chance(0.5)) {
    Value& item = list->items[random.below(list->items.size())];
    if (random.chance(0.4)) return item;
    item = withPythonNumbers(item, random);
    return value;
  }
  const std::optional<Tensor> tensor = asTensor(value);
  if (!tensor || random.chance(0.25)) return Sequence{{value}, random.chance(0.5)};
  const DType narrow = tensor->dtype() == DType::Int64     ? DType::Int32
                       : tensor->dtype() == DType::Float64 ? DType::Float32
                                                           : tensor->dtype();
  return random.chance(0.5) ? tensor->cast(narrow) : *tensor;
}

}  // namespace

Case withPythonNumbers(Case input, Random& random) {
  for (int64_t changes = input.arguments.empty() ? 0 : random.between(1, 2); changes > 0; --changes) {
    Value& value = input.arguments[random.below(input.arguments.size())].value;
    value = withPythonNumbers(value, random);
  }
  return input;
}

}  // namespace dllens
