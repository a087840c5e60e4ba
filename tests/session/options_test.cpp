#include <filesystem>

#include "core/inputs/reshape.h"
#include "core/model/files.h"
#include "core/runner/process.h"
#include "core/session/campaigns/campaign.h"
#include "core/session/campaigns/sweep.h"
#include "core/session/findings/replay.h"
#include "core/session/findings/reporting.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class OptionsTest : public QObject {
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

  OracleRun oracleRun(const char* name) const {
    return *std::ranges::find(lab_->campaign.apis.at(0).oracles, name, &OracleRun::oracle);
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
    QCOMPARE(finding.oracle, "against"s);
    VERIFY_CONTAINS(oracleRun("gradient").skipped, "only when it is named");
    QCOMPARE(tensorsOf(finding.input)[0]->dtype(), DType::Int16);
    QVERIFY(!errorOf([&] { fuzz("planted.maximum", {.against = "absent"}); }).empty());
  }

  void aCampaignIsPlacedOnALogicalDeviceAndAnAbsentOneIsRefused() {
    QVERIFY(fuzz("tf.math.negative", {.cases = 500, .device = "cpu:1"}).empty());
    QVERIFY(lab_->campaign.valid > 350 && lab_->campaign.compared > 350);
    QVERIFY(oracleRun("device").cases > 50);
    for (const char* api : {"tf.math.negative", "torch.neg"})
      VERIFY_CONTAINS(errorOf([&] { fuzz(api, {.device = "cuda:63"}); }), "there is no device 'cuda:63'");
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

QTEST_GUILESS_MAIN(OptionsTest)
#include "options_test.moc"
