#pragma once

// The bookkeeping of a campaign, which local workers and a cluster share.

#include <set>

#include "core/session/campaigns/campaign.h"
#include "core/session/findings/recorder.h"

namespace dllens {

/// What a campaign has done and has yet to do, in its result and in the workspace, wherever its cases run. Any thread
/// may use it.
class Ledger {
 public:
  /// Begins the campaign in the workspace. The options must have a seed, and outlive it.
  Ledger(Session& session, const Environment& environment, const std::vector<Selected>& apis,
         const CampaignOptions& options, Monitor& monitor);

  /// Only the tracing gives way to `stop`.
  void record(const Finding& finding, const Stop& stop);
  /// Stores an API's totals so far.
  void record(size_t api, const ApiRun& total);
  ApiRun totalOf(size_t api) const;

  std::vector<size_t> unfinished() const;
  void setFinished(size_t api, bool finished);
  /// Stores what a resumed campaign would have to do, `elapsed` seconds into this one.
  void savePlan(double elapsed);

  CampaignResult close(double elapsed);

 private:
  void count(const Finding& finding, const Workspace::Recorded& recorded);

  Session& session_;
  const Environment& environment_;
  const CampaignOptions& options_;
  Monitor& monitor_;
  mutable std::mutex mutex_;
  CampaignResult result_;
  Recorder recorder_;
  std::set<int64_t> findings_;
  std::set<size_t> unfinished_;
};

}  // namespace dllens
