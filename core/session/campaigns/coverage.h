#pragma once

// Coverage of the libraries under test, as lcov tracefiles: of their Python, and of an instrumented build.

#include <mutex>
#include <set>

#include "core/session/campaigns/campaign.h"

namespace dllens {

/// What a campaign's cases have executed in the libraries under test. Any thread may add to it.
class Coverage {
 public:
  Coverage(const Environment& environment, const CampaignOptions& options)
      : environment_(environment), options_(options) {}

  /// Before the API's first case.
  void watch(Runner& runner) const;
  /// Now and then, since a worker that dies takes along what it has not yet told; and last with `ending`.
  void collect(Runner& runner, bool ending, const Stop& stop);
  /// Writes the tracefiles, and gives the number of Python branches that were taken.
  size_t write(Monitor& monitor);

 private:
  void writeNative(Monitor& monitor);

  const Environment& environment_;
  const CampaignOptions& options_;
  std::mutex mutex_;
  std::map<std::string, std::set<std::string>> arcs_;  ///< by library
};

}  // namespace dllens
