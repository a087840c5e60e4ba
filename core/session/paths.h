#pragma once

#include <string>

namespace dllens {

/// `../share/dllens` from the running program, so that it works wherever it is unpacked.
std::string resourceFolder();

/// Our folders under the XDG base directories.
std::string dataFolder();
std::string configFolder();
std::string cacheFolder();
std::string stateFolder();

std::string defaultWorkspace();

/// DLLENS_PYTHON, or the environment that `./dev` made, or else `python3`.
std::string defaultPython();

}  // namespace dllens
