#pragma once

// Read-only summaries of a workspace for the window: how far each API has got, and how the findings stand.

#include <map>

#include "core/session/counterparts/curation.h"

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

/// Findings by their verdicts, and those that have none by their ranks.
struct TriageTally {
  size_t likely = 0;
  size_t unclear = 0;
  size_t explained = 0;
  size_t bugs = 0;
  size_t dismissed = 0;
};
TriageTally tallyOf(const std::vector<FindingSummary>& findings);

struct EnvironmentSummary {
  std::string name;
  std::string python;
  std::map<std::string, std::string> versions;  ///< by library
  std::string problem;                          ///< why it cannot be used; empty when it can
};

/// Each of the workspace's environments, `default` first.
std::vector<EnvironmentSummary> environmentSummariesOf(Session& session);

/// What a window needs to open in an environment.
struct Opening {
  Environment environment;
  std::vector<const Api*> apis;  ///< of the libraries under test that it has
  WorkspaceOverview overview;
  std::vector<std::string> problems;  ///< of those whose APIs cannot be listed
};

/// Reads the lists of APIs and the catalog side by side. It imports a library only when its list is not cached.
Opening openingOf(Session& session, const std::string& environment, const Stop& stop);

}  // namespace dllens
