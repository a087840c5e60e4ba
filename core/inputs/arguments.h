#pragma once

// Making an argument for a parameter, and drawing sizes and shapes.

#include "core/inputs/random.h"
#include "core/model/api.h"

namespace dllens {

/// How far a change may go.
enum class Reach : uint8_t {
  Ordinary,  ///< the paper's mutation spaces: ranks to 5, sizes from 1 to 5, integers from -5 to 5
  Edges,     ///< also empty, long and strided tensors, and special floats
  Extremes,  ///< also huge integers, which can cost seconds or gigabytes
};

/// Whether a parameter affects what is computed; `name`, `out` and `device` do not.
bool isTunable(const Parameter& parameter);

/// The kind to try: the declared one, or a guess from the default or the name.
ArgKind likelyKindOf(const Parameter& parameter);

/// As strings, or as a composite value, if the parameter is said to take that.
Tensor asDeclared(Tensor tensor, const Parameter& parameter, Random& random);

/// A plain argument of this kind. Tensors are made like `model`, where there is one.
Value makeArgument(const Parameter& parameter, ArgKind kind, const Tensor* model, Random& random);

int64_t drawSize(Reach reach, Random& random);
Shape drawShape(Reach reach, Random& random);

}  // namespace dllens
