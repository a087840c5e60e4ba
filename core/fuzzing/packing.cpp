#include "core/fuzzing/packing.h"

#include <algorithm>
#include <cstring>
#include <functional>

#include "core/inputs/fill.h"
#include "core/model/vectorised.h"

namespace dllens {
namespace {

constexpr int64_t kLength = 16384;
/// Past the point at which a float64 exponential overflows.
constexpr int kLargestWhole = 760;
/// How far from zero the exponents of a random column may be; one is picked for each column.
constexpr std::array kExponentReaches{1, 3, 3, 6, 10, 40};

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

/// `make` turns random bits into one word.
template <class Word>
void fillWords(Tensor& tensor, Random& random, auto make) {
  // Copies, since a store through `char*` would have the compiler read the originals again.
  Random own = random;
  char* const data = tensor.data();
  for (size_t i = 0, count = tensor.bytes().size() / sizeof(Word); i < count; ++i) {
    const auto word = static_cast<Word>(make(own.bits()));
    std::memcpy(data + i * sizeof word, &word, sizeof word);
  }
  random = own;
}

/// Their exponents are within `reach` of zero.
void fillFloats(Tensor& tensor, uint64_t reach, Random& random) {
  const auto exponent = [=](uint64_t bits, int place, int width) {
    const uint64_t mask = (uint64_t{1} << width) - 1;
    const uint64_t drawn = (bits >> place) & mask;
    const uint64_t narrowed = mask / 2 - reach + (drawn * (2 * reach + 1) >> width);
    return (bits & ~(mask << place)) | narrowed << place;
  };
  if (formatOf(tensor.dtype()).digits == 53) {
    fillWords<uint64_t>(tensor, random, [=](uint64_t bits) { return exponent(bits, 52, 11); });
  } else {
    // Each word holds two float32 numbers.
    fillWords<uint64_t>(tensor, random, [=](uint64_t bits) { return exponent(exponent(bits, 23, 8), 55, 8); });
  }
}

/// Every magnitude is as likely as any other.
template <class Word>
void fillIntegers(Tensor& tensor, Random& random) {
  const auto shift = [](uint64_t bits) { return 64 - 8 * sizeof(Word) + ((bits & 0xff) * 6 * sizeof(Word) >> 8); };
  if (familyOf(tensor.dtype()) == Family::Signed) {
    fillWords<Word>(tensor, random, [=](uint64_t bits) { return static_cast<int64_t>(bits) >> shift(bits); });
  } else {
    fillWords<Word>(tensor, random, [=](uint64_t bits) { return bits >> shift(bits); });
  }
}

DLLENS_VECTORISED void fillAtRandom(Tensor& tensor, Random& random) {
  const DType dtype = tensor.dtype();
  const size_t size = itemSize(dtype);
  if (dtype == DType::Bool) {
    fillWords<uint64_t>(tensor, random, [](uint64_t bits) { return bits & 0x0101010101010101; });
  } else if (isInexact(dtype) && size == 2) {
    fillWords<uint64_t>(tensor, random, std::identity());
  } else if (isInexact(dtype)) {
    fillFloats(tensor, random.pick(kExponentReaches), random);
  } else if (size == 1) {
    fillIntegers<uint8_t>(tensor, random);
  } else if (size == 2) {
    fillIntegers<uint16_t>(tensor, random);
  } else if (size == 4) {
    fillIntegers<uint32_t>(tensor, random);
  } else {
    fillIntegers<uint64_t>(tensor, random);
  }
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
  const int64_t length = isComplex(dtype) ? kLength / 8 : kLength;
  while (columns.size() < operands) {
    Tensor& column = columns.emplace_back(dtype, Shape{length});
    fillAtRandom(column, random);
  }
  return columns;
}

}  // namespace dllens
