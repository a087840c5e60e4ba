#pragma once

// The window's background jobs: it submits long work here, and polls for the status of each.

#include <memory>
#include <thread>

#include "core/session/jobs/monitor.h"

namespace dllens {

enum class JobState : uint8_t { Queued, Running, Paused, Done, Failed, Cancelled };

struct JobStatus {
  size_t id = 0;
  std::string title;
  JobState state = JobState::Queued;
  Progress progress;
  std::string error;

  bool ended() const { return state >= JobState::Done; }
};

/// Runs jobs one after another in a worker thread; each may use all the cores itself. Jobs are numbered from 1.
class JobQueue {
 public:
  JobQueue();
  /// Cancels what is left, and waits for the running job to notice.
  ~JobQueue();

  size_t submit(std::string title, std::function<void(Monitor&)> work);
  std::vector<JobStatus> statuses() const;
  /// For pausing, cancelling and reading the log. It lives as long as the queue.
  Monitor& monitor(size_t id) const;
  void cancelAll();

 private:
  struct Job;
  void serve();

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<std::unique_ptr<Job>> jobs_;
  bool closing_ = false;
  std::thread worker_;
};

}  // namespace dllens
