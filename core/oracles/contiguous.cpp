// The API on views against itself on contiguous copies: strided, transposed, channels-last, expanded, offset, and
// lazily conjugated or negated ones. A layout should never change a result.

#include <algorithm>
#include "core/inputs/reshape.h"
#include "core/model/text.h"
#include "core/oracles/oracle.h"
#include "core/runner/fork_server.h"

namespace dllens {
namespace {

/// Enough draws to meet each kind of view in each tensor of a person's input.
constexpr size_t kViewsOfGivenInput = 24;

bool mentionsLayout(const Api& api) {
  return std::ranges::any_of(std::array{"strid", "storage", "memory"},
                             [&](const char* word) { return contains(api.docs, word); });
}

std::vector<Case> withViews(const Case& accepted, const Value&, Random& random) {
  if (tensorsOf(accepted).empty()) return {};
  Case input = accepted;
  const auto tensors = tensorsOf(input);
  for (int64_t views = random.between(1, std::ssize(tensors)); views > 0; --views)
    makeView(*random.pick(tensors), random);
  if (!hasView(input)) return {};
  return {std::move(input)};
}

std::vector<Case> viewsFor(const Case& given, const Value& result) {
  if (hasView(given)) return {given};
  std::vector<Case> cases = asInCampaigns(withViews, kViewsOfGivenInput)(given, result);
  std::erase_if(cases, [&](const Case& each) { return withPlainCopies(each) != given; });
  return cases;
}

}  // namespace

OraclePlan planContiguous(const Subject& subject) {
  if (!subject.hasViews()) return skip(subject.libraryTitle() + " has no views");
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
      .casesFrom = withViews,
      .casesFor = viewsFor,
      .needs = "a tensor with elements",
      .share = {.after = 400, .first = 96, .oneIn = subject.counterparts.empty() ? 8U : 30U, .large = true}};
  addVoters(plan, subject);
  return plan;
}

}  // namespace dllens
