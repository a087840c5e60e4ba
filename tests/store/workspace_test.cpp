#include "core/model/files.h"
#include "core/session/counterparts/transcript.h"
#include "core/store/schema.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class WorkspaceTest : public QObject {
  Q_OBJECT

  static Finding sample(const std::string& input) {
    Finding finding;
    finding.api = "lib.f'); DROP TABLE findings; --";
    finding.environment = "default";
    finding.cause = "cause";
    finding.input = parseCase(input);
    finding.sides = {
        {.library = "lib",
         .version = "1",
         .outcome = {.status = Outcome::Status::Crashed, .error = "SIGFPE", .prelude = {parseCase("x=0")}}}};
    finding.evidence.remarks = {"why"};
    return finding;
  }

 private slots:
  void aFindingKeepsItsVerdictAndTakesOnlyBetterInputs() {
    const Scratch scratch;
    int64_t id = 0;
    {
      Workspace workspace(scratch.path("w"));
      const int64_t campaign = workspace.beginCampaign("default", "lib 1", "default", UINT64_MAX);
      id = workspace.recordFinding(sample("x=[1, 2]"), 2, campaign).id;
      workspace.setVerdict(id, Verdict::Bug, "it's \"real\"");
      QVERIFY(!workspace.recordFinding(sample("x=[1]"), 1, campaign).isNews);
      QCOMPARE(workspace.recordFinding(sample("x=[1, 2, 3]"), 3, campaign).id, id);
      workspace.setVerdict(id, Verdict::Duplicate);
    }
    const Finding found = Workspace(scratch.path("w")).finding(id);
    QCOMPARE(found.api, sample("").api);
    QCOMPARE(toText(found.input), "x=[1]"s);
    QCOMPARE(found.hits, 3U);
    QCOMPARE(found.verdict, Verdict::Duplicate);
    QCOMPARE(found.note, "it's \"real\""s);
    QCOMPARE(toText(found.sides.at(0).outcome.prelude.at(0)), "x=0"s);
  }

  void aWorkspaceOfTheFirstFormatOpensWhole() {
    const Scratch scratch;
    scratch.write("w/workspace.sqlite", "");
    Database(scratch.path("w/workspace.sqlite"))
        .runScript(readBytes(buildFolder() + "/tests/fixtures/format_1.sql").c_str());
    Workspace workspace(scratch.path("w"));
    const Counterpart own = workspace.counterparts().at("torch.gcd").at(0);
    QVERIFY(own.review == Review::Pinned && contains(own.source, "np.gcd"));
    QCOMPARE(toText(own.examples.at(0)), "input=int32([4, 6]), other=int32([6, 9])"s);
    const Finding finding = workspace.finding(1);
    QVERIFY(finding.verdict == Verdict::Bug && finding.note == "seen");
    QCOMPARE(toText(finding.input), "input=int16([-32768]), other=int16([32767])"s);
    QCOMPARE(workspace.casesByApi("default").at("torch.gcd"), 1500U);
    QCOMPARE(workspace.synthesis(workspace.saveSynthesis(0, "torch.gcd", "valid", "{}")), "{}"s);
  }

  void aWorkspaceOfTheFourthFormatOpensWhole() {
    const Scratch scratch;
    Database(scratch.write("w/workspace.sqlite", ""))
        .runScript(readBytes(buildFolder() + "/tests/fixtures/format_4.sql").c_str());
    const Workspace workspace(scratch.path("w"));
    QCOMPARE(workspace.counterparts().at("planted.double").at(0).review, Review::Pinned);
    QCOMPARE(workspace.validations("default").at("planted.negative@numpy-1").status, Validity::Valid);
    QCOMPARE(storedSyntheses(workspace, "planted.negative").at(0).counterpart, "planted.negative@numpy-1"s);
    QVERIFY(workspace.pathsByApi("default").at("planted.take") > 0);
    QCOMPARE(workspace.constraintEdits("planted.take").at(0).text, "x.ndims == 3"s);
    QCOMPARE(workspace.campaign(0).apis.at(0).cases, 300U);
    QCOMPARE(workspace.environments().at("old").at("torch"), "/opt/old/bin/python"s);
    QCOMPARE(workspace.sourceFolders().at("torch"), "/opt/pytorch"s);
    const Finding finding = workspace.finding(1);
    QVERIFY(finding.verdict == Verdict::Bug && finding.note == "seen twice" && !finding.conditions.empty());
    QCOMPARE(labelOf(finding.otherVerdicts.at(0)), "other: false positive, by design"s);
    QCOMPARE(workspace.sightings(1).size(), 1U);
  }

  void revisionsAddUpAndIdsAreNeverShared() {
    const Scratch scratch;
    Workspace workspace(scratch.path("w"));
    Counterpart first = workspace.addRevision(
        {.api = "lib.f", .library = "numpy", .source = "one", .examples = {parseCase("x=1"), parseCase("x=2")}});
    QVERIFY(workspace.addRevision({.api = "lib.f", .library = "numpy"}).id != first.id);
    first.source = "two";
    QCOMPARE(workspace.addRevision(first).revision, 2);
    const Counterpart latest = workspace.counterparts("lib.f").at("lib.f").at(0);
    QCOMPARE(latest.source, "two"s);
    QCOMPARE(latest.examples.size(), 2U);
    QCOMPARE(workspace.revisions(first.id).at(0).source, "one"s);
  }

  void anotherProcessesChangeIsNoticed() {
    const Scratch scratch;
    const Workspace watcher(scratch.path("w"));
    const int64_t before = watcher.changeStamp();
    QCOMPARE(watcher.changeStamp(), before);
    Workspace(scratch.path("w")).setEnvironment("new", {{"torch", "/python"}});
    QVERIFY(watcher.changeStamp() > before);
  }

  void filesThatAreNotOursToReadAreRefusedAndLeftUntouched() {
    const Scratch scratch;
    const auto refusal = [&](const std::string& folder) {
      const std::string before = readBytes(scratch.path(folder + "/workspace.sqlite"));
      const std::string message = errorOf([&] { Workspace{scratch.path(folder)}; });
      return readBytes(scratch.path(folder + "/workspace.sqlite")) == before ? message : "the file was changed";
    };
    QVERIFY(Workspace(scratch.path("newer")).findings().empty());
    Database newer(scratch.path("newer/workspace.sqlite"));
    QCOMPARE(newer.run("PRAGMA user_version"), schemaVersion());
    newer.runScript("PRAGMA user_version = 999");
    VERIFY_CONTAINS(refusal("newer"), "newer DLLens Workbench");

    scratch.write("damaged/workspace.sqlite", std::string(5000, 'x'));
    VERIFY_CONTAINS(refusal("damaged"), "is damaged");
    QVERIFY(Workspace(scratch.path("torn")).findings().empty());
    const std::string whole = readBytes(scratch.path("torn/workspace.sqlite"));
    scratch.write("torn/workspace.sqlite", std::string(whole).replace(whole.size() / 8192 * 4096, 4096, 4096, 'x'));
    VERIFY_CONTAINS(refusal("torn"), "is damaged");
    scratch.write("torn/workspace.sqlite", whole.substr(0, whole.size() / 2));
    VERIFY_CONTAINS(refusal("torn"), "is damaged");
    scratch.write("foreign/workspace.sqlite", "");
    Database(scratch.path("foreign/workspace.sqlite")).runScript("CREATE TABLE recipes (name)");
    VERIFY_CONTAINS(refusal("foreign"), "some other program");
  }
};

QTEST_GUILESS_MAIN(WorkspaceTest)
#include "workspace_test.moc"
