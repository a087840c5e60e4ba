#include "core/referee/doubts.h"

#include <algorithm>
#include <numbers>

#include "core/inputs/reshape.h"
#include "core/referee/experiments.h"

namespace dllens {
namespace {

struct Extent {
  double largest = 0;  ///< of the finite magnitudes
  bool integerAtLimit = false;
};

Extent extentOf(const Case& input) {
  Extent extent;
  for (const Tensor* tensor : tensorsOf(input)) {
    const double limit = isInteger(tensor->dtype()) ? static_cast<double>(highestOf(tensor->dtype())) / 2 : NAN;
    for (size_t i = 0; i < tensor->size(); ++i) {
      const Scalar value = tensor->at(i);
      if (value.isFinite()) extent.largest = std::max(extent.largest, value.magnitude());
      extent.integerAtLimit = extent.integerAtLimit || value.magnitude() >= limit;
    }
  }
  return extent;
}

/// What would be the cause, if the API is right in a wider dtype.
std::optional<std::string> lossOfPrecision(const Case& input, const Difference& difference, bool composite,
                                           bool sameDType) {
  const Traits traits = traitsOf(input);
  const DType precision = precisionOf(input);
  if (traits.nonFinite()) return std::nullopt;
  if (difference.kind != Difference::Kind::Element || !isInexact(difference.actualDType)) {
    if (traits.simple || precision == DType::Float64) return std::nullopt;
    return "A count or a comparison may turn on rounding in this dtype.";
  }
  const Scalar& actual = difference.actual;
  const double largest = extentOf(input).largest;
  const bool cancels = distance(actual, difference.expected) <= 4 * toleranceOf(precision).relative * largest;
  if (composite && cancels && !actual.isZero())
    return "Much larger numbers may cancel, in an order that is not specified.";
  if (composite && actual.isFinite() && actual.real * difference.expected.real > 0 &&
      static_cast<double>(elementsIn(input)) * formatOf(precision).epsilon > 0.25)
    return "A running sum of so many elements stalls in this dtype.";
  const auto isSetting = [](const Argument& argument) { return argument.value.is<double>(); };
  // From here on an exponential overflows in float16.
  constexpr double kLarge = 11;
  if ((composite || std::ranges::any_of(input.arguments, isSetting)) && largest > kLarge &&
      (!actual.isFinite() || actual.isZero()))
    return "A step of the formula may overflow in this dtype.";
  const bool formula = composite || tensorsOf(input).size() > 1;
  if (formula && !sameDType && (!actual.isFinite() || cancels || (actual.isZero() && largest > 1)))
    return "A step in between may overflow or cancel in this dtype, in which no other library does better.";
  return std::nullopt;
}

}  // namespace

std::optional<std::string> doubtOf(Harness& harness, const Trial& trial, const Difference& difference, bool sameDType,
                                   const Stop& stop) {
  const Traits traits = traitsOf(trial.input);
  const size_t operands = tensorsOf(trial.input).size();
  const bool composite = operands > 2 || difference.mixes || !isPointwise(trial.input, traits, difference);
  const auto isHuge = [](const Argument& argument) {
    return argument.value.is<Int128>() && std::abs(static_cast<double>(*argument.value.get<Int128>())) >= 0x1p31;
  };
  if (std::ranges::any_of(trial.input.arguments, isHuge))
    return "So large an integer may be one that the API should have rejected.";
  if (difference.kind == Difference::Kind::Element) {
    const Scalar& actual = difference.actual;
    const Scalar& expected = difference.expected;
    if (traits.empty && (actual.isNan() || expected.isNan())) return "There is no one value for no elements.";
    if (traits.complex && traits.nonFinite() && (composite || (operands > 1 && expected.isZero())))
      return "Libraries differ on what comes of multiplying and dividing complex infinities.";
    if (traits.infinite && composite && actual.isNan() && expected.isInfinite())
      return "Two infinities may meet in a step in between.";
    if (traits.infinite && actual.isInfinite() && expected.isNan() && (traits.complex || !traits.nan))
      return "The API's infinity may be a limit, where the counterparts give up.";
    const bool atPole = traits.simple && !composite && operands == 1;
    if (!traits.nonFinite() && !atPole && !actual.isFinite() && expected.isInfinite())
      return "The right result is no finite number either.";
    const Extent extent = extentOf(trial.input);
    if (traits.complex && !traits.nonFinite() && !actual.isFinite() &&
        std::numbers::pi * extent.largest > std::log(formatOf(precisionOf(trial.input)).largest))
      return "A complex function is built from real exponentials, one of which may overflow.";
    if (composite && isInexact(difference.actualDType) && !actual.isZero() &&
        distance(actual, expected) <= formatOf(precisionOf(trial.input)).epsilon * extent.largest)
      return "The error is less than the last digit of the largest number in the input.";
    if (extent.integerAtLimit && (isInexact(difference.actualDType) || composite) &&
        (widened(trial.input) ? agreesWhenWidened(harness, trial, stop) : isInexact(difference.actualDType)))
      return "An integer in between may wrap around.";
  }
  std::optional<std::string> loss = lossOfPrecision(trial.input, difference, composite, sameDType);
  return loss && agreesWhenWidened(harness, trial, stop) ? loss : std::nullopt;
}

}  // namespace dllens
