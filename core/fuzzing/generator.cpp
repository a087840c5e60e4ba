#include "core/fuzzing/generator.h"

#include <algorithm>
#include <set>

#include "core/constraints/evaluator.h"
#include "core/fuzzing/patterns.h"
#include "core/harness/symptom.h"
#include "core/inputs/fill.h"
#include "core/inputs/repair.h"
#include "core/inputs/reshape.h"
#include "core/inputs/solving.h"

namespace dllens {
namespace {

constexpr size_t kFormLimit = 48;
constexpr size_t kCorpusLimit = 128;
constexpr size_t kCorpusElements = 100;
/// Until an API has shown that its output does not grow as the square of its input, and after that.
constexpr size_t kWaryElements = 350;
constexpr size_t kMutantElements = 4200;
constexpr size_t kFills = 8;
/// Structures come before values: at first each has one fill, and it gains another after every so many cases.
constexpr size_t kCasesForEachFurtherFill = 128;
/// Each path is solved early on. After that, mutation finds most of what the solver would.
constexpr size_t kCasesForEachEarlySolve = 48;
constexpr size_t kCasesForEachLateSolve = 600;
constexpr size_t kEarlySolves = 8;
/// Starting the solver takes as long as these, in which the shallow faults show.
constexpr size_t kUnsolvedCases = 224;
constexpr size_t kStructuresForEachWaitingOne = 4;
constexpr size_t kDegenerateForms = 3;
constexpr size_t kCasesForEachLongRound = 20000;
/// Of the structures, which have one case each where others have several.
constexpr double kInvalidShare = 0.5;
constexpr double kOutsideShare = 0.25;
constexpr double kPathShare = 0.75;

std::string formOf(const Case& input) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : input.arguments)
    parts.push_back(name + static_cast<char>('A' + static_cast<int>(kindOf(value))));
  std::ranges::sort(parts);
  std::string key;
  for (const std::string& part : parts) key += part;
  return key;
}

bool isSolvable(const Argument& argument) {
  return kindOf(argument.value) != ArgKind::Unknown || argument.value.is<None>();
}

/// Few bits soon repeat, and many are slow.
size_t fillsFor(const Case& structure) {
  size_t bits = 0;
  for (const Tensor* tensor : tensorsOf(structure))
    bits += tensor->size() * (tensor->dtype() == DType::Bool ? 1 : isInteger(tensor->dtype()) ? 3 : 6);
  return bits > 3000 ? 1 : std::clamp<size_t>(bits / 2, 1, bits > 600 ? 3 : kFills);
}

}  // namespace

Generator::Generator(const Api& api, const Case& defaults, const std::vector<Case>& seeds, Strategy strategy,
                     uint64_t seed)
    : api_(api), defaults_(defaults), strategy_(strategy), random_(seed), mutator_(api, seeds) {
  for (const Case& input : seeds) keep(input, true);
  for (size_t i = 0; i < std::min<size_t>(seeds.size(), 2) && strategy == Strategy::Default; ++i)
    long_.push_back(lengthened(seeds[i], kLongProbe));
  std::set<std::string> forms;
  for (const Case& input : seeds) {
    if (strategy == Strategy::Default && forms.size() < kDegenerateForms && forms.insert(formOf(input)).second)
      std::ranges::move(withEachControlDegenerate(input, random_), std::back_inserter(degenerate_));
  }
}

Solver& Generator::solver() { return solver_ ? *solver_ : solver_.emplace(); }

void Generator::keep(const Case& accepted, bool novel) {
  const std::string key = formOf(accepted);
  auto found = forms_.find(key);
  if (found == forms_.end()) {
    if (forms_.size() == kFormLimit) return;
    // It joins level with the others, or it would get all the turns until it had caught up.
    forms_.emplace(key, Form{Invariants(accepted), {accepted}, forms_.empty() ? 0 : forms_.begin()->second.chosen});
    return;
  }
  Form& form = found->second;
  form.invariants.learn(accepted);
  // What gives new behaviour earns its form further turns, and its mutants a chance.
  if (novel && form.chosen > 0) --form.chosen;
  if ((!novel && !random_.chance(0.1)) || elementsIn(accepted) > kCorpusElements) return;
  if (const Traits traits = traitsOf(accepted);
      traits.empty || traits.hugeInteger || traits.nonFinite() || traits.extreme)
    return;
  if (form.accepted.size() < kCorpusLimit) {
    form.accepted.push_back(accepted);
  } else {
    form.accepted[1 + random_.below(kCorpusLimit - 1)] = accepted;
  }
}

void Generator::learn(const Case& input, const Outcome& outcome, const Intent& intent, bool novel) {
  if (outcome.status == Outcome::Status::TimedOut ||
      (outcome.status == Outcome::Status::OutOfMemory && outcome.confirmed)) {
    ++costlyOutcomes_;
    long_.clear();
  }
  if (dies(outcome) && !outcome.raised()) ++(intent.meantValid ? inside_ : invalidCases_).deaths;
  if (strategy_ != Strategy::Default || !intent.first) return;
  if (novel && intent.path < guidance_.paths.size()) guidance_.paths[intent.path].chosen /= 2;
  if (!outcome.returned()) return;
  if (elementsIn(input) <= 8 * kCorpusElements) keep(input, novel);
  if (costlyOutcomes_ == 0 && longRounds_ * kCasesForEachLongRound <= made_ && growsLinearly(input, outcome)) {
    ++longRounds_;
    std::ranges::move(longCases(input, random_), std::back_inserter(long_));
  }
}

Reach Generator::drawReach() {
  if (costlyOutcomes_ == 0 && !intent_.meantValid && random_.chance(0.08)) return Reach::Extremes;
  return random_.chance(0.6) ? Reach::Edges : Reach::Ordinary;
}

Case Generator::mutant(Case input, int64_t changes) {
  for (; changes > 0; --changes) {
    Case changed = mutator_.mutated(input, drawReach(), random_);
    if (elementsIn(changed) <= (longRounds_ > 0 ? kMutantElements : kWaryElements) || strategy_ == Strategy::Random)
      input = std::move(changed);
  }
  return input;
}

bool Generator::solveDue() const {
  if (made_ < kUnsolvedCases) return false;
  const size_t early = std::min(made_ / kCasesForEachEarlySolve, kEarlySolves + 2 * guidance_.paths.size());
  return solves_ < early + made_ / kCasesForEachLateSolve;
}

std::optional<Case> Generator::solveNear(const Form& form, const Case& hint, const std::vector<Expr>& domain,
                                         bool outside) {
  if (!std::ranges::all_of(hint.arguments, isSolvable)) return std::nullopt;
  ++solves_;
  Problem problem{.preferred = form.invariants.ofStructure(),
                  .hint = &hint,
                  .seed = random_.bits(),
                  .smallestSize = 1,
                  .largestSize = 33};
  for (const Argument& argument : hint.arguments) problem.variables.push_back(Variable::like(argument));
  if (outside && !problem.preferred.empty()) {
    problem.required.push_back(negationOf(random_.pick(problem.preferred)));
  } else {
    const auto given = [&](const std::string& name) { return hint.find(name) != nullptr; };
    std::ranges::copy_if(domain, std::back_inserter(problem.required),
                         [&](const Expr& each) { return std::ranges::all_of(parametersIn(each), given); });
  }
  std::optional<Case> solved = solver().solve(problem).input;
  if (!solved || elementsIn(*solved) > 4096) return std::nullopt;
  for (size_t i = 0; i < hint.arguments.size(); ++i) {
    const auto* hinted = hint.arguments[i].value.get<Sequence>();
    if (auto* list = solved->arguments[i].value.get<Sequence>(); list != nullptr && hinted != nullptr)
      list->tuple = hinted->tuple;
  }
  return solved;
}

std::optional<Case> Generator::solvePath(const Case& hint, bool outside) {
  ++solves_;
  const Guidance::Path& path = spin(guidance_.paths, random_);
  intent_.path = &path - guidance_.paths.data();
  std::vector<Expr> required = path.constraints;
  std::vector<Expr> preferred;
  if (outside && !path.checks.empty()) {
    const auto broken = required.begin() + static_cast<ptrdiff_t>(random_.pick(path.checks));
    preferred.assign(broken + 1, required.end());
    *broken = negationOf(*broken);
    required.erase(broken + 1, required.end());
  }
  required.insert(required.end(), guidance_.always.begin(), guidance_.always.end());
  std::optional<Case> solved = solveFor(solver(), api_, guidance_.kinds, required, preferred, hint, random_);
  if (solved) path_ = std::move(required);
  return solved;
}

/// A solve is the last resort, since most mutants of a structure that obeys do so too.
void Generator::obey() {
  const auto obeys = [&](Case& input) { return repair(input, guidance_.always, defaults_, random_); };
  for (int tries = 0; obedient_ && !obeys(structure_); ++tries) {
    path_.clear();
    structure_ = tries < 4 ? mutator_.mutated(*obedient_, drawReach(), random_) : *obedient_;
    if (tries >= 4) break;
  }
  if (!obeys(structure_) && solves_ <= made_ / kCasesForEachEarlySolve + 8) {
    ++solves_;
    structure_ =
        solveFor(solver(), api_, guidance_.kinds, guidance_.always, {}, structure_, random_).value_or(structure_);
  }
  if (obeys(structure_) && (!obedient_ || !path_.empty() || std::ranges::any_of(forms_, [&](const auto& entry) {
        return allHold(entry.second.invariants.ofStructure(), {structure_});
      })))
    obedient_ = structure_;
  path_.insert(path_.end(), guidance_.always.begin(), guidance_.always.end());
}

void Generator::chooseStructure(const std::vector<Expr>& domain) {
  const Form& form = spin(
      forms_, random_, [](auto& entry) -> auto& { return entry.second; });
  const Case& base = random_.pick(form.accepted);
  valueRules_ = nullptr;
  path_.clear();
  fillsLeft_ = 1;
  intent_ = {};
  if (strategy_ == Strategy::Random) {
    // It cannot tell what is valid, so it may do anything.
    intent_.meantValid = false;
    structure_ = mutant(base, random_.between(1, 4));
    intent_.meantValid = true;
    return;
  }
  if (random_.chance(0.9)) valueRules_ = &form.invariants.ofValues();

  std::optional<Case> chosen;
  if (solveDue()) {
    intent_.meantValid = !invalidCases_.allows(made_) || !random_.chance(kOutsideShare);
    if (!guidance_.paths.empty() && random_.chance(kPathShare)) {
      chosen = solvePath(mutant(base, 2), !intent_.meantValid);
    } else if (const Case hint = mutant(base, 4); formOf(hint) == formOf(base)) {
      chosen = solveNear(form, hint, domain, !intent_.meantValid);
    }
  } else if (invalidCases_.allows(made_) && random_.chance(kInvalidShare)) {
    intent_.meantValid = false;
    chosen = random_.chance(0.3)   ? madeInvalid(mutant(base, random_.between(0, 1)), costlyOutcomes_ < 2, random_)
             : random_.chance(0.6) ? mutant(base, random_.between(1, 2))
                                   : mutant(mutator_.withSomeOptionals(base, random_), random_.between(1, 4));
    if (random_.chance(0.3)) mixDTypes(*chosen, random_);
  }
  if (!chosen) intent_ = {};
  for (int tries = 0; !chosen && tries < 4; ++tries) {
    Case candidate = mutant(base, random_.between(1, 3));
    if (allHold(form.invariants.ofStructure(), {candidate}) && repair(candidate, domain, defaults_, random_))
      chosen = std::move(candidate);
  }
  structure_ = std::move(chosen).value_or(base);
  if (valueRules_ == nullptr && !form.invariants.ofValues().empty()) intent_.meantValid = false;
  if (intent_.meantValid) fillsLeft_ = std::min(fillsFor(structure_), 1 + made_ / kCasesForEachFurtherFill);
}

Case Generator::filled(Case input) {
  // The first of a structure is plain, so that its fate says something about the structure.
  const bool plain = intent_.first && intent_.meantValid && fillsLeft_ > 0;
  const Distribution shared = plain ? Distribution::Ordinary : drawDistribution(random_);
  const bool tame = costlyOutcomes_ > 0 || !inside_.allows(made_);
  const auto tensors = tensorsOf(input);
  for (Tensor* tensor : tensors) {
    // A small integer tensor beside others is often an axis or a shape, which few values suit.
    const bool control = tensor != tensors[0] && isInteger(tensor->dtype()) && tensor->dtype() != tensors[0]->dtype() &&
                         tensor->size() <= 4;
    if (control && random_.chance(intent_.meantValid ? 0.8 : 0.6)) continue;
    Distribution distribution = plain || random_.chance(0.7) ? shared : drawDistribution(random_);
    if (tensor->size() > 512 && random_.chance(0.5)) distribution = Distribution::Constant;
    // Extreme values have already cost too much here.
    if (distribution > Distribution::Whole && (isInteger(tensor->dtype()) ? tame : costlyOutcomes_ > 1))
      distribution = Distribution::Whole;
    fill(*tensor, distribution, random_);
    if (strategy_ == Strategy::Default && !control && random_.chance(0.08)) arrange(*tensor, random_);
  }
  return input;
}

Case Generator::next(const std::vector<Expr>& domain) {
  ++made_;
  for (std::deque<Case>* waiting : {&long_, &degenerate_}) {
    if (fillsLeft_ > 0 || waiting->empty() || !guidance_.always.empty() ||
        random_.below(kStructuresForEachWaitingOne) > 0)
      continue;
    intent_ = {.meantValid = false};
    Case input = std::move(waiting->front());
    waiting->pop_front();
    return input;
  }
  intent_.first = fillsLeft_ == 0;
  if (intent_.first) {
    chooseStructure(domain);
    if (!guidance_.always.empty()) obey();
  }
  --fillsLeft_;
  Case input = filled(structure_);
  if (strategy_ == Strategy::Default) {
    if (valueRules_ != nullptr) repair(input, *valueRules_, defaults_, random_);
    // Outside the domain nothing is compared, but the API must still not crash.
    if (intent_.meantValid || random_.chance(0.5)) repair(input, domain, defaults_, random_);
    if (!intent_.meantValid && random_.chance(0.25)) overstep(input, random_);
  }
  if (repair(input, path_, defaults_, random_)) return input;
  for (const auto& [name, value] : structure_.arguments) {
    if (concernValuesOf(path_, name)) input.set(name, value);
  }
  return input;
}

}  // namespace dllens
