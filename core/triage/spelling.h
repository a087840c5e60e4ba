#pragma once

// Values and calls as Python source.

#include <string>

#include "core/model/api.h"
#include "core/runner/library.h"

namespace dllens {

/// A Python expression that builds this value, bit for bit, in a library.
std::string pythonOf(const Value& value, const Library& library);
std::string numberOf(const Scalar& value, DType dtype);

/// The call as a user would write it, with the parameters' names standing for the arguments.
std::string callTextOf(const Api& api, const Case& input);
/// A parameter's name, unless Python or the literals need that word. Throws Error when it is no name.
std::string variableOf(const std::string& name);

/// One of the library's spellings, with its fields filled in.
std::string spelled(const Library& library, const std::string& what,
                    const std::vector<std::pair<std::string, std::string>>& fields);

}  // namespace dllens
