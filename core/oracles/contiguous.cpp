// The API on views against itself on contiguous copies: strided, transposed, channels-last, expanded, offset, and
// lazily conjugated or negated ones. A layout should never change a result.

#include <algorithm>
#include "core/inputs/reshape.h"
#include "core/model/text.h"
#include "core/oracles/oracle.h"
#include "core/runner/fork_server.h"

namespace dllens {
namespace {

constexpr size_t kMostElements = 4096;
/// Enough draws to meet each kind of view in each tensor of a person's input.
constexpr size_t kViewsOfGivenInput = 24;

bool isAboutLayout(const Api& api) {
  return std::ranges::any_of(
      std::array{"strid", "contiguous", "storage", "dim_order", "_ptr", "resize", "set_", "is_conj", "is_neg"},
      [&](const char* word) { return contains(api.name, word); });
}

bool mentionsLayout(const Api& api) {
  return std::ranges::any_of(std::array{"strid", "storage", "memory"},
                             [&](const char* word) { return contains(api.docs, word); });
}

std::vector<Case> withViews(const Case& accepted, Random& random) {
  if (elementsIn(accepted) > kMostElements || tensorsOf(accepted).empty()) return {};
  Case input = accepted;
  const auto tensors = tensorsOf(input);
  for (int64_t views = random.between(1, std::ssize(tensors)); views > 0; --views)
    makeView(*random.pick(tensors), random);
  if (!hasView(input)) return {};
  return {std::move(input)};
}

std::vector<Case> viewsFor(const Case& given, const Value&) {
  if (hasView(given)) return {given};
  Random random(1);
  std::vector<Case> cases;
  for (size_t i = 0; i < kViewsOfGivenInput; ++i) {
    for (Case& each : withViews(given, random)) {
      if (withPlainCopies(each) == given && std::ranges::count(cases, each) == 0) cases.push_back(std::move(each));
    }
  }
  return cases;
}

}  // namespace

OraclePlan planContiguous(const Subject& subject) {
  if (!subject.server->library().spellings.contains("expanded")) return skip(subject.libraryTitle() + " has no views");
  if (isAboutLayout(subject.api)) return skip("its name says that it depends on the layout");
  const Role role{.name = "a contiguous copy",
                  .applies = hasView,
                  .sameCall = true,
                  .sameDTypes = true,
                  .caveat = subject.counterparts.empty() && mentionsLayout(subject.api)
                                ? "it is meant to depend on the layout"
                                : ""};
  OraclePlan plan{
      .references = {{subject.call(), role}},
      .plainly = withPlainCopies,
      .casesFrom = [](const Case& accepted, const Value&, Random& random) { return withViews(accepted, random); },
      .casesFor = viewsFor,
      .needs = "a tensor with elements",
      .share = {.after = 400, .first = 96, .oneIn = subject.counterparts.empty() ? 8U : 30U}};
  addVoters(plan, subject);
  return plan;
}

}  // namespace dllens
