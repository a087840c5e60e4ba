#include "core/session/findings/replay.h"

#include <algorithm>

#include "core/harness/symptom.h"
#include "core/harness/wrappers.h"
#include "core/runner/fork_server.h"
#include "core/session/counterparts/validation.h"
#include "core/synthesis/catalog.h"

namespace dllens {

std::vector<Side> runInput(Session& session, const Environment& environment, const Api& api, const Case& input,
                           const Stop& stop) {
  checkFits(api, input);
  std::map<std::string, std::string> problems;
  const auto harness = harnessFor(session, environment, api, counterpartsOf(session, environment, api.name), problems);
  for (size_t i = 0; i < harness->size(); ++i) environment.of(harness->counterpart(i).library).start();
  std::vector<Side> sides{harness->sideOf(Trial::kNoCounterpart, harness->runApi({&input, 1}, stop)[0])};
  for (size_t i = 0; i < harness->size(); ++i)
    sides.push_back(harness->sideOf(i, harness->runCounterpart(i, {&input, 1}, stop)[0]));
  stop.throwIfRequested();
  return sides;
}

std::vector<Side> runDraft(Session& session, const Environment& environment, const Api& api, Counterpart draft,
                           const Case& input, const Stop& stop) {
  checkFits(api, input);
  draft.domain.clear();
  draft.shipped = false;
  Harness harness(api, environment.of(api.library).server(), session.limits());
  harness.add(draft, environment.of(draft.library).server());
  harness.load(0, stop);
  std::vector<Side> sides{harness.sideOf(Trial::kNoCounterpart, harness.runApi({&input, 1}, stop)[0]),
                          harness.sideOf(0, harness.runCounterpart(0, {&input, 1}, stop)[0])};
  stop.throwIfRequested();
  return sides;
}

bool stillReproduces(Session& session, const Environment& environment, const Finding& finding, const Stop& stop) {
  const Api& api = findApi(session, environment, finding.api, stop);
  const Side& side = finding.sides[finding.faultySide()];
  const auto& server = environment.of(side.library).server();
  std::vector<Case> sequence = side.outcome.prelude;
  sequence.push_back(finding.input);

  const std::string variant = wrapperIn(side.counterpart);
  // A variant of the API is made afresh: stored code is never trusted.
  const Counterpart code =
      (side.library == api.library && !variant.empty() ? shippedWrappers().of(api, server->library(), variant)
                                                       : std::nullopt)
          .value_or(Counterpart{
              .source = side.source,
              .shipped = std::ranges::count(session.catalog().of(api.name), side.source, &Counterpart::source) > 0});
  const Limits limits = limitsFor(variant, session.limits());
  const auto runner = side.source.empty() ? std::make_unique<Runner>(server, api, limits)
                                          : std::make_unique<Runner>(server, api, code, limits);
  const Outcome now = runner->run(sequence, stop).back();
  stop.throwIfRequested();

  if (finding.kind == FindingKind::IncorrectlyRejected) return !now.returned();
  if (finding.kind != FindingKind::IncorrectResult) return dies(now);
  const Side* reference = finding.referenceSide();
  return !now.returned() || (reference != nullptr && !agree(api, finding.input, now.value, reference->outcome.value,
                                                            {precisionOf(finding.input), finding.tolerance}));
}

bool recheck(Session& session, const Environment& environment, const Finding& finding, const Stop& stop) {
  const bool reproduces = stillReproduces(session, environment, finding, stop);
  const std::string& version = environment.of(finding.sides[finding.faultySide()].library).version();
  session.workspace().addSighting(finding.id, {environment.name, version, reproduces});
  return reproduces;
}

std::vector<Release> historyOf(const Workspace& workspace, const Finding& finding) {
  std::vector<Sighting> sightings = workspace.sightings(finding.id);
  const Sighting own{finding.environment, finding.sides[finding.faultySide()].version};
  const auto isOwn = [&](const Sighting& each) {
    return each.environment == own.environment && each.version == own.version;
  };
  if (std::ranges::none_of(sightings, isOwn)) sightings.push_back(own);
  return historyOf(std::move(sightings));
}

}  // namespace dllens
