#pragma once

// Inputs for an API that has accepted neither an example nor a guess. First comes the method's own way: the shipped
// paths through its kernel are solved, and what it refuses is repaired from its errors. Failing that, calls are
// harvested from the library's own code.

#include "core/harness/harness.h"

namespace dllens {

class Catalog;

/// As `validationInputs`, but with those means too.
std::vector<Trial> firstInputs(Harness& harness, const Catalog& catalog, const std::vector<Case>& examples,
                               const Stop& stop, std::vector<Trial>* deaths = nullptr);

}  // namespace dllens
