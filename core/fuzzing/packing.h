#pragma once

// Long vectors of the values worth trying, since a call on thousands of values costs little more than a call on one.

#include "core/inputs/random.h"
#include "core/model/tensor.h"

namespace dllens {

/// One vector for each operand, all of one length.
using Columns = std::vector<Tensor>;

/// For one operand the edge values, each exponent, and the whole numbers and halves, where poles are; for more, all
/// pairs of edge values.
Columns edgeColumns(DType dtype, size_t operands, Random& random);

/// The parts into which every value of a dtype of up to 16 bits is divided, or every pair of an 8-bit one; 0 for
/// others.
size_t exhaustiveParts(DType dtype, size_t operands);
Columns exhaustiveColumns(DType dtype, size_t operands, size_t part, Random& random);

/// Random bits, mostly with moderate exponents.
Columns randomColumns(DType dtype, size_t operands, Random& random);

}  // namespace dllens
