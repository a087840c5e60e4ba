// The result against one in high precision, in units of the last place, where the problem is well conditioned. A result
// that takes no rounding, such as a count or an input's element, is compared exactly.

#include <algorithm>
#include <set>

#include "core/constraints/predicates.h"
#include "core/harness/symptom.h"
#include "core/inputs/fill.h"
#include "core/inputs/reshape.h"
#include "core/oracles/ulps.h"

namespace dllens {
namespace {

constexpr size_t kMostElements = 128;
constexpr size_t kLargestForCounterparts = 100000;
constexpr std::array kDTypes{DType::Float32, DType::Float32, DType::Float32, DType::Float64,
                             DType::Float64, DType::Float16, DType::BFloat16};
/// Two of the widest vectors, and one element more.
constexpr int64_t kVectorLength = 33;

bool isWhole(double number) { return number == std::floor(number); }

template <class F>
bool allFloatsIn(const Value& value, F test) {
  bool all = true;
  forEachDistinctNumber(value, [&](const Scalar& number, DType dtype) {
    all = all && (!isInexact(dtype) || (isFloat(dtype) && test(number.real)));
  });
  return all;
}

/// The floats of an input that has nothing special about it: they are distinct, moderate and not whole, and no axis is
/// so short that a sum along it has one term. Otherwise none.
std::set<double> genericValuesIn(const Case& input) {
  std::set<double> values;
  for (const Tensor* tensor : tensorsOf(input)) {
    // With an index twice, the mean of an element with itself would look picked.
    if (isInteger(tensor->dtype()) && !valuesSatisfy(Builtin::Unique, *tensor).value_or(true)) return {};
    if (!isInexact(tensor->dtype())) continue;
    const auto isGeneric = [&](double each) {
      return std::abs(each) > 0x1p-10 && std::abs(each) < 8 && !isWhole(8 * each) && values.insert(each).second;
    };
    if (tensor->size() > kMostElements || std::ranges::count(tensor->shape(), 1) > 0 ||
        !allFloatsIn(*tensor, isGeneric))
      return {};
  }
  return values.size() < 3 ? std::set<double>() : values;
}

/// Whether the expected result takes no rounding, going by its looks.
Difference::Scrutiny exactnessOf(const Case& input, const Value& expected) {
  using enum Difference::Scrutiny;
  if (const std::set<double> given = genericValuesIn(input); !given.empty()) {
    const auto isPicked = [&](double each) { return each == 0 || given.contains(each); };
    // What has only a further tensor's numbers, such as a bias, may be a sum whose other terms cancel.
    const std::set<double> first = genericValuesIn({{input.arguments[0]}});
    const bool picks =
        allFloatsIn(expected, isPicked) && !allFloatsIn(expected, [&](double each) { return !first.contains(each); });
    // A 1 may come of a quotient, such as a correlation.
    return picks || (largestIn(expected) > 1 && allFloatsIn(expected, isWhole)) ? Exact : Usual;
  }
  const auto holdsWhole = [](const Argument& each) { return allFloatsIn(each.value, isWhole); };
  // What is 1 or less may be a limit that the reference has rounded to.
  const bool whole = largestIn(expected) > 1 && allFloatsIn(expected, isWhole) &&
                     std::ranges::all_of(input.arguments, holdsWhole) && !tensorsOf(input).empty() &&
                     tensorsOf(expected).size() == 1 &&
                     tensorsOf(expected)[0]->shape() == tensorsOf(input)[0]->shape() &&
                     tensorsOf(input)[0]->rank() == 1 && traitsOf(input).uniform;
  return whole ? Whole : Usual;
}

std::optional<Difference> compareAccuracy(const Api& api, const Case& input, const Value& actual, const Value& expected,
                                          Precision precision) {
  std::optional<Difference> difference = compareInUlps(api, input, actual, expected, precision);
  if (difference || precision.absolute) return difference;
  const Difference::Scrutiny exactness = exactnessOf(input, expected);
  if (exactness == Difference::Scrutiny::Usual) return std::nullopt;
  difference = compare(actual, expected, {precision.dtype, 0.0});
  if (!difference || !isFloat(difference->actualDType)) return std::nullopt;
  // A dtype that is too narrow for the expected numbers must round them.
  const auto isHeld = [&](double each) {
    return std::abs(each) < 1 / formatOf(precision.dtype).epsilon && roundTo(difference->actualDType, each) == each;
  };
  if (!allFloatsIn(expected, isHeld)) return std::nullopt;
  difference->tolerance = 0;
  difference->scrutiny = exactness;
  difference->gross = false;
  return difference;
}

/// Ordinary values as they are, scaled to be tiny, or close together and away from 0.
Case refilled(Case input, DType dtype, Random& random) {
  for (DType each : kAllDTypes) {
    if (isFloat(each)) input = withDType(std::move(input), each, dtype);
  }
  const size_t way = random.below(4);
  const double scale = way == 0 ? std::ldexp(1, -static_cast<int>(random.between(4, formatOf(dtype).digits))) : 1;
  const double offset = way == 1 ? random.uniform(-40, 40) : 0;
  for (Tensor* tensor : tensorsOf(input)) {
    if (!isInexact(tensor->dtype())) continue;
    fill(*tensor, random.chance(0.3) ? Distribution::Unit : Distribution::Ordinary, random);
    changeEach(*tensor,
               [&](const Scalar& each) { return Scalar::ofReal(offset + scale * each.real, scale * each.imag); });
  }
  return input;
}

bool hasFloats(const Value& value) {
  return std::ranges::any_of(tensorsOf(value),
                             [](const Tensor* each) { return isInexact(each->dtype()) && each->size() > 0; });
}

}  // namespace

OraclePlan planAccuracy(const Subject& subject) {
  OraclePlan plan{.compare = compareAccuracy,
                  .needs = "floats for a result",
                  .share = {.after = 400, .first = 192, .oneIn = 30, .large = true},
                  .mostElements = kMostElements};
  // Where the usual tolerance sees a difference, a counterpart shows it too, unless the case is too large for that.
  plan.reports = [alone = subject.counterparts.empty()](const Case& input, const Difference& difference) {
    return alone || difference.scrutiny != Difference::Scrutiny::Usual || elementsIn(input) > kLargestForCounterparts;
  };
  addPreciseReferences(plan, subject, {});
  if (plan.references.empty()) return skip("it is not written for " + subject.libraryTitle());
  addVoters(plan, subject);
  plan.casesFor = [](const Case& given, const Value& result) {
    return hasFloats(result) ? std::vector{given} : std::vector<Case>();
  };
  plan.casesFrom = [elementwise = subject.elementwise, intoDomain = subject.intoDomain()](
                       const Case& accepted, const Value& result, Random& random) -> std::vector<Case> {
    if (!hasFloats(result) || hasView(accepted)) return {};
    if (isLarge(accepted) || tensorsOf(accepted).empty()) return {accepted};
    const DType dtype = random.pick(kDTypes);
    // mpmath takes its time over each element.
    const Shape shape{dtype != DType::Float64 && random.chance(0.5) ? kVectorLength : 1};
    Case input = elementwise ? atRevealingPoint(accepted, dtype, shape, random) : refilled(accepted, dtype, random);
    intoDomain(input, random);
    return {std::move(input)};
  };
  return plan;
}

}  // namespace dllens
