#include "core/session/counterparts/synthesis.h"
#include "core/session/counterparts/validation.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;
using Status = Synthesis::Status;

class SearchTest : public QObject {
  Q_OBJECT

  std::unique_ptr<Lab> lab_;

  Synthesis searched(const std::string& api, const std::string& library, double seconds) {
    Monitor monitor;
    return synthesizeApis(lab_->session, lab_->environment, selectApis(lab_->session, lab_->environment, {api}, {}),
                          {.library = library, .seconds = seconds}, monitor)
        .at(0);
  }

 private slots:
  void initTestCase() { lab_ = std::make_unique<Lab>(); }

  void findsACounterpart_data() {
    QTest::addColumn<QString>("api");
    QTest::addColumn<QString>("library");
    QTest::addColumn<QString>("code");
    QTest::newRow("by alias") << "torch.Tensor.greater"
                              << "numpy"
                              << "np.greater(self, other)";
    QTest::newRow("in the other library") << "tf.math.erfc"
                                          << "torch"
                                          << "erfc(x)";
    QTest::newRow("in TensorFlow") << "torch.expm1"
                                   << "tensorflow"
                                   << "expm1(input)";
    QTest::newRow("with optional arguments") << "tf.reduce_min"
                                             << "numpy"
                                             << "keepdims=keepdims";
    QTest::newRow("with arguments in another order") << "tf.raw_ops.Bucketize"
                                                     << "numpy"
                                                     << "boundaries";
    QTest::newRow("where ordinary inputs say nothing") << "torch.isneginf"
                                                       << "numpy"
                                                       << "np.isneginf(input)";
    QTest::newRow("of two operations") << "torch.rsqrt"
                                       << "numpy"
                                       << "input";
    QTest::newRow("of three operations") << "tf.nn.softsign"
                                         << "numpy"
                                         << "features / ";
  }

  void findsACounterpart() {
    QFETCH(QString, api);
    QFETCH(QString, library);
    QFETCH(QString, code);
    const Synthesis run = searched(api.toStdString(), library.toStdString(), 300);
    QVERIFY2(run.status == Status::Valid, run.reason.c_str());
    VERIFY_CONTAINS(run.source, code.toStdString());
    const Curated kept = counterpartsOf(lab_->session, lab_->environment, run.api).back();
    QCOMPARE(kept.counterpart.origin, Origin::Search);
    QCOMPARE(kept.counterpart.library, library.toStdString());
    QCOMPARE(validateApi(lab_->session, lab_->environment, lab_->api(run.api), run.counterpart, {}).at(0).status,
             Validity::Valid);
  }

  void aNamesakeThatDiffersIsKeptForReviewRatherThanBentToTheApi() {
    // For negative numbers, TensorFlow gives -inf and SciPy gives NaN.
    const Synthesis run = searched("tf.math.special.bessel_y1", "numpy", 300);
    QCOMPARE(run.status, Status::Partial);
    VERIFY_CONTAINS(run.source, "return scipy.special.y1(x)");
    VERIFY_CONTAINS(run.proposedDomain, "all(x >");
  }

  void whatItCannotFindIsAFailureWithItsStages() {
    const Synthesis run = searched("tf.image.rgb_to_hsv", "numpy", 0.2);
    QCOMPARE(run.status, Status::Failed);
    QVERIFY(run.source.empty());
    VERIFY_CONTAINS(run.steps.back().summary, "compositions");
    VERIFY_CONTAINS(searched("tf.no_such_thing", "", 1).reason, "has no API");
    VERIFY_CONTAINS(searched("torch.sin", "torch", 1).reason, "another library");
  }

  void impureApisAreMarkedWithTheReason() {
    using Kind = Nature::Kind;
    for (const auto& [api, kind] :
         {std::pair{"tf.random.normal", Kind::Random}, std::pair{"torch.randperm", Kind::Random},
          std::pair{"torch.set_num_threads", Kind::SideEffects}, std::pair{"tf.raw_ops.ReadVariableOp", Kind::Stateful},
          std::pair{"torch.Tensor.device", Kind::Incomparable}}) {
      const Synthesis run = searched(api, "numpy", 1);
      QVERIFY2(run.nature.kind == kind && run.status == Status::Failed, (api + ": "s + run.reason).c_str());
      QCOMPARE(lab_->session.workspace().natures().at(api).reason, run.reason);
    }
  }

  void examplesInTheDocsSupplyInputsThatProbingCannotGuess() {
    const Counterpart kept =
        lab_->add("tf.einsum", "def f(equation, *inputs):\n    return np.einsum(equation, *inputs)\n");
    const Validation result = validateApi(lab_->session, lab_->environment, lab_->api("tf.einsum"), kept.id, {}).at(0);
    QVERIFY2(result.count(Check::Result::Agrees) > 20, result.reason.c_str());
  }
};

QTEST_GUILESS_MAIN(SearchTest)
#include "search_test.moc"
