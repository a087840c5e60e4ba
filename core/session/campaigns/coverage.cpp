#include "core/session/campaigns/coverage.h"

#include <algorithm>

#include "core/model/files.h"
#include "core/model/text.h"
#include "core/runner/fork_server.h"
#include "core/runner/protocol.h"

namespace dllens {
namespace {

namespace fs = std::filesystem;

constexpr double kLcovSeconds = 3600;

}  // namespace

void Coverage::watch(Runner& runner) const {
  if (!options_.coverage.empty()) runner.trace();
}

void Coverage::collect(Runner& runner, bool ending, const Stop& stop) {
  if (options_.coverage.empty() && options_.gcov.empty()) return;
  if (ending && !options_.gcov.empty()) runner.query(Request::DumpCounters, stop);
  const Value answer = options_.coverage.empty() ? Value() : runner.query(Request::Arcs, stop);
  const std::lock_guard lock(mutex_);
  std::set<std::string>& arcs = arcs_[runner.server().library().name];
  for (std::string& line :
       answer.is<std::string>() ? split(*answer.get<std::string>(), '\n') : std::vector<std::string>()) {
    if (!line.empty()) arcs.insert(std::move(line));
  }
}

void Coverage::writeNative(Monitor& monitor) {
  const fs::path root = fs::absolute(options_.gcov) / "counters";
  size_t files = 0;
  for (const auto& [library, arcs] : arcs_) {
    const Value answer = askNewWorker(*environment_.of(library).server(), Request::Counters, {}, {});
    const std::vector<Value> items = answer.is<Sequence>() ? answer.get<Sequence>()->items : std::vector<Value>();
    for (size_t i = 0; i + 1 < items.size() && items[i].is<std::string>() && items[i + 1].is<Tensor>(); i += 2) {
      // The name comes from inside the sandbox.
      const fs::path built = (fs::path("/") / *items[i].get<std::string>()).lexically_normal();
      if (built.extension() != ".gcda") continue;
      const fs::path copy = root / built.relative_path();
      writeFile(copy, items[i + 1].get<Tensor>()->bytes());
      std::error_code ignored;
      fs::create_symlink(fs::path(built).replace_extension(".gcno"), fs::path(copy).replace_extension(".gcno"),
                         ignored);
      ++files;
    }
  }
  if (files == 0) return monitor.log("No gcov counters were written: the library is not built with --coverage");
  const std::string lcov = findProgram("lcov");
  if (lcov.empty()) return monitor.log("The counters are in " + root.string() + "; install lcov to get a tracefile");
  const Finished finished = runToEnd({{lcov, "--capture", "--rc", "lcov_branch_coverage=1", "--directory", root,
                                       "--output-file", root.parent_path() / "native.info"}},
                                     kLcovSeconds);
  if (finished.status != 0) monitor.log("lcov failed: " + shortened(finished.errors, 600));
}

size_t Coverage::write(Monitor& monitor) {
  if (!arcs_.empty()) monitor.update([](Progress& progress) { progress.activity = "writing the coverage"; });
  if (!options_.gcov.empty()) writeNative(monitor);
  if (options_.coverage.empty()) return 0;
  std::vector<std::string> libraries;
  for (const auto& [library, arcs] : arcs_) {
    if (!arcs.empty()) libraries.push_back(library);
  }
  std::vector<std::string> reports(libraries.size());
  forEachInParallel(libraries.size(), options_.workers, {}, [&](size_t i) {
    const std::set<std::string>& arcs = arcs_.at(libraries[i]);
    const Value report = askNewWorker(*environment_.of(libraries[i]).server(), Request::Lcov,
                                      {join({arcs.begin(), arcs.end()}, "\n")}, {});
    if (report.is<std::string>()) reports[i] = *report.get<std::string>();
  });
  const std::string tracefile = join(reports, "");
  writeFile(options_.coverage + "/python.info", tracefile);
  return std::ranges::count_if(split(tracefile, '\n'), [](const std::string& line) {
    return line.starts_with("BRDA:") && line.ends_with(",1");
  });
}

}  // namespace dllens
