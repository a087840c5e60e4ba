#include "core/model/dtype.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace dllens {

std::string toString(Int128 value) {
  std::string digits;
  for (Int128 rest = value; digits.empty() || rest != 0; rest /= 10) {
    digits += static_cast<char>('0' + std::abs(static_cast<int>(rest % 10)));
  }
  if (value < 0) digits += '-';
  return {digits.rbegin(), digits.rend()};
}

std::string_view nameOf(Family family) {
  constexpr std::array<std::string_view, 5> kNames{"bool", "signed", "unsigned", "float", "complex"};
  return kNames[static_cast<size_t>(family)];
}

std::optional<DType> dtypeNamed(std::string_view name) {
  for (DType dtype : kAllDTypes) {
    if (nameOf(dtype) == name) return dtype;
  }
  return std::nullopt;
}

Int128 lowestOf(DType dtype) { return familyOf(dtype) == Family::Signed ? -highestOf(dtype) - 1 : 0; }

Int128 highestOf(DType dtype) {
  if (dtype == DType::Bool) return 1;
  const size_t bits = std::min<size_t>(itemSize(dtype), 8) * 8 - (familyOf(dtype) == Family::Signed ? 1 : 0);
  return (Int128{1} << bits) - 1;
}

const FloatFormat& formatOf(DType dtype) {
  static constexpr FloatFormat kHalf{11, -14, 0x1p-10, 65504.0, 0x1p-14};
  static constexpr FloatFormat kBrain{8, -126, 0x1p-7, 0x1.fep127, FLT_MIN};
  static constexpr FloatFormat kSingle{24, -126, FLT_EPSILON, FLT_MAX, FLT_MIN};
  static constexpr FloatFormat kDouble{53, -1022, DBL_EPSILON, DBL_MAX, DBL_MIN};
  switch (dtype) {
    case DType::Float16: return kHalf;
    case DType::BFloat16: return kBrain;
    case DType::Float32:
    case DType::Complex64: return kSingle;
    default: return kDouble;
  }
}

double roundTo(DType dtype, double value) {
  const FloatFormat& format = formatOf(dtype);
  if (format.digits == DBL_MANT_DIG || !std::isfinite(value) || value == 0) return value;
  if (format.digits == FLT_MANT_DIG && std::abs(value) <= FLT_MAX) return static_cast<float>(value);
  const int unit = std::max(std::ilogb(value), format.minExponent) - format.digits + 1;
  const double rounded = std::ldexp(std::nearbyint(std::ldexp(value, -unit)), unit);
  return std::abs(rounded) > format.largest ? std::copysign(INFINITY, value) : rounded;
}

}  // namespace dllens
