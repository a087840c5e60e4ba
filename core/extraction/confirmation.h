#pragma once

// Execution as the judge of what was extracted.

#include <functional>
#include <span>

#include "core/inputs/mutator.h"
#include "core/inputs/solving.h"
#include "core/model/extraction.h"
#include "core/model/outcome.h"
#include "core/model/stop.h"

namespace dllens {

/// Finds inputs on and off paths: among those that the API has accepted and their mutants if it can, since that is
/// a thousand times cheaper, and otherwise with Z3. For one thread.
class Prospector {
 public:
  Prospector(const Api& api, std::vector<Case> accepted, ArgumentKinds kinds);

  /// False only when Z3 shows that no input meets them.
  bool satisfiable(const std::vector<Expr>& constraints);

  using Run = std::function<std::vector<Outcome>(const std::vector<Case>&)>;
  /// Gives each check on these paths a status. It is refuted when `run` returns for an input that reaches the check
  /// and breaks it; confirmed when it returns for one inside, and rejects the like outside.
  void confirm(const std::vector<Path*>& paths, const Run& run, const Stop& stop);

 private:
  bool meets(const Case& input, const Expr& constraint) const;
  bool meetsAll(const Case& input, std::span<const Expr> constraints) const;
  std::optional<Case> insideOf(const std::vector<Expr>& path, const Run& run, std::vector<Case>& returned);
  std::vector<Case> outsideOf(const std::vector<Expr>& path, size_t place, const Case& inside);

  const Api& api_;
  Case defaults_;
  std::vector<Case> accepted_;
  ArgumentKinds kinds_;
  Mutator mutator_;
  Random random_;
  Solver solver_;
};

}  // namespace dllens
