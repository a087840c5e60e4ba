#pragma once

#include "core/harness/symptom.h"

namespace dllens {

/// Why maintainers may take a result that is certainly wrong for a limit of its dtype; absent when they hardly can.
/// `sameDType` says that another library gets it right with no more precision.
std::optional<std::string> doubtOf(Harness& harness, const Trial& trial, const Difference& difference, bool sameDType,
                                   const Stop& stop);

}  // namespace dllens
