#include "core/harness/harness.h"

#include "core/constraints/evaluator.h"
#include "core/harness/wrappers.h"
#include "core/model/text.h"
#include "core/runner/fork_server.h"

namespace dllens {

struct Harness::Member {
  Member(const Counterpart& code, std::shared_ptr<ForkServer> own, const Api& api, const Limits& limits)
      : counterpart(code), server(std::move(own)), runner(server, api, code, limits) {}

  Counterpart counterpart;
  std::shared_ptr<ForkServer> server;
  Runner runner;
  std::unique_ptr<Runner> exact;
  std::vector<Expr> domain;
  Role role;
  bool broken = false;
};

Harness::Harness(Api api, std::shared_ptr<ForkServer> server, const Limits& limits)
    : api_(std::move(api)),
      defaults_(defaultsOf(api_)),
      limits_(limits),
      server_(std::move(server)),
      runner_(server_, api_, limits) {}

Harness::Harness(Api api, std::shared_ptr<ForkServer> server, const Limits& limits, const Counterpart& variant,
                 std::string manner)
    : api_(std::move(api)),
      defaults_(defaultsOf(api_)),
      limits_(limits),
      server_(std::move(server)),
      runner_(server_, api_, variant, limits),
      variant_(variant),
      manner_(std::move(manner)) {
  limits_.device = "cpu";
}

Harness::~Harness() = default;

void Harness::setSoftTimeOut(double seconds, const std::function<bool(const Case&)>& deservesLimit) {
  runner_.setSoftTimeOut(seconds, deservesLimit);
  for (const auto& member : members_) member->runner.setSoftTimeOut(seconds, deservesLimit);
}

void Harness::add(const Counterpart& counterpart, std::shared_ptr<ForkServer> server, Role role) {
  auto member = std::make_unique<Member>(counterpart, std::move(server), api_, limits_);
  member->role = std::move(role);
  try {
    if (!trimmed(counterpart.domain).empty()) member->domain = conjunctsOf(parseConstraint(counterpart.domain));
  } catch (const SyntaxError& error) {
    throw LoadError(std::string("the domain does not parse: ") + error.what());
  }
  members_.push_back(std::move(member));
}

void Harness::keepFirst(size_t count) { members_.resize(count); }

void Harness::load(size_t index, const Stop& stop) { members_[index]->runner.prepare(stop); }
const Counterpart& Harness::counterpart(size_t index) const { return members_[index]->counterpart; }
const std::vector<Expr>& Harness::domain(size_t index) const { return members_[index]->domain; }
const Role& Harness::role(size_t index) const { return members_[index]->role; }
bool Harness::isReference(size_t index) const {
  return role(index).name.empty() && !members_[index]->runner.server().library().tested;
}

bool Harness::covers(size_t index, const Case& input) const {
  const Member& member = *members_[index];
  return !member.broken && (!member.role.applies || member.role.applies(input)) && member.runner.takes(input) &&
         allHold(member.domain, {input, &defaults_});
}

std::vector<Outcome> Harness::runApi(std::span<const Case> cases, const Stop& stop, size_t deathLimit) {
  return runner_.run(cases, stop, deathLimit);
}

std::vector<Outcome> Harness::runSome(size_t index, std::span<const Case> cases, const std::vector<bool>& wanted,
                                      const Stop& stop, size_t deathLimit) {
  std::vector<size_t> places;
  for (size_t i = 0; i < cases.size(); ++i) {
    if (wanted[i] && covers(index, cases[i])) places.push_back(i);
  }
  const bool all = places.size() == cases.size();
  std::vector<Case> some;
  for (size_t i = 0; i < places.size() && !all; ++i) some.push_back(cases[places[i]]);
  std::vector<Outcome> outcomes(cases.size());
  try {
    std::vector<Outcome> ran = members_[index]->runner.run(all ? cases : some, stop, deathLimit);
    for (size_t i = 0; i < ran.size(); ++i) outcomes[places[i]] = std::move(ran[i]);
  } catch (const LoadError&) {
    members_[index]->broken = true;
  }
  return outcomes;
}

std::vector<Outcome> Harness::runCounterpart(size_t index, std::span<const Case> cases, const Stop& stop,
                                             size_t deathLimit) {
  return runSome(index, cases, std::vector(cases.size(), true), stop, deathLimit);
}

Outcome Harness::runExactly(size_t index, const Case& input, const Stop& stop) try {
  // mpmath can labour for minutes over a huge argument.
  constexpr double kSoftTimeOut = 1;
  Member& member = *members_[index];
  if (!isReference(index) || !covers(index, input)) return {};
  if (!member.exact) {
    const auto code = shippedWrappers().of(member.counterpart, member.server->library(), "exact");
    if (!code) return {};
    member.exact = std::make_unique<Runner>(member.server, api_, *code, limits_);
    member.exact->setSoftTimeOut(kSoftTimeOut, [](const Case&) { return false; });
  }
  return member.exact->run(input, stop);
} catch (const LoadError&) {
  return {};  // The environment has no mpmath.
}

std::vector<Trial> Harness::run(std::vector<Case> cases, size_t first, bool fallBack, const Stop& stop,
                                size_t deathLimit) {
  std::vector<Outcome> outcomes = runApi(cases, stop, deathLimit);
  std::vector<Trial> trials;
  for (size_t i = 0; i < cases.size(); ++i) trials.push_back({{}, std::move(outcomes[i])});
  for (size_t step = 0; first < size() && step < (fallBack ? size() : 1); ++step) {
    const size_t index = (first + step) % size();
    std::vector<bool> waiting;
    for (const Trial& trial : trials)
      waiting.push_back(trial.api.returned() && (!trial.other.ran() || trial.other.unsupported()));
    outcomes = runSome(index, cases, waiting, stop, deathLimit);
    for (size_t i = 0; i < trials.size(); ++i) {
      if (!outcomes[i].ran()) continue;
      trials[i].counterpart = index;
      trials[i].other = std::move(outcomes[i]);
    }
  }
  for (size_t i = 0; i < trials.size(); ++i) trials[i].input = std::move(cases[i]);
  return trials;
}

Side Harness::sideOf(size_t index, Outcome outcome) const {
  if (index == Trial::kNoCounterpart)
    return {api_.library,    runner_.server().version(), variant_.id, variant_.id.empty() ? "" : "catalog",
            variant_.source, std::move(outcome)};
  const Counterpart& code = counterpart(index);
  return {code.library, members_[index]->runner.server().version(),
          code.id,      std::string(nameOf(code.origin)),
          code.source,  std::move(outcome)};
}

std::string Harness::describe(size_t index) const {
  return role(index).name.empty() ? "the " + titleOf(index) + " counterpart" : role(index).name;
}

std::string Harness::titleOf(size_t index) const {
  return (index == Trial::kNoCounterpart ? runner_ : members_[index]->runner).server().library().title;
}

}  // namespace dllens
