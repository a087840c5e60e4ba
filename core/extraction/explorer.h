#pragma once

// Path exploration: runs the walker over an API again and again, with other choices at the branches, and collects the
// constraints of each path.

#include "core/extraction/sources.h"
#include "core/inputs/solving.h"
#include "core/model/counterpart.h"
#include "core/model/extraction.h"

namespace dllens {

inline constexpr size_t kPathLimit = 32;

/// Adds the paths through an API, or through a counterpart of it, with what could not be translated on them. Branches
/// that no path has taken yet come first, so the limit costs combinations before it costs any branch. `satisfiable`
/// prunes paths.
void explore(const Sources& sources, const Api& api, const Counterpart* counterpart, const ArgumentKinds& kinds,
             const std::function<bool(const std::vector<Expr>&)>& satisfiable, Extraction& into, const Stop& stop);

}  // namespace dllens
