#include "core/inputs/repair.h"
#include "core/constraints/evaluator.h"
#include "core/inputs/fill.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class RepairTest : public QObject {
  Q_OBJECT

 private slots:
  void valuesAreMadeToMeetTheConstraints() {
    Random random(1);
    for (const char* text :
         {"all(0 <= i < m.shape[0]) and sorted(i)", "unique(i) and all(i >= 0) and all(i < 5)", "positive_definite(m)",
          "hermitian(m)", "invertible(m)", "finite(m)", "all(m % 1 == 0) and all(m >= 0)",
          "is_complex(i) or all(i != 0)", "-m.ndims <= axis < m.ndims", "all(i in [-1, 1]) and axis in [2, 4]"}) {
      for (int round = 0; round < 50; ++round) {
        Case input = parseCase("i=int32(0, shape=[5]), m=complex64(0, shape=[2, 3, 3]), axis=7");
        for (Tensor* tensor : tensorsOf(input)) fill(*tensor, drawDistribution(random), random);
        QVERIFY2(repair(input, {parseConstraint(text)}, {}, random), (text + " on "s + toText(input)).c_str());
        QVERIFY(holds(parseConstraint(text), {input}));
      }
    }
  }

  void whatAlreadyHoldsIsKept() {
    Random random(1);
    Case input = parseCase("y=int8([-128, 0, -1])");
    QVERIFY(repair(input, {parseConstraint("all(y != 0)")}, {}, random));
    QVERIFY(holds(parseConstraint("y[0] == -128 and y[2] == -1"), {input}));
    QVERIFY(!repair(input, {parseConstraint("y.ndims == 2")}, {}, random));
  }
};

QTEST_GUILESS_MAIN(RepairTest)
#include "repair_test.moc"
