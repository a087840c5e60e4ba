#pragma once

// The contents of string tensors. They start from the families of `resources/strings.txt`, such as words, numbers as
// text and small encoded images, or from an example's own, and are then altered byte by byte.

#include "core/inputs/random.h"
#include "core/model/tensor.h"

namespace dllens {

/// Makes it a tensor of the same shape and kind that holds strings of one family.
void makeStrings(Tensor& tensor, Random& random);

/// Gives a tensor of strings others: mostly like its own if they are to be `ordinary`, and otherwise of any sort.
void fillStrings(Tensor& tensor, bool ordinary, Random& random);

/// The tensor with one of its strings shorter, or all alike; the boldest first.
std::vector<Tensor> withSimplerStrings(const Tensor& tensor);

}  // namespace dllens
