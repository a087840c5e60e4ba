#pragma once

// Oracles that give a sample of a campaign's valid cases to a harness of their own.

#include "core/harness/symptom.h"
#include "core/inputs/random.h"

namespace dllens {

using Suspicious = std::function<void(const Trial&, const Symptom&)>;

class SideCheck {
 public:
  enum class Kind : uint8_t {
    Gradient,  ///< small float64 cases, at ordinary and at whole numbers
    Compiled,  ///< the cases as they are; each costs a compilation
  };

  /// The harness's first member is what it compares with; any others give opinions.
  SideCheck(Kind kind, Harness& harness, Suspicious suspicious, uint64_t seed)
      : kind_(kind), harness_(harness), suspicious_(std::move(suspicious)), random_(seed) {}

  /// An input on which the API returned what it should.
  void offer(const Case& input);
  /// Runs what is due after this many cases of the campaign.
  void step(size_t cases, const Stop& stop);

 private:
  std::vector<Case> draw(size_t count);

  Kind kind_;
  Harness& harness_;
  Suspicious suspicious_;
  Random random_;
  std::vector<Case> pool_;
  size_t runs_ = 0;
  size_t returned_ = 0;
};

}  // namespace dllens
