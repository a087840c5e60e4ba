#pragma once

// Taking a lock in a way that a user can cancel, for mutexes that are held while a library is imported or listed.

#include <mutex>

#include "core/model/stop.h"

namespace dllens {

/// Waits for a mutex that may be held for long. Throws Cancelled if asked to stop first.
inline std::unique_lock<std::timed_mutex> lockUnlessStopped(std::timed_mutex& mutex, const Stop& stop) {
  std::unique_lock lock(mutex, std::defer_lock);
  // GCC 12's ThreadSanitizer does not see a lock that is timed by the steady clock.
  while (!lock.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(20)))
    stop.throwIfRequested();
  return lock;
}

}  // namespace dllens
