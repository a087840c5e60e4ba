#pragma once

// The JSON that scripts are written against. Fields may be added, never renamed or dropped.

#include "core/model/campaign.h"
#include "core/session/counterparts/curation.h"
#include "core/session/records/json_text.h"

namespace dllens {

struct ErrorMap;
struct Narrowing;
struct Recheck;
struct Rule;

Json toJson(const Value& value);
Json toJson(const Case& input);
Json toJson(const Side& side);
Json toJson(const Api& api, const std::vector<Curated>& counterparts);
Json toJson(const Validation& validation);
Json toJson(const Synthesis& run);
Json toJson(const Extraction& extraction);
Json toJson(const std::vector<OracleRun>& oracles);
Json toJson(const CampaignResult& campaign);
Json toJson(const Finding& finding);
Json toJson(const Workspace::Merged& merged);
Json toJson(const ErrorMap& map);
Json toJson(const Recheck& recheck);
Json toJson(const Narrowing& narrowing, int64_t finding, bool accepted);
Json toJson(const Rule& rule);

}  // namespace dllens
