// The API on a GPU, or on another logical CPU, against itself on the CPU. The other oracles that see every case then
// see it on that device too.

#include "core/model/error.h"
#include "core/oracles/oracle.h"

namespace dllens {

OraclePlan planDevice(const Subject& subject) {
  if (subject.device == "cpu") return skip("it runs on the CPU");
  OraclePlan plan{.form = subject.wrappedIn(subject.device), .manner = "on " + subject.device + " it"};
  if (!plan.form) throw Error(subject.libraryTitle() + " cannot be placed on a device");
  if (subject.pure) {
    plan.references.push_back({subject.call(), {.name = "the CPU", .sameDTypes = true}});
  } else {
    plan.skipped = "it is random or keeps state";
  }
  return plan;
}

}  // namespace dllens
