#include "core/fuzzing/distinct_counter.h"

namespace dllens {

void DistinctCounter::add(uint64_t hash) {
  constexpr size_t kSampleLimit = size_t{1} << 17;
  if (isSampled(hash)) sample_.insert(hash);
  if (sample_.size() > kSampleLimit) halve();
}

void DistinctCounter::merge(const DistinctCounter& other) {
  while (shift_ < other.shift_) halve();
  for (uint64_t hash : other.sample_) add(hash);
}

void DistinctCounter::halve() {
  ++shift_;
  std::erase_if(sample_, [this](uint64_t hash) { return !isSampled(hash); });
}

}  // namespace dllens
