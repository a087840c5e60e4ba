#pragma once

// What a fault depends on, found by running its input again without each of its properties.

#include "core/harness/symptom.h"

namespace dllens {

/// The properties of a shrunk input without which its symptom goes away: "only unsigned dtypes", "only from 16
/// elements". Each is said only after the same input has been run without it.
std::vector<std::string> conditionsOf(Harness& harness, const Trial& trial, const Symptom& symptom, const Stop& stop);

}  // namespace dllens
