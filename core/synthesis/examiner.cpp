#include "core/synthesis/examiner.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/constraints/evaluator.h"
#include "core/inputs/domains.h"
#include "core/inputs/reshape.h"

#include "core/harness/compare.h"
#include "core/model/python_source.h"
#include "core/model/text.h"
#include "core/synthesis/validation_inputs.h"
#include "core/synthesis/validator.h"

namespace dllens {
namespace {

using Result = Check::Result;

constexpr size_t kKeptSeeds = 4;
constexpr size_t kKeptFailures = 2;
constexpr size_t kDistinctErrors = 6;
constexpr size_t kShownWrongResults = 6;

constexpr int kDomainRounds = 3;
/// A domain that leaves out more than this share of the inputs that the function takes has explained too much away.
constexpr double kMostOutside = 0.7;

void append(Validation& to, Validation more) {
  std::ranges::move(more.checks, std::back_inserter(to.checks));
  conclude(to);
}

/// How many different numbers the API gives within a domain, up to a handful.
size_t varietyIn(const std::vector<Trial>& inputs, const std::vector<Expr>& domain, const Case& defaults) {
  constexpr size_t kHandful = 4;
  std::set<double> numbers;
  for (const Trial& trial : inputs) {
    if (numbers.size() >= kHandful || !allHold(domain, {trial.input, &defaults})) continue;
    forEachNumber(trial.api.value, [&](const Scalar& number, DType) {
      numbers.insert(number.isNan() ? 0 : roundTo(DType::BFloat16, number.real));
    });
  }
  return std::min(numbers.size(), kHandful);
}

/// Digits and whatever follows the first line differ between inputs that fail for one reason.
std::string gistOf(const Outcome& outcome) {
  std::string gist = shortened(firstLine(summaryOf(outcome)), 100);
  std::erase_if(gist, [](char each) { return std::isalpha(static_cast<unsigned char>(each)) == 0; });
  return gist;
}

}  // namespace

double Examination::coverage() const {
  return static_cast<double>(validation.count(Result::Agrees) + validation.count(Result::Excused)) /
         static_cast<double>(std::max<size_t>(validation.checks.size(), 1));
}

bool Examination::betterThan(const Examination& other) const {
  const auto merit = [](const Examination& each) {
    return std::tuple(each.valid(), each.validation.status == Validity::Partial, each.coverage());
  };
  return merit(*this) > merit(other);
}

Examiner::Inputs& Examiner::inputsIn(const std::string& domain, const Stop& stop) {
  if (const auto found = inputs_.find(domain); found != inputs_.end()) return found->second;
  Inputs inputs{domain.empty() ? std::vector<Expr>() : conjunctsOf(parseConstraint(domain))};
  inputs.validation = validationInputs(harness_, seeds_, inputs.domain, stop);
  stop.throwIfRequested();
  return inputs_[domain] = std::move(inputs);
}

Validation Examiner::tryOn(const std::vector<Trial>& inputs, Omissions omissions, const Stop& stop) {
  Validation validation = validate(harness_, 0, inputs, stop);
  if (validation.status == Validity::Unavailable) throw Error(validation.reason);
  if (omissions == Omissions::OutsideDomain || validation.checks.empty()) return validation;
  const Overload signature = lastFunctionOf(harness_.counterpart(0).source).signature;
  for (Check& check : validation.checks) {
    if (signature.takes(check.input) || !isComparable(check.expected.value)) continue;
    Case fewer;
    std::vector<std::string> lacking;
    for (const Argument& argument : check.input.arguments) {
      if (signature.find(argument.name) != nullptr) {
        fewer.arguments.push_back(argument);
      } else {
        lacking.push_back(argument.name);
      }
    }
    // The omission counts only where the argument changes what the API itself gives.
    const Outcome without = api().overloadFor(fewer) != nullptr ? harness_.runApi({&fewer, 1}, stop)[0] : Outcome();
    const bool inDomain = allHold(harness_.domain(0), {check.input, &defaults()});
    if (!inDomain || !without.returned() || !compare(without.value, check.expected.value, precisionOf(check.input)))
      continue;
    check.result = Result::Fails;
    check.actual = {.status = Outcome::Status::Raised,
                    .error = "TypeError",
                    .message = "the function has no parameter " + join(lacking, " or ")};
    check.reason = "ignores " + join(lacking, " and ") + ", for which it has no parameter";
  }
  conclude(validation);
  return validation;
}

Examination Examiner::examine(Counterpart candidate, const std::shared_ptr<ForkServer>& server, Omissions omissions,
                              const Stop& stop) {
  candidate.api = api().name;
  candidate.examples.assign(seeds_.begin(), seeds_.begin() + std::min(seeds_.size(), kKeptSeeds));
  Examination result{candidate, {candidate.api, "", candidate.library, Validity::Invalid}};
  harness_.clear();
  try {
    harness_.add(candidate, server);
  } catch (const LoadError& error) {
    result.validation.reason = error.what();
    return result;
  }
  Inputs& inputs = inputsIn(candidate.domain, stop);
  result.validation = tryOn(inputs.validation, omissions, stop);
  if (result.valid()) {
    if (!inputs.challenge) inputs.challenge = challengeInputs(harness_, inputs.validation, inputs.domain, stop);
    append(result.validation, tryOn(*inputs.challenge, omissions, stop));
    result.challenged = !result.valid();
  }
  const Overload signature = lastFunctionOf(candidate.source).signature;
  double taken = 0;
  double outside = 0;
  for (const Trial& trial : inputs.validation) {
    const bool counts = omissions == Omissions::Ignored || signature.takes(trial.input);
    taken += counts ? 1 : 0;
    outside += counts && !allHold(inputs.domain, {trial.input, &defaults()}) ? 1 : 0;
  }
  // Inputs are steered into a domain, so one that pins their values leaves few out, but leaves nothing to compute.
  const bool pins = varietyIn(inputs.validation, inputs.domain, defaults()) <
                    varietyIn(inputsIn("", stop).validation, {}, defaults());
  if ((outside > kMostOutside * taken || pins) && result.validation.count(Result::Fails) == 0) {
    result.validation.status = Validity::Invalid;
    result.validation.reason = outside > kMostOutside * taken
                                   ? fmt::format("its domain leaves out {} of {} inputs", outside, taken)
                                   : "its domain leaves out all but a few of the API's results";
  }
  // Whoever validates it later must meet what it failed on.
  for (const Check* failure : tellingFailures(result.validation, kKeptFailures)) {
    if (std::ranges::count(result.candidate.examples, failure->input) == 0 && signature.takes(failure->input))
      result.candidate.examples.push_back(failure->input);
  }
  harness_.clear();
  return result;
}

Examination Examiner::settle(const Examination& examined, const std::shared_ptr<ForkServer>& server, const Stop& stop) {
  Examination whole = examined;
  Examination narrowed = examined;
  const Overload signature = lastFunctionOf(examined.candidate.source).signature;
  bool onlyRefuses = true;
  std::string added;
  for (int round = 0; round < kDomainRounds && narrowed.validation.status == Validity::Partial; ++round) {
    std::vector<const Case*> passing;
    std::vector<const Case*> failing;
    for (const Check& check : narrowed.validation.checks) {
      if (check.result == Result::Agrees) passing.push_back(&check.input);
      if (check.result != Result::Fails) continue;
      failing.push_back(&check.input);
      onlyRefuses = onlyRefuses && signature.takes(check.input) && check.actual.raised() &&
                    check.actual.refusal != Outcome::Refusal::Forbidden;
    }
    const std::string proposed = proposeDomain(passing, failing, defaults());
    if (proposed.empty()) break;
    added = conjunction(added, proposed);
    Counterpart candidate = examined.candidate;
    candidate.domain = conjunction(candidate.domain, added);
    narrowed = examine(candidate, server, Omissions::OutsideDomain, stop);
  }
  if (narrowed.valid() && onlyRefuses) return narrowed;
  if (narrowed.valid()) whole.proposedDomain = narrowed.candidate.domain;
  return whole;
}

std::vector<const Check*> tellingFailures(const Validation& validation, size_t wrongResults) {
  std::vector<const Check*> failures;
  for (const Check& check : validation.checks) {
    if (check.result == Result::Fails) failures.push_back(&check);
  }
  // A single number shows less than a few do.
  std::ranges::stable_sort(failures, {}, [](const Check* check) {
    const size_t elements = elementsIn(check->input);
    return elements < 3 ? 8 : elements;
  });
  std::set<std::string> errors;
  size_t wrong = 0;
  std::erase_if(failures, [&](const Check* check) {
    if (check->actual.returned()) return wrong++ >= wrongResults;
    return errors.size() >= kDistinctErrors || !errors.insert(gistOf(check->actual)).second;
  });
  return failures;
}

void describe(const Examination& examination, Step& step) {
  const Validation& validation = examination.validation;
  step.source = examination.candidate.source;
  step.library = examination.candidate.library;
  step.domain = examination.candidate.domain;
  if (examination.valid()) {
    step.state = Step::State::Passed;
  } else {
    step.state = examination.challenged ? Step::State::Challenged : Step::State::Failed;
  }
  step.failures = validation.count(Result::Fails);
  step.agreements = validation.compared() - step.failures;
  step.mismatches.clear();
  for (const Check* check : tellingFailures(validation, kShownWrongResults))
    step.mismatches.push_back(mismatchOf(*check));
  if (examination.valid()) {
    step.summary = "agrees on all " + counted(validation.compared(), "input");
  } else if (examination.challenged) {
    step.summary = "passes validation, but fails " + counted(step.failures, "further input");
  } else {
    step.summary = validation.reason;
  }
  if (!step.mismatches.empty()) step.summary += "; it " + shortened(firstLine(step.mismatches[0].reason), 160);
}

}  // namespace dllens
