#pragma once

// The shared memory through which requests go to a worker, and its outcomes and error output come back. What a worker
// wrote before it crashed can still be read.

#include <memory>
#include <string>
#include <string_view>

#include "core/runner/descriptor.h"

namespace dllens {

/// A file in memory that is shared with a child. Unlike a pipe it never blocks, and it outlives the child.
class Spool {
 public:
  /// So much of its memory stays when it is emptied.
  static constexpr size_t kKept = size_t{4} << 20;

  Spool();
  /// One for heavy traffic: we reach its first `kKept` bytes without the kernel's copying them.
  static Spool mapped();

  int descriptor() const { return file_.get(); }
  size_t size() const;
  std::string read(size_t from = 0) const;
  /// The same, in place if it can be and otherwise in `buffer`. It is good until either is next written.
  std::string_view readInto(std::string& buffer, size_t from = 0) const;
  /// Replaces what it holds, for a child to read.
  void write(std::string_view bytes) const;
  /// The last `limit` bytes, as printable text.
  std::string tail(size_t limit) const;
  void clear() const;

 private:
  struct Unmap {
    void operator()(char* start) const;
  };

  explicit Spool(Descriptor file) : file_(std::move(file)) {}

  Descriptor file_;
  std::unique_ptr<char, Unmap> start_;
};

}  // namespace dllens
