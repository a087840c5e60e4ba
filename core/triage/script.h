#pragma once

// A finding as Python that needs nothing of this program: a script that reproduces it, and a regression test.

#include "core/model/finding.h"
#include "core/runner/library.h"
#include "core/triage/spelling.h"

namespace dllens {

enum class ScriptStyle : uint8_t {
  General,  ///< it compares outputs of any structure
  Brief,    ///< one assertion, for a wrong result that seems to be one plain tensor; otherwise the same
};

/// A standalone script that needs only the faulty side's library. It exits non-zero while the fault is there, and 0
/// once it is fixed.
std::string reproScript(const Finding& finding, const Libraries& libraries, ScriptStyle style = ScriptStyle::General);

/// The same as a test function, for pytest or to be run by itself.
std::string regressionTest(const Finding& finding, const Libraries& libraries, ScriptStyle style);

/// Whether a script that has failed did so for the finding's fault, by what it wrote.
bool showsFault(const Finding& finding, std::string_view errors);

}  // namespace dllens
