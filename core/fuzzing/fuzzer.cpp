#include "core/fuzzing/fuzzer.h"

#include <future>

#include "core/fuzzing/generator.h"
#include "core/fuzzing/paper_generator.h"
#include "core/fuzzing/python_numbers.h"
#include "core/inputs/reshape.h"
#include "core/model/codec.h"

namespace dllens {
namespace {

constexpr size_t kFirstBatch = 32;
constexpr size_t kLargestBatch = 256;
/// For each batch of ordinary cases, which gives the sweeps about half of an element-wise API's time.
constexpr size_t kSweeps = 6;
constexpr size_t kLargeForEachStep = 4;
/// So many cases come before the first large one, since the shallow faults show in them.
constexpr size_t kCasesBeforeLarge = 200;
/// Of each batch, so many accepted cases are offered for enlarging.
constexpr size_t kBasesForEachBatch = 8;
constexpr size_t kPaperCases = 8;
/// Deaths are slow, and the generator only hears of them between batches.
constexpr size_t kDeathLimit = 2;
constexpr size_t kEarlyPythonCases = 64;
constexpr size_t kCasesForEachPythonCase = 100;
constexpr size_t kPythonCaseElements = 100;

/// A long tensor counts by its start alone, which can only make the count of distinct cases too low.
uint64_t hashOf(const Case& input) {
  constexpr size_t kLong = 4096;
  const auto tensors = tensorsOf(input);
  if (tensors.empty() || tensors[0]->size() < kLong) return stableHash(encode(input));
  std::string starts;
  for (const Tensor* each : tensors) starts.append(nameOf(each->dtype())).append(each->bytes().substr(0, kLong / 8));
  return stableHash(starts);
}

/// Plain numbers make the best findings, and subnormal ones seldom make any.
int oddityOf(const Case& input) {
  const Traits traits = traitsOf(input);
  if (traits.subnormal) return 3;
  if (traits.extreme && traits.complex) return 2;
  return traits.nan ? 1 : 0;
}

}  // namespace

Fuzzer::Fuzzer(OracleSet& oracles, const std::vector<Case>& seeds, std::vector<Elementwise> forms, Strategy strategy,
               uint64_t seed, Distinct& distinct, Suspicious suspicious)
    : oracles_(oracles),
      harness_(oracles.main()),
      strategy_(strategy),
      elementwise_(!forms.empty()),
      behaviours_(harness_.defaults()),
      distinct_(distinct),
      suspicious_(std::move(suspicious)),
      random_(seed + 3),
      passesPythonNumbers_(strategy == Strategy::Default) {
  for (size_t i = 0; i < harness_.size(); ++i) {
    if (!harness_.role(i).votesOnly) turns_.push_back(i);
  }
  if (strategy == Strategy::Paper) {
    source_ = std::make_unique<PaperGenerator>(harness_.api(), harness_.defaults(), seeds, seed);
  } else {
    source_ = std::make_unique<Generator>(harness_.api(), harness_.defaults(), seeds, strategy, seed);
  }
  if (strategy == Strategy::Default) enlarger_.emplace(seeds, seed + 2);
  if (elementwise_ && strategy == Strategy::Default) sweeper_.emplace(std::move(forms), seed + 1);
}

void Fuzzer::follow(Guidance guidance) {
  // Packed and large cases, and those with Python numbers, have shapes and values of their own, which a person's
  // constraints may rule out.
  if (!guidance.always.empty()) {
    sweeper_.reset();
    enlarger_.reset();
  }
  passesPythonNumbers_ = passesPythonNumbers_ && guidance.always.empty();
  behaviours_.follow(guidance);
  source_->follow(std::move(guidance));
}

const std::vector<Expr>& Fuzzer::domainOf(size_t turn) const {
  static const std::vector<Expr> kEverything;
  return turn == Trial::kNoCounterpart ? kEverything : harness_.domain(turn);
}

size_t Fuzzer::turnOf(size_t batch) const {
  return turns_.empty() ? Trial::kNoCounterpart : turns_[batch % turns_.size()];
}

Fuzzer::Batch Fuzzer::plan(size_t size) {
  Batch batch{.turn = turnOf(batches_)};
  ++batches_;
  while (batch.cases.size() < size) {
    batch.cases.push_back(source_->next(domainOf(batch.turn)));
    batch.intents.push_back(source_->intent());
  }
  return batch;
}

std::vector<Trial> Fuzzer::run(std::vector<Case> cases, size_t turn, const Stop& stop) {
  return harness_.run(std::move(cases), turn, true, stop, kDeathLimit);
}

void Fuzzer::count(const Trial& trial, bool meantValid, Tally& tally) {
  const size_t valid = trial.api.returned() ? 1 : 0;
  tally += {1, valid, trial.other.returned() ? 1U : 0U, meantValid ? 1U : 0U, meantValid ? valid : 0};
  if (valid > 0) distinct_.cases.add(hashOf(trial.input));
  if (elementwise_ && trial.other.returned()) countValues(trial.input, distinct_.values);
  oracles_.count(trial);
  if (observer_) observer_(trial);
}

void Fuzzer::absorb(const std::vector<Trial>& trials, const std::vector<Intent>& intents, Tally& tally) {
  for (size_t i = 0; i < trials.size(); ++i) {
    const Trial& trial = trials[i];
    if (!trial.api.ran()) continue;
    count(trial, intents[i].meantValid, tally);
    const bool slow = trial.other.status == Outcome::Status::TimedOut;
    source_->learn(trial.input, slow ? trial.other : trial.api, intents[i],
                   behaviours_.observe(trial.input, trial.api, intents[i]));
    if (const auto symptom = symptomOf(harness_, trial)) suspicious_(trial, *symptom);
  }
}

void Fuzzer::examineUnpacked(std::vector<Case> cases, size_t reference, const Stop& stop) {
  std::multimap<int, Case*> ranked;
  for (Case& input : cases) ranked.emplace(oddityOf(input), &input);
  std::vector<Case> sorted;
  for (const auto& [oddity, input] : ranked) sorted.push_back(std::move(*input));
  for (const Trial& trial : harness_.run(std::move(sorted), reference, false, stop, kDeathLimit)) {
    if (const auto symptom = symptomOf(harness_, trial)) suspicious_(trial, *symptom);
  }
}

void Fuzzer::sweep(size_t limit, const Stop& stop, Tally& tally) {
  // What is run only once goes to the first counterpart, which is the precise one where there is one.
  const bool opening = isOpening();
  const size_t turn = turnOf(opening ? 0 : batches_);
  std::vector<Trial> trials = run(sweeper_->next(limit, harness_, domainOf(turn)), turn, stop);
  sweeper_->learn(trials);
  std::map<size_t, std::vector<Case>> unpacked;
  for (const Trial& trial : trials) {
    if (!trial.api.ran()) continue;
    count(trial, false, tally);
    if (trial.other.returned()) {
      std::ranges::move(sweeper_->unpack(trial), std::back_inserter(unpacked[trial.counterpart]));
    } else if (const auto symptom = symptomOf(harness_, trial); symptom && symptom->isDeath()) {
      suspicious_(trial, *symptom);
    }
    if (!opening || !trial.api.returned()) continue;
    for (Sampler& sampler : samplers_) sampler.keep(trial);
  }
  for (auto& [reference, cases] : unpacked) examineUnpacked(std::move(cases), reference, stop);
  // Packed cases are large, so one stands for its batch.
  if (!trials.empty() && !samplers_.empty()) latest_.push_back(std::move(trials.back()));
}

void Fuzzer::enlarge(size_t limit, const Stop& stop, Tally& tally) {
  for (size_t i = 0; enlarger_ && i < kLargeForEachStep && tally.cases < limit; ++i) {
    const size_t turn = turnOf(random_.bits());
    std::optional<Case> input = enlarger_->next(cases_, harness_, domainOf(turn), stop);
    if (!input) return;
    const size_t elements = elementsIn(*input);
    const Trial trial =
        std::move(run({std::move(*input)}, elements < largestCompared_ ? turn : Trial::kNoCounterpart, stop).front());
    if (!trial.api.ran()) return;
    count(trial, false, tally);
    const auto isSpent = [](const Outcome& each) {
      return each.status == Outcome::Status::TimedOut || each.status == Outcome::Status::OutOfMemory;
    };
    if (isSpent(trial.other)) largestCompared_ = elements / 4;
    if (isSpent(trial.api)) {
      enlarger_->noteTooCostly(trial.input);
      continue;
    }
    // A counterpart need not cope with any size.
    const auto symptom = symptomOf(harness_, trial);
    if (symptom && (symptom->difference || symptom->type == Symptom::Type::ApiDies)) suspicious_(trial, *symptom);
    if (!trial.api.returned()) continue;
    for (Sampler& sampler : samplers_) sampler.keepLarge(trial);
  }
}

void Fuzzer::passPythonNumbers(const std::vector<Trial>& trials, size_t limit, const Stop& stop, Tally& tally) {
  const size_t due = std::min(kEarlyPythonCases, kFirstBatch * batches_ / 2) + cases_ / kCasesForEachPythonCase;
  std::vector<Case> cases;
  for (size_t i = 0; i < trials.size() && pythonCases_ < due && cases.size() < limit; ++i) {
    const Trial& trial = random_.pick(trials);
    // Read as a size, a huge number would ask for much work.
    if (!trial.api.returned() || elementsIn(trial.input) > kPythonCaseElements || traitsOf(trial.input).hugeInteger)
      continue;
    cases.push_back(withPythonNumbers(trial.input, random_));
    ++pythonCases_;
  }
  for (const Trial& trial : run(std::move(cases), Trial::kNoCounterpart, stop)) {
    if (trial.api.ran()) count(trial, false, tally);
    if (const auto symptom = symptomOf(harness_, trial); symptom && symptom->isDeath()) suspicious_(trial, *symptom);
  }
}

void Fuzzer::stepAsThePaper(size_t limit, const Stop& stop, Tally& tally) {
  for (size_t i = 0; i < std::min(limit, kPaperCases) && !stop.requested(); ++i) {
    Batch one = plan(1);
    std::vector<Trial> trials = run(std::move(one.cases), one.turn, stop);
    absorb(trials, one.intents, tally);
    std::ranges::move(trials, std::back_inserter(latest_));
  }
}

void Fuzzer::stepInBatches(size_t limit, const Stop& stop, Tally& tally) {
  // Sweeps grow with the batches, so that neither keeps the other's first findings waiting.
  const size_t sweeps = sweeper_ ? std::min(batches_ + 1, kSweeps) : 0;
  for (size_t i = 0; i < sweeps && tally.cases < limit / 4 && !stop.requested(); ++i)
    sweep(limit / 4 - tally.cases, stop, tally);

  const auto planNext = [this] { return plan(std::min(kLargestBatch, kFirstBatch << std::min<size_t>(batches_, 4))); };
  Batch batch = next_ ? std::move(*next_) : planNext();
  batch.cases.resize(std::min(batch.cases.size(), limit - tally.cases));
  auto upcoming = std::async(std::launch::async, planNext);
  std::vector<Trial> trials = run(std::move(batch.cases), batch.turn, stop);
  next_ = upcoming.get();
  absorb(trials, batch.intents, tally);
  if (passesPythonNumbers_) passPythonNumbers(trials, limit - tally.cases, stop, tally);
  for (size_t i = 0; enlarger_ && i < trials.size(); i += kLargestBatch / kBasesForEachBatch) {
    if (trials[i].api.returned() && batch.intents[i].meantValid) enlarger_->keep(trials[i].input);
  }
  if (cases_ + tally.cases >= kCasesBeforeLarge) enlarge(limit, stop, tally);
  std::ranges::move(trials, std::back_inserter(latest_));
}

Tally Fuzzer::step(size_t limit, const Stop& stop) {
  Tally tally;
  latest_.clear();
  if (strategy_ == Strategy::Paper) {
    stepAsThePaper(limit, stop, tally);
  } else {
    stepInBatches(limit, stop, tally);
  }
  cases_ += tally.cases;

  std::vector<const Trial*> accepted;
  for (const Trial& trial : latest_) {
    if (trial.api.returned()) accepted.push_back(&trial);
  }
  // The last step of all may have only a few cases to draw on.
  const bool last = limit - tally.cases < kLargestBatch;
  for (Sampler& sampler : samplers_) sampler.step(accepted, cases_, last, stop);
  return tally;
}

}  // namespace dllens
