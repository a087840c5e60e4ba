#include "core/synthesis/nature.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/harness/compare.h"
#include "core/model/literal.h"
#include "core/model/text.h"

namespace dllens {
namespace {

constexpr size_t kRepeatedInputs = 40;
/// A fault that reads stray memory shows on a few inputs; randomness shows on many.
constexpr size_t kShareThatVaries = 5;

}  // namespace

Nature natureOf(Harness& harness, const std::vector<Trial>& accepted, const Stop& stop) {
  using Kind = Nature::Kind;
  std::vector<Case> cases;
  for (size_t i = 0; i < std::min(accepted.size(), kRepeatedInputs); ++i) cases.push_back(accepted[i].input);
  const std::vector<Outcome> again = harness.runApi(cases, stop, 1);
  stop.throwIfRequested();
  std::vector<size_t> varying;
  for (size_t i = 0; i < cases.size(); ++i) {
    if (again[i].returned() && compare(again[i].value, accepted[i].api.value, precisionOf(cases[i])))
      varying.push_back(i);
  }
  if (!varying.empty() && (harness.api().stateful || varying.size() * kShareThatVaries > cases.size())) {
    const size_t i = varying.front();
    return {Kind::Random, fmt::format("it is random, or keeps state: for {} it gave {} and then {}",
                                      summaryOf(cases[i]), summaryOf(accepted[i].api), summaryOf(again[i]))};
  }
  const auto all = [&](auto test) { return !accepted.empty() && std::ranges::all_of(accepted, test); };
  if (all([](const Trial& trial) { return trial.api.value.is<None>(); }))
    return {Kind::SideEffects, "it returns nothing, so it is called for its side effects"};
  if (harness.api().stateful)
    return {Kind::Stateful, harness.titleOf(Trial::kNoCounterpart) + " itself marks it as random or stateful"};
  if (all([](const Trial& trial) { return !isComparable(trial.api.value); })) {
    return {Kind::Incomparable, fmt::format("it returns {}, which has no like in another library",
                                            shortened(summaryOf(accepted[0].api), 60))};
  }
  return {};
}

}  // namespace dllens
