#include "core/synthesis/foreign_code.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/inputs/arguments.h"
#include "core/model/error.h"
#include "core/model/python_source.h"
#include "core/model/text.h"
#include "core/model/tokens.h"

namespace dllens {
namespace {

using Passed = std::map<std::string, std::string>;

/// Reads the arguments of the call whose bracket is at `open`, as far as they are bare names.
void readCall(const std::vector<Token>& tokens, size_t open, const Overload& overload, size_t place, Passed& passed) {
  const int depth = tokens[open].depth + 1;
  size_t begin = open + 1;
  for (size_t at = begin; at < tokens.size(); ++at) {
    if (tokens[at].depth > depth || (tokens[at].depth == depth && !tokens[at].is(","))) continue;
    const bool keyword = at > begin + 1 && tokens[begin + 1].is("=");
    size_t value = begin;
    if (keyword) {
      value += 2;
    } else if (tokens[begin].is("*")) {
      value += 1;
    }
    if (value + 1 == at && tokens[value].kind == Token::Kind::Name && (keyword || place < overload.parameters.size()))
      passed.emplace(tokens[value].text, keyword ? std::string(tokens[begin].text) : overload.parameters[place].name);
    if (tokens[at].depth < depth) return;
    ++place;
    begin = at + 1;
  }
}

Passed passedIn(const std::string& wrapper, const Api& api, const Overload& overload) try {
  const std::vector<Token> tokens = tokenize(wrapper);
  const std::string callee = api.name.substr(api.name.rfind('.') + 1);
  Passed passed;
  for (size_t i = 2; i + 1 < tokens.size(); ++i) {
    if (!tokens[i].is(callee) || !tokens[i - 1].is(".")) continue;
    const bool onReceiver = api.form != Api::Form::Function && !api.isClass() && !tokens[i - 2].is("Tensor");
    if (onReceiver) passed.emplace(tokens[i - 2].text, "self");
    if (tokens[i + 1].is("(")) readCall(tokens, i + 1, overload, onReceiver ? 1 : 0, passed);
  }
  return passed;
} catch (const SyntaxError&) {
  return {};
}

Renames parametersIn(const Overload& overload, const std::vector<std::string>& inputs, const Passed& passed) {
  std::vector<std::string> chosen(inputs.size());
  const auto choose = [&](size_t i, const std::string& name) {
    const bool exists = overload.find(name) != nullptr || overload.anyKeyword;
    if (chosen[i].empty() && exists && std::ranges::count(chosen, name) == 0) chosen[i] = name;
  };
  for (size_t i = 0; i < inputs.size(); ++i) {
    if (const auto found = passed.find(inputs[i]); found != passed.end()) choose(i, found->second);
  }
  for (size_t i = 0; i < inputs.size(); ++i) choose(i, inputs[i]);
  for (size_t i = 0; i < std::min(inputs.size(), overload.parameters.size()); ++i) {
    if (isTunable({.name = inputs[i]})) choose(i, overload.parameters[i].name);
  }
  Renames names;
  for (size_t i = 0; i < inputs.size(); ++i) {
    if (!chosen[i].empty() && isTunable({.name = chosen[i]})) names.emplace_back(inputs[i], chosen[i]);
  }
  return names;
}

}  // namespace

Renames parametersBehind(const Api& api, const std::vector<std::string>& inputs, const std::string& wrapper) {
  Renames best;
  int bestScore = INT32_MIN;
  for (const Overload& overload : api.overloads) {
    Renames names = parametersIn(overload, inputs, passedIn(wrapper, api, overload));
    int score = 0;
    for (const auto& [own, parameter] : names) score += own == parameter ? 3 : 2;
    for (const Parameter& parameter : overload.parameters) {
      if (parameter.required() && std::ranges::count(names, parameter.name, &Renames::value_type::second) == 0)
        score -= 100;
    }
    if (score <= bestScore) continue;
    best = std::move(names);
    bestScore = score;
  }
  return best;
}

std::string withoutUnusedImports(const std::string& source) {
  std::vector<std::string> used;
  const std::vector<Statement> statements = statementsOf(source);
  for (const Statement& statement : statements) {
    if (!statement.isImport) std::ranges::move(namesIn(statement.text), std::back_inserter(used));
  }
  std::vector<std::string> lines = split(source, '\n');
  for (auto statement = statements.rbegin(); statement != statements.rend(); ++statement) {
    if (!statement->isImport || contains(statement->text, "*") || contains(statement->text, "\n")) continue;
    std::vector<std::string> names = namesIn(statement->text);
    // `import torch.nn.functional as F` binds only its last name.
    if (std::ranges::count(names, "as") == 1 && !contains(statement->text, ",")) names = {names.back()};
    std::erase_if(names, [](const std::string& name) { return name == "import" || name == "from" || name == "as"; });
    if (std::ranges::find_first_of(names, used) == names.end())
      lines.erase(lines.begin() + static_cast<int64_t>(statement->line - 1));
  }
  return std::string(trimmed(join(lines, "\n"))) + "\n";
}

std::string withApiNames(const std::string& source, const std::string& function, const std::vector<std::string>& inputs,
                         const Renames& names) {
  std::optional<Overload> signature;
  for (const Statement& statement : statementsOf(source)) {
    if (statement.isFunction && statement.defines == function) signature = lastFunctionOf(statement.text).signature;
  }
  if (!signature) throw Error("its source does not define " + function);
  const auto parameterFor = [&](const std::string& own) {
    const auto found = std::ranges::find(names, own, &Renames::value_type::first);
    return found == names.end() ? "" : found->second;
  };
  Overload outer;
  std::vector<std::string> arguments;
  bool same = lastFunctionOf(source).name == function && !signature->anyKeyword;
  bool skipped = false;
  for (size_t i = 0; i < signature->parameters.size(); ++i) {
    const Parameter& own = signature->parameters[i];
    // Their harness passes the inputs by position, so the function is free to call them something else.
    const bool foreign =
        std::ranges::count(inputs, own.name) == 0 && i < inputs.size() && signature->find(inputs[i]) == nullptr;
    const std::string name = parameterFor(foreign ? inputs[i] : own.name);
    same = same && name == own.name;
    if (name.empty() && !own.required()) {
      skipped = true;
      continue;
    }
    if (!name.empty()) outer.parameters.push_back({.name = name, .defaultText = own.defaultText});
    const bool byName = skipped || own.passing == Parameter::Passing::Keyword;
    std::string prefix;
    if (own.passing == Parameter::Passing::Variadic) {
      prefix = "*";
    } else if (byName) {
      prefix = own.name + "=";
    }
    arguments.push_back(prefix + (name.empty() ? "None" : name));
  }
  if (same) return source;
  std::stable_partition(outer.parameters.begin(), outer.parameters.end(),
                        [](const Parameter& each) { return each.required(); });
  return fmt::format("{}\n\ndef {}:\n    return {}({})\n", source, signatureOf("counterpart", outer), function,
                     join(arguments, ", "));
}

}  // namespace dllens
