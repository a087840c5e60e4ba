#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "app/cli/commands.h"
#include "core/model/text.h"
#include "core/referee/conventions.h"
#include "core/session/campaigns/examination.h"
#include "core/session/findings/repair.h"
#include "core/session/findings/reporting.h"
#include "core/session/json/campaign_export.h"

namespace dllens::cli {

int listRules(const Context& context) {
  Json json = Json::array();
  const std::shared_ptr<const Rulebook> rules = rulesInForce();
  for (const Convention& rule : rules->all()) {
    json.push_back(
        {{"name", rule.name}, {"because", rule.explanation}, {"place", rule.place}, {"enabled", rule.enabled}});
    if (!context.json)
      say(fmt::format("{}{}: {}\n    {}", rule.name, rule.enabled ? "" : " (off)", rule.explanation, rule.place));
  }
  context.json ? print(json) : say("Your own rules go in " + userRulesFile());
  return kDone;
}

int narrow(const Context& context, int64_t id, const std::string& constraint, bool accept) {
  const Finding finding = context.session.workspace().finding(id);
  const Environment environment = context.session.environment(finding.environment);
  const bool proposing = constraint.empty();
  Narrowing narrowing{counterpartOf(context.session, environment, finding).id, constraint};
  accept = accept || !proposing;
  if (finding.rank == Rank::LikelyBug && finding.faultySide() == 0)
    warn("The referee blames the library, and a narrower domain would hide its fault.");
  watch([&](Monitor& monitor) {
    if (proposing) narrowing = proposeNarrowing(context.session, environment, finding, monitor.stop());
    if (accept) acceptNarrowing(context.session, environment, finding, narrowing.constraint, monitor.stop());
  });
  if (context.json) {
    print({{"id", id},
           {"counterpart", narrowing.counterpart},
           {"constraint", narrowing.constraint},
           {"accepted", accept},
           {"passing", narrowing.passing},
           {"passing_kept", narrowing.passingKept},
           {"failing", narrowing.failing},
           {"failing_kept", narrowing.failingKept}});
    return kDone;
  }
  if (proposing) say(narrowing.constraint + "\nIt " + effectOf(narrowing) + ".");
  say(accept ? "It is now part of the domain of " + narrowing.counterpart + "."
             : "Pass --accept to add it to the domain of " + narrowing.counterpart + ".");
  return kDone;
}

int repair(const Context& context, int64_t id, const SynthesisOptions& options) {
  const Finding finding = context.session.workspace().finding(id);
  return synthesize({context.session, finding.environment, context.json}, {finding.api}, repairOf(finding, options));
}

int report(const Context& context, int64_t id, const std::string& folder) {
  Exported files;
  watch([&](Monitor& monitor) {
    monitor.update([](Progress& progress) { progress.activity = "running repro.py"; });
    files = exportReport(context.session, context.session.workspace().finding(id), folder, monitor.stop());
  });
  warn(files.check);
  context.json ? print({{"id", id},
                        {"report", files.report},
                        {"repro", files.script},
                        {"test", files.test},
                        {"reproduces", files.reproduces ? Json(*files.reproduces) : Json()}})
               : say(files.report + "\n" + files.script + "\n" + files.test);
  return kDone;
}

int exportCampaign(const Context& context, int64_t id, const std::string& file, const std::string& format) {
  const ExportedCampaign done = dllens::exportCampaign(context.session.workspace(), id, file, format);
  context.json ? print({{"campaign", done.id}, {"file", file}, {"format", done.format}, {"findings", done.findings}})
               : say(fmt::format("Campaign {}, with {}, is in {}", done.id, counted(done.findings, "finding"), file));
  return kDone;
}

}  // namespace dllens::cli
