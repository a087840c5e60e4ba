#include "core/fuzzing/packing.h"

#include <algorithm>
#include <cstring>

#include "core/inputs/fill.h"

namespace dllens {
namespace {

constexpr int64_t kLength = 16384;
/// Past the point at which a float64 exponential overflows.
constexpr int kLargestWhole = 760;

Tensor vectorOf(DType dtype, const std::vector<Scalar>& values) { return {dtype, {std::ssize(values)}, values}; }

std::vector<Scalar> edgesOf(DType dtype, bool few) {
  std::vector<Scalar> values;
  const std::vector<Scalar>& edges = edgeValuesOf(dtype);
  if (!isComplex(dtype)) {
    std::ranges::unique_copy(edges, std::back_inserter(values), [](const Scalar& a, const Scalar& b) {
      return a.real == b.real && a.integer == b.integer && !a.isZero();
    });
    return values;
  }
  std::vector<double> parts{0, 1, -2.5, INFINITY, -INFINITY, NAN, formatOf(dtype).largest / 2};
  if (!few) std::ranges::transform(edges, std::back_inserter(parts), &Scalar::real);
  for (double imag : parts) {
    for (double real : parts) values.push_back(Scalar::ofReal(real, imag));
  }
  return values;
}

std::vector<Scalar> landmarksOf(DType dtype) {
  std::vector<Scalar> values = edgesOf(dtype, false);
  if (isComplex(dtype) || dtype == DType::Bool) return values;
  if (isInteger(dtype)) {
    for (size_t bit = 0; bit < 8 * itemSize(dtype); ++bit) {
      for (int step : {-1, 0, 1}) {
        for (int sign : {1, -1}) values.push_back(Scalar::ofInteger(sign * ((Int128{1} << bit) + step)));
      }
    }
    return values;
  }
  const FloatFormat& format = formatOf(dtype);
  for (int halves = -2 * kLargestWhole; halves <= 2 * kLargestWhole; ++halves)
    values.push_back(Scalar::ofReal(halves / 2.0));
  for (int exponent = format.minExponent - format.digits + 1; exponent <= 1 - format.minExponent; ++exponent) {
    for (double significand : {1.0, -1.0, 1.6180339887, format.epsilon - 2})
      values.push_back(Scalar::ofReal(std::ldexp(significand, exponent)));
  }
  return values;
}

template <class Word>
void fillFloats(Tensor& tensor, int fraction, int bias, int reach, Random& random) {
  const Word exponents = Word(2 * bias + 1) << fraction;
  for (size_t at = 0; at < tensor.bytes().size(); at += sizeof(Word)) {
    const uint64_t bits = random.bits();
    const auto exponent = static_cast<Word>(bias - reach + (((bits >> 52) & 0x7ff) * (2 * reach + 1) >> 11));
    const Word word = (static_cast<Word>(bits) & ~exponents) | (exponent << fraction);
    std::memcpy(tensor.data() + at, &word, sizeof word);
  }
}

Tensor randomVector(DType dtype, Random& random) {
  Tensor tensor(dtype, {isComplex(dtype) ? kLength / 8 : kLength});
  const int reach = random.pick(std::array{1, 3, 3, 6, 10, 40});
  if (isInexact(dtype) && formatOf(dtype).digits == 24) {
    fillFloats<uint32_t>(tensor, 23, 127, reach, random);
  } else if (isInexact(dtype) && formatOf(dtype).digits == 53) {
    fillFloats<uint64_t>(tensor, 52, 1023, reach, random);
  } else {
    const size_t size = itemSize(dtype);
    const bool isSigned = familyOf(dtype) == Family::Signed;
    for (size_t at = 0; at < tensor.bytes().size(); at += size) {
      // Every magnitude is as likely as any other.
      const uint64_t bits = random.bits();
      const uint64_t shift = dtype == DType::Bool ? 63
                             : isInexact(dtype)   ? 48
                                                  : 64 - 8 * size + (bits & 0xff) % (6 * size);
      const uint64_t word = isSigned ? static_cast<uint64_t>(static_cast<int64_t>(bits) >> shift) : bits >> shift;
      std::memcpy(tensor.data() + at, &word, size);
    }
  }
  return tensor;
}

}  // namespace

Columns edgeColumns(DType dtype, size_t operands, Random& random) {
  if (operands == 1) return {vectorOf(dtype, landmarksOf(dtype))};
  const std::vector<Scalar> edges = edgesOf(dtype, true);
  Columns columns(operands, Tensor(dtype, {std::ssize(edges) * std::ssize(edges)}));
  for (size_t i = 0; i < columns[0].size(); ++i) {
    columns[0].set(i, edges[i % edges.size()]);
    columns[1].set(i, edges[i / edges.size()]);
    for (size_t further = 2; further < operands; ++further) columns[further].set(i, random.pick(edges));
  }
  return columns;
}

size_t exhaustiveParts(DType dtype, size_t operands) {
  if (dtype == DType::Bool || itemSize(dtype) > 2) return 0;
  return itemSize(dtype) == 1 && operands == 1 ? 1 : 65536 / kLength;
}

Columns exhaustiveColumns(DType dtype, size_t operands, size_t part, Random& random) {
  Columns columns = randomColumns(dtype, operands, random);
  for (size_t i = 0; i < kLength; ++i) {
    const size_t bits = part * kLength + i;
    std::memcpy(columns[0].data() + i * itemSize(dtype), &bits, itemSize(dtype));
    if (itemSize(dtype) == 1 && operands > 1) columns[1].data()[i] = static_cast<char>(bits >> 8);
  }
  if (exhaustiveParts(dtype, operands) == 1) columns[0] = columns[0].resized({256});
  return columns;
}

Columns randomColumns(DType dtype, size_t operands, Random& random) {
  Columns columns;
  while (columns.size() < operands) columns.push_back(randomVector(dtype, random));
  return columns;
}

}  // namespace dllens
