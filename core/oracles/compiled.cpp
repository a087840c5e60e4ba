// The API under XLA or `torch.compile` against eager execution. Each case costs a compilation, so it gets few.

#include "core/oracles/oracle.h"

namespace dllens {

OraclePlan planCompiled(const Subject& subject) {
  OraclePlan plan{.form = subject.wrappedIn("compiled"),
                  .manner = "compiled, it",
                  .references = {{subject.call(), {.name = "eager execution", .sameDTypes = true}}},
                  .share = {.first = 1, .oneIn = 100}};
  if (!plan.form) return skip(subject.libraryTitle() + " has no compiler");
  addVoters(plan, subject);
  return plan;
}

}  // namespace dllens
