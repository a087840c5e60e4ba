#include "core/session/jobs/monitor.h"

#include <sched.h>

#include <thread>

namespace dllens {

void Monitor::cancel() {
  cancelled_ = true;
  setPaused(false);
}

void Monitor::setPaused(bool paused) {
  const std::lock_guard lock(mutex_);
  if (!paused_) secondsBefore_ += secondsSince(since_);
  since_ = Clock::now();
  paused_ = paused && !cancelled_;
  resumed_.notify_all();
}

bool Monitor::paused() const {
  const std::lock_guard lock(mutex_);
  return paused_;
}

Progress Monitor::progress() const {
  const std::lock_guard lock(mutex_);
  return progress_;
}

std::vector<std::string> Monitor::logFrom(size_t first) const {
  const std::lock_guard lock(mutex_);
  return {log_.begin() + static_cast<ptrdiff_t>(std::min(first, log_.size())), log_.end()};
}

void Monitor::update(const std::function<void(Progress&)>& change) {
  const std::lock_guard lock(mutex_);
  change(progress_);
}

void Monitor::log(std::string line) {
  const std::lock_guard lock(mutex_);
  log_.push_back(std::move(line));
}

void Monitor::waitWhilePaused() const {
  std::unique_lock lock(mutex_);
  resumed_.wait(lock, [this] { return !paused_; });
}

double Monitor::activeSeconds() const {
  const std::lock_guard lock(mutex_);
  return secondsBefore_ + (paused_ ? 0 : secondsSince(since_));
}

size_t defaultWorkers() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

void forEachInParallel(size_t count, size_t workers, const Stop& stop, const std::function<void(size_t)>& work) {
  std::atomic<size_t> next = 0;
  std::mutex mutex;
  std::exception_ptr failure;
  const auto loop = [&] {
    try {
      while (!stop.requested()) {
        const size_t index = next++;
        if (index >= count) break;
        work(index);
      }
    } catch (...) {
      next = count;
      const std::lock_guard lock(mutex);
      if (!failure) failure = std::current_exception();
    }
  };
  {
    std::vector<std::jthread> threads;
    while (threads.size() + 1 < std::min(workers, count)) threads.emplace_back(loop);
    loop();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace dllens
