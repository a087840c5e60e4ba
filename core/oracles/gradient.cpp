// The API's gradient, by reverse mode, against finite differences. It is that of a weighted sum of the results, in each
// float or complex tensor. A backward pass that raises is a finding too.

#include "core/inputs/fill.h"
#include "core/inputs/reshape.h"
#include "core/model/literal.h"
#include "core/oracles/derivatives.h"

namespace dllens {
namespace {

/// Differences take four calls for each element.
constexpr size_t kMostElements = 12;
constexpr size_t kMostSampledElements = 80000;
constexpr const char* kWhat = "It is the gradient";

/// Of larger tensors, a few elements of the gradient are checked.
OraclePlan atFewPlaces(const Subject& subject, const OraclePlan& whole) {
  OraclePlan plan = derivativePlan(subject, kLargeFrom, kWhat);
  plan.form = wrapped(whole.form.value(), "sampled");
  if (!plan.form) return skip("it is not written for " + subject.libraryTitle());
  plan.manner = whole.manner;
  plan.share = {.after = 400, .first = 16, .oneIn = 400, .large = true};
  plan.reportsInternalErrors = true;
  const auto isMiddling = [](const Case& input) {
    return elementsIn(input) > kMostElements && elementsIn(input) <= kMostSampledElements;
  };
  plan.casesFrom = [=, any = plan.casesFrom](const Case& accepted, const Value& result, Random& random) {
    // Each tensor takes two dozen calls, so a large case with several is passed over more often.
    if (isLarge(accepted) && random.below(tensorsOf(accepted).size()) > 0) return std::vector<Case>();
    return isMiddling(accepted) ? any(accepted, result, random) : std::vector<Case>();
  };
  plan.casesFor = [=, small = plan.casesFor](const Case& given, const Value& result) {
    const bool wanted = isMiddling(given) && isDifferentiable(given, result) && small(given, result).empty();
    return wanted ? std::vector{given} : std::vector<Case>();
  };
  // A few elements cannot show that two gradients agree along symmetric matrices.
  if (!tangentOptionsOf(subject.api).empty()) return skip("its docs speak of symmetric matrices");
  addDifferences(plan, subject, "slopes+sampled", "");
  return plan;
}

/// All of a large gradient, in a narrow dtype or on a view, against that of a plain copy in double precision.
OraclePlan whenLarge(const Subject& subject, const OraclePlan& whole) {
  OraclePlan plan = derivativePlan(subject, 0, kWhat);
  plan.form = whole.form;
  plan.manner = whole.manner;
  plan.share = kOnlyLarge;
  const auto differs = [plainly = plan.plainly](const Case& input) { return plainly(input) != input; };
  plan.references = {
      {whole.form.value(), {.name = "a contiguous copy in double precision", .applies = differs, .sameCall = true}}};
  plan.casesFor = [](const Case& given, const Value& result) {
    return isLarge(given) && isDifferentiable(given, result) ? std::vector{given} : std::vector<Case>();
  };
  plan.casesFrom = [hasViews = subject.hasViews()](Case input, const Value& result, Random& random) {
    if (!isDifferentiable(input, result)) return std::vector<Case>();
    // Many functions are not smooth where all the elements are equal.
    for (Tensor* tensor : tensorsOf(input)) {
      if (isInexact(tensor->dtype()) && isLongConstant(*tensor)) fill(*tensor, Distribution::Unit, random);
    }
    Tensor& first = *tensorsOf(input)[0];
    if (hasViews && first.rank() >= 4 && random.chance(0.8)) {
      makeChannelsLast(first);
    } else if (hasViews && random.chance(0.5)) {
      makeView(first, random);
    }
    return std::vector{std::move(input)};
  };
  return plan;
}

}  // namespace

OraclePlan planGradient(const Subject& subject) {
  OraclePlan plan = derivativePlan(subject, kMostElements, kWhat);
  plan.form = subject.wrappedIn("backward");
  if (!plan.form) return skip(subject.libraryTitle() + " has no gradients");
  plan.manner = "its gradient";
  plan.share = {.after = 400, .first = 48, .oneIn = 200};
  plan.reportsInternalErrors = true;
  addDifferences(plan, subject, "slopes", "backward");
  return allOf(
      {plan, atFewPlaces(subject, plan), whenLarge(subject, plan), smallDerivativePlan(subject, plan, {"backward"})});
}

}  // namespace dllens
