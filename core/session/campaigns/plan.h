#pragma once

// A campaign's options and the APIs that it has yet to do, as text: for resuming it, and for a cluster's workers.

#include "core/session/campaigns/campaign.h"

namespace dllens {

/// What is left of a campaign, as the workspace stores it.
std::string planOf(const Environment& environment, const std::vector<std::string>& apis,
                   const CampaignOptions& options);

struct Plan {
  std::string environment;
  std::vector<std::string> apis;
  CampaignOptions options;
};
/// Throws Error for anything malformed.
Plan planIn(std::string_view text);

}  // namespace dllens
