#include "core/referee/experiments.h"

#include <fmt/core.h>

#include <utility>

#include "core/inputs/fill.h"
#include "core/inputs/repair.h"
#include "core/inputs/reshape.h"

namespace dllens {
namespace {

constexpr int kNudges = 10;
/// A stable algorithm may still be this many times further off than the nudges move the answer.
constexpr double kSlack = 8;

DType wider(DType dtype) {
  if (dtype == DType::Bool) return dtype;
  return isComplex(dtype) ? DType::Complex128 : isInexact(dtype) ? DType::Float64 : DType::Int64;
}

std::optional<Scalar> elementOf(const Outcome& outcome, size_t leaf, size_t index) {
  const auto leaves = leavesOf(outcome.value);
  const auto tensor = outcome.returned() && leaf < leaves.size() ? asTensor(*leaves[leaf]) : std::nullopt;
  return tensor && index < tensor->size() ? std::optional(tensor->at(index)) : std::nullopt;
}

/// Integers that become floats are rounded too, so they are nudged as floats when the result is one.
Case nudged(Case input, double epsilon, bool integersToo, Random& random) {
  const double symmetric = random.uniform(0, 1e6);
  const bool byValue = random.chance(0.5);
  // Half of the time equal magnitudes move alike, which keeps a Hermitian matrix Hermitian.
  const auto nudge = [&](double part) {
    if (!std::isfinite(part)) return part;
    const double direction =
        byValue ? std::sin(symmetric + 1e3 * std::log(std::abs(part) + 1e-300)) : random.uniform(-1, 1);
    return part * (1 + std::copysign(2 * epsilon, direction));
  };
  for (Tensor* tensor : tensorsOf(input)) {
    if (!isInexact(tensor->dtype()) && !(integersToo && isInteger(tensor->dtype()))) continue;
    *tensor = tensor->cast(isComplex(tensor->dtype()) ? DType::Complex128 : DType::Float64);
    for (size_t i = 0; i < tensor->size(); ++i) {
      const double real = nudge(tensor->at(i).real);
      tensor->set(i, Scalar::ofReal(real, nudge(tensor->at(i).imag)));
    }
  }
  for (Argument& argument : input.arguments) {
    if (auto* real = argument.value.get<double>()) *real = nudge(*real);
    if (auto* dtype = argument.value.get<DType>(); dtype != nullptr && isInexact(*dtype)) *dtype = wider(*dtype);
  }
  return input;
}

double largestIn(const Value& output) {
  double largest = 0;
  forEachNumber(output, [&](const Scalar& value, DType) {
    if (!value.exact && value.isFinite()) largest = std::max(largest, value.magnitude());
  });
  return largest;
}

/// Whether the API's first element stays as it is when the other elements of the input change.
bool ignoresNeighbours(Harness& harness, Case input, const Difference& difference, const ElementRule& rule,
                       const Stop& stop) {
  for (Tensor* tensor : tensorsOf(input)) {
    for (size_t i = 1; i < tensor->size(); ++i) tensor->set(i, Scalar::ofInteger(tensor->at(0).real == 3 ? 1 : 3));
  }
  const auto first = elementOf(harness.runApi({&input, 1}, stop)[0], difference.leaf, 0);
  return first && rule.agree(*first, difference.actual);
}

/// Each tensor's elements in another order, which may repeat some.
Value gathered(const Value& value, const std::vector<size_t>& order) {
  Tensor result = *value.get<Tensor>();
  for (size_t i = 0; i < order.size(); ++i) result.set(i, value.get<Tensor>()->at(order[i]));
  return result;
}

}  // namespace

bool actsOnEachElement(Harness& harness, Case plain, const Stop& stop) {
  const std::vector<size_t> order{7, 7, 2, 11, 0, 5, 5, 5, 9, 1, 4, 2};
  Random random(1);
  for (Tensor* tensor : tensorsOf(plain)) {
    if (!isInteger(tensor->dtype())) fill(*tensor, Distribution::Unit, random);
  }
  if (harness.size() > 0) repair(plain, harness.domain(0), harness.defaults(), random);
  std::vector<Case> cases{plain, plain, withShape(plain, {kProbeLength}, {3, 4})};
  for (Argument& argument : cases[1].arguments) {
    if (argument.value.is<Tensor>()) argument.value = gathered(argument.value, order);
  }
  const std::vector<Outcome> outcomes = harness.runApi(cases, stop, 1);
  const auto* result = outcomes[0].value.get<Tensor>();
  return std::ranges::all_of(outcomes, &Outcome::returned) && result != nullptr &&
         result->shape() == Shape{kProbeLength} &&
         !compare(outcomes[1].value, gathered(*result, order), DType::Float32) &&
         !compare(outcomes[2].value, result->resized({3, 4}), DType::Float32);
}

bool mixesElements(Harness& harness, Case input, const Stop& stop) {
  for (Tensor* tensor : tensorsOf(input)) {
    *tensor = Tensor(tensor->dtype(), {kProbeLength});
    for (size_t at = 0; at < tensor->size(); ++at)
      tensor->set(at, Scalar::ofInteger(tensor->dtype() == DType::Bool ? at % 2 : 1 + at % 7));
  }
  return tensorsOf(input).empty() || !actsOnEachElement(harness, std::move(input), stop);
}

bool lacksKernel(Harness& harness, const Case& input, const Stop& stop) {
  std::vector<Case> cases;
  for (const std::string& name :
       tensorsOf(input).empty() ? std::vector<std::string>() : harness.api().parameterNames()) {
    for (DType dtype : kAllDTypes) {
      if (harness.api().parameter(name)->kind == ArgKind::DType) cases.emplace_back(input).set(name, dtype);
    }
  }
  if (std::ranges::any_of(harness.runApi(std::exchange(cases, {}), stop, 1), &Outcome::returned)) return false;
  for (const Tensor* tensor : tensorsOf(input)) {
    for (DType dtype : {DType::Float32, DType::Int32, DType::Complex64})
      cases.push_back(withDType(input, tensor->dtype(), dtype));
  }
  for (const Argument& argument : input.arguments) {
    if (const auto* dtype = argument.value.get<DType>()) cases.push_back(withDType(input, *dtype, DType::Float32));
  }
  return std::ranges::any_of(harness.runApi(cases, stop, 1), &Outcome::returned);
}

bool agreesWhenWidened(Harness& harness, const Trial& trial, const Stop& stop) {
  const std::optional<Case> wide = widened(trial.input);
  const Outcome outcome = wide ? harness.runApi({&*wide, 1}, stop)[0] : Outcome();
  return outcome.returned() &&
         agree(harness.api(), trial.input, outcome.value, trial.other.value, precisionOf(trial.input));
}

std::optional<Case> widened(const Case& input) {
  Case result = input;
  for (Tensor* tensor : tensorsOf(result)) {
    for (size_t i = 0; tensor->dtype() == DType::UInt64 && i < tensor->size(); ++i) {
      if (tensor->at(i).integer > INT64_MAX) return std::nullopt;
    }
    *tensor = tensor->cast(wider(tensor->dtype()));
  }
  for (Argument& argument : result.arguments) {
    if (auto* dtype = argument.value.get<DType>(); dtype != nullptr && isInexact(*dtype)) *dtype = wider(*dtype);
  }
  return result == input ? std::nullopt : std::optional(result);
}

bool isWithinRounding(Harness& harness, const Trial& trial, const Difference& difference, const Stop& stop) {
  if (difference.kind != Difference::Kind::Element || !isInexact(difference.actualDType)) return false;
  const Traits traits = traitsOf(trial.input);
  const bool pointwise = !difference.mixes && isPointwise(trial.input, traits, difference);
  // At a pole or a tie that the input hits exactly, there is one right answer however steep the function is.
  if (pointwise && traits.simple) return false;
  const ElementRule rule(difference.actualDType, difference.expectedDType, precisionOf(trial.input));
  const bool finite = difference.actual.isFinite() && difference.expected.isFinite();
  // Only a fixed tolerance lets such a difference come this far.
  if (rule.agree(difference.actual, difference.expected)) return true;
  const double nearOverflow = formatOf(difference.actualDType).largest * (1 - rule.tolerance().relative);
  if (!difference.actual.isNan() && !difference.expected.isNan() &&
      difference.actual.real * difference.expected.real > 0 &&
      std::min(std::abs(difference.actual.real), std::abs(difference.expected.real)) >= nearOverflow)
    return true;
  // Factorisations and transforms are accurate relative to their largest result, not to each one.
  if (finite && !pointwise &&
      distance(difference.actual, difference.expected) <= rule.tolerance().relative * largestIn(trial.other.value))
    return true;

  const double epsilon = std::max(formatOf(precisionOf(trial.input)).epsilon, formatOf(difference.actualDType).epsilon);
  Random random(7);
  std::vector<Case> cases;
  for (int i = 0; i < kNudges; ++i)
    cases.push_back(nudged(trial.input, epsilon * random.uniform(0.5, 1.5), i % 2 == 1, random));
  for (const Outcome& outcome : harness.runCounterpart(trial.counterpart, cases, stop, 1)) {
    const auto moved = elementOf(outcome, difference.leaf, difference.index);
    if (!moved) continue;
    if (finite && distance(difference.actual, difference.expected) <= kSlack * distance(*moved, difference.expected))
      return true;
    if (!finite && classOf(rule.rounded(*moved)) == classOf(difference.actual) &&
        !rule.agree(*moved, difference.expected))
      return true;
  }
  return false;
}

std::optional<std::string> selfContradiction(Harness& harness, const Trial& trial, const Difference& difference,
                                             const Stop& stop) {
  const DType precision = precisionOf(trial.input);
  const auto agrees = [&](const Case& variant) {
    const Outcome outcome = harness.runApi({&variant, 1}, stop)[0];
    return outcome.returned() && agree(harness.api(), trial.input, outcome.value, trial.other.value, precision);
  };
  const std::string title = harness.titleOf(Trial::kNoCounterpart);
  const Traits traits = traitsOf(trial.input);
  if (traits.strided) {
    Case contiguous = trial.input;
    for (Tensor* tensor : tensorsOf(contiguous)) tensor->setLayout({});
    if (agrees(contiguous)) return fmt::format("{} itself gives the expected result for a contiguous copy.", title);
  }
  const auto alone = traits.uniform ? caseAtElement(trial.input, difference, false) : std::nullopt;
  if (alone && *alone != trial.input) {
    // The counterpart must give the same for the element alone, or the function is not element-wise.
    const ElementRule rule(difference.actualDType, difference.expectedDType, precision);
    const auto own = elementOf(harness.runApi({&*alone, 1}, stop)[0], difference.leaf, 0);
    const auto other = elementOf(harness.runCounterpart(trial.counterpart, {&*alone, 1}, stop)[0], difference.leaf, 0);
    if (own && other && rule.agree(*own, difference.expected) && rule.agree(*other, difference.expected) &&
        difference.index == 0 && ignoresNeighbours(harness, trial.input, difference, rule, stop)) {
      return fmt::format("{} itself gives the expected value for one element alone.", title);
    }
  }
  if (const auto wide = widened(trial.input); wide && agreesWhenWidened(harness, trial, stop)) {
    const auto tensors = tensorsOf(*wide);
    return fmt::format("{} itself gives the expected result for the same numbers as {}.", title,
                       nameOf(tensors.empty() ? DType::Float64 : tensors[0]->dtype()));
  }
  return std::nullopt;
}

}  // namespace dllens
