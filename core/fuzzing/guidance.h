#pragma once

// What extraction hands to fuzzing: path constraints, parsed and ready for the solver. `guidanceOf` makes it from an
// Extraction.

#include "core/constraints/expr.h"
#include "core/model/extraction.h"

namespace dllens {

/// The paths of an API and its counterparts, as a generator follows them.
struct Guidance {
  struct Path {
    std::vector<Expr> constraints;
    std::vector<size_t> checks;  ///< the places of those that are worth breaking, since the library must reject that
    size_t chosen = 0;
  };

  ArgumentKinds kinds;
  std::vector<Path> paths;
  std::vector<Expr> always;  ///< what a person has added: every case meets it
};

}  // namespace dllens
