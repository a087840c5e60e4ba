// The paper's oracle: the API against the same function, built from other libraries. Its counterparts take turns, since
// two libraries can share a fault. A counterpart's domain limits this comparison and no other.

#include "core/oracles/oracle.h"

namespace dllens {

OraclePlan planCounterpart(const Subject& subject) {
  if (subject.counterparts.empty()) return skip("it has no usable counterpart");
  OraclePlan plan;
  for (size_t i = 0; i < subject.counterparts.size(); ++i)
    plan.references.push_back({subject.counterparts[i], {.votesOnly = i >= subject.comparedCounterparts}});
  if (subject.comparedCounterparts == 0) plan.skipped = "beside another release, its counterparts only vote";
  return plan;
}

}  // namespace dllens
