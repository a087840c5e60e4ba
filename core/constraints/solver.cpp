#include "core/constraints/solver.h"

#include <algorithm>
#include <random>

#include "core/constraints/z3_terms.h"
#include "core/model/error.h"

namespace dllens {
namespace {

using smt::Node;

constexpr unsigned kStepLimit = 2'000'000;
constexpr size_t kSpaceLimit = 32;
constexpr size_t kEncodedLimit = 2000;

/// The unknowns of one list of variables, and the constraints that have been encoded over them.
struct Space {
  Space(z3::context& context, const Problem& problem) : solver(context, z3::solver::simple()) {
    solver.set("rlimit", kStepLimit);
    solver.set("ctrl_c", false);
    z3::expr_vector natural(context);
    for (const Variable& variable : problem.variables) {
      bindings.emplace(variable.name, unknowns.emplace_back(context, variable, problem, natural).term());
    }
    solver.add(natural);
  }

  z3::solver solver;
  std::vector<smt::Unknown> unknowns;
  smt::Bindings bindings;
  std::map<std::string, Node> encoded;
};

std::string keyOf(const Problem& problem) {
  std::string key =
      problem.series + " " + std::to_string(problem.smallestSize) + ".." + std::to_string(problem.largestSize);
  for (const Variable& variable : problem.variables) {
    key += " " + variable.name;
    if (variable.fractions) {
      key += ".";
    } else {
      key += variable.elements ? ":" : "-";
    }
    for (ArgKind kind : variable.kinds) key += static_cast<char>('a' + static_cast<int>(kind));
  }
  return key;
}

/// What is assumed in a check. Those of a higher tier are given up first, and tier 0 never.
struct Assumption {
  Node literal;
  int tier;
  size_t index;
};

std::vector<ArgKind> kindsAllowedBy(ArgKind declared) {
  using enum ArgKind;
  switch (declared) {
    case Unknown: return {Tensor, Int, Float, Bool, String, DType, IntList, TensorList};
    case Number: return {Int, Float};
    case IntList: return {IntList, Int};
    case Float: return {Float, Int};
    default: return {declared};
  }
}

}  // namespace

Variable Variable::like(const Argument& argument) { return {argument.name, {kindOf(argument.value)}}; }

Variable Variable::of(const Api& api, const std::string& name) {
  Variable variable{name, {}, true};
  for (const Overload& overload : api.overloads) {
    const Parameter* parameter = overload.find(name);
    if (parameter == nullptr || parameter->defaultText == "None") variable.kinds.push_back(ArgKind::Unknown);
    if (parameter != nullptr) std::ranges::copy(kindsAllowedBy(parameter->kind), std::back_inserter(variable.kinds));
  }
  std::ranges::sort(variable.kinds);
  variable.kinds.erase(std::unique(variable.kinds.begin(), variable.kinds.end()), variable.kinds.end());
  return variable;
}

struct Solver::State {
  z3::context context;
  smt::Texts texts;
  std::map<std::string, Space> spaces;
  std::map<std::string, Space> series;

  Space& spaceOf(const Problem& problem) {
    const std::string key = keyOf(problem);
    if (!problem.series.empty()) return series.try_emplace(key, context, problem).first->second;
    const auto found = spaces.find(key);
    if (spaces.size() >= kSpaceLimit || (found != spaces.end() && found->second.encoded.size() > kEncodedLimit))
      spaces.clear();
    return spaces.try_emplace(key, context, problem).first->second;
  }

  std::vector<Assumption> assume(Space& space, const Problem& problem) {
    std::vector<Assumption> assumptions;
    const auto add = [&](const Node& formula, int tier, size_t index) {
      if (formula.is_true()) return;
      const Node literal = context.bool_const(("#" + std::to_string(assumptions.size())).c_str());
      space.solver.add(z3::implies(literal, formula));
      assumptions.push_back({literal, tier, index});
    };
    for (int tier : {0, 1}) {
      const std::vector<Expr>& constraints = tier == 0 ? problem.required : problem.preferred;
      for (size_t i = 0; i < constraints.size(); ++i) {
        const std::string text = toText(constraints[i]);
        if (!space.encoded.contains(text))
          space.encoded.emplace(text, smt::encode(context, constraints[i], space.bindings, texts));
        add(space.encoded.at(text), tier, i);
      }
    }
    std::vector<Node> pins;
    for (size_t i = 0; i < problem.variables.size() && problem.hint != nullptr; ++i) {
      if (const Value* value = problem.hint->find(problem.variables[i].name))
        space.unknowns[i].pinsTo(*value, texts, pins);
    }
    for (const Node& pin : pins) add(pin, 2, 0);
    return assumptions;
  }

  Solution search(Space& space, const Problem& problem) {
    std::vector<Assumption> assumptions = assume(space, problem);
    std::mt19937_64 random(problem.seed);
    while (true) {
      z3::expr_vector literals(context);
      for (const Assumption& assumption : assumptions) literals.push_back(assumption.literal);
      const z3::check_result result = space.solver.check(literals);
      if (result == z3::unknown) return {};
      if (result == z3::sat) return {Satisfiability::Sat, caseIn(space, problem)};

      std::vector<size_t> blamed;
      int tier = 0;
      for (const z3::expr& literal : space.solver.unsat_core()) {
        const auto found =
            std::ranges::find_if(assumptions, [&](const Assumption& each) { return z3::eq(each.literal, literal); });
        if (found->tier > tier) blamed.clear();
        tier = std::max(tier, found->tier);
        if (found->tier == tier) blamed.push_back(found - assumptions.begin());
      }
      if (tier == 0) {
        for (size_t& index : blamed) index = assumptions[index].index;
        std::ranges::sort(blamed);
        return {Satisfiability::Unsat, std::nullopt, blamed};
      }
      assumptions.erase(assumptions.begin() + static_cast<ptrdiff_t>(blamed[random() % blamed.size()]));
    }
  }

  std::optional<Case> caseIn(const Space& space, const Problem& problem) const try {
    const z3::model model = space.solver.get_model();
    Case input;
    for (size_t i = 0; i < problem.variables.size(); ++i)
      input.set(problem.variables[i].name, space.unknowns[i].valueIn(model, texts));
    return input;
  } catch (const Error&) {
    return std::nullopt;
  }
};

Solver::Solver() : state_(std::make_unique<State>()) {}
Solver::~Solver() = default;

std::string Solver::smtLib(const Problem& problem) {
  Space space(state_->context, problem);
  for (const Expr& each : problem.required)
    space.solver.add(smt::encode(state_->context, each, space.bindings, state_->texts));
  return space.solver.to_smt2();
}

void Solver::keep(const Problem& problem, const Expr& constraint) try {
  Space& space = state_->spaceOf(problem);
  space.solver.add(smt::encode(state_->context, constraint, space.bindings, state_->texts));
} catch (const z3::exception&) {
  forget(problem);
}

void Solver::exclude(const Problem& problem, const Case& solution) try {
  Space& space = state_->spaceOf(problem);
  std::vector<Node> pins;
  for (size_t i = 0; i < problem.variables.size(); ++i)
    space.unknowns[i].pinsTo(solution.arguments[i].value, state_->texts, pins);
  z3::expr_vector differences(state_->context);
  for (const Node& pin : pins) differences.push_back(!pin);
  space.solver.add(z3::mk_or(differences));
} catch (const z3::exception&) {
  forget(problem);
}

void Solver::forget(const Problem& problem) { state_->series.erase(keyOf(problem)); }

Solution Solver::solve(const Problem& problem) try {
  Space& space = state_->spaceOf(problem);
  if (problem.required.empty() && problem.preferred.empty() && problem.hint == nullptr)
    return state_->search(space, problem);
  space.solver.push();
  Solution solution = state_->search(space, problem);
  space.solver.pop();
  return solution;
} catch (const z3::exception&) {
  // Z3 throws when its step limit is reached outside a check, and leaves the solver in no known state.
  state_->spaces.clear();
  forget(problem);
  return {};
}

}  // namespace dllens
