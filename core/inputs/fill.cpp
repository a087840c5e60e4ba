#include "core/inputs/fill.h"

#include <numbers>

#include "core/inputs/composites.h"
#include "core/inputs/reshape.h"
#include "core/inputs/strings.h"

namespace dllens {
namespace {

/// That a float of the Whole distribution is halved.
constexpr double kHalvedChance = 0.3;
/// Most floats of the Wide distribution have an exponent within this of zero; the rest may have any normal one.
constexpr int kModerateExponent = 11;
constexpr double kModerateShare = 0.6;
/// The edge values in the Sprinkled distribution.
constexpr double kSprinkledShare = 0.25;
/// Branch cuts and special cases lie on the axes of the complex plane, so many complex numbers are put there.
constexpr double kOnAxisChance = 0.5;
constexpr double kRealAxisShare = 0.6;

std::vector<Scalar> integerEdges(DType dtype) {
  const Int128 low = lowestOf(dtype);
  const Int128 high = highestOf(dtype);
  const Int128 width = 8 * static_cast<Int128>(itemSize(dtype));
  std::vector<Scalar> values;
  // The limits and -1 are listed twice, since it takes two of them together to overflow a division.
  for (Int128 value : std::initializer_list<Int128>{low,
                                                    low,
                                                    low + 1,
                                                    high,
                                                    high,
                                                    high - 1,
                                                    high / 2 + 1,
                                                    -1,
                                                    -1,
                                                    0,
                                                    1,
                                                    2,
                                                    -2,
                                                    width - 1,
                                                    width,
                                                    127,
                                                    128,
                                                    255,
                                                    256,
                                                    65536,
                                                    (1 << 24) + 1,
                                                    Int128{1} << 31,
                                                    Int128{1} << 32,
                                                    (Int128{1} << 53) + 1}) {
    if (value >= low && value <= high) values.push_back(Scalar::ofInteger(value));
  }
  return values;
}

std::vector<Scalar> floatEdges(DType dtype) {
  const FloatFormat& format = formatOf(dtype);
  const double overflow = std::log(format.largest);
  std::vector<Scalar> values(3, Scalar::ofReal(NAN));
  for (double magnitude : std::initializer_list<double>{0,
                                                        0,
                                                        1,
                                                        1,
                                                        0.5,
                                                        2,
                                                        3,
                                                        INFINITY,
                                                        INFINITY,
                                                        1 - format.epsilon / 2,
                                                        1 + format.epsilon,
                                                        format.epsilon,
                                                        1 / format.epsilon,
                                                        format.largest,
                                                        format.largest / 2,
                                                        2 * std::sqrt(format.largest),
                                                        format.smallestNormal,
                                                        format.smallestNormal * format.epsilon,
                                                        std::sqrt(format.smallestNormal) / 2,
                                                        std::floor(overflow),
                                                        std::ceil(overflow),
                                                        std::ceil(overflow) + 3,
                                                        std::numbers::pi,
                                                        std::numbers::pi / 2,
                                                        1.125,
                                                        10,
                                                        171.5}) {
    values.push_back(Scalar::ofReal(roundTo(dtype, magnitude)));
    values.push_back(Scalar::ofReal(roundTo(dtype, -magnitude)));
  }
  return values;
}

Scalar drawInteger(DType dtype, Distribution distribution, Random& random) {
  const bool isSigned = familyOf(dtype) == Family::Signed;
  switch (distribution) {
    case Distribution::Unit: return Scalar::ofInteger(random.between(0, 1));
    case Distribution::Whole: return Scalar::ofInteger(random.between(isSigned ? -2 : 0, 3));
    case Distribution::Wide: {
      const size_t width = 8 * itemSize(dtype) - (isSigned ? 1 : 0);
      const Int128 magnitude = random.bits() >> (63 - random.below(width));
      return Scalar::ofInteger(isSigned && random.chance(0.5) ? -magnitude : magnitude);
    }
    default: return Scalar::ofInteger(random.between(isSigned ? -9 : 0, 9));
  }
}

double drawReal(DType dtype, Distribution distribution, Random& random) {
  switch (distribution) {
    case Distribution::Unit: return random.uniform(0.02, 0.98);
    case Distribution::Whole:
      return static_cast<double>(random.between(-4, 4)) / (random.chance(kHalvedChance) ? 2 : 1);
    case Distribution::Wide: {
      const int reach = random.chance(kModerateShare) ? kModerateExponent : -formatOf(dtype).minExponent;
      const double significand = random.uniform(1, 2);
      const double sign = random.chance(0.5) ? -1 : 1;
      return sign * std::ldexp(significand, static_cast<int>(random.between(-reach, reach)));
    }
    case Distribution::Edges: return random.pick(edgeValuesOf(dtype)).real;
    default: return random.uniform(-4, 4);
  }
}

}  // namespace

const std::vector<Scalar>& edgeValuesOf(DType dtype) {
  static const auto kEdges = [] {
    std::vector<std::vector<Scalar>> all;
    for (DType each : kAllDTypes) all.push_back(isInexact(each) ? floatEdges(each) : integerEdges(each));
    return all;
  }();
  return kEdges[static_cast<size_t>(dtype)];
}

Scalar drawValue(DType dtype, Distribution distribution, Random& random) {
  if (dtype == DType::Bool) return Scalar::ofInteger(random.between(0, 1));
  if (distribution == Distribution::Sprinkled)
    distribution = random.chance(kSprinkledShare) ? Distribution::Edges : Distribution::Ordinary;
  if (isInteger(dtype))
    return distribution == Distribution::Edges ? random.pick(edgeValuesOf(dtype))
                                               : drawInteger(dtype, distribution, random);
  const double real = drawReal(dtype, distribution, random);
  if (!isComplex(dtype)) return Scalar::ofReal(real);
  if (distribution > Distribution::Unit && random.chance(kOnAxisChance))
    return random.chance(kRealAxisShare) ? Scalar::ofReal(real) : Scalar::ofReal(0, real);
  return Scalar::ofReal(real, drawReal(dtype, distribution, random));
}

void fill(Tensor& tensor, Distribution distribution, Random& random) {
  if (tensor.isText()) {
    fillStrings(tensor, distribution <= Distribution::Whole, random);
  } else if (tensor.size() > kLargeFrom) {
    Tensor tile(tensor.dtype(), {kTileLength});
    fill(tile, distribution, random);
    retile(tensor, tile);
  } else if (distribution == Distribution::Constant) {
    const Scalar value =
        drawValue(tensor.dtype(), random.chance(0.5) ? Distribution::Edges : Distribution::Whole, random);
    for (size_t i = 0, n = tensor.size(); i < n; ++i) tensor.set(i, value);
  } else {
    for (size_t i = 0, n = tensor.size(); i < n; ++i) tensor.set(i, drawValue(tensor.dtype(), distribution, random));
  }
  if (!tensor.isPlain()) drawGaps(tensor, random);
}

Distribution drawDistribution(Random& random) {
  using enum Distribution;
  constexpr std::array kWeighted{Ordinary, Ordinary,  Ordinary,  Unit,  Whole, Whole,   Wide,
                                 Wide,     Sprinkled, Sprinkled, Edges, Edges, Constant};
  return random.pick(kWeighted);
}

}  // namespace dllens
