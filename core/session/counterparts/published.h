#pragma once

// The format in which the paper's authors publish counterparts: one JSON object a file.

#include <map>

#include "core/session/environments/session.h"

namespace dllens {

struct Published {
  std::string api;
  std::vector<std::string> inputs;
  std::vector<std::string> samples;            ///< Python that assigns the inputs
  std::map<std::string, std::string> sources;  ///< by the file's name for a library
};

/// Throws Error, naming the field, for a file of another shape. Fields that it does not know are ignored.
Published publishedIn(std::string_view text);

struct Adopted {
  Counterpart counterpart;
  std::string problem;  ///< why none of its samples is an input; empty when one is
};

/// The other library's side as a counterpart with the API's own parameter names, the samples as its examples, and the
/// other parameters' defaults as its domain. The samples run in runners. Throws Error when there is no such side.
Adopted adopt(Session& session, const Environment& environment, const Api& api, const Published& published,
              const Stop& stop);

}  // namespace dllens
