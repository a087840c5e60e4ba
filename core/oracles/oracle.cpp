#include "core/oracles/oracle.h"

#include <algorithm>

#include "core/runner/fork_server.h"

namespace dllens {

const std::string& Subject::libraryTitle() const { return server->library().title; }

OraclePlan allOf(std::vector<OraclePlan> plans) {
  OraclePlan first = std::move(plans.at(0));
  std::move(plans.begin() + 1, plans.end(), std::back_inserter(first.further));
  return first;
}

bool worksInPlace(const Api& api) { return api.name.ends_with('_') && !api.name.ends_with("__"); }

std::vector<std::pair<std::string, const Tensor*>> tensorsAsPassed(const Api& api, const Case& input) {
  // Those that are passed by position come first, and then the others by name.
  const Call call = callOf(api, input);
  std::vector<const Argument*> named = call.keywords;
  std::ranges::sort(named, {}, &Argument::name);
  std::vector<const Value*> values = call.positional;
  for (const Argument* each : named) values.push_back(&each->value);

  std::vector<std::pair<std::string, const Tensor*>> passed;
  for (const Value* value : values) {
    const auto* alias = value->get<Alias>();
    if (alias != nullptr && input.find(alias->argument) != nullptr) value = input.find(alias->argument);
    for (const Tensor* tensor : tensorsOf(*value)) {
      for (const Argument& argument : input.arguments) {
        if (std::ranges::count(tensorsOf(argument.value), tensor) > 0) passed.emplace_back(argument.name, tensor);
      }
    }
  }
  return passed;
}

void addVoters(OraclePlan& plan, const Subject& subject) {
  for (const Implementation& counterpart : subject.counterparts)
    plan.references.push_back({counterpart, {.votesOnly = true}});
}

}  // namespace dllens
