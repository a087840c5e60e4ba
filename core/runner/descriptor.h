#pragma once

// Ownership of POSIX file descriptors, and the few system calls on them that the rest of this folder shares.

#include <string>
#include <utility>

namespace dllens {

/// Throws Error, with errno's text.
[[noreturn]] void systemFailure(const std::string& action);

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

}  // namespace dllens
