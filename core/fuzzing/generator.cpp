#include "core/fuzzing/generator.h"

#include <algorithm>
#include <ranges>

#include "core/constraints/evaluator.h"
#include "core/inputs/fill.h"
#include "core/inputs/repair.h"
#include "core/inputs/reshape.h"
#include "core/inputs/solving.h"
#include "core/oracle/symptom.h"

namespace dllens {
namespace {

constexpr size_t kFormLimit = 48;
constexpr size_t kCorpusLimit = 96;
constexpr size_t kCorpusElements = 200;
constexpr size_t kFills = 6;
constexpr size_t kCasesForEachSolve = 48;
constexpr double kUncheckedShare = 0.4;
constexpr double kOutsideShare = 0.25;
constexpr double kRouteShare = 0.75;

std::string formOf(const Case& input) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : input.arguments)
    parts.push_back(name + ":" + std::string(nameOf(kindOf(value))) + " ");
  std::ranges::sort(parts);
  std::string key;
  for (const std::string& part : parts) key += part;
  return key;
}

bool isSolvable(const Argument& argument) {
  return kindOf(argument.value) != ArgKind::Unknown || argument.value.is<None>();
}

/// Roulette selection by 1 / (c + 1), where c counts the times that an item was chosen.
template <class Items>
auto& spin(Items&& items, Random& random) {
  const auto fitness = [](const auto& item) { return 1 / static_cast<double>(item.chosen + 1); };
  double total = 0;
  for (const auto& item : items) total += fitness(item);
  double left = random.uniform(0, total);
  auto chosen = items.begin();
  for (; std::next(chosen) != items.end() && left >= fitness(*chosen); ++chosen) left -= fitness(*chosen);
  ++(*chosen).chosen;
  return *chosen;
}

}  // namespace

Generator::Generator(const Api& api, const Case& defaults, const std::vector<Case>& seeds, Strategy strategy,
                     uint64_t seed)
    : api_(api), defaults_(defaults), strategy_(strategy), random_(seed), mutator_(api, seeds) {
  for (const Case& input : seeds) keep(input);
}

void Generator::keep(const Case& accepted) {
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
  if (elementsIn(accepted) > kCorpusElements) return;
  if (const Traits traits = traitsOf(accepted);
      traits.empty || traits.hugeInteger || traits.nonFinite() || traits.extreme)
    return;
  if (form.accepted.size() < kCorpusLimit) {
    form.accepted.push_back(accepted);
  } else {
    form.accepted[1 + random_.below(kCorpusLimit - 1)] = accepted;
  }
}

void Generator::learn(const Case& input, const Outcome& outcome) {
  if (outcome.status == Outcome::Status::TimedOut ||
      (outcome.status == Outcome::Status::OutOfMemory && outcome.confirmed))
    ++costlyOutcomes_;
  if (outcome.returned() && strategy_ == Strategy::Default && elementsIn(input) <= 8 * kCorpusElements) keep(input);
}

Generator::Form& Generator::chooseForm() { return spin(forms_ | std::views::values, random_); }

Reach Generator::drawReach() {
  if (costlyOutcomes_ == 0 && random_.chance(0.03)) return Reach::Extremes;
  return random_.chance(0.6) ? Reach::Edges : Reach::Ordinary;
}

std::optional<Case> Generator::solveNear(const Form& form, const Case& wish, const std::vector<Expr>& domain,
                                         bool outside) {
  if (!std::ranges::all_of(wish.arguments, isSolvable)) return std::nullopt;
  ++solves_;
  Problem problem{.preferred = form.invariants.ofStructure(),
                  .wish = &wish,
                  .seed = random_.bits(),
                  .smallestSize = 1,
                  .largestSize = 33};
  for (const Argument& argument : wish.arguments) problem.variables.push_back(Variable::like(argument));
  if (outside && !problem.preferred.empty()) {
    problem.required.push_back(negationOf(random_.pick(problem.preferred)));
  } else {
    const auto given = [&](const std::string& name) { return wish.find(name) != nullptr; };
    std::ranges::copy_if(domain, std::back_inserter(problem.required),
                         [&](const Expr& each) { return std::ranges::all_of(parametersIn(each), given); });
  }
  std::optional<Case> solved = solver_.solve(problem).input;
  if (!solved || elementsIn(*solved) > 4096) return std::nullopt;
  for (size_t i = 0; i < wish.arguments.size(); ++i) {
    const auto* wished = wish.arguments[i].value.get<Sequence>();
    if (auto* list = solved->arguments[i].value.get<Sequence>(); list != nullptr && wished != nullptr)
      list->tuple = wished->tuple;
  }
  return solved;
}

std::optional<Case> Generator::solveRoute(const Case& wish, bool outside) {
  ++solves_;
  const Guidance::Route& route = spin(guidance_.routes, random_);
  std::vector<Expr> required = route.constraints;
  std::vector<Expr> preferred;
  if (outside && !route.checks.empty()) {
    const auto broken = required.begin() + static_cast<ptrdiff_t>(random_.pick(route.checks));
    preferred.assign(broken + 1, required.end());
    *broken = negationOf(*broken);
    required.erase(broken + 1, required.end());
  }
  required.insert(required.end(), guidance_.always.begin(), guidance_.always.end());
  std::optional<Case> solved = solveFor(solver_, api_, guidance_.kinds, required, preferred, wish, random_);
  if (solved) route_ = std::move(required);
  return solved;
}

/// A solve is the last resort, since most mutants of a structure that obeys do so too.
void Generator::obey() {
  const auto obeys = [&](Case& input) { return repair(input, guidance_.always, defaults_, random_); };
  for (int tries = 0; obedient_ && !obeys(structure_); ++tries) {
    route_.clear();
    structure_ = tries < 4 ? mutator_.mutated(*obedient_, drawReach(), random_) : *obedient_;
    if (tries >= 4) break;
  }
  if (!obeys(structure_) && solves_ <= made_ / kCasesForEachSolve + 8) {
    ++solves_;
    structure_ =
        solveFor(solver_, api_, guidance_.kinds, guidance_.always, {}, structure_, random_).value_or(structure_);
  }
  if (obeys(structure_) && (!obedient_ || !route_.empty() || std::ranges::any_of(forms_, [&](const auto& entry) {
        return allHold(entry.second.invariants.ofStructure(), {structure_});
      })))
    obedient_ = structure_;
  route_.insert(route_.end(), guidance_.always.begin(), guidance_.always.end());
}

void Generator::chooseStructure(const std::vector<Expr>& domain) {
  const Form& form = chooseForm();
  const Case& base = random_.pick(form.accepted);
  const auto mutant = [&](int64_t changes) {
    Case input = base;
    for (; changes > 0; --changes) input = mutator_.mutated(std::move(input), drawReach(), random_);
    return input;
  };
  valueRules_.clear();
  route_.clear();
  fillsLeft_ = 1;
  if (strategy_ == Strategy::Random) {
    structure_ = mutant(random_.between(1, 4));
    return;
  }
  if (random_.chance(0.85)) valueRules_ = form.invariants.ofValues();

  std::optional<Case> chosen;
  bool checked = true;
  if (solves_ * kCasesForEachSolve <= made_) {
    checked = !random_.chance(kOutsideShare);
    if (!guidance_.routes.empty() && random_.chance(kRouteShare)) {
      chosen = solveRoute(mutant(2), !checked);
    } else if (const Case wish = mutant(4); formOf(wish) == formOf(base)) {
      chosen = solveNear(form, wish, domain, !checked);
    }
  } else if (random_.chance(kUncheckedShare)) {
    checked = false;
    chosen = mutant(random_.between(1, 2));
  }
  for (int tries = 0; !chosen && tries < 6; ++tries) {
    Case candidate = mutant(random_.between(1, 3));
    if (allHold(form.invariants.ofStructure(), {candidate}) && repair(candidate, domain, defaults_, random_))
      chosen = std::move(candidate);
  }
  structure_ = chosen.value_or(base);
  if (checked && elementsIn(structure_) <= 4 * kCorpusElements) fillsLeft_ = kFills;
}

Case Generator::filled(Case input) {
  const Flavour shared = drawFlavour(random_);
  const auto tensors = tensorsOf(input);
  for (Tensor* tensor : tensors) {
    // A small integer tensor beside others is often an axis or a shape, which few values suit.
    const bool control = tensor != tensors[0] && isInteger(tensor->dtype()) && tensor->dtype() != tensors[0]->dtype() &&
                         tensor->size() <= 4;
    if (control && random_.chance(0.6)) continue;
    Flavour flavour = random_.chance(0.7) ? shared : drawFlavour(random_);
    if (tensor->size() > 4096 && random_.chance(0.5)) flavour = Flavour::Constant;
    // Huge integers have already asked for too much time or memory here.
    if (costlyOutcomes_ > 0 && flavour > Flavour::Whole && (isInteger(tensor->dtype()) || costlyOutcomes_ > 1))
      flavour = Flavour::Whole;
    fill(*tensor, flavour, random_);
  }
  return input;
}

Case Generator::next(const std::vector<Expr>& domain) {
  if (fillsLeft_ == 0) {
    chooseStructure(domain);
    if (!guidance_.always.empty()) obey();
  }
  --fillsLeft_;
  ++made_;
  Case input = filled(structure_);

  // Outside the domain nothing is compared, but the API must still not crash.
  std::vector<Expr> rules = valueRules_;
  if (random_.chance(0.93)) rules.insert(rules.end(), domain.begin(), domain.end());
  if (strategy_ != Strategy::Random) repair(input, rules, defaults_, random_);
  if (repair(input, route_, defaults_, random_)) return input;
  for (const auto& [name, value] : structure_.arguments) {
    if (concernValuesOf(route_, name)) input.set(name, value);
  }
  return input;
}

}  // namespace dllens
