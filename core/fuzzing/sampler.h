#pragma once

// Gives an oracle that has a harness of its own its share of a campaign. Its cases are drawn from all that the API has
// just accepted, whether or not any counterpart covers them. The share grows while the oracle makes new findings, and
// shrinks if it can seldom compare anything.

#include "core/oracles/oracle_set.h"

namespace dllens {

using Suspicious = std::function<void(const Trial&, const Symptom&)>;

class Sampler {
 public:
  /// `yield` counts the findings that the oracle has made so far.
  Sampler(ActiveOracle& oracle, Suspicious suspicious, std::function<size_t()> yield, uint64_t seed)
      : oracle_(oracle), suspicious_(std::move(suspicious)), yield_(std::move(yield)), random_(seed) {}

  /// An accepted case that is made only once, such as a dtype's edge values. Its cases wait for their turn.
  void keep(const Trial& accepted);
  /// An accepted large case, which it runs at its next turn if its share includes those.
  void keepLarge(const Trial& accepted);
  /// Runs what is due after this many cases of the campaign; `last` says that there will be no more.
  void step(const std::vector<const Trial*>& accepted, size_t cases, bool last, const Stop& stop);

 private:
  const Trial& draw(const std::vector<const Trial*>& accepted);
  double weight();
  size_t due(size_t cases);
  std::vector<Case> casesFrom(const Trial& accepted);
  void takeWaiting(std::vector<Case>& batch, size_t size);
  void check(std::vector<Case> cases, const Stop& stop);

  ActiveOracle& oracle_;
  Suspicious suspicious_;
  std::function<size_t()> yield_;
  Random random_;
  std::vector<Case> waiting_;
  std::vector<Case> large_;
  std::array<uint16_t, 1024> drawsByKind_{};  ///< by a hash of the kind
  size_t drawn_ = 0;                          ///< the cases that it has run, but for large ones
  double earned_ = 0;                         ///< beyond its first batch
  size_t earnedUpTo_ = 0;                     ///< in the campaign's cases
  size_t findings_ = 0;
  size_t lastFoundAt_ = 0;  ///< in its own cases
};

}  // namespace dllens
