#pragma once

// Concrete evaluation of a constraint on one case, with no solver. It is far cheaper than Z3, so it filters mutants,
// decides whether a case is in a counterpart's domain, and checks the solver's models.

#include <optional>

#include "core/constraints/expr.h"
#include "core/model/value.h"

namespace dllens {

/// The arguments that a constraint sees: those of the case, then the defaults, then None.
struct Scope {
  const Case& input;
  const Case* defaults = nullptr;

  const Value* find(std::string_view name) const;
};

/// Absent when the constraint is undefined, such as for a dimension that the tensor does not have.
std::optional<bool> truthOf(const Expr& expr, const Scope& scope);
std::optional<Scalar> numberOf(const Expr& expr, const Scope& scope);

inline bool holds(const Expr& expr, const Scope& scope) { return truthOf(expr, scope).value_or(false); }
bool allHold(const std::vector<Expr>& constraints, const Scope& scope);

}  // namespace dllens
