#include "core/extraction/algebra.h"

#include "core/constraints/evaluator.h"
#include "core/inputs/random.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace std::string_literals;
using Op = Expr::Op;

class AlgebraTest : public QObject {
  Q_OBJECT

  /// The same expression, built from its leaves up by the algebra.
  static Expr rebuilt(Expr expr) {
    for (Expr& operand : expr.operands) operand = rebuilt(operand);
    const std::vector<Expr>& parts = expr.operands;
    if (const auto test = algebra::dtypeTestIn(expr)) return algebra::dtypeAmong(test->first, test->second);
    if (expr.isArithmetic()) return algebra::arithmetic(expr.op, parts[0], parts[1]);
    if (expr.isComparison()) return algebra::comparison(expr.op, parts[0], parts[1]);
    if (expr.isCall(Builtin::Len)) return algebra::length(parts[0]);
    switch (expr.op) {
      case Op::Negate: return algebra::arithmetic(Op::Subtract, algebra::integer(0), parts[0]);
      case Op::Index: return algebra::item(parts[0], parts[1]);
      case Op::Slice: return algebra::slice(parts[0], parts[1], parts[2]);
      case Op::Call: return algebra::call(expr.builtin, parts);
      case Op::IsNone: return algebra::isNone(parts[0]);
      case Op::Not: return algebra::negated(parts[0]);
      case Op::And:
      case Op::Or: return algebra::junction(expr.op, parts);
      default: return expr;
    }
  }

  static std::string plain(const std::string& text) { return toText(rebuilt(parseConstraint(text))); }

  static std::string someNumber(Random& random, int depth) {
    constexpr std::array kLeaves{"a", "b", "x.ndims", "x.shape[0]", "0", "1", "2", "-3", "0.5"};
    if (depth == 0 || random.chance(0.3)) return random.pick(kLeaves);
    const std::string left = someNumber(random, depth - 1);
    const std::string right = someNumber(random, depth - 1);
    if (random.chance(0.1)) return "abs(" + left + ")";
    if (random.chance(0.2)) return random.pick(std::array{"min(", "max("}) + left + ", " + right + ")";
    return "(" + left + random.pick(std::array{" + ", " - ", " * ", " // ", " % "}) + right + ")";
  }

  static std::string someCondition(Random& random, int depth) {
    constexpr std::array kLeaves{
        "is_floating(x)", "is_integer(x)", "x.dtype == 'int32'", "x.dtype in ['float32', 'bool']", "True", "False"};
    constexpr std::array kComparisons{" == ", " != ", " < ", " <= ", " > ", " >= "};
    if (depth == 0) {
      if (random.chance(0.3)) return random.pick(kLeaves);
      const std::string left = someNumber(random, 3);
      const std::string comparison = random.pick(kComparisons);
      return left + comparison + someNumber(random, 3);
    }
    const std::string left = "(" + someCondition(random, depth - 1) + ")";
    if (random.chance(0.3)) return "not " + left;
    const std::string right = "(" + someCondition(random, depth - 1) + ")";
    return left + random.pick(std::array{" and ", " or "}) + right;
  }

 private slots:
  void constantsFoldAsInPython() {
    QCOMPARE(plain("-7 // 2"), "-4"s);
    QCOMPARE(plain("-7 % 2"), "1"s);
    QCOMPARE(plain("1 / 2"), "0.5"s);
    QCOMPARE(plain("abs(-3) + max(1, 2)"), "5"s);
    QCOMPARE(plain("9223372036854775807 + 1"), "9223372036854775808"s);
  }

  void whatHasNoValueIsNotFolded() {
    QCOMPARE(plain("1 // 0"), "1 // 0"s);
    QCOMPARE(plain("1 % 0"), "1 % 0"s);
  }

  void theSizeOfAComplexNumberIsNotItself() {
    QVERIFY(algebra::call(Builtin::Abs, {algebra::number(Scalar::ofReal(3, 4))}).isCall(Builtin::Abs));
  }

  void sumsAreCollected() {
    QCOMPARE(plain("1 + a + 2 * (a - b) - 4"), "3 * a - 2 * b - 3"s);
    QCOMPARE(plain("-a + b"), "b - a"s);
    QCOMPARE(plain("a * b - a * b + 0 * c"), "0"s);
  }

  void hugeConstantsDoNotWrapAround() {
    const Expr huge = algebra::arithmetic(Op::Add, algebra::parameter("a"), algebra::integer(Int128{1} << 110));
    const Expr scaled = algebra::arithmetic(Op::Multiply, huge, algebra::integer(1 << 19));
    QCOMPARE(numberOf(scaled, {parseCase("a=0")}).value_or(Scalar()).real, 0x1p129);
  }

  void floorDivisionByOneStaysWhereItRounds() {
    QCOMPARE(plain("(a + 1) // 1"), "a + 1"s);
    QCOMPARE(plain("(a / 2) // 1"), "a / 2 // 1"s);
    QCOMPARE(plain("(a + 0.5) // 1"), "(a + 0.5) // 1"s);
  }

  void equalComparisonsHaveEqualTexts() {
    for (const char* each : {"a > 2", "2 < a", "a - 2 > 0", "-a < -2", "a + b > b + 2", "not a <= 2"}) {
      QCOMPARE(plain(each), "a > 2"s);
    }
    QCOMPARE(plain("a - b + 1 <= 0"), "a <= b - 1"s);
  }

  void termsThatCancelDecideAComparison() {
    QCOMPARE(plain("a + 1 > a"), "True"s);
    QCOMPARE(plain("x.shape != x.shape"), "False"s);
    QCOMPARE(plain("min(a + 1, a)"), "a"s);
    QCOMPARE(plain("broadcastable(x, x)"), "True"s);
  }

  void textsCompareAsInPython() {
    QCOMPARE(plain("'same' == mode"), "mode == 'same'"s);
    QCOMPARE(plain("'a' != 'b'"), "True"s);
    QCOMPARE(plain("'a' < 'b'"), "True"s);
    QCOMPARE(plain("1 == 'a'"), "False"s);
    QCOMPARE(plain("1 != 'a'"), "True"s);
    QCOMPARE(plain("'a' != 1"), "True"s);
  }

  void aConditionEqualsOnlyZeroOrOne() {
    QCOMPARE(plain("(a < b) == True"), "a < b"s);
    QCOMPARE(plain("0 == (a < b)"), "a >= b"s);
    QCOMPARE(plain("(a < b) != 1"), "a >= b"s);
    QCOMPARE(plain("(a < b) == 2"), "False"s);
    QCOMPARE(plain("(a < b) != 2"), "True"s);
  }

  void shapesGiveRanksSizesAndIndicesFromTheEnd() {
    QCOMPARE(plain("len(x.shape) + prod(x.shape)"), "x.ndims + x.num_element"s);
    QCOMPARE(plain("x.shape[x.ndims - 2]"), "x.shape[-2]"s);
    QCOMPARE(plain("x.shape[y.ndims - 2]"), "x.shape[y.ndims - 2]"s);
    QCOMPARE(plain("x.shape[0:x.ndims]"), "x.shape"s);
    QCOMPARE(plain("v[0:len(v) - 1]"), "v[:-1]"s);
    QCOMPARE(plain("v[len(v):]"), "v[len(v):]"s);
  }

  void onlyAParameterMayTurnOutToBeNone() {
    QCOMPARE(plain("not a is not None"), "a is None"s);
    QCOMPARE(plain("None is None"), "True"s);
    QCOMPARE(plain("x.ndims is None"), "False"s);
  }

  void negationsArePushedInwards() {
    QCOMPARE(plain("not (a < 1 and (b == 2 or finite(x)))"), "a >= 1 or b != 2 and not finite(x)"s);
    QCOMPARE(plain("not all(x > 0)"), "any(x <= 0)"s);
    QCOMPARE(plain("not ''"), "True"s);
  }

  void junctionsAreFlatWithNoConstantOrRepeatedPart() {
    QCOMPARE(plain("a > 0 and (True and (b > 0 and 0 < a))"), "a > 0 and b > 0"s);
    QCOMPARE(plain("a > 0 and None"), "False"s);
    QCOMPARE(plain("a > 0 or 2"), "True"s);
    QCOMPARE(toText(algebra::junction(Op::And, {})), "True"s);
    QCOMPARE(toText(algebra::junction(Op::Or, {})), "False"s);
  }

  void testsOfOneDTypeAreMerged() {
    QCOMPARE(plain("x.dtype == 'complex64' or x.dtype == 'complex128'"), "is_complex(x)"s);
    QCOMPARE(plain("is_complex(x) and x.dtype != 'complex64'"), "x.dtype == 'complex128'"s);
    QCOMPARE(plain("is_complex(x) and is_integer(x)"), "False"s);
    QCOMPARE(plain("is_complex(x) or not is_complex(x)"), "True"s);
    QCOMPARE(plain("is_complex(x) and is_integer(y)"), "is_complex(x) and is_integer(y)"s);
    QVERIFY(!algebra::dtypeTestIn(parseConstraint("x.dtype == y.dtype")));
  }

  void everySetOfDTypesCanBeReadBackFromItsTest() {
    const Expr dtype = parseConstraint("x.dtype");
    for (unsigned long bits = 1; bits + 1 < 1UL << kAllDTypes.size(); ++bits) {
      const auto test = algebra::dtypeTestIn(algebra::dtypeAmong(dtype, bits));
      QVERIFY(test && test->second == bits);
    }
  }

  void onlyIntegersThatFitAreWhole() {
    QCOMPARE(algebra::wholeIn(algebra::integer(-5)).value_or(0), -5);
    QVERIFY(!algebra::wholeIn(algebra::integer(Int128{1} << 63)));
    QVERIFY(!algebra::wholeIn(parseConstraint("2.0")));
    QVERIFY(!algebra::wholeIn(algebra::parameter("a")));
  }

  void thePlainFormKeepsTheTruthOfWhatIsDefined() {
    const std::array inputs{parseCase("a=0, b=1, x=float32([1])"), parseCase("a=-3, b=2, x=int32([[1], [2]])"),
                            parseCase("a=5, b=5, x=bool([True, False, True])")};
    Random random(1);
    int defined = 0;
    for (int i = 0; i < 3000; ++i) {
      const std::string text = someCondition(random, i % 3);
      const std::string simplified = plain(text);
      for (const Case& input : inputs) {
        const auto truth = truthOf(parseConstraint(text), {input});
        if (!truth) continue;
        ++defined;
        QVERIFY2(truthOf(parseConstraint(simplified), {input}) == truth, (text + " became " + simplified).c_str());
      }
    }
    QVERIFY(defined > 6000);
  }
};

QTEST_GUILESS_MAIN(AlgebraTest)
#include "algebra_test.moc"
