#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/constraints/expr.h"
#include "core/harness/compare.h"
#include "core/model/finding.h"
#include "core/runner/runner.h"

namespace dllens {

/// A case and what the API and one counterpart did with it.
struct Trial {
  static constexpr size_t kNoCounterpart = SIZE_MAX;

  Case input;
  Outcome api;
  size_t counterpart = kNoCounterpart;  ///< its place on the harness
  Outcome other;
};

/// What a member of a harness is, where it is no plain counterpart.
struct Role {
  std::string name;                          ///< for a sentence: "TensorFlow 2.14.1", "one element at a time"
  std::function<bool(const Case&)> applies;  ///< to every case when empty
  bool release = false;                      ///< it is the API, in another environment
};

class Rulebook;

/// What a person has set for the referee.
struct Judging {
  std::shared_ptr<const Rulebook> rules;  ///< the shipped ones when null
  std::optional<double> tolerance;        ///< an absolute one for all floats
};

/// An API and its counterparts, each in a runner of its own, ready to be given the same cases. For one thread.
class Harness {
 public:
  Harness(Api api, std::shared_ptr<ForkServer> server, const Limits& limits);
  /// Runs a variant in the API's place; `manner` starts each finding's reason, as in "its gradient".
  Harness(Api api, std::shared_ptr<ForkServer> server, const Limits& limits, const Counterpart& variant,
          std::string manner);
  ~Harness();

  /// Throws Error when the counterpart may not run here or its domain does not parse; its code loads on first use.
  void add(const Counterpart& counterpart, std::shared_ptr<ForkServer> server, Role role = {});
  /// Drops the counterparts, and keeps the API's runner.
  void clear() { keepFirst(0); }
  void keepFirst(size_t count);
  /// Starts a counterpart's runner now; throws LoadError when its code does not load.
  void load(size_t index, const Stop& stop);

  /// As `Runner::setSoftTimeOut`, for every runner.
  void setSoftTimeOut(double seconds, const std::function<bool(const Case&)>& deservesLimit);

  void judgeBy(Judging judging) { judging_ = std::move(judging); }
  const Judging& judging() const { return judging_; }

  const Api& api() const { return api_; }
  Runner& apiRunner() { return runner_; }
  const std::string& manner() const { return manner_; }
  /// That of the API.
  const std::shared_ptr<ForkServer>& server() const { return server_; }
  const Limits& limits() const { return limits_; }
  /// The API's defaults, which constraints see where a case has no argument.
  const Case& defaults() const { return defaults_; }
  size_t size() const { return members_.size(); }
  const Counterpart& counterpart(size_t index) const;
  const std::vector<Expr>& domain(size_t index) const;
  /// Its library is not under test, and it computes in high precision.
  bool isReference(size_t index) const;
  /// It is built from the API itself, so its agreeing says nothing.
  bool isTwin(size_t index) const { return counterpart(index).library == api_.library; }
  const Role& role(size_t index) const;
  /// Whether the counterpart takes the case's arguments and the case lies in its domain.
  bool covers(size_t index, const Case& input) const;

  std::vector<Outcome> runApi(std::span<const Case> cases, const Stop& stop, size_t deathLimit = SIZE_MAX);
  /// NotRun for the cases that it does not cover, and for all if its code does not load.
  std::vector<Outcome> runCounterpart(size_t index, std::span<const Case> cases, const Stop& stop,
                                      size_t deathLimit = SIZE_MAX);

  /// A NumPy counterpart with mpmath in place of its transcendental functions. It returns only if it has called one,
  /// on a few finite numbers.
  Outcome runExactly(size_t index, const Case& input, const Stop& stop);

  /// Runs the API, and the counterpart `first` where the API returned. With `fallBack`, the other counterparts get
  /// the cases that `first` does not cover or has no kernel for.
  std::vector<Trial> run(std::vector<Case> cases, size_t first, bool fallBack, const Stop& stop,
                         size_t deathLimit = SIZE_MAX);

  /// The record of a counterpart, or of the API for kNoCounterpart.
  Side sideOf(size_t index, Outcome outcome) const;
  std::string titleOf(size_t index) const;
  /// "the NumPy counterpart", or its role.
  std::string describe(size_t index) const;

 private:
  struct Member;
  std::vector<Outcome> runSome(size_t index, std::span<const Case> cases, const std::vector<bool>& wanted,
                               const Stop& stop, size_t deathLimit);

  Api api_;
  Case defaults_;
  Limits limits_;
  std::shared_ptr<ForkServer> server_;
  Runner runner_;
  Counterpart variant_;
  std::string manner_;
  Judging judging_;
  std::vector<std::unique_ptr<Member>> members_;
};

}  // namespace dllens
