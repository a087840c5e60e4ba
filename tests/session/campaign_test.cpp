#include <csignal>

#include "core/inputs/reshape.h"
#include "core/runner/process.h"
#include "core/session/campaigns/campaign.h"
#include "core/session/findings/replay.h"
#include "core/session/findings/reporting.h"
#include "core/session/jobs/job_queue.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class CampaignTest : public QObject {
  Q_OBJECT

  /// The script's exit status with the planted faults in place, and with them fixed.
  static std::pair<int, int> reproduce(Lab& lab, const Finding& finding) {
    const std::string script = exportReport(lab.session, finding, lab.scratch.path("report")).script;
    return {run({lab.environment.python, script}).status,
            run({"/usr/bin/env", "PLANTED_FIXED=1", lab.environment.python, script}).status};
  }

 private slots:
  void initTestCase() { usePlantedLibrary(); }

  void aPlantedWrongResultIsFoundShrunkBlamedAndReproduced() {
    Lab lab;
    lab.add("planted.maximum", "def f(x, y):\n    return np.where((x > y) | (x != x), x, y)\n");
    const auto findings = lab.fuzz({"planted.maximum"}, 3000);
    QCOMPARE(findings.size(), 1U);
    const Finding& finding = findings[0];
    QVERIFY(finding.kind == FindingKind::IncorrectResult && finding.rank == Rank::LikelyBug &&
            finding.suspect == "planted" && finding.hits > 5);
    QCOMPARE(tensorsOf(finding.input)[0]->dtype(), DType::Int16);
    QCOMPARE(elementsIn(finding.input), 2U);
    QCOMPARE(reproduce(lab, finding), std::pair(1, 0));
    QVERIFY(stillReproduces(lab.session, lab.environment, finding, {}));
  }

  void aCrashBehindChecksIsFoundWithNoCounterpart() {
    Lab lab;
    const auto findings = lab.fuzz({"planted.take"}, 4000);
    QCOMPARE(findings.size(), 1U);
    QVERIFY(findings[0].kind == FindingKind::Crash && findings[0].rank == Rank::LikelyBug);
    QCOMPARE(findings[0].signal, "SIGSEGV"s);
    QCOMPARE(lab.campaign.cases, 4000U);
    QCOMPARE(reproduce(lab, findings[0]), std::pair(-SIGSEGV, 0));
  }

  void anApiThatOnlyEverCrashesIsStillAFinding() {
    Lab lab;
    QCOMPARE(lab.fuzz({"planted.doomed"}, 100).at(0).signal, "SIGABRT"s);
  }

  void aCounterpartThatDoesNotLoadIsNamed() {
    Lab lab;
    lab.session.workspace().setReview(lab.add("planted.negative", "import absent\ndef f(x):\n    return -x\n"),
                                      Review::Pinned);
    lab.fuzz({"planted.negative"}, 100);
    VERIFY_CONTAINS(lab.campaign.apis.at(0).skipped, "No module named 'absent'");
  }

  void aHangIsAFinding() {
    Lab lab({.caseSeconds = 0.3});
    const auto findings = lab.fuzz({"planted.total"}, 200);
    QCOMPARE(findings.size(), 1U);
    QCOMPARE(findings[0].kind, FindingKind::Hang);
    QCOMPARE(tensorsOf(findings[0].input)[0]->rank(), 4U);
    QCOMPARE(reproduce(lab, findings[0]), std::pair(1, 0));
  }

  void aFaultInACounterpartIsNotBlamedOnTheLibrary() {
    Lab lab;
    lab.add("planted.negative", "def f(x):\n    return -x\n");
    QVERIFY(lab.fuzz({"planted.negative"}, 2000).empty());
    QVERIFY(lab.campaign.compared > 1500);

    lab.session.workspace().setReview(lab.add("planted.negative", "def f(x):\n    return np.where(x == 2, x, -x)\n"),
                                      Review::Pinned);
    QVERIFY(lab.fuzz({"planted.negative"}, 2000).empty());
    QVERIFY(std::ranges::count(lab.session.workspace().findings(), kCounterpartSuspect, &FindingSummary::suspect) > 0);
  }

  void aSeedAndACaseCountRepeatACampaignOnAnyNumberOfWorkers() {
    std::vector<std::string> traces;
    for (size_t workers : {1, 3}) {
      Lab lab;
      lab.add("planted.maximum", "def f(x, y):\n    return np.maximum(x, y)\n");
      const Finding finding = lab.fuzz({"planted.maximum", "planted.negative", "planted.absent"}, 1500, workers).at(0);
      traces.push_back(toText(finding.input) + " " + grouped(finding.hits) + " " + grouped(lab.campaign.valid) + " " +
                       grouped(lab.campaign.distinct));
      VERIFY_CONTAINS(lab.campaign.apis.at(2).skipped, "has no API");
    }
    QCOMPARE(traces[0], traces[1]);
  }

  void aKilledCampaignKeepsItsFindingsAndIsResumed() {
    Lab lab;
    lab.add("planted.maximum", "def f(x, y):\n    return np.maximum(x, y)\n");
    {
      const Process program({{buildFolder() + "/bin/dllens", "fuzz", "planted.maximum", "planted.total",
                              "planted.negative", "--cases", "1500", "--jobs", "1", "--timeout", "1000", "--no-search",
                              "--workspace", lab.session.workspace().folder()}});
      // It hangs in the second API.
      QTRY_VERIFY_WITH_TIMEOUT(lab.session.workspace().plans().size() == 1 &&
                                   !contains(lab.session.workspace().plans().begin()->second, "maximum"),
                               120000);
    }
    QCOMPARE(lab.session.workspace().findings().at(0).api, "planted.maximum"s);
    Session again({lab.session.workspace().folder(), {.caseSeconds = 0.3}});
    Monitor monitor;
    const CampaignResult rest = resumeCampaign(again, again.environment(kDefaultEnvironment), 2, monitor);
    QVERIFY(rest.apis.size() == 2 && rest.apis[1].api == "planted.negative" && rest.apis[1].cases == 1500);
    VERIFY_CONTAINS(errorOf([&] { resumeCampaign(again, lab.environment, 2, monitor); }), "unfinished");
  }

  void anApiWithNoCounterpartGetsOneBySearch() {
    Lab lab;
    QCOMPARE(lab.fuzz({"planted.negative"}, 300).size(), 0U);
    QCOMPARE(lab.session.workspace().counterparts().at("planted.negative").at(0).origin, Origin::Search);
    QVERIFY(lab.campaign.compared > 100);
  }

  void jobsQueuePauseResumeAndCancel() {
    Lab lab;
    JobQueue queue;
    const auto endless = [&](Monitor& monitor) {
      runCampaign(lab.session, lab.environment, selectApis(lab.session, lab.environment, {"planted.negative"}, {}),
                  {.seconds = 1000, .workers = 1}, monitor);
    };
    Monitor& first = queue.monitor(queue.submit("first", endless));
    queue.submit("second", [](Monitor&) { throw Error("as planned"); });
    QTRY_VERIFY_WITH_TIMEOUT(first.progress().cases > 0, 60000);
    QCOMPARE(queue.statuses()[1].state, JobState::Queued);

    first.setPaused(true);
    const size_t atPause = first.progress().cases;
    QTest::qWait(1000);
    QVERIFY(first.progress().cases <= atPause + 300);
    first.setPaused(false);
    QTRY_VERIFY_WITH_TIMEOUT(first.progress().cases > atPause + 300, 60000);

    first.cancel();
    QTRY_COMPARE_WITH_TIMEOUT(queue.statuses()[1].state, JobState::Failed, 60000);
    QCOMPARE(queue.statuses()[0].state, JobState::Cancelled);
    QCOMPARE(queue.statuses()[1].error, "as planned"s);
  }
};

QTEST_GUILESS_MAIN(CampaignTest)
#include "campaign_test.moc"
