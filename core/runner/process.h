#pragma once

#include <condition_variable>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "core/model/stop.h"

namespace dllens {

/// Whether there is something to read, or the other end has closed, within this time.
bool isReadable(int descriptor, int milliseconds);

/// Owns a file descriptor.
class Descriptor {
 public:
  Descriptor() = default;
  /// Throws Error, with errno's text, when the call that made `number` failed.
  explicit Descriptor(int number);
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  int get() const { return number_; }
  bool readable(int milliseconds) const { return isReadable(number_, milliseconds); }

 private:
  int number_ = -1;
};

std::pair<Descriptor, Descriptor> socketPair(int type);

/// A file in memory that is shared with a child. Unlike a pipe it never blocks, and it outlives the child.
class Spool {
 public:
  /// So much of its memory stays when it is emptied.
  static constexpr size_t kKept = size_t{4} << 20;

  Spool();

  int descriptor() const { return file_.get(); }
  size_t size() const;
  std::string read(size_t from = 0) const;
  /// The same, in a buffer that the caller keeps from one time to the next.
  std::string_view readInto(std::string& buffer, size_t from = 0) const;
  /// Replaces what it holds, for a child to read.
  void write(std::string_view bytes) const;
  /// The last `limit` bytes, as printable text.
  std::string tail(size_t limit) const;
  void clear() const;

 private:
  Descriptor file_;
};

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
