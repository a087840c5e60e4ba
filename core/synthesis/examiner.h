#pragma once

// The acceptance test for a candidate counterpart, from a model or from search. It must agree with the API on the
// validation inputs, and then on a challenge of further inputs, which catches one that fits only the first.

#include <map>

#include "core/harness/harness.h"
#include "core/model/synthesis.h"

namespace dllens {

/// How a candidate fared.
struct Examination {
  Counterpart candidate;
  Validation validation;    ///< of the validation inputs, and then of the challenge if it got so far
  bool challenged = false;  ///< it failed only the challenge
  std::string proposedDomain;

  bool valid() const { return validation.status == Validity::Valid; }
  /// The share of all the inputs on which it agrees, so that a narrow domain counts against it.
  double coverage() const;
  bool betterThan(const Examination& other) const;
};

/// Puts every candidate for one API through the same trials, whoever wrote it. For one thread.
class Examiner {
 public:
  /// What to make of an optional argument that a candidate has no parameter for.
  enum class Omissions : uint8_t { OutsideDomain, Ignored };

  /// The harness must have no counterparts, and the API must accept the seeds.
  Examiner(Harness& harness, std::vector<Case> seeds) : harness_(harness), seeds_(std::move(seeds)) {}

  const Api& api() const { return harness_.api(); }
  const Case& defaults() const { return harness_.defaults(); }
  const Limits& limits() const { return harness_.limits(); }
  const std::vector<Trial>& inputs(const Stop& stop) { return inputsIn("", stop).validation; }

  /// Validates it, and challenges it if it passes. Throws Error when its library cannot run it at all.
  Examination examine(Counterpart candidate, const std::shared_ptr<ForkServer>& server, Omissions omissions,
                      const Stop& stop);
  /// The last word on a candidate that is right on most inputs. One that only refuses some comes back valid, with a
  /// domain. One that gives other values stays partial, with a domain proposed, since the API may be what is wrong.
  Examination settle(const Examination& examined, const std::shared_ptr<ForkServer>& server, const Stop& stop);

 private:
  struct Inputs {
    std::vector<Expr> domain;
    std::vector<Trial> validation;
    std::optional<std::vector<Trial>> challenge;
  };

  Inputs& inputsIn(const std::string& domain, const Stop& stop);
  Validation tryOn(const std::vector<Trial>& inputs, Omissions omissions, const Stop& stop);

  Harness& harness_;
  std::vector<Case> seeds_;
  std::map<std::string, Inputs> inputs_;
};

/// The first failure with each distinct error, and the smallest `wrongResults` inputs that give another result.
std::vector<const Check*> tellingFailures(const Validation& validation, size_t wrongResults);
/// Fills in the candidate, the state, the counts and some failures.
void describe(const Examination& examination, Step& step);

}  // namespace dllens
