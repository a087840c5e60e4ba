#pragma once

// The last stage of search: from a term that is right on the probes to one that takes all that the API takes.

#include "core/synthesis/search_space.h"

namespace dllens {

struct Fitted {
  Term term;
  std::vector<std::string> optional;  ///< the optional parameters that it handles
  size_t passes = 0;                  ///< the inputs on which it is right
};

/// Adapts the term where it fails on other dtypes and ranks, and then finds a place for each optional argument but
/// those `excluded`. Absent when it is wrong on too many inputs to be the API's function.
std::optional<Fitted> fit(SearchSpace& space, const Term& term, const std::set<std::string>& excluded,
                          const Stop& stop);

}  // namespace dllens
