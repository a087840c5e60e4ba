#include "core/synthesis/validation_inputs.h"

#include <algorithm>
#include <set>

#include "core/inputs/fill.h"
#include "core/inputs/mutator.h"
#include "core/inputs/repair.h"
#include "core/inputs/reshape.h"
#include "core/model/codec.h"
#include "core/oracle/symptom.h"
#include "core/synthesis/probing.h"

namespace dllens {
namespace {

constexpr size_t kMutatedSeeds = 6;
constexpr size_t kRandomMutants = 40;
constexpr size_t kDeathLimit = 3;

/// Each property of each argument over its whole space, with related arguments changed together.
void propertyMutants(const Case& seed, const Mutator& mutator, bool thorough, Random& random, std::vector<Case>& into) {
  if (const auto tensors = tensorsOf(seed); !tensors.empty()) {
    const Tensor& first = *tensors[0];
    for (DType dtype : kAllDTypes) {
      if (thorough || random.chance(0.3)) into.push_back(withDType(seed, first.dtype(), dtype));
    }
    for (size_t rank = 0; rank <= 5 && thorough; ++rank) {
      Shape shape(rank);
      for (int64_t& size : shape) size = random.between(1, rank > 3 ? 2 : 4);
      into.push_back(withShape(seed, first.shape(), shape));
    }
    for (int64_t size = 1; size <= 5 && first.rank() > 0 && thorough; ++size)
      into.push_back(withSize(seed, first.shape().back(), size));
    into.push_back(withBatchAxis(seed, 1, 2));
  }
  for (const auto& [name, value] : seed.arguments) {
    const auto put = [&, &key = name](Value other) { into.emplace_back(seed).set(key, std::move(other)); };
    for (int number = -5; number <= 5 && value.is<Int128>(); ++number) put(number);
    for (int i = 0; i < 5 && (value.is<double>() || value.is<Sequence>()); ++i)
      put(varied(value, {}, Reach::Ordinary, random));
    if (const auto* flag = value.get<bool>()) put(!*flag);
    for (const std::string& choice : mutator.choicesFor(name)) put(choice);
  }
  for (const Parameter& parameter : mutator.optionals()) {
    for (int i = 0; i < 3 && thorough && seed.find(parameter.name) == nullptr; ++i)
      into.push_back(mutator.withOptional(seed, parameter, random));
  }
}

class Collector {
 public:
  Collector(Bench& bench, const Stop& stop, std::vector<Trial>* deaths) : bench_(bench), stop_(stop), deaths_(deaths) {}

  /// Runs the cases that are new, and keeps those that the API accepts.
  void offer(std::vector<Case> cases, size_t wanted = SIZE_MAX) {
    std::erase_if(cases, [&](const Case& input) { return !seen_.insert(stableHash(encode(input))).second; });
    for (Trial& trial : bench_.run(std::move(cases), Trial::kNoCounterpart, false, stop_, kDeathLimit)) {
      if (deaths_ != nullptr && dies(trial.api)) deaths_->push_back(trial);
      if (trial.api.returned() && accepted.size() < wanted) accepted.push_back(std::move(trial));
    }
    // Out of time, what it has is still worth fuzzing from.
    if (accepted.empty() || stop_.cancelled()) stop_.throwIfRequested();
  }

  std::vector<Trial> accepted;

 private:
  Bench& bench_;
  const Stop& stop_;
  std::vector<Trial>* deaths_;
  std::set<uint64_t> seen_;
};

}  // namespace

std::vector<Trial> validationInputs(Bench& bench, const std::vector<Case>& examples, const std::vector<Expr>& domain,
                                    const Stop& stop, std::vector<Trial>* deaths) {
  const Api& api = bench.api();
  Random random(stableHash(api.name));
  Collector collector(bench, stop, deaths);
  std::vector<Case> seeds;
  std::ranges::copy_if(examples, std::back_inserter(seeds),
                       [&](const Case& example) { return api.overloadFor(example) != nullptr; });
  collector.offer(std::move(seeds));
  for (int round = 0; round < kProbingRounds && collector.accepted.empty(); ++round)
    collector.offer(guessInputs(api, round, random), 3);

  seeds.clear();
  for (const Trial& trial : collector.accepted) seeds.push_back(trial.input);
  if (seeds.empty()) return {};
  const Mutator mutator(api, seeds);
  std::vector<Case> mutants;
  for (size_t i = 0; i < std::min(seeds.size(), kMutatedSeeds); ++i)
    propertyMutants(seeds[i], mutator, i == 0, random, mutants);
  for (size_t i = 0; i < kRandomMutants; ++i)
    mutants.push_back(
        mutator.mutated(mutator.mutated(random.pick(seeds), Reach::Ordinary, random), Reach::Ordinary, random));

  // Fresh values, since a counterpart can be right on the example's by luck. Indices and the like stay as they are.
  for (size_t i = 0, count = mutants.size(); i < count; ++i) {
    const auto tensors = tensorsOf(mutants[i]);
    for (Tensor* tensor : tensors) {
      if (isInexact(tensor->dtype()) || (tensor->dtype() == tensors[0]->dtype() && i % 3 != 0)) {
        fill(*tensor, std::array{Flavour::Ordinary, Flavour::Unit, Flavour::Ordinary, Flavour::Whole}[i % 4], random);
      }
    }
    repair(mutants[i], domain, bench.defaults(), random);
  }
  collector.offer(std::move(mutants));
  return std::move(collector.accepted);
}

}  // namespace dllens
