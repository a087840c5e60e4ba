#pragma once

// The facts that rules may ask about. resources/triage/facts.txt lists them, with what each means.

#include <string>
#include <vector>

#include "core/model/value.h"

namespace dllens {

struct FactList {
  Case blanks;  ///< the value of each where the evidence leaves it out
  std::vector<std::string> names;
  std::vector<std::string> byExperiment;  ///< those for which a difference must be run again
};

const FactList& allFacts();

}  // namespace dllens
