#pragma once

// Joins the fuzzer of one API to triage, and decides how long a call may take.

#include "core/fuzzing/fuzzer.h"
#include "core/session/campaigns/coverage.h"
#include "core/session/campaigns/subject.h"
#include "core/triage/deduplicator.h"

namespace dllens {

/// One API's part of a campaign, in one worker: its harnesses, its fuzzer and its deduplicators.
class ApiCampaign {
 public:
  /// When each kind of work must give up. They are asked anew each time.
  struct Stops {
    std::function<Stop()> running;
    std::function<Stop()> shrinking;
    Stop cancelled;
  };

  struct Guide {
    /// Gives the paths to follow, from some inputs that are known to be accepted.
    std::function<Guidance(const std::vector<Case>&)> paths;
    /// That takes long enough for the first findings not to wait for it.
    bool slow = false;
  };

  /// Finds the inputs to start from. Throws Error when there are none.
  ApiCampaign(PreparedSubject& subject, const CampaignOptions& options, const Guide& guide, uint64_t seed,
              Distinct& distinct, Coverage& coverage, const Deduplicator::Report& report, Stops stops);

  Tally step(size_t limit);
  void finish();

  const Fuzzer& fuzzer() const { return *fuzzer_; }
  /// The cases since it last showed much that was new, as a share of all its cases; 0 while they are still few.
  double staleness() const;

 private:
  Suspicious deduplicating(Harness& harness, const Deduplicator::Report& report);
  void findConditions();

  Harness& harness_;
  Coverage& coverage_;
  Stops stops_;
  std::deque<Deduplicator> deduplicators_;
  std::optional<Fuzzer> fuzzer_;
  std::function<Guidance()> awaited_;  ///< a slow guide's paths, until they are followed
  size_t hangs_ = 0;
  size_t slowCalls_ = 0;
  size_t steps_ = 0;
  size_t cases_ = 0;
  size_t reports_ = 0;
  size_t novelty_ = 0;  ///< at `freshAt_`
  size_t freshAt_ = 0;
};

}  // namespace dllens
