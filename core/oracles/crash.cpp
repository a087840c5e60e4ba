// The oracle that needs no reference: whatever its input, a call must return or raise an ordinary exception.

#include "core/oracles/oracle.h"

namespace dllens {

OraclePlan planCrash(const Subject&) { return {}; }

}  // namespace dllens
