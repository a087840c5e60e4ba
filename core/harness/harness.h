#pragma once

// A harness gives the same cases to an API and to the references that it is compared with, each in a runner of its
// own. A reference is a counterpart, or the API itself in another form. Fuzzing, shrinking and the referee work on any
// harness: all that is particular to an oracle is in the `Tested` and the `Role`s that it was made from.

#include <map>
#include <memory>
#include <span>
#include <vector>

#include "core/constraints/expr.h"
#include "core/harness/compare.h"
#include "core/harness/wrappers.h"
#include "core/model/finding.h"

namespace dllens {

/// A case, and what the API and one reference did with it.
struct Trial {
  static constexpr size_t kNoCounterpart = SIZE_MAX;

  Case input;
  Outcome api;
  size_t counterpart = kNoCounterpart;  ///< the reference's place in the harness
  Outcome other;
};

/// Gives where two results differ, or nothing when they agree.
using Comparison = std::function<std::optional<Difference>(const Api& api, const Case& input, const Value& actual,
                                                           const Value& expected, Precision precision)>;

/// The side of a harness that is under test.
struct Tested {
  Implementation implementation;
  std::string oracle;  ///< that is credited with what goes wrong on this side alone
  /// Starts each finding's reason, as in "its gradient". It is part of the finding's cause, so it never changes.
  std::string manner;
  Comparison compare;  ///< `compareResults` when empty
  /// Makes the references' case of the tested side's, such as with no `out`; they get the same when it is empty.
  std::function<Case(Case)> plainly;
};

/// What a reference is to the referee. A plain counterpart needs none of it.
struct Role {
  std::string name;                          ///< for a sentence: "TensorFlow 2.14.1", "a contiguous copy"
  std::function<bool(const Case&)> applies;  ///< to every case when empty
  bool votesOnly = false;                    ///< it is asked only about a difference from another reference
  bool release = false;                      ///< it is the API, in another environment
  bool sameCall = false;                     ///< it is the same call in another form, so one of the two is wrong
  bool sameDTypes = false;                   ///< its results must also have the dtypes of the API's
  bool byForm = false;  ///< its faults come of how the call is made, so other dtypes and values make no further finding
  std::string caveat;   ///< when they may differ after all: "it is meant to depend on the layout"
  /// Gives a sentence on why its result for this input needs no second opinion, or else an empty one.
  std::function<std::string(const Case&)> proof;
  std::string oracle;  ///< that compares with it
};

class Rulebook;

/// What a person has set for the referee.
struct Judging {
  std::shared_ptr<const Rulebook> rules;  ///< the shipped ones when null
  std::optional<double> tolerance;        ///< an absolute one for all floats
};

/// The runners of one API's harnesses, by their code. A worker takes long to start, so harnesses share them.
struct RunnerPool {
  std::map<std::string, std::unique_ptr<Runner>> runners;
  std::map<bool, const Runner*> hosts;  ///< whose workers the API's wrappers take turns in, with and without preloading
};

/// For one thread.
class Harness {
 public:
  /// Tests the API itself.
  Harness(Api api, std::shared_ptr<ForkServer> server, const Limits& limits);
  /// The pool, if there is one, must outlive it.
  Harness(Api api, Tested tested, const Limits& limits, RunnerPool* pool = nullptr);
  ~Harness();

  /// Throws Error when the code may not run here or its domain does not parse; it loads on first use.
  void add(const Implementation& reference, Role role = {});
  void add(const Counterpart& counterpart, std::shared_ptr<ForkServer> server) {
    add({std::move(server), counterpart});
  }
  /// Drops the references, and keeps the API's runner.
  void clear();
  /// Starts a reference's runner now; throws LoadError when its code does not load.
  void load(size_t index, const Stop& stop);

  /// As `Runner::setSoftTimeOut`, for every runner but those whose code is known to be slow.
  void setSoftTimeOut(double seconds, const std::function<bool(const Case&)>& deservesLimit);

  void judgeBy(Judging judging) { judging_ = std::move(judging); }
  const Judging& judging() const { return judging_; }

  const Api& api() const { return api_; }
  const Tested& tested() const { return tested_; }
  Runner& apiRunner();
  /// That of the API.
  const std::shared_ptr<ForkServer>& server() const { return tested_.implementation.server; }
  const Limits& limits() const { return limits_; }
  /// The API's defaults, which constraints see where a case has no argument.
  const Case& defaults() const { return defaults_; }

  size_t size() const { return members_.size(); }
  const Counterpart& counterpart(size_t index) const;
  const std::vector<Expr>& domain(size_t index) const;
  const Role& role(size_t index) const;
  /// It is a counterpart from a library that is not under test, and computes in high precision.
  bool isPrecise(size_t index) const;
  /// It is built from the API's own library, so its agreeing with the API says nothing.
  bool isOwn(size_t index) const { return counterpart(index).library == api_.library; }
  /// Whether the reference takes the case's arguments and the case lies in its domain.
  bool covers(size_t index, const Case& input) const;

  std::vector<Outcome> runApi(std::span<const Case> cases, const Stop& stop, size_t deathLimit = SIZE_MAX);
  /// NotRun for the cases that it does not cover, and for all if its code does not load.
  std::vector<Outcome> runCounterpart(size_t index, std::span<const Case> cases, const Stop& stop,
                                      size_t deathLimit = SIZE_MAX);

  /// A NumPy counterpart with mpmath in place of its transcendental functions. It returns only if it has called one,
  /// on a few finite numbers.
  Outcome runExactly(size_t index, const Case& input, const Stop& stop);

  /// Runs the API, and the reference `first` where the API returned. With `fallBack`, the others that do more than vote
  /// get the cases that `first` does not cover or has no kernel for.
  std::vector<Trial> run(std::vector<Case> cases, size_t first, bool fallBack, const Stop& stop,
                         size_t deathLimit = SIZE_MAX);

  /// By the campaign's tolerance, if it has one.
  std::optional<Difference> compare(const Case& input, const Value& actual, const Value& expected) const {
    return compare(input, actual, expected, judging_.tolerance);
  }
  /// Whether two results are equal within the dtype's tolerance, or are factors of the same matrix.
  bool agree(const Case& input, const Value& actual, const Value& expected) const;

  // These take kNoCounterpart for the API.
  Side sideOf(size_t index, Outcome outcome) const;
  std::string titleOf(size_t index) const;
  /// The time that it has spent on calls.
  double secondsOf(size_t index) const;
  /// "the NumPy counterpart", or its role.
  std::string describe(size_t index) const;
  /// Why its code did not load; empty when it did, or has not been needed.
  const std::string& problemOf(size_t index) const;

 private:
  struct Member;
  std::unique_ptr<Member> memberFor(const Implementation& implementation);
  const Member& at(size_t index) const;
  std::optional<Difference> compare(const Case& input, const Value& actual, const Value& expected,
                                    std::optional<double> tolerance) const;
  Case plainly(const Case& input) const { return tested_.plainly ? tested_.plainly(input) : input; }
  std::vector<Outcome> runSome(size_t index, std::span<const Case> cases, const std::vector<bool>& wanted,
                               const Stop& stop, size_t deathLimit);

  Api api_;
  Case defaults_;
  Limits limits_;
  Tested tested_;
  Judging judging_;
  RunnerPool* pool_;
  std::unique_ptr<Member> own_;
  std::vector<std::unique_ptr<Member>> members_;
};

}  // namespace dllens
