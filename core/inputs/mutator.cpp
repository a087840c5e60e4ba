#include "core/inputs/mutator.h"

#include <algorithm>
#include <utility>

#include "core/inputs/reshape.h"
#include "core/inputs/value_kind.h"
#include "core/model/text.h"

namespace dllens {
namespace {

/// That a mutation adds or removes an optional argument.
constexpr double kOptionalChance = 0.12;
/// That one which may go beyond the ordinary names another axis; and then, that it is the last.
constexpr double kOtherAxisChance = 0.2;
constexpr double kLastAxisChance = 0.4;
/// That the tensors are changed in step with each other, and not one argument alone.
constexpr double kTogetherWithOneArgument = 0.9;
constexpr double kTogetherWithSeveral = 0.55;
/// The first tensor is usually the data, and the others follow it, so a change mostly starts from it.
constexpr double kFirstTensorChance = 0.6;
/// The highest rank of the paper's mutation spaces.
constexpr size_t kHighestRank = 5;

/// Kernels treat the first, the last and the inner axes apart, and a random integer seldom names a high one.
bool turnToAnotherAxis(Case& input, Random& random) {
  std::vector<std::string> names;
  for (const auto& [name, value] : input.arguments) {
    if (value.is<Int128>() && (name.starts_with("dim") || contains(name, "axis"))) names.push_back(name);
  }
  if (names.empty() || tensorsOf(input).empty()) return false;
  if (const Shape shape = tensorsOf(input)[0]->shape(); shape.size() < 3 && random.chance(0.5)) {
    Shape higher = shape;
    higher.resize(random.between(3, 4), shape.empty() ? 2 : std::min<int64_t>(shape.back(), 5));
    input = withShape(std::move(input), shape, higher);
  }
  const auto rank = static_cast<int64_t>(tensorsOf(input)[0]->rank());
  input.set(random.pick(names),
            random.chance(kLastAxisChance) || rank == 0 ? rank - 1 : random.between(-rank, rank - 1));
  return true;
}

}  // namespace

Mutator::Mutator(const Api& api, const std::vector<Case>& examples) : api_(api) {
  for (const Overload& overload : api.overloads) {
    for (const Parameter& parameter : overload.parameters) {
      std::ranges::copy(parameter.choices, std::back_inserter(choices_[parameter.name]));
      for (const std::string& name : parameter.constants) seen_[parameter.name].emplace_back(Constant{name});
      if (parameter.defaultText && isTunable(parameter) &&
          std::ranges::count(optionals_, parameter.name, &Parameter::name) == 0) {
        optionals_.push_back(parameter);
      }
    }
  }
  for (const Case& example : examples) {
    for (const auto& [name, value] : example.arguments) {
      seen_[name].push_back(value);
      if (const auto* text = value.get<std::string>()) choices_[name].push_back(*text);
    }
  }
  for (auto& [name, choices] : choices_) {
    std::ranges::sort(choices);
    choices.erase(std::unique(choices.begin(), choices.end()), choices.end());
  }
}

const std::vector<std::string>& Mutator::choicesFor(const std::string& name) const {
  static const std::vector<std::string> kNone;
  const auto found = choices_.find(name);
  return found == choices_.end() ? kNone : found->second;
}

Case Mutator::withOptional(Case input, const Parameter& parameter, Random& random) const {
  const auto tensors = tensorsOf(std::as_const(input));
  const auto known = seen_.find(parameter.name);
  Case extended = input;
  if (known != seen_.end()) {
    extended.set(parameter.name, random.pick(known->second));
  } else {
    const Tensor* model = tensors.empty() ? nullptr : tensors[0];
    extended.set(parameter.name, makeArgument(parameter, likelyKindOf(parameter), model, random));
  }
  return api_.overloadFor(extended) != nullptr ? extended : input;
}

Case Mutator::withSomeOptionals(Case input, Random& random) const {
  const double share = random.uniform(0.1, 0.6);
  for (const Parameter& parameter : optionals_) {
    if (random.chance(share)) input = withOptional(std::move(input), parameter, random);
  }
  return input;
}

Case Mutator::changeTogether(Case input, Reach reach, Random& random) {
  const auto tensors = tensorsOf(input);
  const size_t index = random.chance(kFirstTensorChance) ? 0 : random.below(tensors.size());
  Tensor& chosen = *tensors[index];
  const Shape shape = chosen.shape();
  const DType dtype = chosen.dtype();
  // Of twelve lots: four for a dtype, three for a shape, two for a size, and one each for the rest.
  const size_t action = random.below(12);
  if (action < 4) return withDType(std::move(input), dtype, random.pick(kAllDTypes));
  if (action < 7 || shape.empty()) return withShape(std::move(input), shape, drawShape(reach, random));
  if (action < 9) {
    const int64_t from = random.pick(shape);
    const int64_t to = drawSize(reach, random);
    return action == 7 ? withSize(std::move(input), from, to) : withStatedSize(input, from, to);
  }
  if (action == 9 && shape.size() < kHighestRank)
    return withBatchAxis(std::move(input), random.chance(0.5) ? shape.size() : 1, 1 + random.between(0, 2));
  if (action == 10 || reach == Reach::Ordinary) return withoutFirstAxis(std::move(input), shape.size());
  makeStrided(chosen, random);
  return input;
}

Case Mutator::mutated(Case input, Reach reach, Random& random) const {
  if (!optionals_.empty() && random.chance(kOptionalChance)) {
    const Parameter& parameter = random.pick(optionals_);
    if (input.find(parameter.name) == nullptr) return withOptional(std::move(input), parameter, random);
    Case fewer = input;
    fewer.erase(parameter.name);
    if (api_.overloadFor(fewer) != nullptr) return fewer;
  }
  if (input.arguments.empty()) return input;
  if (reach != Reach::Ordinary && random.chance(kOtherAxisChance) && turnToAnotherAxis(input, random)) return input;
  const double together = input.arguments.size() == 1 ? kTogetherWithOneArgument : kTogetherWithSeveral;
  if (!tensorsOf(input).empty() && random.chance(together)) return changeTogether(std::move(input), reach, random);
  Argument& argument = input.arguments[random.below(input.arguments.size())];
  if (const auto known = seen_.find(argument.name); argument.value.is<Constant>() && known != seen_.end()) {
    argument.value = random.pick(known->second);
    return input;
  }
  argument.value = varied(argument.value, choicesFor(argument.name), reach, random);
  return input;
}

}  // namespace dllens
