#pragma once

// A counterpart is the other side of a differential test: Python that computes an API's function with another library.
// This file has it as a plain value, and the results of validating it against the API.

#include <array>
#include <string>
#include <vector>

#include "core/model/names.h"
#include "core/model/outcome.h"

namespace dllens {

enum class Origin : uint8_t { Catalog, Model, Search, Edited, Imported };
template <>
struct Names<Origin> {
  static constexpr std::array kAll{"catalog", "model", "search", "edited", "imported"};
};

/// What a person decided about a counterpart: a pinned one is fuzzed whatever validation says, a rejected one never.
enum class Review : uint8_t { None, Pinned, Rejected };
template <>
struct Names<Review> {
  static constexpr std::array kAll{"none", "pinned", "rejected"};
};

/// The function of an API, built from another library.
struct Counterpart {
  std::string id;
  std::string api;
  std::string library;
  Origin origin = Origin::Edited;
  Review review = Review::None;
  int revision = 0;  ///< 0 for a catalog entry as shipped
  /// Python whose last top-level function takes the API's parameter names.
  std::string source;
  /// A constraint on the inputs for which it holds; empty for all.
  std::string domain;
  std::vector<Case> examples;

  /// Its code came with the program, so it may run where there is no sandbox.
  bool shipped = false;
  /// One of `resources/wrappers` has been put around its function.
  bool wrapped = false;
};

/// Identifies what validation depends on: the code, the domain and the examples.
std::string fingerprintOf(const Counterpart& counterpart);

enum class Validity : uint8_t { Unchecked, Valid, Partial, Invalid, NoInputs, Unavailable };
template <>
struct Names<Validity> {
  static constexpr std::array kAll{"unchecked", "valid", "partial", "invalid", "no-inputs", "unavailable"};
};

/// One validation input, on both sides.
struct Check {
  enum class Result : uint8_t {
    Agrees,
    Fails,
    Excused,  ///< the sides differ, but a library or rounding is to blame
    Skipped,  ///< outside the domain, or of a dtype that the counterpart's library lacks
  };
  Case input;
  Outcome expected;  ///< from the API
  Outcome actual;    ///< from the counterpart
  Result result = Result::Skipped;
  std::string reason;
};

struct Validation {
  std::string api;
  std::string counterpart;
  std::string library;
  Validity status = Validity::Unchecked;
  std::string reason;  ///< why it is not simply valid
  std::vector<Check> checks;

  size_t count(Check::Result result) const;
  size_t compared() const { return checks.size() - count(Check::Result::Skipped); }
};

}  // namespace dllens
