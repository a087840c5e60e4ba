#include "core/fuzzing/distinct_counter.h"

#include <algorithm>
#include <utility>

namespace dllens {

void DistinctCounter::insert(uint64_t hash) {
  constexpr size_t kSampleLimit = size_t{1} << 17;
  hash = std::max<uint64_t>(hash, 1);
  size_t at = hash & (slots_.size() - 1);
  for (; slots_[at] != 0; at = (at + 1) & (slots_.size() - 1)) {
    if (slots_[at] == hash) return;
  }
  slots_[at] = hash;
  if (2 * ++size_ <= slots_.size()) return;
  if (size_ > kSampleLimit) ++shift_;
  rebuild(std::min(4 * slots_.size(), 2 * kSampleLimit));
}

void DistinctCounter::add(std::span<uint64_t> hashes) {
  // The sample is gathered with no branch to mispredict, and its slots are fetched ahead.
  constexpr size_t kAhead = 8;
  const uint64_t highest = UINT64_MAX >> shift_;
  size_t count = 0;
  for (const uint64_t hash : hashes) {
    hashes[count] = hash;
    count += hash <= highest ? 1 : 0;
  }
  for (size_t i = 0; i < count; ++i) {
    if (i + kAhead < count) __builtin_prefetch(&slots_[hashes[i + kAhead] & (slots_.size() - 1)]);
    add(hashes[i]);
  }
}

void DistinctCounter::rebuild(size_t slots) {
  size_ = 0;
  for (uint64_t hash : std::exchange(slots_, std::vector<uint64_t>(slots))) {
    if (hash != 0) add(hash);
  }
}

void DistinctCounter::merge(const DistinctCounter& other) {
  shift_ = std::max(shift_, other.shift_);
  rebuild(slots_.size());
  for (uint64_t hash : other.slots_) {
    if (hash != 0) add(hash);
  }
}

}  // namespace dllens
