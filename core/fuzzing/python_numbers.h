#pragma once

// A mutation of how arguments are passed, such as `[1.0, 2.0]` in place of a tensor. The fuzzer uses it to reach the
// code in which a library converts its arguments.

#include "core/inputs/random.h"
#include "core/model/value.h"

namespace dllens {

/// Gives one or two arguments in another form that callers use: a small tensor as Python numbers, a number or a list as
/// a tensor, a number as a list of one, or None. Libraries convert such arguments in code of their own. What that does
/// to dtypes is each library's affair, so the result is not for comparing.
Case withPythonNumbers(Case input, Random& random);

}  // namespace dllens
