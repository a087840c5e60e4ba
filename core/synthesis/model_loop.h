#pragma once

// Algorithms 1 and 2 of the paper: a model supplies inputs, and then writes and refines a counterpart.

#include "core/runner/library.h"
#include "core/synthesis/dialogue.h"
#include "core/synthesis/examiner.h"

namespace dllens {

/// What every prompt may say of the API and of the counterpart's library.
Fields promptFields(const Api& api, const ForkServer& tested, const ForkServer& other);

/// Asks for the run's number of inputs, and has each that the API does not accept repaired once. Absent while a reply
/// is awaited.
std::optional<std::vector<Case>> sampleInputs(Dialogue& dialogue, Harness& harness, const Stop& stop);

struct LoopResult {
  bool waiting = false;             ///< for a reply
  std::optional<Examination> best;  ///< absent when no reply held a function; it need not be valid
};

/// Rounds of attempts, each told how the one before it failed, until one passes validation and the challenge.
LoopResult refineCounterpart(Dialogue& dialogue, Examiner& examiner, const Library& tested,
                             const std::shared_ptr<ForkServer>& server, const Stop& stop);

}  // namespace dllens
