// Second derivatives, in each mix of reverse and forward mode, against finite differences of the library's own first
// derivative. So a fault in that one is left to the oracles of first derivatives.

#include "core/oracles/derivatives.h"

namespace dllens {
namespace {

struct Mix {
  const char* words;
  const char* outer;
  const char* inner;
};

constexpr std::array kMixes{Mix{"reverse over reverse mode", "backward", "backward"},
                            Mix{"forward over reverse mode", "forward", "backward"},
                            Mix{"reverse over forward mode", "backward", "forward"},
                            Mix{"forward over forward mode", "forward+nested", "forward+nested"}};

}  // namespace

OraclePlan planSecond(const Subject& subject) {
  constexpr size_t kMostElements = 9;
  const std::string options = tangentOptionsOf(subject.api);
  std::vector<OraclePlan> plans;
  for (const auto& [words, outer, inner] : kMixes) {
    const auto first = subject.wrappedIn(inner + options);
    const bool forward = std::string_view(outer).starts_with("forward");
    const auto slopes = first ? wrapped(*first, (forward ? "slopes+forward" : "slopes") + options) : std::nullopt;
    if (!first || !slopes) return skip(subject.libraryTitle() + " has no derivatives");
    OraclePlan plan =
        derivativePlan(subject, kMostElements, std::string("It is by ") + words + ", and the outer derivative is");
    plan.form = wrapped(*first, outer + options);
    if (!plan.form) continue;
    plan.manner = "its second derivative";
    // Each tensor is varied in the derivative in each other one.
    plan.costOf = [](const Case& input) { return tensorsOf(input).size() * tensorsOf(input).size() / 2; };
    plan.references = {
        {*slopes, {.name = "the method of finite differences, on its first derivative,", .sameCall = true}}};
    // Where forward mode traces a function for each shape, that takes as long as hundreds of calls.
    plan.share = plan.form->leastSeconds > 0 ? Share{1500, 1, 8000}
                                             : Share{1500, plans.empty() ? 32U : 12U, plans.empty() ? 400U : 1000U};
    plans.push_back(plan);
    if (plans.size() > 1) continue;
    plans.push_back(smallDerivativePlan(subject, plan, {inner, outer}));
  }
  return allOf(std::move(plans));
}

}  // namespace dllens
