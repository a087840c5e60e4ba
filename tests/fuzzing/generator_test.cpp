#include <set>

#include "core/constraints/evaluator.h"
#include "core/fuzzing/distinct_counter.h"
#include "core/fuzzing/elementwise.h"
#include "core/fuzzing/generator.h"
#include "core/fuzzing/packing.h"
#include "core/fuzzing/paper_generator.h"
#include "core/fuzzing/patterns.h"
#include "core/inputs/fill.h"
#include "core/inputs/solving.h"
#include "core/model/python_source.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class GeneratorTest : public QObject {
  Q_OBJECT

  struct Yield {
    double accepted = 0;
    std::set<size_t> ranks;
    size_t solves = 0;
  };

  /// Generates for an API that accepts whatever meets a rule, which the generator is not told.
  static Yield yieldOf(Strategy strategy) {
    const Api api{.overloads = {lastFunctionOf("def f(a, b, index, axis): pass").signature}};
    const Expr rule = parseConstraint(
        "a.ndims >= 2 and a.dtype == b.dtype and is_floating(a) and a.shape[-1] == b.shape[-2] and "
        "index.dtype == 'int64' and -a.ndims <= axis < a.ndims and all(0 <= index < a.shape[axis])");
    const Case defaults;
    Generator generator(
        api, defaults,
        {parseCase("a=float32(1, shape=[2, 3]), b=float32(1, shape=[3, 4]), index=int64([0, 1]), axis=0")}, strategy,
        1);
    Yield yield;
    for (int i = 0; i < 6000; ++i) {
      const Case input = generator.next({});
      if (!holds(rule, {input})) continue;
      generator.learn(input, {.status = Outcome::Status::Returned});
      yield.accepted += 1.0 / 6000;
      yield.ranks.insert(input.find("a")->get<Tensor>()->rank());
    }
    yield.solves = generator.solves();
    return yield;
  }

 private slots:
  void learnedConstraintsKeepCasesValidAndVaried() {
    const Yield guided = yieldOf(Strategy::Default);
    const Yield blind = yieldOf(Strategy::Random);
    QVERIFY2(guided.accepted > 0.6 && guided.accepted > 2 * blind.accepted,
             qPrintable(QString("%1 against %2").arg(guided.accepted).arg(blind.accepted)));
    QVERIFY(guided.ranks.size() >= 4);
    QVERIFY(guided.solves > 10 && blind.solves == 0);
  }

  void thePapersAlgorithmSharesOutPathsNeverRepeatsAndLearnsFromErrors() {
    const Api api{.overloads = {lastFunctionOf("def f(x, dim): pass").signature}};
    const Case defaults;
    const std::vector seeds{parseCase("x=float32(1, shape=[2, 3]), dim=0"),
                            parseCase("x=float32(1, shape=[4]), dim=-1")};
    PaperGenerator generator(api, defaults, seeds, 1);
    generator.follow({kindsOf(api, seeds), {{{parseConstraint("x.ndims == 2")}}, {{parseConstraint("x.ndims > 2")}}}});
    std::set<std::string> structures;
    size_t matrices = 0, outOfRange = 0, singles = 0, floats = 0, special = 0;
    for (int i = 0; i < 400; ++i) {
      const Case input = generator.next({});
      const Tensor& x = *input.find("x")->get<Tensor>();
      structures.insert(std::string(nameOf(x.dtype())) + toText(x.shape()) + toText(*input.find("dim")));
      matrices += x.rank() == 2 ? 1 : 0;
      singles += x.dtype() == DType::Float32 ? 1 : 0;
      for (size_t at = 0; at < x.size() && isInexact(x.dtype()); ++at, ++floats) special += x.at(at).isFinite() ? 0 : 1;
      if (holds(parseConstraint("-x.ndims <= dim < x.ndims"), {input})) continue;
      ++outOfRange;
      generator.learn(input, {.status = Outcome::Status::Raised, .message = "Dimension out of range (expected ...)"},
                      {}, false);
    }
    QCOMPARE(structures.size(), 400U);
    QVERIFY(matrices > 170 && matrices < 230 && outOfRange <= 2 && singles > 90);
    QVERIFY(special > floats * 3 / 100 && special < floats * 7 / 100);
  }

  void packedColumnsHoldEveryValueAndEveryPair() {
    Random random(1);
    for (const auto& [dtype, operands] : {std::pair{DType::Float16, 1U}, std::pair{DType::Int8, 2U}}) {
      std::set<std::string> seen;
      for (size_t part = 0; part < exhaustiveParts(dtype, operands); ++part) {
        const Columns columns = exhaustiveColumns(dtype, operands, part, random);
        for (size_t i = 0; i < columns[0].size(); ++i) {
          std::string bits;
          for (const Tensor& column : columns) bits += column.bytes().substr(i * itemSize(dtype), itemSize(dtype));
          seen.insert(bits);
        }
      }
      QCOMPARE(seen.size(), 65536U);
    }
    std::set<int> exponents;
    const Tensor doubles = edgeColumns(DType::Float64, 1, random)[0];
    for (size_t i = 0; i < doubles.size(); ++i) {
      if (doubles.at(i).isFinite() && !doubles.at(i).isZero()) exponents.insert(std::ilogb(doubles.at(i).real));
    }
    QCOMPARE(exponents.size(), 1074U + 1024U);
  }

  void valuesAreArrangedInThePatternsThatKernelsTreatApart() {
    Random random(1);
    std::map<std::string, int> met;
    for (int i = 0; i < 300; ++i) {
      Tensor matrix(DType::Float64, {4, 4});
      fill(matrix, Distribution::Ordinary, random);
      arrange(matrix, random);
      for (const char* text :
           {"sorted(x)", "hermitian(x)", "positive_definite(x)", "not invertible(x)", "all(x % 1 == 0)"})
        met[text] += holds(parseConstraint(text), {Case{{{"x", matrix}}}}) ? 1 : 0;
    }
    for (const auto& [text, count] : met) QVERIFY2(count > 15, text.c_str());
  }

  void distinctCasesAreCountedExactlyAndThenWithinTwoPercent() {
    DistinctCounter counter;
    DistinctCounter half;
    for (int pass = 0; pass < 2; ++pass) {
      Random random(1);
      for (int i = 0; i < 1000; ++i) half.add(random.bits());
    }
    QCOMPARE(half.count(), 1000U);
    Random random(1);
    for (int i = 0; i < 2'000'000; ++i) counter.add(random.bits());
    half.merge(counter);
    QVERIFY(std::abs(static_cast<double>(counter.count()) / 2e6 - 1) < 0.02);
    QCOMPARE(half.count(), counter.count());
  }

  void packedValuesAreCountedAsASetWould() {
    Random random(1);
    for (DType dtype : kAllDTypes) {
      DistinctCounter counter;
      std::set<std::string> pairs;
      for (int round = 0; round < 20; ++round) {
        const Columns columns = randomColumns(dtype, 2, random);
        countValues({{{"x", columns[0]}, {"y", columns[1]}}}, counter);
        const size_t size = itemSize(dtype);
        for (size_t at = 0; at < columns[0].bytes().size(); at += size)
          pairs.insert(std::string(columns[0].bytes().substr(at, size)).append(columns[1].bytes().substr(at, size)));
        for (size_t i = 0; i < columns[0].size() && dtype >= DType::Float32; ++i) QVERIFY(columns[0].at(i).isFinite());
      }
      QVERIFY(pairs.size() > (dtype == DType::Bool ? 3 : 30'000));
      QVERIFY(std::abs(static_cast<double>(counter.count()) / static_cast<double>(pairs.size()) - 1) < 0.02);
    }
  }
};

QTEST_GUILESS_MAIN(GeneratorTest)
#include "generator_test.moc"
