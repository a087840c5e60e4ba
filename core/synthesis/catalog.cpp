#include "core/synthesis/catalog.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/constraints/expr.h"
#include "core/model/error.h"
#include "core/model/files.h"
#include "core/model/literal.h"
#include "core/model/python_source.h"
#include "core/model/text.h"
#include "core/model/tokens.h"

namespace dllens {
namespace {

namespace fs = std::filesystem;
using Renames = std::map<std::string, std::string>;

void readDirectives(const std::vector<Directive>& directives, Counterpart& into) {
  for (const auto& [key, value, line] : directives) {
    try {
      if (key == "example") into.examples.push_back(parseCase(value));
      if (key != "domain") continue;
      const std::string part = parseConstraint(value).op == Expr::Op::Or ? "(" + value + ")" : value;
      into.domain += into.domain.empty() ? part : " and " + part;
    } catch (const SyntaxError& error) {
      throw Error(fmt::format("line {}: in the {}, {}", line, key, error.what()));
    }
  }
}

/// Reads `a.b, c.d(first, old=new)`.
std::vector<std::pair<std::string, Renames>> readApis(const std::string& text, const Overload& signature) {
  std::vector<std::pair<std::string, Renames>> apis;
  for (TokenStream tokens(text); !tokens.atEnd(); tokens.accept(",")) {
    auto& [name, renames] = apis.emplace_back();
    do {
      if (tokens.peek().kind != Token::Kind::Name) tokens.expected("an API's name");
      name += (name.empty() ? "" : ".") + std::string(tokens.next().text);
    } while (tokens.accept("."));
    if (!tokens.accept("(")) continue;
    for (size_t place = 0; !tokens.accept(")"); ++place, tokens.accept(",")) {
      const std::string first(tokens.next().text);
      const bool byName = tokens.accept("=");
      if (byName ? signature.find(first) == nullptr : place >= signature.parameters.size()) {
        throw Error(fmt::format("{} renames a parameter that the function does not have", name));
      }
      const std::string& from = byName ? first : signature.parameters[place].name;
      if (const std::string to = byName ? std::string(tokens.next().text) : first; to != from) renames[from] = to;
    }
  }
  return apis;
}

/// The statements that an entry may draw on: its own file's, after those of the folder's `_shared.py`.
class Module {
 public:
  void add(const Statement& statement) {
    const bool local = statement.text.starts_with("from .") || statement.text.starts_with("from __future__");
    if (local || (!statement.isImport && statement.defines.empty())) return;
    if (std::ranges::count(pieces_, statement.text, &Piece::text) > 0) return;
    Piece piece{statement.text, {statement.defines}, {}, statement.isImport};
    if (statement.isImport) {
      piece.provides = namesIn(statement.text);
    } else {
      piece.uses = namesIn(statement.text);
    }
    std::erase_if(piece.provides,
                  [](const std::string& name) { return name == "import" || name == "from" || name == "as"; });
    pieces_.push_back(std::move(piece));
  }

  /// The imports and helpers that a function needs, in their order.
  std::string preambleOf(const Statement& function) const {
    std::set<size_t> needed;
    need(namesIn(function.text), function, needed);
    std::string imports;
    std::string helpers;
    for (size_t index : needed) {
      if (pieces_[index].isImport) {
        imports += pieces_[index].text + "\n";
      } else {
        helpers += pieces_[index].text + "\n\n\n";
      }
    }
    return imports + (imports.empty() ? "" : "\n\n") + helpers;
  }

 private:
  struct Piece {
    std::string text;
    std::vector<std::string> provides;
    std::vector<std::string> uses;
    bool isImport;
  };

  void need(const std::vector<std::string>& names, const Statement& function, std::set<size_t>& needed) const {
    for (size_t i = 0; i < pieces_.size(); ++i) {
      const Piece& piece = pieces_[i];
      if (needed.contains(i) || std::ranges::find_first_of(piece.provides, names) == piece.provides.end()) continue;
      if (piece.text == function.text) continue;
      needed.insert(i);
      need(piece.uses, function, needed);
    }
  }

  std::vector<Piece> pieces_;
};

Counterpart instantiate(Counterpart entry, const Statement& function, const std::string& api, const Renames& renames) {
  for (const auto& [from, to] : renames) {
    if (!renames.contains(to) && renamed(function.text, {{to, "_"}}) != function.text) {
      throw Error(fmt::format("{} renames {} to {}, which the function already uses", api, from, to));
    }
  }
  entry.api = api;
  entry.id = api + "@" + entry.library;
  entry.source += renamed(function.text, renames) + "\n";
  entry.domain = renamed(entry.domain, renames);
  for (Case& example : entry.examples) {
    for (Argument& argument : example.arguments) {
      if (const auto found = renames.find(argument.name); found != renames.end()) argument.name = found->second;
    }
  }
  return entry;
}

/// The directives of each function that has been read, by its topic and name.
using Originals = std::map<std::string, std::vector<Directive>>;

std::vector<Counterpart> entriesOf(const Statement& function, const Module& module, const fs::path& file,
                                   Originals& originals) {
  std::vector<Directive> directives = function.directives;
  const std::string id = file.stem().string() + " " + function.defines;
  const auto mirror = std::ranges::find(function.directives, "mirror", &Directive::key);
  const std::string prefix = mirror != function.directives.end() ? mirror->value + "." : "";
  if (prefix.empty()) {
    originals.try_emplace(id, directives);
  } else if (const auto original = originals.find(id); original != originals.end()) {
    directives.insert(directives.begin(), original->second.begin(), original->second.end());
  } else {
    throw Error(fmt::format("line {}: no earlier folder has a {} in its {} to mirror", mirror->line, function.defines,
                            file.filename().string()));
  }
  std::vector<Counterpart> entries;
  Counterpart entry{.library = file.parent_path().filename(), .origin = Origin::Catalog, .shipped = true};
  readDirectives(directives, entry);
  for (const auto& [key, value, line] : directives) {
    if (key != "api") continue;
    try {
      if (entry.source.empty()) entry.source = module.preambleOf(function);
      for (const auto& [api, renames] : readApis(value, lastFunctionOf(function.text).signature)) {
        if (api.starts_with(prefix)) entries.push_back(instantiate(entry, function, api, renames));
      }
    } catch (const Error& error) {
      throw Error(fmt::format("line {}: {}", line, error.what()));
    }
  }
  return entries;
}

/// The entries of each function.
std::vector<std::vector<Counterpart>> readFile(const fs::path& path, Originals& originals) try {
  Module module;
  if (const fs::path shared = path.parent_path() / "_shared.py"; fs::exists(shared)) {
    for (const Statement& statement : statementsOf(readText(shared))) module.add(statement);
  }
  const std::vector<Statement> statements = statementsOf(readText(path));
  for (const Statement& statement : statements) module.add(statement);
  std::vector<std::vector<Counterpart>> functions;
  for (const Statement& statement : statements) {
    if (auto entries = entriesOf(statement, module, path, originals); !entries.empty())
      functions.push_back(std::move(entries));
  }
  return functions;
} catch (const Error& error) {
  throw Error(path.string() + ": " + error.what());
}

}  // namespace

Catalog::Catalog(const std::string& folder) {
  if (!fs::is_directory(folder)) throw Error("the catalog folder " + folder + " is missing");
  std::set<fs::path> files;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.path().extension() == ".py" && !entry.path().filename().string().starts_with('_'))
      files.insert(entry.path());
  }
  readExamples(folder + "/examples");
  Originals originals;
  for (const fs::path& file : files) {
    for (std::vector<Counterpart>& function : readFile(file, originals)) {
      std::vector<std::string>& topic = topics_[file.stem()];
      const auto listed = [&](const Counterpart& entry) { return std::ranges::count(topic, entry.api) > 0; };
      if (std::ranges::none_of(function, listed)) topic.push_back(function.front().api);
      for (Counterpart& entry : function) {
        std::vector<Counterpart>& siblings = entries_[entry.api];
        if (std::ranges::count(siblings, entry.id, &Counterpart::id) > 0) {
          throw Error(fmt::format("{}: {} already has a counterpart in {}", file.string(), entry.api, entry.library));
        }
        siblings.push_back(std::move(entry));
      }
    }
  }
}

void Catalog::readExamples(const std::string& folder) {
  std::error_code absent;
  const std::set<fs::path> files(fs::directory_iterator(folder, absent), fs::directory_iterator());
  for (const fs::path& file : files) {
    size_t number = 0;
    for (const std::string& line : split(readText(file), '\n')) {
      ++number;
      if (line.empty() || line.starts_with('#')) continue;
      const size_t colon = line.find(':');
      if (colon == std::string::npos)
        throw Error(fmt::format("{}:{}: expected names, a colon and an input", file.string(), number));
      try {
        for (const std::string& api : split(line.substr(0, colon), ','))
          examples_[std::string(trimmed(api))].push_back(parseCase(line.substr(colon + 1)));
      } catch (const SyntaxError& error) {
        throw Error(fmt::format("{}:{}: {}", file.string(), number, error.what()));
      }
    }
  }
}

std::vector<Case> Catalog::examplesOf(const std::string& api) const {
  const auto found = examples_.find(api);
  return found == examples_.end() ? std::vector<Case>() : found->second;
}

std::vector<std::string> Catalog::apisOn(const std::string& topic) const {
  const auto found = topics_.find(topic);
  return found == topics_.end() ? std::vector<std::string>() : found->second;
}

const std::vector<Counterpart>& Catalog::of(const std::string& api) const {
  static const std::vector<Counterpart> kNone;
  const auto found = entries_.find(api);
  return found == entries_.end() ? kNone : found->second;
}

Counterpart counterpartFromSource(const std::string& source) {
  Counterpart counterpart{.source = source};
  for (const Statement& statement : statementsOf(source)) readDirectives(statement.directives, counterpart);
  return counterpart;
}

}  // namespace dllens
