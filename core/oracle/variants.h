#pragma once

// Other ways to run an API or a counterpart, as Python source. So a runner calls one as it would any counterpart, and a
// report can hold it.

#include <optional>

#include "core/model/api.h"
#include "core/model/counterpart.h"
#include "core/runner/library.h"

namespace dllens {

/// The wrappers in `resources/variants`. A variant's name is that of a wrapper, or a device, or `plain` for none.
class Variants {
 public:
  explicit Variants(std::string folder) : folder_(std::move(folder)) {}

  /// Absent when the library has no such wrapper.
  std::optional<Counterpart> of(const Api& api, const Library& library, const std::string& variant) const;
  std::optional<Counterpart> of(Counterpart counterpart, const Library& library, const std::string& variant) const;

 private:
  std::string folder_;
};

const Variants& shippedVariants();

/// The variant that an id names; empty for a counterpart's own.
std::string variantIn(const std::string& id);

}  // namespace dllens
