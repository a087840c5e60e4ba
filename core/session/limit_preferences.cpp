#include "core/session/limit_preferences.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "core/session/json.h"
#include "core/session/paths.h"

namespace dllens {
namespace {

std::string preferencesFile() { return configFolder() + "/limits.json"; }

template <class T>
void read(const Json& json, const char* name, T low, T high, T& into) {
  if (!json.contains(name) || json[name].is_null()) return;
  const Json& value = json[name];
  if (!value.is_number() || value.get<double>() < static_cast<double>(low) ||
      value.get<double>() > static_cast<double>(high))
    throw Error(fmt::format("{} must be a number from {} to {}", name, low, high));
  into = value.get<T>();
}

}  // namespace

LimitPreferences loadLimitPreferences(LimitPreferences defaults) try {
  if (std::error_code ignored; !std::filesystem::exists(preferencesFile(), ignored)) return defaults;
  const Json json = parseJson(readText(preferencesFile()));
  if (!json.is_object()) throw Error("it must hold one JSON object");
  read(json, "timeout", LimitPreferences::kFewestSeconds, LimitPreferences::kMostSeconds, defaults.caseSeconds);
  read(json, "memory", LimitPreferences::kFewestMegabytes, LimitPreferences::kMostMegabytes, defaults.memoryMegabytes);
  read(json, "workers", size_t{0}, LimitPreferences::kMostWorkers, defaults.workers);
  return defaults;
} catch (const Error& error) {
  throw Error(preferencesFile() + ": " + error.what());
}

void saveLimitPreferences(const LimitPreferences& preferences) {
  const Json json{
      {"timeout", preferences.caseSeconds}, {"memory", preferences.memoryMegabytes}, {"workers", preferences.workers}};
  writeFile(preferencesFile(), dump(json) + "\n");
}

}  // namespace dllens
