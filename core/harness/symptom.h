#pragma once

// The first look at a trial: whether anything is wrong, in what way, and what is remarkable about its input. It runs
// nothing, and is cheap enough for every case.

#include <optional>
#include <string>

#include "core/harness/compare.h"
#include "core/harness/harness.h"

namespace dllens {

/// What looks wrong in a trial, before anyone is blamed.
struct Symptom {
  enum class Type : uint8_t { Differs, ApiDies, ApiRefuses, CounterpartDies, CounterpartRefuses };
  Type type = Type::Differs;
  /// Stays the same while an input is shrunk: the signal, the error without its numbers, or the classes of two values.
  std::string signature;
  std::optional<Difference> difference;

  bool sameAs(const Symptom& other) const { return type == other.type && signature == other.signature; }
  bool isDeath() const { return type == Type::ApiDies || type == Type::CounterpartDies; }
};

/// Absent when the sides agree, or when there was nothing to compare.
std::optional<Symptom> symptomOf(const Harness& harness, const Trial& trial);

/// A crash, a hang, a failed internal assert, or memory filled to the limit.
bool dies(const Outcome& outcome);
/// The line in which a dying library named the check that failed, or the exception that nobody caught; empty when there
/// is none.
std::string failedCheckOf(const Outcome& outcome);

/// Whether the API's docs or op definition list the dtypes of the case's tensors.
bool hasDocumentedDTypes(const Api& api, const Case& input);

/// What is remarkable about the numbers in a case.
struct Traits {
  bool nan = false;
  bool infinite = false;
  bool subnormal = false;
  bool extreme = false;      ///< a float whose square overflows or underflows
  bool hugeInteger = false;  ///< one that could ask for a great deal of memory or time
  bool complex = false;
  bool negativeZero = false;
  bool simple = true;   ///< only small multiples of a quarter, on which arithmetic is exact
  bool uniform = true;  ///< each tensor holds one value
  bool empty = false;
  bool strided = false;

  bool nonFinite() const { return nan || infinite; }
};
Traits traitsOf(const Case& input);
/// A signalling NaN, or one with a sign or a payload.
bool isOddNan(double value);
/// Or so nearly that halving it makes it one.
bool isSubnormal(const Scalar& value, DType dtype);

/// The case cut down to the elements that broadcast to a differing one; absent when the shapes do not broadcast so.
/// Its tensors keep their ranks, and their sizes too if `keepSizes`, filled with that element.
std::optional<Case> caseAtElement(const Case& input, const Difference& difference, bool keepSizes);
/// Whether the difference is that of a function of a few numbers, since each tensor holds one value.
bool isPointwise(const Case& input, const Traits& traits, const Difference& difference);

}  // namespace dllens
