#pragma once

// Redaction of credentials. Servers and proxies may echo a key or a password, so the client passes their messages and
// replies through here.

#include <string_view>

#include "core/llm/client.h"

namespace dllens::llm {

/// A key without the whitespace around it. Throws UsageError for one that cannot go into a header.
std::string checkedKey(std::string_view key);

/// Keeps the key, and the passwords in the URL and the proxies, out of all that is shown or stored.
class Secrets {
 public:
  Secrets() = default;
  Secrets(const ModelSettings& settings, const std::string& key);

  /// A secret of under 8 bytes is hidden only where it is a whole word.
  std::string hiddenIn(std::string message) const;
  /// A secret of under 8 bytes stays: local servers take placeholders such as "x" or "none", which code holds too.
  /// A `partial` reply also loses an ending that may turn out to be the start of a secret.
  Reply hiddenIn(Reply reply, bool partial) const;

 private:
  std::vector<std::string> secrets_;  ///< longest first, since one may hold another
};

}  // namespace dllens::llm
