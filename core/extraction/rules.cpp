#include "core/extraction/rules.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/model/error.h"
#include "core/model/text.h"

namespace dllens {
namespace {

bool calls(const Node& node, std::string_view name) {
  return (node.is(Node::Kind::Call) && node.parts[0].text == name) ||
         std::ranges::any_of(node.parts, [&](const Node& part) { return calls(part, name); });
}

bool isWhole(const Node& node) { return !node.is(Node::Kind::Nothing) && std::ranges::all_of(node.parts, isWhole); }

ExtractionRule ruleOf(std::string_view parameters, std::string_view value, bool isCalled) {
  Node all = parsePython(fmt::format("def rule({}): return ({})\n", parameters, value), 1);
  const bool parses = all.parts.size() == 1 && all.parts[0].is(Node::Kind::Assign) && isWhole(all.parts[0]);
  if (!parses || all.parts[0].parts[1].parts[1].parts.size() != 1) throw Error("its value is not a Python expression");
  std::vector<Node>& function = all.parts[0].parts[1].parts;
  ExtractionRule rule{{.parameters = std::move(function[0]), .body = std::move(function[1].parts[0].parts[0])},
                      isCalled};
  rule.fails = trimmed(value) == "fail()";
  rule.checks = rule.fails || calls(rule.routine.body, "require");
  rule.required = std::ranges::count_if(rule.routine.parameters.parts,
                                        [](const Node& each) { return each.parts.empty() && each.source.empty(); });
  return rule;
}

}  // namespace

void Rules::read(std::string_view text, const std::string& file) {
  std::vector<Language> languages{Language::Python, Language::Cpp};
  const std::vector<std::string> lines = split(text, '\n');
  for (size_t at = 0; at < lines.size(); ++at) {
    const size_t first = at;
    std::string entry(trimmed(lines[at]));
    if (entry.empty() || entry.starts_with('#')) continue;
    while (at + 1 < lines.size() && lines[at + 1].starts_with(' ')) entry += " " + std::string(trimmed(lines[++at]));
    if (entry == "[both]" || entry == "[python]" || entry == "[c++]") {
      languages = {Language::Python, Language::Cpp};
      if (entry != "[both]") std::erase(languages, entry == "[c++]" ? Language::Python : Language::Cpp);
      continue;
    }
    try {
      const size_t arrow = entry.find("->");
      if (arrow == std::string::npos) throw Error("a rule is NAMES (PARAMETERS) -> VALUE");
      const std::string head(trimmed(entry.substr(0, arrow)));
      const size_t open = std::min(head.find('('), head.size());
      const bool isCalled = open < head.size();
      std::string parameters;
      if (isCalled) {
        parameters = head.substr(open + 1, head.rfind(')') - open - 1);
      } else if (head.starts_with('.')) {
        parameters = "self";
      }
      ExtractionRule& rule = rules_.emplace_back(ruleOf(parameters, entry.substr(arrow + 2), isCalled));
      rule.mutates = contains(head.substr(0, open), "!");
      for (const std::string& name : split(replaced(head.substr(0, open), "!", ""), ',')) {
        for (Language language : languages)
          byName_[static_cast<size_t>(language)][std::string(trimmed(name))].push_back(&rule);
      }
    } catch (const Error& error) {
      throw Error(fmt::format("{}, line {}: {}", file, first + 1, error.what()));
    }
  }
}

const ExtractionRule* Rules::find(Language language, std::string_view name, bool called, size_t arguments) const {
  const auto& byName = byName_[static_cast<size_t>(language)];
  std::vector<std::string> keys{std::string(name)};
  if (const size_t dot = name.rfind('.'); dot != std::string_view::npos && dot > 0) {
    const std::string last(name.substr(dot + 1));
    const std::string lastTwo(name.substr(name.rfind('.', dot - 1) + 1));
    for (size_t at = name.find('.'); at < dot; at = name.find('.', at + 1)) keys.emplace_back(name.substr(at + 1));
    keys.insert(keys.end(), {lastTwo.substr(0, lastTwo.find('.')) + ".*", "*." + last});
    // A name in a Python module is seldom the built-in of the same name, but C++ opens its namespaces freely.
    if (language == Language::Cpp) keys.push_back(last);
  } else if (dot != 0) {
    keys.push_back("*." + keys[0]);
  }
  for (const std::string& key : keys) {
    const auto found = byName.find(key);
    if (found == byName.end()) continue;
    const ExtractionRule* best = nullptr;
    for (const ExtractionRule* rule : found->second) {
      if (rule->isCalled == called && rule->required <= arguments &&
          (best == nullptr || rule->required >= best->required))
        best = rule;
    }
    if (best != nullptr) return best;
  }
  return nullptr;
}

const ExtractionRule* Rules::forCall(Language language, std::string_view name, size_t arguments) const {
  return find(language, name, true, arguments);
}

const ExtractionRule* Rules::forValue(Language language, std::string_view name) const {
  return find(language, name, false, 1);
}

}  // namespace dllens
