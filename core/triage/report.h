#pragma once

#include <string>

#include "core/model/finding.h"
#include "core/runner/library.h"

namespace dllens {

/// A bug report in Markdown, with the script in it. Text from libraries and people stays text.
std::string reportMarkdown(const Finding& finding, const std::string& script, const Libraries& libraries);

}  // namespace dllens
