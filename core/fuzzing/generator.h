#pragma once

#include <array>
#include <map>

#include "core/constraints/solver.h"
#include "core/fuzzing/guidance.h"
#include "core/fuzzing/invariants.h"
#include "core/inputs/mutator.h"
#include "core/model/outcome.h"

namespace dllens {

enum class Strategy : uint8_t {
  Default,
  Random,  ///< mutation with no constraints and no solver: the baseline
};
template <>
struct Names<Strategy> {
  static constexpr std::array kAll{"default", "random"};
};

/// Makes the cases for one API, and learns from what the API does with them.
///
/// A solve costs as much as dozens of calls, so Z3 only supplies structures: dtypes, shapes and plain arguments. Each
/// is filled with many values, and mutated further under the evaluator. Some cases break a constraint on purpose,
/// which finds missing checks and corrects the invariants.
class Generator {
 public:
  /// The API must accept the seeds, of which there is at least one.
  Generator(const Api& api, const Case& defaults, const std::vector<Case>& seeds, Strategy strategy, uint64_t seed);

  /// Solves these paths from now on. The random strategy heeds only what a person has added.
  void follow(Guidance guidance) { guidance_ = std::move(guidance); }
  /// The next case, which is usually within `domain`.
  Case next(const std::vector<Expr>& domain);
  void learn(const Case& input, const Outcome& outcome);

  size_t solves() const { return solves_; }

 private:
  /// The cases that have the same arguments, of the same kinds.
  struct Form {
    Invariants invariants;
    std::vector<Case> accepted;
    size_t chosen = 0;
  };

  void keep(const Case& accepted);
  Form& chooseForm();
  void chooseStructure(const std::vector<Expr>& domain);
  std::optional<Case> solveNear(const Form& form, const Case& wish, const std::vector<Expr>& domain, bool outside);
  std::optional<Case> solveRoute(const Case& wish, bool outside);
  void obey();
  Reach drawReach();
  Case filled(Case input);

  const Api& api_;
  const Case& defaults_;
  Strategy strategy_;
  Random random_;
  Mutator mutator_;
  Solver solver_;
  std::map<std::string, Form> forms_;

  Guidance guidance_;
  Case structure_;
  std::optional<Case> obedient_;  ///< the latest structure that met what a person has added
  std::vector<Expr> route_;       ///< what the structure was solved for, which its values must keep
  std::vector<Expr> valueRules_;
  size_t fillsLeft_ = 0;
  size_t solves_ = 0;
  size_t made_ = 0;
  size_t costlyOutcomes_ = 0;
};

}  // namespace dllens
