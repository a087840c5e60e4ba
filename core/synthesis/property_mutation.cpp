#include "core/synthesis/property_mutation.h"

#include <algorithm>

#include "core/inputs/reshape.h"
#include "core/inputs/value_kind.h"
#include "core/model/text.h"

namespace dllens {
namespace {

constexpr int kIntegerReach = 5;
constexpr size_t kOptionalPairs = 8;
/// The share of the dtypes that are tried when not all are.
constexpr double kSampledDTypeShare = 0.3;

/// Lists of one length, such as shifts and their axes or a shape and its multiples, grow together.
Case withLongerLists(Case input, bool batched, Random& random) {
  for (auto& [name, value] : input.arguments) {
    auto* list = value.get<Sequence>();
    if (list == nullptr || kindOf(value) != ArgKind::IntList) continue;
    list->items.insert(list->items.begin(), batched ? 2 : random.between(0, 2));
  }
  return batched ? withBatchAxis(std::move(input), 1, 2) : input;
}

void addTensorMutants(const Case& seed, bool thorough, Random& random, std::vector<Case>& into) {
  const auto tensors = tensorsOf(seed);
  if (tensors.empty()) return;
  const Tensor& first = *tensors[0];
  for (DType dtype : kAllDTypes) {
    if (thorough || random.chance(kSampledDTypeShare)) into.push_back(withDType(seed, first.dtype(), dtype));
  }
  for (size_t rank = 0; rank <= 5 && thorough; ++rank) {
    Shape shape(rank);
    for (int64_t& size : shape) size = random.between(1, rank > 3 ? 2 : 4);
    into.push_back(withShape(seed, first.shape(), shape));
  }
  for (int64_t size = 1; size <= 5 && first.rank() > 0 && thorough; ++size) {
    into.push_back(withSize(seed, first.shape().back(), size));
    if (Case stated = withStatedSize(seed, first.shape().back(), size); stated != into.back())
      into.push_back(std::move(stated));
  }
  into.push_back(withBatchAxis(seed, 1, 2));
  for (bool batched : {false, true}) into.push_back(withLongerLists(seed, batched, random));
}

/// Values that would show a counterpart that ignores this parameter.
std::vector<Value> telling(const Parameter& parameter, const Mutator& mutator) {
  const std::vector<std::string>& choices = mutator.choicesFor(parameter.name);
  std::vector<Value> values(choices.begin(), choices.end());
  const Value usual = parameter.defaultValue().value_or(Value());
  const ArgKind kind = likelyKindOf(parameter);
  const std::string name = lowered(parameter.name);
  const bool axis = contains(name, "axis") || contains(name, "axes") || name == "dim" || name == "dims";
  if (kind == ArgKind::Bool) values.emplace_back(usual != Value(true));
  if (axis || kind == ArgKind::Int) values.insert(values.end(), {-1, 0, 1, 3});
  if (kind == ArgKind::Float || kind == ArgKind::Number) values.emplace_back(0.375);
  if (axis && (usual.is<None>() || kind == ArgKind::IntList))
    values.insert(values.end(), {Sequence{{0}}, Sequence{{1, 0}}});
  // With a default of None and no declared kind, a count is as likely as a tensor.
  if (!axis && kind == ArgKind::Tensor && parameter.kind == ArgKind::Unknown) values.insert(values.end(), {1, 4});
  return values;
}

void addOptionalMutants(const Case& seed, const Mutator& mutator, Random& random, std::vector<Case>& into) {
  std::vector<Argument> tried;
  for (const Parameter& parameter : mutator.optionals()) {
    if (seed.find(parameter.name) != nullptr) continue;
    for (int i = 0; i < 3; ++i) into.push_back(mutator.withOptional(seed, parameter, random));
    if (into.back() == seed) continue;
    for (Value& value : telling(parameter, mutator)) {
      into.emplace_back(seed).set(parameter.name, value);
      // A flag such as `adjoint` may mean more for complex numbers than for real ones.
      if (const auto tensors = tensorsOf(seed); value.is<bool>() && !tensors.empty())
        into.push_back(withDType(into.back(), tensors[0]->dtype(), DType::Complex64));
      tried.push_back({parameter.name, std::move(value)});
    }
  }
  // One often matters only beside another, as `keepdims` does beside `axis`.
  for (size_t i = 0; i < kOptionalPairs && !tried.empty(); ++i) {
    const Argument& one = random.pick(tried);
    const Argument& other = random.pick(tried);
    if (one.name == other.name) continue;
    into.emplace_back(seed).set(one.name, one.value);
    into.back().set(other.name, other.value);
  }
}

}  // namespace

std::vector<Case> propertyMutants(const Case& seed, const Mutator& mutator, bool thorough, Random& random) {
  std::vector<Case> mutants;
  addTensorMutants(seed, thorough, random, mutants);
  for (const auto& [name, value] : seed.arguments) {
    const auto put = [&, &key = name](Value other) { mutants.emplace_back(seed).set(key, std::move(other)); };
    for (int number = -kIntegerReach; number <= kIntegerReach && value.is<Int128>(); ++number) put(number);
    for (int i = 0; i < 5 && (value.is<double>() || value.is<Sequence>()); ++i)
      put(varied(value, {}, Reach::Ordinary, random));
    if (const auto* flag = value.get<bool>()) put(!*flag);
    for (const std::string& choice : mutator.choicesFor(name)) put(choice);
  }
  if (thorough) addOptionalMutants(seed, mutator, random, mutants);
  return mutants;
}

std::vector<Case> controlMutants(const Case& seed) {
  std::vector<Case> mutants;
  for (size_t i = 1; i < seed.arguments.size(); ++i) {
    const auto* tensor = seed.arguments[i].value.get<Tensor>();
    for (int number = -kIntegerReach; tensor != nullptr && isControl(*tensor) && number <= kIntegerReach; ++number)
      mutants.emplace_back(seed).arguments[i].value.get<Tensor>()->set(tensor->size() - 1, Scalar::ofInteger(number));
  }
  return mutants;
}

}  // namespace dllens
