#include "core/session/settings/limit_preferences.h"

#include <nlohmann/json.hpp>

#include "core/model/error.h"
#include "core/session/records/json_text.h"
#include "core/session/settings/folders.h"
#include "core/session/settings/settings_file.h"

namespace dllens {
namespace {

std::string preferencesFile() { return configFolder() + "/limits.json"; }

template <class T>
void read(SettingsFile& file, const char* name, T low, T high, T& into) {
  if (const auto value = file.number(name, static_cast<double>(low), static_cast<double>(high)))
    into = static_cast<T>(*value);
}

}  // namespace

LimitPreferences loadLimitPreferences(LimitPreferences defaults) try {
  SettingsFile file(preferencesFile());
  read(file, "timeout", LimitPreferences::kFewestSeconds, LimitPreferences::kMostSeconds, defaults.caseSeconds);
  read(file, "memory", LimitPreferences::kFewestMegabytes, LimitPreferences::kMostMegabytes, defaults.memoryMegabytes);
  read(file, "workers", size_t{0}, LimitPreferences::kMostWorkers, defaults.workers);
  file.checkSpelling();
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
