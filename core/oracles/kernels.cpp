// The API on its library's other kernels against itself as a worker runs it, which is with one thread and the library's
// own choice of the rest.

#include "core/oracles/oracle.h"
#include "core/runner/fork_server.h"

namespace dllens {
namespace {

struct Variant {
  std::string wrapper;
  std::string manner;
  Share share;
};

constexpr Share kShare{.after = 1500, .first = 48, .oneIn = 100, .large = true};

}  // namespace

OraclePlan planKernels(const Subject& subject) {
  // Small tensors are not divided among threads.
  std::vector<Variant> variants{{"threads", "with three threads, it", {1500, 8, 2000, true}},
                                {"fallback", "without oneDNN and fused attention, it", kShare},
                                {"width+default", "with no vector instructions, it", kShare},
                                {"width+avx2", "with AVX2 in place of AVX-512, it", kShare}};
  if (const std::string setting = subject.server->otherKernels(); !setting.empty()) {
    variants.push_back({setting, "with " + setting + ", it", kShare});
    variants.back().share.costly = true;
  }
  std::vector<OraclePlan> plans;
  for (const auto& [wrapper, manner, share] : variants) {
    OraclePlan plan{
        .form = subject.wrappedIn(wrapper),
        .manner = manner,
        .references = {{subject.call(), {.name = "its usual kernel", .sameCall = true, .sameDTypes = true}}},
        .share = share};
    addVoters(plan, subject);
    if (plan.form) plans.push_back(std::move(plan));
  }
  return plans.empty() ? skip(subject.libraryTitle() + " has no other kernels") : allOf(std::move(plans));
}

}  // namespace dllens
