// The API against itself in another environment, which shows what a release has changed.

#include "core/oracles/oracle.h"

namespace dllens {

OraclePlan planAgainst(const Subject& subject) {
  if (!subject.otherRelease) return skip("no other environment was named");
  return {
      .references = {{*subject.otherRelease, {.name = subject.otherReleaseName, .release = true, .sameDTypes = true}}}};
}

}  // namespace dllens
