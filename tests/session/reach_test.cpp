// Names, first inputs, composite values and classes, on the real libraries with planted faults.

#include "core/constraints/evaluator.h"
#include "core/fuzzing/patterns.h"
#include "core/inputs/repair.h"
#include "core/session/campaigns/examination.h"
#include "core/session/findings/replay.h"
#include "core/session/findings/reporting.h"
#include "core/synthesis/error_repair.h"
#include "core/synthesis/snippets.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class ReachTest : public QObject {
  Q_OBJECT

  std::unique_ptr<Lab> lab_;

  std::vector<Selected> select(const std::string& pattern) {
    return selectApis(lab_->session, lab_->environment, {pattern}, {});
  }

  std::vector<Finding> fuzz(const std::string& pattern, size_t cases, const std::string& oracle = "none") {
    Monitor monitor;
    CampaignOptions options{.cases = cases, .oracles = {oracle}};
    options.seed = 1;
    options.search = false;
    lab_->campaign = runCampaign(lab_->session, lab_->environment, {select(pattern).at(0)}, options, monitor);
    std::vector<Finding> findings;
    for (int64_t id : lab_->campaign.findings) findings.push_back(lab_->session.workspace().finding(id));
    return findings;
  }

  std::string resultOf(const std::string& api, const std::string& input) {
    const Outcome outcome =
        runInput(lab_->session, lab_->environment, lab_->api(api), parseCase(input), {}).at(0).outcome;
    return outcome.returned() ? toText(outcome.value) : summaryOf(outcome);
  }

  Harness harnessOf(const std::string& name) {
    const Api& api = lab_->api(name);
    return {api, lab_->environment.of(api.library).server(), {}};
  }

 private slots:
  void initTestCase() {
    plantInRealLibraries();
    lab_ = std::make_unique<Lab>();
  }

  void anyPublicCallableCanBeNamedAndTheRestSayWhyNot() {
    for (const char* name : {"torch.masked.sum", "torch.optim.SGD", "tf.experimental.numpy.heaviside",
                             "torch.Tensor.__rtruediv__", "tf.Tensor.__add__", "tf.compat.v1.div"})
      QVERIFY2(select(name).at(0).api != nullptr, name);
    QCOMPARE(resultOf("tf.compat.v1.div", "x=int32([7]), y=int32([2])"), "int32([3])"s);
    VERIFY_CONTAINS(select("torch.linalg").at(0).problem, "it is a module");
    VERIFY_CONTAINS(select("torch.pi").at(0).problem, "it is a constant");
    VERIFY_CONTAINS(select("torch.Generator").at(0).problem, "it is a class, but no layer");
    VERIFY_CONTAINS(select("torch._C").at(0).problem, "private");
    VERIFY_CONTAINS(select("torch.masked.summ").at(0).problem, "has no API torch.masked.summ; did you mean");
    QVERIFY(std::ranges::count(select("torch.distributions.Normal"), "torch.distributions.Normal.cdf",
                               &Selected::name) == 1);
  }

  void whatComputesNothingIsSetApartUnlessItIsNamed() {
    QCOMPARE(lab_->api("tf.io.read_file").apart + lab_->api("tf.data.experimental.unique").apart, "filesdatasets"s);
    QCOMPARE(lab_->api("tf.linalg.set_diag").apart, ""s);
    fuzz("torch.set_printoption[s]", 20);
    VERIFY_CONTAINS(lab_->campaign.apis.at(0).skipped, "set apart, as a function for configuration");
    fuzz("torch.set_printoptions", 20);
    QCOMPARE(lab_->campaign.cases, 20U);
  }

  void compositeValuesReachTheLibraryAndComeBack() {
    for (const char* kind : {"sparse_coo", "sparse_csr", "sparse_csc", "sparse_bsr"}) {
      QCOMPARE(resultOf("torch.neg", "input=int8([[0, 2], [3, 0]], kind='"s + kind + "')"),
               "int8([[0, -2], [-3, 0]], kind='"s + kind + "')");
    }
    const std::string uncoalesced = "self=float32([0, 2, inf], kind='sparse_uncoalesced')";
    QCOMPARE(resultOf("torch.Tensor.is_coalesced", uncoalesced), "False"s);
    QCOMPARE(resultOf("torch.Tensor.to_dense", uncoalesced), "float32([0.0, 2.0, inf])"s);
    QCOMPARE(resultOf("torch.neg", "input=int8([[1, 2], [3, 9]], kind='ragged', lengths=[2, 1])"),
             "int8([[-1, -2], [-3, 0]], kind='ragged', lengths=[2, 1])"s);
    QCOMPARE(resultOf("torch.relu", "input=float32([-1, 0.25], kind='quantized')"),
             "float32([0.0, 0.25], kind='quantized')"s);
    QCOMPARE(resultOf("tf.strings.split", R"(input=string(['a b', b'\xff']))"),
             R"(string([['a', 'b'], [b'\xff', '']], kind='ragged', lengths=[2, 1]))"s);
    QCOMPARE(resultOf("tf.raw_ops.ReadVariableOp", "resource=int32([4], kind='handle'), dtype=int32"), "int32([4])"s);
    QCOMPARE(resultOf("torch.Tensor.__getitem__", "self=int8([1, 2, 3]), index=slice(1, None, None)"), "int8([2, 3])"s);
    VERIFY_CONTAINS(resultOf("torch.neg", "input=int8([1], kind='sparse_csr')"),
                    "no sparse_csr value of this dtype and shape");
  }

  void aConstraintCanAskForAKindOfValue() {
    Random random(1);
    Case input = parseCase("a=float32([1, 2]), b=float32([1, 2]), c=float32([1, 2])");
    const Expr wanted = parseConstraint("is_sparse(a) and is_ragged(b) and is_string(c)");
    QVERIFY(!holds(wanted, {input}) && repair(input, conjunctsOf(wanted), {}, random));
    QVERIFY(holds(parseConstraint("b.ndims == 2 and c.dtype == 'string' and not is_integer(c)"), {input}));
  }

  void aLayerGetsItsWeightsFromItsState() {
    QCOMPARE(
        resultOf("torch.nn.Linear", "input=float64([1, 10]), in_features=2, out_features=1, state=float64([1, 2, 3])"),
        "float64([24.0])"s);
    QCOMPARE(resultOf("tf.keras.layers.Dense", "inputs=float64([[1, 10]]), units=1, state=float64([1, 2, 3])"),
             "float64([[24.0]])"s);
    const std::string seeded = "input=float32([1, 10]), in_features=2, out_features=2";
    QCOMPARE(resultOf("torch.nn.Linear", seeded), resultOf("torch.nn.Linear", seeded));
    QCOMPARE(resultOf("torch.optim.SGD", "param=float32([4]), grad=float32([2]), lr=0.5, steps=2"), "float32([2.5])"s);
  }

  void aPlantedFaultIsFoundAndItsScriptRuns_data() {
    for (const char* column : {"api", "oracle", "words", "input"}) QTest::addColumn<QString>(column);
    const auto add = [](const char* name, const char* api, const char* oracle, const char* words, const char* input) {
      QTest::newRow(name) << api << oracle << words << input;
    };
    add("uncoalesced", "torch.sinh", "dense", "on a sparse tensor, it gives", "kind='sparse_uncoalesced'");
    add("stored gradient", "torch.tan", "dense", "on a compressed sparse tensor, its gradient", "kind='sparse_csr'");
    add("ragged", "tf.math.reduce_prod", "dense", "on a ragged tensor, it gives", "lengths=");
    add("strings", "tf.strings.upper", "none", "gives", "string(");
    add("layer", "torch.nn.Bilinear", "none", "the NumPy counterpart gives", "state=");
    add("distribution", "torch.distributions.Gumbel", "kernels", "computed from its other members", "scale=");
  }
  void aPlantedFaultIsFoundAndItsScriptRuns() {
    QFETCH(QString, api);
    QFETCH(QString, oracle);
    QFETCH(QString, words);
    QFETCH(QString, input);
    const std::vector<Finding> findings = fuzz(api.toStdString(), oracle == "none" ? 300 : 1500, oracle.toStdString());
    const auto found = std::ranges::find_if(findings, [&](const Finding& each) {
      return each.rank != Rank::Explained && contains(each.reason, words.toStdString());
    });
    QVERIFY(found != findings.end());
    VERIFY_CONTAINS(toText(found->input), input.toStdString());
    const Draft draft = draftReport(lab_->session, *found, {});
    QVERIFY2(draft.reproduces.value_or(false), draft.check.c_str());
    QVERIFY(stillReproduces(lab_->session, lab_->environment, *found, {}));
  }

  void anOptimizersFusedAndForeachKernelsAreComparedWithItsPlainOne() {
    Monitor monitor;
    const ExaminedInput examined =
        examineInput(lab_->session, lab_->environment, lab_->api("torch.optim.Adam"),
                     parseCase("param=float32([4]), grad=float32([2]), lr=0.5"), {.oracles = {"kernels"}}, monitor);
    const auto plain =
        examineInput(lab_->session, lab_->environment, lab_->api("torch.optim.Rprop"),
                     parseCase("param=float32([4]), grad=float32([2]), lr=0.5"), {.oracles = {"kernels"}}, monitor);
    const auto casesIn = [](const ExaminedInput& each) {
      return std::ranges::find(each.oracles, "kernels", &OracleRun::oracle)->cases;
    };
    // Rprop has no fused kernel.
    QCOMPARE(casesIn(examined), casesIn(plain) + 1);
    QVERIFY(examined.findings.empty());
  }

  void refusedInputsAreRepairedFromTheirErrors() {
    Harness harness = harnessOf("tf.raw_ops.SparseToDense");
    Random random(1);
    std::vector<Case> refused{
        parseCase("sparse_indices=int32([[[1]]]), output_shape=int32([[3]]), sparse_values=float32([[1]]), "
                  "default_value=float32([1, 2])")};
    const std::vector<Case> repaired = repairedFromErrors(harness, refused, random, {}, nullptr);
    QVERIFY(!repaired.empty() && harness.runApi(repaired, {}).at(0).returned());
  }

  void callsAreHarvestedFromTheLibrariesOwnCode() {
    const std::vector<std::pair<std::string, Case>> pooling{
        {"tf.nn.avg_pool2d", parseCase("input=float32(1, shape=[1, 2, 2, 1]), ksize=2, strides=1, padding='VALID'")}};
    for (const char* name : {"torch.linalg.ldl_solve", "torch.nn.MultiheadAttention", "tf.raw_ops.AvgPoolGrad"}) {
      Harness harness = harnessOf(name);
      const std::vector<Case> calls = harvestedInputs(harness.server(), {}, harness.api(), pooling, {});
      QVERIFY2(std::ranges::any_of(harness.runApi(calls, {}), &Outcome::returned), name);
    }
  }

  void anApiThatAcceptsNothingIsStillFuzzedForCrashes() {
    fuzz("tf.raw_ops.CudnnRNNParamsSize", 100);
    QVERIFY(lab_->campaign.cases == 100 && lab_->campaign.valid == 0);
  }

  void eachArgumentIsBrokenInTurn() {
    const Case input = parseCase("x=float32([[1, 2]]), sizes=[2, 3], shapes=[int32([4, 5])]");
    std::string all;
    for (const Case& each : withEachArgumentMisshapen(input)) all += toText(each) + "\n";
    for (const Case& each : withOverflowingSizes(input)) all += toText(each) + "\n";
    for (const char* part :
         {"x=float32([1.0, 2.0]), sizes=[2, 3]", "x=float32([[1.0, 2.0, 1.0]]),", "sizes=[2, 3, 3]", "shapes=[]",
          "sizes=[4611686018427387904, 4611686018427387904]", "shapes=[int64([5, 4611686018427387904])]"})
      VERIFY_CONTAINS(all, part);
  }
};

QTEST_GUILESS_MAIN(ReachTest)
#include "reach_test.moc"
