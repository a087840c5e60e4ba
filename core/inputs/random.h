#pragma once

// The seeded random numbers behind generated inputs. A seed repeats a campaign only while the draws keep their order
// and their number, so take care with two draws in one call's arguments, whose order C++ leaves open.

#include <cmath>
#include <cstdint>
#include <iterator>

namespace dllens {

/// A small generator (SplitMix64) whose draws are the same with every standard library, so that seeds carry over.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  uint64_t bits() {
    uint64_t z = state_ += 0x9e3779b97f4a7c15ULL;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9ULL;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebULL;
    return z ^ (z >> 31);
  }
  /// From 0 up to, but not including, `count`.
  size_t below(size_t count) { return count == 0 ? 0 : bits() % count; }
  /// Both ends included.
  int64_t between(int64_t low, int64_t high) { return low + static_cast<int64_t>(below(high - low + 1)); }
  double uniform(double low, double high) { return low + (high - low) * (static_cast<double>(bits() >> 11) * 0x1p-53); }
  bool chance(double probability) { return uniform(0, 1) < probability; }

  /// The items must not be empty.
  template <class Range>
  const auto& pick(const Range& items) {
    return *(std::begin(items) + below(std::size(items)));
  }

 private:
  uint64_t state_;
};

}  // namespace dllens
