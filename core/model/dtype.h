#pragma once

// The element types of tensors, and the limits of each.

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

/// All that tells one dtype from another. Nothing goes by a dtype's place in the enum, so a new one is one more row.
struct DTypeTraits {
  std::string_view name;
  Family family;
  uint8_t size;       ///< of one element, in bytes
  uint8_t promotion;  ///< a list that mixes dtypes takes the one with the highest
};

inline constexpr std::array<DTypeTraits, kAllDTypes.size()> kDTypeTraits{{
    {"bool", Family::Bool, 1, 0},
    {"int8", Family::Signed, 1, 1},
    {"int16", Family::Signed, 2, 2},
    {"int32", Family::Signed, 4, 3},
    {"int64", Family::Signed, 8, 4},
    {"uint8", Family::Unsigned, 1, 5},
    {"uint16", Family::Unsigned, 2, 6},
    {"uint32", Family::Unsigned, 4, 7},
    {"uint64", Family::Unsigned, 8, 8},
    {"float16", Family::Float, 2, 9},
    {"bfloat16", Family::Float, 2, 10},
    {"float32", Family::Float, 4, 11},
    {"float64", Family::Float, 8, 12},
    {"complex64", Family::Complex, 8, 13},
    {"complex128", Family::Complex, 16, 14},
}};

inline const DTypeTraits& traitsOf(DType dtype) { return kDTypeTraits[static_cast<size_t>(dtype)]; }
inline std::string_view nameOf(DType dtype) { return traitsOf(dtype).name; }
inline Family familyOf(DType dtype) { return traitsOf(dtype).family; }
inline size_t itemSize(DType dtype) { return traitsOf(dtype).size; }

inline bool isInteger(DType dtype) { return familyOf(dtype) == Family::Signed || familyOf(dtype) == Family::Unsigned; }
inline bool isFloat(DType dtype) { return familyOf(dtype) == Family::Float; }
inline bool isComplex(DType dtype) { return familyOf(dtype) == Family::Complex; }
/// Floating-point or complex.
inline bool isInexact(DType dtype) { return isFloat(dtype) || isComplex(dtype); }

std::string_view nameOf(Family family);
std::optional<DType> dtypeNamed(std::string_view name);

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
