#include "core/fuzzing/sampler.h"
#include "core/inputs/reshape.h"
#include "core/model/codec.h"
#include "core/model/literal.h"

#include <algorithm>
#include <utility>

namespace dllens {
namespace {

constexpr size_t kWaitingLimit = 2048;
constexpr size_t kLargestBatch = 96;
/// A round trip is worth it for this part of the oracle's first batch.
constexpr size_t kBatchesInFirst = 4;
/// An oracle whose form of the API has raised this often, and never returned, is given up.
constexpr size_t kFewestToGiveUp = 8;
constexpr size_t kLargeWaitingLimit = 8;
/// These take about as long as importing a library.
constexpr size_t kCasesBeforeCostly = 10000;

// Faults come in clusters, so an oracle that has just found one gets more, until it has run as many cases again.
constexpr double kWeightWhileFinding = 4;
constexpr size_t kFewestCasesAfterFinding = 200;
/// For one that has compared fewer than one case in so many.
constexpr double kWeightIfBlind = 0.25;
constexpr size_t kTriesForEachComparison = 10;

/// Of so many accepted cases, the one of the least tried kind is taken.
constexpr size_t kCandidates = 4;

/// What tells one way through a kernel from another: dtypes, ranks, flags, words, and small integers.
uint64_t kindOf(const Case& input) {
  std::string kind;
  for (const auto& [name, value] : input.arguments) {
    kind += name;
    if (const auto* tensor = value.get<Tensor>()) {
      kind += {static_cast<char>(tensor->dtype()), static_cast<char>(tensor->rank())};
    } else if (const auto* integer = value.get<Int128>()) {
      kind += static_cast<char>(std::clamp<Int128>(*integer, -2, 3));
    } else if (value.is<bool>() || value.is<std::string>()) {
      kind += toText(value);
    }
  }
  return stableHash(kind);
}

}  // namespace

const Trial& Sampler::draw(const std::vector<const Trial*>& accepted) {
  const Trial* best = nullptr;
  uint16_t* fewest = nullptr;
  for (size_t i = 0; i < kCandidates; ++i) {
    const Trial* each = random_.pick(accepted);
    uint16_t& times = drawsByKind_[kindOf(each->input) % drawsByKind_.size()];
    if (fewest != nullptr && times >= *fewest) continue;
    best = each;
    fewest = &times;
  }
  ++*fewest;
  return *best;
}

std::vector<Case> Sampler::casesFrom(const Trial& accepted) {
  const OraclePlan& plan = oracle_.plan();
  return plan.casesFrom ? plan.casesFrom(accepted.input, accepted.api.value, random_) : std::vector{accepted.input};
}

void Sampler::keep(const Trial& accepted) {
  if (waiting_.size() < kWaitingLimit && elementsIn(accepted.input) <= oracle_.plan().mostElements)
    std::ranges::move(casesFrom(accepted), std::back_inserter(waiting_));
}

void Sampler::keepLarge(const Trial& accepted) {
  if (!oracle_.plan().share.large || large_.size() == kLargeWaitingLimit) return;
  std::vector<Case> made = casesFrom(accepted);
  if (!made.empty()) large_.push_back(std::move(made[random_.below(made.size())]));
}

double Sampler::weight() {
  if (const size_t findings = yield_(); findings > findings_) {
    findings_ = findings;
    lastFoundAt_ = drawn_;
  }
  if (findings_ > 0 && drawn_ < lastFoundAt_ + std::max(lastFoundAt_, kFewestCasesAfterFinding))
    return kWeightWhileFinding;
  return oracle_.checked() * kTriesForEachComparison < oracle_.tried() ? kWeightIfBlind : 1;
}

size_t Sampler::due(size_t cases) {
  const Share& share = oracle_.plan().share;
  earned_ +=
      weight() * static_cast<double>(cases - std::exchange(earnedUpTo_, cases)) / static_cast<double>(share.oneIn);
  const size_t earned = share.first + static_cast<size_t>(earned_);
  const size_t owed = earned - std::min(earned, drawn_);
  return owed * kBatchesInFirst < share.first ? 0 : std::min(owed, kLargestBatch);
}

void Sampler::takeWaiting(std::vector<Case>& batch, size_t size) {
  while (batch.size() < size && !waiting_.empty()) {
    std::swap(waiting_[random_.below(waiting_.size())], waiting_.back());
    batch.push_back(std::move(waiting_.back()));
    waiting_.pop_back();
  }
}

void Sampler::check(std::vector<Case> cases, const Stop& stop) {
  if (cases.empty() || stop.requested()) return;
  for (const auto& [trial, symptom] : oracle_.check(std::move(cases), stop)) suspicious_(trial, symptom);
}

void Sampler::step(const std::vector<const Trial*>& accepted, size_t cases, bool last, const Stop& stop) {
  const OraclePlan& plan = oracle_.plan();
  const size_t after = plan.share.costly ? kCasesBeforeCostly : plan.share.after;
  const bool hopeless = oracle_.returned() == 0 && oracle_.tried() >= std::max(plan.share.first, kFewestToGiveUp);
  if (hopeless || !plan.skipped.empty() || (cases < after && (!last || plan.share.costly))) return;
  check(std::exchange(large_, {}), stop);
  const size_t size = due(cases);
  if (size == 0) return;
  if (!accepted.empty()) oracle_.noteTurn();
  std::vector<Case> batch;
  takeWaiting(batch, size / 2);
  std::vector<const Trial*> suitable;
  std::ranges::copy_if(accepted, std::back_inserter(suitable), [&](const Trial* trial) {
    const size_t elements = elementsIn(trial->input);
    const auto hasGrown = [&](const Tensor* each) { return each->size() > std::max(kLargeFrom, elements); };
    return elements <= plan.mostElements && std::ranges::none_of(tensorsOf(trial->api.value), hasGrown);
  });
  size_t extra = 0;
  for (size_t draws = 0; draws < 2 * suitable.size() && batch.size() + extra < size; ++draws) {
    std::vector<Case> made = casesFrom(draw(suitable));
    if (made.empty()) continue;
    batch.push_back(std::move(made[random_.below(made.size())]));
    if (plan.costOf) extra += std::max<size_t>(plan.costOf(batch.back()), 1) - 1;
  }
  takeWaiting(batch, size - std::min(size, extra));
  drawn_ += batch.size() + extra;
  check(std::move(batch), stop);
}

}  // namespace dllens
