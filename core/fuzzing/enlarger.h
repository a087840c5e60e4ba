#pragma once

// Kernels change with size: products are blocked, work is divided among threads, and a narrow dtype can no longer count
// or accumulate. The enlarger grows accepted cases past those thresholds, at a bounded share of the time.

#include "core/harness/harness.h"
#include "core/inputs/random.h"

namespace dllens {

/// Makes large cases. It picks axes of an accepted case to grow, and first tries them at two small sizes, which shows
/// whether the API accepts that and how its output grows.
class Enlarger {
 public:
  Enlarger(const std::vector<Case>& seeds, uint64_t seed);

  /// An accepted case that it may start from.
  void keep(const Case& accepted);
  /// The next one, if this many cases of the campaign have earned it. Its tensors are tiled.
  std::optional<Case> next(size_t cases, Harness& harness, const std::vector<Expr>& domain, const Stop& stop);
  /// A large case has run out of time or memory, so later ones are smaller.
  void noteTooCostly(const Case& input);

 private:
  /// What the next case is to be.
  struct Goal {
    double elements = 0;
    std::optional<DType> dtype;  ///< for the first tensor and its like, if it is to test a narrow accumulator
    bool vector = false;
  };

  Goal drawGoal(double earned);
  std::optional<Case> grow(const Goal& goal, Harness& harness, const Stop& stop);

  Random random_;
  std::vector<Case> bases_;
  size_t seeds_;
  std::optional<Goal> goal_;
  size_t goals_ = 0;
  double spent_ = 0;  ///< in elements
  double largest_;
};

}  // namespace dllens
