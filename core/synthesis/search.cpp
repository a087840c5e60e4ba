#include "core/synthesis/search.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/model/text.h"
#include "core/runner/fork_server.h"
#include "core/synthesis/composition.h"
#include "core/synthesis/fitting.h"
#include "core/synthesis/mapping.h"
#include "core/synthesis/validator.h"

namespace dllens {
namespace {

constexpr size_t kFittedHits = 6;
constexpr size_t kExaminedHits = 3;
constexpr size_t kCompositionsExamined = 6;
constexpr int kRefits = 3;
constexpr size_t kNamesShown = 5;
constexpr size_t kInputsForEachFailure = 10;
/// A valid counterpart that covers this much is not worth the search of another library.
constexpr double kEnoughCoverage = 0.8;

/// The optional parameter that most of the failures have an argument for, if every wrong result has one.
std::string culpritOf(const Validation& validation, const std::vector<std::string>& optional) {
  std::map<std::string, size_t> counts;
  for (const Check& check : validation.checks) {
    if (check.result != Check::Result::Fails) continue;
    const auto given = [&](const std::string& name) { return check.input.find(name) != nullptr; };
    if (check.actual.returned() && std::ranges::none_of(optional, given)) return "";
    for (const std::string& name : optional) {
      size_t& count = counts[name];
      if (given(name)) count += check.actual.returned() ? 10 : 1;
    }
  }
  const auto most = std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
  return most == counts.end() || most->second == 0 ? "" : most->first;
}

class Search {
 public:
  Search(Examiner& examiner, const std::function<void(Step)>& record, const Stop& stop)
      : examiner_(examiner), record_(record), stop_(stop) {}

  void tryCalls(SearchSpace& space, bool favourites) {
    const size_t before = space.tried();
    std::vector<Term> hits = space.matching(directCalls(space, favourites), space.probes(), stop_);
    stop_.throwIfRequested();
    std::vector<std::string> names;
    for (size_t i = 0; i < std::min(space.ranked().size(), kNamesShown); ++i)
      names.push_back(space.ranked()[i].function->name);
    note(fmt::format("{}: {} of {} match on {}, among {}", space.server()->library().title, grouped(hits.size()),
                     counted(space.tried() - before, "call"), counted(space.probes().size(), "probe"),
                     favourites ? "the functions that rank best: " + join(names, ", ") + "…" : "its other functions"));
    pursue(space, hits, stop_);
  }

  void tryCompositions(SearchSpace& space, double seconds) {
    const size_t before = space.tried();
    const int examinedBefore = examined_;
    const Stop limited = stop_.until(secondsFromNow(seconds));
    enumerateCompositions(space, limited, [&](const std::vector<Term>& hits) {
      pursue(space, hits, limited);
      return !hasValid() && examined_ - examinedBefore < static_cast<int>(kCompositionsExamined);
    });
    if (stop_.cancelled()) throw Cancelled();
    if (!hasValid()) {
      note(fmt::format("{}: none of {} of up to three operations is valid", space.server()->library().title,
                       counted(space.tried() - before, "composition")));
    }
  }

  bool hasValid() const { return best && best->valid(); }
  /// Where a function of the same name differs from the API, a term that makes up for the difference may only copy a
  /// bug.
  bool needsMore() const { return !hasValid() && !namesakeFits_; }
  bool satisfied() const { return best && best->valid() && best->coverage() >= kEnoughCoverage; }

  std::optional<Examination> best;

 private:
  void note(std::string summary) {
    record_({.kind = Step::Kind::Note, .round = 1, .state = Step::State::Passed, .summary = std::move(summary)});
  }

  /// Many terms can match by luck, so they are first told apart on all the plain inputs.
  void pursue(SearchSpace& space, const std::vector<Term>& hits, const Stop& limited) {
    const Trials plain = space.inputsWith({});
    std::vector<std::pair<size_t, const Term*>> scored;
    size_t perfect = 0;
    for (size_t i = 0; i < hits.size() && perfect < kFittedHits && !(i > 0 && limited.requested()); ++i) {
      scored.emplace_back(space.passedBy(hits[i], plain, stop_).size(), &hits[i]);
      perfect += scored.back().first == plain.size() ? 1 : 0;
    }
    std::ranges::stable_sort(scored, std::greater(), [](const auto& entry) { return entry.first; });
    std::vector<std::pair<Fitted, const Term*>> fitted;
    const size_t inputs = space.inputsWith(space.optional()).size();
    for (size_t i = 0; i < std::min(scored.size(), kFittedHits); ++i) {
      if (auto each = fit(space, *scored[i].second, {}, stop_)) fitted.emplace_back(std::move(*each), scored[i].second);
      if (!fitted.empty() && fitted.back().first.passes == inputs && fitted.size() >= 2) break;
    }
    std::ranges::stable_sort(fitted, std::greater(), [](const auto& entry) { return entry.first.passes; });
    for (size_t i = 0; i < std::min(fitted.size(), kExaminedHits); ++i) {
      if (examine(space, fitted[i].first, *fitted[i].second)) return;
    }
  }

  /// An optional argument that it gets wrong is left out of the domain, and the rest is tried again.
  bool examine(SearchSpace& space, Fitted fitted, const Term& hit) {
    std::set<std::string> excluded;
    for (int round = 0; round <= kRefits; ++round) {
      const Counterpart candidate = space.counterpartOf(fitted.term, fitted.optional);
      if (!seen_.insert(candidate.source).second) return false;
      Examination first = examiner_.examine(candidate, space.server(), Examiner::Omissions::OutsideDomain, stop_);
      // Its name speaks for it, even where the inputs on which it differs are the greater part.
      const bool vouched = space.isNamesake(hit) && first.validation.count(Check::Result::Fails) > 0;
      if (vouched) first.validation.status = Validity::Partial;
      Examination settled = examiner_.settle(first, space.server(), stop_);
      if (vouched && !settled.valid() && settled.proposedDomain.empty()) conclude(settled.validation);
      // A term that matches by luck is no use to a reviewer, and would only raise false alarms in a campaign.
      const bool close =
          settled.validation.count(Check::Result::Fails) * kInputsForEachFailure <= settled.validation.compared();
      if (!settled.valid() && !vouched && (!close || settled.proposedDomain.empty()))
        settled.validation.status = Validity::Invalid;
      namesakeFits_ = namesakeFits_ || (vouched && settled.validation.status == Validity::Partial);
      Step step{.kind = Step::Kind::Attempt, .round = 1, .iteration = examined_++};
      describe(settled, step);
      record_(std::move(step));
      const bool valid = settled.valid();
      if (!best || settled.betterThan(*best)) best = std::move(settled);
      const std::string culprit = valid ? "" : culpritOf(first.validation, fitted.optional);
      excluded.insert(culprit);
      auto again = culprit.empty() ? std::nullopt : fit(space, hit, excluded, stop_);
      if (!again) return valid;
      fitted = std::move(*again);
    }
    return false;
  }

  Examiner& examiner_;
  const std::function<void(Step)>& record_;
  const Stop& stop_;
  std::set<std::string> seen_;
  int examined_ = 0;
  bool namesakeFits_ = false;
};

}  // namespace

std::optional<Examination> search(Examiner& examiner, const std::vector<SearchLibrary>& libraries, double seconds,
                                  const std::function<void(Step)>& record, const Stop& stop) {
  Search search(examiner, record, stop);
  std::vector<std::unique_ptr<SearchSpace>> spaces;
  for (size_t i = 0; i < libraries.size() && !search.satisfied(); ++i) {
    spaces.push_back(std::make_unique<SearchSpace>(examiner.api(), examiner.inputs(stop), libraries[i].ranking(),
                                                   libraries[i].server, examiner.limits()));
    if (spaces.back()->probes().empty()) return std::nullopt;
    search.tryCalls(*spaces.back(), true);
  }
  for (size_t i = 0; i < spaces.size() && search.needsMore(); ++i) search.tryCalls(*spaces[i], false);
  // The first library is the fastest, so its compositions get two thirds of the time.
  const Clock::time_point start = Clock::now();
  for (size_t i = 0; i < spaces.size() && search.needsMore(); ++i)
    search.tryCompositions(*spaces[i], (seconds - secondsSince(start)) * (i + 1 == spaces.size() ? 1 : 2.0 / 3));
  return std::move(search.best);
}

}  // namespace dllens
