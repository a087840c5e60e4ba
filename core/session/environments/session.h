#pragma once

// The state that the use cases of core/session share. Most are free functions that take a Session and an Environment.

#include <atomic>
#include <memory>
#include <string>
#include <vector>

#include "core/runner/library.h"
#include "core/runner/runner.h"
#include "core/session/environments/environment.h"
#include "core/store/workspace.h"

namespace dllens {

class Catalog;

inline constexpr const char* kDefaultEnvironment = "default";

struct SessionOptions {
  std::string workspace;
  Limits limits;
};

/// What the window, the command line and the tests all work on: a workspace, the catalog, and the environments with
/// their runners. Everything but the workspace is loaded on first use. Any thread may use it.
class Session {
 public:
  explicit Session(const SessionOptions& options);
  ~Session();

  Workspace& workspace() { return workspace_; }
  const Libraries& libraries() const { return libraries_; }
  const Catalog& catalog();

  Limits limits() const;
  /// For the runners that are made from now on.
  void setLimits(double caseSeconds, size_t memoryBytes);
  void allowUnsandboxed() { allowUnsandboxed_ = true; }
  /// Why there is no sandbox; empty when there is one.
  std::string sandboxProblem();

  /// `default` first.
  std::vector<std::string> environmentNames() const;
  /// A library that the environment lacks comes from `default`.
  Environment environment(const std::string& name);
  /// Names an interpreter's libraries, or with `onlyLibrary` just that one of them, and gives their versions.
  std::map<std::string, std::string> addEnvironment(const std::string& name, const std::string& python,
                                                    const std::string& onlyLibrary = "");
  /// Forgets what an interpreter had, since packages may have been installed. Environments in use keep their runners.
  void forgetInterpreter(const std::string& python);

 private:
  struct State;
  Workspace workspace_;
  Libraries libraries_;
  std::atomic<bool> allowUnsandboxed_;
  std::unique_ptr<State> state_;
};

}  // namespace dllens
