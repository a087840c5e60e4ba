#pragma once

// Makes the inputs on which a counterpart is compared with its API before it is trusted. They are ordinary and valid,
// unlike a fuzzer's, since they test the counterpart and not the library.

#include <vector>

#include "core/harness/harness.h"

namespace dllens {

/// The examples that the API accepts, with its results. Where it accepts none: inputs guessed from its signature, and
/// those of the examples in its docs. Inputs on which it crashes or hangs are added to `deaths`.
std::vector<Trial> seedInputs(Harness& harness, const std::vector<Case>& examples, const Stop& stop,
                              std::vector<Trial>* deaths = nullptr);

/// The inputs in the API's docs that it accepts. They show what it is for, which someone's own sample may not.
std::vector<Case> documentedSeeds(Harness& harness, const Stop& stop);

/// Ordinary inputs that the API accepts, with its results; the same every time. They are the seeds, and then mutants
/// of those over the paper's spaces, steered into `domain`. Empty when the API accepts nothing that was tried.
std::vector<Trial> validationInputs(Harness& harness, const std::vector<Case>& examples,
                                    const std::vector<Expr>& domain, const Stop& stop,
                                    std::vector<Trial>* deaths = nullptr);

/// A short burst of further ordinary inputs, several mutations away from the validation inputs and with new values
/// throughout, to catch a counterpart that fits only those.
std::vector<Trial> challengeInputs(Harness& harness, const std::vector<Trial>& known, const std::vector<Expr>& domain,
                                   const Stop& stop);

}  // namespace dllens
