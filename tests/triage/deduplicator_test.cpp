#include "core/triage/deduplicator.h"

#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class DeduplicatorTest : public QObject {
  Q_OBJECT

  std::unique_ptr<Lab> lab_;
  std::unique_ptr<Harness> harness_;
  std::unique_ptr<Deduplicator> deduplicator_;
  std::vector<Finding> reports_;

  void compare(const std::string& api, const std::string& source) {
    reports_.clear();
    harness_ = std::make_unique<Harness>(lab_->api(api), lab_->environment.of("planted").server(), Limits());
    harness_->add({.library = "numpy", .source = source}, lab_->environment.of("numpy").server());
    deduplicator_ =
        std::make_unique<Deduplicator>(*harness_, [this](const Finding& each) { reports_.push_back(each); });
  }

  void observe(const std::string& input, int times = 1) {
    const Trial trial = harness_->run({parseCase(input)}, 0, false, {}).at(0);
    const std::optional<Symptom> symptom = symptomOf(*harness_, trial);
    if (!symptom) QFAIL(("nothing is wrong with " + input).c_str());
    for (int i = 0; i < times; ++i) deduplicator_->observe(trial, *symptom, {}, {});
  }

  std::map<std::string, size_t> hitsByCause() {
    deduplicator_->flush();
    std::map<std::string, size_t> hits;
    for (const Finding& each : reports_) hits[each.cause] += each.hits;
    return hits;
  }

 private slots:
  void initTestCase() {
    usePlantedLibrary();
    lab_ = std::make_unique<Lab>();
  }

  void manyTrialsOfOneCauseAreOneFindingAndEachIsAHit() {
    compare("planted.maximum", "def f(x, y):\n    return np.maximum(x, y)");
    observe("x=int16([-5, 3]), y=int16([9, 1])");
    QCOMPARE(reports_.size(), 1U);
    observe("x=int16([[-300]]), y=int16([[2]])", 99);
    QCOMPARE(reports_.size(), 1U);
    QCOMPARE(hitsByCause(), (std::map<std::string, size_t>{{"incorrect-result: value in integer", 100}}));
  }

  void onlyAFewOfABucketAreExamined() {
    compare("planted.maximum", "def f(x, y):\n    return np.maximum(x, y)");
    const Trial trial = harness_->run({parseCase("x=int16([-5]), y=int16([9])")}, 0, false, {}).at(0);
    std::vector<int> examined;
    for (int i = 1; i <= 70; ++i) {
      const double before = harness_->secondsOf(Trial::kNoCounterpart);
      deduplicator_->observe(trial, symptomOf(*harness_, trial).value_or(Symptom()), {}, {});
      if (harness_->secondsOf(Trial::kNoCounterpart) != before) examined.push_back(i);
    }
    QCOMPARE(examined, (std::vector{1, 4, 16, 64}));
  }

  void aRareFaultIsNotDrownedByACommonOne() {
    compare("planted.negative", "def f(x):\n    return np.where(x == 77, np.nan, x + 5)");
    observe("x=float32([2])", 20);
    observe("x=float32([77])");
    const auto hits = hitsByCause();
    QCOMPARE(hits.at("incorrect-result: value in float"), 20U);
    QCOMPARE(hits.at("incorrect-result: finite for nan in float"), 1U);
  }

  void aMoreOrdinaryExampleTakesThePlaceOfAnExtremeOne() {
    compare("planted.negative", "def f(x):\n    return np.where(x > 30, x, -x)");
    observe("x=float64([1e200])");
    observe("x=float64([40])");
    observe("x=float64([1e200])", 3);
    QCOMPARE(reports_.size(), 2U);
    QCOMPARE(reports_[0].cause, reports_[1].cause);
    QCOMPARE(toText(reports_[1].input), "x=float64([40.0])"s);
  }

  void whatARuleExplainsIsKeptQuietlyAndApart() {
    compare("planted.square", "def f(x):\n    return x.astype(np.int64) ** 2");
    observe("x=uint8([87])", 10);
    QVERIFY(reports_.empty());
    QCOMPARE(hitsByCause().at("explained incorrect-result: integer wrap"), 10U);
    QCOMPARE(reports_.at(0).group, "planted: integer wrap"s);
  }

  void aRightRefusalIsNoFinding() {
    compare("planted.negative", "def f(x):\n    return -x");
    observe("x=complex64([1j])");
    QVERIFY(hitsByCause().empty());
  }
};

QTEST_GUILESS_MAIN(DeduplicatorTest)
#include "deduplicator_test.moc"
