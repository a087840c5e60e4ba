#pragma once

// Turns inputs that an API refuses into ones that it accepts. A kernel makes its checks in turn, and its errors mostly
// name the argument at fault. So that argument is changed, and an input that brings a new error is taken to have come
// one check further.

#include "core/harness/harness.h"
#include "core/inputs/random.h"

namespace dllens {

/// A few accepted inputs with no empty tensor, or none if it gets stuck. Those on which the API dies go to `deaths`.
std::vector<Case> repairedFromErrors(Harness& harness, std::vector<Case> starts, Random& random, const Stop& stop,
                                     std::vector<Trial>* deaths);

}  // namespace dllens
