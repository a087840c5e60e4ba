// The API under `torch.vmap` or `tf.vectorized_map` against a loop. Batching rules are written apart from the kernels,
// and each must handle any of the arguments being batched, along any axis.

#include "core/inputs/reshape.h"
#include "core/oracles/oracle.h"

namespace dllens {
namespace {

constexpr size_t kMostElements = 256;
constexpr Share kShare{.after = 1500, .first = 24, .oneIn = 300};
/// Tracing takes as long as hundreds of calls.
constexpr Share kShareIfTraced{.after = 1500, .first = 3, .oneIn = 3000};

}  // namespace

OraclePlan planVmap(const Subject& subject) {
  std::vector<OraclePlan> plans;
  for (const std::string batched : {"all", "first", "last"}) {
    const std::optional<Implementation> loop = subject.wrappedIn("mapped+loop+" + batched);
    if (!loop) return skip(subject.libraryTitle() + " has no batching transform");
    // With one tensor, the first is all of them.
    const size_t fewest = batched == "first" ? 2 : 1;
    const auto ifSuitable = [fewest](const Case& input, const Value& result) {
      const bool suitable = tensorsOf(input).size() >= fewest && elementsIn(input) <= kMostElements &&
                            !tensorsOf(result).empty() && input.find("out") == nullptr;
      return suitable ? std::vector{input} : std::vector<Case>();
    };
    plans.push_back({.form = subject.wrappedIn("mapped+" + batched),
                     .manner = "mapped over a batch, it",
                     .references = {{*loop, {.name = "a loop", .sameCall = true, .sameDTypes = true, .byForm = true}}},
                     .casesFrom = [ifSuitable](const Case& accepted, const Value& result,
                                               Random&) { return ifSuitable(accepted, result); },
                     .casesFor = ifSuitable,
                     .needs = "small tensors, and one for its result",
                     .share = loop->leastSeconds > 0 ? kShareIfTraced : kShare,
                     .reportsInternalErrors = true});
  }
  return allOf(std::move(plans));
}

}  // namespace dllens
