#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace dllens {

struct Tally {
  size_t cases = 0;
  size_t valid = 0;     ///< the API returned
  size_t compared = 0;  ///< and so did a counterpart

  Tally& operator+=(const Tally& other) {
    cases += other.cases;
    valid += other.valid;
    compared += other.compared;
    return *this;
  }
};

/// What a campaign did with one API.
struct ApiRun : Tally {
  std::string api;
  double seconds = 0;
  size_t distinct = 0;  ///< valid cases that differ from every earlier one
  std::string skipped;  ///< why it was not fuzzed; empty when it was
};

struct CampaignResult : Tally {
  int64_t id = 0;
  uint64_t seed = 0;
  double seconds = 0;
  size_t distinct = 0;
  std::vector<int64_t> findings;  ///< those that it hit
  size_t newLikelyBugs = 0;
  bool cancelled = false;
  std::vector<ApiRun> apis;
};

}  // namespace dllens
