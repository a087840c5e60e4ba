#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <algorithm>

#include "core/model/text.h"
#include "core/runner/process.h"
#include "core/session/environments/provisioning.h"
#include "core/session/settings/folders.h"

namespace dllens {
namespace {

namespace fs = std::filesystem;

/// Both hold the requirements: the first from when the environment exists, until it becomes the second.
constexpr const char* kUnfinishedMarker = "installing.txt";
constexpr const char* kFinishedMarker = "installed.txt";

fs::path environmentFolder() { return dataFolder() + "/envs/default"; }

std::string requirementsFile() {
  const std::string chosen = variable("DLLENS_REQUIREMENTS");
  return chosen.empty() ? resourceFolder() + "/requirements.txt" : chosen;
}

std::vector<std::string> pinsOf(const std::string& file) {
  std::vector<std::string> pins;
  for (const std::string& line : split(readText(file), '\n')) {
    const std::string pin(trimmed(line.substr(0, line.find('#'))));
    if (!pin.empty() && !pin.starts_with('-')) pins.push_back(pin);
  }
  return pins;
}

bool isMarked(const char* marker, const std::string& requirements) {
  std::error_code ignored;
  return fs::exists(environmentFolder() / marker, ignored) && readBytes(environmentFolder() / marker) == requirements &&
         !findProgram(environmentFolder() / "bin/python").empty();
}

void begin(Monitor& monitor, const std::string& activity, double fraction) {
  monitor.waitWhilePaused();
  monitor.stop().throwIfRequested();
  monitor.log(activity);
  monitor.update([&](Progress& progress) {
    progress.activity = activity;
    progress.fraction = fraction;
  });
}

/// The lock of `./dev`. It lasts as long as the descriptor.
Descriptor lockEnvironments(Monitor& monitor) {
  const fs::path file = environmentFolder().parent_path() / ".lock";
  std::error_code ignored;
  fs::create_directories(file.parent_path(), ignored);
  const int number = open(file.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
  if (number < 0) throw Error("cannot write " + file.string() + ": " + std::generic_category().message(errno));
  Descriptor lock(number);
  for (bool first = true; flock(lock.get(), LOCK_EX | LOCK_NB) != 0; first = false) {
    if (errno != EWOULDBLOCK)
      throw Error("cannot lock " + file.string() + ": " + std::generic_category().message(errno));
    if (first) begin(monitor, "waiting for another installation to end", 0);
    monitor.stop().throwIfRequested();
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
  return lock;
}

// Here and below, -I keeps modules in the current folder from being imported.
std::string basePython(const Stop& stop) {
  for (const char* name : {"/usr/bin/python3", "python3"}) {
    std::string python = findProgram(name);
    const Command check{{python, "-I", "-c", "import sys, ensurepip; sys.exit(sys.version_info < (3, 11))"}};
    if (!python.empty() && runToEnd(check, 60, stop).status == 0) return python;
  }
  throw Error("Python 3.11 or later is needed, with its venv module; on Debian, install the package python3-venv");
}

void makeEmptyEnvironment(const Stop& stop) {
  // It takes seconds, so it is not cancelled.
  const Finished finished = runToEnd({{basePython(stop), "-I", "-m", "venv", "--clear", environmentFolder()}}, 600);
  if (finished.status != 0)
    throw Error("cannot make " + environmentFolder().string() + ": " + split(finished.errors, '\n').back());
}

/// pip writes a package's INSTALLER after its files and their bytecode, yet takes one without it for installed.
void forgetHalfInstalledPackages() {
  std::vector<fs::path> unfinished;
  std::error_code ignored;
  for (const auto& version : fs::directory_iterator(environmentFolder() / "lib", ignored)) {
    for (const auto& entry : fs::directory_iterator(version.path() / "site-packages", ignored)) {
      if (entry.path().extension() == ".dist-info" && !fs::exists(entry.path() / "INSTALLER", ignored))
        unfinished.push_back(entry.path());
    }
  }
  for (const fs::path& folder : unfinished) fs::remove_all(folder, ignored);
}

/// pip tells no total, so the bar nears its next mark with each package.
void follow(const std::string& line, Monitor& monitor) {
  monitor.log(shortened(line, 400));
  monitor.update([&](Progress& progress) {
    if (line.starts_with("Downloading ")) progress.activity = "downloading " + shortened(line.substr(12), 120);
    if (line.starts_with("Collecting ")) progress.fraction += (0.75 - progress.fraction) / 25;
    if (!line.starts_with("Installing collected")) return;
    progress.activity = "unpacking and compiling the packages, which takes minutes";
  });
}

/// Why it failed; empty when it did not.
std::string pipInstall(const std::vector<std::string>& arguments, Monitor& monitor) {
  const Spool output;
  // The sandbox is read-only, so bytecode that is not compiled now never is, and imports take twice as long.
  Command command{{environmentFolder() / "bin/python", "-I", "-u", "-m", "pip", "install", "--compile", "--no-user",
                   "--no-input", "--disable-pip-version-check", "--progress-bar", "off"},
                  std::nullopt,
                  output.descriptor(),
                  output.descriptor()};
  command.arguments.insert(command.arguments.end(), arguments.begin(), arguments.end());
  Process process(command);
  std::optional<int> status;
  std::string failure;
  for (size_t taken = 0; !status;) {
    monitor.stop().throwIfRequested();
    status = process.wait(100);
    std::string fresh = output.read(taken);
    if (!status) fresh.resize(fresh.rfind('\n') + 1);
    taken += fresh.size();
    for (const std::string& piece : split(printable(fresh), '\n')) {
      const std::string line(trimmed(piece));
      if (!line.empty()) follow(line, monitor);
      // The error before that one says which packages conflict.
      if (line.starts_with("ERROR: ") && !contains(line, "ResolutionImpossible"))
        failure = shortened(line.substr(7), 400);
    }
  }
  if (*status == 0) return {};
  return failure.empty() ? describeStatus(*status) : failure;
}

/// Once it is there it satisfies the pin, and the ordinary wheel with its CUDA libraries is never fetched.
void installTorchForCpu(const std::vector<std::string>& pins, Monitor& monitor) {
  const auto pin = std::ranges::find_if(pins, [](const std::string& each) { return each.starts_with("torch=="); });
  const std::string index = variable("DLLENS_TORCH_INDEX");
  if (pin == pins.end() || index.empty()) return;
  begin(monitor, "looking for PyTorch's CPU wheel", 0.05);
  if (!pipInstall({"--no-deps", "--retries", "0", "--index-url", index, *pin}, monitor).empty())
    monitor.log("Taking PyTorch from the ordinary package index, with its CUDA libraries.");
}

}  // namespace

std::string describeCreation() {
  const std::string requirements = readBytes(requirementsFile());
  const std::string pins = join(pinsOf(requirementsFile()), ", ");
  const std::string folder = environmentFolder();
  if (isMarked(kFinishedMarker, requirements))
    return fmt::format("{} already has {}, so nothing is downloaded.", folder, pins);
  std::error_code ignored;
  const bool replaces = fs::exists(folder, ignored) && !isMarked(kUnfinishedMarker, requirements);
  return fmt::format(
      "pip downloads {} and what they need into {}{}. {}", pins, folder, replaces ? ", in place of what is there" : "",
      variable("DLLENS_REQUIREMENTS").empty() ? "That is up to 4 GB, and 7.2 GB on disk; much less if "
                                                "DLLENS_TORCH_INDEX names the index of PyTorch's CPU wheels."
                                              : "These are the pins of DLLENS_REQUIREMENTS, whose size is not known.");
}

bool isCreationUnfinished() {
  std::error_code ignored;
  return fs::exists(environmentFolder() / kUnfinishedMarker, ignored);
}

std::string createDefaultEnvironment(Monitor& monitor) {
  const std::string file = requirementsFile();
  const std::string requirements = readBytes(file);
  const fs::path folder = environmentFolder();
  const Descriptor lock = lockEnvironments(monitor);
  if (!isMarked(kFinishedMarker, requirements)) {
    if (isMarked(kUnfinishedMarker, requirements)) {
      begin(monitor, "resuming the installation", 0.02);
      forgetHalfInstalledPackages();
    } else {
      begin(monitor, "making an empty environment", 0.02);
      makeEmptyEnvironment(monitor.stop());
      writeFile(folder / kUnfinishedMarker, requirements);
    }
    installTorchForCpu(pinsOf(file), monitor);
    begin(monitor, "downloading the packages", 0.15);
    if (const std::string failure = pipInstall({"-r", file}, monitor); !failure.empty())
      throw Error("pip failed: " + failure + ". Check the network and the free space; the next try resumes");
    fs::rename(folder / kUnfinishedMarker, folder / kFinishedMarker);
  }
  monitor.update([](Progress& progress) {
    progress.activity.clear();
    progress.fraction = 1;
  });
  return folder / "bin/python";
}

}  // namespace dllens
