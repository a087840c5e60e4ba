#include "core/synthesis/fitting.h"

#include <algorithm>

#include "core/synthesis/mapping.h"

namespace dllens {
namespace {

constexpr double kLeastPlainShare = 0.55;
constexpr double kLeastShareOfNamesake = 0.2;
constexpr double kLeastOptionalShare = 0.7;
constexpr int kAdaptations = 2;
constexpr size_t kWitnesses = 3;
constexpr size_t kFinalists = 5;

Trials without(Trials trials, const Trials& others) {
  std::erase_if(trials, [&](const Trial* trial) { return std::ranges::count(others, trial) > 0; });
  return trials;
}

bool mentions(const Term& term, const std::string& name) {
  if (term.operands.empty()) return term.pattern == name;
  return std::ranges::any_of(term.operands, [&](const Term& operand) { return mentions(operand, name); });
}

class Fitter {
 public:
  Fitter(SearchSpace& space, const Stop& stop) : space_(space), stop_(stop) {}

  /// Takes the variant that passes the most inputs, if it passes more than the term and loses none. Only those that
  /// fix one of a few failures get a full run.
  bool improve(Term& term, Trials& passed, const std::vector<Term>& variants, const Trials& trials) {
    const Trials failed = without(trials, passed);
    std::set<std::string> seen;
    std::optional<Term> best;
    Trials most = passed;
    for (size_t i = 0; i < std::min(failed.size(), kWitnesses) && most.size() < trials.size(); ++i) {
      const Trials witnesses{failed[i * failed.size() / std::min(failed.size(), kWitnesses)], space_.probes().front()};
      size_t finalists = 0;
      for (Term& variant : space_.matching(variants, witnesses, stop_)) {
        if (most.size() == trials.size() || !seen.insert(textOf(variant)).second || finalists++ >= kFinalists) continue;
        Trials passing = space_.passedBy(variant, trials, stop_);
        if (passing.size() <= most.size() || !without(passed, passing).empty()) continue;
        most = std::move(passing);
        best = std::move(variant);
      }
    }
    if (!best) return false;
    term = std::move(*best);
    passed = std::move(most);
    return true;
  }

  /// Libraries differ in the dtype of a result, in the dtypes that they compute in, and in their defaults.
  std::vector<Term> adaptations(const Term& term) const {
    std::vector<Term> all =
        variantsOf(term, [&](const Term& part) { return withConstants(part, space_.vocabulary()); });
    for (const std::string& name : space_.required()) {
      const std::vector<Atom> atoms = space_.atomsOf(name);
      for (const Atom& atom : atoms) {
        const auto adapt = [&](const Term& part) {
          return atom.adapted && part.operands.empty() && part.pattern == name ? std::vector{atom.term}
                                                                               : std::vector<Term>();
        };
        std::ranges::move(variantsOf(term, adapt), std::back_inserter(all));
      }
      const ArgKind kind = atoms.empty() ? ArgKind::Unknown : atoms[0].kind;
      if (kind != ArgKind::Tensor && kind != ArgKind::TensorList) continue;
      const Term dtype{name + (kind == ArgKind::Tensor ? ".dtype" : "[0].dtype")};
      if (auto cast = space_.spelled("cast", {term, dtype})) all.push_back(std::move(*cast));
    }
    return all;
  }

  /// The places that an optional argument could have: a parameter of a call, a factor, or a choice between two forms.
  std::vector<Term> placesFor(const std::string& name, const Term& term) const {
    const std::vector<Atom> atoms = space_.atomsOf(name);
    std::vector<Term> all;
    for (int wanted = 0; wanted <= 4; ++wanted) {
      const auto bind = [&](const Term& part) {
        std::vector<Term> calls;
        for (size_t i = 0; part.callee != nullptr && i < part.callee->overloads.size(); ++i) {
          Term call = part;
          call.overload = &part.callee->overloads[i];
          const auto known = [&](const std::string& slot) { return call.overload->find(slot) != nullptr; };
          if (std::ranges::all_of(part.slots, known)) addBindings(call, atoms, wanted, calls);
        }
        return calls;
      };
      std::ranges::move(variantsOf(term, bind), std::back_inserter(all));
    }
    // The function may have no way to say "the default" but to leave the argument out.
    for (size_t i = 0, count = all.size(); i < count; ++i)
      all.push_back({"{} if {} is None else {}", {term, {name}, all[i]}});
    const ArgKind kind = atoms.empty() ? ArgKind::Unknown : atoms[0].kind;
    const auto wrap = [&](const Term& part) {
      std::vector<Term> forms;
      if (kind == ArgKind::Int || kind == ArgKind::Float) forms.push_back({"{} * {}", {{name}, part}});
      const auto transposed = kind == ArgKind::Bool ? space_.spelled("transpose", {part}) : std::nullopt;
      for (const auto& other : {transposed, transposed ? space_.spelled("conjugate", {*transposed}) : std::nullopt}) {
        if (other) forms.push_back({"{} if {} else {}", {*other, {name}, part}});
      }
      return forms;
    };
    std::ranges::move(variantsOf(term, wrap), std::back_inserter(all));
    if (auto cast = kind == ArgKind::DType ? space_.spelled("cast", {term, {name}}) : std::nullopt)
      all.push_back({"{} if {} is None else {}", {term, {name}, std::move(*cast)}});
    return all;
  }

 private:
  void addBindings(const Term& call, const std::vector<Atom>& atoms, int cost, std::vector<Term>& into) const {
    for (const Parameter& slot : call.overload->parameters) {
      const Term* taken = call.argument(slot.name);
      const auto uses = [&](const std::string& name) { return taken != nullptr && mentions(*taken, name); };
      if (std::ranges::any_of(space_.required(), uses) || slot.passing == Parameter::Passing::Variadic) continue;
      for (const Atom& atom : atoms) {
        if (costOfBinding(atom, slot, space_.vocabulary()) == cost) into.push_back(call.with(slot.name, atom.term));
      }
    }
  }

  SearchSpace& space_;
  const Stop& stop_;
};

}  // namespace

std::optional<Fitted> fit(SearchSpace& space, const Term& term, const std::set<std::string>& excluded,
                          const Stop& stop) {
  Fitter fitter(space, stop);
  Fitted result{term};
  const Trials plain = space.inputsWith({});
  Trials passed = space.passedBy(term, plain, stop);
  for (int i = 0; i < kAdaptations && passed.size() < plain.size(); ++i) {
    if (!fitter.improve(result.term, passed, fitter.adaptations(result.term), plain)) break;
  }
  const double least = space.isNamesake(term) ? kLeastShareOfNamesake : kLeastPlainShare;
  if (static_cast<double>(passed.size()) < least * static_cast<double>(plain.size())) return std::nullopt;

  for (const std::string& name : space.optional()) {
    std::vector<std::string> wider = result.optional;
    wider.push_back(name);
    const Trials trials = space.inputsWith(wider);
    const Trials added = without(trials, space.inputsWith(result.optional));
    if (added.empty() || excluded.contains(name)) continue;
    Term extended = result.term;
    Trials passing = space.passedBy(extended, trials, stop);
    if (!without(added, passing).empty()) {
      // Failures that it had before say nothing about this argument.
      Trials relevant = passed;
      relevant.insert(relevant.end(), added.begin(), added.end());
      passing = without(passing, without(passing, relevant));
      fitter.improve(extended, passing, fitter.placesFor(name, extended), relevant);
    }
    const size_t missed = without(added, passing).size();
    // An argument that the term does not use must make no difference at all.
    const double allowed = mentions(extended, name) ? (1 - kLeastOptionalShare) * static_cast<double>(added.size()) : 0;
    if (static_cast<double>(missed) > allowed) continue;
    result = {std::move(extended), std::move(wider)};
    passed = std::move(passing);
  }
  // One that it uses but cannot vary stays at its default.
  for (const std::string& name : space.optional()) {
    if (std::ranges::count(result.optional, name) > 0) continue;
    while (mentions(result.term, name)) {
      const auto fixed = [&](const Term& part) {
        return part.operands.empty() && part.pattern == name ? std::vector<Term>{{space.defaultTextOf(name)}}
                                                             : std::vector<Term>();
      };
      result.term = variantsOf(result.term, fixed).front();
    }
  }
  result.passes = passed.size();
  return result;
}

}  // namespace dllens
