// The API on sparse, ragged, nested and quantized values and on variables, against itself on their dense equals, or row
// by row; and its gradient in the stored elements likewise. Most APIs refuse most kinds, so each kind has a share of
// its own, which ends once it is clear that the API does.

#include <algorithm>

#include "core/inputs/composites.h"
#include "core/inputs/fill.h"
#include "core/inputs/reshape.h"
#include "core/model/text.h"
#include "core/oracles/derivatives.h"
#include "core/runner/fork_server.h"

namespace dllens {
namespace {

using Kind = Composite::Kind;

constexpr size_t kMostElements = 200;
/// That a tensor like the chosen one takes its kind and its rows too; and that one beside it is broadcast, or becomes a
/// Python number.
constexpr double kTogetherChance = 0.5;
constexpr double kBroadcastChance = 0.3;
constexpr double kNumberChance = 0.25;
/// The step and the range of the adapters' quantized values.
constexpr double kQuantum = 0.125;
constexpr double kLargestQuantized = 15;

struct KindGroup {
  std::vector<Kind> kinds;
  std::string manner;
  bool differentiable;
};

bool has(const Case& input, const std::vector<Kind>& kinds) {
  return std::ranges::any_of(tensorsOf(input),
                             [&](const Tensor* each) { return std::ranges::count(kinds, each->composite().kind) > 0; });
}

std::vector<Case> withKind(Case input, Kind kind, bool elementwise, Random& random) {
  if (tensorsOf(input).empty() || input.find("out") != nullptr) return {};
  const bool needsRows = kind != Kind::SparseCoo && kind != Kind::SparseUncoalesced && kind < Kind::Quantized;
  if (const Shape shape = tensorsOf(input)[0]->shape(); elementwise && (shape.size() != 2 || random.chance(0.5)))
    input = withShape(std::move(input), shape, {random.between(1, 3), random.between(1, 4)});
  const auto tensors = tensorsOf(input);
  Tensor& chosen = *(random.chance(0.6) ? tensors[0] : random.pick(tensors));
  if ((needsRows && chosen.rank() < 2) || (kind == Kind::Quantized && chosen.dtype() != DType::Float32)) return {};
  // Unstored zeros do not spread a NaN, and quantized values have none.
  for (Tensor* tensor : tensors) {
    if (!isInexact(tensor->dtype())) continue;
    fill(*tensor, Distribution::Ordinary, random);
    if (kind == Kind::Quantized)
      changeEach(*tensor,
                 [](const Scalar& each) { return Scalar::ofReal(std::round(each.real / 2 / kQuantum) * kQuantum); });
  }
  const Tensor original = chosen;
  makeComposite(chosen, kind, random);
  for (Tensor* other : tensors) {
    if (other == &chosen || other->shape() != chosen.shape() || other->dtype() != chosen.dtype()) continue;
    if (random.chance(kTogetherChance)) {
      makeComposite(*other, kind, random);
      other->setComposite(chosen.composite());
    } else if (elementwise && other->rank() == 2 && other->size() > 0 && random.chance(kBroadcastChance)) {
      for (Tensor* each : {other, &chosen}) *each = each->sliced(random.below(2), 0, 1);
    }
  }
  for (Argument& argument : input.arguments) {
    const auto* other = argument.value.get<Tensor>();
    if (elementwise && argument.name != "self" && other != nullptr && other->isPlain() && other->size() > 0 &&
        other->dtype() == original.dtype() && random.chance(kNumberChance))
      argument.value = isInteger(other->dtype()) ? Value(other->at(0).integer) : Value(other->at(0).real);
  }
  return {std::move(input)};
}

/// A quantized result is rounded to a step, and clamped to a range.
std::optional<Difference> compareQuantized(const Api&, const Case&, const Value& actual, const Value& expected,
                                           Precision precision) {
  const auto isFinite = [](const Tensor* each) {
    return std::ranges::all_of(realsOf(*each), [](double real) { return std::isfinite(real); });
  };
  if (largestIn(expected) > kLargestQuantized || !std::ranges::all_of(tensorsOf(expected), isFinite))
    return std::nullopt;
  std::optional<Difference> difference = compare(actual, expected, {precision.dtype, 2 * kQuantum});
  if (difference) difference->tolerance = 2 * kQuantum;
  return difference;
}

OraclePlan planOf(const Subject& subject, const KindGroup& group, const Implementation& densified) {
  const auto applies = [kinds = group.kinds](const Case& input) { return has(input, kinds); };
  OraclePlan plan{
      .manner = group.manner + ", it",
      .references = {{densified,
                      {.name = "the call on dense tensors", .applies = applies, .sameCall = true, .byForm = true}}},
      .needs = "a tensor that could be sparse or ragged",
      .share = {.after = 600, .first = 32, .oneIn = 40},
      .mostElements = kMostElements,
      .takesComposites = true};
  if (group.kinds[0] == Kind::Quantized) plan.compare = compareQuantized;
  plan.casesFrom = [applies, kinds = group.kinds, elementwise = subject.elementwise](const Case& accepted, const Value&,
                                                                                     Random& random) {
    return applies(accepted) ? std::vector{accepted} : withKind(accepted, random.pick(kinds), elementwise, random);
  };
  plan.casesFor = [applies](const Case& given, const Value&) {
    return applies(given) ? std::vector{given} : std::vector<Case>();
  };
  return plan;
}

OraclePlan gradientPlanOf(const Subject& subject, const KindGroup& group, const Implementation& densified) {
  const std::optional<Implementation> reference = wrapped(densified, "stored");
  if (!reference) return skip("it is not written for " + subject.libraryTitle());
  OraclePlan plan = planOf(subject, group, *reference);
  plan.form = subject.wrappedIn("stored");
  plan.manner = group.manner + ", its gradient";
  plan.share = {.after = 1200, .first = 16, .oneIn = 100};
  plan.casesFrom = [any = plan.casesFrom](const Case& accepted, const Value& result, Random& random) {
    return isDifferentiable(accepted, result) ? any(accepted, result, random) : std::vector<Case>();
  };
  return plan;
}

}  // namespace

OraclePlan planDense(const Subject& subject) {
  const std::optional<Implementation> densified = subject.wrappedIn("densified");
  if (!densified) return skip(subject.libraryTitle() + " has only dense tensors");
  const auto isInName = [&](const char* word) { return contains(subject.api.name, word); };
  if (isAboutLayout(subject.api) || std::ranges::any_of(std::array{"is_sparse", "is_nested", "is_quantized", "layout",
                                                                   "type", "element_size", "itemsize", "nbytes"},
                                                        isInName))
    return skip("its name says that it depends on how a tensor is stored");
  std::vector<KindGroup> groups{
      {{Kind::SparseCoo, Kind::SparseUncoalesced}, "on a sparse tensor", true},
      {{Kind::SparseCsr, Kind::SparseCsc, Kind::SparseBsr}, "on a compressed sparse tensor", true},
      {{Kind::Ragged}, "on a ragged tensor", true},
      {{Kind::Nested}, "on a nested tensor", true},
      {{Kind::Quantized}, "on a quantized tensor", false},
      {{Kind::Variable}, "on a variable", false}};
  const Library& library = subject.server->library();
  std::vector<OraclePlan> plans;
  for (KindGroup& group : groups) {
    std::erase_if(group.kinds, [&](Kind kind) { return !library.spellings.contains(std::string(nameOf(kind))); });
    if (group.kinds.empty()) continue;
    plans.push_back(planOf(subject, group, *densified));
    if (group.differentiable) plans.push_back(gradientPlanOf(subject, group, *densified));
  }
  return plans.empty() ? skip(subject.libraryTitle() + " has only dense tensors") : allOf(std::move(plans));
}

}  // namespace dllens
