#include "core/session/campaigns/examination.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "core/referee/conventions.h"
#include "core/session/campaigns/lineup.h"
#include "core/session/counterparts/validation.h"
#include "core/session/settings/folders.h"
#include "core/triage/deduplicator.h"
#include "core/triage/inner_calls.h"

namespace dllens {
namespace {

/// The latest form of each finding that the input leads to, with any counterpart.
std::vector<Finding> sift(Harness& harness, const Case& input, const Stop& stop) {
  std::map<std::string, Finding> byCause;
  Deduplicator deduplicator(harness, [&](const Finding& finding) { byCause[finding.cause] = finding; });
  for (size_t index = 0; index < std::max<size_t>(harness.size(), 1); ++index) {
    const Trial trial = harness.run({input}, index, false, stop).front();
    if (const auto symptom = symptomOf(harness, trial)) deduplicator.observe(trial, *symptom, stop, stop);
    if (!trial.api.returned()) break;
  }
  deduplicator.findConditions(stop);
  std::vector<Finding> findings;
  for (auto& [cause, finding] : byCause) {
    finding.hits = 1;
    findings.push_back(std::move(finding));
  }
  std::ranges::stable_sort(findings, moreUrgent);
  return findings;
}

}  // namespace

std::string userRulesFile() { return configFolder() + "/triage.txt"; }

std::shared_ptr<const Rulebook> rulesInForce(const std::string& file) {
  std::error_code ignored;
  if (file.empty() && !std::filesystem::exists(userRulesFile(), ignored)) return Rulebook::shipped();
  auto rules = std::make_shared<Rulebook>(*Rulebook::shipped());
  rules->read(file.empty() ? userRulesFile() : file);
  return rules;
}

void Recorder::store(Finding& finding) {
  finding.environment = environment_.name;
  const Workspace::Recorded recorded = session_.workspace().recordFinding(finding, weaknessOf(finding), campaign_);
  finding.id = recorded.id;
  listener_(finding, recorded);
}

std::optional<Finding> Recorder::trace(const Finding& finding, const Stop& stop) try {
  const Side& side = finding.sides[1];
  const std::vector<Curated> all = counterpartsOf(session_, environment_, finding.api);
  const auto code = std::ranges::find(all, side.counterpart, [](const Curated& each) { return each.counterpart.id; });
  if (code == all.end()) return std::nullopt;
  const Installation& installation = environment_.of(side.library);
  const std::vector<Api>& apis = installation.apis(stop);
  const std::vector<InnerCall> calls =
      innerCallsOf(installation.server(), findApi(session_, environment_, finding.api, stop), code->counterpart,
                   finding.input, session_.limits(), stop);
  const bool wrongResult = finding.kind == FindingKind::IncorrectResult;
  // A death is in the last call that began; a wrong result, in the first that goes wrong.
  for (size_t i = wrongResult || calls.empty() ? 0 : calls.size() - 1; i < calls.size(); ++i) {
    const auto callee = std::ranges::find(apis, calls[i].api, &Api::name);
    const auto input = callee != apis.end() ? calls[i].asCaseOf(*callee) : std::nullopt;
    if (!input) continue;
    std::vector<Curated> judges = counterpartsOf(session_, environment_, callee->name);
    std::erase_if(judges, [](const Curated& each) {
      return each.counterpart.review == Review::Rejected ||
             (!each.counterpart.shipped && each.status != Validity::Valid);
    });
    if (wrongResult && judges.empty()) continue;
    std::map<std::string, std::string> problems;
    const auto harness = harnessFor(session_, environment_, *callee, judges, problems);
    harness->judgeBy({rulesInForce(), finding.tolerance});
    for (Finding& inner : sift(*harness, *input, stop)) {
      if (inner.kind == finding.kind && inner.suspect == side.library && inner.rank != Rank::Explained) return inner;
    }
  }
  return std::nullopt;
} catch (const StoreError&) {
  throw;
} catch (const Error&) {
  return std::nullopt;  // The finding stands without a trace.
}

void Recorder::record(Finding finding, const Stop& stop) {
  const bool inside = finding.faultySide() == 1 && finding.sides[1].library != finding.sides[0].library &&
                      session_.libraries().named(finding.sides[1].library).tested &&
                      (finding.kind == FindingKind::Crash || finding.kind == FindingKind::IncorrectResult);
  if (inside) {
    std::unique_lock lock(mutex_);
    const auto [known, isNew] = traced_.try_emplace(finding.api + "\n" + finding.cause);
    if (isNew) {
      lock.unlock();
      std::optional<Finding> inner = trace(finding, stop);
      if (inner) store(*inner);
      lock.lock();
      if (inner) known->second = static_cast<const FindingSummary&>(*inner);
    }
    if (const std::optional<FindingSummary>& inner = known->second) {
      finding.suspect = inner->suspect;
      finding.group = inner->group;
      finding.evidence.push_back(fmt::format(
          "It is traced to the counterpart's call of {}, which goes wrong by itself: see #{}.", inner->api, inner->id));
    }
  }
  store(finding);
}

std::vector<Finding> examineInput(Session& session, const Environment& environment, const Api& api, const Case& input,
                                  const CampaignOptions& options, Monitor& monitor) {
  checkFits(api, input);
  startLibraries(session, environment, {{api.name, &api}}, monitor);
  Lineup lineup(session, environment, api, options, "cpu", monitor, monitor.stop());
  std::vector<Finding> findings = sift(lineup.harness(), input, monitor.stop());
  monitor.stop().throwIfRequested();
  if (findings.empty()) return findings;

  Workspace& workspace = session.workspace();
  std::set<int64_t> ids;
  Recorder recorder(session, environment,
                    workspace.beginCampaign(environment.name, environment.versions(), kExamination, 0),
                    [&](const Finding& finding, const Workspace::Recorded&) { ids.insert(finding.id); });
  for (Finding& finding : std::exchange(findings, {})) recorder.record(std::move(finding), monitor.stop());
  for (int64_t id : ids) findings.push_back(workspace.finding(id));
  std::ranges::sort(findings, moreUrgent);
  return findings;
}

}  // namespace dllens
