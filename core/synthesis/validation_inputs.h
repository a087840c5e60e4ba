#pragma once

#include <vector>

#include "core/oracle/bench.h"

namespace dllens {

/// Ordinary inputs that the API accepts, with its results; the same every time. They are the examples, or inputs
/// guessed from the signature where no example works, and then mutants of those over the paper's spaces. Mutants are
/// steered into `domain`. Empty when the API accepts nothing that was tried. Inputs on which it crashes or hangs are
/// added to `deaths`.
std::vector<Trial> validationInputs(Bench& bench, const std::vector<Case>& examples, const std::vector<Expr>& domain,
                                    const Stop& stop, std::vector<Trial>* deaths = nullptr);

}  // namespace dllens
