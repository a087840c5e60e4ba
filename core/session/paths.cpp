#include "core/session/paths.h"

#include <filesystem>

#include "core/runner/process.h"

namespace dllens {
namespace {

namespace fs = std::filesystem;

fs::path prefix() { return fs::read_symlink("/proc/self/exe").parent_path().parent_path(); }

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
  for (const fs::path& folder : {prefix() / "default-env", fs::path(dataFolder()) / "envs/default"}) {
    std::error_code ignored;
    if (fs::exists(folder / "bin/python", ignored)) return fs::canonical(folder) / "bin/python";
  }
  return "python3";
}

}  // namespace dllens
