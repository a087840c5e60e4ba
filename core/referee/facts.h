#pragma once

#include "core/harness/symptom.h"

namespace dllens {

/// What a triage rule may ask about a case, as the arguments of a constraint. `resources/triage/rules.txt` says what
/// each means. There is no difference for a crash or a rejection.
Case factsOf(const Api& api, const Case& input, FindingKind kind, const Difference* difference);

std::vector<std::string> factNames();

}  // namespace dllens
