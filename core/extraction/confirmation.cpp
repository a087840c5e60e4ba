#include "core/extraction/confirmation.h"

#include <algorithm>

#include "core/constraints/evaluator.h"
#include "core/inputs/reshape.h"
#include "core/model/codec.h"
#include "core/model/literal.h"

namespace dllens {
namespace {

using Status = Constraint::Status;

constexpr size_t kMutants = 150;
constexpr size_t kInputsOnEachSide = 3;
constexpr size_t kSolvesInside = 2;
constexpr size_t kPathsForEachCheck = 2;
constexpr size_t kLargestInput = 2000;

}  // namespace

Prospector::Prospector(const Api& api, std::vector<Case> accepted, ArgumentKinds kinds)
    : api_(api),
      defaults_(defaultsOf(api)),
      accepted_(std::move(accepted)),
      kinds_(std::move(kinds)),
      mutator_(api, accepted_),
      random_(stableHash(api.name)) {}

bool Prospector::meets(const Case& input, const Expr& constraint) const {
  return holds(constraint, {input, &defaults_});
}

bool Prospector::meetsAll(const Case& input, std::span<const Expr> constraints) const {
  return std::ranges::all_of(constraints, [&](const Expr& each) { return meets(input, each); });
}

bool Prospector::satisfiable(const std::vector<Expr>& constraints) {
  if (std::ranges::any_of(accepted_, [&](const Case& input) { return meetsAll(input, constraints); })) return true;
  return solver_.solve(problemOf(kinds_, constraints)).status != Satisfiability::Unsat;
}

std::optional<Case> Prospector::insideOf(const std::vector<Expr>& path, const Run& run, std::vector<Case>& returned) {
  const auto onPath = [&](const Case& input) { return meetsAll(input, path); };
  if (const auto known = std::ranges::find_if(returned, onPath); known != returned.end()) return *known;
  std::vector<Case> tries;
  for (size_t i = 0; i < accepted_.size() + kMutants && !accepted_.empty() && tries.size() < kInputsOnEachSide; ++i) {
    Case input = i < accepted_.size() ? accepted_[i] : mutator_.mutated(random_.pick(accepted_), Reach::Edges, random_);
    if (onPath(input) && elementsIn(input) <= kLargestInput) tries.push_back(std::move(input));
  }
  for (size_t i = 0; i < kSolvesInside && tries.size() <= i; ++i) {
    const Case hint = accepted_.empty() ? plainHint(kinds_, api_, random_) : random_.pick(accepted_);
    if (auto solved = solveFor(solver_, api_, kinds_, path, {}, hint, random_)) tries.push_back(std::move(*solved));
  }
  const std::vector<Outcome> outcomes = run(tries);
  const auto first = std::ranges::find_if(outcomes, &Outcome::returned);
  if (first == outcomes.end()) return std::nullopt;
  return returned.emplace_back(tries[first - outcomes.begin()]);
}

/// They come as far as the check, break it, and keep as much of the rest of the path as they can, so that it is this
/// check that rejects them.
std::vector<Case> Prospector::outsideOf(const std::vector<Expr>& path, size_t place, const Case& inside) {
  const std::span<const Expr> before(path.data(), place);
  const std::vector<Expr> after(path.begin() + static_cast<ptrdiff_t>(place) + 1, path.end());
  const auto breaks = [&](const Case& input) {
    return truthOf(path[place], {input, &defaults_}) == false && meetsAll(input, before) &&
           elementsIn(input) <= kLargestInput;
  };
  const auto keepsRest = [&](const Case& input) {
    return std::ranges::none_of(after, [&](const Expr& each) { return truthOf(each, {input, &defaults_}) == false; });
  };
  std::vector<Case> outside;
  for (size_t i = 0; i < kMutants && outside.size() < kInputsOnEachSide; ++i) {
    Case input = mutator_.mutated(inside, i % 4 == 3 ? Reach::Edges : Reach::Ordinary, random_);
    if (breaks(input) && keepsRest(input) && std::ranges::count(outside, input) == 0)
      outside.push_back(std::move(input));
  }
  if (!outside.empty()) return outside;
  std::vector<Expr> required(before.begin(), before.end());
  required.push_back(negationOf(path[place]));
  if (auto solved = solveFor(solver_, api_, kinds_, required, after, inside, random_))
    outside.push_back(std::move(*solved));
  return outside;
}

void Prospector::confirm(const std::vector<Path*>& paths, const Run& run, const Stop& stop) {
  struct Record {
    Status status = Status::Untested;
    std::string evidence;
    size_t tries = 0;
  };
  std::map<std::string, Record> records;
  std::vector<Case> returned;
  const auto keyOf = [](const Constraint& constraint) { return constraint.place() + " " + constraint.text; };
  for (const Path* path : paths) {
    std::vector<Expr> conditions;
    std::vector<Record*> open;
    for (const Constraint& each : path->constraints) {
      Record& record = records[keyOf(each)];
      if (record.status == Status::Refuted) continue;
      conditions.push_back(parseConstraint(each.text));
      const bool wanted = each.kind == Constraint::Kind::Check && record.status == Status::Untested &&
                          record.tries < kPathsForEachCheck;
      open.push_back(wanted ? &record : nullptr);
    }
    const bool any = std::ranges::any_of(open, [](const Record* record) { return record != nullptr; });
    const std::optional<Case> inside = any ? insideOf(conditions, run, returned) : std::nullopt;
    for (size_t place = 0; any && place < conditions.size(); ++place) {
      stop.throwIfRequested();
      if (open[place] == nullptr) continue;
      Record& record = *open[place];
      std::vector<Case> outside;
      // A wrong check can be why nothing was found inside, so what the API has accepted is tried against it in any
      // case.
      const auto refutes = std::ranges::find_if(accepted_, [&](const Case& input) {
        return truthOf(conditions[place], {input, &defaults_}) == false && meetsAll(input, {conditions.data(), place});
      });
      if (refutes != accepted_.end()) outside.push_back(*refutes);
      if (inside) std::ranges::move(outsideOf(conditions, place, *inside), std::back_inserter(outside));
      record.tries += inside ? 1 : 0;
      const std::vector<Outcome> outcomes = run(outside);
      for (size_t i = 0; i < outside.size() && record.status != Status::Refuted; ++i) {
        if (outcomes[i].returned()) {
          record = {Status::Refuted, "it accepts " + summaryOf(outside[i])};
        } else if (outcomes[i].ran() && inside && record.status == Status::Untested) {
          record = {Status::Confirmed, summaryOf(outside[i]) + " gets " + summaryOf(outcomes[i])};
        }
      }
    }
  }
  for (Path* path : paths) {
    for (Constraint& each : path->constraints) {
      if (each.kind != Constraint::Kind::Check) continue;
      each.status = records[keyOf(each)].status;
      each.evidence = records[keyOf(each)].evidence;
    }
  }
}

}  // namespace dllens
