#pragma once

// An estimate of how many different values there are in a stream that is too long to keep, such as the inputs that an
// element-wise API has been tried on.

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace dllens {

/// Counts different hashes in bounded memory: exactly up to 131,072, and beyond that from a sample, within about 1%.
class DistinctCounter {
 public:
  void add(uint64_t hash) {
    if (isSampled(hash)) insert(hash);
  }
  /// The same for many, which it may overwrite.
  void add(std::span<uint64_t> hashes);
  void merge(const DistinctCounter& other);
  size_t count() const { return size_ << shift_; }

 private:
  bool isSampled(uint64_t hash) const { return hash <= UINT64_MAX >> shift_; }
  void insert(uint64_t hash);
  void rebuild(size_t slots);

  std::vector<uint64_t> slots_ = std::vector<uint64_t>(1024);  ///< open addressing; 0 is free
  size_t size_ = 0;
  int shift_ = 0;  ///< one hash in 2^shift is kept
};

}  // namespace dllens
