#include "core/session/environments/provisioning.h"

#include <algorithm>
#include <set>

#include "core/model/text.h"
#include "core/runner/interpreter.h"
#include "core/runner/process.h"
#include "core/session/settings/folders.h"

namespace dllens {
namespace {

namespace fs = std::filesystem;

constexpr size_t kProbesAtOnce = 4;

std::string choiceFile() { return configFolder() + "/default-python"; }

/// Empty when there is none, or it is gone.
std::string rememberedPython() {
  std::error_code ignored;
  if (!fs::exists(choiceFile(), ignored)) return {};
  const std::string python(trimmed(readBytes(choiceFile())));
  return python.starts_with('/') ? findProgram(python) : "";
}

fs::path resolved(const fs::path& path) {
  std::error_code ignored;
  return fs::weakly_canonical(path, ignored);
}

bool isWithin(const fs::path& path, const fs::path& folder) {
  const fs::path relative = path.lexically_relative(folder);
  return !relative.empty() && *relative.begin() != "..";
}

/// An environment's interpreter is a link to the system's, so it is its folder that tells it from others.
fs::path identityOf(const fs::path& python) { return resolved(python.parent_path()); }

bool isUnfinished(const std::string& python) {
  return identityOf(python) == resolved(dataFolder() + "/envs/default/bin") && isCreationUnfinished();
}

/// A checkout or a workspace may be someone else's. A desktop starts programs in the home folder, which is not.
bool isForeign(const fs::path& python, const std::string& workspace) {
  return std::ranges::any_of(std::array<fs::path, 2>{".", workspace}, [&](const fs::path& given) {
    std::error_code ignored;
    const fs::path folder = resolved(fs::absolute(given, ignored));
    if (isWithin(resolved(variable("HOME")), folder)) return false;
    return isWithin(python, folder) || isWithin(identityOf(python), folder) || isWithin(resolved(python), folder);
  });
}

std::set<fs::path> foldersIn(const fs::path& parent) {
  std::set<fs::path> folders;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(parent, ignored)) folders.insert(entry.path());
  return folders;
}

std::set<fs::path> condaEnvironments(const fs::path& home) {
  std::set<fs::path> folders = foldersIn(home / ".conda/envs");
  for (const char* root : {"miniconda3", "anaconda3", "miniforge3", "mambaforge", "micromamba"}) {
    folders.insert(home / root);
    folders.merge(foldersIn(home / root / "envs"));
  }
  try {
    for (const std::string& line : split(readText(home / ".conda/environments.txt"), '\n')) folders.insert(line);
  } catch (const Error&) {
    // Only those who have conda have its list.
  }
  return folders;
}

/// Not yet asked what they have.
std::vector<FoundPython> candidates(const std::string& workspace) {
  std::vector<FoundPython> all;
  std::set<fs::path> seen;
  const auto add = [&](const fs::path& path, const char* origin) {
    const std::string python = path.is_absolute() ? findProgram(path) : "";
    if (!python.empty() && !isForeign(python, workspace) && seen.insert(identityOf(python)).second)
      all.push_back({python, origin});
  };
  const auto addFolder = [&](const fs::path& folder, const char* origin) { add(folder / "bin/python", origin); };
  const fs::path home = variable("HOME");
  add(rememberedPython(), "your choice");
  addFolder(variable("VIRTUAL_ENV"), "active environment");
  addFolder(variable("CONDA_PREFIX"), "active in conda");
  addFolder(dataFolder() + "/envs/default", "made by DLLens");
  for (const std::string& folder : split(variable("PATH"), ':')) add(fs::path(folder) / "python3", "on PATH");
  for (const fs::path& folder : foldersIn(home / ".virtualenvs")) addFolder(folder, "virtualenv");
  for (const fs::path& folder : condaEnvironments(home)) addFolder(folder, "conda");
  addFolder(home / ".venv", "virtualenv");
  return all;
}

/// The titles of the libraries under test that are not among these.
std::vector<std::string> missingFrom(const auto& present, const Libraries& libraries) {
  std::vector<std::string> titles;
  for (const Library& library : libraries.all()) {
    if (library.tested && !present.contains(library.name)) titles.push_back(library.title);
  }
  return titles;
}

void assess(FoundPython& found, const Libraries& libraries) {
  const size_t missing = missingFrom(found.versions, libraries).size();
  found.complete = missing == 0;
  found.usable = std::cmp_less(missing, std::ranges::count_if(libraries.all(), &Library::tested));
}

void probe(FoundPython& found, const Libraries& libraries) try {
  if (isUnfinished(found.python)) throw Error("the installation for " + found.python + " is unfinished");
  for (const auto& [library, package] :
       probeInterpreter(found.python, libraries, resourceFolder() + "/runner").packages)
    found.versions[library] = package.version;
  assess(found, libraries);
} catch (const Error& error) {
  found.problem = error.what();
}

bool isOverridden(Session& session) {
  return !variable("DLLENS_PYTHON").empty() || session.workspace().environments().contains(kDefaultEnvironment);
}

}  // namespace

std::vector<FoundPython> findPythons(Session& session, const Stop& stop) {
  std::vector<FoundPython> all = candidates(session.workspace().folder());
  forEachInParallel(all.size(), kProbesAtOnce, stop, [&](size_t i) { probe(all[i], session.libraries()); });
  stop.throwIfRequested();
  std::ranges::stable_sort(all, std::greater(),
                           [](const FoundPython& each) { return std::pair(each.complete, each.usable); });
  return all;
}

std::string preferredPython() {
  std::string python = variable("DLLENS_PYTHON").empty() ? rememberedPython() : "";
  if (python.empty()) python = defaultPython();
  if (isUnfinished(python)) throw Error("the installation for " + python + " is unfinished; resume it");
  return python;
}

std::string whatDefaultLacks(Session& session) try {
  const Environment environment = session.environment(kDefaultEnvironment);
  const std::vector<std::string> missing = missingFrom(environment.installations, session.libraries());
  return missing.empty() ? "" : environment.python + " has no " + join(missing, " and no ");
} catch (const Error& error) {
  return error.what();
}

FoundPython useByDefault(Session& session, const std::string& python) {
  FoundPython chosen{findInterpreter(python), "your choice"};
  probe(chosen, session.libraries());
  if (!chosen.problem.empty()) throw Error(chosen.problem);
  if (!chosen.usable)
    throw Error(chosen.python + " has no " + join(missingFrom(chosen.versions, session.libraries()), " and no "));
  writeFile(choiceFile(), chosen.python + "\n");
  session.forgetInterpreter(chosen.python);
  if (isOverridden(session)) session.addEnvironment(kDefaultEnvironment, chosen.python);
  return chosen;
}

std::optional<FoundPython> adoptFoundPython(Session& session, const Stop& stop) {
  if (isOverridden(session) || whatDefaultLacks(session).empty()) return std::nullopt;
  if (FoundPython chosen{rememberedPython()}; !chosen.python.empty()) {
    probe(chosen, session.libraries());
    if (chosen.usable) return std::nullopt;
  }
  const std::vector<FoundPython> found = findPythons(session, stop);
  if (found.empty() || !found[0].complete) return std::nullopt;
  useByDefault(session, found[0].python);
  return found[0];
}

}  // namespace dllens
