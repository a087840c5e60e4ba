#pragma once

// Comparing two outputs: the tolerance of each dtype, the rule for one pair of elements, and the first place at which
// nested outputs differ.

#include <optional>
#include <string>

#include "core/model/value.h"

namespace dllens {

/// Two floats agree when they are within `absolute + relative * |expected|`.
struct Tolerance {
  double relative;
  double absolute;
};
Tolerance toleranceOf(DType dtype);

inline constexpr double kPaperTolerance = 0.1;

/// How closely floats must agree: by the tolerance of a dtype, unless one absolute tolerance is set for all.
struct Precision {
  Precision(DType coarsest, std::optional<double> fixed = std::nullopt) : dtype(coarsest), absolute(fixed) {}

  DType dtype;
  std::optional<double> absolute;
};

/// The least precise inexact dtype among a case's tensors and dtype arguments; float64 when there is none.
DType precisionOf(const Case& input);

/// How the elements of two tensors are compared. Integers are compared exactly. Otherwise both numbers are rounded to
/// the narrower of the dtypes, so that a reference may be more precise than what it checks.
class ElementRule {
 public:
  ElementRule(DType actual, DType expected, Precision precision);

  bool agree(Scalar actual, Scalar expected) const;
  Scalar rounded(const Scalar& value) const;
  const Tolerance& tolerance() const { return tolerance_; }

 private:
  std::optional<DType> narrower_;
  Tolerance tolerance_;
};

/// Where two outputs first differ; where some elements differ grossly, the first of those.
struct Difference {
  enum class Kind : uint8_t { Structure, Shape, Element, DType };
  Kind kind = Kind::Structure;
  std::string actualText;
  std::string expectedText;

  // For an element:
  size_t leaf = 0;
  size_t index = 0;
  Shape shape;
  Scalar actual;
  Scalar expected;
  DType actualDType = DType::Float64;
  DType expectedDType = DType::Float64;
  /// No loss of accuracy could cause it: an integer, a NaN or an infinity differs, or the leading digits do.
  bool gross = true;
  /// The way in which the whole outputs may be two right answers.
  enum class Freedom : uint8_t {
    None,
    Ties,           ///< indices pick equal elements
    Factors,        ///< of one matrix
    Antisymmetric,  ///< two gradients agree along symmetric matrices
  };
  Freedom freedom = Freedom::None;
  /// The absolute tolerance that it exceeds, if that is not the dtype's.
  std::optional<double> tolerance;
  /// How it was seen.
  enum class Scrutiny : uint8_t {
    Usual,
    Digits,  ///< within the usual tolerance, a small result has lost digits
    Whole,   ///< whole numbers should give a whole number
    Exact,   ///< the function only picks, moves or counts
  };
  Scrutiny scrutiny = Scrutiny::Usual;
  std::string varied;  ///< of a derivative, the argument that it is taken in
  std::string remark;  ///< a sentence on where it is, if the oracle has one
};

/// Stands for the derivative in an argument that a library does not differentiate in, and agrees with anything.
inline constexpr std::string_view kNoDerivative = "not differentiable";
bool isNoDerivative(const Value& value);

/// Absent when the outputs agree. Dtypes are not compared, since libraries promote differently, nor lists with tuples,
/// nor Python numbers with 0-d tensors.
std::optional<Difference> compare(const Value& actual, const Value& expected, Precision precision);

/// The first pair of tensors whose dtypes differ.
std::optional<Difference> compareDTypes(const Value& actual, const Value& expected);

/// The places at which two tensors of one shape disagree. It is fast enough for millions.
std::vector<size_t> differingElements(const Tensor& actual, const Tensor& expected, Precision precision);
/// Whether no loss of accuracy could take one number to the other.
bool isGross(const Scalar& actual, const Scalar& expected, const Tolerance& tolerance);
/// The real part of every element; wide integers are rounded.
std::vector<double> realsOf(const Tensor& tensor);

/// The tensors, numbers and other plain values of an output, in order. `Difference::leaf` counts these.
std::vector<const Value*> leavesOf(const Value& output);
/// Whether an output can be compared at all: it holds nothing opaque.
bool isComparable(const Value& output);

/// The largest finite magnitude among its floats and complex numbers.
double largestIn(const Value& output);
double distance(const Scalar& a, const Scalar& b);
/// "nan", "inf", "zero" or "finite".
std::string_view classOf(const Scalar& value);

}  // namespace dllens
