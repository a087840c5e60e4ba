#include "core/referee/facts.h"

#include "core/model/files.h"
#include "core/model/literal.h"
#include "core/model/text.h"

namespace dllens {
namespace {

FactList readFacts() {
  FactList facts;
  bool byExperiment = false;
  for (const std::string& line : split(readText(resourceFolder() + "/triage/facts.txt"), '\n')) {
    byExperiment = byExperiment || line == "[by experiment]";
    if (line.empty() || contains("#[ ", line.substr(0, 1))) continue;
    const Argument fact = parseCase(line.substr(0, line.find(' '))).arguments.at(0);
    facts.blanks.arguments.push_back(fact);
    facts.names.push_back(fact.name);
    if (byExperiment) facts.byExperiment.push_back(fact.name);
  }
  return facts;
}

}  // namespace

const FactList& allFacts() {
  static const FactList kFacts = readFacts();
  return kFacts;
}

}  // namespace dllens
