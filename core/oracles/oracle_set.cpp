#include "core/oracles/oracle_set.h"

#include <algorithm>
#include <utility>

#include "core/inputs/reshape.h"
#include "core/model/text.h"

namespace dllens {
namespace {

constexpr size_t kProblemLength = 160;

std::string problemIn(const Trial& trial, const Harness& harness) {
  if (!trial.api.returned()) {
    const std::string& manner = harness.tested().manner;
    return (manner.empty() ? "the API" : manner) + (trial.api.raised() ? " raises " : " ") + summaryOf(trial.api);
  }
  if (!isComparable(trial.api.value)) return "the result is not made of numbers";
  if (!trial.other.ran()) return "";
  return harness.describe(trial.counterpart) + (trial.other.raised() ? " raises " : " ") + summaryOf(trial.other);
}

/// Most wrappers, and most ways of changing a case, are written for dense tensors of numbers.
void keepToPlainCases(OraclePlan& plan) {
  plan.casesFrom = [any = std::move(plan.casesFrom)](const Case& accepted, const Value& result, Random& random) {
    if (!isPlain(accepted)) return std::vector<Case>();
    return any ? any(accepted, result, random) : std::vector{accepted};
  };
  plan.casesFor = [any = std::move(plan.casesFor)](const Case& given, const Value& result) {
    if (!isPlain(given)) return std::vector<Case>();
    return any ? any(given, result) : std::vector{given};
  };
  if (plan.needs.empty()) plan.needs = "only dense tensors of numbers";
}

}  // namespace

void ActiveOracle::count(const Trial& trial) {
  if (!trial.api.ran() || !plan_.skipped.empty()) return;
  ++tried_;
  if (trial.api.returned()) ++returned_;
  const bool own =
      trial.counterpart != Trial::kNoCounterpart && harness_->role(trial.counterpart).oracle == oracle_.name;
  if (plan_.references.empty() || (own && trial.other.returned() && isComparable(trial.api.value))) {
    ++checked_;
  } else if (checked_ == 0 && (trial.api.returned() || returned_ == 0)) {
    problem_ = problemIn(trial, *harness_);
  }
}

std::vector<std::pair<Trial, Symptom>> ActiveOracle::check(std::vector<Case> cases, const Stop& stop) try {
  std::vector<std::pair<Trial, Symptom>> suspicious;
  for (Trial& trial : harness_->run(std::move(cases), 0, true, stop, 1)) {
    count(trial);
    // Much has no gradient, or does not compile, and says so.
    std::optional<Symptom> symptom = symptomOf(*harness_, trial);
    if (!symptom) continue;
    if (plan_.reports && symptom->difference && !plan_.reports(trial.input, *symptom->difference)) continue;
    if (isLarge(trial.input) && symptom->isDeath() && trial.api.status != Outcome::Status::Crashed) continue;
    const bool internal = trial.api.raised() && trial.api.refusal == Outcome::Refusal::Internal;
    if (symptom->type == Symptom::Type::Differs || symptom->type == Symptom::Type::ApiDies ||
        (internal && plan_.reportsInternalErrors))
      suspicious.emplace_back(std::move(trial), std::move(*symptom));
  }
  return suspicious;
} catch (const LoadError& error) {
  plan_.skipped = "it could not start: " + firstLine(error.what());
  return {};
}

std::string ActiveOracle::whyNoCases() const {
  if (!plan_.skipped.empty()) return plan_.skipped;
  if (tried_ == 0) return hadTurn_ && !plan_.needs.empty() ? "no input had " + plan_.needs : "it was given no case";
  if (!problem_.empty()) return "no result could be compared: " + shortened(problem_, kProblemLength);
  for (size_t i = 0; i < harness_->size(); ++i) {
    if (harness_->role(i).oracle == oracle_.name && !harness_->problemOf(i).empty())
      return "it could not start: " + firstLine(harness_->problemOf(i));
  }
  return "no input lay in a domain, with arguments that are taken there";
}

OracleRun ActiveOracle::run() const {
  OracleRun run{.oracle = std::string(oracle_.name),
                .cases = checked_,
                .skipped = checked_ > 0 ? "" : whyNoCases(),
                .compares = plan_.comparesValues && (!plan_.references.empty() || !plan_.skipped.empty())};
  if (harness_ == nullptr) return run;
  if (harness_->tested().oracle == oracle_.name) run.seconds = harness_->secondsOf(Trial::kNoCounterpart);
  for (size_t i = 0; i < harness_->size(); ++i) {
    if (harness_->role(i).oracle == oracle_.name) run.seconds += harness_->secondsOf(i);
  }
  return run;
}

OracleSet::OracleSet(Subject subject, OracleChoice choice, const Limits& limits, Judging judging, RunnerPool& pool)
    : subject_(std::move(subject)), choice_(std::move(choice)), pool_(pool) {
  Tested tested{theApi(subject_.server)};
  for (const Oracle& oracle : allOracles()) {
    if (oracle.use != Oracle::Use::Always) continue;
    const OraclePlan& plan = oracles_.emplace_back(oracle, oracle.plan(subject_)).plan();
    if (plan.references.empty() && plan.skipped.empty()) tested.oracle = oracle.name;
    if (!plan.form) continue;
    tested.implementation = *plan.form;
    tested.manner = plan.manner;
  }
  harnesses_.emplace_back(subject_.api, std::move(tested), limits, &pool_).judgeBy(std::move(judging));
  for (ActiveOracle& oracle : oracles_) attach(oracle, main());
}

void OracleSet::attach(ActiveOracle& oracle, Harness& harness) {
  oracle.harness_ = &harness;
  for (Reference& reference : oracle.plan_.references) {
    reference.role.oracle = oracle.oracle_.name;
    harness.add(reference.implementation, reference.role);
  }
}

void OracleSet::count(const Trial& trial) {
  for (ActiveOracle& oracle : oracles_) {
    if (oracle.harness_ == &main()) oracle.count(trial);
  }
}

std::vector<ActiveOracle*> OracleSet::addOptional(bool elementwise, std::vector<Case> examples) {
  subject_.examples = std::move(examples);
  subject_.elementwise = elementwise;
  const auto planOf = [&](const Oracle& oracle) {
    if (const auto why = choice_.leftOut.find(oracle.name); why != choice_.leftOut.end()) return skip(why->second);
    return subject_.pure ? oracle.plan(subject_) : skip("it is random or keeps state");
  };
  std::vector<ActiveOracle*> active;
  for (const Oracle& oracle : allOracles()) {
    if (oracle.use == Oracle::Use::Always) continue;
    OraclePlan first = planOf(oracle);
    std::vector<OraclePlan> plans = std::exchange(first.further, {});
    plans.insert(plans.begin(), std::move(first));
    for (OraclePlan& each : plans) {
      if (std::ranges::count(choice_.named, oracle.name) > 0) each.share.costly = false;
      if (!each.takesComposites) keepToPlainCases(each);
      ActiveOracle& added = oracles_.emplace_back(oracle, std::move(each));
      const OraclePlan& plan = added.plan();
      if (!plan.skipped.empty()) continue;
      const Tested tested{plan.form.value_or(theApi(subject_.server)), std::string(oracle.name), plan.manner,
                          plan.compare, plan.plainly};
      Harness& harness = harnesses_.emplace_back(subject_.api, tested, main().limits(), &pool_);
      harness.judgeBy(main().judging());
      attach(added, harness);
      active.push_back(&added);
    }
  }
  return active;
}

void OracleSet::skipOptional(const std::string& why) {
  for (const std::string& name : optionalOracles()) choice_.leftOut.try_emplace(name, why);
  addOptional(false, {});
}

std::vector<OracleRun> OracleSet::runs() const {
  std::vector<OracleRun> all;
  for (const ActiveOracle& oracle : oracles_) {
    OracleRun run = oracle.run();
    // Of an oracle's checks, the first says why there were no cases.
    if (!all.empty() && all.back().oracle == run.oracle) run.skipped = all.back().skipped;
    addRuns(all, {run});
  }
  return all;
}

}  // namespace dllens
