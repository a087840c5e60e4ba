#pragma once

// One input, treated as a campaign would treat it: compared, shrunk and refereed.

#include "core/oracles/oracle_set.h"

namespace dllens {

/// By the main harness, with each of its references, and by the optional oracles given. The most urgent comes first.
std::vector<Finding> findingsFrom(const Case& input, OracleSet& oracles, const std::vector<ActiveOracle*>& optional,
                                  const Stop& stop);

}  // namespace dllens
