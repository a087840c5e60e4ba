#include <csignal>

#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class FaultsTest : public QObject {
  Q_OBJECT

  std::unique_ptr<Lab> lab_;

  std::vector<Outcome> misbehave(const std::vector<std::string>& ways, const Limits& limits = {},
                                 const Stop& stop = {}) {
    std::vector<Case> cases;
    for (const std::string& how : ways) cases.push_back({{{"how", how}}});
    return Runner(lab_->environment.of("planted").server(), lab_->api("planted.misbehave"), limits).run(cases, stop);
  }

 private slots:
  void initTestCase() {
    usePlantedLibrary();
    lab_ = std::make_unique<Lab>();
  }

  void eachDeathIsAttributedToItsCaseAndTheBatchGoesOn() {
    const auto outcomes = misbehave({"a", "segfault", "b", "abort", "raise", "exit", "c"});
    std::vector<std::string> lines;
    for (const Outcome& outcome : outcomes) lines.push_back(summaryOf(outcome));
    QCOMPARE(
        join(lines, "|"),
        "'a'|dies with SIGSEGV|'b'|dies with SIGABRT|ValueError: as told ?[31m|ends the process with exit status 3|'c'"s);
    QCOMPARE(outcomes[1].signal, SIGSEGV);
    QVERIFY(outcomes[1].confirmed && outcomes[1].prelude.empty());
    QCOMPARE(outcomes[3].message, "Check failed: planted invariant"s);
  }

  void aDeviceSideAssertGetsTheNextCaseANewWorker() {
    // In the same worker, "fire" would crash.
    const auto outcomes = misbehave({"arm", "spoil", "fire"});
    QVERIFY(outcomes[1].raised() && outcomes[2].returned());
  }

  void aSlowCallGetsTheWholeLimitOnlyIfItDeservesIt() {
    for (bool deserves : {false, true}) {
      Runner runner(lab_->environment.of("planted").server(), lab_->api("planted.misbehave"), {.caseSeconds = 60});
      runner.setSoftTimeOut(0.05, [&](const Case&) { return deserves; });
      const Outcome outcome = runner.run(Case{{{"how", "dawdle"}}});
      QCOMPARE(outcome.status, deserves ? Outcome::Status::Returned : Outcome::Status::TimedOut);
      QVERIFY(!outcome.confirmed);
    }
  }

  void aHangIsStoppedAndConfirmed() {
    const auto outcomes = misbehave({"a", "hang", "b"}, {.caseSeconds = 1});
    QCOMPARE(outcomes[1].status, Outcome::Status::TimedOut);
    QVERIFY(outcomes[1].confirmed && outcomes[0].returned() && outcomes[2].returned());
  }

  void aLeakMeetsTheMemoryLimit() {
    const auto outcomes = misbehave({"leak", "b"}, {.caseSeconds = 60, .memoryBytes = 300 << 20});
    QCOMPARE(summaryOf(outcomes[0]), "runs out of memory (more than 300 MB in use)"s);
    QVERIFY(outcomes[0].confirmed && outcomes[1].returned());
    QCOMPARE(Limits().memoryBytes, size_t{4} << 30);
  }

  void aCrashThatNeedsEarlierCasesKeepsThem() {
    const auto outcomes = misbehave({"a", "b", "arm", "c", "d", "fire", "e"});
    QVERIFY(outcomes[5].confirmed && outcomes[6].returned());
    QCOMPARE(outcomes[5].prelude.size(), 1U);
    QCOMPARE(toText(outcomes[5].prelude[0]), "how='arm'"s);
  }

  void aStopKeepsWhatHasEndedAndBlamesNothing() {
    lab_->environment.of("planted").waitUntilReady({});
    const auto outcomes = misbehave({"a", "hang", "b"}, {.caseSeconds = 600}, Stop().until(secondsFromNow(3)));
    QVERIFY(outcomes[0].returned() && !outcomes[1].ran() && !outcomes[2].ran());
  }
};

QTEST_GUILESS_MAIN(FaultsTest)
#include "faults_test.moc"
