#pragma once

// What the oracles of derivatives share: small cases at plain values, finite differences to compare with, and the
// argument that a difference is in. The tested side runs in the case's own dtypes, and the references in double
// precision. Differences give nothing at a kink or a pole, where there is no one right answer.

#include "core/oracles/oracle.h"

namespace dllens {

/// Whether a call has floats or complex numbers to vary, and some in its result.
bool isDifferentiable(const Case& input, const Value& result);

/// A plan with all but its sides and its share. `what` starts a remark, as in "It is the gradient" in x.
OraclePlan derivativePlan(const Subject& subject, size_t mostElements, const std::string& what);

/// The same derivative of an element-wise API, at single numbers and compared relatively, so that a small one that has
/// lost its digits is seen. `wrappers` make it of the API.
OraclePlan smallDerivativePlan(const Subject& subject, const OraclePlan& usual,
                               const std::vector<std::string>& wrappers);

/// Adds finite differences by this wrapper as references, and the counterparts in the wrapper `own`, if one is named,
/// as voters.
void addDifferences(OraclePlan& plan, const Subject& subject, const std::string& slopes, const std::string& own);

/// "+symmetric" for an API whose docs speak of symmetric matrices, whose tangents must be so too; or else nothing.
std::string tangentOptionsOf(const Api& api);

}  // namespace dllens
