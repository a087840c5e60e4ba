#include "tests/support/support.h"

#include <sys/wait.h>

#include "core/model/files.h"
#include "core/runner/process.h"
#include "core/session/campaigns/campaign.h"
#include "core/session/counterparts/curation.h"

namespace dllens::test {

std::string errorOf(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return {};
}

std::string buildFolder() { return std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path(); }

Scratch::Scratch() {
  qputenv("XDG_STATE_HOME", path("state").c_str());
  qputenv("XDG_CONFIG_HOME", path("config").c_str());
  // The lists of APIs are made once for each build, not once for each test.
  qputenv("XDG_CACHE_HOME", (buildFolder() + "/tests/cache").c_str());
  qputenv("PYTHONDONTWRITEBYTECODE", "1");
}

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  writeFile(path(name), bytes);
  return path(name);
}

void usePlantedLibrary() {
  const std::string folder = std::filesystem::canonical(buildFolder() + "/tests/planted");
  qputenv("DLLENS_ADAPTERS", (folder + "/adapters").c_str());
  qputenv("PYTHONPATH", (folder + "/library").c_str());
}

void plantInRealLibraries() {
  usePlantedLibrary();
  const std::string folder = std::filesystem::canonical(buildFolder() + "/tests/planted/real");
  qputenv("PYTHONPATH", qgetenv("PYTHONPATH") + ":" + folder.c_str());
}

Lab::Lab(const Limits& limits)
    : session({scratch.path("workspace"), limits}), environment(session.environment(kDefaultEnvironment)) {}

const Api& Lab::api(const std::string& name) { return findApi(session, environment, name, {}); }

Counterpart Lab::add(const std::string& name, const std::string& source, const std::string& library) {
  return saveCounterpart(session, api(name), {.library = library, .source = source});
}

std::vector<Finding> Lab::fuzz(const std::vector<std::string>& apis, size_t cases, size_t workers) {
  Monitor monitor;
  campaign = runCampaign(session, environment, selectApis(session, environment, apis, {}),
                         {.cases = cases, .workers = workers, .seed = 1}, monitor);
  std::vector<Finding> findings;
  for (const FindingSummary& each : session.workspace().findings()) {
    if (each.rank != Rank::Explained && std::ranges::binary_search(campaign.findings, each.id))
      findings.push_back(session.workspace().finding(each.id));
  }
  return findings;
}

Ran run(const std::vector<std::string>& command) {
  const Finished finished = runToEnd({command}, 600);
  return {WIFSIGNALED(finished.status) ? -WTERMSIG(finished.status) : WEXITSTATUS(finished.status), finished.output,
          finished.errors};
}

}  // namespace dllens::test
