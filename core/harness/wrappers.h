#pragma once

// Other ways to run an API or a counterpart, as Python source. So a runner calls one as it would any counterpart, and a
// report can hold it.

#include <optional>

#include "core/model/api.h"
#include "core/model/counterpart.h"
#include "core/runner/library.h"
#include "core/runner/runner.h"

namespace dllens {

/// The wrappers in `resources/wrappers`. A variant's name is that of a wrapper, or a device, or `plain` for none.
class Wrappers {
 public:
  explicit Wrappers(std::string folder) : folder_(std::move(folder)) {}

  /// Absent when the library has no such wrapper.
  std::optional<Counterpart> of(const Api& api, const Library& library, const std::string& variant) const;
  std::optional<Counterpart> of(Counterpart counterpart, const Library& library, const std::string& variant) const;

 private:
  std::string folder_;
};

const Wrappers& shippedWrappers();

/// What a variant needs: its device, or the time to compile.
Limits limitsFor(const std::string& variant, Limits limits);

/// The variant that an id names; empty for a counterpart's own.
std::string wrapperIn(const std::string& id);

}  // namespace dllens
