#include "core/llm/prompts.h"

#include <fmt/core.h>

#include "core/model/error.h"
#include "core/model/files.h"
#include "core/model/text.h"
#include "core/model/tokens.h"

namespace dllens {
namespace {

constexpr size_t kTemplateLimit = size_t{1} << 20;

template <class Map>
std::string keysOf(const Map& map) {
  std::vector<std::string> keys;
  for (const auto& [key, value] : map) keys.push_back(key);
  return join(keys, ", ");
}

}  // namespace

Prompts::Prompts(const std::vector<std::string>& folders) {
  for (const std::string& folder : folders) {
    std::error_code missing;
    for (const auto& entry : std::filesystem::directory_iterator(folder, missing)) {
      const std::filesystem::path& path = entry.path();
      if (path.extension() != ".txt" || path.filename().string().starts_with('.')) continue;
      if (&folder != &folders.front() && !templates_.contains(path.stem()))
        throw Error(fmt::format("{} replaces no prompt; their names are {}", path.string(), keysOf(templates_)));
      templates_[path.stem()] = {path, readText(path, kTemplateLimit)};
    }
    if (templates_.empty()) throw Error("the prompts are missing from " + folder);
  }
}

std::string Prompts::fill(const std::string& name, const Fields& fields) const {
  const auto found = templates_.find(name);
  if (found == templates_.end()) throw Error("the prompt " + name + ".txt is missing");
  const auto& [path, text] = found->second;
  std::string filled;
  size_t copied = 0;
  for (size_t open = text.find("{{"); open != std::string::npos; open = text.find("{{", open + 1)) {
    const size_t close = text.find("}}", open);
    const std::string field(
        close == std::string::npos ? "" : trimmed(std::string_view(text).substr(open + 2, close - open - 2)));
    if (!isIdentifier(field)) continue;
    if (!fields.contains(field))
      throw Error(fmt::format("{} has the field {{{{{}}}}}, which is none of {}", path, field, keysOf(fields)));
    filled += text.substr(copied, open - copied) + fields.at(field);
    copied = close + 2;
  }
  return filled + text.substr(copied);
}

}  // namespace dllens
