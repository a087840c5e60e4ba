#pragma once

// Cooperative cancellation and deadlines. Long work takes a Stop and polls it.

#include <algorithm>
#include <atomic>
#include <chrono>

#include "core/model/error.h"

namespace dllens {

using Clock = std::chrono::steady_clock;

inline double secondsSince(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

inline Clock::time_point secondsFromNow(double seconds) {
  const std::chrono::duration<double> span(std::min(seconds, 1e9));
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(span);
}

/// Thrown by work that was asked to stop and has no partial result to give.
class Cancelled : public Error {
 public:
  Cancelled() : Error("cancelled") {}
};

/// Tells long work when to give up: when someone cancels it, or at a deadline. The default never does.
class Stop {
 public:
  Stop() = default;
  /// The flag must outlive the work.
  explicit Stop(const std::atomic<bool>& cancelled) : cancelled_(&cancelled) {}

  /// The same, but no later than this deadline.
  Stop until(Clock::time_point deadline) const {
    Stop result = *this;
    result.deadline_ = std::min(deadline_, deadline);
    return result;
  }

  bool cancelled() const { return cancelled_ != nullptr && cancelled_->load(); }
  bool requested() const { return cancelled() || Clock::now() >= deadline_; }
  void throwIfRequested() const {
    if (requested()) throw Cancelled();
  }

 private:
  const std::atomic<bool>* cancelled_ = nullptr;
  Clock::time_point deadline_ = Clock::time_point::max();
};

}  // namespace dllens
