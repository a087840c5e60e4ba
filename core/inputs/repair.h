#pragma once

// Moves a case's values inside constraints without the solver. Random values seldom meet a constraint such as
// `sorted(x)`, so generators fill first and repair afterwards.

#include "core/constraints/expr.h"
#include "core/inputs/random.h"
#include "core/model/value.h"

namespace dllens {

/// Changes values, never shapes or dtypes, until the constraints hold, and says whether they now do. It knows bounds
/// such as `all(0 <= i < x.shape[0])` and the value predicates; what already holds is left as it is.
bool repair(Case& input, const std::vector<Expr>& constraints, const Case& defaults, Random& random);

}  // namespace dllens
