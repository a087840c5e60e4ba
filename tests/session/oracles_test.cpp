#include <filesystem>

#include "core/inputs/reshape.h"
#include "core/model/files.h"
#include "core/runner/process.h"
#include "core/session/campaigns/lineup.h"
#include "core/session/campaigns/sweep.h"
#include "core/session/findings/replay.h"
#include "core/session/findings/reporting.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class OraclesTest : public QObject {
  Q_OBJECT

  std::unique_ptr<Lab> lab_;

  /// The findings that are not explained.
  std::vector<Finding> fuzz(const std::string& api, CampaignOptions options) {
    Monitor monitor;
    options.seed = 1;
    lab_->campaign = runCampaign(lab_->session, lab_->environment,
                                 selectApis(lab_->session, lab_->environment, {api}, {}), options, monitor);
    std::vector<Finding> findings;
    for (int64_t id : lab_->campaign.findings) findings.push_back(lab_->session.workspace().finding(id));
    std::erase_if(findings, [](const Finding& each) { return each.rank == Rank::Explained; });
    return findings;
  }

  static Finding saying(const std::vector<Finding>& findings, const std::string& words) {
    const auto found =
        std::ranges::find_if(findings, [&](const Finding& each) { return contains(each.reason, words); });
    return found != findings.end() ? *found : Finding();
  }

  Ran reproduce(const Finding& finding) {
    return run({lab_->environment.python, exportReport(lab_->session, finding, lab_->scratch.path("report")).script});
  }

  void rejectCounterpartsOf(const std::string& api) {
    for (const Curated& each : counterpartsOf(lab_->session, lab_->environment, api))
      lab_->session.workspace().setReview(each.counterpart, Review::Rejected);
  }

  /// An API's outcome in one of its variants.
  Outcome runAs(const std::string& variant, const std::string& name, const std::string& input) {
    const Api& api = lab_->api(name);
    const auto& server = lab_->environment.of(api.library).server();
    const Counterpart code = shippedWrappers().of(api, lab_->session.libraries().named(api.library), variant).value();
    return Runner(server, api, code, limitsFor(variant, {})).run(parseCase(input));
  }

 private slots:
  void initTestCase() {
    usePlantedLibrary();
    // A folder on the interpreter's path, for what the tests build.
    const std::string built = buildFolder() + "/tests/built";
    std::filesystem::remove_all(built);
    std::filesystem::create_directories(built);
    qputenv("PYTHONPATH", qgetenv("PYTHONPATH") + ":" + built.c_str());
    lab_ = std::make_unique<Lab>();
  }

  void aSweepFindsTheOneWrongValueAndMapsIt() {
    lab_->session.workspace().setReview(lab_->add("planted.square", "def f(x):\n    return x * x\n"), Review::Pinned);
    const Finding finding = fuzz("planted.square", {.cases = 1000}).at(0);
    QCOMPARE(toText(finding.input), "x=int16([12345])"s);
    QVERIFY(lab_->campaign.apis[0].values > 3 * 65536);
    QVERIFY(fuzz("planted.square", {.cases = 1000, .strategy = "random"}).empty());

    Monitor monitor;
    const ErrorMap map =
        sweepApi(lab_->session, lab_->environment, lab_->api("planted.square"), {{DType::Int16}}, monitor).at(0);
    QCOMPARE(map.compared(), 65536U);
    QCOMPARE(map.intervals().size(), 1U);
    QCOMPARE(map.intervals()[0].from + " " + map.intervals()[0].to, "12345 12345"s);
    VERIFY_CONTAINS(svgOf({map}), "planted.square");
    for (const char* api : {"torch.cumsum", "torch.flip"})
      VERIFY_CONTAINS(errorOf([&] { sweepApi(lab_->session, lab_->environment, lab_->api(api), {}, monitor); }),
                      "not element-wise");
  }

  void withNoCounterpartAnApiContradictsItself() {
    rejectCounterpartsOf("torch.fmod");
    // Only its vector code is wrong. Whether short tensors or strided ones escape that depends on the processor.
    const std::vector<Finding> findings = fuzz("torch.fmod", {.cases = 6000});
    Finding finding = saying(findings, "where a call for each element gives");
    if (finding.api.empty()) finding = saying(findings, "where a contiguous copy gives");
    QCOMPARE(finding.suspect, "torch"s);
    QVERIFY(elementsIn(finding.input) >= 4);
    QCOMPARE(reproduce(finding).status, 1);
    QCOMPARE(summaryOf(runAs("alone", "torch.cumsum", "input=int64([1, 2, 3]), dim=0")), "int64([1, 2, 3])"s);
    QCOMPARE(summaryOf(runAs("contiguous", "torch.Tensor.is_contiguous", "self=int8([1, 2], strides=[2])")), "True"s);
  }

  void gradientsAreCheckedAgainstDifferencesAndEachOther() {
    const std::string input = "x=float64([1.0, 2.0]), y=float64([3.0, -1.0])";
    QCOMPARE(summaryOf(runAs("gradient", "tf.math.multiply", input)), "[float64([3.0, -1.5]), float64([1.0, 3.0])]"s);
    QCOMPARE(summaryOf(runAs("differences", "tf.math.multiply", input)),
             "[float32([3.0, -1.5]), float32([1.0, 3.0])]"s);
    for (const char* api : {"torch.abs", "torch.sign"})
      VERIFY_CONTAINS(summaryOf(runAs("differences", api, "input=float64([0.0])")), "not smooth");
    QVERIFY(saying(fuzz("torch.nn.functional.leaky_relu", {.cases = 1500}), "gradient").api.empty());
  }

  void aSecondReleaseIsComparedWithTheFirst() {
    // An interpreter whose path leads first to a release in which the faults are fixed.
    const std::string folder = lab_->scratch.path("fixed");
    lab_->scratch.write("fixed/planted.py", replaced(readText(buildFolder() + "/tests/planted/library/planted.py"),
                                                     "\"PLANTED_FIXED\" in os.environ", "True"));
    const std::string python = lab_->scratch.write(
        "fixed/python", "#!/bin/sh\nPYTHONPATH='" + folder + "' exec '" + lab_->environment.python + "' \"$@\"\n");
    std::filesystem::permissions(python, std::filesystem::perms::owner_all);
    lab_->session.addEnvironment("fixed", python, "planted");
    const Finding finding = fuzz("planted.maximum", {.cases = 1000, .against = "fixed"}).at(0);
    VERIFY_CONTAINS(finding.reason, "in 'fixed' gives");
    QCOMPARE(tensorsOf(finding.input)[0]->dtype(), DType::Int16);
    QVERIFY(!errorOf([&] { fuzz("planted.maximum", {.against = "absent"}); }).empty());
  }

  void aCampaignIsPlacedOnALogicalDeviceAndAnAbsentOneIsRefused() {
    QVERIFY(fuzz("tf.math.negative", {.cases = 500, .device = "cpu:1"}).empty());
    QVERIFY(lab_->campaign.valid > 350 && lab_->campaign.compared > 350);
    // The variant raises for a result that is on any other device.
    QCOMPARE(summaryOf(runAs("cpu:1", "tf.math.negative", "x=int32([4])")), "int32([-4])"s);
    for (const char* api : {"tf.math.negative", "torch.neg"})
      VERIFY_CONTAINS(errorOf([&] { fuzz(api, {.device = "cuda:63"}); }), "there is no device 'cuda:63'");
  }

  void compiledCodeIsComparedWithEagerOnRequest() {
    QCOMPARE(summaryOf(runAs("compiled", "tf.math.negative", "x=int32([4])")), "int32([-4])"s);
    const CampaignOptions options{.oracles = {"compiled"}};
    Monitor monitor;
    Lineup lineup(lab_->session, lab_->environment, lab_->api("tf.math.negative"), options, "cpu", monitor, {});
    QVERIFY(!lineup.harnessFor(SideCheck::Kind::Gradient));
    const Trial trial =
        lineup.harnessFor(SideCheck::Kind::Compiled)->run({parseCase("x=float32([1.5])")}, 0, false, {})[0];
    QVERIFY(trial.api.returned() && trial.api.value == trial.other.value);
  }

  void coverageIsWrittenForPythonAndForAnInstrumentedBuild() {
    const std::string built = buildFolder() + "/tests/built";
    writeFile(built + "/sign.c",
              "int sign(int x) {\n  if (x > 0)\n    return 1;\n  if (x < -9)\n    return 9;\n  return -(x < 0);\n}\n");
    writeFile(built + "/planted_native.py", "import ctypes\nsign = ctypes.CDLL('" + built + "/sign.so').sign\n");
    QCOMPARE(
        run({findProgram("gcc"), "--coverage", "-shared", "-fPIC", built + "/sign.c", "-o", built + "/sign.so"}).status,
        0);
    const std::string folder = lab_->scratch.path("coverage");
    fuzz("planted.sign", {.cases = 200, .search = false, .gcov = folder});
    const std::string native = readText(folder + "/native.info");
    QVERIFY2(contains(native, "DA:5,0\n") && contains(native, "DA:3,") && !contains(native, "DA:3,0\n"),
             native.c_str());

    fuzz("tf.linalg.trace", {.cases = 100, .oracles = {"none"}, .search = false, .coverage = folder});
    QVERIFY(lab_->campaign.branches > 20);
    VERIFY_CONTAINS(readText(folder + "/python.info"), "math_ops.py");
  }
};

QTEST_GUILESS_MAIN(OraclesTest)
#include "oracles_test.moc"
