#include "core/oracle/experiments.h"

#include <fmt/core.h>

#include "core/inputs/random.h"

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
    *tensor = tensor->cast(std::max(DType::Float64, wider(tensor->dtype())));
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
bool ignoresNeighbours(Bench& bench, Case input, const Difference& difference, const ElementRule& rule,
                       const Stop& stop) {
  for (Tensor* tensor : tensorsOf(input)) {
    for (size_t i = 1; i < tensor->size(); ++i) tensor->set(i, Scalar::ofInteger(tensor->at(0).real == 3 ? 1 : 3));
  }
  const auto first = elementOf(bench.runApi({&input, 1}, stop)[0], difference.leaf, 0);
  return first && rule.agree(*first, difference.actual);
}

}  // namespace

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

bool isWithinRounding(Bench& bench, const Trial& trial, const Difference& difference, const Stop& stop) {
  if (difference.kind != Difference::Kind::Element || !isInexact(difference.actualDType)) return false;
  const Traits traits = traitsOf(trial.input);
  const bool pointwise = isPointwise(trial.input, traits, difference);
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
  for (const Outcome& outcome : bench.runCounterpart(trial.counterpart, cases, stop, 1)) {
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

std::optional<std::string> selfContradiction(Bench& bench, const Trial& trial, const Difference& difference,
                                             const Stop& stop) {
  const DType precision = precisionOf(trial.input);
  const auto agrees = [&](const Case& variant) {
    const Outcome outcome = bench.runApi({&variant, 1}, stop)[0];
    return outcome.returned() && agree(bench.api(), trial.input, outcome.value, trial.other.value, precision);
  };
  const std::string title = bench.titleOf(Trial::kNoCounterpart);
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
    const auto own = elementOf(bench.runApi({&*alone, 1}, stop)[0], difference.leaf, 0);
    const auto other = elementOf(bench.runCounterpart(trial.counterpart, {&*alone, 1}, stop)[0], difference.leaf, 0);
    if (own && other && rule.agree(*own, difference.expected) && rule.agree(*other, difference.expected) &&
        difference.index == 0 && ignoresNeighbours(bench, trial.input, difference, rule, stop)) {
      return fmt::format("{} itself gives the expected value for one element alone.", title);
    }
  }
  if (const auto wide = widened(trial.input); wide && agrees(*wide)) {
    const auto tensors = tensorsOf(*wide);
    return fmt::format("{} itself gives the expected result for the same numbers as {}.", title,
                       nameOf(tensors.empty() ? DType::Float64 : tensors[0]->dtype()));
  }
  return std::nullopt;
}

}  // namespace dllens
