#pragma once

// The limits of the window's Settings, and their file.

#include <cstddef>

namespace dllens {

/// How much of the machine the window's work may take. It is kept in the user's own settings, for all workspaces.
struct LimitPreferences {
  double caseSeconds = 0;
  size_t memoryMegabytes = 0;
  size_t workers = 0;  ///< 0 for one for each core

  bool operator==(const LimitPreferences&) const = default;
};

/// What the file does not give comes from `defaults`. Throws Error, with the file's name, for one that is malformed.
LimitPreferences loadLimitPreferences(LimitPreferences defaults);
void saveLimitPreferences(const LimitPreferences& preferences);

}  // namespace dllens
