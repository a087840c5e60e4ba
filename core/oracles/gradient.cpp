// The API's gradient, by reverse mode, against finite differences. It is that of a weighted sum of the results, in each
// float or complex tensor. A backward pass that raises is a finding too.

#include "core/oracles/derivatives.h"

namespace dllens {

OraclePlan planGradient(const Subject& subject) {
  // Differences take four calls for each element.
  constexpr size_t kMostElements = 12;
  OraclePlan plan = derivativePlan(subject, kMostElements, "It is the gradient");
  plan.form = subject.wrappedIn("backward");
  if (!plan.form) return skip(subject.libraryTitle() + " has no gradients");
  plan.manner = "its gradient";
  plan.share = {.after = 400, .first = 48, .oneIn = 200};
  plan.reportsInternalErrors = true;
  addDifferences(plan, subject, "slopes", "backward");
  return plan;
}

}  // namespace dllens
