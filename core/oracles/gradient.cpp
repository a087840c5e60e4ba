// The API's float64 gradient against finite differences. The gradient is that of a weighted sum of the result, in each
// float tensor. Differences give nothing at a kink or a pole, where there is no one right answer. The counterparts'
// gradients, in the other libraries, vote.

#include <algorithm>
#include "core/inputs/fill.h"
#include "core/inputs/repair.h"
#include "core/inputs/reshape.h"
#include "core/model/text.h"
#include "core/oracles/oracle.h"
#include "core/runner/fork_server.h"

namespace dllens {
namespace {

/// Differences take four calls for each element.
constexpr size_t kMostElements = 12;
constexpr size_t kMostGivenElements = 256;
/// Formulas for a gradient most often go wrong at zero.
constexpr double kShareWithZero = 0.35;
/// A counterpart's domain tells where the function is defined, but the API may accept more.
constexpr double kShareInDomain = 0.8;

std::vector<Case> inFloat64(const Case& input, size_t mostElements) {
  const auto isReal = [](const Tensor* each) { return isFloat(each->dtype()) && each->size() > 0; };
  if (elementsIn(input) > mostElements || std::ranges::none_of(tensorsOf(input), isReal)) return {};
  Case wide = input;
  for (DType dtype : kAllDTypes) {
    if (isFloat(dtype)) wide = withDType(std::move(wide), dtype, DType::Float64);
  }
  if (precisionOf(wide) != DType::Float64) return {};
  return {std::move(wide)};
}

void refill(Case& input, Random& random) {
  constexpr std::array kPlain{Distribution::Whole, Distribution::Unit, Distribution::Unit, Distribution::Ordinary};
  for (Tensor* tensor : tensorsOf(input)) {
    if (tensor->dtype() != DType::Float64 || tensor->size() == 0) continue;
    fill(*tensor, random.pick(kPlain), random);
    if (random.chance(kShareWithZero)) tensor->set(random.below(tensor->size()), Scalar());
  }
}

/// The gradient has a part for each float64 tensor: those that are passed by position, and then the others by name.
std::string variedIn(const Api& api, const Case& input, size_t part) {
  const Call call = callOf(api, input);
  std::vector<const Argument*> named = call.keywords;
  std::ranges::sort(named, {}, &Argument::name);
  std::vector<const Value*> values = call.positional;
  for (const Argument* each : named) values.push_back(&each->value);
  for (const Value* value : values) {
    for (const Tensor* tensor : tensorsOf(*value)) {
      if (tensor->dtype() != DType::Float64 || part-- > 0) continue;
      for (const Argument& argument : input.arguments) {
        if (std::ranges::count(tensorsOf(argument.value), tensor) > 0) return argument.name;
      }
    }
  }
  return "";
}

/// Each square matrix is added to its transpose, which leaves what a gradient says about symmetric changes.
Value alongSymmetric(Value gradient) {
  for (Tensor* part : tensorsOf(gradient)) {
    if (part->rank() < 2 || part->shape()[part->rank() - 2] != part->shape().back()) continue;
    const Tensor given = *part;
    const auto side = static_cast<size_t>(part->shape().back());
    for (size_t i = 0; i < given.size(); ++i) {
      const size_t mirror = i - i % (side * side) + i % side * side + i / side % side;
      part->set(i, Scalar::ofReal(given.at(i).real + given.at(mirror).real));
    }
  }
  return gradient;
}

std::optional<Difference> compareGradients(const Api& api, const Case& input, const Value& actual,
                                           const Value& expected, Precision precision) {
  std::optional<Difference> difference = compare(actual, expected, precision);
  if (!difference) return difference;
  difference->varied = variedIn(api, input, difference->leaf);
  if (!compare(alongSymmetric(actual), alongSymmetric(expected), precision))
    difference->freedom = Difference::Freedom::Antisymmetric;
  return difference;
}

/// Of more numbers, a library may assume something that a step in one of them breaks, such as that they sum to 1.
std::string proofOfSlope(const Case& input) {
  if (!std::ranges::all_of(tensorsOf(input), [](const Tensor* each) { return each->size() == 1; })) return "";
  return "The function is smooth here: differences from both sides and at two steps agree.";
}

}  // namespace

OraclePlan planGradient(const Subject& subject) {
  const std::optional<Implementation> ownDifferences = subject.wrappedIn("differences");
  OraclePlan plan{.form = subject.wrappedIn("gradient"),
                  .manner = "its gradient",
                  .compare = compareGradients,
                  .casesFor = [](const Case& given) { return inFloat64(given, kMostGivenElements); },
                  .needs = "a small tensor of real floats",
                  .share = {.after = 400, .first = 32, .oneIn = 400}};
  if (!plan.form || !ownDifferences) return skip(subject.libraryTitle() + " has no gradients");

  // Differences of a NumPy counterpart cost a tenth of the API's own, which serve outside its domain.
  const Role differences{.name = "the method of finite differences", .proof = proofOfSlope};
  std::vector<Expr> domain;
  for (const Implementation& counterpart : subject.counterparts) {
    if (counterpart.server->library().tested) continue;
    const std::optional<Implementation> cheap = wrapped(counterpart, "differences");
    if (!cheap) continue;
    plan.references.push_back({*cheap, differences});
    if (!counterpart.code.shipped) plan.references.back().role.proof = nullptr;
    if (!trimmed(counterpart.code.domain).empty()) domain = conjunctsOf(parseConstraint(counterpart.code.domain));
    break;
  }
  plan.references.push_back({*ownDifferences, differences});
  for (const Implementation& counterpart : subject.counterparts) {
    if (const auto gradient = wrapped(counterpart, "gradient"))
      plan.references.push_back(
          {*gradient, {.name = counterpart.server->library().title + "'s gradient", .votesOnly = true}});
  }

  plan.casesFrom = [domain, defaults = defaultsOf(subject.api)](const Case& accepted, Random& random) {
    std::vector<Case> cases = inFloat64(accepted, kMostElements);
    for (Case& input : cases) {
      refill(input, random);
      if (random.chance(kShareInDomain)) repair(input, domain, defaults, random);
    }
    return cases;
  };
  return plan;
}

}  // namespace dllens
