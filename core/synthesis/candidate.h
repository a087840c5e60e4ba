#pragma once

// Making a counterpart of code that someone else wrote.

#include "core/model/api.h"
#include "core/model/counterpart.h"
#include "core/runner/library.h"

namespace dllens {

/// The function in a model's reply that is meant as the counterpart, with what it needs and without the examples of
/// its use. `tested` is the API's library. Throws Error with a reason that the model can act on.
Counterpart candidateIn(std::string_view reply, const Api& api, const Library& tested);

/// Throws Error unless its last function, its domain and its examples use the API's own parameter names.
void checkParameters(const Api& api, const Counterpart& counterpart);

/// `def counterpart(...):`, with the parameters that affect what the API computes.
std::string headerFor(const Api& api);

}  // namespace dllens
