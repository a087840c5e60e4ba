#include "core/runner/history.h"

#include <algorithm>

#include "core/model/codec.h"

namespace dllens {

void History::add(std::span<const Case> cases) {
  const auto small = [](const Tensor* tensor) { return tensor->size() <= kElements; };
  Writer writer;
  size_t count = 0;
  for (const Case& input : cases.last(std::min(cases.size(), kCases))) {
    if (!std::ranges::all_of(tensorsOf(input), small)) continue;
    writer.input(input);
    ++count;
  }
  if (count == 0) return;
  batches_.push_back({std::move(writer.bytes()), count});
  for (count_ += count; count_ - batches_.front().count >= kCases; batches_.pop_front())
    count_ -= batches_.front().count;
}

std::vector<Case> History::cases() const {
  std::vector<Case> cases;
  for (const Batch& batch : batches_) {
    for (Reader reader(batch.bytes); reader.remaining() > 0;) cases.push_back(reader.input());
  }
  cases.erase(cases.begin(), cases.end() - static_cast<ptrdiff_t>(std::min(cases.size(), kCases)));
  return cases;
}

}  // namespace dllens
