#include "core/triage/neighbours.h"

#include "core/inputs/fill.h"
#include "core/inputs/mutator.h"
#include "core/referee/referee.h"

namespace dllens {
namespace {

constexpr size_t kVariations = 40;
constexpr size_t kDeathLimit = 6;

/// `form`, with the numbers of `values` wherever both have a tensor of that name.
Case withValuesOf(Case form, const Case& values) {
  for (auto& [name, value] : form.arguments) {
    auto* to = value.get<Tensor>();
    const auto* from = values.find(name) != nullptr ? values.find(name)->get<Tensor>() : nullptr;
    if (to == nullptr || from == nullptr || from->size() == 0) continue;
    for (size_t i = 0; i < to->size(); ++i) to->set(i, from->at(i % from->size()));
  }
  return form;
}

}  // namespace

Neighbours neighboursOf(Harness& harness, const Case& failing, const std::vector<Trial>& ordinary, const Stop& stop) {
  Random random(1);
  const Mutator mutator(harness.api(), {failing});
  std::vector<Case> cases{failing};
  for (const Trial& trial : ordinary) cases.push_back(trial.input);
  for (size_t i = 0; i < kVariations; ++i) {
    if (!ordinary.empty()) cases.push_back(withValuesOf(random.pick(ordinary).input, failing));
    cases.push_back(mutator.mutated(failing, Reach::Ordinary, random));
    for (Tensor* tensor : tensorsOf(cases.emplace_back(failing)))
      fill(*tensor, i % 2 == 0 ? Distribution::Whole : Distribution::Ordinary, random);
  }

  Neighbours sorted;
  std::optional<Symptom> first;
  for (Trial& trial : harness.run(std::move(cases), 0, false, stop, kDeathLimit)) {
    const bool compared = trial.api.returned() && trial.other.ran() && !trial.other.unsupported();
    const auto symptom = compared ? symptomOf(harness, trial) : std::nullopt;
    if (!first) {
      if (!symptom) break;
      first = symptom;
    } else if (symptom && symptom->difference) {
      const std::optional<Judgement> judgement = judge(harness, trial, *symptom, stop);
      if (judgement && judgement->rank == Rank::Explained && judgement->suspect.empty()) continue;
    }
    if (!compared) continue;
    if (!symptom) {
      sorted.passing.push_back(std::move(trial.input));
    } else if (symptom->sameAs(*first)) {
      sorted.alike.push_back(std::move(trial.input));
    } else {
      sorted.unlike.push_back(std::move(trial.input));
    }
  }
  return sorted;
}

}  // namespace dllens
