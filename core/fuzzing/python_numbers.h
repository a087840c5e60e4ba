#pragma once

#include "core/inputs/random.h"
#include "core/model/value.h"

namespace dllens {

/// Gives one or two arguments in another form that callers use: a small tensor as Python numbers, a number or a list as
/// a tensor, a number as a list of one, or None. Libraries convert such arguments in code of their own. What that does
/// to dtypes is each library's affair, so the result is not for comparing.
Case withPythonNumbers(Case input, Random& random);

}  // namespace dllens
