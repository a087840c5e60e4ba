#include "core/fuzzing/sampler.h"

#include <algorithm>

namespace dllens {
namespace {

constexpr size_t kWaitingLimit = 2048;
constexpr size_t kLargestBatch = 96;
/// A round trip is worth it for this part of the oracle's first batch.
constexpr size_t kBatchesInFirst = 4;
/// An oracle whose form of the API has raised this often, and never returned, is given up.
constexpr size_t kFewestToGiveUp = 8;

}  // namespace

std::vector<Case> Sampler::casesFrom(const Trial& accepted) {
  const OraclePlan& plan = oracle_.plan();
  return plan.casesFrom ? plan.casesFrom(accepted.input, accepted.api.value, random_) : std::vector{accepted.input};
}

void Sampler::keep(const Trial& accepted) {
  if (waiting_.size() < kWaitingLimit) std::ranges::move(casesFrom(accepted), std::back_inserter(waiting_));
}

size_t Sampler::due(size_t cases, bool last) const {
  const Share& share = oracle_.plan().share;
  const bool hopeless = oracle_.returned() == 0 && oracle_.tried() >= std::max(share.first, kFewestToGiveUp);
  if (hopeless || !oracle_.plan().skipped.empty() || (cases < share.after && !last)) return 0;
  const size_t earned = share.first + cases / share.oneIn;
  const size_t owed = earned - std::min(earned, oracle_.tried());
  return owed * kBatchesInFirst < share.first ? 0 : std::min(owed, kLargestBatch);
}

void Sampler::takeWaiting(std::vector<Case>& batch, size_t size) {
  while (batch.size() < size && !waiting_.empty()) {
    std::swap(waiting_[random_.below(waiting_.size())], waiting_.back());
    batch.push_back(std::move(waiting_.back()));
    waiting_.pop_back();
  }
}

void Sampler::step(const std::vector<const Trial*>& accepted, size_t cases, bool last, const Stop& stop) {
  const size_t size = due(cases, last);
  if (size == 0 || stop.requested()) return;
  if (!accepted.empty()) oracle_.noteTurn();
  std::vector<Case> batch;
  takeWaiting(batch, size / 2);
  for (size_t draws = 0; draws < 2 * accepted.size() && batch.size() < size; ++draws) {
    std::vector<Case> made = casesFrom(*random_.pick(accepted));
    if (!made.empty()) batch.push_back(std::move(made[random_.below(made.size())]));
  }
  takeWaiting(batch, size);
  if (batch.empty()) return;
  for (const auto& [trial, symptom] : oracle_.check(std::move(batch), stop)) suspicious_(trial, symptom);
}

}  // namespace dllens
