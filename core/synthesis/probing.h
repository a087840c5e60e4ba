#pragma once

// A source of first inputs, when there is no example that the API accepts. validation_inputs.h runs these guesses and
// keeps those that work.

#include <vector>

#include "core/inputs/random.h"
#include "core/model/api.h"

namespace dllens {

inline constexpr int kProbingRounds = 4;

/// Inputs for an API that has no example, guessed from its signature. The first round gives all tensors one shape;
/// later ones mix shapes, dtypes and kinds more and more freely.
std::vector<Case> guessInputs(const Api& api, int round, Random& random);

}  // namespace dllens
