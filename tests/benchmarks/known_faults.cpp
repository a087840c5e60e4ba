#include <fmt/core.h>

#include <algorithm>

#include "core/constraints/evaluator.h"
#include "core/model/files.h"
#include "core/model/text.h"
#include "core/session/counterparts/validation.h"
#include "core/session/paths/extraction.h"
#include "tests/benchmarks/bench.h"

namespace dllens::bench {
namespace {

constexpr double kSeconds = 20;

struct Fault {
  std::string api, environment, kind, words, expected;
  Expr input;
  std::array<double, kStrategies.size()> seconds{};
  bool likely = false;  ///< the default strategy ranked it a likely bug of the API's library
};

std::vector<Fault> faultsIn(const std::string& file) {
  std::vector<Fault> faults;
  for (const std::string& line : split(readText(file), '\n')) {
    if (line.empty() || line.starts_with('#')) continue;
    const std::vector<std::string> parts = split(replaced(line, " | ", "|"), '|');
    faults.push_back({parts.at(0), parts.at(1), parts.at(2), parts.at(3), parts.at(4), parseConstraint(parts.at(5))});
  }
  return faults;
}

/// From the start of the campaign, with the libraries imported and the paper strategy's paths extracted, until the
/// finding is stored.
double timeToFind(Session& session, Fault& fault, const std::string& strategy, double limit = kSeconds) {
  const Environment environment = session.environment(fault.environment);
  const std::vector<Selected> apis = selectApis(session, environment, {fault.api}, {});
  Monitor monitor;
  startLibraries(session, environment, apis, monitor);
  if (strategy == "paper") extractApis(session, environment, apis, {.workers = 1}, monitor);
  double seconds = limit;
  const Clock::time_point start = Clock::now();
  CampaignOptions options{.seconds = limit, .workers = 1, .seed = 1, .strategy = strategy};
  options.onFinding = [&](const Finding& finding) {
    const size_t where = std::min(finding.reason.find(" where "), finding.reason.size());
    if (finding.api != fault.api || finding.rank == Rank::Explained || nameOf(finding.kind) != fault.kind ||
        !contains(finding.reason.substr(0, where), fault.words) ||
        (fault.expected != "-" && !contains(finding.reason.substr(where), fault.expected)) ||
        finding.faultySide() != 0 || !holds(fault.input, {finding.input}))
      return;
    seconds = std::min(seconds, secondsSince(start));
    if (strategy == "default")
      fault.likely = fault.likely || (finding.rank == Rank::LikelyBug && finding.suspect == apis[0].api->library);
    if (strategy != "default" || fault.likely) monitor.cancel();
  };
  runCampaign(session, environment, apis, options, monitor);
  return seconds;
}

void measureEach(Rig& rig, const std::string& file) {
  constexpr double kLimit = 30;
  std::vector<Fault> faults = faultsIn(rig.folder + "/" + file);
  const std::vector<std::string> environments = rig.session.environmentNames();
  std::erase_if(faults, [&](const Fault& each) { return std::ranges::count(environments, each.environment) == 0; });
  forEachInParallel(faults.size(), defaultWorkers(), {},
                    [&](size_t i) { faults[i].seconds[0] = timeToFind(rig.session, faults[i], "default", kLimit); });
  for (const Fault& fault : faults) {
    show(fault.api,
         fault.seconds[0] < kLimit
             ? fmt::format("{:5.2f} s{}", fault.seconds[0], fault.likely ? "" : " (not likely-bug)")
             : "-",
         "30 s");
  }
}

}  // namespace

void measureFaultsOfForms(Rig& rig) { measureEach(rig, "oracle_faults.txt"); }
void measureFaultsInReach(Rig& rig) { measureEach(rig, "reach_faults.txt"); }

void measureKnownFaults(Rig& rig) {
  std::vector<Fault> faults = faultsIn(rig.folder + "/known_faults.txt");
  const std::vector<std::string> environments = rig.session.environmentNames();
  if (const size_t absent = std::erase_if(
          faults, [&](const Fault& each) { return std::ranges::count(environments, each.environment) == 0; }))
    show("Left out, for want of --reference", counted(absent, "fault"));
  // A new workspace, so that the default strategy has no paths: only the API's name, as for a new user.
  Session session({rig.scratch + "/faults"});
  if (environments.size() > 1) session.addEnvironment("reference", rig.session.environment("reference").python);
  for (const auto& [library, folder] : rig.session.workspace().sourceFolders())
    session.workspace().setSourceFolder(library, folder);
  const size_t strategies = rig.baselines ? kStrategies.size() : 1;
  std::array<std::vector<double>, kStrategies.size()> times;
  for (size_t strategy = 0; strategy < strategies; ++strategy) {
    forEachInParallel(faults.size(), defaultWorkers(), {}, [&](size_t i) {
      faults[i].seconds[strategy] = timeToFind(session, faults[i], kStrategies[strategy]);
    });
    for (const Fault& fault : faults) times[strategy].push_back(fault.seconds[strategy]);
  }
  for (const Fault& fault : faults) {
    std::vector<std::string> each;
    for (size_t i = 0; i < strategies; ++i)
      each.push_back(fault.seconds[i] < kSeconds ? fmt::format("{:5.2f}", fault.seconds[i]) : "    -");
    show(fault.api + ", " + fault.kind, join(each, " ") + (fault.likely ? "" : " (not likely-bug)"));
  }
  for (size_t i = 0; i < strategies; ++i) {
    const auto found = std::ranges::count_if(times[i], [](double each) { return each < kSeconds; });
    show(fmt::format("Found by {}, at a median of {:.2f} s", kStrategies[i], median(times[i])),
         fmt::format("{} of {}", found, faults.size()), i == 0 ? "90%" : "");
  }
  show("Ranked likely bug, with the right suspect",
       fmt::format("{} of {}", std::ranges::count(faults, true, &Fault::likely), faults.size()), "all");
  show("Median time, of the paper strategy's", fmt::format("{:.1f}%", 100 * median(times[0]) / median(times[1])),
       "10%");
}

}  // namespace dllens::bench
