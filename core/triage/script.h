#pragma once

#include <string>

#include "core/model/api.h"
#include "core/model/finding.h"
#include "core/runner/library.h"

namespace dllens {

/// A Python expression that builds this value, bit for bit, in a library.
std::string pythonOf(const Value& value, const Library& library);

/// The call as a user would write it, with the parameters' names standing for the arguments.
std::string callTextOf(const Api& api, const Case& input);

/// A standalone script that needs only the faulty side's library. It exits non-zero while the fault is there, and 0
/// once it is fixed.
std::string reproScript(const Finding& finding, const Libraries& libraries);

}  // namespace dllens
