#pragma once

// One API's part of a campaign, as it travels to another machine and back. No disk is shared: a request carries all
// that the workspace knows of the API, and a reply all that was learnt.

#include "core/session/campaigns/campaign.h"

namespace dllens {

/// A message between the programs of a cluster is its size as a u32, and then at most this many bytes.
inline constexpr size_t kMessageLimit = size_t{256} << 20;

struct ShareResult {
  ApiRun run;
  std::vector<Finding> findings;  ///< as they were reported, so that storing them gives what one machine would have
  std::vector<std::string> log;
  std::string learnt;  ///< a workspace's file; empty when there is nothing new
};

std::string shareRequest(Session& session, const Environment& environment, const std::string& api,
                         const CampaignOptions& options);
std::string encode(const ShareResult& result);
/// Throws Error for anything malformed.
ShareResult shareResultIn(std::string_view reply);

/// Answers requests in its default environment, until `input` closes, or stays silent for a minute.
void serveShares(int input, int output);

/// These block. The first gives nothing once the other end has closed, and the second then gives false.
std::optional<std::string> receiveMessage(int descriptor);
bool sendMessage(int descriptor, std::string_view message);

}  // namespace dllens
