#pragma once

// Calls as Python source.

#include <string>

#include "core/model/api.h"

namespace dllens {

/// The call as a user would write it, with the parameters' names standing for the arguments.
std::string callTextOf(const Api& api, const Case& input);

}  // namespace dllens
