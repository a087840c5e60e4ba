#include "core/fuzzing/fuzzer.h"

#include "core/model/codec.h"

namespace dllens {
namespace {

constexpr size_t kFirstBatch = 16;
constexpr size_t kLargestBatch = 128;
/// Deaths are slow, and the generator only hears of them between batches.
constexpr size_t kDeathLimit = 2;

}  // namespace

Fuzzer::Fuzzer(Bench& bench, size_t compared, const std::vector<Case>& seeds, Strategy strategy, uint64_t seed,
               DistinctCounter& distinct)
    : bench_(bench),
      compared_(compared),
      generator_(bench.api(), bench.defaults(), seeds, strategy, seed),
      distinct_(distinct) {}

Tally Fuzzer::step(size_t limit, const Stop& stop, const Suspicious& suspicious) {
  const size_t turn = compared_ == 0 ? Trial::kNoCounterpart : batches_ % compared_;
  const std::vector<Expr> domain = compared_ == 0 ? std::vector<Expr>() : bench_.domain(turn);
  const size_t size = std::min({limit, kLargestBatch, kFirstBatch * ++batches_});
  std::vector<Case> cases;
  while (cases.size() < size) cases.push_back(generator_.next(domain));

  Tally tally;
  for (const Trial& trial : bench_.run(std::move(cases), turn, compared_ == bench_.size(), stop, kDeathLimit)) {
    if (!trial.api.ran()) continue;
    tally += {1, trial.api.returned() ? 1U : 0U, trial.other.returned() ? 1U : 0U};
    generator_.learn(trial.input, trial.api);
    if (trial.api.returned()) distinct_.add(stableHash(encode(trial.input)));
    if (const auto symptom = symptomOf(bench_.api(), trial)) suspicious(trial, *symptom);
  }
  return tally;
}

}  // namespace dllens
