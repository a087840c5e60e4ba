#pragma once

// A campaign of one input that a person gives.

#include "core/session/campaigns/campaign.h"

namespace dllens {

struct ExaminedInput {
  std::vector<Finding> findings;  ///< the most urgent first
  std::vector<OracleRun> oracles;
  /// Sentences on what was not checked: the API refuses the input, or it lies outside every counterpart's domain.
  std::vector<std::string> notes;
};

/// Compares by every oracle that applies, shrinks, referees and stores.
ExaminedInput examineInput(Session& session, const Environment& environment, const Api& api, const Case& input,
                           const CampaignOptions& options, Monitor& monitor);

/// The sides of a finding on another input, in the form of call in which it was found, such as a gradient. For a plain
/// call, that is `runInput`. Throws Error when the oracle no longer has that form.
std::vector<Side> runAsFound(Session& session, const Environment& environment, const Finding& finding,
                             const Case& input, const Stop& stop);

}  // namespace dllens
