// An element-wise API on a vector against a call for each element. Kernels have vector code for long tensors and scalar
// code for the rest, and each has faults of its own.

#include <algorithm>
#include "core/inputs/reshape.h"
#include "core/oracles/oracle.h"

namespace dllens {
namespace {

constexpr size_t kLongestVector = 70;
constexpr int64_t kSliceLength = 64;
/// The edge values of a dtype are fewer than this, and are all worth their calls. Of more, one slice is taken.
constexpr int64_t kSlicedWhole = 3500;
constexpr Share kShareAsOnlyCheck{.first = 64, .oneIn = 4};
/// A counterpart already sees both kinds of code, inside its domain.
constexpr Share kShareBesideCounterparts{.after = 20000, .first = 16, .oneIn = 2000};

bool isShortVector(const Case& input) {
  if (!isAligned(input)) return false;
  const Tensor& first = *tensorsOf(input)[0];
  return first.rank() == 1 && first.size() > 1 && first.size() <= kLongestVector;
}

std::vector<Case> slicesOf(const Case& input, const Value&, Random& random) {
  if (isShortVector(input)) return {input};
  if (!isAligned(input) || tensorsOf(input)[0]->size() < 2) return {};
  const Tensor& first = *tensorsOf(input)[0];
  const auto length = static_cast<int64_t>(first.size());
  const Case flat = first.rank() == 1 ? input : withShape(input, first.shape(), {length});
  const bool whole = length <= kSlicedWhole && first.layout().kind == Layout::Kind::Contiguous;
  std::vector<Case> slices;
  for (int64_t begin = whole ? 0 : random.between(0, length - 2); begin + 1 < length; begin += kSliceLength) {
    Case& slice = slices.emplace_back();
    for (const auto& [name, value] : flat.arguments) {
      const auto* tensor = value.get<Tensor>();
      slice.set(name, tensor == nullptr ? value : tensor->sliced(0, begin, std::min(begin + kSliceLength, length)));
    }
    if (!whole) break;
  }
  return slices;
}

}  // namespace

OraclePlan planAlone(const Subject& subject) {
  if (!subject.elementwise) return skip("probing did not show it to be element-wise");
  const std::optional<Implementation> oneAtATime = subject.wrappedIn("alone");
  if (!oneAtATime) return skip("it is not written for " + subject.libraryTitle());
  OraclePlan plan{
      .references =
          {{*oneAtATime,
            {.name = "a call for each element", .applies = isShortVector, .sameCall = true, .sameDTypes = true}}},
      .casesFrom = slicesOf,
      .casesFor = asInCampaigns(slicesOf),
      .needs = "tensors of one shape, with several elements",
      .share = subject.counterparts.empty() ? kShareAsOnlyCheck : kShareBesideCounterparts,
      .mostElements = SIZE_MAX};
  addVoters(plan, subject);
  return plan;
}

}  // namespace dllens
