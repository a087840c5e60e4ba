// Replays the stored evidence of labelled.jsonl through the rules. It runs no library.

#include "core/referee/decide.h"

#include <nlohmann/json.hpp>
#include <set>

#include "core/harness/equivalence.h"
#include "core/model/files.h"
#include "core/model/finding_codec.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class DecideTest : public QObject {
  Q_OBJECT

  std::vector<nlohmann::json> entries_;

  static std::optional<Decision> replay(const nlohmann::json& entry, const Rulebook& rules = *Rulebook::shipped()) {
    const Api api{.name = entry["api"],
                  .docs = join(entry["summary"], ". ") + std::string(kSummaryLength, '.') + join(entry["docs"], ". ")};
    const Evidence evidence{parseCase(entry["facts"].get<std::string>()),
                            split(entry["untried"].get<std::string>(), ' ')};
    return decide(rules, api, parseCase(entry["input"].get<std::string>()), evidence);
  }

  static Decision decided(const std::string& facts, const Rulebook& rules = *Rulebook::shipped(),
                          const std::vector<std::string>& untried = {}) {
    return decide(rules, {.name = "lib.f"}, {}, {parseCase(facts), untried}).value_or(Decision{"undecided"});
  }

  static Rulebook with(const std::string& conventions) {
    const Scratch scratch;
    Rulebook rules = *Rulebook::shipped();
    rules.addConventions(scratch.write("triage.txt", conventions));
    return rules;
  }

 private slots:
  void initTestCase() {
    for (const std::string& line : split(trimmed(readText(buildFolder() + "/tests/referee/labelled.jsonl")), '\n'))
      entries_.push_back(nlohmann::json::parse(line));
    QVERIFY(entries_.size() >= 150);
  }

  void everyEntryIsDecidedAsItWas() {
    for (const nlohmann::json& entry : entries_) {
      const Decision decision = replay(entry).value_or(Decision{"undecided"});
      const std::string where = entry["api"].get<std::string>() + " " + entry["input"].get<std::string>() + ": ";
      QCOMPARE(where + join({decision.rule, std::string(nameOf(decision.rank)), decision.suspect}, ", "),
               where + join({entry["rule"], entry["rank"], entry["suspect"]}, ", "));
    }
  }

  void everyRuleDecidesAnEntry() {
    std::set<std::string> idle;
    for (const Rule& rule : Rulebook::shipped()->all()) idle.insert(rule.name);
    for (const nlohmann::json& entry : entries_) idle.erase(replay(entry).value_or(Decision()).rule);
    QCOMPARE(join({idle.begin(), idle.end()}, ", "), ""s);
  }

  /// These bounds may only ever be tightened.
  void theRanksAgreeWithTheLabels() {
    std::map<Rank, std::map<std::string, size_t>> counts;
    for (const nlohmann::json& entry : entries_) ++counts[replay(entry).value_or(Decision()).rank][entry["label"]];
    QVERIFY(counts[Rank::LikelyBug]["fault"] >= 50);
    QVERIFY(counts[Rank::LikelyBug]["no fault"] <= 4);
    QVERIFY(counts[Rank::Explained]["fault"] <= 7);
  }

  void storedEvidenceIsDecidedAgainByNewRules() {
    Finding finding;
    finding.api = "lib.f";
    finding.callee.docs = "Rounds as it *likes*.";
    finding.sides = {{}};
    finding.evidence = {parseCase("kind='incorrect-result', for_reference=1"), {"mpmath"}, {"a remark"}};
    Finding stored;
    readDetails(detailsOf(finding), stored);
    const Rulebook rules = with("rule: mine\nbecause: the docs say so\nwhen: for_reference > 0\ndocs: as it likes\n");
    QCOMPARE(decide(rules, stored.callee, stored.input, stored.evidence).value_or(Decision()).rule, "mine"s);
    QVERIFY(!decide(*Rulebook::shipped(), stored.callee, stored.input, stored.evidence));
  }

  void aRuleThatTurnsOnAnUntriedFactLeavesItUndecided() {
    const std::string facts = "kind='incorrect-result', for_reference=1";
    QCOMPARE(decided(facts).rule, "confirmed difference"s);
    QCOMPARE(decided(facts, *Rulebook::shipped(), {"within_rounding"}).rule, "undecided"s);
    QCOMPARE(decided(facts + ", wraps=True", *Rulebook::shipped(), {"within_rounding"}).rule, "integer wrap"s);
  }

  void onlyALibraryThatWarnsOfItMayCrashOnNonFiniteMatrices() {
    const std::string facts = "kind='crash', death='signal', recurs=True, linear_algebra=True, has_nan=True, ";
    QCOMPARE(decided(facts + "library='torch'").rank, Rank::Explained);
    QCOMPARE(decided(facts + "library='tensorflow'").rank, Rank::LikelyBug);
  }

  void aUsersConventionsComeFirstButClaimNeitherNoiseNorCrashes() {
    const Rulebook rules = with("rule: mine\nbecause: of {braces} in {library}\nwhen: has_nan\nrank: unclear\n");
    const Decision mine = decided("kind='incorrect-result', has_nan=True, wraps=True, library='{kind}'", rules);
    QCOMPARE(mine.rule + mine.reason, "mine; of {braces} in {kind}"s);
    QCOMPARE(decided("kind='incorrect-result', has_nan=True, within_rounding=True", rules).rule, "rounding"s);
    QCOMPARE(decided("kind='incorrect-result', has_nan=True, unstable=True", rules).rule, "unstable"s);
    QCOMPARE(decided("kind='crash', has_nan=True, recurs=True", rules).rule, "crash"s);
  }

  void aUserReplacesConventionsAndNotTheRefereesOwnRules() {
    const Rulebook rules = with("rule: integer wrap\nenabled: no\n\nrule: rounding\nbecause: ours\nwhen: has_empty\n");
    QCOMPARE(decided("kind='incorrect-result', wraps=True, for_reference=1", rules).rule, "confirmed difference"s);
    QCOMPARE(decided("kind='incorrect-result', within_rounding=True", rules).rank, Rank::Explained);
  }
};

QTEST_GUILESS_MAIN(DecideTest)
#include "decide_test.moc"
