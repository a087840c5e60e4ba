// Prints a workspace's findings as entries for labelled.jsonl, each with an empty label to be filled in.
//
//   referee-entries WORKSPACE [ID...]

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>

#include "core/harness/equivalence.h"
#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/referee/decide.h"
#include "core/session/records/json_text.h"
#include "core/store/workspace.h"

namespace {

using namespace dllens;

/// The docs are not ours to commit, so an entry has only those of their phrases that a rule asks about.
std::set<std::string> phrasesIn(const std::string& docs) {
  std::set<std::string> found;
  for (const Rule& rule : Rulebook::shipped()->all()) {
    for (const auto* phrases : {&rule.summary, &rule.docs, &rule.unlessDocs}) {
      for (const std::string& phrase : *phrases) {
        if (contains(docs, phrase)) found.insert(phrase);
      }
    }
  }
  return found;
}

Json entryOf(const Finding& finding) {
  // Tracing a fault into a counterpart changes the suspect that the rule gave.
  const Decision decision =
      decide(*Rulebook::shipped(), finding.callee, finding.input, finding.evidence).value_or(Decision());
  return {{"api", finding.api},
          {"input", toText(finding.input)},
          {"label", ""},
          {"why", ""},
          {"rule", decision.rule},
          {"rank", nameOf(decision.rank)},
          {"suspect", decision.suspect},
          {"facts", toText(finding.evidence.facts)},
          {"untried", join(finding.evidence.untried, " ")},
          {"summary", phrasesIn(plainDocs(finding.callee, kSummaryLength))},
          {"docs", phrasesIn(plainDocs(finding.callee))}};
}

}  // namespace

int main(int count, char** words) try {
  if (count < 2) throw Error("usage: referee-entries WORKSPACE [ID...]");
  const Workspace workspace(words[1]);
  const std::set<std::string> ids(words + 2, words + count);
  for (const FindingSummary& each : workspace.findings()) {
    if (ids.empty() || ids.contains(std::to_string(each.id)))
      fmt::print("{}\n", dump(entryOf(workspace.finding(each.id))));
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
