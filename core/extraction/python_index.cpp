#include "core/extraction/python_index.h"

#include <algorithm>

#include "core/model/error.h"
#include "core/model/files.h"
#include "core/model/python_source.h"
#include "core/model/text.h"
#include "core/model/tokens.h"

namespace dllens {
namespace {

constexpr int kImportHops = 6;

std::string dottedName(TokenStream& tokens) {
  std::string name;
  while (
      tokens.peek().is(".") || tokens.peek().is("...") ||
      (tokens.peek().kind == Token::Kind::Name && !tokens.peek().is("import") && (name.empty() || name.ends_with('.'))))
    name += tokens.next().text;
  return name;
}

/// `from ..a import b` in the package `p.q.r` is from `p.q.a`.
std::string absolute(const std::string& name, std::string package) {
  const size_t dots = std::min(name.find_first_not_of('.'), name.size());
  for (size_t i = 1; i < dots; ++i) package = package.substr(0, package.rfind('.'));
  if (dots == 0) return name;
  if (dots == name.size()) return package;
  return package + "." + name.substr(dots);
}

void readImport(const std::string& text, const std::string& package, std::map<std::string, std::string>& imports,
                std::vector<std::string>& starImports) {
  TokenStream tokens(text);
  const std::string from = tokens.accept("from") ? absolute(dottedName(tokens), package) : "";
  tokens.accept("import");
  tokens.accept("(");
  if (tokens.accept("*")) starImports.push_back(from);
  for (std::string name = dottedName(tokens); !name.empty(); tokens.accept(","), name = dottedName(tokens)) {
    const bool renamed = tokens.accept("as");
    if (!renamed && from.empty()) name = name.substr(0, name.find('.'));
    imports[renamed ? std::string(tokens.next().text) : name] = from.empty() ? name : from + "." + name;
  }
}

/// From a line to the end of the function that starts there, without the indentation of its class.
std::string functionFrom(const std::string& source, int line) {
  const std::vector<std::string> lines = split(source, '\n');
  if (line < 1 || line > std::ssize(lines)) return "";
  const size_t indent = lines[line - 1].find_first_not_of(' ');
  std::string text;
  for (size_t i = line - 1; i < std::min<size_t>(lines.size(), line + 600); ++i)
    text += lines[i].substr(std::min({indent, lines[i].find_first_not_of(' '), lines[i].size()})) + "\n";
  return text;
}

}  // namespace

PythonIndex::Module PythonIndex::outline(const std::string& name, const std::string& file, std::string source) {
  Module module{file, std::move(source)};
  const std::string package = file.ends_with("__init__.py") ? name : name.substr(0, name.rfind('.'));
  try {
    for (Statement& statement : statementsOf(module.source)) {
      if (statement.isImport) readImport(statement.text, package, module.imports, module.starImports);
      if (!statement.defines.empty() && !statement.text.starts_with("class"))
        module.definitions[statement.defines] = {std::move(statement.text), static_cast<int>(statement.line),
                                                 statement.isFunction};
    }
  } catch (const Error&) {
    // A module that does not tokenize could not have been imported either.
  }
  return module;
}

void PythonIndex::add(const std::string& module, const std::string& file, const std::string& source) {
  const std::lock_guard lock(mutex_);
  if (!modules_.contains(module)) modules_[module] = outline(module, file, source);
}

PythonIndex::Module* PythonIndex::moduleNamed(const std::string& name) const {
  const auto [entry, isNew] = modules_.try_emplace(name);
  std::optional<Module>& module = entry->second;
  for (const char* ending : {".py", "/__init__.py"}) {
    const std::string file = root_ + "/" + replaced(name, ".", "/") + ending;
    if (std::error_code ignored; isNew && !module && std::filesystem::is_regular_file(file, ignored))
      module = outline(name, file, readText(file));
  }
  return module ? &*module : nullptr;
}

const Routine& PythonIndex::parsed(const std::string& module, const Module& in, const std::string& name,
                                   Definition& definition) {
  if (definition.parsed) return *definition.parsed;
  Routine& routine = definition.parsed.emplace(Routine{Language::Python, name, in.file, module});
  Node all = parsePython(definition.text, definition.line);
  if (all.parts.empty() || !all.parts[0].is(Node::Kind::Assign)) return routine;
  Node& value = all.parts[0].parts[1];
  if (!definition.isFunction || value.parts.size() < 3) {
    routine.body = std::move(value);
    return routine;
  }
  routine.parameters = std::move(value.parts[0]);
  routine.body = std::move(value.parts[1]);
  routine.initializers = std::move(value.parts[2]);
  return routine;
}

std::string PythonIndex::qualified(const std::string& module, const std::string& name) const {
  const std::lock_guard lock(mutex_);
  const Module* in = moduleNamed(module);
  if (in == nullptr) return "";
  if (in->definitions.contains(name)) return module + "." + name;
  if (const auto found = in->imports.find(name); found != in->imports.end()) return found->second;
  const auto provides = [&](const std::string& other) { return find(other + "." + name, 2) != nullptr; };
  const auto star = std::ranges::find_if(in->starImports, provides);
  return star == in->starImports.end() ? "" : *star + "." + name;
}

const Node* PythonIndex::constantOf(const std::string& module, const std::string& name) const {
  const std::lock_guard lock(mutex_);
  Module* in = moduleNamed(module);
  if (in == nullptr || !in->definitions.contains(name) || in->definitions[name].isFunction) return nullptr;
  return &parsed(module, *in, name, in->definitions[name]).body;
}

const Routine* PythonIndex::find(const std::string& name, int hops) const {
  for (size_t dot = name.rfind('.'); dot != std::string::npos && dot > 0 && hops > 0; dot = name.rfind('.', dot - 1)) {
    const std::string module = name.substr(0, dot);
    Module* in = moduleNamed(module);
    if (in == nullptr) continue;
    const std::string rest = name.substr(dot + 1);
    const std::string first = rest.substr(0, rest.find('.'));
    if (const auto own = in->definitions.find(rest); own != in->definitions.end() && own->second.isFunction)
      return &parsed(module, *in, rest, own->second);
    // Keras chooses its backend as it is imported.
    if (const Routine* chosen = module.ends_with(".backend") ? find(module + ".tensorflow." + rest, hops - 1) : nullptr)
      return chosen;
    if (const auto imported = in->imports.find(first); imported != in->imports.end())
      return find(imported->second + rest.substr(first.size()), hops - 1);
    for (const std::string& other : in->starImports) {
      if (const Routine* found = find(other + "." + rest, std::min(hops - 1, 2))) return found;
    }
    break;
  }
  return nullptr;
}

const Routine* PythonIndex::function(const std::string& name) const {
  const std::lock_guard lock(mutex_);
  return find(name, kImportHops);
}

const Routine* PythonIndex::functionAt(const std::string& place) const {
  const std::vector<std::string> parts = split(place, ':');
  if (parts.size() != 3 || !parts[0].ends_with(".py")) return nullptr;
  const std::string file = parts[0].starts_with(root_ + "/") ? parts[0].substr(root_.size() + 1) : parts[0];
  const std::string module = replaced(replaced(file.substr(0, file.size() - 3), "/__init__", ""), "/", ".");
  const int line = static_cast<int>(std::strtol(parts[1].c_str(), nullptr, 10));
  const std::lock_guard lock(mutex_);
  Module* in = moduleNamed(module);
  if (in == nullptr) return nullptr;
  if (const auto own = in->definitions.find(parts[2]); own != in->definitions.end() && own->second.line == line)
    return &parsed(module, *in, parts[2], own->second);
  const auto [entry, isNew] = in->definitions.try_emplace(place);
  if (isNew) entry->second = {functionFrom(in->source, line), line, true};
  return &parsed(module, *in, parts[2], entry->second);
}

std::vector<const Routine*> PythonIndex::decoratedWith(const std::string& module, const std::string& mention) const {
  const std::lock_guard lock(mutex_);
  std::vector<const Routine*> all;
  Module* in = moduleNamed(module);
  if (in == nullptr) return all;
  for (auto& [name, definition] : in->definitions) {
    const std::string_view head = std::string_view(definition.text)
                                      .substr(0, definition.text.starts_with('@') ? definition.text.find("\ndef ") : 0);
    const auto ends = [&](const char* next) { return contains(head, mention + next); };
    if (std::ranges::any_of(std::array{")", ",", "]", ".", "\n"}, ends))
      all.push_back(&parsed(module, *in, name, definition));
  }
  return all;
}

}  // namespace dllens
