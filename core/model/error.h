#pragma once

// The exceptions whose messages are meant for the user. What a library under test raises is not one of these: that is
// an Outcome.

#include <cstddef>
#include <stdexcept>
#include <string>

namespace dllens {

/// Something could not be done. The message is for the user: it names the cause and, where known, the cure.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The call itself was wrong, such as an unknown option value.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// Text that does not parse, with the byte offset of the fault.
class SyntaxError : public Error {
 public:
  SyntaxError(const std::string& message, size_t offset) : Error(message), offset_(offset) {}
  size_t offset() const { return offset_; }

 private:
  size_t offset_;
};

}  // namespace dllens
