#pragma once

// Further runs that tell why two results differ.

#include <optional>
#include <string>

#include "core/oracle/symptom.h"

namespace dllens {

/// The same numbers in float64, complex128 or int64; absent when they already are.
std::optional<Case> widened(const Case& input);

/// Whether changing the last digits of the input moves the right answer as far as the sides are apart.
bool isWithinRounding(Bench& bench, const Trial& trial, const Difference& difference, const Stop& stop);

/// Gives the API the same numbers in another form: wider, contiguous, or one element alone. If it then agrees with
/// the counterpart, it contradicts itself, and this says how.
std::optional<std::string> selfContradiction(Bench& bench, const Trial& trial, const Difference& difference,
                                             const Stop& stop);

}  // namespace dllens
