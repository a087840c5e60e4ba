#pragma once

// The dtype in which a library documents that it computes, when its operands are Python numbers or tensors of several
// dtypes.

#include <span>

#include "core/model/value.h"

namespace dllens {

/// As in PyTorch: the highest category wins, of bool, integer, float and complex. Within that, tensors with axes decide
/// before 0-d ones, and those before Python numbers. Absent where PyTorch defines none.
std::optional<DType> promotedByCategory(std::span<const Value* const> operands);

/// As in TensorFlow: Python numbers take the dtype of the tensors, which must agree. Absent when there is no such
/// dtype.
std::optional<DType> promotedToTensors(std::span<const Value* const> operands);

}  // namespace dllens
