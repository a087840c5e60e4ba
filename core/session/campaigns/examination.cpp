#include "core/session/campaigns/examination.h"

#include <algorithm>
#include <set>

#include "core/constraints/evaluator.h"
#include "core/fuzzing/elementwise.h"
#include "core/model/text.h"
#include "core/session/campaigns/subject.h"
#include "core/session/counterparts/validation.h"
#include "core/session/findings/recorder.h"
#include "core/session/findings/replay.h"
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

std::vector<ActiveOracle*> optionalOraclesFor(PreparedSubject& subject, const Case& input, const Stop& stop) {
  std::vector<Case> examples = subject.examples();
  examples.insert(examples.begin(), input);
  const bool elementwise = !elementwiseFormsOf(subject.harness(), examples, stop).empty();
  return subject.oracles().addOptional(elementwise, std::move(examples));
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
    optional = optionalOraclesFor(subject, input, stop);
  } else {
    oracles.skipOptional("the API gave no result");
  }
  std::vector<Finding> findings = findingsFrom(input, oracles, optional, stop);
  stop.throwIfRequested();
  result.oracles = oracles.runs();
  result.findings = stored(std::move(findings), session, environment, stop);
  return result;
}

std::vector<Side> runAsFound(Session& session, const Environment& environment, const Finding& finding,
                             const Case& input, const Stop& stop) {
  const Api& api = findApi(session, environment, finding.api, stop);
  if (std::ranges::count(optionalOracles(), finding.oracle) == 0)
    return runInput(session, environment, api, input, stop);
  checkFits(api, input);
  Monitor monitor;
  PreparedSubject subject(session, environment, api, {.oracles = {finding.oracle}}, "cpu", monitor, stop);
  const std::string reference = finding.sides.size() > 1 ? finding.sides[1].counterpart : "";
  for (const ActiveOracle* oracle : optionalOraclesFor(subject, finding.input, stop)) {
    Harness& harness = oracle->harness();
    const bool sameForm = harness.tested().implementation.code.id == finding.sides[0].counterpart &&
                          finding.reason.starts_with(harness.tested().manner);
    for (size_t i = 0; sameForm && i < harness.size(); ++i) {
      if (!reference.empty() && harness.counterpart(i).id != reference) continue;
      std::vector<Side> sides{harness.sideOf(Trial::kNoCounterpart, harness.runApi({&input, 1}, stop)[0]),
                              harness.sideOf(i, harness.runCounterpart(i, {&input, 1}, stop)[0])};
      stop.throwIfRequested();
      return sides;
    }
  }
  throw Error("the oracle " + finding.oracle + " no longer compares these two sides of " + finding.api);
}

}  // namespace dllens
