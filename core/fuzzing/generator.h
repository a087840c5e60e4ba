#pragma once

// The fuzzer's main generator of cases. It keeps a corpus of the cases that the API accepted, and makes each new one in
// two steps: a structure, by mutation or from the solver, and then values to fill it.

#include <deque>
#include <map>

#include "core/constraints/solver.h"
#include "core/fuzzing/case_source.h"
#include "core/fuzzing/invariants.h"
#include "core/inputs/mutator.h"

namespace dllens {

/// The default strategy, and the random one.
///
/// A solve costs as much as dozens of calls, so Z3 only supplies structures: dtypes, shapes and plain arguments. Each
/// is filled with many values, and mutated further under the evaluator. Some cases break a constraint on purpose,
/// which finds missing checks and corrects the invariants.
class Generator : public CaseSource {
 public:
  /// There must be a seed. If the API accepts none, cases are still made of them, though few will be valid.
  Generator(const Api& api, const Case& defaults, const std::vector<Case>& seeds, Strategy strategy, uint64_t seed);

  /// The random strategy heeds only what a person has added.
  void follow(Guidance guidance) override { guidance_ = std::move(guidance); }
  Case next(const std::vector<Expr>& domain) override;
  void learn(const Case& input, const Outcome& outcome, const Intent& intent, bool novel) override;
  void learn(const Case& input, const Outcome& outcome) { learn(input, outcome, {}, false); }

  size_t solves() const { return solves_; }

 private:
  /// The cases that have the same arguments, of the same kinds.
  struct Form {
    Invariants invariants;
    std::vector<Case> accepted;
    size_t chosen = 0;
  };

  /// What a kind of case has cost in crashes and time-outs, which take as long as thousands of calls.
  struct CrashBudget {
    static constexpr size_t kFreeDeaths = 3;
    static constexpr size_t kCasesForEachFurtherDeath = 4000;

    size_t deaths = 0;

    bool allows(size_t made) const { return deaths <= kFreeDeaths + made / kCasesForEachFurtherDeath; }
  };

  void keep(const Case& accepted, bool novel);
  void chooseStructure(const std::vector<Expr>& domain);
  Case mutant(Case input, int64_t changes);
  bool solveDue() const;
  Solver& solver();
  std::optional<Case> solveNear(const Form& form, const Case& hint, const std::vector<Expr>& domain, bool outside);
  std::optional<Case> solvePath(const Case& hint, bool outside);
  void obey();
  Reach drawReach();
  Case filled(Case input);

  const Api& api_;
  const Case& defaults_;
  Strategy strategy_;
  Random random_;
  Mutator mutator_;
  std::optional<Solver> solver_;
  std::map<std::string, Form> forms_;
  Guidance guidance_;
  std::deque<Case> long_;         ///< cases that show how the output grows, which wait for their turn
  std::deque<Case> degenerate_;   ///< so do these, which are made once for each of the first forms
  std::deque<Case> overflowing_;  ///< and last of all these, until one has cost too much

  Case structure_;
  std::optional<Case> obedient_;  ///< the latest structure that met what a person has added
  std::vector<Expr> path_;        ///< what the structure was solved for, which its values must keep
  const std::vector<Expr>* valueRules_ = nullptr;
  size_t fillsLeft_ = 0;
  size_t solves_ = 0;
  size_t made_ = 0;
  size_t costlyOutcomes_ = 0;
  CrashBudget invalidCases_;
  CrashBudget validCases_;
  bool growsLinearly_ = false;
};

}  // namespace dllens
