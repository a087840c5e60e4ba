#pragma once

// Outputs that are not unique, compared by their invariants.

#include "core/harness/compare.h"
#include "core/model/api.h"

namespace dllens {

/// Whether two outputs that differ are both right: indices that pick equal elements, or factors of one matrix. It goes
/// by the form of the outputs and by what the docs say that they are, never by the API's name.
Difference::Freedom freedomBetween(const Api& api, const Case& input, const Value& actual, const Value& expected,
                                   Precision precision);

/// Whether both outputs hold factors of the same form, with the same product, for each matrix of the input.
bool areSameFactorisation(const Tensor& input, const std::vector<const Tensor*>& actual,
                          const std::vector<const Tensor*>& expected, Precision precision);

/// The start of an API's docs in lower case, with each run of spaces, hyphens and markup as one space.
std::string plainDocs(const Api& api, size_t limit = std::string::npos);
/// About the first two sentences, which say what it computes.
inline constexpr size_t kSummaryLength = 320;

}  // namespace dllens
