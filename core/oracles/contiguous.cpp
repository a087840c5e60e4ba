// The API on strided tensors against itself on contiguous copies. A layout should never change a result.

#include <algorithm>
#include "core/inputs/reshape.h"
#include "core/model/text.h"
#include "core/oracles/oracle.h"

namespace dllens {
namespace {

constexpr size_t kMostElements = 4096;
constexpr Share kShareAsOnlyCheck{.first = 32, .oneIn = 8};
/// Some of the generated cases are strided, and a counterpart sees those that lie in its domain.
constexpr Share kShareBesideCounterparts{.after = 4000, .first = 64, .oneIn = 200};

bool isAboutLayout(const Api& api) {
  return std::ranges::any_of(std::array{"strid", "contiguous", "storage", "dim_order", "_ptr", "resize", "set_"},
                             [&](const char* word) { return contains(api.name, word); });
}

bool isStrided(const Case& input) {
  return std::ranges::any_of(tensorsOf(input),
                             [](const Tensor* each) { return each->layout().kind == Layout::Kind::Strided; });
}

std::vector<Case> stridedFormOf(const Case& accepted, Random& random) {
  if (elementsIn(accepted) > kMostElements || tensorsOf(accepted).empty()) return {};
  Case input = accepted;
  if (!isStrided(input)) makeStrided(*random.pick(tensorsOf(input)), random);
  if (!isStrided(input)) return {};
  return {std::move(input)};
}

}  // namespace

OraclePlan planContiguous(const Subject& subject) {
  const std::optional<Implementation> onCopies = subject.wrappedIn("contiguous");
  if (!onCopies) return skip(subject.libraryTitle() + " has no strided tensors");
  if (isAboutLayout(subject.api)) return skip("its name says that it depends on the layout");
  const Role role{.name = "a contiguous copy",
                  .applies = isStrided,
                  .sameCall = true,
                  .caveat = "it is meant to depend on the layout"};
  OraclePlan plan{
      .references = {{*onCopies, role}},
      .casesFrom = stridedFormOf,
      .casesFor = [](const Case& given) { return isStrided(given) ? std::vector{given} : std::vector<Case>(); },
      .needs = "a strided tensor",
      .share = subject.counterparts.empty() ? kShareAsOnlyCheck : kShareBesideCounterparts};
  addVoters(plan, subject);
  return plan;
}

}  // namespace dllens
