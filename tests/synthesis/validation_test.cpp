#include "core/session/counterparts/validation.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class ValidationTest : public QObject {
  Q_OBJECT

  std::unique_ptr<Lab> lab_;

  Validation validated(const std::string& api, const std::string& source) {
    return validateApi(lab_->session, lab_->environment, lab_->api(api), lab_->add(api, source).id, {}).at(0);
  }

 private slots:
  void initTestCase() {
    usePlantedLibrary();
    lab_ = std::make_unique<Lab>(Limits{.caseSeconds = 2});
  }

  void aRightCounterpartIsValidWithNoExampleGiven() {
    const Validation result = validated("planted.negative", "def f(x):\n    return 0 - x\n");
    QCOMPARE(result.status, Validity::Valid);
    QVERIFY(result.compared() > 30);
  }

  void aFaultInTheLibraryDoesNotCountAgainstIt() {
    const Validation result = validated(
        "planted.maximum", "# example: x=int16([-3, 2]), y=int16([1, 1])\ndef f(x, y):\n    return np.maximum(x, y)\n");
    QCOMPARE(result.status, Validity::Valid);
    QVERIFY(result.count(Check::Result::Excused) > 0);
  }

  void changingValuesDoNotHideAWrongShape() {
    const Validation result = validated(
        "planted.steps", "# example: x=float32([1])\n# example: x=float32([1, 4])\ndef f(x):\n    return np.diff(x)\n");
    QCOMPARE(result.status, Validity::Valid);
    const auto excused = std::ranges::find(result.checks, Check::Result::Excused, &Check::result);
    QVERIFY(excused != result.checks.end());
    VERIFY_CONTAINS(excused->reason, "is suspected: it gives shape [1]");
  }

  void wrongCounterpartsAreToldApartByHowOftenTheyFail() {
    QCOMPARE(validated("planted.negative", "def f(x):\n    return x\n").status, Validity::Invalid);
    QCOMPARE(validated("planted.negative", "def f(x):\n    return x if x.ndim == 3 else -x\n").status,
             Validity::Partial);
    QCOMPARE(validated("planted.negative", "# domain: x.ndims != 3\ndef f(x):\n    return x if x.ndim == 3 else -x\n")
                 .status,
             Validity::Valid);
    QVERIFY(validated("planted.take",
                      "# example: x=float32([[1, 2], [3, 4]]), indices=int64([1])\n"
                      "def f(x, indices, axis=0):\n    return x[indices]\n")
                .status != Validity::Valid);
  }

  void brokenCodeIsInvalidAndSaysWhy() {
    VERIFY_CONTAINS(validated("planted.negative", "def f(x):\n    return -x +\n").reason, "SyntaxError");
    const Validation looping = validated("planted.negative", "def f(x):\n    while True: pass\n");
    QCOMPARE(looping.status, Validity::Invalid);
    VERIFY_CONTAINS(looping.checks.at(0).reason, "does not return within 2 s");
    VERIFY_CONTAINS(errorOf([&] { lab_->add("planted.negative", "def f(value): pass"); }),
                    "use the API's own names: x");
    VERIFY_CONTAINS(errorOf([&] { lab_->add("planted.negative", "def f(x): pass", "planted"); }), "another library");
  }
};

QTEST_GUILESS_MAIN(ValidationTest)
#include "validation_test.moc"
