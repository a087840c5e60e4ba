#include "core/fuzzing/distinct_counter.h"

#include <algorithm>
#include <utility>

#include "core/model/vectorised.h"

namespace dllens {
namespace {

/// Moves those up to `highest` to the front, and counts them.
DLLENS_VECTORISED size_t gather(std::span<uint64_t> hashes, uint64_t highest) {
  constexpr size_t kGroup = 32;
  size_t count = 0;
  for (size_t first = 0; first < hashes.size(); first += kGroup) {
    const std::span group = hashes.subspan(first, std::min(kGroup, hashes.size() - first));
    // Once the sample is thin, most groups have none.
    size_t wanted = 0;
    for (const uint64_t hash : group) wanted += hash <= highest ? 1 : 0;
    if (wanted == 0) continue;
    for (const uint64_t hash : group) {
      hashes[count] = hash;
      count += hash <= highest ? 1 : 0;
    }
  }
  return count;
}

}  // namespace

void DistinctCounter::insert(uint64_t hash) {
  constexpr size_t kSampleLimit = size_t{1} << 17;
  hash = std::max<uint64_t>(hash, 1);
  size_t at = hash & (slots_.size() - 1);
  for (; slots_[at] != 0; at = (at + 1) & (slots_.size() - 1)) {
    if (slots_[at] == hash) return;
  }
  slots_[at] = hash;
  ++size_;
  if (2 * size_ <= slots_.size()) return;
  if (size_ > kSampleLimit) ++shift_;
  rebuild(std::min(4 * slots_.size(), 2 * kSampleLimit));
}

void DistinctCounter::add(std::span<uint64_t> hashes) {
  constexpr size_t kAhead = 8;
  const size_t count = gather(hashes, UINT64_MAX >> shift_);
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
