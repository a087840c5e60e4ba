#include "core/inputs/promotion.h"

#include <algorithm>

namespace dllens {
namespace {

int categoryOf(DType dtype) {
  if (dtype == DType::Bool) return 0;
  if (isInteger(dtype)) return 1;
  return isFloat(dtype) ? 2 : 3;
}

bool holds(DType wide, DType narrow) {
  if (isInteger(narrow)) return lowestOf(wide) <= lowestOf(narrow) && highestOf(wide) >= highestOf(narrow);
  return formatOf(wide).digits >= formatOf(narrow).digits && formatOf(wide).minExponent <= formatOf(narrow).minExponent;
}

/// The smallest dtype of the higher category that holds both. An integer never widens a float.
std::optional<DType> joined(DType a, DType b) {
  if (categoryOf(a) < categoryOf(b)) std::swap(a, b);
  if (a == b || b == DType::Bool || (isInexact(a) && !isInexact(b))) return a;
  std::optional<DType> best;
  for (DType each : kAllDTypes) {
    const bool fits = categoryOf(each) == categoryOf(a) && holds(each, a) && holds(each, b);
    if (fits && (!best || itemSize(each) < itemSize(*best))) best = each;
  }
  return best;
}

}  // namespace

std::optional<DType> promotedByCategory(std::span<const Value* const> operands) {
  std::array<std::optional<DType>, 3> ranks;  // with axes, 0-d, Python numbers
  for (const Value* operand : operands) {
    const auto* tensor = operand->get<Tensor>();
    DType dtype = tensor != nullptr ? tensor->dtype() : asTensor(*operand).value().dtype();
    if (tensor == nullptr && isInexact(dtype)) dtype = isFloat(dtype) ? DType::Float32 : DType::Complex64;
    std::optional<DType>& rank = ranks[tensor == nullptr ? 2 : static_cast<size_t>(tensor->rank() == 0)];
    rank = rank ? joined(*rank, dtype) : dtype;
    if (!rank) return std::nullopt;
  }
  std::optional<DType> result;
  for (const std::optional<DType>& rank : ranks) {
    if (!rank || (result && categoryOf(*rank) <= categoryOf(*result))) continue;
    // A float keeps its width when it becomes complex.
    result = result && isFloat(*result) ? joined(*result, DType::Complex64) : rank;
  }
  return result;
}

std::optional<DType> promotedToTensors(std::span<const Value* const> operands) {
  std::optional<DType> result;
  for (const Value* operand : operands) {
    const auto* tensor = operand->get<Tensor>();
    if (tensor == nullptr) continue;
    if (result && *result != tensor->dtype()) return std::nullopt;
    result = tensor->dtype();
  }
  return result;
}

}  // namespace dllens
