#include "core/oracles/derivatives.h"

#include <algorithm>

#include "core/harness/equivalence.h"
#include "core/harness/probes.h"
#include "core/inputs/fill.h"
#include "core/inputs/reshape.h"
#include "core/model/text.h"
#include "core/oracles/ulps.h"
#include "core/runner/fork_server.h"

namespace dllens {
namespace {

constexpr size_t kMostGivenElements = 256;
/// Formulas for a derivative most often go wrong at zero.
constexpr double kShareWithZero = 0.35;
/// Next, they go wrong where an exponential in them saturates.
constexpr double kShareFarOut = 0.15;
constexpr double kFarOut = 16;
/// A counterpart's domain tells where the function is defined, but the API may accept more.
constexpr double kShareInDomain = 0.8;
/// The rest keep the dtypes that they were accepted in, which can only be compared more loosely.
constexpr double kShareInDouble = 0.7;
constexpr double kShareOfViews = 0.15;

Case inDouble(Case input) {
  for (DType dtype : kAllDTypes) {
    if (isInexact(dtype) && dtype != wider(dtype)) input = withDType(std::move(input), dtype, wider(dtype));
  }
  return input;
}

void refill(Case& input, Random& random) {
  constexpr std::array kPlain{Distribution::Whole, Distribution::Unit, Distribution::Unit, Distribution::Ordinary};
  const bool farOut = random.chance(kShareFarOut);
  for (Tensor* tensor : tensorsOf(input)) {
    if (!isInexact(tensor->dtype()) || tensor->size() == 0) continue;
    fill(*tensor, farOut ? Distribution::Ordinary : random.pick(kPlain), random);
    if (farOut) changeEach(*tensor, [](const Scalar& each) { return Scalar::ofReal(kFarOut * each.real, each.imag); });
    if (tensor->size() <= kLargeFrom && random.chance(kShareWithZero))
      tensor->set(random.below(tensor->size()), Scalar());
  }
}

/// The derivative has equally many parts for each float or complex tensor.
std::string variedIn(const Api& api, const Case& input, size_t leaf, size_t leaves) {
  auto passed = tensorsAsPassed(api, input);
  std::erase_if(passed, [](const auto& each) { return !isInexact(each.second->dtype()); });
  return leaf < leaves && !passed.empty() ? passed[leaf * passed.size() / leaves].first : "";
}

/// Each square matrix is added to its adjoint, which leaves what a gradient says about Hermitian changes.
Value alongSymmetric(Value gradient) {
  for (Tensor* part : tensorsOf(gradient)) {
    if (part->rank() < 2 || part->shape()[part->rank() - 2] != part->shape().back()) continue;
    const Tensor given = *part;
    const auto side = static_cast<size_t>(part->shape().back());
    for (size_t i = 0; i < given.size(); ++i) {
      const size_t mirror = i - i % (side * side) + i % side * side + i / side % side;
      part->set(i, Scalar::ofReal(given.at(i).real + given.at(mirror).real, given.at(i).imag - given.at(mirror).imag));
    }
  }
  return gradient;
}

/// Of more numbers, a library may assume something that a step in one of them breaks, such as that they sum to 1.
std::string proofOfSlope(const Case& input) {
  if (!std::ranges::all_of(tensorsOf(input), [](const Tensor* each) { return each->size() == 1; })) return "";
  return "The function is smooth here: differences from both sides and at two steps agree.";
}

}  // namespace

bool isDifferentiable(const Case& input, const Value& result) {
  const auto hasSlope = [](const Tensor* each) { return isInexact(each->dtype()) && each->size() > 0; };
  const auto isAlias = [](const Argument& each) { return each.value.is<Alias>() || each.name == "out"; };
  return std::ranges::any_of(tensorsOf(input), hasSlope) && std::ranges::any_of(tensorsOf(result), hasSlope) &&
         std::ranges::none_of(input.arguments, isAlias);
}

OraclePlan derivativePlan(const Subject& subject, size_t mostElements, const std::string& what) {
  OraclePlan plan{.needs = "small float or complex tensors, and one for its result", .mostElements = mostElements};
  plan.costOf = [](const Case& input) { return (tensorsOf(input).size() + 1) / 2; };
  plan.plainly = [](Case input) { return inDouble(withPlainCopies(std::move(input))); };
  plan.compare = [what](const Api& api, const Case& input, const Value& actual, const Value& expected,
                        Precision precision) {
    std::optional<Difference> difference = compare(actual, expected, precision);
    if (!difference) return difference;
    difference->varied = variedIn(api, input, difference->leaf, leavesOf(actual).size());
    if (!difference->varied.empty()) difference->remark = what + " in " + difference->varied + ".";
    if (!isLarge(input) && !compare(alongSymmetric(actual), alongSymmetric(expected), precision))
      difference->freedom = Difference::Freedom::Antisymmetric;
    return difference;
  };
  // A derivative takes several steps, and each rounds off the few digits that half precision has.
  plan.reports = [](const Case& input, const Difference& difference) {
    return difference.gross || itemSize(precisionOf(input)) > 2;
  };
  plan.casesFor = [](const Case& given, const Value& result) {
    if (!isDifferentiable(given, result) || elementsIn(given) > kMostGivenElements) return std::vector<Case>();
    const Case wide = inDouble(given);
    return wide == given ? std::vector{given} : std::vector{wide, given};
  };

  plan.casesFrom = [hasViews = subject.hasViews(), intoDomain = subject.intoDomain()](
                       const Case& accepted, const Value& result, Random& random) {
    if (!isDifferentiable(accepted, result)) return std::vector<Case>();
    Case input = random.chance(kShareInDouble) ? inDouble(accepted) : accepted;
    refill(input, random);
    if (hasViews && random.chance(kShareOfViews)) makeView(*random.pick(tensorsOf(input)), random);
    if (random.chance(kShareInDomain)) intoDomain(input, random);
    return std::vector{std::move(input)};
  };
  return plan;
}

OraclePlan smallDerivativePlan(const Subject& subject, const OraclePlan& usual,
                               const std::vector<std::string>& wrappers) {
  if (!subject.elementwise) return skip("probing did not show it to be element-wise");
  OraclePlan plan{.form = usual.form, .manner = usual.manner, .share = usual.share, .mostElements = kMostGivenElements};
  addPreciseReferences(plan, subject, wrappers);
  plan.compare = [usually = usual.compare](const Api& api, const Case& input, const Value& actual,
                                           const Value& expected, Precision precision) {
    std::optional<Difference> difference = compareInUlps(api, input, actual, expected, precision);
    if (!difference) return difference;
    if (const auto placed = usually(api, input, actual, expected, {precision.dtype, difference->tolerance})) {
      difference->varied = placed->varied;
      difference->remark = placed->remark;
    }
    return difference;
  };
  const auto isSuitable = [](const Case& input, const Value& result) {
    return isDifferentiable(input, result) &&
           std::ranges::none_of(tensorsOf(input), [](const Tensor* each) { return isComplex(each->dtype()); });
  };
  plan.casesFor = [isSuitable](const Case& given, const Value& result) {
    const bool single = std::ranges::all_of(tensorsOf(given), [](const Tensor* each) { return each->size() == 1; });
    return single && isSuitable(given, result) ? std::vector{given} : std::vector<Case>();
  };
  plan.casesFrom = [isSuitable, intoDomain = subject.intoDomain()](const Case& accepted, const Value& result,
                                                                   Random& random) {
    if (!isSuitable(accepted, result)) return std::vector<Case>();
    const DType dtype = random.chance(0.5) ? DType::Float64 : DType::Float32;
    Case input = atRevealingPoint(accepted, dtype, {1}, random);
    intoDomain(input, random);
    return std::vector{std::move(input)};
  };
  return plan;
}

void addDifferences(OraclePlan& plan, const Subject& subject, const std::string& slopes, const std::string& own) {
  // Differences of a NumPy counterpart cost a tenth of the API's own, which serve outside its domain.
  const std::string name = "the method of finite differences";
  const Implementation* precise = subject.preciseCounterpart();
  if (const auto cheap = precise != nullptr ? wrapped(*precise, slopes) : std::nullopt)
    plan.references.push_back({*cheap, {.name = name, .proof = cheap->code.shipped ? proofOfSlope : nullptr}});
  if (const auto ofApi = subject.wrappedIn(slopes))
    plan.references.push_back({*ofApi, {.name = name, .sameCall = true, .proof = proofOfSlope}});
  for (const Implementation& counterpart : subject.counterparts) {
    if (const auto derivative = own.empty() ? std::nullopt : wrapped(counterpart, own))
      plan.references.push_back(
          {*derivative, {.name = counterpart.server->library().title + "'s derivative", .votesOnly = true}});
  }
}

std::string tangentOptionsOf(const Api& api) {
  const std::string docs = plainDocs(api);
  const auto mentions = [&](const char* words) { return contains(docs, words); };
  return std::ranges::any_of(std::array{"hermitian", "symmetric", "self adjoint", "positive definite", "semi definite"},
                             mentions)
             ? "+symmetric"
             : "";
}

}  // namespace dllens
