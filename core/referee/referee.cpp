#include "core/referee/referee.h"

#include <fmt/core.h>

#include "core/inputs/fill.h"
#include "core/model/text.h"
#include "core/referee/conventions.h"
#include "core/referee/experiments.h"

namespace dllens {
namespace {

constexpr size_t kApi = Trial::kNoCounterpart;

std::string howItDies(const Outcome& outcome) {
  if (outcome.raised()) return "fails an internal assert: " + shortened(firstLine(outcome.message), 160);
  const std::string check = failedCheckOf(outcome);
  return summaryOf(outcome) + (check.empty() ? "" : ": " + shortened(check, 160));
}

Judgement judgeDeath(const Harness& harness, const Trial& trial, const Symptom& symptom) {
  const bool inApi = symptom.type == Symptom::Type::ApiDies;
  const Outcome& death = inApi ? trial.api : trial.other;
  const bool hang = death.status == Outcome::Status::TimedOut;
  const std::string library = inApi ? harness.api().library : harness.counterpart(trial.counterpart).library;
  Judgement result{hang ? FindingKind::Hang : FindingKind::Crash, Rank::LikelyBug, library, symptom.signature,
                   howItDies(death)};
  if (!inApi) {
    result.cause += " in " + library;
    result.reason = harness.describe(trial.counterpart) + " " + result.reason;
  }
  if (!death.prelude.empty()) {
    result.evidence.push_back("It happens only after " + counted(death.prelude.size(), "earlier call") +
                              ", which the report repeats.");
  } else if (death.confirmed) {
    result.evidence.emplace_back("It happened again in a fresh process, with this case alone.");
  }

  const bool costly = hang || death.status == Outcome::Status::OutOfMemory;
  if (costly && traitsOf(trial.input).hugeInteger) {
    result.rank = Rank::Explained;
    result.evidence.emplace_back("A huge integer argument asks for this much work.");
  } else if (costly || (!death.raised() && !death.confirmed)) {
    result.rank = Rank::Unclear;
    if (!death.confirmed)
      result.evidence.emplace_back("It did not happen again, alone or after the same earlier calls.");
  } else if (contains(death.message, "std::bad_alloc")) {
    result.rank = Rank::Unclear;
    result.evidence.emplace_back("An allocation failed, and the library aborted instead of raising.");
  } else if (!inApi && !harness.counterpart(trial.counterpart).shipped) {
    result.rank = Rank::Unclear;
    result.evidence.emplace_back("The counterpart's own code may have brought the process down.");
  }
  if (!inApi && harness.isTwin(trial.counterpart)) result.rank = std::max(result.rank, Rank::Unclear);
  if (!inApi && (costly || harness.isTwin(trial.counterpart) || (death.signal == 0 && !death.raised())))
    result.suspect = kCounterpartSuspect;
  return result;
}

/// Adds what the reference makes of an input on which the API crashes, unless a huge size would have it labour.
Judgement withReference(Judgement judgement, Harness& harness, const Trial& trial, const Stop& stop) {
  Case plain = trial.input;
  std::erase_if(plain.arguments, [](const Argument& argument) { return argument.value.is<Tensor>(); });
  if (trial.api.status != Outcome::Status::Crashed || traitsOf(plain).hugeInteger) return judgement;
  for (size_t i = 0; i < harness.size() && judgement.opinions.empty(); ++i) {
    Outcome outcome = harness.isReference(i) ? harness.runCounterpart(i, {&trial.input, 1}, stop)[0] : Outcome();
    if (outcome.returned()) judgement.opinions.push_back(harness.sideOf(i, std::move(outcome)));
  }
  return judgement;
}

/// The same shapes and dtypes with plain floats; absent when it has no floats to change.
std::optional<Case> withPlainValues(Case input) {
  Random random(1);
  bool changed = false;
  for (Tensor* tensor : tensorsOf(input)) {
    if (!isInexact(tensor->dtype()) || tensor->size() == 0) continue;
    fill(*tensor, Distribution::Unit, random);
    changed = true;
  }
  return changed ? std::optional(input) : std::nullopt;
}

std::optional<Judgement> judgeRefusal(Harness& harness, const Trial& trial, const Symptom& symptom, const Stop& stop) {
  Judgement result{FindingKind::IncorrectlyRejected, Rank::Unclear, harness.api().library, symptom.signature};
  for (size_t i = 0; i < harness.size(); ++i) {
    Outcome outcome = harness.role(i).release ? harness.runCounterpart(i, {&trial.input, 1}, stop)[0] : Outcome();
    if (!outcome.returned()) continue;
    result.cause += " unlike " + harness.describe(i);
    result.reason = fmt::format("rejects what {} accepts, with {}", harness.describe(i), summaryOf(trial.api));
    result.opinions.push_back(harness.sideOf(i, std::move(outcome)));
    return result;
  }
  if (trial.api.unsupported() && !lacksKernel(harness, trial.input, stop)) return std::nullopt;
  const bool invalid = trial.api.refusal == Outcome::Refusal::Invalid;
  if (invalid) {
    // Most rejections are right. One is worth a look when it turns on the values, and every counterpart takes them.
    const Traits traits = traitsOf(trial.input);
    const auto plain =
        harness.size() > 0 && !traits.nonFinite() && !traits.extreme ? withPlainValues(trial.input) : std::nullopt;
    if (!plain || !harness.runApi({&*plain, 1}, stop)[0].returned()) return std::nullopt;
  }
  for (size_t i = 0; i < harness.size(); ++i) {
    if (harness.isTwin(i)) continue;
    Outcome outcome = harness.runCounterpart(i, {&trial.input, 1}, stop)[0];
    if (invalid && outcome.raised() && !outcome.unsupported()) return std::nullopt;
    if (!outcome.returned()) continue;
    result.evidence.push_back(fmt::format("The {} counterpart gives {}.", harness.titleOf(i), summaryOf(outcome)));
    result.opinions.push_back(harness.sideOf(i, std::move(outcome)));
  }
  if (trial.api.unsupported()) {
    result.rank = Rank::LikelyBug;
    const auto tensors = tensorsOf(trial.input);
    result.reason = fmt::format("has no kernel for {}, which its docs list",
                                tensors.empty() ? "a dtype" : nameOf(tensors[0]->dtype()));
  } else if (invalid) {
    if (result.opinions.empty()) return std::nullopt;
    result.reason = "rejects these values with " + summaryOf(trial.api);
    result.evidence.push_back(harness.titleOf(kApi) + " accepts other values of the same shape and dtype.");
  } else {
    result.reason = "fails with an internal error, " + summaryOf(trial.api);
    if (!result.opinions.empty()) result.rank = Rank::LikelyBug;
  }
  return result;
}

}  // namespace

Judgement explainedBy(const Convention& rule, Judgement judgement) {
  judgement.rank = rule.rank;
  judgement.suspect = rule.blamesCounterpart ? kCounterpartSuspect : "";
  judgement.cause = rule.name;
  judgement.libraryWide = rule.libraryWide;
  judgement.reason += "; " + rule.explanation;
  judgement.evidence.push_back("The rule '" + rule.name + "' covers it.");
  return judgement;
}

std::optional<Judgement> judge(Harness& harness, const Trial& trial, const Symptom& symptom, const Stop& stop) {
  if (symptom.type == Symptom::Type::Differs) return judgeDifference(harness, trial, symptom, stop);
  if (symptom.type != Symptom::Type::CounterpartRefuses) {
    auto result = symptom.isDeath() ? withReference(judgeDeath(harness, trial, symptom), harness, trial, stop)
                                    : judgeRefusal(harness, trial, symptom, stop);
    const Convention* rule =
        result ? rulesOf(harness).find(harness.api(), trial.input, result->kind, nullptr) : nullptr;
    return rule != nullptr ? explainedBy(*rule, std::move(*result)) : result;
  }
  return Judgement{FindingKind::IncorrectlyRejected,
                   Rank::Explained,
                   std::string(kCounterpartSuspect),
                   "refused by " + harness.counterpart(trial.counterpart).id,
                   fmt::format("{} raises {}", harness.describe(trial.counterpart), summaryOf(trial.other)),
                   {"The API accepts this input. Mend the counterpart, or narrow its domain."}};
}

}  // namespace dllens
