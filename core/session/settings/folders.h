#pragma once

// Where the program keeps its files for a user, and which workspace and interpreter it uses when none is named.

#include <string>

#include "core/model/files.h"

namespace dllens {

/// Our folders under the XDG base directories.
std::string dataFolder();
std::string configFolder();
std::string cacheFolder();
std::string stateFolder();

std::string defaultWorkspace();

/// DLLENS_PYTHON, or the environment that was made for us, or else DLLENS_FALLBACK_PYTHON or `python3`.
std::string defaultPython();
/// For the Python package, whose own interpreter comes before `python3`.
void setFallbackPython(const std::string& python);

}  // namespace dllens
