#include "core/session/settings/settings_file.h"

#include <fmt/core.h>

#include <charconv>
#include <nlohmann/json.hpp>

#include "core/model/error.h"
#include "core/model/files.h"
#include "core/model/text.h"
#include "core/session/records/json_text.h"

namespace dllens {
namespace {

constexpr size_t kFileLimit = size_t{1} << 20;

/// Blanks each comma that a closing brace follows, and gives nothing for a text of only spaces and comments.
std::string tidied(std::string text) {
  size_t last = std::string::npos;
  for (size_t at = 0; at < text.size(); ++at) {
    const std::string_view pair = std::string_view(text).substr(at, 2);
    if (pair == "//" || pair == "/*") {
      at = std::min(pair == "//" ? text.find('\n', at) : text.find("*/", at + 2), text.size()) + (pair == "/*" ? 1 : 0);
    } else if (!trimmed(pair.substr(0, 1)).empty()) {
      if (text[at] == '}' && last != std::string::npos && text[last] == ',') text[last] = ' ';
      last = at;
      if (text[at] != '"') continue;
      for (++at; at < text.size() && text[at] != '"'; ++at) at += text[at] == '\\' ? 1 : 0;
    }
  }
  return last == std::string::npos ? "" : text;
}

}  // namespace

SettingsFile::SettingsFile(const std::string& path) {
  std::error_code ignored;
  const std::string text = std::filesystem::exists(path, ignored) ? tidied(readText(path, kFileLimit)) : "";
  const Json json = text.empty() ? Json::object() : parseJson(text);
  if (!json.is_object()) throw Error("it must hold one JSON object");
  for (const auto& [name, value] : json.items()) {
    if (value.is_null()) continue;
    settings_[lowered(trimmed(name))] = {value.is_string() ? value.get<std::string>() : dump(value), value.is_string()};
  }
}

const SettingsFile::Setting* SettingsFile::find(const std::string& name) {
  asked_.push_back(name);
  const auto found = settings_.find(name);
  return found == settings_.end() ? nullptr : &found->second;
}

std::optional<std::string> SettingsFile::text(const std::string& name) {
  const Setting* setting = find(name);
  if (setting == nullptr) return std::nullopt;
  if (!setting->quoted) throw Error(name + " must be text");
  return std::string(trimmed(setting->text));
}

std::optional<double> SettingsFile::number(const std::string& name, double low, double high) {
  const Setting* setting = find(name);
  if (setting == nullptr) return std::nullopt;
  const std::string_view digits = trimmed(setting->text);
  double value = 0;
  const auto [end, failure] = std::from_chars(digits.begin(), digits.end(), value);
  if (failure != std::errc() || end != digits.end() || !(value >= low && value <= high))
    throw Error(fmt::format("{} must be a number from {} to {}", name, low, high));
  return value;
}

void SettingsFile::checkSpelling() const {
  for (const auto& [name, setting] : settings_) {
    const std::string meant = std::ranges::count(asked_, name) > 0 ? "" : closestTo(name, asked_);
    if (!meant.empty() && !settings_.contains(meant))
      throw Error(fmt::format("there is no setting '{}'; did you mean '{}'?", printable(name), meant));
  }
}

}  // namespace dllens
