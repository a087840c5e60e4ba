#pragma once

// Turns the API names that a user types, such as `torch.add`, a glob or a file of names, into the APIs of an
// environment.

#include <string>
#include <vector>

#include "core/session/environments/session.h"

namespace dllens {

/// One name that a user asked for.
struct Selected {
  std::string name;
  const Api* api = nullptr;  ///< it lives as long as the environment
  std::string problem;       ///< why there is none
  bool matched = false;      ///< by a glob, and not named
};

/// Expands names, globs and `@FILE` lists, in order and without repeats. No patterns mean every API under test. A
/// class brings its listed members.
std::vector<Selected> selectApis(Session& session, const Environment& environment,
                                 const std::vector<std::string>& patterns, const Stop& stop);

/// Throws Error, with the nearest name, when there is no such API.
const Api& findApi(Session& session, const Environment& environment, const std::string& name, const Stop& stop);

/// The names in a list as people write one: one a line or between commas, perhaps quoted or with a signature, with
/// blank lines and # comments.
std::vector<std::string> namesInList(std::string_view text);

}  // namespace dllens
