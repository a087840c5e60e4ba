#pragma once

// What to do about a finding whose counterpart is at fault.

#include "core/session/counterparts/synthesis.h"

namespace dllens {

/// Whether it comes from a counterpart that disagrees with the API, rather than a crash or a check of the API itself.
bool isRepairable(const Finding& finding);

/// The counterpart that a finding's API was compared with, as it is now. Throws Error when there is none.
Counterpart counterpartOf(Session& session, const Environment& environment, const Finding& finding);

/// A further constraint on a counterpart's domain, with what it does to the inputs that were tried.
struct Narrowing {
  std::string counterpart;
  std::string constraint;
  size_t passing = 0;
  size_t passingKept = 0;
  size_t failing = 0;
  size_t failingKept = 0;
};
/// "keeps 310 of 322 passing inputs, and none of 41 failing ones".
std::string effectOf(const Narrowing& narrowing);

/// A sentence on why this finding's domain should not be narrowed; empty when nothing speaks against it.
std::string warningAgainstNarrowing(const Finding& finding);

/// Runs the counterpart on ordinary inputs and on variations of the finding's, and tells the passing from the failing.
/// It changes nothing. Throws Error when no short constraint does that.
Narrowing proposeNarrowing(Session& session, const Environment& environment, const Finding& finding, const Stop& stop);

/// Adds the constraint to the counterpart's domain in a new revision, and marks the finding a false positive. Throws
/// Error, and changes nothing, unless the constraint leaves the finding's input out.
Counterpart acceptNarrowing(Session& session, const Environment& environment, const Finding& finding,
                            const std::string& constraint, const Stop& stop);

/// The options for a synthesis whose counterpart must also be right on the finding's input. A model is shown the
/// counterpart and its failure.
SynthesisOptions repairOf(const Finding& finding, SynthesisOptions options);

}  // namespace dllens
