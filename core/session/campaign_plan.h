#pragma once

#include "core/session/campaign.h"

namespace dllens {

/// What is left of a campaign, as the workspace stores it.
std::string planOf(const Environment& environment, const std::vector<std::string>& apis,
                   const CampaignOptions& options);

}  // namespace dllens
