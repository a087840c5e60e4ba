#pragma once

// Changes to a whole case that keep its arguments in step with each other, since APIs mostly want equal dtypes and
// matching sizes. Tensors keep their values as far as they can.

#include "core/inputs/random.h"
#include "core/model/value.h"

namespace dllens {

/// Every tensor of dtype `from` becomes `to`, and so does every dtype argument that names it.
Case withDType(Case input, DType from, DType to);
/// Every axis of size `from` gets size `to`.
Case withSize(Case input, int64_t from, int64_t to);
/// So does every argument that states that size.
Case withStatedSize(const Case& seed, int64_t from, int64_t to);
/// Whether it is a few integers, such as an axis or a shape.
bool isControl(const Tensor& tensor);
/// Every tensor of shape `from` gets shape `to`.
Case withShape(Case input, const Shape& from, const Shape& to);
/// Every tensor of at least this rank gets a new first axis.
Case withBatchAxis(Case input, size_t leastRank, int64_t size);
/// Every tensor of at least this rank loses its first axis.
Case withoutFirstAxis(Case input, size_t leastRank);

/// Fills it with these values, in their dtype, over and over. Its shape and layout stay.
void retile(Tensor& tensor, const Tensor& tile);
/// Changes each of its numbers. A tiled tensor stays so.
void changeEach(Tensor& tensor, const std::function<Scalar(const Scalar&)>& change);

/// Permuted axes, gaps between the elements, or both.
void makeStrided(Tensor& tensor, Random& random);

/// Any kind of view that suits its dtype and rank. An expanded one gets the same values along an axis.
void makeView(Tensor& tensor, Random& random);
/// The second of at least three axes is the one whose elements lie side by side.
void makeChannelsLast(Tensor& tensor);
bool hasView(const Case& input);
/// Every tensor is contiguous and a tensor of its own: an alias becomes a copy.
Case withPlainCopies(Case input);

/// Whether it has tensors, all plain and of one shape, and none in a list.
bool isAligned(const Case& input);
/// The number of elements in all its tensors.
size_t elementsIn(const Case& input);
inline bool isLarge(const Case& input) { return elementsIn(input) > kLargeFrom; }

}  // namespace dllens
