#pragma once

// The first stage of search: one call, with the API's arguments in the places that the function wants them.

#include "core/synthesis/search_space.h"

namespace dllens {

/// Calls to try, the likeliest first: of the `favourites` that rank best, with many ways to map the arguments, or else
/// of the other functions, with a few.
std::vector<Term> directCalls(const SearchSpace& space, bool favourites);

/// How unlikely it is that an argument belongs to a parameter; absent when it cannot.
std::optional<int> costOfBinding(const Atom& atom, const Parameter& slot, const Vocabulary& vocabulary);

/// The call with a constant for one of its optional parameters, such as another axis or the other value of a flag.
std::vector<Term> withConstants(const Term& call, const Vocabulary& vocabulary);

}  // namespace dllens
