#include "core/inputs/solving.h"

#include <algorithm>

#include "core/inputs/arguments.h"
#include "core/inputs/composites.h"
#include "core/inputs/fill.h"
#include "core/inputs/repair.h"
#include "core/inputs/reshape.h"

namespace dllens {
namespace {

/// The largest size of an axis: in the first solve, and in a second one if that is unsat.
constexpr int64_t kPlainSize = 8;
constexpr int64_t kLargestSize = 4096;
/// A solution with more elements is dropped.
constexpr size_t kLargestInput = 20000;

bool concernsValuesOf(const Expr& expr, const std::string& parameter) {
  const bool ofStructure =
      expr.op == Expr::Op::Attribute || expr.op == Expr::Op::IsNone || expr.isCall(Builtin::Len) ||
      (expr.op == Expr::Op::Call && expr.builtin >= Builtin::Broadcastable && expr.builtin <= Builtin::IsUnsigned);
  return expr.op == Expr::Op::Name ? expr.text == parameter : !ofStructure && concernValuesOf(expr.operands, parameter);
}

/// The solver's own numbers are mostly zeros, which say little and are often refused.
void takeValues(Value& solved, const Value* hinted, Random& random) {
  const std::vector<const Tensor*> models = hinted != nullptr ? tensorsOf(*hinted) : std::vector<const Tensor*>();
  for (Tensor* tensor : tensorsOf(solved)) {
    if (!models.empty() && !models[0]->isText() && familyOf(models[0]->dtype()) == familyOf(tensor->dtype())) {
      *tensor = models[0]->resized(tensor->shape()).cast(tensor->dtype());
    } else {
      fill(*tensor, Distribution::Unit, random);
    }
  }
}

}  // namespace

bool concernValuesOf(const std::vector<Expr>& constraints, const std::string& parameter) {
  return std::ranges::any_of(constraints, [&](const Expr& each) { return concernsValuesOf(each, parameter); });
}

ArgumentKinds kindsOf(const Api& api, const std::vector<Case>& accepted) {
  ArgumentKinds all;
  const Case defaults = defaultsOf(api);
  for (const std::string& name : api.parameterNames()) {
    const Parameter& parameter = *api.parameter(name);
    if (!isTunable(parameter)) continue;
    std::vector<ArgKind>& kinds = all[name];
    bool none = false;
    for (const Case& input : accepted) {
      const Value* value = input.find(name);
      none = none || (value != nullptr && value->is<None>());
      if (value != nullptr && kindOf(*value) != ArgKind::Unknown) kinds.push_back(kindOf(*value));
    }
    const bool spread = parameter.passing == Parameter::Passing::Variadic && parameter.kind != ArgKind::IntList;
    if (kinds.empty()) kinds.push_back(spread ? ArgKind::TensorList : likelyKindOf(parameter));
    if (kinds[0] == ArgKind::Number) kinds = {ArgKind::Int, ArgKind::Float};
    const auto optional = [&](const Overload& each) {
      return each.find(name) == nullptr || each.find(name)->defaultText;
    };
    const Value* usual = defaults.find(name);
    if (usual != nullptr) kinds.push_back(kindOf(*usual));
    if (none || (usual == nullptr && std::ranges::any_of(api.overloads, optional))) kinds.push_back(ArgKind::Unknown);
    std::ranges::sort(kinds);
    kinds.erase(std::unique(kinds.begin(), kinds.end()), kinds.end());
  }
  return all;
}

Problem problemOf(const ArgumentKinds& kinds, const std::vector<Expr>& constraints) {
  Problem problem{.required = constraints};
  for (const std::string& name : parametersIn({.op = Expr::Op::And, .operands = constraints})) {
    if (const auto found = kinds.find(name); found != kinds.end()) problem.variables.push_back({name, found->second});
  }
  // The solver keeps its unknowns for each list of variables.
  std::ranges::sort(problem.variables, {}, &Variable::name);
  return problem;
}

Case plainHint(const ArgumentKinds& kinds, const Api& api, Random& random) {
  Case hint;
  const Tensor model(DType::Float32, {2, 2});
  if (api.overloads.empty()) return hint;
  for (const Parameter& parameter : api.overloads[0].parameters) {
    if (!parameter.defaultText && kinds.contains(parameter.name))
      hint.set(parameter.name, makeArgument(parameter, kinds.at(parameter.name).back(), &model, random));
  }
  return hint;
}

std::optional<Case> solveFor(Solver& solver, const Api& api, const ArgumentKinds& kinds,
                             const std::vector<Expr>& required, const std::vector<Expr>& preferred, const Case& hint,
                             Random& random) {
  std::vector<Expr> all = required;
  all.insert(all.end(), preferred.begin(), preferred.end());
  const Case defaults = defaultsOf(api);
  Case whole = defaults;
  for (const auto& [name, value] : hint.arguments) whole.set(name, value);
  const Problem open = problemOf(kinds, all);
  Problem problem{open.variables, required, preferred, &whole, random.bits(), 1, kPlainSize};
  for (Variable& variable : problem.variables) {
    if (const Value* given = hint.find(variable.name); given != nullptr && kindOf(*given) != ArgKind::Unknown)
      variable.kinds = {kindOf(*given)};
    if (whole.find(variable.name) == nullptr) whole.set(variable.name, Value());
  }
  Solution solution = solver.solve(problem);
  if (solution.status == Satisfiability::Unsat)
    solution = solver.solve({open.variables, required, preferred, &whole, problem.seed, 0, kLargestSize});
  if (!solution.input || elementsIn(*solution.input) > kLargestInput) return std::nullopt;

  Case input;
  for (const std::string& name : api.parameterNames()) {
    const Value* hinted = hint.find(name);
    Value* solved = solution.input->find(name);
    if (solved == nullptr) {
      if (hinted != nullptr) input.set(name, *hinted);
      continue;
    }
    if (!concernValuesOf(all, name)) takeValues(*solved, hinted, random);
    const Value* usual = defaults.find(name);
    const bool needless = *solved == (usual != nullptr ? *usual : Value()) && (hinted == nullptr || *hinted != *solved);
    if (!needless) input.set(name, std::move(*solved));
  }
  takeKinds(input, hint);
  const bool fits = api.overloadFor(input) != nullptr && repair(input, required, defaults, random);
  return fits ? std::optional(input) : std::nullopt;
}

}  // namespace dllens
