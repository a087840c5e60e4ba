#pragma once

// The interface between the fuzzing loop and a strategy for generating cases. Generator and PaperGenerator implement
// it, and share the roulette selection at the end of this file.

#include <array>
#include <functional>
#include <iterator>

#include "core/fuzzing/guidance.h"
#include "core/inputs/random.h"
#include "core/model/outcome.h"

namespace dllens {

enum class Strategy : uint8_t {
  Default,
  Random,  ///< mutation with no constraints and no solver: a baseline
  Paper,   ///< the paper's Algorithm 4, with one solve and one round trip for each case: a baseline
};
template <>
struct Names<Strategy> {
  static constexpr std::array kAll{"default", "random", "paper"};
};

/// Why a case was made.
struct Intent {
  bool meantValid = true;
  bool first = true;       ///< of its structure; later ones differ from it only in values
  size_t path = SIZE_MAX;  ///< the path that it was solved for
};

/// Makes the cases for one API, and learns from what the API does with them.
class CaseSource {
 public:
  virtual ~CaseSource() = default;

  virtual void follow(Guidance guidance) = 0;
  /// The next case, which is usually within `domain`.
  virtual Case next(const std::vector<Expr>& domain) = 0;
  /// Of the latest case.
  const Intent& intent() const { return intent_; }
  /// `novel` says that the API has not behaved like this before.
  virtual void learn(const Case& input, const Outcome& outcome, const Intent& intent, bool novel) = 0;

 protected:
  Intent intent_;
};

/// Roulette selection by 1 / (c + 1), where an item's `chosen` counts the times that it was.
template <class Items, class Part = std::identity>
auto& spin(Items& items, Random& random, Part part = {}) {
  const auto fitness = [&](const auto& item) { return 1 / static_cast<double>(part(item).chosen + 1); };
  double total = 0;
  for (const auto& item : items) total += fitness(item);
  double left = random.uniform(0, total);
  auto chosen = items.begin();
  for (; std::next(chosen) != items.end() && left >= fitness(*chosen); ++chosen) left -= fitness(*chosen);
  ++part(*chosen).chosen;
  return part(*chosen);
}

}  // namespace dllens
