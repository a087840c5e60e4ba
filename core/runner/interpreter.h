#pragma once

// Finds a Python interpreter and asks it which libraries it has and where. The fork server and the sandbox are set up
// from the answer.

#include <map>
#include <string>
#include <vector>

#include "core/runner/library.h"

namespace dllens {

/// A Python interpreter and the libraries on its path.
struct Interpreter {
  struct Package {
    std::string version;
    std::string location;
    std::string stamp;  ///< changes when it is installed again
  };

  std::string python;
  std::vector<std::string> path;     ///< sys.path
  std::vector<std::string> folders;  ///< all that a sandbox must show for it to run
  std::string userBase;
  std::string libraryPath;
  std::map<std::string, Package> packages;  ///< by library name
};

/// The absolute path of an interpreter given by a path, a name on PATH or its environment's folder; or throws Error.
std::string findInterpreter(const std::string& python);

/// Asks an interpreter about itself, which takes only a moment since no library is imported. Throws Error when it is no
/// Python 3.9 or later with NumPy.
Interpreter probeInterpreter(const std::string& python, const Libraries& libraries, const std::string& runnerFolder);

}  // namespace dllens
