#include "core/session/environments/session.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "core/model/files.h"
#include "core/model/text.h"
#include "core/runner/fork_server.h"
#include "core/session/environments/provisioning.h"
#include "core/session/settings/folders.h"
#include "core/synthesis/catalog.h"

namespace dllens {
namespace {

using Installations = std::map<std::string, std::shared_ptr<Installation>>;

std::vector<std::string> adapterFolders() {
  std::vector<std::string> folders{resourceFolder() + "/runner/dllens_runner/adapters"};
  if (const std::string extra = variable("DLLENS_ADAPTERS"); !extra.empty()) folders.push_back(extra);
  return folders;
}

/// An interpreter is probed outside the sandbox, and a workspace may be someone else's. So a path in a workspace is
/// only run if this user has named it before, which this list records.
std::string trustFile() { return stateFolder() + "/trusted-interpreters"; }

bool isTrusted(const std::string& python) {
  return std::filesystem::exists(trustFile()) && std::ranges::count(split(readBytes(trustFile()), '\0'), python) > 0;
}

void trust(const std::string& python) {
  if (!isTrusted(python))
    writeFile(trustFile(), (std::filesystem::exists(trustFile()) ? readBytes(trustFile()) : "") + python + '\0');
}

}  // namespace

struct Session::State {
  std::mutex limitsMutex;
  Limits limits;
  std::mutex catalogMutex;
  std::optional<Catalog> catalog;
  std::mutex mutex;
  std::optional<Sandbox> sandbox;
  std::map<std::string, Installations> interpreters;

  const Sandbox& sandboxed() {
    if (!sandbox) sandbox.emplace(variable("DLLENS_BWRAP").empty() ? "bwrap" : variable("DLLENS_BWRAP"));
    return *sandbox;
  }

  Installations installedIn(const std::string& python, const Libraries& libraries, bool afresh = false) {
    const std::lock_guard lock(mutex);
    if (!afresh && interpreters.contains(python)) return interpreters[python];
    const std::string runner = resourceFolder() + "/runner";
    const Interpreter interpreter = probeInterpreter(python, libraries, runner);
    Installations found;
    for (const auto& [library, package] : interpreter.packages) {
      found[library] = std::make_shared<Installation>(
          std::make_shared<ForkServer>(libraries, library, interpreter, sandboxed(), runner));
    }
    return interpreters[python] = found;
  }
};

Session::Session(const SessionOptions& options)
    : workspace_(options.workspace.empty() ? defaultWorkspace() : options.workspace),
      libraries_(adapterFolders()),
      allowUnsandboxed_(options.limits.allowUnsandboxed),
      state_(std::make_unique<State>()) {
  state_->limits = options.limits;
}

Session::~Session() = default;

const Catalog& Session::catalog() {
  const std::lock_guard lock(state_->catalogMutex);
  if (!state_->catalog) state_->catalog.emplace(resourceFolder() + "/catalog");
  return *state_->catalog;
}

Limits Session::limits() const {
  const std::lock_guard lock(state_->limitsMutex);
  Limits limits = state_->limits;
  limits.allowUnsandboxed = allowUnsandboxed_;
  return limits;
}

void Session::setLimits(double caseSeconds, size_t memoryBytes) {
  const std::lock_guard lock(state_->limitsMutex);
  state_->limits.caseSeconds = caseSeconds;
  state_->limits.memoryBytes = memoryBytes;
}

std::string Session::sandboxProblem() {
  const std::lock_guard lock(state_->mutex);
  return state_->sandboxed().problem();
}

std::vector<std::string> Session::environmentNames() const {
  std::vector<std::string> names{kDefaultEnvironment};
  for (const auto& [name, interpreters] : workspace_.environments()) {
    if (name != kDefaultEnvironment) names.push_back(name);
  }
  return names;
}

Environment Session::environment(const std::string& name) {
  auto stored = workspace_.environments();
  if (name != kDefaultEnvironment && !stored.contains(name)) {
    throw Error(fmt::format(
        "there is no environment '{}' in this workspace, only {}; add it with 'dllens env add {} --python PATH'", name,
        join(environmentNames(), ", "), name));
  }
  Environment result{name};
  for (const auto& [library, python] : stored[name]) {
    if (!isTrusted(python)) {
      throw Error(
          fmt::format("the environment '{0}' names {1}, which you have not used here before; if you trust it, run "
                      "'dllens env add {0} --python {1} --library {2}'",
                      name, printable(python), printable(library)));
    }
    const Installations found = state_->installedIn(python, libraries_);
    if (found.contains(library)) result.installations[library] = found.at(library);
    result.python = python;
  }
  if (result.installations.size() == libraries_.all().size()) return result;
  try {
    Installations rest = name == kDefaultEnvironment ? state_->installedIn(preferredPython(), libraries_)
                                                     : environment(kDefaultEnvironment).installations;
    result.installations.merge(rest);
  } catch (const Error&) {
    if (result.installations.empty()) throw;
  }
  if (result.python.empty())
    result.python = result.installations.empty() ? preferredPython() : result.installations.begin()->second->python();
  return result;
}

std::map<std::string, std::string> Session::addEnvironment(const std::string& name, const std::string& python,
                                                           const std::string& onlyLibrary) {
  if (trimmed(name).empty() || printable(name) != name || contains(name, "\n"))
    throw UsageError("an environment needs a name of printable characters");
  if (!onlyLibrary.empty()) libraries_.named(onlyLibrary);
  const std::string program = findInterpreter(python);

  Interpreters interpreters = onlyLibrary.empty() ? Interpreters() : workspace_.environments()[name];
  std::map<std::string, std::string> versions;
  for (const auto& [library, installation] : state_->installedIn(program, libraries_, true)) {
    if (!onlyLibrary.empty() && library != onlyLibrary) continue;
    interpreters[library] = program;
    versions[library] = installation->version();
  }
  if (versions.empty())
    throw Error(program + " has " +
                (onlyLibrary.empty() ? "none of TensorFlow, PyTorch and SciPy" : "no " + onlyLibrary));
  trust(program);
  workspace_.setEnvironment(name, interpreters);
  return versions;
}

void Session::forgetInterpreter(const std::string& python) {
  const std::lock_guard lock(state_->mutex);
  state_->interpreters.erase(python);
}

}  // namespace dllens
