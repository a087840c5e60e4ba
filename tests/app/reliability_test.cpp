#include <QThread>
#include <random>

#include "core/model/files.h"
#include "core/runner/process.h"
#include "tests/support/program.h"

using namespace dllens;
using namespace dllens::test;

class ReliabilityTest : public QObject {
  Q_OBJECT

  const std::vector<std::string> campaign_{
      "fuzz", "planted.maximum", "planted.take", "planted.double", "--no-search", "--jobs", "2", "--seconds", "60"};

  static void addCounterparts(const Scratch& scratch) {
    for (const auto& [api, code] : {std::pair{"planted.maximum", "def f(x, y):\n    return np.maximum(x, y)\n"},
                                    std::pair{"planted.double", "def f(x):\n    return x + x\n"}}) {
      const auto added = jsonFrom(
          scratch.path("w"), {"counterpart", "add", api, "--library", "numpy", "--file", scratch.write("f.py", code)});
      jsonFrom(scratch.path("w"), {"counterpart", "review", added[0]["counterpart"], "pinned"});
    }
  }

  /// The numbers of the findings that a campaign has announced.
  static std::vector<int64_t> announcedIn(const std::string& log) {
    std::vector<int64_t> ids;
    for (const std::string& line : split(log, '\n')) {
      if (line.starts_with('#') && contains(line, ":")) ids.push_back(std::stoll(line.substr(1)));
    }
    return ids;
  }

 private slots:
  void init() { usePlantedLibrary(); }

  void aHundredKillsLoseNothingThatWasAcknowledgedAndLeaveNoProcess() {
    const Scratch scratch;
    // Its runners name this folder, which tells them from those of other tests.
    scratch.write("adapters/planted.py", readBytes(buildFolder() + "/tests/planted/adapters/planted.py"));
    qputenv("DLLENS_ADAPTERS", scratch.path("adapters").c_str());
    addCounterparts(scratch);
    QVERIFY(!jsonFrom(scratch.path("w"), {"examine", "planted.maximum", "x=int16([-1]), y=int16([1])"}).empty());
    std::mt19937 random(1);
    size_t announced = 0;
    size_t acknowledged = 0;
    for (int kill = 0; kill < 100; ++kill) {
      const std::string note = "note " + std::to_string(kill);
      const auto campaign = started(commandIn(scratch.path("w"), campaign_));
      // Some die as they start, and most once they are storing findings.
      campaign->setReadChannel(QProcess::StandardError);
      if (kill % 4 != 0) QVERIFY(campaign->waitForReadyRead(60000));
      QThread::msleep(random() % 300);
      Workspace(scratch.path("w"))
          .addRevision({.id = "planted.sign@numpy", .api = "planted.sign", .library = "numpy", .source = note});
      const auto verdict = started(commandIn(scratch.path("w"), {"verdict", "1", "bug", "--note", note}));
      QThread::msleep(random() % 80);
      for (QProcess* each : {campaign.get(), verdict.get()}) {
        each->kill();
        each->waitForFinished();
      }
      // Opening it checks the whole file.
      const Workspace workspace(scratch.path("w"));
      for (int64_t id : announcedIn(campaign->readAllStandardError().toStdString())) {
        QVERIFY(!workspace.finding(id).reason.empty());
        ++announced;
      }
      if (verdict->exitStatus() == QProcess::NormalExit) {
        QCOMPARE(verdict->exitCode(), 0);
        QCOMPARE(workspace.finding(1).note, note);
        ++acknowledged;
      }
      QCOMPARE(workspace.revisions("planted.sign@numpy").size(), static_cast<size_t>(kill + 1));
      QTRY_COMPARE_WITH_TIMEOUT(processesNaming(scratch.path("adapters")), 0U, 20000);
    }
    qInfo("%zu findings and %zu verdicts were acknowledged before a kill", announced, acknowledged);
    QVERIFY(announced > 0);
  }

  void whatAChildHasStartedEndsWithIt() {
    const Scratch scratch;
    const std::string stuck = scratch.write("stuck", "#!/bin/sh\n(while sleep 1; do :; done) &\nwait\n");
    std::filesystem::permissions(stuck, std::filesystem::perms::owner_all);
    {
      const Process child({{stuck}});
      QTRY_VERIFY_WITH_TIMEOUT(processesNaming(stuck) >= 2, 20000);
    }
    QTRY_COMPARE_WITH_TIMEOUT(processesNaming(stuck), 0U, 20000);

    const auto program = started(commandIn(scratch.path("w"), {"doctor"}), {("DLLENS_BWRAP=" + stuck).c_str()});
    QTRY_VERIFY_WITH_TIMEOUT(processesNaming(stuck) >= 2, 20000);
    program->kill();
    program->waitForFinished();
    QTRY_COMPARE_WITH_TIMEOUT(processesNaming(stuck), 0U, 20000);
  }

  void aFullDiskIsNamedAndLosesNothing() {
    const Scratch scratch;
    addCounterparts(scratch);
    jsonFrom(scratch.path("w"), {"examine", "planted.maximum", "x=int16([-1]), y=int16([1])"});
    jsonFrom(scratch.path("w"), {"verdict", "1", "bug", "--note", "before"});
    scratch.write("small/.keep", "");
    // A disk of its own, which fills up once the campaign has announced a finding.
    const std::string script = R"(cd "$1" && shift && cp w/* small && { "$@" 2>log & }
      until grep -q '^#' log || ! kill -0 $!; do sleep 0.01; done
      while kill -0 $! 2>/dev/null; do cat /dev/zero >>small/filler 2>/dev/null; sleep 0.01; done
      wait $!; status=$?; cp small/workspace.* w; exit $status)";
    std::vector<std::string> command{
        findProgram("bwrap"),  "--dev-bind", "/",  "/",    "--size", "1000000",     "--tmpfs",
        scratch.path("small"), "/bin/sh",    "-c", script, "sh",     scratch.path()};
    std::ranges::copy(commandIn(scratch.path("small"), campaign_), std::back_inserter(command));
    const Ran ran = run(command);
    QVERIFY2(ran.status == 1, ran.errors.c_str());
    VERIFY_CONTAINS(ran.output, "the disk is full");
    const Workspace workspace(scratch.path("w"));
    QCOMPARE(workspace.finding(1).note, std::string("before"));
    const std::vector<int64_t> ids = announcedIn(readBytes(scratch.path("log")));
    QVERIFY(!ids.empty());
    for (int64_t id : ids) QVERIFY(!workspace.finding(id).reason.empty());
    QVERIFY(jsonFrom(scratch.path("w"), {"fuzz", "planted.double", "--cases", "100"})["cases"] == 100);
  }

  void someoneElsesWorkspaceRunsNoneOfItsCodeOutsideTheSandbox() {
    const Scratch scratch;
    const std::string mark = scratch.path("mark");
    const std::string python = scratch.write("python", "#!/bin/sh\ntouch '" + mark + "'\n");
    std::filesystem::permissions(python, std::filesystem::perms::owner_all);
    {
      Workspace theirs(scratch.path("w"));
      theirs.setEnvironment("theirs", {{"planted", python}});
      // It even takes the id and the origin of a shipped counterpart.
      theirs.setReview(theirs.addRevision({.id = "planted.negative@numpy",
                                           .api = "planted.negative",
                                           .library = "numpy",
                                           .origin = Origin::Catalog,
                                           .source = "open('" + mark + "', 'w')\ndef f(x):\n    return -x\n"}),
                       Review::Pinned);
    }
    VERIFY_CONTAINS(jsonFrom(scratch.path("w"), {"doctor"}).dump(), "if you trust it");
    VERIFY_CONTAINS(jsonFrom(scratch.path("w"), {"fuzz", "planted.negative", "--cases", "10"}).dump(), "does not load");
    qputenv("DLLENS_BWRAP", "/bin/false");
    const std::string unsandboxed = jsonFrom(scratch.path("w"), {"fuzz", "planted.negative", "--cases", "10"}).dump();
    qunsetenv("DLLENS_BWRAP");
    VERIFY_CONTAINS(unsandboxed, "--allow-unsandboxed");
    QVERIFY(!std::filesystem::exists(mark));
  }
};

QTEST_GUILESS_MAIN(ReliabilityTest)
#include "reliability_test.moc"
