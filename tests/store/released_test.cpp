// What a user of the released program has stored stays theirs: it opens, runs again, and is added to.

#include "core/model/files.h"
#include "core/session/campaigns/examination.h"
#include "core/session/campaigns/plan.h"
#include "core/session/environments/selection.h"
#include "core/session/findings/replay.h"
#include "core/session/findings/reporting.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class ReleasedTest : public QObject {
  Q_OBJECT

  static constexpr int64_t kCrash = 1;
  static constexpr int64_t kGradient = 3;
  Scratch scratch_;

  std::string released(const std::string& name) const {
    Database(scratch_.write(name + "/workspace.sqlite", ""))
        .runScript(readBytes(buildFolder() + "/tests/fixtures/format_4_campaigns.sql").c_str());
    return scratch_.path(name);
  }

 private slots:
  void itOpensWholeAndMerges() {
    Workspace merged(scratch_.path("merged"));
    QCOMPARE(merged.merge(released("theirs"), "them").findings, 6U);
    Workspace own(released("own"));
    for (const Workspace* workspace : {&own, &merged}) {
      QCOMPARE(workspace->findings().size(), 6U);
      const Finding crash = workspace->finding(kCrash);
      QVERIFY(crash.verdict == Verdict::Bug && crash.note == "reported" && crash.signal == "SIGFPE" &&
              crash.hits == 15);
      const Finding gradient = workspace->finding(kGradient);
      QCOMPARE(gradient.sides.at(0).counterpart, "tf.math.xdivy~gradient"s);
      VERIFY_CONTAINS(join(gradient.evidence.remarks, " "), "It is the gradient in x.");
      QVERIFY(gradient.oracle.empty() && provenanceOf(gradient).empty());
      const std::vector<ApiRun> runs = workspace->campaign(1).apis;
      QVERIFY(runs.size() == 2 && runs[0].cases == 900 && uncheckedIn(runs).empty());
    }
    QCOMPARE(join(planIn(own.plans().at(2)).options.oracles, ","), "gradient,alone"s);
  }

  /// This one needs the pinned TensorFlow's real fault in the gradient of xdivy.
  void itsFindingsRunAgainAndAreKnownAgain() {
    Session session({released("again")});
    const Environment environment = session.environment(kDefaultEnvironment);
    session.workspace().setVerdict(kGradient, Verdict::Bug, "mine");
    const Finding stored = session.workspace().finding(kGradient);
    QVERIFY(stillReproduces(session, environment, stored, {}));
    QVERIFY(draftReport(session, stored, {}).reproduces.value_or(false));

    Monitor monitor;
    const Api& api = findApi(session, environment, stored.api, {});
    const Finding found = examineInput(session, environment, api, stored.input, {}, monitor).findings.at(0);
    QVERIFY(found.id == kGradient && found.note == "mine");
    QCOMPARE(found.oracle + ", " + found.decidedBy, "gradient, confirmed difference"s);
  }
};

QTEST_GUILESS_MAIN(ReleasedTest)
#include "released_test.moc"
