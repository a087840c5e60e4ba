#pragma once

// Checks a constraint that a person has typed, such as a counterpart's domain: whether it parses, and whether it is
// satisfiable.

#include <optional>
#include <string>

#include "core/model/api.h"

namespace dllens {

struct ConstraintCheck {
  std::string status;  ///< sat, unsat, unknown or error
  std::string message;
  std::optional<size_t> offset;  ///< of an error
};

/// Whether any input of the API meets a constraint, with an example or the parts that conflict.
ConstraintCheck checkConstraint(const Api& api, const std::string& text);

}  // namespace dllens
