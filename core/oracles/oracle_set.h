#pragma once

// The table of oracles, applied to one subject: a harness for each plan, and the count of what each oracle has checked.
//
// The oracles that always run share the *main* harness, so that the API runs once for all of them. Each of the others
// has a harness of its own. All share their runners.

#include <deque>

#include "core/harness/symptom.h"
#include "core/model/campaign.h"
#include "core/oracles/choice.h"
#include "core/oracles/oracle.h"

namespace dllens {

/// One oracle at work on one subject.
class ActiveOracle {
 public:
  ActiveOracle(const Oracle& oracle, OraclePlan plan) : oracle_(oracle), plan_(std::move(plan)) {}

  const OraclePlan& plan() const { return plan_; }
  Harness& harness() const { return *harness_; }
  /// How many cases its harness has been given, and on how many the tested side returned.
  size_t tried() const { return tried_; }
  size_t returned() const { return returned_; }
  /// And how many it could compare.
  size_t checked() const { return checked_; }

  /// For an oracle with a harness of its own: runs and counts its cases, and gives the trials that look wrong. Code
  /// that does not load ends the oracle, which then says so.
  std::vector<std::pair<Trial, Symptom>> check(std::vector<Case> cases, const Stop& stop);
  /// It has been shown accepted inputs, whether or not it had a use for any.
  void noteTurn() { hadTurn_ = true; }

  OracleRun run() const;

 private:
  friend class OracleSet;
  void count(const Trial& trial);
  std::string whyNoCases() const;

  const Oracle& oracle_;
  OraclePlan plan_;
  Harness* harness_ = nullptr;
  size_t tried_ = 0;
  size_t returned_ = 0;
  size_t checked_ = 0;
  bool hadTurn_ = false;
  std::string problem_;  ///< why a case was not checked
};

/// For one thread.
class OracleSet {
 public:
  /// Makes the main harness. The pool must outlive the set.
  OracleSet(Subject subject, OracleChoice choice, const Limits& limits, Judging judging, RunnerPool& pool);

  Harness& main() { return harnesses_.front(); }
  /// Counts a trial of the main harness, for each oracle that has checked it.
  void count(const Trial& trial);

  /// Plans the oracles that `--oracles` chooses, and gives those that apply. Call it once.
  std::vector<ActiveOracle*> addOptional(bool elementwise, std::vector<Case> examples);
  /// In its place, where the API has accepted nothing for them to draw on.
  void skipOptional(const std::string& why);

  /// One for each oracle that has been planned, in the table's order.
  std::vector<OracleRun> runs() const;

 private:
  void attach(ActiveOracle& oracle, Harness& harness);

  Subject subject_;
  OracleChoice choice_;
  RunnerPool& pool_;
  std::deque<Harness> harnesses_;
  std::deque<ActiveOracle> oracles_;
};

}  // namespace dllens
