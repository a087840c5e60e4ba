#pragma once

// The catalog: ready-made counterparts, so that many APIs can be fuzzed with no model and no search.

#include <map>
#include <string>
#include <vector>

#include "core/model/counterpart.h"

namespace dllens {

/// The counterparts that ship with the program, read from `<folder>/<library>/*.py` without running them.
/// docs/counterparts.md gives the format.
class Catalog {
 public:
  /// Throws Error, with the file and line, for a malformed entry.
  explicit Catalog(const std::string& folder);

  const std::vector<Counterpart>& of(const std::string& api) const;
  const std::map<std::string, std::vector<Counterpart>>& all() const { return entries_; }
  /// One name for each function in the files of this name, leaving out the aliases.
  std::vector<std::string> apisOn(const std::string& topic) const;

  /// Those of the folder `examples`, which serve APIs that have no counterpart to hold them.
  std::vector<Case> examplesOf(const std::string& api) const;

 private:
  void readExamples(const std::string& folder);

  std::map<std::string, std::vector<Case>> examples_;
  std::map<std::string, std::vector<std::string>> topics_;
  std::map<std::string, std::vector<Counterpart>> entries_;
};

/// A counterpart from a file of its own. `# example:` and `# domain:` comments are read as in the catalog.
Counterpart counterpartFromSource(const std::string& source);

}  // namespace dllens
