#pragma once

// Enumerative program synthesis, for an API that no single call of the other library matches. search.h runs it after
// the direct calls of mapping.h.

#include "core/synthesis/search_space.h"

namespace dllens {

/// The second stage of search: compositions of up to three operations, enumerated bottom-up, the likeliest first. Of
/// the terms that have the same values on the probes, only the first is built upon. `found` gets each batch of terms
/// that give the API's results there, and says whether to go on. It ends at the stop without throwing.
void enumerateCompositions(SearchSpace& space, const Stop& stop, const std::function<bool(std::vector<Term>)>& found);

}  // namespace dllens
