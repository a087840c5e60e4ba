#pragma once

#include <optional>
#include <string_view>

#include "core/oracle/symptom.h"

namespace dllens {

/// A kind of difference that maintainers do not take for a bug.
struct Convention {
  std::string_view name;
  std::string_view explanation;
  bool (*applies)(const Api& api, const Case& input, const Traits& traits, const Difference& difference);
};

/// The first convention that explains a difference, or null.
const Convention* conventionFor(const Api& api, const Case& input, const Difference& difference);

}  // namespace dllens
