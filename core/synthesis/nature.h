#pragma once

#include "core/model/synthesis.h"
#include "core/oracle/bench.h"

namespace dllens {

/// Judges by what the library says of the API, and by running it again on inputs that it has accepted.
Nature natureOf(Bench& bench, const std::vector<Trial>& accepted, const Stop& stop);

}  // namespace dllens
