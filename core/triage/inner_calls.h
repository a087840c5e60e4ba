#pragma once

// The library calls inside a counterpart, so that a fault there can be traced to the API that has it.

#include "core/runner/runner.h"

namespace dllens {

/// A call that a counterpart makes of its own library.
struct InnerCall {
  std::string api;
  std::vector<Value> positional;
  std::vector<Argument> keywords;

  /// Absent when no overload takes these arguments, or one of them is of a type that we cannot make.
  std::optional<Case> asCaseOf(const Api& callee) const;
};

/// The first calls that a counterpart makes on an input, up to the one that it dies in. Empty for a library with no
/// `calls` wrapper.
std::vector<InnerCall> innerCallsOf(const std::shared_ptr<ForkServer>& server, const Api& api,
                                    const Counterpart& counterpart, const Case& input, const Limits& limits,
                                    const Stop& stop);

}  // namespace dllens
