#pragma once

// Fitting code that was written for another harness to ours, without running it.

#include <string>
#include <vector>

#include "core/model/api.h"

namespace dllens {

/// Each name that the code has for an input, with the API's parameter that it stands for.
using Renames = std::vector<std::pair<std::string, std::string>>;

/// Goes by how `wrapper` passes the inputs to the API, then by name, then by position. An input that stands for no
/// parameter which affects the result is left out.
Renames parametersBehind(const Api& api, const std::vector<std::string>& inputs, const std::string& wrapper);

/// Such code often imports both libraries, and no runner has both.
std::string withoutUnusedImports(const std::string& source);

/// The source, ending in a function that has the API's names for its parameters and calls `function`. Throws Error
/// when it defines no such function.
std::string withApiNames(const std::string& source, const std::string& function, const std::vector<std::string>& inputs,
                         const Renames& names);

}  // namespace dllens
