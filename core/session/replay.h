#pragma once

// Running one input again, and exporting a finding.

#include "core/session/session.h"

namespace dllens {

/// The API and each of its counterparts on one input; the API comes first.
std::vector<Side> runInput(Session& session, const Environment& environment, const Api& api, const Case& input,
                           const Stop& stop);

/// Whether the side at fault still goes wrong in this environment, judged as `repro.py` judges it.
bool stillReproduces(Session& session, const Environment& environment, const Finding& finding, const Stop& stop);

/// The place in the workspace for a finding's report.
std::string reportFolderOf(Session& session, const FindingSummary& finding);

struct Exported {
  std::string report;
  std::string script;
};
/// Writes `report.md` and `repro.py` into a folder, and gives their paths.
Exported exportReport(Session& session, const Finding& finding, const std::string& folder);

}  // namespace dllens
