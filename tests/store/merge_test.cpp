#include "core/model/files.h"
#include "tests/support/program.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class MergeTest : public QObject {
  Q_OBJECT

  static int64_t find(Workspace& workspace, const std::string& cause, uint64_t seed,
                      const std::string& counterpart = "") {
    Finding finding{{.api = "lib.f", .environment = "default"}, cause};
    finding.sides = {{.library = "lib", .version = "1"}, {.library = "numpy", .counterpart = counterpart}};
    return workspace.recordFinding(finding, 1, workspace.beginCampaign("default", "lib 1", "default", seed)).id;
  }

 private slots:
  void bothPeoplesVerdictsAreKeptAndMergingAgainAddsNothing() {
    const Scratch scratch;
    Workspace ours(scratch.path("ours"));
    Workspace theirs(scratch.path("ada"));
    theirs.setVerdict(find(theirs, "only theirs", 1), Verdict::Duplicate);
    theirs.setVerdict(find(theirs, "disputed", 2), Verdict::FalsePositive, "it's documented");
    theirs.setVerdict(find(theirs, "open here", 3), Verdict::Bug, "reported");
    const int64_t disputed = find(ours, "disputed", 4);
    const int64_t open = find(ours, "open here", 5);
    ours.setVerdict(disputed, Verdict::Bug, "mine");
    const std::string before = readBytes(Workspace::fileIn(theirs.folder()));

    const auto merged = jsonFrom(ours.folder(), {"merge", scratch.path("ada/")})[0];
    QVERIFY(merged["findings"] == 1 && merged["verdicts"] == 3 && merged["campaigns"] == 3);
    QVERIFY(merged["disputed"] == nlohmann::json::array({disputed}));
    QVERIFY(ours.finding(disputed).verdict == Verdict::Bug && ours.finding(disputed).note == "mine");
    QCOMPARE(labelOf(ours.finding(disputed).otherVerdicts.at(0)), "ada: false positive, it's documented"s);
    QVERIFY(ours.finding(open).verdict == Verdict::Bug && ours.finding(open).note == "reported");
    QVERIFY(readBytes(Workspace::fileIn(theirs.folder())) == before);

    ours.setVerdict(open, Verdict::Open);
    const Workspace::Merged again = ours.merge(theirs.folder(), "ada");
    QCOMPARE(again.findings + again.verdicts + again.campaigns, 0U);
    QCOMPARE(ours.finding(disputed).hits, 2U);
    QCOMPARE(ours.finding(open).verdict, Verdict::Open);

    Workspace third(scratch.path("third"));
    QCOMPARE(third.merge(ours.folder(), "us").verdicts, 6U);
  }

  void counterpartsOfOneIdStayApartUnlessOneContinuesTheOther() {
    const Scratch scratch;
    Workspace ours(scratch.path("ours"));
    Workspace theirs(scratch.path("theirs"));
    const auto add = [](Workspace& to, const std::string& id, const std::string& source) {
      return to.addRevision({.id = id, .api = id.substr(0, id.find('@')), .library = "numpy", .source = source});
    };
    add(ours, "lib.f@numpy-1", "ours");
    theirs.setReview(add(theirs, "lib.f@numpy-1", "theirs"), Review::Pinned);
    for (Workspace* each : {&ours, &theirs}) add(*each, "lib.g@numpy", "shared");
    add(theirs, "lib.g@numpy", "continued");
    find(theirs, "refused by lib.f@numpy-1", 1, "lib.f@numpy-1");
    for (const auto& [each, text] : {std::pair{&ours, "x > 1"}, std::pair{&theirs, "x > 2"}}) {
      for (const ConstraintEdit& edit : {ConstraintEdit{"x > 0", text}, ConstraintEdit{"", text}})
        each->replaceConstraintEdit("lib.f", edit, &edit);
    }
    QCOMPARE(ours.merge(theirs.folder(), "them").notes.size(), 2U);
    QCOMPARE(ours.merge(theirs.folder(), "them").counterparts, 0U);

    const std::vector<Counterpart> both = ours.counterparts("lib.f").at("lib.f");
    QCOMPARE(both.size(), 2U);
    QVERIFY(both[0].source == "ours" && both[0].review == Review::None);
    QVERIFY(both[1].source == "theirs" && both[1].review == Review::Pinned);
    QCOMPARE(ours.finding(1).sides[1].counterpart, both[1].id);
    QCOMPARE(ours.findings().size(), 1U);
    QCOMPARE(ours.revisions("lib.g@numpy").back().source, "continued"s);
    QCOMPARE(ours.constraintEdits("lib.f").size(), 3U);
  }

  void anOlderWorkspaceIsMergedWithoutBeingUpgradedAndABadOneChangesNothing() {
    const Scratch scratch;
    const std::string file = scratch.write("old/workspace.sqlite", "");
    Database(file).runScript(readBytes(buildFolder() + "/tests/fixtures/format_1.sql").c_str());
    const std::string before = readBytes(file);
    Workspace ours(scratch.path("ours"));
    QCOMPARE(ours.merge(scratch.path("old"), "then").counterparts, 1U);
    QCOMPARE(ours.finding(1).note, "seen"s);
    QVERIFY(readBytes(file) == before);

    Workspace fresh(scratch.path("fresh"));
    Database(file).runScript("UPDATE findings SET details = x'00'");
    VERIFY_CONTAINS(errorOf([&] { fresh.merge(scratch.path("old"), ""); }), "ends early");
    QVERIFY(fresh.counterparts().empty());
    VERIFY_CONTAINS(errorOf([&] { ours.merge(scratch.path("none"), ""); }), "is not a workspace");
    VERIFY_CONTAINS(errorOf([&] { ours.merge(ours.folder(), ""); }), "into itself");
  }
};

QTEST_GUILESS_MAIN(MergeTest)
#include "merge_test.moc"
