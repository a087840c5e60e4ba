#include "core/referee/facts.h"

#include <algorithm>

#include "core/constraints/predicates.h"
#include "core/model/text.h"

namespace dllens {
namespace {

bool isLinearAlgebra(const Api& api) {
  const std::string name = lowered(api.name + " " + api.identity);
  return contains(name, "linalg") || contains(name, "matrix");
}

size_t operandsIn(const Case& input) {
  const auto isOperand = [](const Tensor* tensor) { return isInexact(tensor->dtype()); };
  return std::ranges::count_if(tensorsOf(input), isOperand) +
         std::ranges::count_if(input.arguments, [](const Argument& argument) { return argument.value.is<double>(); });
}

/// Whether the first of two single numbers, divided by the second, is too small to be normal.
bool hasTinyQuotient(const Case& input, const Traits& traits) {
  const auto tensors = tensorsOf(input);
  if (tensors.size() != 2 || !traits.uniform || traits.empty || traits.nonFinite() || !isInexact(tensors[0]->dtype()))
    return false;
  const double dividend = tensors[0]->at(0).magnitude();
  return dividend > 0 && dividend / tensors[1]->at(0).magnitude() < formatOf(tensors[0]->dtype()).smallestNormal &&
         tensors[0]->dtype() != DType::Float16;
}

template <class F>
bool anyNumberIn(const Case& input, F test) {
  bool found = false;
  for (const Argument& argument : input.arguments)
    forEachNumber(argument.value, [&](const Scalar& value, DType) { found = found || test(value); });
  return found;
}

/// The expected side may have computed in a wider integer, or in a float.
bool wrapsAround(const Difference& difference) {
  const double real = difference.expected.real;
  if (!isInteger(difference.actualDType) || difference.expectedDType == DType::Bool ||
      (!difference.expected.exact && !(std::abs(real) < 0x1p53 && real == std::floor(real))))
    return false;
  const size_t bytes = difference.expected.exact
                           ? std::min(itemSize(difference.actualDType), itemSize(difference.expectedDType))
                           : itemSize(difference.actualDType);
  const Int128 expected = difference.expected.exact ? difference.expected.integer : static_cast<Int128>(real);
  return (difference.actual.integer - expected) % (Int128{1} << (8 * bytes)) == 0;
}

bool outgrows(const Case& input, DType result) {
  return isInteger(result) && anyNumberIn(input, [&](const Scalar& value) {
           return !value.exact && !(value.real > static_cast<double>(lowestOf(result)) - 1 &&
                                    value.real < static_cast<double>(highestOf(result)) + 1);
         });
}

}  // namespace

Case factsOf(const Api& api, const Case& input, FindingKind kind, const Difference* difference) {
  const Traits traits = traitsOf(input);
  const auto tensors = tensorsOf(input);
  const Tensor* matrix = !tensors.empty() && tensors[0]->rank() >= 2 && tensors[0]->size() > 0 ? tensors[0] : nullptr;
  const bool element = difference != nullptr && difference->kind == Difference::Kind::Element;
  const Difference& at = element ? *difference : Difference();
  const auto isGiven = [&](const Scalar& number) {
    return element && anyNumberIn(input, [&](const Scalar& value) { return distance(value, number) == 0; });
  };
  const auto namesResult = [&](const Argument& argument) { return argument.value == Value(at.actualDType); };
  Case settings;
  std::ranges::copy_if(input.arguments, std::back_inserter(settings.arguments), [&](const Argument& argument) {
    const Parameter* parameter = api.parameter(argument.name);
    return argument.value.is<double>() && parameter != nullptr && !parameter->required();
  });
  const auto isHuge = [&](const Scalar& value) {
    return value.isFinite() && value.real * value.real > formatOf(precisionOf(input)).largest;
  };
  return {{
      {"kind", std::string(nameOf(kind))},
      {"library", api.library},
      {"linear_algebra", isLinearAlgebra(api)},
      {"operands", static_cast<int64_t>(operandsIn(input))},
      {"has_nan", traits.nan},
      {"has_odd_nan", traits.nan && anyNumberIn(input, [](const Scalar& value) { return isOddNan(value.real); })},
      {"has_infinity", traits.infinite},
      {"has_subnormal", traits.subnormal},
      {"has_extreme", traits.extreme},
      {"has_complex", traits.complex},
      {"has_negative_zero", traits.negativeZero},
      {"has_empty", traits.empty},
      {"has_strided", traits.strided},
      {"tiny_quotient", hasTinyQuotient(input, traits)},
      {"not_hermitian", matrix != nullptr && !valuesSatisfy(Builtin::Hermitian, *matrix).value_or(true)},
      {"not_positive_definite", matrix != nullptr && !valuesSatisfy(Builtin::PositiveDefinite, *matrix).value_or(true)},
      {"element_differs", element},
      {"actual", std::string(element ? classOf(at.actual) : "")},
      {"expected", std::string(element ? classOf(at.expected) : "")},
      {"result_dtype", std::string(element ? nameOf(at.actualDType) : "")},
      {"gross", element && at.gross},
      {"pointwise", element && !at.mixes && isPointwise(input, traits, at)},
      {"gradient_in", difference != nullptr ? difference->varied : ""},
      {"nan_setting", traitsOf(settings).nan},
      {"huge_setting", anyNumberIn(settings, isHuge)},
      {"real_and_complex",
       traits.complex &&
           std::ranges::any_of(tensors, [](const Tensor* each) { return familyOf(each->dtype()) == Family::Float; })},
      {"subnormal_result", isSubnormal(at.actual, at.actualDType) || isSubnormal(at.expected, at.actualDType)},
      {"wraps", element && wrapsAround(at)},
      {"out_of_range", element && outgrows(input, at.actualDType)},
      {"dtype_requested", element && std::ranges::any_of(input.arguments, namesResult)},
      {"actual_in_input", isGiven(at.actual)},
      {"expected_in_input", isGiven(at.expected)},
      {"ties", at.freedom == Difference::Freedom::Ties},
      {"same_factorisation", at.freedom == Difference::Freedom::Factors},
  }};
}

std::vector<std::string> factNames() {
  std::vector<std::string> names;
  for (const Argument& fact : factsOf({}, {}, FindingKind::Crash, nullptr).arguments) names.push_back(fact.name);
  return names;
}

}  // namespace dllens
