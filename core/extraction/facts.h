#pragma once

// The walker's cheap reasoning about the path so far. For example, after `x.ndims == 2` it decides the branch `x.ndims
// > 3` without asking Z3.

#include <map>
#include <set>

#include "core/extraction/algebra.h"

namespace dllens {

/// What the conditions on a path plainly imply: bounds on whole numbers, sets of dtypes, and the conditions themselves.
/// It prunes most impossible branches for far less than a solve.
class Facts {
 public:
  void assume(const Expr& condition);
  /// The condition without the parts that are already decided; a constant when all of it is.
  Expr reduced(const Expr& condition) const;
  /// The number itself, where only one is left.
  Expr valueOf(const Expr& term) const;

 private:
  struct Range {
    Int128 low;
    Int128 high;
    std::set<Int128> holes;
  };

  Range rangeOf(const Expr& term) const;

  std::set<std::string> holding_;
  std::map<std::string, Range> ranges_;
  std::map<std::string, algebra::DTypeSet> dtypes_;
  std::map<std::string, std::string> texts_;
  std::vector<Expr> alternatives_;
};

}  // namespace dllens
