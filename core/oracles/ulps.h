#pragma once

// Comparing in units of the last place, for oracles whose reference is far better than the usual tolerance assumes.
// That tolerance has an absolute part, within which a small result can lose all its digits unseen.

#include "core/oracles/oracle.h"

namespace dllens {

/// As `compareResults`; and where that sees nothing, relatively to the largest expected number.
std::optional<Difference> compareInUlps(const Api& api, const Case& input, const Value& actual, const Value& expected,
                                        Precision precision);

/// Gives each float or complex tensor the dtype, if it is of its kind, and one value throughout, in this shape. The
/// values are those at which formulas cancel or saturate: tiny, near 1, far out, or whole.
Case atRevealingPoint(Case input, DType dtype, const Shape& shape, Random& random);

/// Adds references in high precision, which answer only where the problem is well conditioned: the NumPy counterpart in
/// mpmath if the API is element-wise, and the API itself in double precision. `derivative` names the wrappers that make
/// the tested side of the API.
void addPreciseReferences(OraclePlan& plan, const Subject& subject, const std::vector<std::string>& derivative);

}  // namespace dllens
