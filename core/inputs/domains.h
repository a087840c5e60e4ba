#pragma once

// Stating where a counterpart holds.

#include <string>
#include <vector>

#include "core/model/api.h"

namespace dllens {

/// A short constraint that every failing case breaks and most passing ones meet; empty when there is none. With
/// `magnitudes` it may also bound how large the numbers are, which only a person should accept.
std::string proposeDomain(const std::vector<const Case*>& passing, const std::vector<const Case*>& failing,
                          const Case& defaults, bool magnitudes = false);

/// That the optional parameters which a counterpart lacks keep their defaults, as far as the language can say so.
std::string domainOfDefaults(const Api& api, const Overload& counterpart);

/// Both constraints; either may be empty.
std::string conjunction(const std::string& first, const std::string& second);

}  // namespace dllens
