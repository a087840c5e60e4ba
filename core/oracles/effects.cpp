// What a call does besides returning values. It must leave its arguments as they were, write nothing between or around
// the elements of a view, and return a view of an argument just when its schema says so.

#include <algorithm>
#include "core/inputs/reshape.h"
#include "core/oracles/oracle.h"

namespace dllens {
namespace {

constexpr size_t kMostElements = 1024;

std::vector<Case> ifWithTensor(const Case& accepted, const Value&, Random&) {
  if (tensorsOf(accepted).empty()) return {};
  return {accepted};
}

/// A kernel that has nothing to do, such as to repeat once or to shift by none, is tempted to return its argument.
std::vector<Case> atTimesWithNothingToDo(const Case& accepted, const Value& result, Random& random) {
  std::vector<Case> cases = ifWithTensor(accepted, result, random);
  if (cases.empty() || random.chance(0.7)) return cases;
  const int64_t neutral = random.between(0, 1);
  for (auto& [name, value] : cases[0].arguments) {
    if (value.is<Int128>()) value = neutral;
    if (kindOf(value) == ArgKind::IntList) std::ranges::fill(value.get<Sequence>()->items, Value(neutral));
  }
  return cases;
}

bool asksForInPlace(const Case& input) {
  const Value* flag = input.find("inplace");
  return flag != nullptr && *flag != Value(false);
}

bool makesNewTensor(const Case& input) { return input.find("out") == nullptr && !asksForInPlace(input); }

/// The first argument of an in-place call, `out`, and the statistics that a normalisation keeps up to date.
bool isMeantToChange(const Api& api, const Case& input, const std::string& name, const std::string& first) {
  const Value* out = input.find("out");
  return (name == first && (worksInPlace(api) || asksForInPlace(input))) || name == "out" ||
         (out != nullptr && *out == Value(Alias{name})) || isUpdated(name);
}

std::optional<Difference> compareArguments(const Api& api, const Case& input, const Value& after, const Value& before,
                                           Precision precision) {
  const auto passed = tensorsAsPassed(api, input);
  const auto now = leavesOf(after);
  const auto then = leavesOf(before);
  for (size_t i = 0; i < passed.size() && i < now.size() && i < then.size(); ++i) {
    const std::string& name = passed[i].first;
    if (isMeantToChange(api, input, name, passed[0].first)) continue;
    std::optional<Difference> difference = compare(*now[i], *then[i], precision);
    if (!difference) continue;
    difference->leaf = i;
    difference->remark = "The argument that has changed is " + name + ".";
    return difference;
  }
  return std::nullopt;
}

/// The tensor that is written to, which is `out` or else the first, gets elements that are not its own around it.
std::vector<Case> withRoomAround(const Case& accepted, const Tensor* result, Random& random) {
  if (tensorsOf(accepted).empty() || (result != nullptr && result->size() > kMostElements)) return {};
  Case input = accepted;
  if (result != nullptr) input.set("out", Tensor(result->dtype(), result->shape()));
  Tensor& written = result != nullptr ? *input.find("out")->get<Tensor>() : *tensorsOf(input)[0];
  written.setLayout({Layout::Kind::Offset});
  if (random.chance(0.5)) makeStrided(written, random);
  return {std::move(input)};
}

}  // namespace

OraclePlan planEffects(const Subject& subject) {
  const auto before = [&](const char* wrapper) {
    return std::vector<Reference>{{subject.wrappedIn(wrapper).value_or(subject.call()),
                                   {.name = "looking before the call", .sameCall = true, .byForm = true}}};
  };
  std::vector<OraclePlan> plans{{.form = subject.wrappedIn("arguments"),
                                 .manner = "looking at its arguments afterwards",
                                 .references = before("arguments+before"),
                                 .compare = compareArguments,
                                 .casesFrom = ifWithTensor,
                                 .needs = "a small tensor",
                                 .share = {.after = 400, .first = 96, .oneIn = 40}}};
  if (const auto outside = subject.wrappedIn("outside");
      outside && (worksInPlace(subject.api) || subject.api.parameter("out") != nullptr ||
                  subject.api.parameter("inplace") != nullptr)) {
    plans.push_back({.form = outside,
                     .manner = "looking outside its views afterwards",
                     .references = before("outside+before"),
                     .casesFrom =
                         [takesOut = subject.api.parameter("out") != nullptr,
                          takesFlag = subject.api.parameter("inplace") != nullptr](
                             const Case& accepted, const Value& result, Random& random) {
                           Case input = accepted;
                           if (takesFlag) input.set("inplace", true);
                           return withRoomAround(input, takesOut ? result.get<Tensor>() : nullptr, random);
                         },
                     .casesFor = [](const Case& given,
                                    const Value&) { return hasView(given) ? std::vector{given} : std::vector<Case>(); },
                     .share = {.after = 400, .first = 32, .oneIn = 200}});
  }
  if (const auto declared = subject.wrappedIn("sharing+declared"); declared && !subject.api.isClass()) {
    plans.push_back({.form = subject.wrappedIn("sharing"),
                     .manner = "asked what its result is, it",
                     .references = {{*declared, {.name = "its schema", .applies = makesNewTensor, .sameCall = true}}},
                     .casesFrom = atTimesWithNothingToDo,
                     .casesFor = [](const Case& given, const Value&) { return std::vector{given}; },
                     .share = {.after = 400, .first = 64, .oneIn = 100}});
  }
  for (OraclePlan& plan : plans) {
    plan.mostElements = kMostElements;
    plan.comparesValues = false;
  }
  return allOf(std::move(plans));
}

}  // namespace dllens
