#include "core/session/overview/overview.h"

#include <future>

namespace dllens {

std::optional<Validity> ApiState::validity() const {
  for (Validity wanted : {Validity::Valid, Validity::Unchecked, Validity::Partial, Validity::NoInputs,
                          Validity::Invalid, Validity::Unavailable}) {
    for (const Curated& each : counterparts) {
      if (each.status == wanted && each.counterpart.review != Review::Rejected) return wanted;
    }
  }
  return std::nullopt;
}

const ApiState& WorkspaceOverview::of(const std::string& api) const {
  static const ApiState kUntouched;
  const auto found = apis.find(api);
  return found == apis.end() ? kUntouched : found->second;
}

WorkspaceOverview overviewOf(Session& session, const Environment& environment) {
  Workspace& workspace = session.workspace();
  WorkspaceOverview overview{workspace.changeStamp(), session.environmentNames(), workspace.findings(environment.name)};
  for (auto& [api, counterparts] : allCounterparts(session, environment))
    overview.apis[api].counterparts = std::move(counterparts);
  for (const auto& [api, cases] : workspace.casesByApi(environment.name)) overview.apis[api].cases = cases;
  for (const auto& [api, paths] : workspace.pathsByApi(environment.name)) overview.apis[api].paths = paths;
  for (auto& [api, nature] : workspace.natures()) overview.apis[api].nature = std::move(nature);
  for (const FindingSummary& finding : overview.findings) {
    ApiState& state = overview.apis[finding.api];
    if (finding.rank != Rank::Explained) ++state.findings;
    if (standsAsBug(finding)) ++state.likelyBugs;
  }
  return overview;
}

TriageTally tallyOf(const std::vector<FindingSummary>& findings) {
  TriageTally tally;
  for (const FindingSummary& each : findings) {
    if (each.verdict == Verdict::Bug) {
      ++tally.bugs;
    } else if (each.verdict != Verdict::Open) {
      ++tally.dismissed;
    } else if (each.rank == Rank::LikelyBug) {
      ++tally.likely;
    } else if (each.rank == Rank::Unclear) {
      ++tally.unclear;
    } else {
      ++tally.explained;
    }
  }
  return tally;
}

std::vector<EnvironmentSummary> environmentSummariesOf(Session& session) {
  std::vector<EnvironmentSummary> all;
  for (const std::string& name : session.environmentNames()) {
    EnvironmentSummary& summary = all.emplace_back(EnvironmentSummary{name});
    try {
      const Environment environment = session.environment(name);
      summary.python = environment.python;
      for (const auto& [library, installation] : environment.installations)
        summary.versions[library] = installation->version();
    } catch (const Error& error) {
      summary.problem = error.what();
    }
  }
  return all;
}

Opening openingOf(Session& session, const std::string& environment, const Stop& stop) {
  Opening opening{session.environment(environment)};
  std::vector<std::future<const std::vector<Api>*>> lists;
  for (const Library& library : session.libraries().all()) {
    // What `default` lacks is for `whatDefaultLacks` to say.
    if (environment == kDefaultEnvironment && !opening.environment.installations.contains(library.name)) continue;
    if (library.tested)
      lists.push_back(std::async(std::launch::async, [&] { return &opening.environment.of(library.name).apis(stop); }));
  }
  opening.overview = overviewOf(session, opening.environment);
  for (auto& list : lists) {
    try {
      for (const Api& api : *list.get()) opening.apis.push_back(&api);
    } catch (const Error& error) {
      opening.problems.emplace_back(error.what());
    }
  }
  return opening;
}

}  // namespace dllens
