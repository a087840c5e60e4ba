#pragma once

// Getting the libraries on a first start: from a Python environment that the user has, or into a new one.

#include <optional>

#include "core/session/environments/session.h"
#include "core/session/jobs/monitor.h"

namespace dllens {

struct FoundPython {
  std::string python;
  std::string origin;                           ///< "active virtual environment", "on PATH"
  std::map<std::string, std::string> versions;  ///< by library
  std::string problem;                          ///< why runners cannot use it; empty when they can
  bool usable = false;                          ///< it has a library under test
  bool complete = false;                        ///< it has all of them
};

/// The user's environments, the best first. Each is run to ask what it has, so none comes from the workspace, from its
/// folder or from the current one; the home folder and those above it do not count as such.
std::vector<FoundPython> findPythons(Session& session, const Stop& stop);

/// The interpreter of `default` where a workspace names none: DLLENS_PYTHON, the remembered choice, or
/// `defaultPython()`. Throws Error when that is an environment whose installation is unfinished.
std::string preferredPython();

/// Why `default` cannot test every library; empty when it can.
std::string whatDefaultLacks(Session& session);

/// Remembers an interpreter as `default` for all workspaces. Where this workspace or DLLENS_PYTHON names another, it is
/// also named in this workspace. Throws Error, and changes nothing, when it has no library under test.
FoundPython useByDefault(Session& session, const std::string& python);

/// When `default` lacks a library, and not by the user's choice, makes the first complete environment the default.
std::optional<FoundPython> adoptFoundPython(Session& session, const Stop& stop);

/// What `createDefaultEnvironment` would download and how much that is, to be said beforehand.
std::string describeCreation();

/// Installs the pins of `resources/requirements.txt`, or of DLLENS_REQUIREMENTS, into `envs/default` of the data
/// folder, and gives its interpreter, for `useByDefault`. It does nothing when that is current, resumes when it was
/// interrupted, and waits while `./dev` or another program installs. Throws Error or Cancelled.
std::string createDefaultEnvironment(Monitor& monitor);

/// Whether `createDefaultEnvironment` has begun and not ended.
bool isCreationUnfinished();

}  // namespace dllens
