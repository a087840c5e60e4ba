#pragma once

// Shrinking: from the input on which a fault was found to the smallest and plainest that still shows it.

#include "core/harness/symptom.h"

namespace dllens {

/// A trial with the same symptom on as small and plain an input as it finds: fewer optional arguments, axes and
/// elements, then simpler values. On a stop it gives the best so far.
Trial shrink(Harness& harness, Trial trial, Symptom symptom, const Stop& stop);

/// Lower is simpler. Shrinking only ever goes down, so it ends.
double complexityOf(const Case& input);

}  // namespace dllens
