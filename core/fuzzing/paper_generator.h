#pragma once

// The paper's way of generating cases, kept as a baseline (Strategy::Paper) to measure the default Generator against.

#include "core/constraints/solver.h"
#include "core/fuzzing/case_source.h"

namespace dllens {

/// The paper's Algorithm 4. Each case is Z3's own model of one path, with the natural constraints, those that keep out
/// earlier inputs and earlier errors, and sometimes the properties that all the validation inputs share.
class PaperGenerator : public CaseSource {
 public:
  PaperGenerator(const Api& api, const Case& defaults, const std::vector<Case>& validationInputs, uint64_t seed);

  void follow(Guidance guidance) override;
  Case next(const std::vector<Expr>& domain) override;
  /// For the latest case only.
  void learn(const Case& input, const Outcome& outcome, const Intent& intent, bool novel) override;

 private:
  struct Path {
    Problem problem;
    std::vector<Expr> lasting;  ///< its own constraints, and what errors have taught
    size_t chosen = 0;
    bool begun = false;
  };

  std::optional<Case> solve(Path& path);
  Case instantiated(const Case& solution, const Path& path);

  const Api& api_;
  const Case& defaults_;
  Case fallback_;
  ArgumentKinds kinds_;
  std::vector<Expr> propertyValues_;
  std::vector<Path> paths_;
  Path* latest_ = nullptr;
  Random random_;
  Solver solver_;
};

/// A constraint that keeps out inputs like this one, if the error fits one of a few patterns; otherwise empty.
std::string feedbackFrom(const Case& input, const Outcome& rejection);

}  // namespace dllens
