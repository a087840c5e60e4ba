#pragma once

// A finding as a bug report, in its project's issue form.

#include <string>

#include "core/runner/library.h"
#include "core/triage/history.h"

namespace dllens {

/// What is known beyond the finding itself. Any of it may be empty.
struct ReportFacts {
  std::string check;  ///< a sentence on what the script did when it was run
  std::string log;    ///< what it wrote
  std::string python;
  std::string platform;
  std::vector<Release> history;
};

/// A bug report in Markdown with the script in it, in the suspect project's form from `resources/reports`. Text from
/// libraries and people stays text.
std::string reportMarkdown(const Finding& finding, const std::string& script, const Libraries& libraries,
                           const ReportFacts& facts = {});

}  // namespace dllens
