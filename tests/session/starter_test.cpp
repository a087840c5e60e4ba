#include "core/session/campaigns/campaign.h"
#include "core/session/findings/replay.h"
#include "core/session/findings/reporting.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class StarterTest : public QObject {
  Q_OBJECT

 private slots:
  /// The pinned libraries do have these faults; a new pin that has none of a kind should change this test.
  void theStarterFindsRealBugsThatPlainPythonShows() {
    Lab lab;
    std::vector<std::string> names;
    for (const Selected& each : starterApis(lab.session, lab.environment, {})) names.push_back(each.name);
    const std::vector<Finding> findings = lab.fuzz(names, 1000, defaultWorkers());
    QVERIFY(lab.campaign.valid > lab.campaign.cases * 8 / 10);

    for (const auto& [kind, library] :
         {std::pair{FindingKind::Crash, "torch"}, std::pair{FindingKind::IncorrectResult, "torch"},
          std::pair{FindingKind::IncorrectResult, "tensorflow"},
          std::pair{FindingKind::IncorrectlyRejected, "tensorflow"}}) {
      const auto found = std::ranges::find_if(findings, [kind = kind, library = library](const Finding& each) {
        return each.kind == kind && each.suspect == library && each.rank == Rank::LikelyBug;
      });
      QVERIFY2(found != findings.end(), (std::string(nameOf(kind)) + " in " + library).c_str());
      const Ran ran =
          run({lab.environment.python, exportReport(lab.session, *found, lab.scratch.path("report")).script});
      if (kind == FindingKind::Crash) {
        QCOMPARE(ran.status, -found->sides[found->faultySide()].outcome.signal);
      } else {
        QCOMPARE(ran.status, 1);
        VERIFY_CONTAINS(ran.output + ran.errors,
                        kind == FindingKind::IncorrectResult ? "expected:" : "Could not find device for node");
      }
    }
  }
};

QTEST_GUILESS_MAIN(StarterTest)
#include "starter_test.moc"
