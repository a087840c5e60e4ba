#include "core/referee/conventions.h"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>

#include "core/constraints/evaluator.h"
#include "core/harness/equivalence.h"
#include "core/model/files.h"
#include "core/model/text.h"
#include "core/referee/facts.h"

namespace dllens {
namespace {

constexpr size_t kFileLimit = size_t{1} << 20;
const std::vector<std::string> kKeys{"rule", "because",     "when", "input",   "apis",  "summary",
                                     "docs", "unless docs", "rank", "suspect", "group", "enabled"};

std::vector<std::string> itemsIn(const std::string& text, bool phrases) {
  std::vector<std::string> items;
  for (const std::string& item : split(text, ',')) {
    if (!trimmed(item).empty()) items.emplace_back(trimmed(phrases ? plainDocs({.docs = item}) : item));
  }
  return items;
}

/// Whether it is the second of two words.
bool choose(const std::string& value, const char* first, const char* second) {
  if (lowered(value) != first && lowered(value) != second)
    throw Error(fmt::format("it must be {} or {}, not '{}'", first, second, value));
  return lowered(value) == second;
}

void setField(Convention& rule, const std::string& key, const std::string& value) {
  if (key == "because") rule.explanation = value;
  if (key == "when") rule.when = parseConstraint(value, factNames());
  if (key == "input") rule.input = parseConstraint(value);
  if (key == "apis") rule.apis = itemsIn(value, false);
  if (key == "summary") rule.summary = itemsIn(value, true);
  if (key == "docs") rule.docs = itemsIn(value, true);
  if (key == "unless docs") rule.unlessDocs = itemsIn(value, true);
  if (key == "rank") rule.rank = choose(value, "explained", "unclear") ? Rank::Unclear : Rank::Explained;
  if (key == "suspect") rule.blamesCounterpart = choose(value, "nobody", "counterpart");
  if (key == "group") rule.libraryWide = choose(value, "api", "library");
  if (key == "enabled") rule.enabled = choose(value, "no", "yes");
}

struct Field {
  std::string key;
  std::string value;
  std::string place;
};

/// A line that starts with no key continues the one before it, if it is indented further.
std::vector<Field> fieldsIn(const std::string& file) {
  std::vector<Field> fields;
  size_t number = 0;
  size_t indent = 0;
  for (const std::string& whole : split(replaced(readText(file, kFileLimit), "\u00a0", " "), '\n')) {
    const std::string line(trimmed(whole));
    const std::string place = fmt::format("{}:{}", file, ++number);
    if (line.empty() || line.starts_with('#')) continue;
    const std::string key = lowered(trimmed(line.substr(0, line.find(':'))));
    if (contains(line, ":") && std::ranges::count(kKeys, key) > 0) {
      indent = whole.find_first_not_of(" \t");
      fields.push_back({key, std::string(trimmed(line.substr(line.find(':') + 1))), place});
    } else if (!fields.empty() && fields.back().key != "rule" && whole.find_first_not_of(" \t") > indent) {
      fields.back().value += " " + line;
    } else {
      throw Error(fmt::format("{}: a line must start with a key and a colon, not '{}'; the keys are {}", place,
                              shortened(key, 40), join(kKeys, ", ")));
    }
  }
  return fields;
}

std::vector<Convention> rulesIn(const std::string& file) {
  std::vector<Convention> rules;
  std::vector<std::string> given;
  for (const auto& [key, value, place] : fieldsIn(file)) {
    try {
      if (value.empty()) throw Error("it is empty");
      if (key == "rule") {
        if (std::ranges::count(rules, value, &Convention::name) > 0) throw Error("there is already one of this name");
        rules.push_back({.name = value, .place = place});
        given.clear();
      }
      if (rules.empty()) throw Error("it must follow a line 'rule: NAME'");
      if (std::ranges::count(given, key) > 0) throw Error("this rule already has one");
      given.push_back(key);
      setField(rules.back(), key, value);
    } catch (const Error& error) {
      throw Error(fmt::format("{}: {}: {}", place, key, error.what()));
    }
  }
  for (const Convention& rule : rules) {
    if (rule.enabled && (rule.explanation.empty() || (!rule.when && !rule.input)))
      throw Error(fmt::format("{}: the rule '{}' needs 'because', and 'when' or 'input'", rule.place, rule.name));
  }
  return rules;
}

bool fitsDocs(const Convention& rule, const Api& api) {
  const auto holdsAny = [&](const std::vector<std::string>& phrases, size_t limit) {
    const std::string docs = phrases.empty() ? "" : plainDocs(api, limit);
    return std::ranges::any_of(phrases, [&](const std::string& phrase) { return contains(docs, phrase); });
  };
  return (rule.summary.empty() || holdsAny(rule.summary, kSummaryLength)) &&
         (rule.docs.empty() || holdsAny(rule.docs, SIZE_MAX)) && !holdsAny(rule.unlessDocs, SIZE_MAX);
}

}  // namespace

const std::shared_ptr<const Rulebook>& Rulebook::shipped() {
  static const std::shared_ptr<const Rulebook> kRules = [] {
    auto rules = std::make_shared<Rulebook>();
    rules->read(resourceFolder() + "/triage/rules.txt");
    return rules;
  }();
  return kRules;
}

void Rulebook::read(const std::string& file) {
  std::vector<Convention> rules = rulesIn(file);
  for (Convention& earlier : rules_) {
    if (std::ranges::count(rules, earlier.name, &Convention::name) == 0) rules.push_back(std::move(earlier));
  }
  rules_ = std::move(rules);
}

const Convention* Rulebook::find(const Api& api, const Case& input, FindingKind kind,
                                 const Difference* difference) const {
  const Case facts = factsOf(api, input, kind, difference);
  const auto matches = [&](const std::string& glob) { return fnmatch(glob.c_str(), api.name.c_str(), 0) == 0; };
  for (const Convention& rule : rules_) {
    if (!rule.enabled || (!rule.apis.empty() && std::ranges::none_of(rule.apis, matches))) continue;
    // A rule must ask for crashes and rejections, or one about values would hide them.
    if (kind != FindingKind::IncorrectResult &&
        (!rule.when || std::ranges::count(parametersIn(*rule.when), "kind") == 0))
      continue;
    if ((rule.when && !holds(*rule.when, {facts})) || !fitsDocs(rule, api)) continue;
    const Case defaults = defaultsOf(api);
    if (!rule.input || holds(*rule.input, {input, &defaults})) return &rule;
  }
  return nullptr;
}

const Convention* conventionFor(const Api& api, const Case& input, const Difference& difference) {
  return Rulebook::shipped()->find(api, input, FindingKind::IncorrectResult, &difference);
}

}  // namespace dllens
