#pragma once

// Starting child processes, waiting for them and ending them, with no shell in between.

#include <condition_variable>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "core/model/stop.h"
#include "core/runner/spool.h"

namespace dllens {

struct Command {
  std::vector<std::string> arguments;                   ///< the first is the program's path; no shell is involved
  std::optional<std::vector<std::string>> environment;  ///< NAME=value; ours when absent
  int output = -1;                                      ///< its standard output; nowhere when negative
  int errors = -1;                                      ///< its standard error
  int channel = -1;                                     ///< its descriptor 3
};

/// A child process that the kernel kills when this program ends in any way, and the destructor otherwise.
class Process {
 public:
  explicit Process(const Command& command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// The wait status, once it has ended within this time.
  std::optional<int> wait(int milliseconds);

 private:
  void keep(const Command& command);

  std::mutex mutex_;
  std::condition_variable changed_;
  int pid_ = 0;
  std::optional<int> status_;
  /// The kernel's parent-death signal follows the forking thread, so each process has one that lives as long.
  std::thread keeper_;
};

struct Finished {
  int status = 0;
  std::string output;
  std::string errors;
};

/// Throws Error when the command outlasts `seconds`.
Finished runToEnd(Command command, double seconds, const Stop& stop = {});

/// "SIGFPE", or "exit status 3".
std::string describeStatus(int status);

/// The absolute path of a program given by path or by its name on PATH; empty when there is none. Links are kept,
/// since a virtual environment's interpreter is one.
std::string findProgram(const std::string& name);

/// By default glibc gives a batch's memory back to the kernel and faults it in again for the next, which is slow. Our
/// programs and their runners keep this much, of blocks below this size.
inline constexpr int kFreedMemoryKept = 32 << 20;
inline constexpr int kMappedFrom = 8 << 20;
void keepFreedMemory();

/// An environment variable; empty when it is not set.
std::string variable(const char* name);

}  // namespace dllens
