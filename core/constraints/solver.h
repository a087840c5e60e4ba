#pragma once

// Z3, behind our own types: a Problem states constraints on an API's arguments, and its Solution is a case that meets
// them, or the constraints that conflict. No code outside this folder sees Z3.

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "core/constraints/expr.h"
#include "core/model/api.h"

namespace dllens {

/// A parameter whose argument the solver chooses.
struct Variable {
  std::string name;
  std::vector<ArgKind> kinds;  ///< what it may be; Unknown stands for None
  bool fractions = false;      ///< whether a tensor's elements may be other than whole, which is slower to solve
  bool elements = true;        ///< false where no constraint is about a tensor's values, which is faster

  /// One that keeps the kind of this argument.
  static Variable like(const Argument& argument);
  /// Whatever the signature allows.
  static Variable of(const Api& api, const std::string& name);
};

struct Problem {
  std::vector<Variable> variables;  ///< any other name is None
  std::vector<Expr> required;
  std::vector<Expr> preferred;  ///< given up one by one if they stand in the way
  /// The solution keeps as many properties of this case as the constraints allow. This is where variety comes from:
  /// asked twice, Z3 on its own gives nearly the same model twice.
  const Case* hint = nullptr;
  uint64_t seed = 0;  ///< chooses what to give up
  // The natural constraints.
  int64_t smallestSize = 0;
  int64_t largestSize = int64_t{1} << 31;
  /// Problems with one name here, and the same variables and sizes, share what `Solver::keep` has added.
  std::string series;
};

enum class Satisfiability : uint8_t { Sat, Unsat, Unknown };
template <>
struct Names<Satisfiability> {
  static constexpr std::array kAll{"sat", "unsat", "unknown"};
};

struct Solution {
  Satisfiability status = Satisfiability::Unknown;
  /// Absent unless sat, or when its tensors would be too large to make. Value predicates such as `hermitian` are
  /// only approximated, so check a case with the evaluator before relying on it.
  std::optional<Case> input;
  std::vector<size_t> conflict;  ///< when unsat, the required constraints that cannot hold together
};

inline constexpr size_t kSolvedRank = 5;
/// The solver chooses this many elements of a tensor, and the last one repeats. Lists are no longer.
inline constexpr size_t kSolvedElements = 6;

/// Owns a Z3 context: keep one for each thread. Its effort is bounded by steps, not by time, so that it is repeatable.
class Solver {
 public:
  Solver();
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  Solution solve(const Problem& problem);
  /// Adds a constraint to every later problem of this one's series, at no further cost to each.
  void keep(const Problem& problem, const Expr& constraint);
  /// Likewise, that they differ from this solution in a kind, a dtype, a shape or a number.
  void exclude(const Problem& problem, const Case& solution);
  void forget(const Problem& problem);
  /// The natural and the required constraints, as an SMT-LIB script that ends in `check-sat`.
  std::string smtLib(const Problem& problem);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace dllens
