#pragma once

// Turns the base URL that a user gives into the URL that requests are posted to, and into a form that is safe to show.

#include "core/llm/client.h"

namespace dllens::llm {

/// Where the requests of some settings go.
struct Endpoint {
  std::string url;
  std::string shown;  ///< without user, password or query
  bool loopback = false;
};

/// Completes a base URL with the protocol's path. Throws UsageError unless it is an http or https URL.
Endpoint endpointOf(const ModelSettings& settings);

}  // namespace dllens::llm
