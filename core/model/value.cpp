#include "core/model/value.h"

#include <algorithm>

#include "core/model/codec.h"
#include "core/model/text.h"
#include "core/model/tokens.h"

namespace dllens {
namespace {

template <class V, class T>
void collectTensors(V& value, std::vector<T*>& into) {
  if (auto* tensor = value.template get<Tensor>()) into.push_back(tensor);
  if (auto* sequence = value.template get<Sequence>()) {
    for (auto& item : sequence->items) collectTensors(item, into);
  }
}

DType dtypeOfNumber(const Value& value) {
  if (value.is<bool>()) return DType::Bool;
  if (const auto* integer = value.get<Int128>()) return *integer > INT64_MAX ? DType::UInt64 : DType::Int64;
  return value.is<double>() ? DType::Float64 : DType::Complex128;
}

std::optional<Tensor> stack(const Sequence& sequence) {
  std::vector<Scalar> values;
  Shape shape;
  DType dtype = sequence.items.empty() ? DType::Int64 : DType::Bool;
  for (const Value& item : sequence.items) {
    const std::optional<Tensor> part = asTensor(item);
    if (!part || (&item != sequence.items.data() && part->shape() != shape)) return std::nullopt;
    shape = part->shape();
    if (traitsOf(part->dtype()).promotion > traitsOf(dtype).promotion) dtype = part->dtype();
    for (size_t i = 0; i < part->size(); ++i) values.push_back(part->at(i));
  }
  shape.insert(shape.begin(), static_cast<int64_t>(sequence.items.size()));
  if (shape.size() > kRankLimit || values.size() > kElementLimit) return std::nullopt;
  return Tensor(dtype, shape, values);
}

}  // namespace

bool namesAConstant(std::string_view text) {
  if (text.starts_with("slice(") && text.ends_with(')'))
    return text.find_first_not_of("0123456789-, None", 6) == text.size() - 1;
  const auto isPublic = [](const std::string& part) { return isIdentifier(part) && !part.starts_with('_'); };
  return text == "Ellipsis" || (contains(text, ".") && std::ranges::all_of(split(text, '.'), isPublic));
}

Value::Value(const Value& other) = default;
Value::Value(Value&& other) noexcept = default;
Value& Value::operator=(const Value& other) = default;
Value& Value::operator=(Value&& other) noexcept = default;
Value::~Value() = default;

std::optional<Scalar> Value::scalar() const {
  if (const auto* flag = get<bool>()) return Scalar::ofInteger(*flag ? 1 : 0);
  if (const auto* integer = get<Int128>()) return Scalar::ofInteger(*integer);
  if (const auto* real = get<double>()) return Scalar::ofReal(*real);
  if (const auto* complex = get<Complex>()) return Scalar::ofReal(complex->real, complex->imag);
  return std::nullopt;
}

bool Value::operator==(const Value& other) const {
  if (data_.index() != other.data_.index()) return false;
  if (const auto* tensor = get<Tensor>()) return *tensor == *other.get<Tensor>();
  return encode(*this) == encode(other);
}

std::optional<Tensor> asTensor(const Value& value) {
  if (const auto* tensor = value.get<Tensor>()) return *tensor;
  if (const auto* sequence = value.get<Sequence>()) return stack(*sequence);
  if (const auto number = value.scalar()) return Tensor(dtypeOfNumber(value), {}, {*number});
  return std::nullopt;
}

const Value* Case::find(std::string_view name) const {
  const auto found = std::ranges::find(arguments, name, &Argument::name);
  return found == arguments.end() ? nullptr : &found->value;
}

Value* Case::find(std::string_view name) {
  const auto found = std::ranges::find(arguments, name, &Argument::name);
  return found == arguments.end() ? nullptr : &found->value;
}

void Case::set(std::string_view name, Value value) {
  if (Value* existing = find(name)) {
    *existing = std::move(value);
  } else {
    arguments.push_back({std::string(name), std::move(value)});
  }
}

void Case::erase(std::string_view name) {
  std::erase_if(arguments, [&](const Argument& argument) { return argument.name == name; });
}

std::vector<const Tensor*> tensorsOf(const Value& value) {
  std::vector<const Tensor*> tensors;
  collectTensors(value, tensors);
  return tensors;
}

std::vector<Tensor*> tensorsOf(Value& value) {
  std::vector<Tensor*> tensors;
  collectTensors(value, tensors);
  return tensors;
}

std::vector<const Tensor*> tensorsOf(const Case& input) {
  std::vector<const Tensor*> tensors;
  for (const Argument& argument : input.arguments) collectTensors(argument.value, tensors);
  return tensors;
}

std::vector<Tensor*> tensorsOf(Case& input) {
  std::vector<Tensor*> tensors;
  for (Argument& argument : input.arguments) collectTensors(argument.value, tensors);
  return tensors;
}

bool isPlain(const Case& input) { return std::ranges::all_of(tensorsOf(input), &Tensor::isPlain); }

void forEachDistinctNumber(const Value& value, const std::function<void(const Scalar&, DType)>& visit) {
  if (const auto* sequence = value.get<Sequence>()) {
    for (const Value& item : sequence->items) forEachDistinctNumber(item, visit);
  } else if (const auto tile = value.is<Tensor>() ? value.get<Tensor>()->tile() : std::nullopt) {
    forEachNumber(*tile, visit);
  } else {
    forEachNumber(value, visit);
  }
}

void forEachNumber(const Value& value, const std::function<void(const Scalar&, DType)>& visit) {
  if (const auto* tensor = value.get<Tensor>()) {
    for (size_t i = 0, n = tensor->size(); i < n; ++i) visit(tensor->at(i), tensor->dtype());
  } else if (const auto* sequence = value.get<Sequence>()) {
    for (const Value& item : sequence->items) forEachNumber(item, visit);
  } else if (const auto number = value.scalar()) {
    visit(*number, dtypeOfNumber(value));
  }
}

}  // namespace dllens
