// The dtypes and shapes of a result against the library's own inference, on which compilers and exporters rely:
// PyTorch's meta tensors, and TensorFlow's shape functions.

#include "core/model/text.h"
#include "core/oracles/oracle.h"

namespace dllens {
namespace {

constexpr size_t kMostElements = 1024;

/// The results are described by two words each: the dtype, and the shape.
std::optional<Difference> compareDescriptions(const Api&, const Case&, const Value& actual, const Value& expected,
                                              Precision precision) {
  std::optional<Difference> difference = compare(actual, expected, precision);
  if (!difference || leavesOf(actual).size() != leavesOf(expected).size()) return difference;
  difference->kind = difference->leaf % 2 == 0 ? Difference::Kind::DType : Difference::Kind::Shape;
  difference->actualText = replaced(difference->actualText, "'", "");
  difference->expectedText = replaced(difference->expectedText, "'", "");
  return difference;
}

}  // namespace

OraclePlan planMeta(const Subject& subject) {
  const std::optional<Implementation> inferred = subject.wrappedIn("inferred");
  const std::optional<Implementation> described = inferred ? wrapped(*inferred, "described") : std::nullopt;
  if (!described) return skip(subject.libraryTitle() + " infers no shapes");
  return {.form = subject.wrappedIn("described"),
          .manner = "asked for its result's type, it",
          .references = {{*described, {.name = "its own shape inference", .sameCall = true}}},
          .compare = compareDescriptions,
          .casesFrom = [](const Case& accepted, const Value& result,
                          Random&) { return tensorsOf(result).empty() ? std::vector<Case>() : std::vector{accepted}; },
          .needs = "a tensor for its result",
          .share = {.after = 1500, .first = 96, .oneIn = 400},
          .mostElements = kMostElements,
          .comparesValues = false};
}

}  // namespace dllens
