#include "core/oracle/compare.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "core/model/literal.h"
#include "core/model/text.h"

namespace dllens {
namespace {

DType coarser(DType a, DType b) {
  if (!isInexact(a) || !isInexact(b)) return isInexact(a) ? a : b;
  return formatOf(a).digits <= formatOf(b).digits ? a : b;
}

template <class T>
void widen(const Tensor& tensor, size_t step, std::vector<double>& into, auto convert) {
  const char* bytes = tensor.bytes().data();
  for (size_t i = 0; i < into.size(); ++i) {
    T value;
    std::memcpy(&value, bytes + i * step, sizeof value);
    into[i] = convert(value);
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

std::optional<Difference> compareTensors(const Tensor& actual, const Tensor& expected, Precision precision) {
  if (actual.shape() != expected.shape()) {
    return Difference{Difference::Kind::Shape, "shape " + toText(actual.shape()), "shape " + toText(expected.shape())};
  }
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
      return toText(value, isComplex(own)     ? std::max(other, DType::Complex64)
                           : isComplex(other) ? DType::Float32
                                              : other);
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
  if (actual.is<Tensor>() && expected.is<Tensor>()) {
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
  const size_t step = itemSize(tensor.dtype());
  switch (tensor.dtype()) {
    case DType::Float16:
      widen<uint16_t>(tensor, step, reals, [&all = halves()](uint16_t bits) { return all[bits]; });
      break;
    case DType::BFloat16:
      widen<uint16_t>(tensor, step, reals, [](uint32_t bits) { return std::bit_cast<float>(bits << 16); });
      break;
    case DType::Float32:
    case DType::Complex64: widen<float>(tensor, step, reals, std::identity()); break;
    case DType::Float64:
    case DType::Complex128: widen<double>(tensor, step, reals, std::identity()); break;
    default:
      for (size_t i = 0; i < reals.size(); ++i) reals[i] = tensor.at(i).real;
  }
  return reals;
}

std::vector<size_t> differingElements(const Tensor& actual, const Tensor& expected, Precision precision) {
  std::vector<size_t> places;
  if (actual.dtype() == expected.dtype() && actual.bytes() == expected.bytes()) return places;
  const ElementRule rule(actual.dtype(), expected.dtype(), precision);
  const bool real = familyOf(actual.dtype()) == Family::Float && familyOf(expected.dtype()) == Family::Float;
  const std::vector<double> own = real ? realsOf(actual) : std::vector<double>();
  const std::vector<double> other = real ? realsOf(expected) : std::vector<double>();
  const auto [relative, absolute] = rule.tolerance();
  for (size_t i = 0, n = actual.size(); i < n; ++i) {
    if (real && (own[i] == other[i] || (std::isnan(own[i]) && std::isnan(other[i])) ||
                 std::abs(own[i] - other[i]) < absolute + relative * std::abs(other[i])))
      continue;
    if (!rule.agree(actual.at(i), expected.at(i))) places.push_back(i);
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

double distance(const Scalar& a, const Scalar& b) {
  return Scalar::ofReal(a.real - b.real, a.imag - b.imag).magnitude();
}

std::string_view classOf(const Scalar& value) {
  if (value.isInfinite()) return "inf";
  return value.isNan() ? "nan" : value.isZero() ? "zero" : "finite";
}

}  // namespace dllens
