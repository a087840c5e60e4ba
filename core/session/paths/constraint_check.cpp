#include "core/session/paths/constraint_check.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/constraints/evaluator.h"
#include "core/constraints/solver.h"
#include "core/inputs/repair.h"
#include "core/model/error.h"
#include "core/model/literal.h"
#include "core/model/text.h"

namespace dllens {

namespace {

bool hasValuePredicate(const Expr& expr) {
  return (expr.op == Expr::Op::Call && expr.builtin >= Builtin::Finite) ||
         std::ranges::any_of(expr.operands, hasValuePredicate);
}

}  // namespace

ConstraintCheck checkConstraint(const Api& api, const std::string& text) {
  Problem problem;
  Case hint;
  try {
    const Expr expr = parseConstraint(text, api.parameterNames());
    problem.required = conjunctsOf(expr);
    for (const std::string& name : parametersIn(expr)) {
      problem.variables.push_back(Variable::of(api, name));
      hint.set(name, Tensor(DType::Float32, {2, 2}));
    }
  } catch (const SyntaxError& error) {
    return {"error", fmt::format("column {}: {}", error.offset() + 1, error.what()), error.offset()};
  }
  Solver solver;
  Solution solution = solver.solve(problem);
  ConstraintCheck result{std::string(nameOf(solution.status)), "the solver gave up within its limit of steps"};
  if (solution.status == Satisfiability::Unsat) {
    std::vector<std::string> parts;
    for (size_t index : solution.conflict) parts.push_back(toText(problem.required[index]));
    result.message = fmt::format("no input of rank {} or less meets: {}", kSolvedRank, join(parts, "; "));
  } else if (solution.status == Satisfiability::Sat) {
    // Asked again with a hint, the solver gives an example that is easier on the eye.
    problem.hint = &hint;
    if (Solution nicer = solver.solve(problem); nicer.input) solution = std::move(nicer);
    Random random(1);
    const bool shown =
        solution.input && !hint.arguments.empty() && repair(*solution.input, problem.required, {}, random);
    result.message = shown ? "for example, " + summaryOf(*solution.input) : "some input meets it";
    if (!shown && std::ranges::any_of(problem.required, hasValuePredicate))
      result = {"unknown", "the shapes can be met, but no values were found that fit"};
  }
  return result;
}

}  // namespace dllens
