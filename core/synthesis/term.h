#pragma once

// The Python expressions that search builds.

#include <functional>

#include "core/model/api.h"

namespace dllens {

/// A call, a pattern such as `{} + {}` with an operand for each pair of braces, or with no operands a piece of text.
struct Term {
  std::string pattern;
  std::vector<Term> operands;
  const Api* callee = nullptr;
  const Overload* overload = nullptr;
  std::vector<std::string> slots;  ///< of a call, the parameter that each operand is for

  static Term callOf(const Api& function, const Overload& overload) { return {"", {}, &function, &overload}; }
  /// The call with this argument, in place of any that the parameter had.
  Term with(const std::string& slot, Term argument) const;
  const Term* argument(const std::string& slot) const;
};

std::string textOf(const Term& term);

/// Every term that comes of replacing one part, or the whole, with something that `change` offers for it.
std::vector<Term> variantsOf(const Term& term, const std::function<std::vector<Term>(const Term&)>& change);

}  // namespace dllens
