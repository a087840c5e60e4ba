#pragma once

// What is particular to sparse and ragged values when they are made and changed. In all else they are their dense
// equals: see `Composite` in core/model/tensor.h.

#include "core/inputs/random.h"
#include "core/model/value.h"

namespace dllens {

/// Makes a dense tensor one of this kind, with gaps. A ragged one gets a second axis if it has none.
void makeComposite(Tensor& tensor, Composite::Kind kind, Random& random);

/// Chooses anew which elements a sparse tensor leaves out, or how long the rows of a ragged one are.
void drawGaps(Tensor& tensor, Random& random);

/// Gives the tensors of each argument the kind and the strings that they have in `model`. A solver knows of neither.
void takeKinds(Case& input, const Case& model);

}  // namespace dllens
