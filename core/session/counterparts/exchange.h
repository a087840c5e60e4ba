#pragma once

// Counterparts as files: ours, which suit git, and the JSON that the paper's authors publish.

#include "core/session/counterparts/curation.h"
#include "core/session/jobs/monitor.h"

namespace dllens {

/// All that a revision can change, as Python: its domain and examples in comments, and then its code.
std::string revisionTextOf(const Counterpart& counterpart);

/// What an exported file says. Throws Error for one that does not name its API and its library.
Counterpart counterpartInFile(const std::string& text);

/// Writes `ID.py` for each counterpart that is the workspace's own, or that a person has edited or reviewed, and gives
/// the paths. With `apis`, only theirs. Other files in the folder are left alone.
std::vector<std::string> exportCounterparts(Session& session, const Environment& environment, const std::string& folder,
                                            const std::vector<std::string>& apis = {});

/// Stores and validates the counterpart in each file, and in each `.py` and `.json` file below each folder. One that
/// cannot be read gets an entry that says why, and the rest go on. Importing a file again changes nothing.
std::vector<Validation> importCounterparts(Session& session, const Environment& environment,
                                           const std::vector<std::string>& paths, size_t workers, Monitor& monitor);

}  // namespace dllens
