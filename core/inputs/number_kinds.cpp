// Plain Python numbers as arguments.

#include <fmt/core.h>
#include "core/inputs/fill.h"
#include "core/inputs/value_kind.h"
#include "core/model/literal.h"

namespace dllens {
namespace {

constexpr double kRoundIntegerShare = 0.2;
constexpr double kNeighbourShare = 0.3;
constexpr double kEdgeFloatShare = 0.25;

Value variedInteger(const Value& given, const Variation& how) {
  const auto& [choices, reach, random] = how;
  const Int128 value = *given.get<Int128>();
  constexpr std::array<int64_t, 6> kHuge{INT32_MAX,        INT32_MIN, int64_t{1} << 32,
                                         int64_t{1} << 62, INT64_MAX, INT64_MIN};
  if (reach == Reach::Extremes && random.chance(0.5)) return random.pick(kHuge);
  if (reach != Reach::Ordinary && random.chance(kRoundIntegerShare)) return random.pick(std::array{0, -1, 8, 17, 64});
  if (value > -5 && value < 64 && random.chance(kNeighbourShare)) return value + (random.chance(0.5) ? 1 : -1);
  return random.between(-5, 5);
}

Value variedFloat(const Value&, const Variation& how) {
  const auto& [choices, reach, random] = how;
  if (reach != Reach::Ordinary && random.chance(kEdgeFloatShare)) return random.pick(edgeValuesOf(DType::Float32)).real;
  // Eighths are exact in every dtype, so both sides compute with the same number whatever they convert it to.
  return static_cast<double>(random.chance(0.5) ? random.between(1, 8) : random.between(-32, 32)) / 8;
}

std::vector<Value> simplerNumbers(const Value& value) {
  std::vector<Value> values;
  for (const Scalar& simpler : simplerThan(value.scalar().value_or(Scalar())))
    values.push_back(simpler.exact ? Value(simpler.integer) : Value(simpler.real));
  return values;
}

std::string pythonOfNumber(const Value& value, const Library&) {
  return numberOf(value.scalar().value_or(Scalar()), value.is<double>() ? DType::Float64 : DType::Complex128);
}

std::string realOf(double value, DType dtype) {
  const std::string text = toText(Scalar::ofReal(value), isComplex(dtype) ? DType::Float64 : dtype);
  return std::isfinite(value) ? text : "float('" + text + "')";
}

}  // namespace

std::vector<Scalar> simplerThan(const Scalar& value) {
  if (value.exact) return {Scalar::ofInteger(1), Scalar::ofInteger(0), Scalar::ofInteger(-1), Scalar::ofInteger(2)};
  if (std::isnan(value.real) && value.imag == 0) return {Scalar::ofReal(1), Scalar::ofReal(0), Scalar::ofReal(NAN)};
  const auto eighths = [](double part) { return std::round(part * 8) / 8; };
  return {Scalar::ofReal(1),
          Scalar::ofReal(0),
          Scalar::ofReal(value.real),
          Scalar::ofReal(0, value.imag),
          Scalar::ofReal(std::round(value.real), std::round(value.imag)),
          Scalar::ofReal(eighths(value.real), eighths(value.imag))};
}

std::string numberOf(const Scalar& value, DType dtype) {
  if (value.exact) return toText(value, dtype);
  // Narrow floats are converted through float32, whose shortest digits therefore keep their bits too.
  const DType digits = formatOf(dtype).digits > 24 ? DType::Float64 : DType::Float32;
  if (!isComplex(dtype)) return realOf(value.real, digits);
  return fmt::format("complex({}, {})", realOf(value.real, digits), realOf(value.imag, digits));
}

extern const ValueKind kIntegerKind{holdsA<Int128>, variedInteger, simplerNumbers};
extern const ValueKind kFloatKind{holdsA<double>, variedFloat, simplerNumbers, pythonOfNumber};
extern const ValueKind kComplexKind{holdsA<Complex>, nullptr, nullptr, pythonOfNumber};

}  // namespace dllens
