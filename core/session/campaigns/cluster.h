#pragma once

// Campaigns on a Dask cluster. docs/clusters.md says how to set one up.

#include "core/session/campaigns/campaign.h"

namespace dllens {

/// As `runCampaign`, with each API run by a worker of the Dask cluster that the options name. An API's findings are
/// stored when its share comes back, so one that had to be run again counts once.
CampaignResult runOnCluster(Session& session, const Environment& environment, const std::vector<Selected>& apis,
                            const CampaignOptions& options, Monitor& monitor);

}  // namespace dllens
