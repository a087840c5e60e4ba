#include <future>
#include <nlohmann/json.hpp>

#include "core/model/files.h"
#include "core/runner/process.h"
#include "core/session/campaigns/campaign.h"
#include "core/session/campaigns/examination.h"
#include "core/session/findings/rules_in_force.h"
#include "core/session/paths/path_curation.h"
#include "core/session/settings/folders.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;

/// A real Dask scheduler and real worker processes, all on 127.0.0.1.
class ClusterTest : public QObject {
  Q_OBJECT

  const std::string dask_ = dataFolder() + "/envs/cluster/bin/dask";
  QTemporaryDir folder_;
  std::string file_ = folder_.filePath("scheduler.json").toStdString();
  std::unique_ptr<Process> scheduler_;

  /// Not a QProcess: ThreadSanitizer takes the parent of Qt's vfork for the child.
  static std::unique_ptr<Process> started(const std::vector<std::string>& command) {
    return std::make_unique<Process>(Command{command});
  }

  std::string address() const { return nlohmann::json::parse(readBytes(file_))["address"]; }

  std::unique_ptr<Process> worker(const std::vector<std::string>& options = {},
                                  const std::string& program = buildFolder() + "/bin/dllens") const {
    std::vector<std::string> command{"/usr/bin/env",
                                     "DLLENS_PROGRAM=" + program,
                                     dask_,
                                     "worker",
                                     address(),
                                     "--host",
                                     "127.0.0.1",
                                     "--nthreads",
                                     "1",
                                     "--no-nanny",
                                     "--no-dashboard",
                                     "--dashboard-address",
                                     "127.0.0.1:0",
                                     "--local-directory",
                                     folder_.path().toStdString()};
    command.insert(command.end(), options.begin(), options.end());
    return started(command);
  }

  static CampaignResult fuzz(Lab& lab, const std::vector<std::string>& apis, const CampaignOptions& options) {
    Monitor monitor;
    return runCampaign(lab.session, lab.environment, selectApis(lab.session, lab.environment, apis, {}), options,
                       monitor);
  }

  static std::vector<std::string> findingsOf(Lab& lab) {
    std::vector<std::string> all;
    for (const FindingSummary& each : lab.session.workspace().findings()) {
      const Finding whole = lab.session.workspace().finding(each.id);
      all.push_back(join({each.api, whole.cause, std::string(nameOf(each.rank)), each.reason, toText(whole.input),
                          join(whole.conditions, ","), std::to_string(each.hits)},
                         " | "));
    }
    std::ranges::sort(all);
    return all;
  }

 private slots:
  void initTestCase() {
    usePlantedLibrary();
    qputenv("DLLENS_DASK_PYTHON", (dataFolder() + "/envs/cluster/bin/python").c_str());
    QVERIFY2(std::filesystem::exists(dask_), "'./dev cluster' installs Dask");
    scheduler_ = started({dask_, "scheduler", "--host", "127.0.0.1", "--port", "0", "--no-dashboard",
                          "--dashboard-address", "127.0.0.1:0", "--scheduler-file", file_});
    QTRY_VERIFY_WITH_TIMEOUT(std::filesystem::exists(file_) && contains(readBytes(file_), "started"), 60000);
  }

  void findingsEqualOneMachinesThoughAWorkerIsLost() {
    const std::vector<std::string> apis{"planted.maximum", "torch.gcd",      "planted.take",
                                        "planted.double",  "planted.square", "planted.absent"};
    const auto prepare = [](Lab& lab) {
      lab.session.workspace().setReview(lab.add("planted.maximum", "def f(x, y):\n    return np.maximum(x, y)\n"),
                                        Review::Pinned);
      lab.add("planted.double", "def f(x):\n    return x + x\n");
      editConstraint(lab.session.workspace(), lab.api("planted.take"), {"", "x.ndims == 3"});
    };
    Lab alone;
    prepare(alone);
    const CampaignResult expected = fuzz(alone, apis, {.cases = 1500, .seed = 5});

    Lab spread;
    prepare(spread);
    // This worker's program takes its worker down as soon as it is given a share.
    const std::string fatal = spread.scratch.write("fatal", "#!/bin/sh\nhead -c 4 >\"$0.given\"; kill -KILL $PPID\n");
    std::filesystem::permissions(fatal, std::filesystem::perms::owner_all);
    const auto lost = worker({}, fatal);
    auto running = std::async(std::launch::async,
                              [&] { return fuzz(spread, apis, {.cases = 1500, .seed = 5, .scheduler = address()}); });
    lost->wait(120000);
    const auto first = worker();
    const auto second = worker();
    const CampaignResult result = running.get();
    QVERIFY(std::filesystem::exists(fatal + ".given"));
    QCOMPARE(result.cases, 5 * 1500U);
    QCOMPARE(result.valid, expected.valid);
    QCOMPARE(result.distinct, expected.distinct);
    QVERIFY(findingsOf(alone).size() >= 4);
    QCOMPARE(findingsOf(spread), findingsOf(alone));
    // What search found on a worker has come back.
    QCOMPARE(spread.session.workspace().counterparts("planted.square").size(), 1U);
    QVERIFY(spread.session.workspace().plans().empty());
  }

  void aWorkerTakesOurRulesAndItsOwnPython() {
    Lab lab;
    lab.session.workspace().setReview(lab.add("planted.maximum", "def f(x, y):\n    return np.maximum(x, y)\n"),
                                      Review::Pinned);
    const std::string theirs = lab.scratch.path("theirs");
    const std::string program = lab.scratch.write(
        "program", "#!/bin/sh\nXDG_CONFIG_HOME='" + theirs + "' exec '" + buildFolder() + "/bin/dllens' \"$@\"\n");
    std::filesystem::permissions(program, std::filesystem::perms::owner_all);
    const auto only = worker({}, program);
    writeFile(userRulesFile(), "rule: ours\nbecause: we know\nwhen: element_differs\n");
    const auto removal = qScopeGuard([] { std::filesystem::remove(userRulesFile()); });
    fuzz(lab, {"planted.maximum"}, {.cases = 1500, .seed = 5, .scheduler = address()});
    VERIFY_CONTAINS(join(findingsOf(lab), "\n"), "ours | explained");

    writeFile(theirs + "/dllens/default-python", "/bin/false\n");
    VERIFY_CONTAINS(fuzz(lab, {"planted.maximum"}, {.cases = 10, .scheduler = address()}).apis[0].skipped,
                    "/bin/false");
  }

  void aDeviceIsAskedOnlyOfWorkersWithAGpu() {
    Lab lab;
    const auto plain = worker({}, "/bin/false");
    const auto equipped = worker({"--resources", "GPU=1"});
    const CampaignResult result = fuzz(lab, {"planted.negative", "planted.double", "planted.square"},
                                       {.cases = 10, .device = "cuda:0", .scheduler = file_});
    for (const ApiRun& run : result.apis) VERIFY_CONTAINS(run.skipped, "there is no device 'cuda:0'");
  }

  void whatIsMissingIsNamed() {
    Lab lab;
    const auto bare = worker({}, lab.scratch.path("absent"));
    VERIFY_CONTAINS(fuzz(lab, {"planted.negative"}, {.scheduler = address()}).apis[0].skipped, "DLLENS_PROGRAM");
    VERIFY_CONTAINS(errorOf([&] { fuzz(lab, {"planted.negative"}, {.coverage = "c", .scheduler = address()}); }),
                    "only on one machine");
    VERIFY_CONTAINS(errorOf([&] { fuzz(lab, {"planted.negative"}, {.scheduler = "nonsense://127.0.0.1"}); }),
                    "cannot reach a Dask scheduler");
    qputenv("DLLENS_DASK_PYTHON", lab.environment.python.c_str());
    VERIFY_CONTAINS(errorOf([&] { fuzz(lab, {"planted.negative"}, {.scheduler = address()}); }), "has no Dask");
  }
};

QTEST_GUILESS_MAIN(ClusterTest)
#include "cluster_test.moc"
