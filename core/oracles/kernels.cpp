// The API on its library's other kernels against itself as a worker runs it, which is with one thread and the library's
// own choice of the rest.

#include "core/inputs/reshape.h"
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

/// Flags that choose a kernel for many tensors at once, as those of optimizers do.
constexpr std::array kKernelFlags{"fused", "foreach"};
/// Past every vector width, with some left over.
constexpr int64_t kVectorLength = 67;

OraclePlan withFlag(const Subject& subject, const std::string& flag) {
  const auto isSet = [flag](const Case& input) {
    return input.find(flag) != nullptr && *input.find(flag) == Value(true);
  };
  const auto plainly = [](Case input) {
    for (const char* each : kKernelFlags) input.erase(each);
    return input;
  };
  OraclePlan plan{
      .manner = "with " + flag + "=True, it",
      .references = {{subject.call(),
                      {.name = "its plain kernel", .applies = isSet, .sameCall = true, .sameDTypes = true}}},
      .plainly = plainly,
      .share = {.after = 100, .first = 48, .oneIn = 20, .large = true}};
  plan.casesFor = [=](const Case& given, const Value&) {
    Case input = plainly(given);
    input.set(flag, true);
    return std::vector{input};
  };
  plan.casesFrom = [set = plan.casesFor](Case input, const Value& result, Random& random) {
    if (!tensorsOf(input).empty() && !isLarge(input) && random.chance(0.5)) {
      const Shape shape = tensorsOf(input)[0]->shape();
      input = withShape(std::move(input), shape, {kVectorLength});
    }
    return set(input, result);
  };
  addVoters(plan, subject);
  return plan;
}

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
  if (subject.api.form == Api::Form::Distribution)
    variants.push_back({"related", "computed from its other members, it", {200, 48, 50}});
  std::vector<OraclePlan> plans;
  for (const char* flag : kKernelFlags) {
    if (subject.api.parameter(flag) != nullptr) plans.push_back(withFlag(subject, flag));
  }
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
