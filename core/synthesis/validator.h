#pragma once

// Validation: decides whether a counterpart computes the same function as its API, by running both on the same inputs.

#include "core/harness/harness.h"

namespace dllens {

/// Runs one counterpart of the harness on validation inputs. Where it disagrees with the API the referee decides, and
/// only what is not blamed on the API's library or on rounding counts against it: a right counterpart of a faulty
/// API is valid.
Validation validate(Harness& harness, size_t index, const std::vector<Trial>& inputs, const Stop& stop);
/// Sets the status and the reason from the checks.
void conclude(Validation& validation);

}  // namespace dllens
