#pragma once

// The JSON that scripts are written against. Fields may be added, never renamed or dropped.

#include "core/model/campaign.h"
#include "core/session/counterparts/curation.h"
#include "core/session/records/json_text.h"

namespace dllens {

Json toJson(const Value& value);
Json toJson(const Case& input);
Json toJson(const Side& side);
Json toJson(const Api& api, const std::vector<Curated>& counterparts);
Json toJson(const Validation& validation);
Json toJson(const Synthesis& run);
Json toJson(const Extraction& extraction);
Json toJson(const CampaignResult& campaign);
Json toJson(const Finding& finding);
Json toJson(const Workspace::Merged& merged);

}  // namespace dllens
