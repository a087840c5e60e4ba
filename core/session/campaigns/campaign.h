#pragma once

// A campaign fuzzes many APIs, in parallel or on a cluster, and shares its time among them.

#include <optional>

#include "core/model/campaign.h"
#include "core/session/environments/selection.h"
#include "core/session/jobs/monitor.h"

namespace dllens {

struct Trial;
class Harness;

struct CampaignOptions {
  std::optional<size_t> cases;    ///< for each API; kDefaultCases when there is no limit of time either
  std::optional<double> seconds;  ///< for the whole run, from its first case
  size_t workers = defaultWorkers();
  std::optional<uint64_t> seed;  ///< drawn at random when absent
  std::string device = "cpu";    ///< or several between commas, which the APIs are dealt to
  std::string strategy = "default";
  std::string counterpart;  ///< compare with this one alone, whatever its status
  std::string against;      ///< an environment whose release of the API it is compared with
  /// Names of optional oracles, `usual`, or `none`; `usual` when empty.
  std::vector<std::string> oracles;
  std::optional<double> tolerance;  ///< an absolute one for all floats, in place of those by dtype
  bool search = true;               ///< for the counterpart of an API that has none
  std::string coverage;             ///< a folder for python.info
  std::string gcov;                 ///< a folder for an instrumented build's counters, and native.info

  // For those who measure. Both are called in the workers' threads.
  std::function<void(const Harness&, const Trial&)> onTrial;
  std::function<void(const Finding&)> onFinding;

  std::string scheduler;  ///< the address of a Dask cluster to run on
  /// Gets the findings in place of the workspace, for a campaign that is part of one elsewhere.
  std::function<void(const Finding&)> divert;
  std::string rules;  ///< a file of triage rules, in place of the user's
};

inline constexpr size_t kDefaultCases = 2000;

/// Fuzzes the APIs, recording each finding in the workspace as soon as it is made. When cancelled, it gives what it
/// has done so far.
CampaignResult runCampaign(Session& session, const Environment& environment, const std::vector<Selected>& apis,
                           const CampaignOptions& options, Monitor& monitor);

/// Goes on with the latest campaign of this environment that was cancelled or killed: with the APIs that it had not
/// finished, and the time that it had left. Throws Error when there is none.
CampaignResult resumeCampaign(Session& session, const Environment& environment, size_t workers, Monitor& monitor,
                              const std::string& scheduler = "");

/// A first campaign: the catalog's integer arithmetic and special functions, for both libraries.
std::vector<Selected> starterApis(Session& session, const Environment& environment, const Stop& stop);
inline constexpr double kStarterSeconds = 40;
/// Runs it with these options, for that long unless they set a limit.
CampaignResult runStarterCampaign(Session& session, const Environment& environment, CampaignOptions options,
                                  Monitor& monitor);

}  // namespace dllens
