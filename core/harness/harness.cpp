#include "core/harness/harness.h"

#include <fmt/format.h>

#include "core/constraints/evaluator.h"
#include "core/harness/equivalence.h"
#include "core/inputs/reshape.h"
#include "core/model/text.h"
#include "core/runner/fork_server.h"

namespace dllens {

struct Harness::Member {
  std::vector<Outcome> run(std::span<const Case> cases, const Stop& stop, size_t deathLimit) {
    const Clock::time_point start = Clock::now();
    std::vector<Outcome> outcomes = runner->run(cases, stop, deathLimit);
    seconds += secondsSince(start);
    return outcomes;
  }

  Implementation implementation;
  Runner* runner = nullptr;
  std::unique_ptr<Runner> unshared;  ///< holds the runner where there is no pool
  std::unique_ptr<Runner> exact;
  std::vector<Expr> domain;
  Role role;
  std::string problem;
  double seconds = 0;
};

Harness::Harness(Api api, std::shared_ptr<ForkServer> server, const Limits& limits)
    : Harness(std::move(api), Tested{theApi(std::move(server))}, limits) {}

Harness::Harness(Api api, Tested tested, const Limits& limits, RunnerPool* pool)
    : api_(std::move(api)),
      defaults_(defaultsOf(api_)),
      limits_(limits),
      tested_(std::move(tested)),
      pool_(pool),
      own_(memberFor(tested_.implementation)) {
  if (!tested_.compare) tested_.compare = compareResults;
}

Harness::~Harness() = default;

std::unique_ptr<Harness::Member> Harness::memberFor(const Implementation& implementation) {
  auto member = std::make_unique<Member>(Member{implementation});
  const std::string key =
      fmt::format("{} {} {}", fmt::ptr(implementation.server), implementation.code.id, implementation.code.source);
  std::unique_ptr<Runner>& runner = pool_ != nullptr ? pool_->runners[key] : member->unshared;
  if (!runner) {
    runner = runnerOf(implementation, api_, limits_);
    const bool wrapsApi = implementation.server == server() && implementation.code.shipped &&
                          implementation.device == "cpu" && !implementation.ownWorker;
    if (pool_ != nullptr && wrapsApi)
      runner->shareWorkerOf(*pool_->hosts.try_emplace(implementation.preload, runner.get()).first->second);
  }
  member->runner = runner.get();
  return member;
}

const Harness::Member& Harness::at(size_t index) const {
  return index == Trial::kNoCounterpart ? *own_ : *members_[index];
}

void Harness::setSoftTimeOut(double seconds, const std::function<bool(const Case&)>& deservesLimit) {
  const auto set = [&](const Member& member) {
    if (member.implementation.leastSeconds == 0) member.runner->setSoftTimeOut(seconds, deservesLimit);
  };
  set(*own_);
  for (const auto& member : members_) set(*member);
}

void Harness::add(const Implementation& reference, Role role) {
  std::unique_ptr<Member> member = memberFor(reference);
  member->role = std::move(role);
  try {
    if (!trimmed(reference.code.domain).empty()) member->domain = conjunctsOf(parseConstraint(reference.code.domain));
  } catch (const SyntaxError& error) {
    throw LoadError(std::string("the domain does not parse: ") + error.what());
  }
  members_.push_back(std::move(member));
}

void Harness::clear() { members_.clear(); }
void Harness::load(size_t index, const Stop& stop) { at(index).runner->prepare(stop); }
Runner& Harness::apiRunner() { return *own_->runner; }
const Counterpart& Harness::counterpart(size_t index) const { return at(index).implementation.code; }
const std::vector<Expr>& Harness::domain(size_t index) const { return at(index).domain; }
const Role& Harness::role(size_t index) const { return at(index).role; }
double Harness::secondsOf(size_t index) const { return at(index).seconds; }
const std::string& Harness::problemOf(size_t index) const { return at(index).problem; }
std::string Harness::titleOf(size_t index) const { return at(index).implementation.server->library().title; }

bool Harness::isPrecise(size_t index) const {
  return !counterpart(index).wrapped && !at(index).implementation.server->library().tested;
}

bool Harness::covers(size_t index, const Case& input) const {
  const Member& member = at(index);
  if (!member.problem.empty() || (member.role.applies && !member.role.applies(input))) return false;
  const auto takes = [&](const Case& own) {
    return member.runner->takes(own) && allHold(member.domain, {own, &defaults_});
  };
  return tested_.plainly ? takes(tested_.plainly(input)) : takes(input);
}

std::vector<Outcome> Harness::runApi(std::span<const Case> cases, const Stop& stop, size_t deathLimit) {
  return own_->run(cases, stop, deathLimit);
}

std::vector<Outcome> Harness::runSome(size_t index, std::span<const Case> cases, const std::vector<bool>& wanted,
                                      const Stop& stop, size_t deathLimit) {
  std::vector<size_t> places;
  for (size_t i = 0; i < cases.size(); ++i) {
    if (wanted[i] && covers(index, cases[i])) places.push_back(i);
  }
  const bool all = places.size() == cases.size() && !tested_.plainly;
  std::vector<Case> some;
  for (size_t i = 0; i < places.size() && !all; ++i) some.push_back(plainly(cases[places[i]]));
  std::vector<Outcome> outcomes(cases.size());
  try {
    std::vector<Outcome> ran = members_[index]->run(all ? cases : some, stop, deathLimit);
    for (size_t i = 0; i < ran.size(); ++i) outcomes[places[i]] = std::move(ran[i]);
  } catch (const LoadError& error) {
    members_[index]->problem = error.what();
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
  if (!isPrecise(index) || !covers(index, input)) return {};
  if (!member.exact) {
    const std::optional<Implementation> exact = wrapped(member.implementation, "exact");
    if (!exact) return {};
    member.exact = runnerOf(*exact, api_, limits_);
    member.exact->setSoftTimeOut(kSoftTimeOut, [](const Case&) { return false; });
  }
  return member.exact->run(plainly(input), stop);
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
    if (step > 0 && role(index).votesOnly) continue;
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

std::optional<Difference> Harness::compare(const Case& input, const Value& actual, const Value& expected,
                                           std::optional<double> tolerance) const {
  const DType precision = precisionOf(input);
  std::optional<Difference> difference = tested_.compare(api_, input, actual, expected, {precision, tolerance});
  if (!difference || tolerance || difference->tolerance || !isInexact(difference->actualDType) || !isLarge(input))
    return difference;
  // Among thousands of long sums some always cancel, so the largest result sets the scale for all.
  const Tolerance usual = ElementRule(difference->actualDType, difference->expectedDType, precision).tolerance();
  tolerance = usual.absolute + usual.relative * largestIn(expected);
  difference = tested_.compare(api_, input, actual, expected, {precision, tolerance});
  if (!difference || difference->kind != Difference::Kind::Element) return difference;
  difference->tolerance = tolerance;
  difference->gross = isGross(difference->actual, difference->expected, usual);
  return difference;
}

bool Harness::agree(const Case& input, const Value& actual, const Value& expected) const {
  return isNoDifference(compare(input, actual, expected, std::nullopt));
}

Side Harness::sideOf(size_t index, Outcome outcome) const {
  const Implementation& side = at(index).implementation;
  if (side.isApi) {
    return {.library = api_.library,
            .version = side.server->version(),
            .source = api_.isClass() ? callOfApi(api_, side.server).code.source : "",
            .outcome = std::move(outcome)};
  }
  const Counterpart& code = side.code;
  return {code.library, side.server->version(), code.id, std::string(nameOf(code.origin)),
          code.source,  std::move(outcome)};
}

std::string Harness::describe(size_t index) const {
  return role(index).name.empty() ? "the " + titleOf(index) + " counterpart" : role(index).name;
}

}  // namespace dllens
