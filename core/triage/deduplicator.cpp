#include "core/triage/deduplicator.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "core/inputs/reshape.h"
#include "core/model/literal.h"
#include "core/model/python_source.h"
#include "core/model/text.h"
#include "core/triage/conditions.h"
#include "core/triage/shrink.h"

namespace dllens {
namespace {

constexpr size_t kBucketLimit = 2000;

std::string_view oddestIn(const Traits& traits) {
  if (traits.nan) return "nan";
  if (traits.infinite) return "infinite";
  if (traits.subnormal) return "subnormal";
  return traits.extreme ? "extreme" : "";
}

std::string bucketOf(const Trial& trial, const Symptom& symptom) {
  std::string bucket = fmt::format("{} {}", static_cast<int>(symptom.type), symptom.signature);
  if (symptom.type != Symptom::Type::ApiDies && symptom.type != Symptom::Type::ApiRefuses)
    bucket += fmt::format(" {}", trial.counterpart);
  if (!symptom.difference) return bucket;
  const Traits traits = traitsOf(caseAtElement(trial.input, *symptom.difference, false).value_or(trial.input));
  const auto tensors = tensorsOf(trial.input);
  // Noise in the narrow floats must not drown what happens in the wide ones.
  const bool half = formatOf(precisionOf(trial.input)).digits < 24;
  return bucket + fmt::format(" {} {} {} {}", tensors.empty() ? "" : nameOf(familyOf(tensors[0]->dtype())), half,
                              oddestIn(traits), isLarge(trial.input));
}

/// How sure the referee was is no part of it: one fault may be unclear in a dtype that no third library has.
std::string keyOf(const Harness& harness, const Decision& judgement) {
  return fmt::format("{}{}: {}{}", judgement.rank == Rank::Explained ? "explained " : "", nameOf(judgement.kind),
                     judgement.cause, harness.tested().manner.empty() ? "" : ", " + harness.tested().manner);
}

/// What the aliases of a function have in common: the catalog's function for them, or else the gist of their names.
std::string apiFamilyOf(const Harness& harness) {
  std::string name = harness.api().name.substr(harness.api().name.rfind('.') + 1);
  for (size_t i = 0; i < harness.size(); ++i) {
    if (!harness.counterpart(i).shipped || harness.isOwn(i)) continue;
    name = lastFunctionOf(harness.counterpart(i).source).name;
    break;
  }
  return replaced(lowered(name), "_", "");
}

Finding findingOf(const Harness& harness, const Trial& trial, const Judgement& judgement) {
  Finding finding;
  finding.api = harness.api().name;
  finding.kind = judgement.kind;
  finding.rank = judgement.rank;
  finding.suspect = judgement.suspect;
  finding.reason = (harness.tested().manner.empty() ? "" : harness.tested().manner + " ") + judgement.reason;
  finding.cause = keyOf(harness, judgement);
  // What is blamed on a counterpart's side is that counterpart's alone.
  const std::string& library = harness.api().library;
  if (judgement.libraryWide) {
    finding.group = fmt::format("{}: {}", library, judgement.cause);
  } else if (judgement.suspect.empty() || judgement.suspect == library) {
    finding.group = fmt::format("{} {}: {}", library, apiFamilyOf(harness), finding.cause);
  }
  finding.tolerance = judgement.tolerance ? judgement.tolerance : harness.judging().tolerance;
  finding.oracle = judgement.oracle;
  finding.decidedBy = judgement.rule;
  finding.evidence = judgement.evidence;
  finding.input = trial.input;
  finding.callee = {.name = finding.api,
                    .form = harness.api().form,
                    .overloads = harness.api().overloads,
                    .docs = harness.api().docs};
  finding.inputText = shortened(summaryOf(trial.input), 300);
  finding.sides.push_back(harness.sideOf(Trial::kNoCounterpart, trial.api));
  if (trial.counterpart != Trial::kNoCounterpart)
    finding.sides.push_back(harness.sideOf(trial.counterpart, trial.other));
  finding.sides.insert(finding.sides.end(), judgement.opinions.begin(), judgement.opinions.end());
  for (const Outcome* outcome : {&trial.api, &trial.other}) {
    if (outcome->signal != 0 && outcome->status == Outcome::Status::Crashed) finding.signal = outcome->error;
  }
  return finding;
}

}  // namespace

double weaknessOf(const Finding& finding) {
  const Traits traits = traitsOf(finding.input);
  const double doubt = 4 * static_cast<int>(finding.rank) + (finding.suspect.empty() ? 2 : 0) +
                       (traits.nonFinite() || traits.extreme ? 1 : 0);
  return doubt * 1e10 + complexityOf(finding.input);
}

Finding& Deduplicator::keep(Trial trial, const Judgement& judgement) {
  Finding finding = findingOf(harness_, trial, judgement);
  const auto [place, isNew] = findings_.try_emplace(finding.cause);
  Finding& kept = place->second;
  if (!isNew && weaknessOf(kept) <= weaknessOf(finding)) return kept;
  finding.hits = isNew ? 0 : kept.hits;
  kept = std::move(finding);
  if (kept.rank == Rank::Explained) return kept;
  unexplored_[kept.cause] = std::move(trial);
  changed_ = &kept;
  return kept;
}

Finding* Deduplicator::examine(const Trial& trial, const Symptom& symptom, const Stop& stop, const Stop& shrinking) {
  const auto hit = [](Finding& finding) {
    ++finding.hits;
    return &finding;
  };
  std::optional<Judgement> judgement;
  // What these are judged to be does not depend on the input's size, and most are dropped or already known.
  if (symptom.type != Symptom::Type::Differs) {
    judgement = judge(harness_, trial, symptom, stop);
    if (!judgement) return nullptr;
    const auto known = findings_.find(keyOf(harness_, *judgement));
    if (known != findings_.end() && known->second.rank <= judgement->rank) return hit(known->second);
  }
  // A crash takes long to shrink, and is no less sure before.
  const bool early = symptom.type == Symptom::Type::ApiDies && judgement && judgement->rank == Rank::LikelyBug;
  if (early) {
    hit(keep(trial, *judgement));
    reportChange();
  }
  Trial small = shrink(harness_, trial, symptom, shrinking);
  if (auto better = judge(harness_, small, symptomOf(harness_, small).value_or(symptom), stop)) {
    judgement = std::move(better);
  } else {
    small = trial;
  }
  if (!judgement || stop.requested()) return nullptr;
  Finding& kept = keep(std::move(small), *judgement);
  return early ? &kept : hit(kept);
}

bool Deduplicator::excuse(const Trial& trial, const Symptom& symptom) {
  if (!symptom.difference || !(trustsConventions_ || traitsOf(trial.input).uniform)) return false;
  const std::optional<Decision> convention = conventionAtSight(harness_, trial, symptom);
  if (!convention) return false;
  const auto known = findings_.find(keyOf(harness_, *convention));
  if (known == findings_.end() || std::has_single_bit(++excused_[known->first])) return false;
  ++known->second.hits;
  return true;
}

void Deduplicator::observe(const Trial& trial, const Symptom& symptom, const Stop& stop, const Stop& shrinking) {
  if (excuse(trial, symptom)) return;
  if (buckets_.size() > kBucketLimit) buckets_.clear();
  Bucket& bucket = buckets_[bucketOf(trial, symptom)];
  if (++bucket.seen == bucket.nextExamined) {
    bucket.nextExamined *= 4;
    bucket.finding = examine(trial, symptom, stop, shrinking);
  } else if (bucket.finding != nullptr) {
    ++bucket.finding->hits;
  }
  reportChange();
}

size_t Deduplicator::yield() const {
  return std::ranges::count_if(findings_, [](const auto& each) { return each.second.rank != Rank::Explained; });
}

void Deduplicator::reportChange() {
  if (Finding* finding = std::exchange(changed_, nullptr)) {
    report_(*finding);
    finding->hits = 0;
  }
}

void Deduplicator::findConditions(const Stop& stop) {
  flush();
  for (const auto& [cause, trial] : std::exchange(unexplored_, {})) {
    Finding& finding = findings_.at(cause);
    if (const auto symptom = symptomOf(harness_, trial))
      finding.conditions = conditionsOf(harness_, trial, *symptom, stop);
    if (!finding.conditions.empty()) report_(finding);
  }
}

void Deduplicator::flush() {
  for (auto& [cause, finding] : findings_) {
    if (finding.hits > 0) report_(finding);
    finding.hits = 0;
  }
}

}  // namespace dllens
