#include "core/synthesis/validation_inputs.h"

#include <algorithm>
#include <set>

#include "core/harness/symptom.h"
#include "core/inputs/fill.h"
#include "core/inputs/repair.h"
#include "core/inputs/reshape.h"
#include "core/model/codec.h"
#include "core/synthesis/probing.h"
#include "core/synthesis/property_mutation.h"
#include "core/synthesis/snippets.h"

namespace dllens {
namespace {

constexpr size_t kMutatedSeeds = 6;
constexpr size_t kThoroughSeeds = 2;
constexpr size_t kGuessedSeeds = 3;
constexpr size_t kRandomMutants = 40;
constexpr size_t kMutantsOfClass = 64;
constexpr size_t kDeathLimit = 3;
constexpr size_t kChallengeRounds = 6;
constexpr size_t kChallengeBatch = 50;
constexpr size_t kChallengeElements = 600;
constexpr double kChallengeSeconds = 1.5;
constexpr std::array kOrdinaryDistributions{Distribution::Ordinary, Distribution::Unit, Distribution::Ordinary,
                                            Distribution::Whole};

class Collector {
 public:
  Collector(Harness& harness, const Stop& stop, std::vector<Trial>* deaths)
      : harness_(harness), stop_(stop), deaths_(deaths) {}

  void skip(const std::vector<Trial>& known) {
    for (const Trial& trial : known) seen_.insert(stableHash(encode(trial.input)));
  }

  /// Runs the cases that are new, and keeps up to `wanted` of those that the API accepts.
  void offer(std::vector<Case> cases, size_t wanted = SIZE_MAX) {
    std::erase_if(cases, [&](const Case& input) {
      return harness_.api().overloadFor(input) == nullptr || !seen_.insert(stableHash(encode(input))).second;
    });
    for (Trial& trial : harness_.run(std::move(cases), Trial::kNoCounterpart, false, stop_, kDeathLimit)) {
      if (deaths_ != nullptr && dies(trial.api)) deaths_->push_back(trial);
      if (!trial.api.returned() || wanted == 0) continue;
      accepted.push_back(std::move(trial));
      --wanted;
    }
    // Out of time, what it has is still worth fuzzing from.
    if (accepted.empty() || stop_.cancelled()) stop_.throwIfRequested();
  }

  void offerDocumented() {
    for (const Case& written : documentedInputs(harness_.server(), harness_.limits(), harness_.api(), stop_))
      offer(readingsOf(harness_.api(), written), 1);
  }

  std::vector<Trial> accepted;

 private:
  Harness& harness_;
  const Stop& stop_;
  std::vector<Trial>* deaths_;
  std::set<uint64_t> seen_;
};

std::vector<Case> casesOf(const std::vector<Trial>& trials) {
  std::vector<Case> cases;
  for (const Trial& trial : trials) cases.push_back(trial.input);
  return cases;
}

std::vector<std::string> argumentNamesOf(const Case& input) {
  std::vector<std::string> names;
  for (const Argument& argument : input.arguments) names.push_back(argument.name);
  return names;
}

/// A test such as `isinf` says no to every ordinary input, and so would a counterpart that tests nothing.
std::vector<Case> specialValuesFor(const std::vector<Trial>& accepted) {
  std::set<double> results;
  for (const Trial& trial : accepted) {
    if (!traitsOf(trial.input).nonFinite())
      forEachNumber(trial.api.value,
                    [&](const Scalar& value, DType) { results.insert(value.isNan() ? 2 : value.real); });
    if (results.size() > 1) return {};
  }
  constexpr std::array<double, 4> kSpecial{NAN, INFINITY, -INFINITY, 1};
  std::vector<Case> cases;
  for (size_t i = 0; i < std::min<size_t>(accepted.size(), 2 * kSpecial.size()); ++i) {
    for (Tensor* tensor : tensorsOf(cases.emplace_back(accepted[i].input))) {
      for (size_t at = 0; at < tensor->size() && familyOf(tensor->dtype()) == Family::Float; ++at)
        tensor->set(at, Scalar::ofReal(kSpecial[(i + at) % kSpecial.size()]));
    }
  }
  return cases;
}

}  // namespace

std::vector<Trial> seedInputs(Harness& harness, const std::vector<Case>& examples, const Stop& stop,
                              std::vector<Trial>* deaths) {
  const Api& api = harness.api();
  Collector collector(harness, stop, deaths);
  collector.offer(examples);
  if (!collector.accepted.empty()) return std::move(collector.accepted);

  Random random(stableHash(api.name));
  for (const Overload& overload : api.overloads)
    collector.offer(guessInputs({.overloads = {overload}}, 0, random), collector.accepted.empty() ? kGuessedSeeds : 1);
  collector.offerDocumented();
  for (int round = 1; round < kProbingRounds && collector.accepted.empty(); ++round)
    collector.offer(guessInputs(api, round, random), kGuessedSeeds);
  // Only the first seeds are mutated, so each list of arguments comes before any repeat.
  std::set<std::vector<std::string>> forms;
  std::vector<Trial> firsts;
  std::vector<Trial> repeats;
  for (Trial& trial : collector.accepted) {
    const bool isNewForm = forms.insert(argumentNamesOf(trial.input)).second;
    if (isNewForm) {
      firsts.push_back(std::move(trial));
    } else {
      repeats.push_back(std::move(trial));
    }
  }
  std::ranges::move(repeats, std::back_inserter(firsts));
  return firsts;
}

std::vector<Case> documentedSeeds(Harness& harness, const Stop& stop) {
  Collector collector(harness, stop, nullptr);
  collector.offerDocumented();
  return casesOf(collector.accepted);
}

std::vector<Trial> validationInputs(Harness& harness, const std::vector<Case>& examples,
                                    const std::vector<Expr>& domain, const Stop& stop, std::vector<Trial>* deaths) {
  Collector collector(harness, stop, deaths);
  collector.accepted = seedInputs(harness, examples, stop, deaths);
  collector.skip(collector.accepted);
  const std::vector<Case> seeds = casesOf(collector.accepted);
  if (seeds.empty()) return {};

  Random random(stableHash(harness.api().name));
  const Mutator mutator(harness.api(), seeds);
  std::vector<Case> mutants;
  std::set<std::vector<std::string>> forms;
  for (size_t i = 0; i < std::min(seeds.size(), kMutatedSeeds); ++i) {
    const bool thorough = forms.size() < kThoroughSeeds && forms.insert(argumentNamesOf(seeds[i])).second;
    std::ranges::move(propertyMutants(seeds[i], mutator, thorough, random), std::back_inserter(mutants));
  }
  for (size_t i = 0; i < kRandomMutants; ++i)
    mutants.push_back(
        mutator.mutated(mutator.mutated(random.pick(seeds), Reach::Ordinary, random), Reach::Ordinary, random));

  // Fresh values, since a counterpart can be right on the example's by luck. Indices and the like stay as they are.
  for (size_t i = 0, count = mutants.size(); i < count; ++i) {
    const auto tensors = tensorsOf(mutants[i]);
    for (Tensor* tensor : tensors) {
      if (isInexact(tensor->dtype()) || (tensor->dtype() == tensors[0]->dtype() && i % 3 != 0))
        fill(*tensor, kOrdinaryDistributions[i % kOrdinaryDistributions.size()], random);
    }
  }
  for (size_t i = 0; i < std::min(seeds.size(), kThoroughSeeds); ++i)
    std::ranges::move(controlMutants(seeds[i]), std::back_inserter(mutants));
  // Making an instance can take as long as a hundred calls of a function.
  while (harness.api().isClass() && mutants.size() > kMutantsOfClass)
    mutants.erase(mutants.begin() + static_cast<int64_t>(random.below(mutants.size())));
  for (Case& mutant : mutants) repair(mutant, domain, harness.defaults(), random);
  collector.offer(std::move(mutants));
  collector.offer(specialValuesFor(collector.accepted));
  return std::move(collector.accepted);
}

std::vector<Trial> challengeInputs(Harness& harness, const std::vector<Trial>& known, const std::vector<Expr>& domain,
                                   const Stop& stop) {
  Collector collector(harness, stop, nullptr);
  collector.skip(known);
  std::vector<Case> corpus = casesOf(known);
  const Mutator mutator(harness.api(), corpus);
  Random random(stableHash("challenge " + harness.api().name));
  const Clock::time_point start = Clock::now();
  for (size_t round = 0; round < kChallengeRounds && !corpus.empty() && secondsSince(start) < kChallengeSeconds;
       ++round) {
    std::vector<Case> cases;
    while (cases.size() < kChallengeBatch) {
      Case input = random.pick(corpus);
      for (int64_t changes = random.between(0, 3); changes > 0; --changes) {
        Case next = mutator.mutated(input, Reach::Ordinary, random);
        if (elementsIn(next) <= kChallengeElements) input = std::move(next);
      }
      for (Tensor* tensor : tensorsOf(input)) {
        if (isInexact(tensor->dtype()) || random.chance(0.5))
          fill(*tensor, random.pick(kOrdinaryDistributions), random);
      }
      repair(input, domain, harness.defaults(), random);
      cases.push_back(std::move(input));
    }
    const size_t before = collector.accepted.size();
    collector.offer(std::move(cases));
    for (size_t i = before; i < collector.accepted.size(); ++i) corpus.push_back(collector.accepted[i].input);
  }
  return std::move(collector.accepted);
}

}  // namespace dllens
