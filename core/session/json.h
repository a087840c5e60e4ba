#pragma once

// The JSON that scripts are written against. Fields may be added, never renamed or dropped.

#include <nlohmann/json_fwd.hpp>

#include "core/model/campaign.h"
#include "core/session/curation.h"

namespace dllens {

using Json = nlohmann::ordered_json;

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

/// Null for an empty text.
Json textOrNull(const std::string& text);
/// Bytes that are not UTF-8 become U+FFFD rather than an error.
std::string dump(const Json& json);
/// Comments are allowed. Throws Error, with the line, for text that is not JSON or is nested over 64 levels deep.
Json parseJson(std::string_view text);

}  // namespace dllens
