#pragma once

// From suspicious cases to stored findings.

#include "core/session/campaigns/campaign.h"

namespace dllens {

class Rulebook;

std::string userRulesFile();
/// The triage rules of `file`, or else the user's, then the shipped ones. Throws Error, with the line, for a mistake.
std::shared_ptr<const Rulebook> rulesInForce(const std::string& file = "");

/// Stores the findings of one campaign. What goes wrong inside a counterpart is first traced to the library call that
/// causes it, which becomes a finding of its own in the same group. Any thread may use it.
class Recorder {
 public:
  using Listener = std::function<void(const Finding&, const Workspace::Recorded&)>;

  Recorder(Session& session, const Environment& environment, int64_t campaign, Listener listener)
      : session_(session), environment_(environment), campaign_(campaign), listener_(std::move(listener)) {}

  /// Only the tracing gives way to `stop`.
  void record(Finding finding, const Stop& stop);

 private:
  void store(Finding& finding);
  std::optional<Finding> trace(const Finding& finding, const Stop& stop);

  Session& session_;
  const Environment& environment_;
  int64_t campaign_;
  Listener listener_;
  std::mutex mutex_;
  std::map<std::string, std::optional<FindingSummary>> traced_;  ///< by API and cause
};

/// Treats one input as a campaign would: compares, shrinks, referees and stores. Gives the findings, the most urgent
/// first; none when all sides agree.
std::vector<Finding> examineInput(Session& session, const Environment& environment, const Api& api, const Case& input,
                                  const CampaignOptions& options, Monitor& monitor);

}  // namespace dllens
