#pragma once

#include <functional>

#include "core/fuzzing/distinct_counter.h"
#include "core/fuzzing/generator.h"
#include "core/model/campaign.h"
#include "core/oracle/symptom.h"

namespace dllens {

/// The fuzz loop for one API: generates a batch, runs both sides, and passes on what looks wrong.
class Fuzzer {
 public:
  using Suspicious = std::function<void(const Trial&, const Symptom&)>;

  /// The first `compared` counterparts of the bench take turns; any others only give opinions. Valid cases are counted
  /// in `distinct`.
  Fuzzer(Bench& bench, size_t compared, const std::vector<Case>& seeds, Strategy strategy, uint64_t seed,
         DistinctCounter& distinct);

  void follow(Guidance guidance) { generator_.follow(std::move(guidance)); }
  /// Runs one batch of at most `limit` cases. Its size does not depend on the clock, so a seed repeats a run.
  Tally step(size_t limit, const Stop& stop, const Suspicious& suspicious);

 private:
  Bench& bench_;
  size_t compared_;
  Generator generator_;
  DistinctCounter& distinct_;
  size_t batches_ = 0;
};

}  // namespace dllens
