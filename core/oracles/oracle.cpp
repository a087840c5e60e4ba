#include "core/oracles/oracle.h"

#include <algorithm>

#include "core/inputs/repair.h"
#include "core/model/text.h"
#include "core/runner/fork_server.h"

namespace dllens {

const std::string& Subject::libraryTitle() const { return server->library().title; }

bool Subject::hasViews() const { return server->library().spellings.contains("expanded"); }

const Implementation* Subject::preciseCounterpart() const {
  const auto isPrecise = [](const Implementation& each) { return !each.server->library().tested; };
  const auto found = std::ranges::find_if(counterparts, isPrecise);
  return found == counterparts.end() ? nullptr : &*found;
}

std::function<void(Case&, Random&)> Subject::intoDomain() const {
  std::vector<Expr> domain;
  if (const Implementation* precise = preciseCounterpart();
      precise != nullptr && !trimmed(precise->code.domain).empty())
    domain = conjunctsOf(parseConstraint(precise->code.domain));
  return [domain, defaults = defaultsOf(api)](Case& input, Random& random) { repair(input, domain, defaults, random); };
}

CasesFor asInCampaigns(CasesFrom casesFrom, size_t draws) {
  return [casesFrom = std::move(casesFrom), draws](const Case& given, const Value& result) {
    Random random(1);
    std::vector<Case> cases;
    for (size_t i = 0; i < draws; ++i) {
      for (Case& each : casesFrom(given, result, random)) {
        if (std::ranges::count(cases, each) == 0) cases.push_back(std::move(each));
      }
    }
    return cases;
  };
}

OraclePlan allOf(std::vector<OraclePlan> plans) {
  OraclePlan first = std::move(plans.at(0));
  std::move(plans.begin() + 1, plans.end(), std::back_inserter(first.further));
  return first;
}

bool worksInPlace(const Api& api) {
  if (!api.name.ends_with("__")) return api.name.ends_with('_') || contains(api.name, ".Inplace");
  const bool converts =
      api.name.ends_with("__invert__") || api.name.ends_with("__int__") || api.name.ends_with("__index__");
  return (contains(api.name, ".__i") && !converts) || api.name.ends_with("__setitem__");
}

bool isAboutLayout(const Api& api) {
  return std::ranges::any_of(
      std::array{"strid", "contiguous", "storage", "dim_order", "_ptr", "resize", "set_", "is_conj", "is_neg"},
      [&](const char* word) { return contains(api.name, word); });
}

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
