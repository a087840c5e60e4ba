#pragma once

// The binary form of values, shared by the runner protocol and the workspace. All numbers are little-endian.
//
//   value    tag:u8, then by tag
//     0 None   1 False   2 True   3 integer: i128   4 float: f64   5 complex: f64 f64   6 string: text
//     7 dtype: u8   9 list, 10 tuple: count:u32 value...   11 opaque: text   12 alias: argument:text
//     8 tensor: dtype:u8 layout:u8 rank:u8 size:i64 x rank [stride:i64 x rank, if layout is 1] row-major bits
//     13 composite or string tensor: kind:u8 count:u32 length:i64... count:u32 word:text... and a tensor, with its tag
//     14 constant: name:text
//   text     length:u32 UTF-8
//   case     count:u32 (name:text value)...

#include <cstring>
#include <string>
#include <string_view>

#include "core/model/value.h"

namespace dllens {

class Writer {
 public:
  template <class T>
  void number(T value) {
    bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
  }
  void text(std::string_view text);
  void value(const Value& value);
  void input(const Case& input);

  std::string& bytes() { return bytes_; }

 private:
  void tensor(const Tensor& tensor);

  std::string bytes_;
};

/// Reads bytes that may be damaged or hostile: anything out of place throws Error, before any large allocation.
class Reader {
 public:
  explicit Reader(std::string_view bytes) : rest_(bytes) {}

  template <class T>
  T number() {
    T value;
    std::memcpy(&value, take(sizeof value).data(), sizeof value);
    return value;
  }
  /// An enum stored in one byte, no greater than `last`.
  template <class E>
  E choice(E last) {
    return static_cast<E>(byteUpTo(static_cast<uint8_t>(last)));
  }
  std::string text();
  Value value() { return nested(0); }
  Case input();

  std::string_view take(size_t count);
  size_t remaining() const { return rest_.size(); }

 private:
  uint8_t byteUpTo(uint8_t last);
  Value nested(int depth);
  Tensor tensor();
  Tensor composite();
  Constant constant();

  std::string_view rest_;
};

std::string encode(const Value& value);
std::string encode(const Case& input);

/// A well-mixed hash that is the same on every machine and in every release.
uint64_t stableHash(std::string_view bytes);

}  // namespace dllens
