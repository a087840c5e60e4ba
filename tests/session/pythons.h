#pragma once

// Real Python environments and wheels that take no download, for the tests of a first start.

#include "core/runner/process.h"
#include "core/session/settings/folders.h"
#include "tests/support/support.h"

namespace dllens::test {

/// A user with an empty home, no active environment, no chosen interpreter, and a pip that asks no index.
class NewUser {
 public:
  explicit NewUser(const Scratch& scratch) : scratch_(scratch), python_(defaultPython()) {
    for (const char* name : {"VIRTUAL_ENV", "CONDA_PREFIX", "DLLENS_PYTHON", "DLLENS_TORCH_INDEX"}) qunsetenv(name);
    std::filesystem::create_directories(scratch.path("home"));
    qputenv("HOME", scratch.path("home").c_str());
    qputenv("XDG_DATA_HOME", scratch.path("home/data").c_str());
    qputenv("PATH", "/usr/bin:/bin");
    qputenv("PIP_NO_INDEX", "1");
    qputenv("PIP_CONFIG_FILE", "/dev/null");
    qputenv("no_proxy", "127.0.0.1");
    qputenv("DLLENS_REQUIREMENTS", scratch.path("requirements.txt").c_str());
    libraries_ = siteOf(python_);
    require({});
  }

  /// An environment with links to those packages of the real one whose names start so; gives its interpreter.
  std::string environment(const std::string& folder, const std::vector<std::string>& packages) const {
    run({python_, "-m", "venv", "--without-pip", scratch_.path(folder)});
    std::string python = scratch_.path(folder + "/bin/python");
    const std::filesystem::path site = siteOf(python);
    for (const auto& entry : std::filesystem::directory_iterator(libraries_)) {
      const std::string name = entry.path().filename();
      if (std::ranges::any_of(packages, [&](const std::string& start) { return name.starts_with(start); }))
        std::filesystem::create_symlink(entry.path(), site / name);
    }
    return python;
  }

  /// An environment that sees all the real libraries.
  std::string completeEnvironment(const std::string& folder) const {
    std::string python = environment(folder, {});
    writeFile(siteOf(python) + "/real.pth", libraries_ + "\n");
    return python;
  }

  /// A wheel of version 1.0 with the module `NAME_module`. It also puts the real libraries on the path.
  void buildWheel(const std::string& name) const {
    constexpr const char* kScript = R"(
import sys, zipfile
folder, name, libraries = sys.argv[1:]
info = f"{name}-1.0.dist-info"
files = {f"{name}_module.py": "ANSWER = 42\n", f"{name}.pth": libraries + "\n",
         f"{info}/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: 1.0\n",
         f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n", f"{info}/RECORD": ""}
with zipfile.ZipFile(f"{folder}/{name}-1.0-py3-none-any.whl", "w") as wheel:
    for path, text in files.items():
        wheel.writestr(path, text)
)";
    run({python_, "-c", kScript, scratch_.path(), name, libraries_});
  }

  /// Writes the requirements: these wheels, built or not.
  void require(const std::vector<std::string>& names) const {
    std::string text = "# Tiny.\n--no-index\n--find-links " + scratch_.path() + "\n";
    for (const std::string& name : names) text += name + "==1.0\n";
    scratch_.write("requirements.txt", text);
  }

  /// As if it had been the default, whatever it has.
  static void remember(const std::string& python) { writeFile(configFolder() + "/default-python", python); }

  static std::string siteOf(const std::string& python) {
    return std::string(trimmed(run({python, "-c", "import site; print(site.getsitepackages()[0])"}).output));
  }

 private:
  const Scratch& scratch_;
  std::string python_;
  std::string libraries_;
};

}  // namespace dllens::test
