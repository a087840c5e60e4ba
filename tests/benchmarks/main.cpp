#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "core/model/text.h"
#include "core/runner/process.h"
#include "core/session/counterparts/curation.h"
#include "core/session/paths/extraction.h"
#include "core/session/paths/kernel_sources.h"
#include "tests/benchmarks/bench.h"

namespace dllens::bench {

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return values.empty() ? NAN : (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

void show(const std::string& figure, const std::string& value, const std::string& target) {
  fmt::print("  {:<66} {:>12}  {}\n", figure, value, target.empty() ? "" : "(target: " + target + ")");
  std::fflush(stdout);
}

CampaignResult fuzz(Rig& rig, const std::vector<Selected>& apis, CampaignOptions options) {
  Monitor monitor;
  if (!options.seed) options.seed = 1;
  return runCampaign(rig.session, rig.environment, apis, options, monitor);
}

namespace {

constexpr const char* kUsage =
    "usage: ./dev bench [--apis LIST] [--every N] [--seconds S] [--parts "
    "speed,coverage,scaling,faults,forms,reach,baselines,triage] "
    "[--reference PYTHON]\n"
    "                   [--tensorflow DIR] [--torch DIR] [--workspace DIR]";

int run(std::map<std::string, std::string> flags) {
  const std::string folder = std::filesystem::canonical("/proc/self/exe").parent_path() / "benchmarks";
  const std::string scratch = std::filesystem::canonical("/proc/self/exe").parent_path() / "bench-scratch";
  std::filesystem::remove_all(scratch);
  Session session({flags["--workspace"].empty() ? scratch + "/workspace" : flags["--workspace"]});
  Rig rig{session,
          session.environment(kDefaultEnvironment),
          {},
          folder,
          scratch,
          std::stod(flags["--seconds"]),
          contains(flags["--parts"], "baselines")};
  if (!flags["--reference"].empty()) session.addEnvironment("reference", flags["--reference"]);
  for (const std::string library : {"tensorflow", "torch"}) {
    if (!flags["--" + library].empty()) addSources(session, rig.environment, library, flags["--" + library], {});
  }
  size_t covered = 0;
  std::vector<Selected> unextracted;
  for (const Selected& each : selectApis(
           session, rig.environment, {"@" + (flags["--apis"].empty() ? folder + "/apis.txt" : flags["--apis"])}, {})) {
    if (each.api == nullptr || counterpartsOf(session, rig.environment, each.name).empty() ||
        covered++ % std::stoul(flags["--every"]) != 0)
      continue;
    rig.apis.push_back(each);
    if (session.workspace().extraction(kDefaultEnvironment, each.name).empty()) unextracted.push_back(each);
  }
  Monitor monitor;
  extractApis(session, rig.environment, unextracted, {}, monitor);
  fmt::print("{} with a counterpart, on {}; {}\n", counted(rig.apis.size(), "API"), counted(defaultWorkers(), "core"),
             rig.environment.versions());
  for (const auto& [name, part] : {std::pair{"speed", &measureSpeed}, std::pair{"coverage", &measureCoverage},
                                   std::pair{"scaling", &measureScaling}, std::pair{"faults", &measureKnownFaults},
                                   std::pair{"forms", &measureFaultsOfForms}, std::pair{"reach", &measureFaultsInReach},
                                   std::pair{"triage", &measureTriage}}) {
    if (!contains(flags["--parts"], name)) continue;
    fmt::print("\n{}\n", name);
    part(rig);
  }
  return 0;
}

}  // namespace
}  // namespace dllens::bench

int main(int count, char** words) try {
  dllens::keepFreedMemory();
  std::map<std::string, std::string> flags{
      {"--apis", ""},      {"--every", "1"},
      {"--seconds", "5"},  {"--parts", "speed,coverage,scaling,faults,forms,reach,baselines,triage"},
      {"--reference", ""}, {"--tensorflow", ""},
      {"--torch", ""},     {"--workspace", ""}};
  for (int i = 1; i < count; i += 2) {
    if (i + 1 == count || !flags.contains(words[i])) throw dllens::Error(dllens::bench::kUsage);
    flags[words[i]] = words[i + 1];
  }
  return dllens::bench::run(flags);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
