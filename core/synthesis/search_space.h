#pragma once

// What the stages of search share: the building blocks of candidate expressions, and the means to run a candidate and
// compare it with the API's results.

#include <set>

#include "core/harness/harness.h"
#include "core/runner/library.h"
#include "core/synthesis/ranking.h"
#include "core/synthesis/term.h"

namespace dllens {

using Trials = std::vector<const Trial*>;

/// An argument of the API, perhaps adapted to what another library expects.
struct Atom {
  std::string parameter;
  Term term;
  ArgKind kind = ArgKind::Unknown;
  bool adapted = false;
};

/// One API against one library: what a term must give, what it can be made of, and a runner to try it in.
class SearchSpace {
 public:
  /// The inputs, of which there is at least one, must outlive it.
  SearchSpace(const Api& api, const std::vector<Trial>& inputs, const Ranking& ranking,
              std::shared_ptr<ForkServer> server, Limits limits);

  const Api& api() const { return api_; }
  const std::shared_ptr<ForkServer>& server() const { return server_; }
  const Vocabulary& vocabulary() const { return vocabulary_; }
  const std::vector<Ranked>& ranked() const { return ranked_; }
  /// The parameters that every call has. Any others are fitted later, one by one.
  const std::vector<std::string>& required() const { return required_; }
  const std::vector<std::string>& optional() const { return optional_; }
  /// The inputs that have the required arguments, and none but these optional ones.
  Trials inputsWith(const std::vector<std::string>& optional) const;
  /// A few inputs on which different functions are likely to differ.
  const Trials& probes() const { return probes_; }

  /// Whether the term calls a function that goes by the API's own name.
  bool isNamesake(const Term& term) const;
  std::vector<Atom> atomsOf(const std::string& parameter) const;
  /// The library's pattern for an adaptation, applied; absent when it has none.
  std::optional<Term> spelled(const std::string& what, std::vector<Term> operands) const;

  /// A function that kills its runner is not called again.
  std::vector<Outcome> run(const std::vector<Term>& terms, const Case& input, const Stop& stop);
  /// Those of the terms that give the API's result on all these inputs.
  std::vector<Term> matching(std::vector<Term> terms, const Trials& trials, const Stop& stop);
  /// Those of the inputs on which the term gives the API's result, or its library has no kernel.
  Trials passedBy(const Term& term, const Trials& trials, const Stop& stop);
  size_t tried() const { return tried_; }

  /// An optional parameter's default, as Python.
  std::string defaultTextOf(const std::string& parameter) const;
  /// A counterpart that returns the term, and has these optional parameters.
  Counterpart counterpartOf(const Term& term, const std::vector<std::string>& optional) const;

 private:
  void chooseProbes();
  Case requestFor(const Term& term, Case input) const;
  bool isBanned(const Term& term) const;

  const Api& api_;
  const std::vector<Trial>& inputs_;
  const Vocabulary& vocabulary_;
  std::vector<Ranked> ranked_;
  std::shared_ptr<ForkServer> server_;
  std::unique_ptr<Runner> runner_;
  std::vector<std::string> required_;
  std::vector<std::string> optional_;
  Case defaults_;  ///< of each optional parameter; None where the API has no plain one
  Trials probes_;
  std::set<const Api*> banned_;
  size_t tried_ = 0;
};

bool agrees(const Outcome& outcome, const Trial& trial);

}  // namespace dllens
