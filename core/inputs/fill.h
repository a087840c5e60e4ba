#pragma once

// Value distributions: the numbers that go into a tensor whose dtype and shape are already chosen, from ordinary ones
// to edge values such as NaN and the limits of a type.

#include "core/inputs/random.h"
#include "core/model/value.h"

namespace dllens {

/// The kind of values to put into a tensor.
enum class Distribution : uint8_t {
  Ordinary,   ///< small, of both signs, with nothing special
  Unit,       ///< between 0 and 1, where many functions are defined
  Whole,      ///< a few small whole numbers and halves, so that there are ties, zeros and poles
  Wide,       ///< every magnitude that the dtype holds
  Sprinkled,  ///< ordinary, with a few edge values
  Edges,      ///< only edge values
  Constant,   ///< one value throughout
};

/// Type limits and their neighbours, small divisors, signed zero, subnormals, infinities and NaN, and the
/// thresholds at which squares and exponentials overflow.
const std::vector<Scalar>& edgeValuesOf(DType dtype);

Scalar drawValue(DType dtype, Distribution distribution, Random& random);
void fill(Tensor& tensor, Distribution distribution, Random& random);

/// A distribution for a fuzzing case: about half are plain, and half hold special values.
Distribution drawDistribution(Random& random);

}  // namespace dllens
