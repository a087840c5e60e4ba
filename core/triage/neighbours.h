#pragma once

// Inputs around a failing one, from which a narrower domain for its counterpart is proposed.

#include "core/harness/symptom.h"

namespace dllens {

/// Inputs that the API accepts, by what the harness's first counterpart does with them.
struct Neighbours {
  std::vector<Case> passing;
  std::vector<Case> alike;   ///< they fail as the given input does, which comes first; empty if that one passes
  std::vector<Case> unlike;  ///< they fail in another way
};

/// Tries the ordinary inputs, the failing one's values in their forms, and its form with other values. So what the
/// failures have in common is the cause, and not that a shrunk input is small. Noise counts as neither.
Neighbours neighboursOf(Harness& harness, const Case& failing, const std::vector<Trial>& ordinary, const Stop& stop);

}  // namespace dllens
