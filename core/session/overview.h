#pragma once

#include <map>

#include "core/session/curation.h"

namespace dllens {

/// How far one API is through the method.
struct ApiState {
  std::vector<Curated> counterparts;
  Nature nature;
  std::optional<size_t> paths;  ///< absent until they are extracted
  size_t cases = 0;
  size_t findings = 0;    ///< that are not explained
  size_t likelyBugs = 0;  ///< that nobody has dismissed

  /// The best among the counterparts that are not rejected; absent when there is none.
  std::optional<Validity> validity() const;
};

/// All that a window lists about a workspace in one environment.
struct WorkspaceOverview {
  int64_t stamp = -1;  ///< the workspace's change stamp when this was read
  std::vector<std::string> environments;
  std::vector<FindingSummary> findings;
  std::map<std::string, ApiState> apis;

  const ApiState& of(const std::string& api) const;
};

WorkspaceOverview overviewOf(Session& session, const Environment& environment);

}  // namespace dllens
