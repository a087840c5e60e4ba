#pragma once

// Arithmetic and comparison of single numbers, as the constraint language defines them. The evaluator, the extractor
// and the repair of inputs share it, so that they agree.

#include <optional>

#include "core/constraints/expr.h"

namespace dllens {

/// Python's arithmetic: exact on integers, with `//` and `%` rounding down. Absent for a zero divisor or a complex.
std::optional<Scalar> calculate(Expr::Op op, const Scalar& a, const Scalar& b);

/// Absent when complex numbers are ordered.
std::optional<bool> compareNumbers(Expr::Op op, const Scalar& a, const Scalar& b);

}  // namespace dllens
