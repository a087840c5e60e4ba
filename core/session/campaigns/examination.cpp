#include "core/session/campaigns/examination.h"

#include <algorithm>
#include <set>

#include "core/constraints/evaluator.h"
#include "core/fuzzing/elementwise.h"
#include "core/model/text.h"
#include "core/session/campaigns/subject.h"
#include "core/session/counterparts/validation.h"
#include "core/session/findings/recorder.h"
#include "core/triage/one_input.h"

namespace dllens {
namespace {

/// Empty when one of the counterparts covers the input, or there are none.
std::string outsideEveryDomain(const Harness& harness, const Case& input) {
  std::vector<std::string> limits;
  for (size_t i = 0; i < harness.size(); ++i) {
    if (harness.covers(i, input)) return "";
    const Counterpart& counterpart = harness.counterpart(i);
    const auto broken = std::ranges::find_if_not(harness.domain(i), [&](const Expr& each) {
      return holds(each, {input, &harness.defaults()});
    });
    limits.push_back(counterpart.id + (broken != harness.domain(i).end() ? " needs " + toText(*broken)
                                                                         : " does not take these arguments"));
  }
  return limits.empty() ? "" : "The input lies outside every counterpart's domain: " + join(limits, "; ") + ".";
}

std::vector<Finding> stored(std::vector<Finding> findings, Session& session, const Environment& environment,
                            const Stop& stop) {
  if (findings.empty()) return findings;
  Workspace& workspace = session.workspace();
  std::set<int64_t> ids;
  Recorder recorder(session, environment,
                    workspace.beginCampaign(environment.name, environment.versions(), kExamination, 0),
                    [&](const Finding& finding, const Workspace::Recorded&) { ids.insert(finding.id); });
  for (Finding& finding : findings) recorder.record(std::move(finding), stop);
  findings.clear();
  for (int64_t id : ids) findings.push_back(workspace.finding(id));
  std::ranges::sort(findings, moreUrgent);
  return findings;
}

}  // namespace

ExaminedInput examineInput(Session& session, const Environment& environment, const Api& api, const Case& input,
                           const CampaignOptions& options, Monitor& monitor) {
  checkFits(api, input);
  oraclesLeftOutBy(options);  // A wrong name ends it before the libraries are imported.
  startLibraries(session, environment, {{api.name, &api}}, monitor);
  const Stop stop = monitor.stop();
  PreparedSubject subject(session, environment, api, options, "cpu", monitor, stop);
  Harness& harness = subject.harness();
  OracleSet& oracles = subject.oracles();

  ExaminedInput result;
  const Outcome outcome = harness.runApi({&input, 1}, stop)[0];
  if (outcome.raised()) result.notes.push_back("The API refuses this input with " + summaryOf(outcome));
  if (const std::string outside = outsideEveryDomain(harness, input); outcome.returned() && !outside.empty())
    result.notes.push_back(outside);
  std::vector<ActiveOracle*> optional;
  if (outcome.returned()) {
    optional = oracles.addOptional(!elementwiseFormsOf(harness, {input}, stop).empty());
  } else {
    oracles.skipOptional("the API gave no result");
  }
  std::vector<Finding> findings = findingsFrom(input, oracles, optional, stop);
  stop.throwIfRequested();
  result.oracles = oracles.runs();
  result.findings = stored(std::move(findings), session, environment, stop);
  return result;
}

}  // namespace dllens
