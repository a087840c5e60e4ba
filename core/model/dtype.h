#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace dllens {

/// Wide enough to hold every int64 and every uint64, so that integers never pass through a double.
__extension__ using Int128 = __int128;

std::string toString(Int128 value);

/// The numbers are stored in workspaces and sent to runners: append, never reorder.
enum class DType : uint8_t {
  Bool,
  Int8,
  Int16,
  Int32,
  Int64,
  UInt8,
  UInt16,
  UInt32,
  UInt64,
  Float16,
  BFloat16,
  Float32,
  Float64,
  Complex64,
  Complex128,
};

inline constexpr std::array kAllDTypes{DType::Bool,    DType::Int8,      DType::Int16,     DType::Int32,
                                       DType::Int64,   DType::UInt8,     DType::UInt16,    DType::UInt32,
                                       DType::UInt64,  DType::Float16,   DType::BFloat16,  DType::Float32,
                                       DType::Float64, DType::Complex64, DType::Complex128};

enum class Family : uint8_t { Bool, Signed, Unsigned, Float, Complex };

std::string_view nameOf(DType dtype);
std::string_view nameOf(Family family);
std::optional<DType> dtypeNamed(std::string_view name);
Family familyOf(DType dtype);
inline size_t itemSize(DType dtype) {
  static constexpr std::array<uint8_t, kAllDTypes.size()> kSizes{1, 1, 2, 4, 8, 1, 2, 4, 8, 2, 2, 4, 8, 8, 16};
  return kSizes[static_cast<size_t>(dtype)];
}

inline bool isInteger(DType dtype) { return dtype >= DType::Int8 && dtype <= DType::UInt64; }
inline bool isComplex(DType dtype) { return dtype >= DType::Complex64; }
/// Floating-point or complex.
inline bool isInexact(DType dtype) { return dtype >= DType::Float16; }

/// Limits of an integer or bool dtype.
Int128 lowestOf(DType dtype);
Int128 highestOf(DType dtype);

/// The format of a floating-point dtype, or of each part of a complex one.
struct FloatFormat {
  int digits;       ///< significand bits, the hidden one included
  int minExponent;  ///< the smallest normal number is 2^minExponent
  double epsilon;
  double largest;
  double smallestNormal;
};
const FloatFormat& formatOf(DType dtype);

/// The nearest number that an inexact dtype holds; ties go to even and overflow to infinity.
double roundTo(DType dtype, double value);

}  // namespace dllens
