// The API's derivative along a tangent, by forward mode, against finite differences. Libraries have a formula of its
// own for it, which their tests reach less often.

#include "core/oracles/derivatives.h"

namespace dllens {

OraclePlan planForward(const Subject& subject) {
  constexpr size_t kMostElements = 64;
  const std::string options = tangentOptionsOf(subject.api);
  OraclePlan plan = derivativePlan(subject, kMostElements, "The tangent is");
  plan.form = subject.wrappedIn("forward" + options);
  if (!plan.form) return skip(subject.libraryTitle() + " has no forward mode");
  plan.manner = "its forward derivative";
  // Where it traces a function for each shape, that takes as long as hundreds of calls.
  plan.share = plan.form->leastSeconds > 0 ? Share{1500, 6, 2000} : Share{1500, 48, 200};
  addDifferences(plan, subject, "slopes+forward" + options, "forward" + options);
  return allOf({plan, smallDerivativePlan(subject, plan, {"forward"})});
}

}  // namespace dllens
