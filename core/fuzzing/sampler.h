#pragma once

// Gives an oracle that has a harness of its own its share of a campaign. Its cases are drawn from all that the API has
// just accepted, whether or not any counterpart covers them.

#include "core/oracles/oracle_set.h"

namespace dllens {

using Suspicious = std::function<void(const Trial&, const Symptom&)>;

class Sampler {
 public:
  Sampler(ActiveOracle& oracle, Suspicious suspicious, uint64_t seed)
      : oracle_(oracle), suspicious_(std::move(suspicious)), random_(seed) {}

  /// An accepted case that is made only once, such as a dtype's edge values. Its cases wait for their turn.
  void keep(const Trial& accepted);
  /// Runs what is due after this many cases of the campaign; `last` says that there will be no more.
  void step(const std::vector<const Trial*>& accepted, size_t cases, bool last, const Stop& stop);

 private:
  size_t due(size_t cases, bool last) const;
  std::vector<Case> casesFrom(const Trial& accepted);
  void takeWaiting(std::vector<Case>& batch, size_t size);

  ActiveOracle& oracle_;
  Suspicious suspicious_;
  Random random_;
  std::vector<Case> waiting_;
};

}  // namespace dllens
