#pragma once

// A campaign's findings as whole documents. Text from libraries and people stays text in each.

#include "core/model/campaign.h"
#include "core/model/finding.h"

namespace dllens {

struct Digest {
  CampaignRecord campaign;
  std::vector<Finding> findings;  ///< the most urgent first
};

/// One page that needs no other file, and has no script.
std::string htmlOf(const Digest& digest);
/// One row for each finding. A cell that a spreadsheet would take for a formula starts with an apostrophe.
std::string csvOf(const Digest& digest);
/// One test case for each API, which fails for findings that stand as bugs.
std::string junitOf(const Digest& digest);

}  // namespace dllens
