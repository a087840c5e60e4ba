#include "core/fuzzing/python_numbers.h"
#include "core/model/text.h"

namespace dllens {
namespace {

constexpr double kNoneChance = 0.08;
/// A tensor of up to this many elements mostly becomes nested lists. Otherwise its first number stands for it.
constexpr size_t kListedElements = 32;
constexpr double kListedChance = 0.7;
/// That a list is changed through one of its items; and then, that the item stands for the whole list.
constexpr double kOneItemChance = 0.5;
constexpr double kItemAloneChance = 0.4;
/// That what could become a tensor is put in a list or a tuple of one instead.
constexpr double kWrappedChance = 0.25;

DType narrowed(DType dtype) {
  if (dtype == DType::Int64) return DType::Int32;
  if (dtype == DType::Float64) return DType::Float32;
  return dtype;
}

Value numberAt(const Tensor& tensor, size_t index) {
  if (tensor.isText()) return printable(tensor.wordAt(index));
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
  if (random.chance(kNoneChance)) return {};
  if (const auto* tensor = value.get<Tensor>()) {
    if (tensor->size() == 0) return value;
    size_t index = 0;
    if (tensor->size() <= kListedElements && random.chance(kListedChance)) return listed(*tensor, 0, index);
    return numberAt(*tensor, 0);
  }
  if (auto* list = value.get<Sequence>(); list != nullptr && !list->items.empty() && random.chance(kOneItemChance)) {
    Value& item = list->items[random.below(list->items.size())];
    if (random.chance(kItemAloneChance)) return item;
    item = withPythonNumbers(item, random);
    return value;
  }
  const std::optional<Tensor> tensor = asTensor(value);
  if (!tensor || random.chance(kWrappedChance)) return Sequence{{value}, random.chance(0.5)};
  return random.chance(0.5) ? tensor->cast(narrowed(tensor->dtype())) : *tensor;
}

}  // namespace

Case withPythonNumbers(Case input, Random& random) {
  if (input.arguments.empty()) return input;
  for (int64_t changes = random.between(1, 2); changes > 0; --changes) {
    Value& value = input.arguments[random.below(input.arguments.size())].value;
    value = withPythonNumbers(value, random);
  }
  return input;
}

}  // namespace dllens
