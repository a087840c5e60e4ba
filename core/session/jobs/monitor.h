#pragma once

// Progress, logging, pausing and cancelling for long work, in a form that both the window and the command line can
// watch. It also has the parallel loop that jobs use.

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <vector>

#include "core/model/campaign.h"
#include "core/model/stop.h"

namespace dllens {

struct Progress : Tally {
  std::string activity;
  double fraction = 0;
  double seconds = 0;   ///< since the first case
  size_t findings = 0;  ///< that are not explained
  size_t paths = 0;     ///< that valid cases have reached
  std::string device = "cpu";
  std::vector<OracleTotal> oracles;  ///< of the APIs that are done
};

/// Stands between long work and whoever watches it. The work reports as often as it likes, and the watcher looks as
/// often as it likes; neither waits for the other.
class Monitor {
 public:
  // For the watcher.
  void cancel();
  void setPaused(bool paused);
  bool paused() const;
  Progress progress() const;
  std::vector<std::string> logFrom(size_t first) const;

  // For the work.
  Stop stop() const { return Stop(cancelled_); }
  void update(const std::function<void(Progress&)>& change);
  void log(std::string line);
  void waitWhilePaused() const;
  /// A clock that stands still during a pause.
  double activeSeconds() const;

 private:
  mutable std::mutex mutex_;
  mutable std::condition_variable resumed_;
  std::atomic<bool> cancelled_ = false;
  bool paused_ = false;
  double secondsBefore_ = 0;
  Clock::time_point since_ = Clock::now();
  Progress progress_;
  std::vector<std::string> log_;
};

/// One for each core.
size_t defaultWorkers();

/// Calls `work` with each index below `count`, in order, from up to `workers` threads, until it is stopped. The
/// first exception ends the loop and is thrown again here.
void forEachInParallel(size_t count, size_t workers, const Stop& stop, const std::function<void(size_t)>& work);

}  // namespace dllens
