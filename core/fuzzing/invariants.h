#pragma once

// Likely invariants of an API's valid inputs, learned while fuzzing. Candidates such as `x.dtype == y.dtype` are
// proposed from the first accepted case, and dropped when a later one breaks them. The generator keeps to them for
// valid cases, and breaks them for invalid ones.

#include <map>
#include <set>

#include "core/constraints/expr.h"
#include "core/model/value.h"

namespace dllens {

/// Constraints that every accepted case of an API has met so far, and so a guess at what the API demands. They
/// generalise the paper's property-value constraints to ranges and to relations between arguments. All the cases
/// must have the same arguments, of the same kinds.
class Invariants {
 public:
  explicit Invariants(const Case& first);

  /// Drops or widens whatever an accepted case breaks.
  void learn(const Case& accepted);

  /// On dtypes, shapes and plain arguments.
  const std::vector<Expr>& ofStructure() const { return structure_; }
  /// On the elements of integer tensors, such as indices.
  const std::vector<Expr>& ofValues() const { return values_; }

 private:
  struct Seen {
    std::set<DType> dtypes;
    size_t lowestRank = SIZE_MAX;
    size_t highestRank = 0;
  };
  void rebuild();

  std::map<std::string, Seen> seen_;
  std::vector<Expr> relations_;
  std::vector<Expr> structure_;
  std::vector<Expr> values_;
};

}  // namespace dllens
