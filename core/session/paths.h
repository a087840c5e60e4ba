#pragma once

#include <string>

#include "core/model/files.h"

namespace dllens {

/// Our folders under the XDG base directories.
std::string dataFolder();
std::string configFolder();
std::string cacheFolder();
std::string stateFolder();

std::string defaultWorkspace();

/// DLLENS_PYTHON, or the environment that `./dev` made, or else `python3`.
std::string defaultPython();

}  // namespace dllens
