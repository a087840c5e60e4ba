#include "core/oracles/ulps.h"

#include <algorithm>

#include "core/harness/equivalence.h"
#include "core/inputs/fill.h"
#include "core/inputs/reshape.h"
#include "core/model/text.h"

namespace dllens {
namespace {

/// The references answer up to a condition number of 64, and a stable algorithm may lose a few times that. Half
/// precision has so few digits that only a wrong magnitude counts.
double toleranceInUlps(DType dtype) {
  if (dtype == DType::BFloat16) return 64;
  if (dtype == DType::Float16) return 128;
  // Special functions in double precision are often fitted to twelve digits.
  return formatOf(dtype).digits <= 24 ? 512 : 65536;
}

double revealingValue(DType dtype, Random& random) {
  const int digits = formatOf(dtype).digits;
  const double sign = random.chance(0.5) ? -1 : 1;
  const double significand = random.uniform(1, 2);
  const auto small = [&](int64_t most) {
    return sign * std::ldexp(significand, -static_cast<int>(random.between(2, most)));
  };
  switch (random.below(10)) {
    case 0:
    case 1:
    case 2: return small(std::min(digits + 8, -formatOf(dtype).minExponent));
    case 3: return 1 + small(digits - 1);
    case 4:
    case 5: return sign * random.uniform(3, 12);
    case 6: return sign * random.uniform(12, 30);
    case 7: return sign * std::ldexp(significand, static_cast<int>(random.between(5, digits + 4)));
    case 8:
      return random.chance(0.5) ? std::ldexp(1, static_cast<int>(random.between(1, digits)))
                                : static_cast<double>(random.between(2, 100));
    default: return random.uniform(-4, 4);
  }
}

bool isNarrow(const Case& input) { return formatOf(precisionOf(input)).digits < formatOf(DType::Float64).digits; }

}  // namespace

std::optional<Difference> compareInUlps(const Api& api, const Case& input, const Value& actual, const Value& expected,
                                        Precision precision) {
  std::optional<Difference> difference = compareResults(api, input, actual, expected, precision);
  const double largest = largestIn(expected);
  if (difference || precision.absolute || largest == 0) return difference;
  DType dtype = precision.dtype;
  for (const Tensor* each : tensorsOf(actual)) {
    if (isInexact(each->dtype()) && formatOf(each->dtype()).digits < formatOf(dtype).digits) dtype = each->dtype();
  }
  const FloatFormat& format = formatOf(dtype);
  const double tolerance = std::max(toleranceInUlps(dtype) * format.epsilon * largest, 4 * format.smallestNormal);
  difference = compare(actual, expected, {dtype, tolerance});
  if (!difference) return difference;
  difference->tolerance = tolerance;
  difference->scrutiny = Difference::Scrutiny::Digits;
  difference->gross = distance(difference->actual, difference->expected) > largest / 2;
  return difference;
}

Case atRevealingPoint(Case input, DType dtype, const Shape& shape, Random& random) {
  for (Tensor* tensor : tensorsOf(input)) {
    Scalar value = tensor->size() > 0 ? tensor->at(0) : Scalar::ofInteger(1);
    DType own = tensor->dtype();
    if (isFloat(own)) own = dtype;
    if (isInexact(own)) value = Scalar::ofReal(revealingValue(own, random));
    if (isComplex(own)) value.imag = revealingValue(own, random);
    *tensor = Tensor(own, {}, {value}).resized(shape);
  }
  return input;
}

void addPreciseReferences(OraclePlan& plan, const Subject& subject, const std::vector<std::string>& derivative) {
  const auto add = [&](std::optional<Implementation> code, const std::vector<std::string>& wrappers, Role role) {
    for (const std::string& wrapper : wrappers) code = code ? wrapped(*code, wrapper) : code;
    if (code) plan.references.push_back({*code, std::move(role)});
  };
  if (const Implementation* precise = subject.preciseCounterpart()) {
    const auto proof = [shipped = precise->code.shipped](const Case&) {
      return shipped ? "The expected result has hundreds of digits behind it, and the problem is well conditioned."
                     : "";
    };
    // For a narrow result, double precision is as good, and faster.
    const auto needsMore = [value = derivative.empty()](const Case& input) { return !(value && isNarrow(input)); };
    std::vector<std::string> words{"exact", "whole"};
    words.insert(words.end(), derivative.begin(), derivative.end());
    if (subject.elementwise)
      add(*precise, {join(words, "+"), "conditioned"}, {.name = "mpmath", .applies = needsMore, .proof = proof});
    if (derivative.empty())
      add(*precise, {"conditioned+as_given"},
          {.name = "the NumPy counterpart", .applies = [](const Case& input) { return !isLarge(input); }});
  }
  std::vector<std::string> wrappers = derivative;
  wrappers.emplace_back("conditioned");
  add(subject.call(), wrappers, {.name = "double precision", .applies = isNarrow});
}

}  // namespace dllens
