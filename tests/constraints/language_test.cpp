#include "core/constraints/evaluator.h"
#include "core/constraints/solver.h"
#include "core/inputs/random.h"
#include "core/model/error.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class LanguageTest : public QObject {
  Q_OBJECT

  static Problem problemOver(const Case& input) {
    Problem problem{.hint = &input, .largestSize = 6};
    for (const Argument& argument : input.arguments) problem.variables.push_back(Variable::like(argument));
    return problem;
  }

  static std::string number(Random& random, int depth) {
    constexpr std::array kLeaves{"x.ndims",   "y.ndims",   "x.shape[0]", "x.shape[-1]", "y.shape[k]",
                                 "k",         "len(axes)", "axes[0]",    "axes[-1]",    "x.num_element",
                                 "0",         "1",         "2",          "-3",          "max(axes)",
                                 "sum(axes)", "y[1]",      "none",       "x.bits",      "len(x.shape[1:])"};
    if (depth == 0 || random.chance(0.4)) return random.pick(kLeaves);
    const std::string left = number(random, depth - 1);
    const std::string right = number(random, depth - 1);
    if (random.chance(0.3)) return random.chance(0.5) ? "min(" + left + ", " + right + ")" : "abs(" + left + ")";
    return "(" + left + random.pick(std::array{" + ", " - ", " * ", " // ", " % "}) + right + ")";
  }

  static std::string condition(Random& random, int depth) {
    constexpr std::array kLeaves{"x.shape == y.shape",
                                 "broadcastable(x, y)",
                                 "x.dtype in ['int32', 'int8']",
                                 "x.dtype != y.dtype",
                                 "none is None",
                                 "k is None",
                                 "all(y < k)",
                                 "any(x == y)",
                                 "all(-2 <= axes < x.ndims)",
                                 "k in axes",
                                 "mode == 'a'",
                                 "is_unsigned(x)",
                                 "x.shape[:-1] == axes",
                                 "unique(axes)",
                                 "sorted(axes)",
                                 "flag",
                                 "mode != None",
                                 "all(x.shape > 1)"};
    if (random.chance(0.3)) return random.pick(kLeaves);
    if (depth == 0 || random.chance(0.4)) {
      const std::string left = number(random, 2) + random.pick(std::array{" == ", " != ", " < ", " >= "});
      return left + number(random, 1);
    }
    const std::string left = (random.chance(0.3) ? "not (" : "(") + condition(random, depth - 1);
    return left + (random.chance(0.5) ? " and " : " or ") + condition(random, depth - 1) + ")";
  }

  /// Small enough for the solver to choose every element.
  static Case smallCase(Random& random) {
    Case input;
    for (const char* name : {"x", "y"}) {
      Tensor tensor(random.pick(std::array{DType::Int32, DType::UInt8}),
                    random.pick(std::array<Shape, 6>{{{}, {0}, {3}, {2, 3}, {1, 3}, {2, 1, 2}}}));
      for (size_t i = 0; i < tensor.size(); ++i) tensor.set(i, Scalar::ofInteger(random.between(0, 2)));
      input.set(name, tensor);
    }
    Sequence axes;
    for (int64_t i = random.between(0, 3); i > 0; --i) axes.items.emplace_back(random.between(-2, 2));
    input.set("axes", axes);
    input.set("k", random.between(-2, 2));
    input.set("flag", random.chance(0.5));
    input.set("mode", random.chance(0.5) ? "a" : "b");
    input.set("none", None());
    return input;
  }

 private slots:
  void textThatIsNotUtf8IsRefused() {
    VERIFY_CONTAINS(errorOf([] { parseConstraint("mode == '\xd9'"); }), "UTF-8");
  }

  void evaluatesAsPythonWould() {
    const Case input = parseCase(
        "x=float32([[1, 2, 3], [4, 5, 6]]), i=uint64([18446744073709551615]), k=[-1, 1], axis=None, m=float64([[2, 1], "
        "[1, 2]]), ts=[int8([1]), int8(2)]");
    for (const char* text :
         {"x.ndims == 2 and x.shape[-1] == 3", "x.shape == (2, 3)", "x.shape[:1] == [2]",
          "x.num_element == prod(x.shape)", "x.dtype in ['float32', 'int64']",
          "-7 // 2 == -4 and -7 % 2 == 1 and 7 % -2 == -1 and 7 / 2 == 3.5", "k[0] < 0 < k[1]",
          "axis is None or axis < x.ndims", "i[0] > 18446744073709551614", "all(0 < x <= 6)", "not any(x > 6)",
          "not broadcastable(x, k)", "positive_definite(m) and hermitian(m) and invertible(m)",
          "sorted(x) and unique(x) and finite(x)", "len(ts) == 2 and ts[1].ndims == 0"}) {
      QVERIFY2(holds(parseConstraint(text), {input}), text);
    }
    for (const char* text : {"x.shape[2] == 1", "not x.shape[2] == 1", "axis < 1", "1 // 0 == 0", "hermitian(x)"}) {
      QVERIFY2(!truthOf(parseConstraint(text), {input}).has_value(), text);
    }
  }

  void errorsGiveThePlaceAndTheCure() {
    const auto error = [](const std::string& text) {
      try {
        parseConstraint(text, {"input", "dim"});
      } catch (const SyntaxError& error) {
        return std::to_string(error.offset()) + ": " + error.what();
      }
      return ""s;
    };
    QCOMPARE(error("input.ndim == 1"), "6: there is no property 'ndim'; did you mean ndims?"s);
    QCOMPARE(error("dim < inptu.ndims"), "6: there is no parameter 'inptu'; choose from input, dim"s);
    QCOMPARE(error("dim = 1"), "4: write == to compare"s);
    VERIFY_CONTAINS(error("input.dtype == 'float33'"), "15: there is no dtype");
    VERIFY_CONTAINS(error("dim <"), "5: expected a value");
    VERIFY_CONTAINS(error("len(dim, dim)"), "takes 1 argument");
    VERIFY_CONTAINS(error(std::string(5000, '(')), "nested too deeply");
  }

  void printingAndParsingRoundTrip() {
    Random random(1);
    for (int i = 0; i < 2000; ++i) {
      const Expr expr = parseConstraint(condition(random, 3));
      const Expr again = parseConstraint(toText(expr));
      QCOMPARE(toText(again), toText(expr));
      const Case input = smallCase(random);
      QVERIFY2(truthOf(again, {input}) == truthOf(expr, {input}), toText(expr).c_str());
    }
  }

  /// A solution must satisfy the evaluator; and a case that does must come back unchanged when hinted for.
  void theSolverAndTheEvaluatorAgree() {
    Random random(2);
    Solver solver;
    size_t solved = 0;
    for (int i = 0; i < 400; ++i) {
      const Case hint = smallCase(random);
      Problem problem = problemOver(hint);
      problem.required = {parseConstraint(condition(random, 2))};
      const Solution solution = solver.solve(problem);
      const std::string what =
          toText(problem.required[0]) + " near " + toText(hint) + " gave " + toText(solution.input.value_or(Case()));
      if (holds(problem.required[0], {hint}))
        QVERIFY2(solution.status == Satisfiability::Unknown || solution.input == hint, what.c_str());
      if (!solution.input) continue;
      QVERIFY2(holds(problem.required[0], {*solution.input}), what.c_str());
      ++solved;
    }
    QVERIFY(solved > 200);
  }

  void aConflictNamesOnlyItsParts() {
    const Case hint = parseCase("x=float32([1]), k=0");
    Problem problem = problemOver(hint);
    problem.required = conjunctsOf(parseConstraint("x.ndims == 1 and k > 3 and x.shape[1] == 2"));
    const Solution solution = Solver().solve(problem);
    QCOMPARE(solution.status, Satisfiability::Unsat);
    QCOMPARE(solution.conflict, (std::vector<size_t>{0, 2}));
  }
};

QTEST_GUILESS_MAIN(LanguageTest)
#include "language_test.moc"
