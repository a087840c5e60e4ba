#include "core/extraction/schemas.h"

#include <algorithm>
#include <utility>

#include "core/model/text.h"

namespace dllens {
namespace {

/// `name.overload(Type a, Type b=1, *, Tensor(a!) out) -> ...`
Schema schemaIn(std::string_view text) {
  const size_t open = text.find('(');
  const std::string_view full = text.substr(0, open);
  const size_t dot = std::min(full.find('.'), full.size());
  Schema schema{std::string(full.substr(0, dot)), std::string(full.substr(std::min(dot + 1, full.size())))};
  schema.kernel = schema.name;
  bool keywordOnly = false;
  int depth = 0;
  std::string piece;
  for (size_t at = open + 1; open != std::string_view::npos && at < text.size() && depth >= 0; ++at) {
    depth += text[at] == '(' || text[at] == '[' ? 1 : text[at] == ')' || text[at] == ']' ? -1 : 0;
    if (depth > 0 || (depth == 0 && text[at] != ',')) {
      piece += text[at];
      continue;
    }
    const std::string argument(trimmed(std::exchange(piece, {})));
    const size_t equals = argument.find('=');
    const size_t space = argument.rfind(' ', equals);
    keywordOnly = keywordOnly || argument == "*";
    if (space == std::string::npos) continue;
    std::string type = argument.substr(0, space);
    const bool written = contains(type, "!");
    if (const size_t alias = type.find('('); alias != std::string::npos) type.erase(alias, type.find(')') + 1 - alias);
    schema.arguments.push_back({argument.substr(space + 1, equals - space - 1), replaced(type, "SymInt", "int"),
                                equals == std::string::npos ? std::nullopt : std::optional(argument.substr(equals + 1)),
                                keywordOnly && written});
  }
  return schema;
}

}  // namespace

bool Schema::hasOutputs() const { return std::ranges::any_of(arguments, &Argument::isOutput); }

void Schemas::read(std::string_view yaml) {
  std::map<std::string, std::vector<Schema>> added;
  Schema* schema = nullptr;
  bool onCpu = false;
  for (const std::string& raw : split(yaml, '\n')) {
    const std::string_view line = trimmed(std::string_view(raw).substr(0, raw.find('#')));
    const size_t colon = line.find(": ");
    if (colon == std::string_view::npos) continue;
    const std::string_view key = line.substr(0, colon);
    const std::string value(trimmed(line.substr(colon + 2)));
    if (key == "- func") {
      Schema read = schemaIn(value);
      schema = &added[read.name].emplace_back(std::move(read));
      if (schema->hasOutputs()) schema->kernel += "_out";
      onCpu = false;
    } else if (schema != nullptr && key == "structured_delegate") {
      schema->delegate = value;
    } else if (schema != nullptr && raw.starts_with("    ")) {
      for (const std::string& each : split(key, ',')) {
        const std::string_view device = trimmed(each);
        if (device == "CPU" || (!onCpu && device.starts_with("Composite") && !contains(device, "Nested")))
          schema->kernel = value;
        onCpu = onCpu || device == "CPU";
      }
    }
  }
  all_.merge(added);
}

const std::vector<Schema>& Schemas::named(const std::string& name) const {
  static const std::vector<Schema> kNone;
  const auto found = all_.find(name);
  return found == all_.end() ? kNone : found->second;
}

const Schema* Schemas::find(const std::string& qualified) const {
  const std::vector<std::string> parts = split(qualified + ".", '.');
  const std::vector<Schema>& overloads = named(parts[0]);
  const auto found = std::ranges::find(overloads, parts[1], &Schema::overload);
  return found == overloads.end() ? nullptr : &*found;
}

}  // namespace dllens
