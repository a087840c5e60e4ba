#include <set>

#include "core/constraints/evaluator.h"
#include "core/fuzzing/distinct_counter.h"
#include "core/fuzzing/generator.h"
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
    QVERIFY(guided.solves > 20 && blind.solves == 0);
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
};

QTEST_GUILESS_MAIN(GeneratorTest)
#include "generator_test.moc"
