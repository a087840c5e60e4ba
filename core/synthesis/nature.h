#pragma once

// Tells whether an API can have a counterpart at all. One that is random, keeps state or has side effects cannot be
// tested by comparing results.

#include "core/harness/harness.h"
#include "core/model/synthesis.h"

namespace dllens {

/// Judges by what the library says of the API, and by running it again on inputs that it has accepted.
Nature natureOf(Harness& harness, const std::vector<Trial>& accepted, const Stop& stop);

}  // namespace dllens
