#include <fmt/core.h>
#include <sched.h>
#include <unistd.h>

#include <filesystem>
#include <future>

#include "core/model/files.h"
#include "core/model/text.h"
#include "core/runner/process.h"
#include "core/session/findings/replay.h"
#include "tests/benchmarks/bench.h"

namespace dllens::bench {
namespace {

namespace fs = std::filesystem;

/// Enough that the slowest is a small part of the whole, since one API with a count of cases has one worker.
constexpr size_t kApis = 32;
constexpr size_t kCases = 3000;
/// A shared host's speed drifts by more than the margin, so one core and two take turns.
constexpr size_t kPairs = 3;
constexpr size_t kMemoryCases = 16000;
constexpr size_t kCrashes = 10;

size_t numberAfter(const std::string& text, const std::string& marker) {
  return contains(text, marker) ? std::stoul(text.substr(text.find(marker) + marker.size())) : 0;
}

/// The kilobytes that a process and its descendants have in use, with shared pages counted once.
size_t memoryOf(const std::string& pid) try {
  size_t total = numberAfter(readBytes("/proc/" + pid + "/smaps_rollup"), "\nPss:");
  for (const auto& task : fs::directory_iterator("/proc/" + pid + "/task")) {
    for (const std::string& child : split(trimmed(readBytes(task.path() / "children")), ' '))
      total += child.empty() ? 0 : memoryOf(child);
  }
  return total;
} catch (const std::exception&) {
  return 0;  // It has just ended.
}

struct Measured {
  double seconds = 0;
  size_t findings = 0;
  size_t memory = 0;
  size_t workspace = 0;
};

/// A campaign of the real program in a new workspace, with its runners held to the first `cores` cores.
Measured runProgram(const Rig& rig, const std::vector<std::string>& apis, size_t cases, size_t cores,
                    bool watchMemory) {
  const std::string workspace = fmt::format("{}/scaling-{}-{}-{}", rig.scratch, cases, cores, watchMemory);
  fs::remove_all(workspace);
  std::vector<std::string> words{fs::canonical("/proc/self/exe").parent_path() / "../bin/dllens",
                                 "fuzz",
                                 "--json",
                                 "--seed",
                                 "1",
                                 "--workspace",
                                 workspace,
                                 "--cases",
                                 std::to_string(cases)};
  words.insert(words.end(), apis.begin(), apis.end());
  const size_t before = memoryOf("self");
  auto running = std::async(std::launch::async, [&] {
    cpu_set_t allowed;
    sched_getaffinity(0, sizeof allowed, &allowed);
    for (int core = CPU_SETSIZE - 1; static_cast<size_t>(CPU_COUNT(&allowed)) > cores; --core) CPU_CLR(core, &allowed);
    sched_setaffinity(0, sizeof allowed, &allowed);
    return runToEnd({words}, 3600);
  });
  Measured result;
  while (running.wait_for(std::chrono::milliseconds(400)) != std::future_status::ready) {
    if (const size_t now = watchMemory ? memoryOf("self") : 0; now > before)
      result.memory = std::max(result.memory, now - before);
  }
  const std::string json = running.get().output;
  result.seconds = std::stod(json.substr(json.find("\"seconds\":") + 10));
  result.findings = numberAfter(json, "\"findings\":");
  result.workspace = fs::file_size(workspace + "/workspace.sqlite");
  return result;
}

/// From one case's crash to the next's, with the second run that confirms it.
void measureCrash(Rig& rig, const std::string& name) {
  Monitor monitor;
  std::optional<Case> input;
  CampaignOptions options{.seconds = 60, .workers = 1, .seed = 1};
  options.onFinding = [&](const Finding& finding) {
    if (finding.signal.empty() || finding.faultySide() != 0) return;
    input = finding.input;
    monitor.cancel();
  };
  const std::vector<Selected> apis = selectApis(rig.session, rig.environment, {name}, {});
  runCampaign(rig.session, rig.environment, apis, options, monitor);
  if (!input) return show("A crash of " + name, "none found");
  Runner runner(rig.environment.of(apis[0].api->library).server(), *apis[0].api, {});
  const Clock::time_point start = Clock::now();
  runner.run(std::vector(kCrashes, *input));
  show("A crash of " + name + ", confirmed", fmt::format("{:.2f} s", secondsSince(start) / kCrashes), "0.5 s");
}

}  // namespace

void measureScaling(Rig& rig) {
  std::vector<std::string> apis;
  for (size_t i = 0; i < kApis; ++i) apis.push_back(rig.apis[i * rig.apis.size() / kApis].name);
  std::vector<double> ratios;
  while (ratios.size() < kPairs) {
    const double one = runProgram(rig, apis, kCases, 1, false).seconds;
    const double two = runProgram(rig, apis, kCases, 2, false).seconds;
    show("Seconds on one core and on two", fmt::format("{:.1f}, {:.1f}", one, two));
    ratios.push_back(one / two);
  }
  show("Two cores, times one, as the median of those", fmt::format("{:.2f}", median(ratios)), "1.7");
  for (const char* name : {"torch.lcm", "tf.signal.rfft"}) measureCrash(rig, name);
  apis = {apis[kApis / 4], apis[3 * kApis / 4]};
  const Measured few = runProgram(rig, apis, kMemoryCases, 2, true);
  const Measured many = runProgram(rig, apis, 10 * kMemoryCases, 2, true);
  show(fmt::format("Peak memory of ten times the cases, against {} MB", few.memory >> 10),
       fmt::format("{:+.0f}%", 100 * (static_cast<double>(many.memory) / static_cast<double>(few.memory) - 1)), "+20%");
  show(fmt::format("Their workspaces, with {} and {} findings", few.findings, many.findings),
       fmt::format("{}, {} kB", few.workspace >> 10, many.workspace >> 10));
}

}  // namespace dllens::bench
