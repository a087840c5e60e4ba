#pragma once

// Step III of the method, for one API. Generated cases, large ones, and the packed ones of an element-wise API, run on
// the main harness. The other oracles then draw on those that the API accepted.

#include "core/fuzzing/behaviours.h"
#include "core/fuzzing/enlarger.h"
#include "core/fuzzing/sampler.h"
#include "core/fuzzing/sweeper.h"
#include "core/model/campaign.h"

namespace dllens {

/// What is counted of one API's cases, across all that fuzz it.
struct Distinct {
  DistinctCounter cases;
  DistinctCounter values;  ///< of an element-wise API
};

/// The fuzz loop for one API: runs a batch on both sides while it generates the next, and passes on what looks wrong.
class Fuzzer {
 public:
  /// The references of the main harness take turns, batch by batch, but for those that only vote.
  Fuzzer(OracleSet& oracles, const std::vector<Case>& seeds, std::vector<Elementwise> forms, Strategy strategy,
         uint64_t seed, Distinct& distinct, Suspicious suspicious);

  void follow(Guidance guidance);
  void add(Sampler sampler) { samplers_.push_back(std::move(sampler)); }
  /// Is shown every trial that counts.
  void tap(std::function<void(const Trial&)> observer) { observer_ = std::move(observer); }

  /// Runs at most `limit` cases. How many does not depend on the clock, so a seed repeats a run.
  Tally step(size_t limit, const Stop& stop);
  const Behaviours& behaviours() const { return behaviours_; }
  /// Whether it has yet to make cases that it always makes.
  bool isOpening() const { return sweeper_ && !sweeper_->hasCoveredEdges(); }

 private:
  struct Batch {
    std::vector<Case> cases;
    std::vector<Intent> intents;
    size_t turn = Trial::kNoCounterpart;
  };

  size_t turnOf(size_t batch) const;
  Batch plan(size_t size);
  const std::vector<Expr>& domainOf(size_t turn) const;
  std::vector<Trial> run(std::vector<Case> cases, size_t turn, const Stop& stop);
  void absorb(const std::vector<Trial>& trials, const std::vector<Intent>& intents, Tally& tally);
  void count(const Trial& trial, bool meantValid, Tally& tally);
  void examineUnpacked(std::vector<Case> cases, size_t reference, const Stop& stop);
  void stepAsThePaper(size_t limit, const Stop& stop, Tally& tally);
  void stepInBatches(size_t limit, const Stop& stop, Tally& tally);
  void sweep(size_t limit, const Stop& stop, Tally& tally);
  void enlarge(size_t limit, const Stop& stop, Tally& tally);
  void passPythonNumbers(const std::vector<Trial>& trials, size_t limit, const Stop& stop, Tally& tally);

  OracleSet& oracles_;
  Harness& harness_;
  std::vector<size_t> turns_;  ///< the references that are compared with
  Strategy strategy_;
  std::unique_ptr<CaseSource> source_;
  std::optional<Sweeper> sweeper_;
  std::optional<Enlarger> enlarger_;
  bool elementwise_;
  Behaviours behaviours_;
  std::vector<Sampler> samplers_;
  std::vector<Trial> latest_;  ///< the trials of this step, which the samplers draw on
  Distinct& distinct_;
  Suspicious suspicious_;
  std::function<void(const Trial&)> observer_;
  std::optional<Batch> next_;
  Random random_;
  bool passesPythonNumbers_;
  size_t pythonCases_ = 0;
  size_t largestCompared_ = size_t{1} << 20;  ///< larger cases take the counterparts too long
  size_t batches_ = 0;
  size_t cases_ = 0;
};

}  // namespace dllens
