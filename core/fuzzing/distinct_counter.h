#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_set>

namespace dllens {

/// Counts different hashes in bounded memory: exactly up to 131,072, and beyond that from a sample, within about 1%.
class DistinctCounter {
 public:
  void add(uint64_t hash);
  void merge(const DistinctCounter& other);
  size_t count() const { return sample_.size() << shift_; }

 private:
  bool isSampled(uint64_t hash) const { return hash <= UINT64_MAX >> shift_; }
  void halve();

  std::unordered_set<uint64_t> sample_;
  int shift_ = 0;  ///< one hash in 2^shift is kept
};

}  // namespace dllens
