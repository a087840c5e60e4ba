#pragma once

// Findings in the binary form of codec.h. Reading throws Error for anything out of place.

#include "core/model/codec.h"
#include "core/model/finding.h"

namespace dllens {

/// All of a finding that a list of them does not show. Workspaces hold these bytes, so fields are only ever added at
/// the end.
std::string detailsOf(const Finding& finding);
void readDetails(std::string_view details, Finding& finding);

/// All that a campaign knows of a finding before it is stored.
void write(Writer& writer, const Finding& finding);
Finding readFinding(Reader& reader);

}  // namespace dllens
