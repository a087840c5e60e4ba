#pragma once

// Some crashes need earlier calls to set them up. When a crashing case does not crash alone, the Runner replays it
// after the cases that are kept here.

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "core/model/value.h"

namespace dllens {

/// The latest small cases that a worker ran, for a crash that they led up to. They are kept encoded, a batch in one
/// piece, since nearly all are dropped unread.
class History {
 public:
  static constexpr size_t kCases = 1024;
  static constexpr size_t kElements = 4096;

  void add(std::span<const Case> cases);
  /// The oldest first.
  std::vector<Case> cases() const;

 private:
  struct Batch {
    std::string bytes;
    size_t count = 0;
  };

  std::deque<Batch> batches_;
  size_t count_ = 0;
};

}  // namespace dllens
