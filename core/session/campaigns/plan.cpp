#include "core/session/campaigns/plan.h"

#include "core/session/records/records.h"

namespace dllens {
namespace records {

/// It names no folder to write to and no scheduler, since the workspace may be someone else's.
struct Plan {
  std::string environment;
  std::vector<std::string> apis;
  size_t cases = 0;  ///< 0 for no limit, as with the seconds
  double seconds = 0;
  CampaignOptions options;
  uint64_t seed = 0;
  double tolerance = -1;  ///< negative for none
};

void describe(auto& field, Is<Plan> auto& plan) {
  field("environment", plan.environment);
  field("apis", plan.apis);
  field("cases", plan.cases);
  field("seconds", plan.seconds);
  field("seed", plan.seed);
  field("tolerance", plan.tolerance);
  field("device", plan.options.device);
  field("strategy", plan.options.strategy);
  field("counterpart", plan.options.counterpart);
  field("against", plan.options.against);
  field("oracles", plan.options.oracles);
  field("search", plan.options.search);
}

}  // namespace records

std::string planOf(const Environment& environment, const std::vector<std::string>& apis,
                   const CampaignOptions& options) {
  return dump(
      records::written(records::Plan{environment.name, apis, options.cases.value_or(0), options.seconds.value_or(0),
                                     options, options.seed.value_or(0), options.tolerance.value_or(-1)}));
}

Plan planIn(std::string_view text) {
  auto plan = records::parsed<records::Plan>(text);
  std::erase_if(plan.apis, [](const std::string& name) { return name.starts_with('@'); });
  if (plan.cases > 0) plan.options.cases = plan.cases;
  if (plan.seconds > 0) plan.options.seconds = plan.seconds;
  if (plan.tolerance >= 0) plan.options.tolerance = plan.tolerance;
  plan.options.seed = plan.seed;
  return {plan.environment, plan.apis, plan.options};
}

CampaignResult resumeCampaign(Session& session, const Environment& environment, size_t workers, Monitor& monitor,
                              const std::string& scheduler) {
  const std::map<int64_t, std::string> plans = session.workspace().plans();
  for (auto stored = plans.rbegin(); stored != plans.rend(); ++stored) {
    Plan plan = planIn(stored->second);
    if (plan.environment != environment.name || plan.apis.empty()) continue;
    plan.options.workers = workers;
    plan.options.scheduler = scheduler;
    // By its first case, the new campaign has a plan of its own.
    std::once_flag handedOver;
    plan.options.onTrial = [&](const Harness&, const Trial&) {
      std::call_once(handedOver, [&] { session.workspace().setPlan(stored->first, ""); });
    };
    monitor.log("Going on with campaign " + std::to_string(stored->first));
    CampaignResult result = runCampaign(
        session, environment, selectApis(session, environment, plan.apis, monitor.stop()), plan.options, monitor);
    session.workspace().setPlan(stored->first, "");
    return result;
  }
  throw Error("no campaign in the environment '" + environment.name + "' was left unfinished");
}

}  // namespace dllens
