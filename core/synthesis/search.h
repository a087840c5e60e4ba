#pragma once

// The entry to synthesis by search. Its stages are in mapping.h (single calls), composition.h (several operations) and
// fitting.h (other dtypes and optional arguments).

#include "core/synthesis/examiner.h"
#include "core/synthesis/ranking.h"

namespace dllens {

/// A library to search in. Its ranking is asked for only when its turn comes, since listing its APIs can take seconds.
struct SearchLibrary {
  std::function<const Ranking&()> ranking;
  std::shared_ptr<ForkServer> server;
};

/// Looks for a counterpart with no model: single calls in each library, and then, for at most `seconds`, compositions.
/// Each stage and each candidate that is examined becomes a step. It gives the best, which need not be valid.
std::optional<Examination> search(Examiner& examiner, const std::vector<SearchLibrary>& libraries, double seconds,
                                  const std::function<void(Step)>& record, const Stop& stop);

}  // namespace dllens
