#pragma once

// A conversation with a language model, its reply and its cost, as plain values that depend on no provider's protocol.

#include <cstdint>
#include <string>
#include <vector>

namespace dllens {

struct Message {
  enum class Role : uint8_t { System, User, Assistant };

  Role role = Role::User;
  std::string text;
};

using Conversation = std::vector<Message>;

struct Usage {
  size_t input = 0;        ///< tokens
  size_t output = 0;       ///< tokens, those of reasoning included
  double dollars = 0;      ///< 0 where no price is known
  bool estimated = false;  ///< a server gave no count, so the length of the text was used

  Usage& operator+=(const Usage& other) {
    input += other.input;
    output += other.output;
    dollars += other.dollars;
    estimated = estimated || other.estimated;
    return *this;
  }
};

/// What a model answered.
struct Reply {
  std::string text;  ///< without its reasoning; it may be empty
  std::string reasoning;
  std::string model;  ///< as the server names it
  Usage usage;
  bool truncated = false;  ///< the limit on tokens cut it short
};

}  // namespace dllens
