#pragma once

// APIs whose every output element depends only on the operands' elements in its place.

#include <optional>

#include "core/fuzzing/distinct_counter.h"
#include "core/harness/harness.h"

namespace dllens {

/// A call that probing has shown to be element-wise in all its tensors.
struct Elementwise {
  Case model;
  std::vector<std::string> operands;  ///< the tensors that share the main dtype
  std::vector<DType> dtypes;          ///< the main dtypes that the API accepts

  /// Vectors of plain positive numbers.
  Case of(DType dtype, int64_t length) const;
};

/// One for each form of the first seeds that is.
std::vector<Elementwise> elementwiseFormsOf(Harness& harness, const std::vector<Case>& seeds, const Stop& stop);

/// Counts the operands in each place of the shape that they broadcast to.
void countValues(const Case& input, DistinctCounter& values);

}  // namespace dllens
