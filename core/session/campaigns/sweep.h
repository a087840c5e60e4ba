#pragma once

// Maps where an element-wise API is wrong, along one of its operands.

#include "core/fuzzing/error_map.h"
#include "core/session/environments/session.h"
#include "core/session/jobs/monitor.h"

namespace dllens {

struct SweepOptions {
  std::vector<DType> dtypes;  ///< when empty, the floats that the API takes, or else its integers
  std::string operand;        ///< the first when empty
  std::optional<Case> input;  ///< gives the other arguments
  bool exhaustive = false;    ///< every value of a 32-bit dtype, and not a million of them
  size_t workers = defaultWorkers();
};

/// One map for each dtype. Throws Error for an API that is not element-wise, or has no counterpart.
std::vector<ErrorMap> sweepApi(Session& session, const Environment& environment, const Api& api,
                               const SweepOptions& options, Monitor& monitor);

}  // namespace dllens
