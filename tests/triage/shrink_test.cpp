#include "core/triage/shrink.h"

#include "core/inputs/reshape.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class ShrinkTest : public QObject {
  Q_OBJECT

  std::unique_ptr<Lab> lab_;

  /// The input that is left, where the API is compared with this code.
  std::string shrunk(const std::string& api, const std::string& source, const std::string& input,
                     const Stop& stop = {}) {
    Harness harness(lab_->api(api), lab_->environment.of("planted").server(), {});
    harness.add({.library = "numpy", .source = source}, lab_->environment.of("numpy").server());
    const Trial trial = harness.run({parseCase(input)}, 0, false, {}).at(0);
    const std::optional<Symptom> symptom = symptomOf(harness, trial);
    return symptom ? toText(shrink(harness, trial, *symptom, stop).input) : "no symptom";
  }

 private slots:
  void initTestCase() {
    usePlantedLibrary();
    lab_ = std::make_unique<Lab>();
  }

  void theOneElementThatMattersIsLeft() {
    QCOMPARE(shrunk("planted.square", "def f(x):\n    return x * x", "x=int16([[3, 4, 5], [6, 12345, 8]])"),
             "x=int16([12345])"s);
  }

  void valuesBecomePlainAndOperandsStayInStep() {
    QCOMPARE(shrunk("planted.maximum", "def f(x, y):\n    return np.maximum(x, y)",
                    "x=int16([5, -730, 9]), y=int16([2, 611, 40], strides=[3])"),
             "x=int16([-1]), y=int16([1])"s);
  }

  void aLengthThatMattersIsKept() {
    const Case input = parseCase(shrunk("planted.double", "def f(x):\n    return x + x", "x=uint8(7, shape=[5, 9])"));
    QCOMPARE(elementsIn(input), 16U);
    QCOMPARE(tensorsOf(input)[0]->rank(), 1U);
  }

  void aCrashKeepsTheArgumentsThatItNeeds() {
    QCOMPARE(shrunk("planted.take", "def f(x, indices, axis=0):\n    return np.take(x, indices, axis)",
                    "x=float32(2.5, shape=[2, 3, 4]), indices=int64([0, 0]), axis=2"),
             "x=float32([[[1.0]]]), indices=int64([0]), axis=2"s);
  }

  void anOptionalArgumentThatDoesNotMatterGoes() {
    QCOMPARE(shrunk("planted.take", "def f(x, indices, axis=0):\n    return np.take(x, indices, axis) + 1",
                    "x=int32([4, 9]), indices=int64([0]), axis=0"),
             "x=int32([1]), indices=int64([0])"s);
  }

  void oneSymptomIsNotShrunkIntoAnother() {
    // Any other number is wrong too, but in another way.
    QCOMPARE(shrunk("planted.negative", "def f(x):\n    return np.where(x == 77, np.nan, x + 5)", "x=float32([77])"),
             "x=float32([77.0])"s);
  }

  void aStopLeavesTheBestSoFar() {
    QCOMPARE(shrunk("planted.square", "def f(x):\n    return x * x", "x=int16([3, 12345])", Stop().until(Clock::now())),
             "x=int16([3, 12345])"s);
  }

  void complexityOrdersInputsAsAReaderWould() {
    double before = 0;
    for (const char* input : {"x=float32([1])", "x=float32([0])", "x=float32([3])", "x=float32([3.5])",
                              "x=float32([3.14])", "x=float32([nan])", "x=float32([1, 1])", "x=float32([1, 0])"}) {
      QVERIFY2(complexityOf(parseCase(input)) > before, input);
      before = complexityOf(parseCase(input));
    }
  }
};

QTEST_GUILESS_MAIN(ShrinkTest)
#include "shrink_test.moc"
