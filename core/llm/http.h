#pragma once

// The HTTP transport under ChatClient: one POST through libcurl, whose body is handed over as it arrives. Retries are
// the client's affair.

#include <map>
#include <string_view>

#include "core/llm/endpoint.h"

namespace dllens::llm {

/// What came of one POST.
struct Transfer {
  enum class End : uint8_t {
    Whole,        ///< the server ended the body, or the receiver had enough
    Unreachable,  ///< no connection was made
    Broken,
    Silent,  ///< for longer than `silenceSeconds`
    Slow,    ///< it took longer than `replySeconds`
    Stopped,
  };

  End end = End::Whole;
  std::string reason;                          ///< for Unreachable and Broken; it may quote a password
  int status = 0;                              ///< 0 until the server gives one
  std::map<std::string, std::string> headers;  ///< by lower-case name

  bool succeeded() const { return status >= 200 && status < 300; }
  /// Empty when absent.
  std::string header(const std::string& name) const;
  /// The seconds that the server asks us to wait; 0 when it does not say.
  double retryAfter() const;
};

/// Given each new stretch of the body, and an empty one some 40 times a second. It returns false when it has enough.
using Receiver = std::function<bool(const Transfer& transfer, std::string_view bytes)>;

/// Posts JSON, with the proxy and time-outs of the settings. It follows no redirect.
Transfer post(const Endpoint& endpoint, const ModelSettings& settings, const std::vector<std::string>& headers,
              const std::string& body, const Receiver& receiver, const Stop& stop);

}  // namespace dllens::llm
