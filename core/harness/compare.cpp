#include "core/harness/compare.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <span>

#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/model/vectorised.h"

namespace dllens {
namespace {

constexpr size_t kBlock = 256;

DType coarser(DType a, DType b) {
  if (!isInexact(a) || !isInexact(b)) return isInexact(a) ? a : b;
  return formatOf(a).digits <= formatOf(b).digits ? a : b;
}

template <class T, size_t Step = sizeof(T)>
void widen(const char* bytes, std::span<double> into, auto convert) {
  double* __restrict const reals = into.data();
  for (size_t i = 0; i < into.size(); ++i) {
    T value;
    std::memcpy(&value, bytes + i * Step, sizeof value);
    reals[i] = convert(value);
  }
}

const std::vector<float>& halves() {
  static const std::vector<float> kAll = [] {
    std::vector<float> all;
    Tensor one(DType::Float16, {});
    for (uint32_t bits = 0; bits < 65536; ++bits) {
      std::memcpy(one.data(), &bits, 2);
      all.push_back(static_cast<float>(one.at(0).real));
    }
    return all;
  }();
  return kAll;
}

/// The real parts of a float or complex tensor from element `first` on, or a complex one's imaginary parts.
DLLENS_VECTORISED void widenPart(const Tensor& tensor, size_t first, bool imaginary, const float* halves,
                                 std::span<double> into) {
  const size_t size = itemSize(tensor.dtype());
  const char* bytes = tensor.bytes().data() + first * size + (imaginary ? size / 2 : 0);
  switch (tensor.dtype()) {
    case DType::Float16: return widen<uint16_t>(bytes, into, [=](uint16_t bits) { return halves[bits]; });
    case DType::BFloat16:
      return widen<uint16_t>(bytes, into, [](uint32_t bits) { return std::bit_cast<float>(bits << 16); });
    case DType::Float32: return widen<float>(bytes, into, std::identity());
    case DType::Complex64: return widen<float, 8>(bytes, into, std::identity());
    case DType::Float64: return widen<double>(bytes, into, std::identity());
    default: return widen<double, 16>(bytes, into, std::identity());
  }
}

void widenPart(const Tensor& tensor, size_t first, bool imaginary, std::span<double> into) {
  widenPart(tensor, first, imaginary, tensor.dtype() == DType::Float16 ? halves().data() : nullptr, into);
}

bool surelyAgree(double actual, double expected, const Tolerance& tolerance) {
  // Every test is made, since a branch would keep the loop around this from being vectorised.
  const int equal = actual == expected ? 1 : 0;
  const int nans = (std::isnan(actual) ? 1 : 0) & (std::isnan(expected) ? 1 : 0);
  const int close = std::abs(actual - expected) < tolerance.absolute + tolerance.relative * std::abs(expected) ? 1 : 0;
  return (equal | nans | close) != 0;
}

/// Sets a flag for each pair that needs a closer look, and says whether there was one.
DLLENS_VECTORISED bool flagMismatches(std::span<const double> actual, const double* expected, Tolerance tolerance,
                                      int64_t* __restrict flags) {
  int64_t any = 0;
  for (size_t i = 0; i < actual.size(); ++i) {
    flags[i] |= surelyAgree(actual[i], expected[i], tolerance) ? 0 : 1;
    any |= flags[i];
  }
  return any != 0;
}

std::optional<Difference> compareStrings(const Tensor& actual, const Tensor& expected) {
  constexpr size_t kShown = 60;
  for (size_t i = 0; i < actual.size(); ++i) {
    if (actual.isText() && expected.isText() && actual.wordAt(i) == expected.wordAt(i)) continue;
    return Difference{.actualText = shortened(elementText(actual, i), kShown),
                      .expectedText = shortened(elementText(expected, i), kShown),
                      .index = i};
  }
  return std::nullopt;
}

std::optional<Difference> compareTensors(const Tensor& actual, const Tensor& expected, Precision precision) {
  // With no row to go by, a ragged tensor's dense equal has no width.
  if (actual.size() + expected.size() == 0 && (actual.composite().isRagged() || expected.composite().isRagged()))
    return std::nullopt;
  if (actual.shape() != expected.shape()) {
    return Difference{Difference::Kind::Shape, "shape " + toText(actual.shape()), "shape " + toText(expected.shape())};
  }
  if (actual.isText() || expected.isText()) return compareStrings(actual, expected);
  const ElementRule rule(actual.dtype(), expected.dtype(), precision);
  std::optional<Difference> first;
  for (size_t i : differingElements(actual, expected, precision)) {
    if (first && first->gross) break;
    const Scalar a = rule.rounded(actual.at(i));
    const Scalar b = rule.rounded(expected.at(i));
    const bool gross = isGross(a, b, rule.tolerance());
    if (first && !gross) continue;
    first = {.kind = Difference::Kind::Element,
             .index = i,
             .shape = actual.shape(),
             .actual = a,
             .expected = b,
             .actualDType = actual.dtype(),
             .expectedDType = expected.dtype(),
             .gross = gross};
  }
  if (first) {
    const auto write = [&](const Scalar& value, DType own, DType other) {
      if (value.exact || !isInexact(other) || coarser(own, other) == own) return toText(value, own);
      if (isComplex(own)) return toText(value, isComplex(other) ? other : DType::Complex64);
      return toText(value, isComplex(other) ? DType::Float32 : other);
    };
    first->actualText = write(first->actual, actual.dtype(), expected.dtype());
    first->expectedText = write(first->expected, expected.dtype(), actual.dtype());
  }
  return first;
}

std::string outline(const Value& value) {
  const auto* sequence = value.get<Sequence>();
  return sequence != nullptr ? counted(sequence->items.size(), "output") : summaryOf(value);
}

std::optional<Difference> compareNested(const Value& actual, const Value& expected, Precision precision, size_t& leaf) {
  const auto* left = actual.get<Sequence>();
  const auto* right = expected.get<Sequence>();
  if (left != nullptr && right != nullptr && left->items.size() == right->items.size()) {
    for (size_t i = 0; i < left->items.size(); ++i) {
      if (auto found = compareNested(left->items[i], right->items[i], precision, leaf)) return found;
    }
    return std::nullopt;
  }
  std::optional<Difference> found;
  // A list of plain numbers, such as a shape, stands for a tensor; a list of tensors does not.
  const auto numeric = [](const Value& value) {
    return value.is<Sequence>() && !tensorsOf(value).empty() ? std::nullopt : asTensor(value);
  };
  if (isNoDerivative(actual) || isNoDerivative(expected)) {
    found = std::nullopt;
  } else if (actual.is<Tensor>() && expected.is<Tensor>()) {
    found = compareTensors(*actual.get<Tensor>(), *expected.get<Tensor>(), precision);
  } else if (const auto a = numeric(actual), b = numeric(expected); a && b) {
    found = compareTensors(*a, *b, precision);
  } else if (actual != expected) {
    found = {Difference::Kind::Structure, outline(actual), outline(expected)};
  }
  if (found) found->leaf = leaf;
  leaf += left != nullptr ? leavesOf(actual).size() : 1;
  return found;
}

}  // namespace

bool isGross(const Scalar& actual, const Scalar& expected, const Tolerance& tolerance) {
  if (actual.exact || expected.exact || !actual.isFinite() || !expected.isFinite()) return true;
  const double scale = std::max(actual.magnitude(), expected.magnitude());
  return distance(actual, expected) >
         std::max(1e-7, 10 * tolerance.absolute) + std::max(0.005, 10 * tolerance.relative) * scale;
}

std::vector<double> realsOf(const Tensor& tensor) {
  std::vector<double> reals(tensor.size());
  if (isInexact(tensor.dtype())) {
    widenPart(tensor, 0, false, reals);
  } else {
    for (size_t i = 0; i < reals.size(); ++i) reals[i] = tensor.at(i).real;
  }
  return reals;
}

std::vector<size_t> differingElements(const Tensor& actual, const Tensor& expected, Precision precision) {
  std::vector<size_t> places;
  if (actual.dtype() == expected.dtype() && actual.bytes() == expected.bytes()) return places;
  const ElementRule rule(actual.dtype(), expected.dtype(), precision);
  const bool complex = isComplex(actual.dtype());
  const bool screened = isInexact(actual.dtype()) && familyOf(actual.dtype()) == familyOf(expected.dtype());
  // Parts that are each within half the tolerance make a number that is within it, and rounding has room to spare.
  const Tolerance strict{rule.tolerance().relative / 2, rule.tolerance().absolute / 2};
  std::array<double, kBlock> own;
  std::array<double, kBlock> other;
  std::array<int64_t, kBlock> flags;
  for (size_t first = 0; first < actual.size(); first += kBlock) {
    const size_t count = std::min(kBlock, actual.size() - first);
    std::fill_n(flags.begin(), count, screened ? 0 : 1);
    bool doubts = !screened;
    for (int part = 0; screened && part < (complex ? 2 : 1); ++part) {
      widenPart(actual, first, part == 1, {own.data(), count});
      widenPart(expected, first, part == 1, {other.data(), count});
      doubts = flagMismatches({own.data(), count}, other.data(), strict, flags.data());
    }
    for (size_t i = 0; doubts && i < count; ++i) {
      if (flags[i] != 0 && !rule.agree(actual.at(first + i), expected.at(first + i))) places.push_back(first + i);
    }
  }
  return places;
}

Tolerance toleranceOf(DType dtype) {
  switch (dtype) {
    case DType::Float16: return {5e-3, 1e-3};
    case DType::BFloat16: return {3e-2, 8e-3};
    case DType::Float32:
    case DType::Complex64: return {1e-4, 1e-5};
    default: return {1e-7, 1e-10};
  }
}

DType precisionOf(const Case& input) {
  DType precision = DType::Float64;
  for (const Tensor* tensor : tensorsOf(input)) precision = coarser(precision, tensor->dtype());
  for (const Argument& argument : input.arguments) {
    if (const auto* dtype = argument.value.get<DType>()) precision = coarser(precision, *dtype);
  }
  return precision;
}

ElementRule::ElementRule(DType actual, DType expected, Precision precision)
    : tolerance_(toleranceOf(coarser(precision.dtype, coarser(actual, expected)))) {
  if (isInexact(actual) || isInexact(expected)) narrower_ = coarser(actual, expected);
  // An integer result has no error to allow for, beyond what it takes to write it as the other side's float.
  if (!isInexact(actual) && isInexact(expected)) tolerance_ = {formatOf(expected).epsilon / 2, 0};
  if (precision.absolute) tolerance_ = {0, *precision.absolute};
}

Scalar ElementRule::rounded(const Scalar& value) const {
  if (!narrower_ || value.exact) return value;
  return Scalar::ofReal(roundTo(*narrower_, value.real), roundTo(*narrower_, value.imag));
}

bool ElementRule::agree(Scalar actual, Scalar expected) const {
  if (!narrower_) return actual.integer == expected.integer;
  const auto close = [&](const Scalar& a, const Scalar& b) {
    return a.isFinite() && b.isFinite() && distance(a, b) <= tolerance_.absolute + tolerance_.relative * b.magnitude();
  };
  if (close(actual, expected)) return true;
  actual = rounded(Scalar::ofReal(actual.real, actual.imag));
  expected = rounded(Scalar::ofReal(expected.real, expected.imag));
  if (actual.isNan() && expected.isNan()) return true;
  if (!actual.isInfinite() || !expected.isInfinite()) return false;
  // The complex plane has one infinity; the real line has two.
  return actual.imag != 0 || expected.imag != 0 || actual.real == expected.real;
}

std::optional<Difference> compare(const Value& actual, const Value& expected, Precision precision) {
  size_t leaf = 0;
  return compareNested(actual, expected, precision, leaf);
}

std::optional<Difference> compareDTypes(const Value& actual, const Value& expected) {
  const auto own = tensorsOf(actual);
  const auto others = tensorsOf(expected);
  for (size_t i = 0; i < own.size() && own.size() == others.size(); ++i) {
    if (own[i]->typeName() == others[i]->typeName()) continue;
    return Difference{Difference::Kind::DType, std::string(own[i]->typeName()), std::string(others[i]->typeName())};
  }
  return std::nullopt;
}

std::vector<const Value*> leavesOf(const Value& output) {
  const auto* sequence = output.get<Sequence>();
  if (sequence == nullptr) return {&output};
  std::vector<const Value*> leaves;
  for (const Value& item : sequence->items) std::ranges::copy(leavesOf(item), std::back_inserter(leaves));
  return leaves;
}

bool isComparable(const Value& output) {
  const auto* sequence = output.get<Sequence>();
  return sequence != nullptr ? std::ranges::all_of(sequence->items, isComparable) : !output.is<Opaque>();
}

bool isNoDerivative(const Value& value) {
  return value.is<std::string>() && *value.get<std::string>() == kNoDerivative;
}

double largestIn(const Value& output) {
  double largest = 0;
  forEachDistinctNumber(output, [&](const Scalar& value, DType) {
    if (!value.exact && value.isFinite()) largest = std::max(largest, value.magnitude());
  });
  return largest;
}

double distance(const Scalar& a, const Scalar& b) {
  return Scalar::ofReal(a.real - b.real, a.imag - b.imag).magnitude();
}

std::string_view classOf(const Scalar& value) {
  if (value.isInfinite()) return "inf";
  return value.isNan() ? "nan" : value.isZero() ? "zero" : "finite";
}

}  // namespace dllens
