#pragma once

// From the constraints of a path to inputs.

#include "core/constraints/solver.h"
#include "core/inputs/random.h"
#include "core/model/extraction.h"

namespace dllens {

/// For each parameter that affects the result: the kinds that these accepted inputs give it, or else a guess.
ArgumentKinds kindsOf(const Api& api, const std::vector<Case>& accepted);

/// Whether any input meets them, over the parameters that they mention.
Problem problemOf(const ArgumentKinds& kinds, const std::vector<Expr>& constraints);

/// The required arguments with plain values, for an API that has accepted nothing yet.
Case plainHint(const ArgumentKinds& kinds, const Api& api, Random& random);

/// An input that meets `required`, as the evaluator confirms, and as much of `preferred` as it can, and that is
/// otherwise like `hint`. It is small and has no empty tensor if that can be.
std::optional<Case> solveFor(Solver& solver, const Api& api, const ArgumentKinds& kinds,
                             const std::vector<Expr>& required, const std::vector<Expr>& preferred, const Case& hint,
                             Random& random);

/// Whether the constraints depend on the numbers in an argument, and not only on its shape and dtype.
bool concernValuesOf(const std::vector<Expr>& constraints, const std::string& parameter);

}  // namespace dllens
