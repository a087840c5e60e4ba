#pragma once

// A finding as a report for its maintainers. Nothing here submits anything.

#include "core/session/environments/session.h"

namespace dllens {

struct Draft {
  std::string report;
  std::string script;
  std::string test;
  std::optional<bool> reproduces;  ///< by the script; absent when it could not be run, or failed for another reason
  std::string check;               ///< the same in a sentence
};

/// Runs the script in the finding's environment, in the sandbox, and takes the brief form if that shows the fault.
Draft draftReport(Session& session, const Finding& finding, const Stop& stop);

/// The place in the workspace for a finding's report.
std::string reportFolderOf(Session& session, const FindingSummary& finding);

/// The fields of a draft, with the files' paths in place of their texts.
using Exported = Draft;
/// Writes `report.md`, `repro.py` and `test_regression.py` into a folder.
Exported exportReport(Session& session, const Finding& finding, const std::string& folder, const Stop& stop = {});

}  // namespace dllens
