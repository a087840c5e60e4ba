#include "core/session/settings/folders.h"

#include <filesystem>

#include "core/runner/process.h"

namespace dllens {
namespace {

namespace fs = std::filesystem;

std::string& fallbackPython() {
  static std::string python = variable("DLLENS_FALLBACK_PYTHON");
  return python;
}

std::string xdgFolder(const char* name, const char* underHome) {
  const std::string base = variable(name);
  return (base.starts_with('/') ? base : variable("HOME") + underHome) + "/dllens";
}

}  // namespace

std::string dataFolder() { return xdgFolder("XDG_DATA_HOME", "/.local/share"); }
std::string configFolder() { return xdgFolder("XDG_CONFIG_HOME", "/.config"); }
std::string cacheFolder() { return xdgFolder("XDG_CACHE_HOME", "/.cache"); }
std::string stateFolder() { return xdgFolder("XDG_STATE_HOME", "/.local/state"); }
std::string defaultWorkspace() { return dataFolder() + "/workspace"; }

std::string defaultPython() {
  if (std::string chosen = variable("DLLENS_PYTHON"); !chosen.empty()) return chosen;
  for (const fs::path& folder : {installationFolder() / "default-env", fs::path(dataFolder()) / "envs/default"}) {
    std::error_code ignored;
    if (fs::exists(folder / "bin/python", ignored)) return fs::canonical(folder) / "bin/python";
  }
  return fallbackPython().empty() ? "python3" : fallbackPython();
}

void setFallbackPython(const std::string& python) { fallbackPython() = python; }

}  // namespace dllens
