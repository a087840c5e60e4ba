#pragma once

// One exchange with a worker: sends a request, waits with a time-out, and reads the outcomes or the cause of death. The
// Runner builds restarts and replays on top of it.

#include <optional>
#include <vector>

#include "core/model/outcome.h"
#include "core/runner/fork_server.h"

namespace dllens {

/// Our side of one worker process, which ends with it.
class WorkerLink {
 public:
  struct Reply {
    std::vector<Outcome> outcomes;  ///< of the calls that ended
    std::optional<Outcome> death;   ///< of the next call, if the worker died in it
    bool alive = true;              ///< false after a death or a stop, or when the worker has given up
  };

  WorkerLink(ForkServer& server, size_t memoryLimit, const Stop& stop, bool preload = false)
      : worker_(server.fork(memoryLimit, preload, stop)), memoryLimit_(memoryLimit) {}

  /// Sends a request that makes `calls` calls, and gives each `seconds` to end.
  Reply exchange(std::string_view request, size_t calls, double seconds, const Stop& stop);

 private:
  enum class Ending { Done, Retired, Died, TimedOut, Stopped };
  Ending await(double seconds, const Stop& stop) const;
  Outcome causeOfDeath() const;

  ForkServer::Worker worker_;
  size_t memoryLimit_;
};

}  // namespace dllens
