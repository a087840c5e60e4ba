#pragma once

// Runs of synthesis as JSON: in the workspace, in `resources/transcripts`, and from `dllens transcript`.

#include "core/model/synthesis.h"
#include "core/store/workspace.h"

namespace dllens {

std::string transcriptOf(const Synthesis& run);
/// Throws Error for anything malformed.
Synthesis synthesisIn(std::string_view transcript);
std::string encodeReply(const Reply& reply);
Reply decodeReply(std::string_view text);

/// Gives a new run its id, and an old one any replies that have been stored for it meanwhile.
void store(Workspace& workspace, Synthesis& run);
/// Oldest first; of every API when `api` is empty.
std::vector<Synthesis> storedSyntheses(const Workspace& workspace, const std::string& api);
std::vector<Synthesis> synthesesThatAre(Synthesis::Status status, const Workspace& workspace);
/// Throws Error for an unknown id.
Synthesis storedSynthesis(const Workspace& workspace, int64_t id);
/// The runs that ship for teaching.
std::vector<Synthesis> recordedSyntheses();

}  // namespace dllens
