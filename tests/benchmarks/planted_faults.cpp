#include <fmt/core.h>

#include <algorithm>

#include "core/harness/equivalence.h"
#include "core/harness/symptom.h"
#include "core/inputs/reshape.h"
#include "core/model/files.h"
#include "core/model/python_source.h"
#include "core/model/text.h"
#include "core/runner/fork_server.h"
#include "core/session/counterparts/curation.h"
#include "core/session/findings/replay.h"
#include "tests/benchmarks/bench.h"

namespace dllens::bench {
namespace {

namespace fs = std::filesystem;

constexpr size_t kCases = 3000;

struct Plant {
  std::string api, fault, detail;

  /// The statement that puts the fault into a function.
  std::string around(const std::string& function, const std::string& where) const {
    return fmt::format("\n{0} = with_fault({0}, '{1}', '{2}', {3})\n", function, fault, detail, where);
  }
};

std::vector<Plant> plantsIn(const std::string& file) {
  std::vector<Plant> plants;
  for (const std::string& line : split(readText(file), '\n')) {
    if (line.empty() || line.starts_with('#')) continue;
    const std::vector<std::string> parts = split(replaced(line, " | ", "|"), '|');
    plants.push_back({parts.at(0), parts.at(1), parts.at(2)});
  }
  return plants;
}

/// A copy of each library, made of links but for the `__init__.py` that plants the faults.
void copyLibraries(const Rig& rig, const std::vector<Plant>& plants, const fs::path& to) {
  for (const auto& [library, prefix] : {std::pair{"torch", "torch"}, std::pair{"tensorflow", "tf"}}) {
    const fs::path original = rig.environment.of(library).server()->interpreter().packages.at(library).location;
    fs::create_directories(to / library);
    for (const auto& entry : fs::directory_iterator(original)) {
      const fs::path name = entry.path().filename();
      if (name != "__init__.py" && name != "__pycache__") fs::create_symlink(entry.path(), to / library / name);
    }
    // The version, and the shared objects that are found from the package's own place.
    for (const auto& entry : fs::directory_iterator(original.parent_path())) {
      const fs::path link = to / entry.path().filename();
      if ((link.extension() == ".dist-info" || link.filename() == "nvidia") && !fs::exists(link))
        fs::create_symlink(entry.path(), link);
    }
    std::string source = readText(original / "__init__.py") +
                         fmt::format("\nfrom plant import with_fault\nimport {} as {}\n", library, prefix);
    for (const Plant& plant : plants) {
      if (plant.api.starts_with(prefix))
        source += plant.around(
            plant.api, fmt::format("lambda mask, _, kept: {0}.where(mask, {0}.zeros_like(kept), kept)", prefix));
    }
    writeFile(to / library / "__init__.py", source);
  }
  fs::copy_file(rig.folder + "/plant.py", to / "plant.py");
}

std::vector<Finding> findingsOf(Session& session, const std::string& api, const std::string& counterpart) {
  const Environment environment = session.environment(kDefaultEnvironment);
  Monitor monitor;
  const CampaignResult result =
      runCampaign(session, environment, selectApis(session, environment, {api}, {}),
                  {.cases = kCases, .workers = 1, .seed = 1, .counterpart = counterpart}, monitor);
  if (result.cases == 0) throw Error(api + ": " + result.apis.at(0).skipped);
  std::vector<Finding> findings;
  for (int64_t id : result.findings) findings.push_back(session.workspace().finding(id));
  std::erase_if(findings, [&](const Finding& each) { return each.api != api; });
  std::ranges::sort(findings, moreUrgent);
  return findings;
}

void plantInLibraries(Rig& rig, const std::vector<Plant>& plants) {
  const std::string copy = rig.scratch + "/libraries";
  copyLibraries(rig, plants, copy);
  setenv("PYTHONPATH", copy.c_str(), 1);
  Session session({rig.scratch + "/planted"});
  session.environment(kDefaultEnvironment);
  unsetenv("PYTHONPATH");

  std::vector<std::vector<Finding>> caused(plants.size());
  forEachInParallel(plants.size(), defaultWorkers(), {}, [&](size_t i) {
    // A finding is the planted fault's when the untouched library does not have it.
    for (Finding& each : findingsOf(session, plants[i].api, "")) {
      if (each.rank != Rank::Explained && each.suspect == each.sides[0].library &&
          !stillReproduces(rig.session, rig.environment, each, {}))
        caused[i].push_back(std::move(each));
    }
  });
  size_t found = 0;
  size_t likely = 0;
  for (size_t i = 0; i < plants.size(); ++i) {
    found += caused[i].empty() ? 0 : 1;
    likely += !caused[i].empty() && caused[i][0].rank == Rank::LikelyBug ? 1 : 0;
    show(plants[i].api + ", " + plants[i].fault,
         std::string(caused[i].empty() ? "missed" : labelOf(caused[i][0].rank)));
  }
  show("Planted in the library: found, and blamed on it", fmt::format("{} of {}", found, plants.size()), "90%");
  show("Of those, ranked likely bug", grouped(likely));
  std::vector<double> sizes;
  for (const FindingSummary& each : session.workspace().findings()) {
    if (each.rank != Rank::Explained)
      sizes.push_back(static_cast<double>(elementsIn(session.workspace().finding(each.id).input)));
  }
  show(fmt::format("Elements of a shrunk input, median of {}", counted(sizes.size(), "finding")),
       fmt::format("{}", median(sizes)), "4");
}

/// With `alone`, the catalog's counterparts are rejected, so that there is no third opinion.
void plantInCounterparts(Rig& rig, const std::vector<Plant>& plants, bool alone) {
  Session session({rig.scratch + (alone ? "/alone" : "/among")});
  const Environment environment = session.environment(kDefaultEnvironment);
  std::atomic<size_t> noticed = 0;
  std::atomic<size_t> named = 0;
  std::atomic<size_t> blamed = 0;
  forEachInParallel(plants.size(), defaultWorkers(), {}, [&](size_t i) {
    const Api& api = findApi(session, environment, plants[i].api, {});
    Counterpart sound;
    for (const Curated& each : counterpartsOf(session, environment, api.name)) {
      if (each.counterpart.library == "numpy") sound = each.counterpart;
      if (alone) session.workspace().setReview(each.counterpart, Review::Rejected);
    }
    const Counterpart faulty =
        saveCounterpart(session, api,
                        {.library = "numpy",
                         .source = readText(rig.folder + "/plant.py") + sound.source +
                                   plants[i].around(lastFunctionOf(sound.source).name, "np.where"),
                         .domain = sound.domain,
                         .examples = sound.examples});
    std::vector<Finding> findings = findingsOf(session, api.name, faulty.id);
    // A finding is the planted fault's when the untouched counterpart agrees with the API.
    Runner runner(environment.of("numpy").server(), api, sound, session.limits());
    std::erase_if(findings, [&](const Finding& each) {
      const Outcome right = each.sides[0].outcome.returned() ? runner.run(each.input) : Outcome();
      return !right.returned() || !isNoDifference(compareResults(api, each.input, each.sides[0].outcome.value,
                                                                 right.value, precisionOf(each.input)));
    });
    noticed += findings.empty() ? 0 : 1;
    named += std::ranges::count(findings, kCounterpartSuspect, &Finding::suspect) > 0 ? 1 : 0;
    for (const Finding& each : findings) {
      if (each.suspect != api.library) continue;
      ++blamed;
      show(api.name + " " + each.inputText, "blamed");
    }
  });
  show(fmt::format("Planted in a counterpart, {}: noticed; blamed on it", alone ? "the only one" : "among others"),
       fmt::format("{}; {} of {}", noticed.load(), named.load(), plants.size()));
  show("Findings of those that blame the library", grouped(blamed), "0");
}

}  // namespace

void measureTriage(Rig& rig) {
  const std::vector<Plant> plants = plantsIn(rig.folder + "/planted_faults.txt");
  plantInLibraries(rig, plants);
  for (bool alone : {false, true}) plantInCounterparts(rig, plants, alone);
}

}  // namespace dllens::bench
