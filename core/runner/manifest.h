#pragma once

// Reads what an adapter says about its library, without running it. An adapter assigns a dict of literals to
// `DLLENS_MANIFEST`, which is checked against the table of keys in manifest.cpp. One that does not is read from its
// `# key: value` comments; those cannot be told from prose, so they are not checked. docs/adapters.md is the manual.

#include <string>
#include <string_view>
#include <vector>

#include "core/runner/library.h"

namespace dllens {

/// The library that an adapter's source describes, but for its name and path. Throws Error, naming `file` and the line.
Library libraryDescribedIn(std::string_view source, const std::string& file);

/// Every key that a manifest may have.
std::vector<std::string> manifestKeys();

}  // namespace dllens
