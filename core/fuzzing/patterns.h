#pragma once

// The kinds of input that real faults come from, and that mutation and random fills seldom reach.

#include "core/inputs/random.h"
#include "core/model/outcome.h"

namespace dllens {

/// Puts the values in an order or a pattern: sorted, a permutation, symmetric, positive definite, singular, and so on.
void arrange(Tensor& tensor, Random& random);

/// Sets one integer to where an index, an axis or a size is just out of range.
void overstep(Case& input, Random& random);

/// The case with each of its first few whole numbers set to 0, and to -1.
std::vector<Case> withEachControlDegenerate(const Case& input, Random& random);

/// The case with one tensor's rank or size, or one list's length, off; for each argument, in each way.
std::vector<Case> withEachArgumentMisshapen(const Case& input);

/// The case with each argument of whole numbers so large that their product overflows, or all but does.
std::vector<Case> withOverflowingSizes(const Case& input);

/// Gives each tensor one of two dtypes, for the code that promotes them.
void mixDTypes(Case& input, Random& random);

/// Breaks what kernels most often forget to check: empty tensors, alone or with sizes whose products overflow; a rank
/// that is one too high or too low; sizes that are all 1.
Case madeInvalid(Case input, bool hugeIntegers, Random& random);

/// Long enough to tell how the output grows, and short enough to be safe if that is as the square.
inline constexpr int64_t kLongProbe = 300;
/// The first tensor becomes a vector of this length, and so do those of its shape.
Case lengthened(const Case& input, int64_t length);
/// False for a case that is too short to tell.
bool growsLinearly(const Case& input, const Outcome& outcome);

}  // namespace dllens
