#include "core/triage/inner_calls.h"

#include <algorithm>

#include "core/harness/compare.h"
#include "core/harness/wrappers.h"
#include "core/runner/fork_server.h"

namespace dllens {
namespace {

constexpr size_t kMostCalls = 24;

/// From the wrapper's `(name, args, kwargs)`, in which a dictionary has become a list of pairs.
std::optional<InnerCall> callIn(const Value& value) {
  const auto* parts = value.get<Sequence>();
  if (parts == nullptr || parts->items.size() != 3) return std::nullopt;
  const auto* name = parts->items[0].get<std::string>();
  const auto* positional = parts->items[1].get<Sequence>();
  const auto* keywords = parts->items[2].get<Sequence>();
  if (name == nullptr || positional == nullptr || keywords == nullptr) return std::nullopt;
  InnerCall call{*name, positional->items};
  for (const Value& entry : keywords->items) {
    const auto* pair = entry.get<Sequence>();
    if (pair == nullptr || pair->items.size() != 2 || !pair->items[0].is<std::string>()) return std::nullopt;
    call.keywords.push_back({*pair->items[0].get<std::string>(), pair->items[1]});
  }
  return call;
}

}  // namespace

std::optional<Case> InnerCall::asCaseOf(const Api& callee) const {
  for (const Overload& overload : callee.overloads) {
    Case input;
    auto next = positional.begin();
    for (const Parameter& parameter : overload.parameters) {
      if (next == positional.end() || parameter.passing == Parameter::Passing::Keyword) break;
      if (parameter.passing == Parameter::Passing::Variadic) {
        input.set(parameter.name, Sequence{{next, positional.end()}});
        next = positional.end();
      } else {
        input.set(parameter.name, *next++);
      }
    }
    for (const auto& [name, value] : keywords) input.set(name, value);
    const bool plain = std::ranges::all_of(input.arguments, isComparable, &Argument::value);
    if (next == positional.end() && plain && callee.overloadFor(input) != nullptr) return input;
  }
  return std::nullopt;
}

std::vector<InnerCall> innerCallsOf(const std::shared_ptr<ForkServer>& server, const Api& api,
                                    const Counterpart& counterpart, const Case& input, const Limits& limits,
                                    const Stop& stop) {
  std::vector<InnerCall> calls;
  const auto watched = wrapped({server, counterpart}, "calls");
  if (!watched) return calls;
  const std::unique_ptr<Runner> runner = runnerOf(*watched, api, limits);
  while (calls.size() < kMostCalls) {
    const Outcome outcome = runner->run(input, stop);
    auto call = outcome.returned() ? callIn(outcome.value) : std::nullopt;
    if (!call) break;
    calls.push_back(std::move(*call));
  }
  return calls;
}

}  // namespace dllens
