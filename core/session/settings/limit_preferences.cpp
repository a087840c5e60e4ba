#include "core/session/settings/limit_preferences.h"

#include <nlohmann/json.hpp>

#include "core/model/error.h"
#include "core/session/records/json_text.h"
#include "core/session/settings/folders.h"
#include "core/session/settings/ranges.h"
#include "core/session/settings/settings_file.h"

namespace dllens {
namespace {

std::string preferencesFile() { return configFolder() + "/limits.json"; }

template <class T>
void read(SettingsFile& file, const char* name, const OptionRange& range, T& into) {
  if (const auto value = file.number(name, range.low, range.high)) into = static_cast<T>(*value);
}

}  // namespace

LimitPreferences loadLimitPreferences(LimitPreferences defaults) try {
  SettingsFile file(preferencesFile());
  read(file, "timeout", kTimeOutRange, defaults.caseSeconds);
  read(file, "memory", kMemoryRange, defaults.memoryMegabytes);
  read(file, "workers", {.low = 0, .high = kJobsRange.high}, defaults.workers);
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
