#include "core/fuzzing/generator.h"

#include <algorithm>
#include <set>

#include "core/constraints/evaluator.h"
#include "core/fuzzing/patterns.h"
#include "core/harness/symptom.h"
#include "core/inputs/composites.h"
#include "core/inputs/fill.h"
#include "core/inputs/repair.h"
#include "core/inputs/reshape.h"
#include "core/inputs/solving.h"

namespace dllens {
namespace {

// The corpus: the accepted cases that mutation starts from.
constexpr size_t kFormLimit = 48;
constexpr size_t kCorpusLimit = 128;  ///< for each form
constexpr size_t kCorpusElements = 100;
/// A case that is too large for the corpus still teaches the invariants, up to this size.
constexpr size_t kLearnedElements = 8 * kCorpusElements;
/// A case that shows no new behaviour joins the corpus only now and then.
constexpr double kKeepFamiliarChance = 0.1;

// Sizes.
/// Until an API has shown that its output does not grow as the square of its input, and after that.
constexpr size_t kWaryElements = 350;
constexpr size_t kMutantElements = kLargeFrom;
/// The bounds on a case that is solved from the invariants: of one axis, and of all its tensors.
constexpr int64_t kLargestNearSize = 33;
constexpr size_t kNearElements = 4096;

// The schedule.
/// The most cases that are made of one structure, each with other values.
constexpr size_t kFills = 8;
/// Structures come before values: at first each has one fill, and it gains another after every so many cases.
constexpr size_t kCasesForEachFurtherFill = 128;
/// Each path is solved early on. After that, mutation finds most of what the solver would.
constexpr size_t kCasesForEachEarlySolve = 48;
constexpr size_t kCasesForEachLateSolve = 600;
constexpr size_t kEarlySolves = 8;
/// Starting the solver takes as long as these, in which the shallow faults show.
constexpr size_t kUnsolvedCases = 224;
/// Solves that may go to meeting a person's constraints, beyond the early rate.
constexpr size_t kSpareSolves = 8;
/// Mutants that are tried for one that meets the constraints, before a known structure is used as it is.
constexpr int kMutantTries = 4;
constexpr size_t kStructuresForEachWaitingOne = 4;
constexpr size_t kDegenerateForms = 3;
/// The seeds that are lengthened to see how the output grows.
constexpr size_t kProbedSeeds = 2;

// Choosing a structure.
/// Of the mutated structures, those that are invalid on purpose. They have one case each, where others have several.
constexpr double kInvalidShare = 0.5;
/// Of the solves, those that break one constraint on purpose.
constexpr double kOutsideShare = 0.25;
/// Of the solves, those for an extracted path; the rest are for the invariants.
constexpr double kPathShare = 0.75;
/// Structures whose values keep the invariants. The rest test them, since they are only guesses.
constexpr double kValueRulesShare = 0.9;
/// Of the invalid structures, those that break what kernels most often forget to check.
constexpr double kForgottenCheckShare = 0.3;
/// Of the other invalid ones, those that are only mutated; the rest first get optional arguments.
constexpr double kPlainMutantShare = 0.6;
constexpr double kMixedDTypesChance = 0.3;
/// Huge integers can cost seconds or gigabytes, so few mutations may make them.
constexpr double kExtremesChance = 0.08;
constexpr double kEdgesChance = 0.6;

// Filling it with values.
/// A small integer tensor beside others is often an axis or a shape, which few values suit, so it mostly keeps its own.
constexpr size_t kControlElements = 4;
constexpr double kKeepControlWhenValid = 0.8;
constexpr double kKeepControlWhenInvalid = 0.6;
/// That a tensor takes the case's value distribution, and not one of its own.
constexpr double kSharedDistributionChance = 0.7;
/// A tensor with more elements than this often gets one value throughout.
constexpr size_t kLargeTensor = 512;
constexpr double kConstantWhenLargeChance = 0.5;
/// That the values are put in a pattern, such as sorted or symmetric.
constexpr double kArrangeChance = 0.08;
/// That an invalid case is moved into the domain. Outside it nothing is compared, but the API must still not crash.
constexpr double kInvalidIntoDomainChance = 0.5;
/// That an invalid case gets an index, an axis or a size that is just out of range.
constexpr double kOverstepChance = 0.25;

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

/// A rough measure of how much one element can vary.
size_t bitsOfVariety(DType dtype) {
  if (dtype == DType::Bool) return 1;
  return isInteger(dtype) ? 3 : 6;
}

/// Few bits soon repeat, and many are slow.
size_t fillsFor(const Case& structure) {
  constexpr size_t kBitsOfLarge = 600;
  constexpr size_t kFillsOfLarge = 3;
  constexpr size_t kBitsOfHuge = 3000;
  size_t bits = 0;
  for (const Tensor* tensor : tensorsOf(structure)) bits += tensor->size() * bitsOfVariety(tensor->dtype());
  if (bits > kBitsOfHuge) return 1;
  if (bits > kBitsOfLarge) return kFillsOfLarge;
  return std::clamp<size_t>(bits / 2, 1, kFills);
}

}  // namespace

Generator::Generator(const Api& api, const Case& defaults, const std::vector<Case>& seeds, Strategy strategy,
                     uint64_t seed)
    : api_(api), defaults_(defaults), strategy_(strategy), random_(seed), mutator_(api, seeds) {
  for (const Case& input : seeds) keep(input, true);
  if (strategy != Strategy::Default) return;
  for (size_t i = 0; i < std::min(seeds.size(), kProbedSeeds); ++i) long_.push_back(lengthened(seeds[i], kLongProbe));
  std::set<std::string> forms;
  for (const Case& input : seeds) {
    if (forms.size() < kDegenerateForms && forms.insert(formOf(input)).second)
      std::ranges::move(withEachControlDegenerate(input, random_), std::back_inserter(degenerate_));
  }
  std::ranges::move(withEachArgumentMisshapen(seeds[0]), std::back_inserter(degenerate_));
  std::ranges::move(withOverflowingSizes(seeds[0]), std::back_inserter(overflowing_));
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
  if ((!novel && !random_.chance(kKeepFamiliarChance)) || elementsIn(accepted) > kCorpusElements) return;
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
    overflowing_.clear();
  }
  if (dies(outcome) && !outcome.raised()) {
    CrashBudget& budget = intent.meantValid ? validCases_ : invalidCases_;
    ++budget.deaths;
  }
  if (strategy_ != Strategy::Default || !intent.first) return;
  if (novel && intent.path < guidance_.paths.size()) guidance_.paths[intent.path].chosen /= 2;
  if (!outcome.returned()) return;
  if (elementsIn(input) <= kLearnedElements) keep(input, novel);
  growsLinearly_ = growsLinearly_ || (costlyOutcomes_ == 0 && growsLinearly(input, outcome));
}

Reach Generator::drawReach() {
  if (costlyOutcomes_ == 0 && !intent_.meantValid && random_.chance(kExtremesChance)) return Reach::Extremes;
  return random_.chance(kEdgesChance) ? Reach::Edges : Reach::Ordinary;
}

Case Generator::mutant(Case input, int64_t changes) {
  const size_t largest = growsLinearly_ ? kMutantElements : kWaryElements;
  for (; changes > 0; --changes) {
    Case changed = mutator_.mutated(input, drawReach(), random_);
    if (elementsIn(changed) <= largest || strategy_ == Strategy::Random) input = std::move(changed);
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
                  .largestSize = kLargestNearSize};
  for (const Argument& argument : hint.arguments) problem.variables.push_back(Variable::like(argument));
  if (outside && !problem.preferred.empty()) {
    problem.required.push_back(negationOf(random_.pick(problem.preferred)));
  } else {
    const auto given = [&](const std::string& name) { return hint.find(name) != nullptr; };
    std::ranges::copy_if(domain, std::back_inserter(problem.required),
                         [&](const Expr& each) { return std::ranges::all_of(parametersIn(each), given); });
  }
  std::optional<Case> solved = solver().solve(problem).input;
  if (!solved || elementsIn(*solved) > kNearElements) return std::nullopt;
  takeKinds(*solved, hint);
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
    if (tries == kMutantTries) {
      structure_ = *obedient_;
      break;
    }
    structure_ = mutator_.mutated(*obedient_, drawReach(), random_);
  }
  if (!obeys(structure_) && solves_ <= made_ / kCasesForEachEarlySolve + kSpareSolves) {
    ++solves_;
    structure_ =
        solveFor(solver(), api_, guidance_.kinds, guidance_.always, {}, structure_, random_).value_or(structure_);
  }
  const auto fitsForm = [&](const auto& entry) { return allHold(entry.second.invariants.ofStructure(), {structure_}); };
  if (obeys(structure_) && (!obedient_ || !path_.empty() || std::ranges::any_of(forms_, fitsForm)))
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
  if (random_.chance(kValueRulesShare)) valueRules_ = &form.invariants.ofValues();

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
    if (random_.chance(kForgottenCheckShare)) {
      chosen = madeInvalid(mutant(base, random_.between(0, 1)), costlyOutcomes_ < 2, random_);
    } else if (random_.chance(kPlainMutantShare)) {
      chosen = mutant(base, random_.between(1, 2));
    } else {
      chosen = mutant(mutator_.withSomeOptionals(base, random_), random_.between(1, 4));
    }
    if (random_.chance(kMixedDTypesChance)) mixDTypes(*chosen, random_);
  }
  if (!chosen) intent_ = {};
  for (int tries = 0; !chosen && tries < kMutantTries; ++tries) {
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
  const bool tame = costlyOutcomes_ > 0 || !validCases_.allows(made_);
  const auto tensors = tensorsOf(input);
  for (Tensor* tensor : tensors) {
    const bool control = tensor != tensors[0] && isInteger(tensor->dtype()) && tensor->dtype() != tensors[0]->dtype() &&
                         tensor->size() <= kControlElements;
    if (control && random_.chance(intent_.meantValid ? kKeepControlWhenValid : kKeepControlWhenInvalid)) continue;
    Distribution distribution = plain || random_.chance(kSharedDistributionChance) ? shared : drawDistribution(random_);
    if (tensor->size() > kLargeTensor && random_.chance(kConstantWhenLargeChance))
      distribution = Distribution::Constant;
    // Extreme values have already cost too much here.
    if (distribution > Distribution::Whole && (isInteger(tensor->dtype()) ? tame : costlyOutcomes_ > 1))
      distribution = Distribution::Whole;
    fill(*tensor, distribution, random_);
    if (strategy_ == Strategy::Default && !control && random_.chance(kArrangeChance)) arrange(*tensor, random_);
  }
  return input;
}

Case Generator::next(const std::vector<Expr>& domain) {
  ++made_;
  for (std::deque<Case>* waiting : {&long_, &degenerate_, &overflowing_}) {
    if (waiting == &overflowing_ && !degenerate_.empty()) continue;
    if (fillsLeft_ > 0 || waiting->empty() || !guidance_.always.empty()) continue;
    if (random_.below(kStructuresForEachWaitingOne) > 0) continue;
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
    if (intent_.meantValid || random_.chance(kInvalidIntoDomainChance)) repair(input, domain, defaults_, random_);
    if (!intent_.meantValid && random_.chance(kOverstepChance)) overstep(input, random_);
  }
  if (repair(input, path_, defaults_, random_)) return input;
  for (const auto& [name, value] : structure_.arguments) {
    if (concernValuesOf(path_, name)) input.set(name, value);
  }
  return input;
}

}  // namespace dllens
