#pragma once

// The constraint language's tests on all of a tensor's values, such as `sorted` and `hermitian`. The evaluator computes
// them here; the solver only approximates them.

#include <optional>

#include "core/constraints/expr.h"

namespace dllens {

/// One of the predicates on a tensor's values, from `finite` to `invertible`. Absent where it has no meaning: for a
/// matrix predicate, unless the last two axes are square.
std::optional<bool> valuesSatisfy(Builtin predicate, const Tensor& tensor);

}  // namespace dllens
