#include "core/session/campaigns/ledger.h"

#include <fmt/core.h>

#include "core/oracles/oracle.h"
#include "core/session/campaigns/plan.h"

namespace dllens {

Ledger::Ledger(Session& session, const Environment& environment, const std::vector<Selected>& apis,
               const CampaignOptions& options, Monitor& monitor)
    : session_(session),
      environment_(environment),
      options_(options),
      monitor_(monitor),
      result_{.id = session.workspace().beginCampaign(environment.name, environment.versions(), options.strategy,
                                                      options.seed.value_or(0)),
              .seed = options.seed.value_or(0)},
      recorder_(session, environment, result_.id,
                [this](const Finding& finding, const Workspace::Recorded& recorded) { count(finding, recorded); }) {
  for (size_t index = 0; index < apis.size(); ++index) {
    const bool runnable = apis[index].api != nullptr;
    result_.apis.push_back(
        {{}, apis[index].name, 0, 0, runnable ? "the campaign ended before its first case" : apis[index].problem});
    if (runnable) unfinished_.insert(index);
  }
  savePlan(0);
}

void Ledger::record(const Finding& finding, const Stop& stop) {
  if (options_.divert) {
    options_.divert(finding);
  } else {
    recorder_.record(finding, stop);
  }
}

void Ledger::record(size_t api, const ApiRun& total) {
  const std::lock_guard lock(mutex_);
  result_.apis[api] = total;
  session_.workspace().recordRun(result_.id, total);
}

ApiRun Ledger::totalOf(size_t api) const {
  const std::lock_guard lock(mutex_);
  return result_.apis[api];
}

std::vector<size_t> Ledger::unfinished() const {
  const std::lock_guard lock(mutex_);
  return {unfinished_.begin(), unfinished_.end()};
}

void Ledger::setFinished(size_t api, bool finished) {
  const std::lock_guard lock(mutex_);
  if (finished) {
    unfinished_.erase(api);
  } else {
    unfinished_.insert(api);
  }
}

void Ledger::savePlan(double elapsed) {
  const std::lock_guard lock(mutex_);
  monitor_.update([&](Progress& progress) { progress.oracles = oracleTotalsOf(result_.apis); });
  std::vector<std::string> names;
  for (size_t index : unfinished_) names.push_back(result_.apis[index].api);
  CampaignOptions rest = options_;
  if (rest.seconds) *rest.seconds -= elapsed;
  session_.workspace().setPlan(result_.id,
                               names.empty() || rest.seconds.value_or(1) <= 0 ? "" : planOf(environment_, names, rest));
}

CampaignResult Ledger::close(double elapsed) {
  result_.seconds = elapsed;
  result_.cancelled = monitor_.stop().cancelled();
  if (!result_.cancelled) unfinished_.clear();
  savePlan(elapsed);
  result_.findings.assign(findings_.begin(), findings_.end());
  for (ApiRun& each : result_.apis) {
    if (each.oracles.empty()) {
      for (const Oracle& oracle : allOracles())
        each.oracles.push_back({.oracle = std::string(oracle.name), .skipped = each.skipped});
    }
    result_ += each;
    result_.distinct += each.distinct;
  }
  monitor_.update([&](Progress& progress) {
    progress.activity.clear();
    if (!result_.cancelled) progress.fraction = 1;
  });
  return result_;
}

void Ledger::count(const Finding& finding, const Workspace::Recorded& recorded) {
  if (options_.onFinding) options_.onFinding(finding);
  const std::lock_guard lock(mutex_);
  if (recorded.isNews && finding.rank == Rank::LikelyBug) ++result_.newLikelyBugs;
  if (!findings_.insert(recorded.id).second || finding.rank == Rank::Explained) return;
  monitor_.update([](Progress& progress) { ++progress.findings; });
  monitor_.log(fmt::format("#{} {}: {}: {}", recorded.id, labelOf(finding.rank), finding.api, finding.reason));
}

}  // namespace dllens
