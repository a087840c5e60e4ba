#include "core/oracle/conventions.h"

#include <algorithm>
#include <array>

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

bool flushesSubnormals(const Api&, const Case& input, const Traits& traits, const Difference& difference) {
  return traits.subnormal || hasTinyQuotient(input, traits) || isSubnormal(difference.actual, difference.actualDType) ||
         isSubnormal(difference.expected, difference.actualDType);
}

bool wrapsAround(const Api&, const Case&, const Traits&, const Difference& difference) {
  if (!isInteger(difference.actualDType) || !isInteger(difference.expectedDType)) return false;
  const size_t bits = 8 * std::min(itemSize(difference.actualDType), itemSize(difference.expectedDType));
  return (difference.actual.integer - difference.expected.integer) % (Int128{1} << bits) == 0;
}

bool convertsOutOfRange(const Api&, const Case& input, const Traits&, const Difference& difference) {
  if (!isInteger(difference.actualDType)) return false;
  bool named = false;
  bool outside = false;
  for (const Argument& argument : input.arguments) {
    named = named || argument.value == Value(difference.actualDType);
    forEachNumber(argument.value, [&](const Scalar& value, DType) {
      outside = outside || (!value.exact && !(value.real > static_cast<double>(lowestOf(difference.actualDType)) - 1 &&
                                              value.real < static_cast<double>(highestOf(difference.actualDType)) + 1));
    });
  }
  return named && outside;
}

bool overflowsInBetween(const Api& api, const Case& input, const Traits& traits, const Difference& difference) {
  if (!traits.extreme) return false;
  // One function of one or two numbers has no steps in between that a caller must allow for.
  return !isPointwise(input, traits, difference) || operandsIn(input) > 2 || isLinearAlgebra(api);
}

constexpr std::array kConventions{
    Convention{"subnormals", "libraries may treat subnormal numbers as zero", flushesSubnormals},
    Convention{"integer wrap", "integers wrap around in their own dtype", wrapsAround},
    Convention{"undefined conversion", "converting a float that an integer dtype cannot hold is undefined",
               convertsOutOfRange},
    Convention{"non-finite linalg", "linear algebra promises nothing for NaN or infinite input",
               [](const Api& api, const Case&, const Traits& traits, const Difference&) {
                 return traits.nonFinite() && isLinearAlgebra(api);
               }},
    Convention{"intermediate overflow", "with inputs this large or small, a step in between may overflow or underflow",
               overflowsInBetween},
};

}  // namespace

const Convention* conventionFor(const Api& api, const Case& input, const Difference& difference) {
  if (difference.kind != Difference::Kind::Element) return nullptr;
  const Traits traits = traitsOf(input);
  const auto* found = std::ranges::find_if(
      kConventions, [&](const Convention& each) { return each.applies(api, input, traits, difference); });
  return found == kConventions.end() ? nullptr : found;
}

}  // namespace dllens
