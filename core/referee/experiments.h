#pragma once

// Further runs that tell why two results differ.

#include <optional>
#include <string>

#include "core/harness/symptom.h"

namespace dllens {

inline constexpr int64_t kProbeLength = 12;
/// Whether the API's outputs follow its inputs, which are vectors of that length, when those are shuffled and repeated,
/// and when they are folded into a matrix.
bool actsOnEachElement(Harness& harness, Case plain, const Stop& stop);
/// The opposite, for tensors of any shape.
bool mixesElements(Harness& harness, Case input, const Stop& stop);

/// Whether nothing but a dtype is wrong with an input for which the API has no kernel: it works in another, and not
/// with another dtype argument, which might have to go with its tensors.
bool lacksKernel(Harness& harness, const Case& input, const Stop& stop);

/// The same numbers in float64, complex128 or int64; absent when they already are.
std::optional<Case> widened(const Case& input);

/// Whether the API gives the expected result for those.
bool agreesWhenWidened(Harness& harness, const Trial& trial, const Stop& stop);

/// Whether changing the last digits of the input moves the right answer as far as the sides are apart.
bool isWithinRounding(Harness& harness, const Trial& trial, const Difference& difference, const Stop& stop);

/// Gives the API the same numbers in another form: wider, contiguous, or one element alone. If it then agrees with
/// the counterpart, it contradicts itself, and this says how.
std::optional<std::string> selfContradiction(Harness& harness, const Trial& trial, const Difference& difference,
                                             const Stop& stop);

}  // namespace dllens
