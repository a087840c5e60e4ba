#pragma once

// Systematic mutation of a seed input, one property at a time: a dtype, a rank, a size or a value. Validation inputs
// are made of the mutants that the API accepts.

#include "core/inputs/mutator.h"

namespace dllens {

/// Each property of each argument over the paper's spaces, with related arguments changed together. When `thorough`,
/// every dtype, rank and size is tried, and every optional argument in each form that it may take.
std::vector<Case> propertyMutants(const Case& seed, const Mutator& mutator, bool thorough, Random& random);

/// The small integer tensors that act as sizes, axes and counts, each over the integers from -5 to 5.
std::vector<Case> controlMutants(const Case& seed);

}  // namespace dllens
