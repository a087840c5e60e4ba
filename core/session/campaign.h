#pragma once

#include <optional>

#include "core/model/campaign.h"
#include "core/session/monitor.h"
#include "core/session/selection.h"

namespace dllens {

struct CampaignOptions {
  std::optional<size_t> cases;    ///< for each API; kDefaultCases when there is no limit of time either
  std::optional<double> seconds;  ///< for the whole run, from its first case
  size_t workers = defaultWorkers();
  std::optional<uint64_t> seed;  ///< drawn at random when absent
  std::string device = "cpu";
  std::string strategy = "default";
  std::string counterpart;  ///< compare with this one alone, whatever its status
};

inline constexpr size_t kDefaultCases = 2000;

/// Fuzzes the APIs, recording each finding in the workspace as soon as it is made. When cancelled, it gives what it
/// has done so far.
CampaignResult runCampaign(Session& session, const Environment& environment, const std::vector<Selected>& apis,
                           const CampaignOptions& options, Monitor& monitor);

/// A first campaign: the catalog's integer arithmetic and special functions, for both libraries.
std::vector<Selected> starterApis(Session& session, const Environment& environment, const Stop& stop);
inline constexpr double kStarterSeconds = 40;

}  // namespace dllens
